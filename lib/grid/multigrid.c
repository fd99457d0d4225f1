#include "grid/multigrid.h"

#include "core/simd.h"

#include <string.h>

/* Two Jacobi steps with these weights are Chebyshev's for the eigenvalues from 0.4 to 2. */
static const double gentle = 0.566, strong = 1.576;

typedef enum {
    PRODUCT,
    RESIDUAL,
    JACOBI,
    LAST_JACOBI /* which also gives the product with the load */
} operation;

typedef struct {
    const lbq_level *level;
    operation kind;
    const double *x;
    double *result;
    double weight;
} pass;

static LBQ_INLINE double pass_points(int d, operation kind, const pass *job, const lbq_row *row) {
    const lbq_level *const level = job->level;
    const double *const x = job->x, *const load = level->load, *const inverse = level->inverse;
    const double *const cx = level->conductances[0], *const cy = level->conductances[1];
    const double *const cz = level->conductances[2], weight = job->weight;
    const int64_t sy = level->block.stride[1], sz = level->block.stride[2];
    const int64_t start = row->start, end = start + row->count;
    double *const result = job->result, sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int64_t p = start; p < end; p++) {
        double flux = cx[p] * (x[p] - x[p - 1]) + cx[p + 1] * (x[p] - x[p + 1]) +
                      cy[p] * (x[p] - x[p - sy]) + cy[p + sy] * (x[p] - x[p + sy]);
        if (d == 3)
            flux += cz[p] * (x[p] - x[p - sz]) + cz[p + sz] * (x[p] - x[p + sz]);
        if (kind == PRODUCT) {
            result[p] = flux;
            sum += flux * x[p];
        } else if (kind == RESIDUAL) {
            result[p] = load[p] - flux;
        } else {
            const double value = x[p] + weight * inverse[p] * (load[p] - flux);
            result[p] = value;
            if (kind == LAST_JACOBI)
                sum += value * load[p];
        }
    }
    return sum;
}

static LBQ_INLINE double pass_in(int d, const pass *job, const lbq_row *row) {
    if (job->kind == PRODUCT)
        return pass_points(d, PRODUCT, job, row);
    if (job->kind == LAST_JACOBI)
        return pass_points(d, LAST_JACOBI, job, row);
    return job->kind == RESIDUAL ? pass_points(d, RESIDUAL, job, row)
                                 : pass_points(d, JACOBI, job, row);
}

static LBQ_KERNEL lbq_tally pass_row(const void *context, const lbq_row *row) {
    const pass *const job = context;
    return (lbq_tally){.sum = job->level->block.dimension == 2 ? pass_in(2, job, row)
                                                               : pass_in(3, job, row)};
}

static double run(const lbq_level *level, operation kind, double weight, double *x,
                  double *result) {
    lbq_fill_ghosts(&level->block, LBQ_GHOSTS_ZERO, x);
    return lbq_for_rows(&level->block, pass_row, &(pass){level, kind, x, result, weight}).sum;
}

double lbq_level_multiply(const lbq_level *level, double *x, double *result) {
    return run(level, PRODUCT, 0, x, result);
}

static LBQ_KERNEL lbq_tally start_row(const void *job, const lbq_row *row) {
    const lbq_level *const level = job;
    for (int64_t p = row->start; p < row->start + row->count; p++)
        level->spare[p] = gentle * level->inverse[p] * level->load[p];
    return (lbq_tally){0};
}

static int64_t parent_row(const lbq_level *level, const int32_t at[3]) {
    return lbq_block_index(&level->coarser->block,
                           (int32_t[]){0, level->parents[1][at[1]], level->parents[2][at[2]]});
}

static void restrict_residual(const lbq_level *level) {
    const int32_t *const count = level->block.count, rows[3] = {1, count[1], count[2]};
    memset(level->coarser->load, 0, (size_t)level->coarser->block.size * sizeof(double));
    LBQ_FOR_POSITIONS(at, rows) {
        const double *const fine = level->spare + lbq_block_index(&level->block, at);
        double *const coarse = level->coarser->load + parent_row(level, at);
        for (int32_t i = 0; i < count[0]; i++)
            coarse[level->parents[0][i]] += fine[i];
    }
}

static LBQ_KERNEL lbq_tally prolong_row(const void *job, const lbq_row *row) {
    const lbq_level *const level = job;
    const double *const coarse = level->coarser->solution + parent_row(level, row->at);
    double *restrict const fine = level->solution + row->start;
    for (int32_t i = 0; i < row->count; i++)
        fine[i] += coarse[level->parents[0][i]];
    return (lbq_tally){0};
}

double lbq_multigrid_cycle(lbq_level *level, int threads) {
    level->block.threads = threads;
    lbq_for_rows(&level->block, start_row, level);
    run(level, JACOBI, strong, level->spare, level->solution);
    if (level->coarser) {
        run(level, RESIDUAL, 0, level->solution, level->spare);
        restrict_residual(level);
        lbq_multigrid_cycle(level->coarser, threads);
        lbq_for_rows(&level->block, prolong_row, level);
    }
    run(level, JACOBI, strong, level->solution, level->spare);
    return run(level, LAST_JACOBI, gentle, level->spare, level->solution);
}
