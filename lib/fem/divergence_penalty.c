#include "fem/divergence_penalty.h"

#include "core/team.h"
#include "fem/cell_means.h"
#include "fem/wind.h"
#include "linalg/dense.h"

/* On the reference cell, with B_b the part of B that derives along axis b: the d^2 matrices
 * B_b M^-1 B_c^T in turn. */
static lbq_status tabulate_schur(const lbq_divergence_penalty *penalty, lbq_pool *scratch,
                                 double **parts) {
    const lbq_table *const table = &penalty->space->cell_table;
    const int d = penalty->space->mesh->dimension, n = penalty->space->element.count;
    const int m = penalty->count, width = d * m;
    double *mass, *transpose, *solved;
    LBQ_TAKE(scratch, mass, n * n);
    LBQ_TAKE(scratch, transpose, n * width);
    LBQ_TAKE(scratch, solved, n * width);
    LBQ_TAKE(scratch, *parts, width * width);
    for (int q = 0; q < table->rule.count; q++)
        for (int i = 0; i < n; i++) {
            const lbq_shapes *const shapes = &table->shapes[q];
            for (int j = 0; j < n; j++)
                mass[i * n + j] += table->rule.weights[q] * shapes->value[i] * shapes->value[j];
            for (int k = 0; k < width; k++)
                transpose[i * width + k] += table->rule.weights[q] * shapes->derivative[i][k / m] *
                                            penalty->table.shapes[q].value[k % m];
        }
    memcpy(solved, transpose, (size_t)(n * width) * sizeof *solved);
    lbq_dense_solve(n, mass, width, solved);
    for (int k = 0; k < width; k++)
        for (int l = 0; l < width; l++)
            for (int i = 0; i < n; i++)
                (*parts)[((k / m * d + l / m) * m + k % m) * m + l % m] +=
                    transpose[i * width + k] * solved[i * width + l];
    return LBQ_OK;
}

/* The determinant times the products of the inverse Jacobian's rows; on curved cells the mean. */
static void find_metric(const lbq_space *space, const lbq_cell_means *means, const lbq_batch *batch,
                        lbq_lanes *metric) {
    const int d = space->mesh->dimension;
    for (int q = 0; q < (batch->stride ? space->cell_table.rule.count : 1); q++) {
        const lbq_lanes *const geometry = batch->geometry + q * batch->stride;
        const lbq_lanes weight = (batch->stride ? means->weights[q] : 1) * geometry[d * d];
        for (int k = 0; k < d * d; k++)
            for (int a = 0; a < d; a++)
                metric[k] += weight * geometry[k / d * d + a] * geometry[k % d * d + a];
    }
}

static lbq_status invert_schur(const lbq_divergence_penalty *penalty, lbq_pool *scratch) {
    const lbq_space *const space = penalty->space;
    const lbq_cell_means means = lbq_cell_means_of(space);
    const int d = space->mesh->dimension, m = penalty->count;
    double *parts, *schur, *inverse;
    LBQ_TRY(tabulate_schur(penalty, scratch, &parts));
    LBQ_TAKE(scratch, schur, m * m);
    LBQ_TAKE(scratch, inverse, m * m);
    for (int64_t b = 0; b < space->batches.count; b++) {
        lbq_lanes metric[9] = {{0}};
        find_metric(space, &means, &space->batches.batches[b], metric);
        for (int lane = 0; lane < space->batches.batches[b].count; lane++) {
            for (int k = 0; k < m * m; k++) {
                schur[k] = 0;
                for (int part = 0; part < d * d; part++)
                    schur[k] += metric[part][lane] * parts[part * m * m + k];
                inverse[k] = k % (m + 1) == 0;
            }
            lbq_dense_solve(m, schur, m, inverse);
            for (int k = 0; k < m * m; k++)
                penalty->inverses[b * m * m + k][lane] = inverse[k];
        }
    }
    return LBQ_OK;
}

