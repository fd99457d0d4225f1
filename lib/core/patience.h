/* Waiting for another thread: eagerly at first, and then ever more politely. */
#ifndef LBQ_CORE_PATIENCE_H
#define LBQ_CORE_PATIENCE_H

#include <sched.h>
#include <time.h>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

enum {
    LBQ_SPINS = 500,                /* then the thread that is awaited may need this core */
    LBQ_PATIENCE = LBQ_SPINS + 5000 /* then it is busy with something long */
};

/* One turn of a wait. `patience` starts at zero, and counts the turns up to LBQ_PATIENCE. */
static inline void lbq_be_patient(int *patience) {
    *patience += *patience < LBQ_PATIENCE;
    if (*patience == LBQ_PATIENCE)
        (void)nanosleep(&(struct timespec){.tv_nsec = 50000}, NULL);
    else if (*patience >= LBQ_SPINS)
        (void)sched_yield();
#ifdef __SSE2__
    else
        _mm_pause();
#endif
}

#endif
