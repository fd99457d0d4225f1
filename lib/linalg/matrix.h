/* Sparse matrices whose entries are small dense blocks. Vectors are interleaved to match. */
#ifndef LBQ_LINALG_MATRIX_H
#define LBQ_LINALG_MATRIX_H

#include "core/simd.h"
#include "core/threads.h"
#include "linalg/pattern.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

typedef struct {
    lbq_pattern pattern; /* its arrays may be shared with other matrices */
    int height, width;   /* of a block: 1 x 1, d x 1, 1 x d or d x d */
    double *values;      /* block after block, each by rows */
} lbq_matrix;

/* A zero matrix. */
lbq_status lbq_matrix_init(lbq_matrix *matrix, lbq_pool *pool, const lbq_pattern *pattern,
                           int height, int width);

static inline double *lbq_matrix_block(const lbq_matrix *matrix, int32_t entry) {
    return &matrix->values[(int64_t)entry * matrix->height * matrix->width];
}

/* The block in a row and column, which the pattern must have. */
static inline double *lbq_matrix_at(const lbq_matrix *matrix, int32_t row, int32_t column) {
    return lbq_matrix_block(matrix, lbq_pattern_find(&matrix->pattern, row, column));
}

/* y = A x for each of 1 to 3 components, where A has 1 x 1 blocks. */
void lbq_matrix_multiply(const lbq_matrix *matrix, int components, const double *x, double *y,
                         int threads);

/* The same in some rows, for use inside a parallel loop. */
void lbq_matrix_multiply_rows(const lbq_matrix *matrix, lbq_range rows, int components,
                              const double *x, double *y);

/* y += scale A x in some rows, where A has larger blocks. */
void lbq_matrix_add_block_product(const lbq_matrix *matrix, lbq_range rows, double scale,
                                  const double *x, double *y);

/* The sum of the entries in a row of blocks, or of their magnitudes. Its end is read as a whole
 * vector, for which the pool leaves room. */
static LBQ_INLINE double lbq_matrix_row_total(const lbq_matrix *matrix, int32_t row,
                                              bool magnitudes) {
    typedef int64_t bits __attribute__((vector_size(sizeof(lbq_lanes))));
    static const int64_t masks[2 * LBQ_LANES] = {-1, -1, -1, -1};
    const double *value = lbq_matrix_block(matrix, matrix->pattern.start[row]);
    const double *const end = lbq_matrix_block(matrix, matrix->pattern.start[row + 1]);
    const int64_t kept = magnitudes ? INT64_MAX : -1;
    lbq_lanes sum = {0};
    bits next, inside;
    for (; end - value > LBQ_LANES; value += LBQ_LANES) {
        lbq_prefetch(value, 2048);
        memcpy(&next, value, sizeof next);
        sum += (lbq_lanes)(next & kept);
    }
    memcpy(&next, value, sizeof next);
    memcpy(&inside, &masks[LBQ_LANES - (end - value)], sizeof inside);
    sum += (lbq_lanes)(next & kept & inside);
    return sum[0] + sum[2] + (sum[1] + sum[3]);
}

static LBQ_INLINE double lbq_matrix_row_size(const lbq_matrix *matrix, int32_t row) {
    return lbq_matrix_row_total(matrix, row, true);
}

#endif
