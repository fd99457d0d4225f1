#include "linalg/matrix.h"

#include "core/simd.h"
#include "core/team.h"

#include <string.h>

lbq_status lbq_matrix_init(lbq_matrix *matrix, lbq_pool *pool, const lbq_pattern *pattern,
                           int height, int width) {
    *matrix = (lbq_matrix){*pattern, height, width, NULL};
    LBQ_TAKE(pool, matrix->values, (int64_t)lbq_pattern_size(pattern) * height * width);
    return LBQ_OK;
}

/* Two or three numbers in one register. A triple is read with the number after it, for which the
 * pool leaves room, and that lane is ignored. */
typedef double pair __attribute__((vector_size(16), aligned(8), may_alias));
typedef double triple __attribute__((vector_size(32), aligned(8), may_alias));

/* sum[c] = the sum over a row's entries k, in columns j, of `term` in lane c. */
#define SUM_ROW(sum, lanes, type, term)                                                            \
    do {                                                                                           \
        type total = {0};                                                                          \
        for (int64_t k = matrix->pattern.start[i]; k < matrix->pattern.start[i + 1]; k++) {        \
            const int64_t j = matrix->pattern.column[k];                                           \
            total += (term);                                                                       \
        }                                                                                          \
        memcpy(sum, &total, (lanes) * sizeof(double));                                             \
    } while (0)

static LBQ_INLINE void multiply(const lbq_matrix *restrict matrix, lbq_range rows, int components,
                                const double *restrict x, double *restrict y) {
    const double *const a = matrix->values;
    for (int64_t i = rows.begin; i < rows.end; i++) {
        if (components == 1)
            SUM_ROW(&y[i], 1, double, a[k] * x[j]);
        else if (components == 2)
            SUM_ROW(&y[2 * i], 2, pair, a[k] * *(const pair *)&x[2 * j]);
        else
            SUM_ROW(&y[3 * i], 3, triple, a[k] * *(const triple *)&x[3 * j]);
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

typedef struct {
    const lbq_matrix *matrix;
    int components;
    const double *x;
    double *y;
} product;

static void multiply_share(lbq_worker *worker, void *context) {
    const product *const job = context;
    multiply_any(job->matrix, lbq_worker_range(worker, job->matrix->pattern.rows), job->components,
                 job->x, job->y);
}

void lbq_matrix_multiply(const lbq_matrix *matrix, int components, const double *x, double *y,
                         int threads) {
    lbq_team_run(threads, multiply_share, &(product){matrix, components, x, y});
}

/* The products of row `r` of each block with x, lane by lane. */
static LBQ_INLINE void sum_row_of_blocks(const lbq_matrix *matrix, int64_t i, int r, int height,
                                         int width, const double *x, double sum[3]) {
    const double *const a = matrix->values + r * width;
    if (width == 2)
        SUM_ROW(sum, 2, pair, *(const pair *)&a[k * height * 2] * *(const pair *)&x[2 * j]);
    else if (width == 3)
        SUM_ROW(sum, 3, triple, *(const triple *)&a[k * height * 3] * *(const triple *)&x[3 * j]);
    else if (height == 2)
        SUM_ROW(sum, 2, pair, *(const pair *)&a[k * 2] * x[j]);
    else
        SUM_ROW(sum, 3, triple, *(const triple *)&a[k * 3] * x[j]);
}

static LBQ_INLINE void add_blocks(const lbq_matrix *restrict matrix, lbq_range rows, int height,
                                  int width, double scale, const double *restrict x,
                                  double *restrict y) {
    for (int64_t i = rows.begin; i < rows.end; i++) {
        double sum[3] = {0};
        if (width == 1)
            sum_row_of_blocks(matrix, i, 0, height, 1, x, sum);
        for (int r = 0; r < height; r++) {
            if (width > 1)
                sum_row_of_blocks(matrix, i, r, height, width, x, sum);
            y[i * height + r] += scale * (width == 1 ? sum[r] : sum[0] + sum[1] + sum[2]);
        }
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
