/* How work is shared among threads: in fixed ranges, so the same count gives the same bits. */
#ifndef LBQ_CORE_THREADS_H
#define LBQ_CORE_THREADS_H

#include <stdbool.h>
#include <stdint.h>

enum {
    LBQ_MAX_THREADS = 64
};

typedef struct {
    int32_t begin, end;
} lbq_range;

static inline lbq_range lbq_range_of(int32_t count, int thread, int threads) {
    return (lbq_range){(int32_t)((int64_t)count * thread / threads),
                       (int32_t)((int64_t)count * (thread + 1) / threads)};
}

static inline bool lbq_range_holds(lbq_range range, int32_t index) {
    return index >= range.begin && index < range.end;
}

/* The threads worth using on `nodes` nodes, up to `wanted`, or to OpenMP's setting for 0. */
int lbq_threads_for(int wanted, int32_t nodes);

/* Calls `task` so that OpenMP regions inside it get one thread. The host's settings stay. */
void lbq_run_alone(void (*task)(void *), void *context);

/* Seconds on a clock that never goes back. */
double lbq_clock(void);

#endif
