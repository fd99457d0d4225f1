/* The latest solutions of a slowly changing system, whose best combination starts the next solve.
 * They are kept as backward differences, which are far from parallel. */
#ifndef LBQ_LINALG_HISTORY_H
#define LBQ_LINALG_HISTORY_H

#include "linalg/gmres.h"

enum {
    LBQ_HISTORY_DEPTH = 10
};

typedef struct {
    lbq_basis differences;
    int count;
} lbq_history;

lbq_status lbq_history_init(lbq_history *history, lbq_pool *pool, int32_t length, int threads);

void lbq_history_record(lbq_history *history, const double *solution);

/* Adds to x the combination that leaves the least of the residual in `gmres`. */
void lbq_history_guess(const lbq_history *history, const lbq_gmres *gmres, lbq_map matrix,
                       double *x);

#endif
