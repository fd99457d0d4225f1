/* A constant matrix with blocks of 1 x d or d x 1, copied into slices without the blocks that are
 * zero but for round-off. A product with it moves under half the bytes. */
#ifndef LBQ_LINALG_ROUNDED_H
#define LBQ_LINALG_ROUNDED_H

#include "core/team.h"
#include "linalg/matrix.h"
#include "linalg/sell.h"

typedef struct {
    lbq_sell slices;
    int32_t rows;
    int height, width;
} lbq_rounded;

/* Copies a matrix with blocks of 1 x d, and its transpose, which has `columns` rows. */
lbq_status lbq_rounded_init(lbq_rounded *copy, lbq_rounded *transpose, lbq_pool *pool,
                            const lbq_matrix *matrix, int32_t columns);

/* y = sign (b - W A x), where W is diagonal, with `weights` that are equal within a block. The
 * team must have passed a barrier since b and x were written, and must pass another before y is
 * read. */
void lbq_rounded_residual(const lbq_worker *worker, const lbq_rounded *matrix, int sign,
                          const float *b, const double *weights, const float *x, float *y);

#endif
