/* The diagonal incomplete LU factors  M = (D + L) D^-1 (D + U),  where L and U are the triangles of
 * A itself. They cost about one matrix product to make or to apply, and they see convection, so
 * they are the best preconditioner where mass dominates, as it does in a small time step.
 *
 * Each thread eliminates the rows of its share. Rows that touch an earlier share come last.
 * Right-hand sides and defects have their rows multiplied by the weights W. */
#ifndef LBQ_LINALG_INCOMPLETE_H
#define LBQ_LINALG_INCOMPLETE_H

#include "core/team.h"
#include "linalg/matrix.h"
#include "linalg/sell.h"

/* D^-1 L or D^-1 U. Rows and columns go by places. */
typedef struct {
    lbq_sell slices;
    int32_t *source; /* each entry's number in A */
} lbq_triangle;

/* Rows take places in the order of elimination, and those in a slice do not touch each other. The
 * spare places of a slice repeat its first row, and stay zero. So does all of slice 0. */
typedef struct {
    int threads, components;
    int32_t first[LBQ_MAX_THREADS + 2]; /* each thread's slices in turn, and then the last ones */
    int32_t *rows, *diagonal;           /* at each place: the row, and that entry of A or else -1 */
    lbq_triangle lower, upper;
    int32_t *mirror; /* for each entry of the lower triangle, its twin in the upper */
    /* At each place, for the pivot d and the weight w: 1 / (w d), w d, and (d - a_ii) / d. */
    float *gains, *pivots, *shortfalls;
    double *convection;          /* for each row: d - a_ii */
    lbq_quad *solution, *change; /* work: x, and what the backward sweep added to it */
} lbq_incomplete;

/* For vectors with 1 to 3 interleaved components. The pattern must be symmetric. */
lbq_status lbq_incomplete_init(lbq_incomplete *factor, lbq_pool *pool, const lbq_pattern *pattern,
                               int components, int threads);

/* `weights` is such a vector, with equal components. Rows of weight zero are left out, and solve to
 * zero. The team must have passed a barrier since the weights were written, and it ends in another.
 */
void lbq_incomplete_update(lbq_worker *worker, const lbq_incomplete *factor,
                           const lbq_matrix *matrix, const double *weights);

/* Solves W M x = b; x may be b. The team must have passed a barrier since b was written, and it
 * ends in another. */
void lbq_incomplete_solve(lbq_worker *worker, const lbq_incomplete *factor, const float *b,
                          float *x);

/* defect = W A x - b for the latest solve, at half the cost of a product with A (after Eisenstat).
 * Any worker may write any row, so the team must pass another before it is read. */
void lbq_incomplete_defect(const lbq_worker *worker, const lbq_incomplete *factor, float *defect);

#endif
