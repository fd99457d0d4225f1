#include "fem/coupling.h"

#include "core/team.h"
#include "fem/sample.h"
#include "linalg/dense.h"

static void add_cell_grad_div(const lbq_space *space, int32_t cell, const int32_t *entries,
                              double coefficient, lbq_matrix *matrix) {
    const int d = space->mesh->dimension, n = space->element.count;
    for (int q = 0; q < space->cell_table.rule.count; q++) {
        const lbq_sample sample = lbq_sample_cell(space, &space->cell_table, cell, q);
        double gradients[LBQ_MAX_NODES][3];
        lbq_sample_basis_gradients(&sample, gradients);
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++) {
                double *const block = lbq_matrix_block(matrix, entries[i * n + j]);
                for (int a = 0; a < d; a++)
                    for (int b = 0; b < d; b++)
                        block[a * d + b] +=
                            coefficient * sample.weight * gradients[i][a] * gradients[j][b];
            }
    }
}

void lbq_add_grad_div(const lbq_space *space, double coefficient, lbq_matrix *matrix) {
    const int n = space->element.count;
    for (int32_t b = 0; b < space->batches.count; b++) {
        const lbq_batch *const batch = &space->batches.batches[b];
        for (int lane = 0; lane < batch->count; lane++)
            add_cell_grad_div(space, batch->cells[lane], &batch->entries[lane * n * n], coefficient,
                              matrix);
    }
}

/* Normal derivatives cancel in this term, so only the facet's own nodes take part. */
static void add_facet_curvature(const lbq_space *space, int32_t facet, double viscosity,
                                lbq_matrix *matrix) {
    const int d = space->mesh->dimension;
    const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
    for (int q = 0; q < lbq_facet_point_count(space); q++) {
        const lbq_sample sample = lbq_sample_facet(space, facet, q);
        const double *const normal = sample.normal;
        double gradients[LBQ_MAX_NODES][3];
        lbq_sample_basis_gradients(&sample, gradients);
        for (int i = 0; i < on.count; i++)
            for (int j = 0; j < on.count; j++) {
                double *const block = lbq_matrix_at(matrix, on.nodes[i], on.nodes[j]);
                const double test = viscosity * sample.weight * sample.shapes->value[on.local[i]];
                const double *const trial = gradients[on.local[j]];
                for (int a = 0; a < d; a++)
                    for (int b = 0; b < d; b++)
                        block[a * d + b] += test * (trial[a] * normal[b] - trial[b] * normal[a]);
            }
    }
}

void lbq_add_slip_curvature(const lbq_space *space, const lbq_boundary_kind *kinds,
                            double viscosity, lbq_matrix *matrix) {
    for (int32_t facet = 0; facet < space->mesh->facet_count; facet++)
        if (kinds[facet] == LBQ_BOUNDARY_SLIP)
            add_facet_curvature(space, facet, viscosity, matrix);
}

void lbq_add_coriolis(const lbq_space *space, const double omega[3], lbq_matrix *matrix) {
    const int d = space->mesh->dimension;
    const double cross[3][3] = {
        {0, -omega[2], omega[1]}, {omega[2], 0, -omega[0]}, {-omega[1], omega[0], 0}};
    for (int32_t entry = 0; entry < lbq_pattern_size(&matrix->pattern); entry++)
        for (int k = 0; k < d * d; k++)
            lbq_matrix_block(matrix, entry)[k] +=
                2 * cross[k / d][k % d] * space->mass.values[entry];
}

typedef struct {
    const lbq_space *space;
    const lbq_lanes *viscosity;
    const lbq_matrix *matrix;
} stress_job;

typedef lbq_lanes point_gradients[LBQ_MAX_POINTS][3];

static LBQ_INLINE void find_gradients(int d, int points, const lbq_table *table,
                                      const lbq_batch *batch, int node, point_gradients gradients) {
    for (int q = 0; q < points; q++)
        for (int a = 0; a < d; a++) {
            lbq_lanes sum = {0};
            for (int b = 0; b < d; b++)
                sum += table->shapes[q].derivative[node][b] *
                       batch->geometry[q * batch->stride + b * d + a];
            gradients[q][a] = sum;
        }
}

