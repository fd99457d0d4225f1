/* Sparse matrices whose entries are small dense blocks. Vectors are interleaved to match. */
#ifndef LBQ_LINALG_MATRIX_H
#define LBQ_LINALG_MATRIX_H

#include "core/threads.h"
#include "linalg/pattern.h"

#include <math.h>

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

/* The sum of the magnitudes in a row of blocks. */
static inline double lbq_matrix_row_size(const lbq_matrix *matrix, int32_t row) {
    const double *const end = lbq_matrix_block(matrix, matrix->pattern.start[row + 1]);
    double sum = 0;
    for (const double *value = lbq_matrix_block(matrix, matrix->pattern.start[row]); value < end;
         value++)
        sum += fabs(*value);
    return sum;
}

#endif
