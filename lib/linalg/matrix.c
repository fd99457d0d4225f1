#include "linalg/matrix.h"

#include "core/simd.h"

#include <math.h>

lbq_status lbq_matrix_init(lbq_matrix *matrix, lbq_pool *pool, const lbq_pattern *pattern,
                           int height, int width) {
    *matrix = (lbq_matrix){*pattern, height, width, NULL};
    LBQ_TAKE(pool, matrix->values, (int64_t)lbq_pattern_size(pattern) * height * width);
    return LBQ_OK;
}

static LBQ_INLINE void multiply(const lbq_matrix *matrix, lbq_range rows, int components,
                                const double *restrict x, double *restrict y) {
    const int32_t *const start = matrix->pattern.start, *const column = matrix->pattern.column;
    const double *const values = matrix->values;
    for (int32_t i = rows.begin; i < rows.end; i++) {
        double sum[3] = {0};
        for (int32_t k = start[i]; k < start[i + 1]; k++)
            for (int c = 0; c < components; c++)
                sum[c] += values[k] * x[(int64_t)column[k] * components + c];
        for (int c = 0; c < components; c++)
            y[(int64_t)i * components + c] = sum[c];
    }
}

static LBQ_KERNEL void multiply_any(const lbq_matrix *matrix, lbq_range rows, int components,
                                    const double *x, double *y) {
    if (components == 1)
        multiply(matrix, rows, 1, x, y);
    else if (components == 2)
        multiply(matrix, rows, 2, x, y);
    else
        multiply(matrix, rows, 3, x, y);
}

void lbq_matrix_multiply_rows(const lbq_matrix *matrix, lbq_range rows, int components,
                              const double *x, double *y) {
    multiply_any(matrix, rows, components, x, y);
}

void lbq_matrix_multiply(const lbq_matrix *matrix, int components, const double *x, double *y,
                         int threads) {
    LBQ_FOR_EACH_SHARE (share, threads)
        multiply_any(matrix, lbq_share_of(matrix->pattern.rows, share, threads), components, x, y);
}

static LBQ_INLINE void add_blocks(const lbq_matrix *matrix, lbq_range rows, int height, int width,
                                  double scale, const double *restrict x, double *restrict y) {
    const int32_t *const start = matrix->pattern.start, *const column = matrix->pattern.column;
    const double *const values = matrix->values;
    for (int32_t i = rows.begin; i < rows.end; i++) {
        double sum[3][3] = {{0}};
        for (int32_t k = start[i]; k < start[i + 1]; k++)
            for (int a = 0; a < height; a++)
                for (int b = 0; b < width; b++)
                    sum[a][b] += values[((int64_t)k * height + a) * width + b] *
                                 x[(int64_t)column[k] * width + b];
        for (int a = 0; a < height; a++)
            for (int b = 0; b < width; b++)
                y[(int64_t)i * height + a] += scale * sum[a][b];
    }
}

static LBQ_INLINE void add_blocks_in(int dimension, const lbq_matrix *matrix, lbq_range rows,
                                     double scale, const double *x, double *y) {
    if (matrix->width == 1)
        add_blocks(matrix, rows, dimension, 1, scale, x, y);
    else if (matrix->height == 1)
        add_blocks(matrix, rows, 1, dimension, scale, x, y);
    else
        add_blocks(matrix, rows, dimension, dimension, scale, x, y);
}

static LBQ_KERNEL void add_blocks_any(const lbq_matrix *matrix, lbq_range rows, double scale,
                                      const double *x, double *y) {
    if (matrix->height == 2 || matrix->width == 2)
        add_blocks_in(2, matrix, rows, scale, x, y);
    else
        add_blocks_in(3, matrix, rows, scale, x, y);
}

void lbq_matrix_add_block_product(const lbq_matrix *matrix, lbq_range rows, double scale,
                                  const double *x, double *y) {
    add_blocks_any(matrix, rows, scale, x, y);
}

void lbq_matrix_row_sizes(const lbq_matrix *matrix, lbq_range rows, double *sizes) {
    for (int32_t i = rows.begin; i < rows.end; i++) {
        const double *const end = lbq_matrix_block(matrix, matrix->pattern.start[i + 1]);
        double sum = 0;
        for (const double *value = lbq_matrix_block(matrix, matrix->pattern.start[i]); value < end;
             value++)
            sum += fabs(*value);
        sizes[i] = sum;
    }
}
