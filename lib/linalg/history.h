/* The latest solves of a slowly changing system, which predict the next. The combination of earlier
 * residuals that best matches the new one is applied to the corrections that they led to. Both are
 * kept as backward differences, which are far from parallel. */
#ifndef LBQ_LINALG_HISTORY_H
#define LBQ_LINALG_HISTORY_H

#include "linalg/basis.h"

enum {
    LBQ_HISTORY_DEPTH = 6
};

typedef struct {
    lbq_basis residuals; /* with the newest one after them, until its correction is known */
    lbq_basis corrections;
    int count;
} lbq_history;

lbq_status lbq_history_init(lbq_history *history, lbq_pool *pool, int32_t length);

/* Takes note of a residual, and adds the predicted correction to x. It holds a barrier. */
void lbq_history_predict(const lbq_ranges *ranges, const lbq_history *history,
                         const double *residual, double *x);

/* Takes note of the correction x - start for that residual. Then one thread counts it. */
void lbq_history_record(const lbq_ranges *ranges, const lbq_history *history, const double *start,
                        const double *x);

static inline void lbq_history_count(lbq_history *history) {
    history->count += history->count < LBQ_HISTORY_DEPTH;
}

#endif