lbq_status lbq_divergence_penalty_init(lbq_divergence_penalty *penalty, lbq_pool *pool,
                                       const lbq_space *space, const lbq_element *pressure) {
    lbq_pool scratch = {0};
    *penalty = (lbq_divergence_penalty){.space = space, .count = pressure->count};
    LBQ_TRY(lbq_table_init(&penalty->table, pool, pressure, &space->cell_table.rule));
    LBQ_TAKE(pool, penalty->inverses,
             (int64_t)space->batches.count * pressure->count * pressure->count);
    const lbq_status status = invert_schur(penalty, &scratch);
    lbq_pool_release(&scratch);
    return status;
}

typedef struct {
    const lbq_divergence_penalty *penalty;
    const lbq_penalty_step *step;
    double *load;
} penalty_job;

/* The new q in batch b. */
static LBQ_INLINE void relax_pressure(int d, int n, int points, int m, const penalty_job *job,
                                      int64_t b, lbq_lanes *pressure) {
    const lbq_divergence_penalty *const penalty = job->penalty;
    const lbq_penalty_step *const step = job->step;
    const lbq_batch *const batch = &penalty->space->batches.batches[b];
    const lbq_lanes rate = lbq_batch_values(batch, (lbq_cell_values){.of_cell = step->rates});
    const lbq_lanes share = rate / (rate + step->limit);
    lbq_lanes wind[3 * LBQ_MAX_POINTS], divergence[LBQ_MAX_POINTS], moments[LBQ_MAX_NODES];
    lbq_sample_batch_wind(d, n, points, penalty->space, batch, step->velocity, wind, divergence);
    for (int j = 0; j < m; j++) {
        lbq_lanes sum = {0};
        for (int q = 0; q < points; q++)
            sum += penalty->table.shapes[q].value[j] * divergence[q];
        moments[j] = step->limit * sum;
    }
    for (int j = 0; j < m; j++) {
        lbq_lanes sum = {0};
        for (int lane = 0; lane < LBQ_LANES; lane++)
            sum[lane] = step->memory * step->pressure[(int64_t)batch->cells[lane] * m + j];
        for (int k = 0; k < m; k++)
            sum -= penalty->inverses[(b * m + j) * m + k] * moments[k];
        pressure[j] = share * sum;
    }
}

/* Each thread loads its own rows. That which has a batch's first node stores its pressure. */
static LBQ_INLINE void load_batches(int d, int n, int points, const penalty_job *job,
                                    lbq_range rows) {
    const lbq_space *const space = job->penalty->space;
    const int m = job->penalty->count;
    for (int64_t b = 0; b < space->batches.count; b++) {
        const lbq_batch *const batch = &space->batches.batches[b];
        if (!lbq_batch_touches(batch, rows))
            continue;
        lbq_lanes pressure[LBQ_MAX_NODES], local[LBQ_MAX_NODES][3];
        relax_pressure(d, n, points, m, job, b, pressure);
        lbq_test_batch_divergence(d, n, points, space, batch, job->penalty->table.shapes, m,
                                  pressure, local);
        lbq_batch_scatter(batch, space->cell_nodes, n, d, rows, local, job->load);
        for (int lane = 0; lbq_range_holds(rows, batch->nodes.begin) && lane < batch->count; lane++)
            for (int j = 0; j < m; j++)
                job->step->new_pressure[(int64_t)batch->cells[lane] * m + j] = pressure[j][lane];
    }
}

static LBQ_KERNEL void load_rows(lbq_worker *worker, void *context) {
    const penalty_job *const job = context;
    const lbq_space *const space = job->penalty->space;
    LBQ_SPECIALISE(space, load_batches, job, lbq_worker_range(worker, space->node_count));
}

void lbq_add_divergence_penalty(const lbq_divergence_penalty *penalty, const lbq_penalty_step *step,
                                double *load, int threads) {
    lbq_team_run(threads, load_rows, &(penalty_job){penalty, step, load});
}
