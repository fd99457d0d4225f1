/* Threads that all run one task, each on its share of the data. A Krylov iteration needs a dozen
 * barriers in a fraction of a millisecond, and these cost a tenth of OpenMP's own. */
#ifndef LBQ_CORE_TEAM_H
#define LBQ_CORE_TEAM_H

#include "core/threads.h"

typedef struct {
    struct lbq_slot *slots; /* one for each member of the team */
    int thread, threads;
    int64_t barriers;
} lbq_worker;

typedef void (*lbq_task)(lbq_worker *worker, void *context);

/* Runs `task` on `threads` threads, or on as many as can be had. Subnormal numbers, which are
 * slow, count as zero meanwhile. The host's traps are off, since Clang computes both sides of a
 * choice such as `x > 0 ? 1 / x : 0`. */
void lbq_team_run(int threads, lbq_task task, void *context);

/* Runs `task` on the calling thread while the others stand by, so that teams of this size start
 * at once and share a busy machine politely. */
void lbq_team_keep(int threads, void (*task)(void *context), void *context);

/* A team of one, for the calling thread. */
static inline lbq_worker lbq_lone_worker(void) {
    return (lbq_worker){.threads = 1};
}

static inline lbq_range lbq_worker_range(const lbq_worker *worker, int32_t count) {
    return lbq_range_of(count, worker->thread, worker->threads);
}

/* Returns when the whole team has come here, and sees what it wrote before. */
void lbq_barrier(lbq_worker *worker);

/* Waits, and replaces each value by its sum over the team: the same bits for every member. */
void lbq_team_sum(lbq_worker *worker, int32_t count, double *values);

#endif
