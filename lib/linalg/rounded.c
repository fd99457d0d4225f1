#include "linalg/rounded.h"

static bool counts(const lbq_matrix *matrix, int32_t entry, double row_size) {
    double size = 0;
    for (int a = 0; a < matrix->width; a++)
        size += fabs(lbq_matrix_block(matrix, entry)[a]);
    return size > 1e-10 * row_size;
}

/* Appends a block to a row, or only counts it while there are no slices yet. */
static void append(const lbq_rounded *matrix, int32_t *lengths, int32_t row, int32_t column,
                   const double *block) {
    const int size = matrix->height * matrix->width;
    const int32_t k = lengths[row]++;
    if (!matrix->slices.values)
        return;
    const int64_t entry = lbq_sell_entry(&matrix->slices, row, k);
    matrix->slices.pattern.column[entry] = column;
    for (int a = 0; a < size; a++)
        matrix->slices.values[entry * size + a] = (float)block[a];
}

static void append_all(const lbq_matrix *matrix, lbq_rounded *const twins[2],
                       int32_t *const lengths[2]) {
    const lbq_pattern *const pattern = &matrix->pattern;
    for (int32_t i = 0; i < pattern->rows; i++) {
        const double size = lbq_matrix_row_size(matrix, i);
        for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++)
            if (counts(matrix, k, size)) {
                append(twins[0], lengths[0], i, pattern->column[k], lbq_matrix_block(matrix, k));
                append(twins[1], lengths[1], pattern->column[k], i, lbq_matrix_block(matrix, k));
            }
    }
}

lbq_status lbq_rounded_init(lbq_rounded *copy, lbq_rounded *transpose, lbq_pool *pool,
                            const lbq_matrix *matrix, int32_t columns) {
    lbq_rounded *const twins[2] = {copy, transpose};
    int32_t *lengths[2];
    *copy = (lbq_rounded){.rows = matrix->pattern.rows, .height = 1, .width = matrix->width};
    *transpose = (lbq_rounded){.rows = columns, .height = matrix->width, .width = 1};
    for (int t = 0; t < 2; t++)
        LBQ_TAKE(pool, lengths[t], twins[t]->rows + LBQ_SLICE);
    append_all(matrix, twins, lengths);
    for (int t = 0; t < 2; t++) {
        LBQ_TRY(lbq_sell_init(&twins[t]->slices, pool, lbq_sell_for(twins[t]->rows), lengths[t],
                              matrix->width));
        memset(lengths[t], 0, (size_t)twins[t]->rows * sizeof *lengths[t]);
    }
    append_all(matrix, twins, lengths);
    for (int t = 0; t < 2; t++)
        lbq_pool_give_back(pool, lengths[t]);
    return LBQ_OK;
}

typedef struct {
    lbq_rounded matrix;
    lbq_range slices;
    float sign;
    const float *b;
    const double *weights;
    const float *x;
} residual_job;

/* Multiplies the blocks of a slice by x lane by lane, and adds them up along each row. */
static LBQ_INLINE void sum_blocks(const residual_job *job, int64_t slice, int size, int width,
                                  lbq_quad *sums) {
    const lbq_sell *const slices = &job->matrix.slices;
    for (int64_t k = slices->pattern.start[slice]; k < slices->pattern.start[slice + 1];
         k += LBQ_SLICE) {
        const int32_t *const columns = &slices->pattern.column[k];
        for (int q = 0; q < lbq_quads_for(size); q++)
            sums[q] +=
                lbq_quad_at(&slices->values[k * size + (size == 3 ? 3 : 4) * q]) *
                (width == 1 ? lbq_quad_spread(lbq_quad_gather(job->x, columns, 1, 0), size, q)
                            : lbq_quad_gather(job->x, columns, width, q));
    }
}

static LBQ_INLINE void find_residual(residual_job job, int height, int width, float *restrict y) {
    const int lanes = lbq_quads_for(height * width);
    for (int64_t slice = job.slices.begin; slice < job.slices.end; slice++) {
        lbq_quad sums[4] = {{0}};
        sum_blocks(&job, slice, height * width, width, sums);
#pragma GCC unroll 4
        for (int r = 0; r < LBQ_SLICE; r++) {
            const int64_t i = slice * LBQ_SLICE + r;
            const lbq_quad sum = sums[r * lanes / 4];
            for (int c = 0; c < height && i < job.matrix.rows; c++) {
                float product = sum[r * lanes % 4 + c];
                for (int a = 1; a < width; a++)
                    product += sum[r * lanes % 4 + a];
                y[i * height + c] =
                    job.sign * (job.b[i * height + c] - (float)job.weights[i * height] * product);
            }
        }
    }
}

static LBQ_KERNEL void find_any_residual(const residual_job *job, float *y) {
    if (job->matrix.height == 2)
        find_residual(*job, 2, 1, y);
    else if (job->matrix.height == 3)
        find_residual(*job, 3, 1, y);
    else if (job->matrix.width == 2)
        find_residual(*job, 1, 2, y);
    else
        find_residual(*job, 1, 3, y);
}

void lbq_rounded_residual(const lbq_worker *worker, const lbq_rounded *matrix, int sign,
                          const float *b, const double *weights, const float *x, float *y) {
    const lbq_range own = lbq_worker_range(worker, matrix->slices.pattern.rows);
    find_any_residual(&(residual_job){*matrix, own, (float)sign, b, weights, x}, y);
}
