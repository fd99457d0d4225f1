/* Means over each cell of a batch. */
#ifndef LBQ_FEM_CELL_MEANS_H
#define LBQ_FEM_CELL_MEANS_H

#include "fem/space.h"

/* Means over the reference cell. */
typedef struct {
    double weights[LBQ_MAX_POINTS];       /* of the quadrature points */
    double derivatives[LBQ_MAX_NODES][3]; /* of the basis functions */
} lbq_cell_means;

static inline lbq_cell_means lbq_cell_means_of(const lbq_space *space) {
    const lbq_table *const table = &space->cell_table;
    lbq_cell_means means = {{0}, {{0}}};
    for (int q = 0; q < table->rule.count; q++) {
        means.weights[q] = table->rule.weights[q] * (space->mesh->dimension == 2 ? 2 : 6);
        for (int k = 0; k < 3 * space->element.count; k++)
            means.derivatives[k / 3][k % 3] +=
                means.weights[q] * table->shapes[q].derivative[k / 3][k % 3];
    }
    return means;
}

/* Of values at the quadrature points. */
static LBQ_INLINE lbq_lanes lbq_batch_mean(int points, const lbq_cell_means *means,
                                           const lbq_lanes *values) {
    lbq_lanes mean = {0};
    for (int q = 0; q < points; q++)
        mean += means->weights[q] * values[q];
    return mean;
}

/* Of a velocity, as in lbq_batch_gradient. A curved cell counts as the straight one that touches it
 * at its first quadrature point. */
static LBQ_INLINE void lbq_batch_mean_gradient(int d, int n, const lbq_cell_means *means,
                                               const lbq_batch *batch, lbq_lanes velocity[][3],
                                               lbq_lanes gradient[3][3]) {
    lbq_batch_gradient(d, n, (const double *)means->derivatives, batch->geometry, velocity,
                       gradient);
}

/* A coefficient that is the same everywhere, or has a value in each cell. */
typedef struct {
    double constant;
    const double *of_cell; /* in place of that, or NULL */
} lbq_cell_values;

static LBQ_INLINE lbq_lanes lbq_batch_values(const lbq_batch *batch, lbq_cell_values values) {
    lbq_lanes gathered = {0};
    for (int lane = 0; lane < LBQ_LANES; lane++)
        gathered[lane] = values.of_cell ? values.of_cell[batch->cells[lane]] : values.constant;
    return gathered;
}

#endif
