#include "core/threads.h"

#include <omp.h>
#include <time.h>

/* Below this, starting a thread's share takes longer than doing it. */
enum {
    NODES_PER_THREAD = 1500
};

int lbq_threads_for(int wanted, int32_t nodes) {
    int threads = wanted > 0 ? wanted : omp_get_max_threads();
    if (threads > nodes / NODES_PER_THREAD)
        threads = nodes / NODES_PER_THREAD;
    return threads < 1 ? 1 : threads > LBQ_MAX_THREADS ? LBQ_MAX_THREADS : threads;
}

void lbq_run_alone(void (*task)(void *), void *context) {
    /* These settings belong to the region's own task, and end with it. */
#pragma omp parallel num_threads(1)
    {
        omp_set_dynamic(1);
        omp_set_num_threads(1);
        task(context);
    }
}

double lbq_clock(void) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
