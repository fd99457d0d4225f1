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

/* Rows go four at a time, as far as the shortest reaches: one alone waits for each of its sums. */
enum {
    GROUP = 4
};

/* sums[g][c] = the sum of `term` in lane c over the entries k, in columns j, of row i + g. */
#define SUM_ROWS(sums, count, type, term)                                                          \
    do {                                                                                           \
        const int32_t *const start = &matrix->pattern.start[i];                                    \
        const int64_t shared = shortest_row(start, count);                                         \
        type totals[GROUP] = {0};                                                                  \
        for (int64_t m = 0; m < shared; m++) {                                                     \
            look_ahead(matrix, size, start[0] + GROUP * m);                                        \
            for (int g = 0; g < (count); g++) {                                                    \
                const int64_t k = start[g] + m, j = matrix->pattern.column[k];                     \
                totals[g] += (term);                                                               \
            }                                                                                      \
        }                                                                                          \
        _Pragma("GCC unroll 4") for (int g = 0; g < (count); g++) {                                \
            type total = totals[g];                                                                \
            for (int64_t k = start[g] + shared; k < start[g + 1]; k++) {                           \
                const int64_t j = matrix->pattern.column[k];                                       \
                total += (term);                                                                   \
            }                                                                                      \
            memcpy((sums)[g], &total, sizeof total);                                               \
        }                                                                                          \
    } while (0)

/* The processor takes the rows of a group for as many short streams, and fetches none early. */
static LBQ_INLINE void look_ahead(const lbq_matrix *matrix, int size, int64_t entry) {
    const int64_t ahead = 256;
    lbq_prefetch(matrix->values, (entry + ahead) * size * (int64_t)sizeof(double));
    lbq_prefetch(matrix->pattern.column, (entry + ahead) * (int64_t)sizeof(int32_t));
}

static LBQ_INLINE int32_t shortest_row(const int32_t *start, int count) {
    int32_t shortest = start[1] - start[0];
    for (int g = 1; g < count; g++)
        shortest = start[g + 1] - start[g] < shortest ? start[g + 1] - start[g] : shortest;
    return shortest;
}

static LBQ_INLINE void multiply_group(const lbq_matrix *restrict matrix, int64_t i, int count,
                                      int components, const double *restrict x,
                                      double *restrict y) {
    const double *const a = matrix->values;
    const int size = 1;
    double sums[GROUP][4];
    if (components == 1) /* as a pair, lest the compiler gather along the row */
        SUM_ROWS(sums, count, pair, (pair){a[k]} * (pair){x[j]});
    else if (components == 2)
        SUM_ROWS(sums, count, pair, a[k] * *(const pair *)&x[2 * j]);
    else
        SUM_ROWS(sums, count, triple, a[k] * *(const triple *)&x[3 * j]);
    for (int g = 0; g < count; g++)
        memcpy(&y[(i + g) * components], sums[g], (size_t)components * sizeof *y);
}

static LBQ_INLINE void multiply(const lbq_matrix *matrix, lbq_range rows, int components,
                                const double *x, double *y) {
    int64_t i = rows.begin;
    for (; i + GROUP <= rows.end; i += GROUP)
        multiply_group(matrix, i, GROUP, components, x, y);
    for (; i < rows.end; i++)
        multiply_group(matrix, i, 1, components, x, y);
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
static LBQ_INLINE void sum_rows_of_blocks(const lbq_matrix *matrix, int64_t i, int count, int r,
                                          int height, int width, const double *x,
                                          double sums[GROUP][4]) {
    const double *const a = matrix->values + r * width;
    const int size = height * width;
    if (width == 2)
        SUM_ROWS(sums, count, pair, *(const pair *)&a[k * height * 2] * *(const pair *)&x[2 * j]);
    else if (width == 3)
        SUM_ROWS(sums, count, triple,
                 *(const triple *)&a[k * height * 3] * *(const triple *)&x[3 * j]);
    else if (height == 2)
        SUM_ROWS(sums, count, pair, *(const pair *)&a[k * 2] * x[j]);
    else
        SUM_ROWS(sums, count, triple, *(const triple *)&a[k * 3] * x[j]);
}

static LBQ_INLINE void add_group(const lbq_matrix *restrict matrix, int64_t i, int count,
                                 int height, int width, double scale, const double *restrict x,
                                 double *restrict y) {
    double sums[GROUP][4] = {{0}};
    if (width == 1)
        sum_rows_of_blocks(matrix, i, count, 0, height, 1, x, sums);
    for (int r = 0; r < height; r++) {
        if (width > 1)
            sum_rows_of_blocks(matrix, i, count, r, height, width, x, sums);
        for (int g = 0; g < count; g++)
            y[(i + g) * height + r] +=
                scale * (width == 1 ? sums[g][r] : sums[g][0] + sums[g][1] + sums[g][2]);
    }
}

static LBQ_INLINE void add_blocks(const lbq_matrix *matrix, lbq_range rows, int height, int width,
                                  double scale, const double *x, double *y) {
    int64_t i = rows.begin;
    for (; i + GROUP <= rows.end; i += GROUP)
        add_group(matrix, i, GROUP, height, width, scale, x, y);
    for (; i < rows.end; i++)
        add_group(matrix, i, 1, height, width, scale, x, y);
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
