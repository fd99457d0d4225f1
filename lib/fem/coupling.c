#include "fem/coupling.h"

#include "fem/sample.h"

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
