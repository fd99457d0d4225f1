#include "core/team.h"

#include <omp.h>
#include <sched.h>
#include <stdatomic.h>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

enum {
    VALUES_PER_MEETING = 32,
    SPINS_BEFORE_YIELD = 1000 /* then the thread that is awaited may need this core */
};

struct lbq_seat {
    _Alignas(128) _Atomic int64_t meetings;
    double offered[2][VALUES_PER_MEETING]; /* by turns, as others may still read the last offer */
};

#ifdef __SSE2__
static unsigned flush_subnormals(void) {
    const unsigned modes = _mm_getcsr();
    _mm_setcsr(modes | 0x8040U); /* flush to zero, and read as zero */
    return modes;
}

static void restore_modes(unsigned modes) {
    _mm_setcsr(modes);
}

static void relax(void) {
    _mm_pause();
}
#else
static unsigned flush_subnormals(void) {
    return 0;
}

static void restore_modes(unsigned modes) {
    (void)modes;
}

static void relax(void) {
}
#endif

static void work(lbq_worker worker, void (*task)(lbq_worker *, void *), void *context) {
    const unsigned modes = flush_subnormals();
    task(&worker, context);
    restore_modes(modes);
}

void lbq_team_run(int threads, void (*task)(lbq_worker *worker, void *context), void *context) {
    if (threads == 1) {
        work(lbq_lone_worker(), task, context);
        return;
    }
    struct lbq_seat seats[LBQ_MAX_THREADS];
    for (int share = 0; share < threads; share++)
        atomic_init(&seats[share].meetings, 0);
#pragma omp parallel num_threads(threads)
    work((lbq_worker){seats, omp_get_thread_num(), omp_get_num_threads(), 0}, task, context);
}

void lbq_wait(lbq_worker *worker) {
    if (worker->threads == 1)
        return;
    atomic_store_explicit(&worker->seats[worker->share].meetings, ++worker->meetings,
                          memory_order_release);
    for (int other = 0, spins = 0; other < worker->threads; other++)
        while (atomic_load_explicit(&worker->seats[other].meetings, memory_order_acquire) <
               worker->meetings) {
            if (spins < SPINS_BEFORE_YIELD) {
                spins++;
                relax();
            } else {
                (void)sched_yield();
            }
        }
}

void lbq_team_sum(lbq_worker *worker, int32_t count, double *values) {
    for (; worker->threads > 1 && count > 0;
         count -= VALUES_PER_MEETING, values += count > 0 ? VALUES_PER_MEETING : 0) {
        const int length = count < VALUES_PER_MEETING ? count : VALUES_PER_MEETING;
        const int64_t turn = worker->meetings % 2;
        for (int k = 0; k < length; k++)
            worker->seats[worker->share].offered[turn][k] = values[k];
        lbq_wait(worker);
        for (int k = 0; k < length; k++) {
            values[k] = 0;
            for (int share = 0; share < worker->threads; share++)
                values[k] += worker->seats[share].offered[turn][k];
        }
    }
}