static LBQ_INLINE void add_stress_row(int d, int n, int points, const stress_job *job, int64_t k,
                                      int i, lbq_range rows) {
    const lbq_table *const table = &job->space->cell_table;
    const lbq_batch *const batch = &job->space->batches.batches[k];
    point_gradients test, trial;
    find_gradients(d, points, table, batch, i, test);
    for (int m = 0; m < points * d; m++)
        test[m / d][m % d] *= table->rule.weights[m / d] * job->viscosity[k * points + m / d] *
                              batch->geometry[m / d * batch->stride + d * d];
    for (int j = 0; j < n; j++) {
        lbq_lanes block[9] = {{0}};
        find_gradients(d, points, table, batch, j, trial);
        for (int q = 0; q < points; q++)
            for (int m = 0; m < d * d; m++)
                block[m] += trial[q][m / d] * test[q][m % d];
        for (int lane = 0; lane < batch->count; lane++) {
            double *const target =
                lbq_matrix_block(job->matrix, batch->entries[(lane * n + i) * n + j]);
            const bool own =
                lbq_range_holds(rows, job->space->cell_nodes[batch->cells[lane] * n + i]);
            for (int m = 0; own && m < d * d; m++)
                target[m] += block[m][lane];
        }
    }
}

static LBQ_INLINE void add_stress_batches(int d, int n, int points, const stress_job *job,
                                          lbq_range rows) {
    for (int32_t k = 0; k < job->space->batches.count; k++)
        for (int i = 0; lbq_batch_touches(&job->space->batches.batches[k], rows) && i < n; i++)
            add_stress_row(d, n, points, job, k, i, rows);
}

static LBQ_KERNEL void add_stress_rows(lbq_worker *worker, void *context) {
    const stress_job *const job = context;
    LBQ_SPECIALISE(job->space, add_stress_batches, job,
                   lbq_worker_range(worker, job->space->node_count));
}

void lbq_add_transposed_stress(const lbq_space *space, const lbq_lanes *viscosity,
                               lbq_matrix *matrix, int threads) {
    lbq_team_run(threads, add_stress_rows, &(stress_job){space, viscosity, matrix});
}

/* The L2 projection, on the reference cell. */
static void fit_nodes(const lbq_space *space, const double *at_points, double *nodal) {
    const lbq_table *const table = &space->cell_table;
    const int n = space->element.count;
    double mass[LBQ_MAX_NODES * LBQ_MAX_NODES] = {0};
    lbq_vector_fill(n, 0, nodal);
    for (int q = 0; q < table->rule.count; q++)
        for (int i = 0; i < n; i++) {
            const double test = table->rule.weights[q] * table->shapes[q].value[i];
            nodal[i] += test * at_points[q];
            for (int j = 0; j < n; j++)
                mass[i * n + j] += test * table->shapes[q].value[j];
        }
    lbq_dense_solve(n, mass, 1, nodal);
}

void lbq_add_open_stress(const lbq_space *space, int32_t facet, const double *viscosity,
                         lbq_matrix *matrix) {
    const int d = space->mesh->dimension;
    const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
    double nodal[LBQ_MAX_NODES];
    fit_nodes(space, viscosity, nodal);
    for (int q = 0; q < lbq_facet_point_count(space); q++) {
        const lbq_sample sample = lbq_sample_facet(space, facet, q);
        const double nu = fmax(lbq_dot(sample.count, sample.shapes->value, nodal), 0);
        double gradients[LBQ_MAX_NODES][3];
        lbq_sample_basis_gradients(&sample, gradients);
        for (int i = 0; i < on.count; i++)
            for (int j = 0; j < sample.count; j++) {
                double *const block = lbq_matrix_at(matrix, on.nodes[i], sample.nodes[j]);
                const double test = nu * sample.weight * sample.shapes->value[on.local[i]];
                for (int m = 0; m < d * d; m++)
                    block[m] -= test * gradients[j][m / d] * sample.normal[m % d];
            }
    }
}
