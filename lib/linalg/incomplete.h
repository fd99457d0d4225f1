/* The diagonal incomplete LU factors  A ~ (D + L) D^-1 (D + U),  where L and U are the triangles of
 * A itself. They cost about one matrix product to make or to apply, and they see convection, so
 * they are the best preconditioner where mass dominates, as it does in a small time step.
 *
 * Each thread eliminates the rows of its share. Rows that touch an earlier share come last. */
#ifndef LBQ_LINALG_INCOMPLETE_H
#define LBQ_LINALG_INCOMPLETE_H

#include "core/simd.h"
#include "core/team.h"
#include "linalg/matrix.h"

/* D^-1 L or D^-1 U, with rows in the order of elimination. */
typedef struct {
    lbq_pattern pattern;
    int32_t *source; /* each entry's number in A */
    float *values;
} lbq_triangle;

typedef struct {
    int threads;
    int32_t first[LBQ_MAX_THREADS + 2]; /* each thread's rows in turn, and then the last ones */
    int32_t *rows, *diagonal;           /* in the order of elimination; the entry's number in A */
    lbq_triangle lower, upper;
    int32_t *mirror; /* for each entry of the lower triangle, its twin in the upper */
    double *inverse_pivots;
    lbq_quad *work;
} lbq_incomplete;

/* The pattern must be symmetric. */
lbq_status lbq_incomplete_init(lbq_incomplete *factor, lbq_pool *pool, const lbq_pattern *pattern,
                               int threads);

/* Rows whose `state` is `fixed` are left out, and solve to zero. The team meets at the end. */
void lbq_incomplete_update(lbq_worker *worker, const lbq_incomplete *factor,
                           const lbq_matrix *matrix, const int32_t *state, int32_t fixed);

/* x ~ A^-1 b for each of 1 to 3 interleaved components. The team must have met since b was
 * written, and meets again at the end. */
void lbq_incomplete_solve(lbq_worker *worker, const lbq_incomplete *factor, int components,
                          const double *b, double *x);

#endif
