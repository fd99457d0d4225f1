/* A wind is a velocity at the quadrature points of each batch, in the form that convection takes:
 * its d components along the reference axes, times the determinant. That is the Piola map. */
#ifndef LBQ_FEM_WIND_H
#define LBQ_FEM_WIND_H

#include "fem/space.h"

lbq_status lbq_wind_init(lbq_lanes **wind, lbq_pool *pool, const lbq_space *space);

/* From a velocity's values at the nodes. */
void lbq_sample_wind(const lbq_space *space, const double *velocity, lbq_lanes *wind, int threads);

static LBQ_INLINE void lbq_piola_map(int d, int n, const lbq_lanes *geometry, lbq_lanes nodal[][3],
                                     lbq_lanes mapped[][3]) {
    for (int i = 0; i < n; i++)
        for (int b = 0; b < d; b++) {
            lbq_lanes sum = {0};
            for (int a = 0; a < d; a++)
                sum += geometry[b * d + a] * nodal[i][a];
            mapped[i][b] = geometry[d * d] * sum;
        }
}

/* The wind in one batch. `divergence` gets div u times each point's volume. */
static LBQ_INLINE void lbq_sample_batch_wind(int d, int n, int points, const lbq_space *space,
                                             const lbq_batch *batch, const double *velocity,
                                             lbq_lanes *restrict wind, lbq_lanes *divergence) {
    lbq_lanes nodal[LBQ_MAX_NODES][3], mapped[LBQ_MAX_NODES][3];
    lbq_batch_gather(batch, space->cell_nodes, n, d, velocity, nodal);
    lbq_piola_map(d, n, batch->geometry, nodal, mapped);
    for (int q = 0; q < points; q++) {
        const lbq_shapes *const shapes = &space->cell_table.shapes[q];
        lbq_lanes value[3] = {{0}}, slope[3] = {{0}};
        if (batch->stride)
            lbq_piola_map(d, n, batch->geometry + q * batch->stride, nodal, mapped);
        for (int i = 0; i < n; i++)
            for (int b = 0; b < d; b++) {
                value[b] += shapes->value[i] * mapped[i][b];
                slope[b] += shapes->derivative[i][b] * mapped[i][b];
            }
        for (int b = 0; b < d; b++)
            wind[q * d + b] = value[b];
        divergence[q] = space->cell_table.rule.weights[q] * (slope[0] + slope[1] + slope[2]);
    }
}

/* local += (phi, div v) over some points that share their geometry. `phi` has their weights in it.
 */
static LBQ_INLINE void lbq_test_divergence_at(int d, int n, const lbq_shapes *shapes, int count,
                                              const lbq_lanes *geometry, const lbq_lanes *phi,
                                              lbq_lanes local[][3]) {
    for (int i = 0; i < n; i++) {
        lbq_lanes along[3] = {{0}};
        for (int q = 0; q < count; q++)
            for (int b = 0; b < d; b++)
                along[b] += shapes[q].derivative[i][b] * phi[q];
        for (int b = 0; b < d; b++)
            for (int a = 0; a < d; a++)
                local[i][a] += geometry[b * d + a] * along[b];
    }
}

/* The transpose of that divergence: local = (potential, div v) in one batch. The potential has
 * `count` values in each cell, for the basis that `shapes` holds at the space's points. */
static LBQ_INLINE void lbq_test_batch_divergence(int d, int n, int points, const lbq_space *space,
                                                 const lbq_batch *batch, const lbq_shapes *shapes,
                                                 int count, const lbq_lanes *potential,
                                                 lbq_lanes local[][3]) {
    const lbq_table *const table = &space->cell_table;
    lbq_lanes phi[LBQ_MAX_POINTS];
    for (int q = 0; q < points; q++) {
        lbq_lanes sum = {0};
        for (int i = 0; i < count; i++)
            sum += shapes[q].value[i] * potential[i];
        phi[q] = table->rule.weights[q] * batch->geometry[q * batch->stride + d * d] * sum;
    }
    for (int i = 0; i < n; i++)
        for (int a = 0; a < d; a++)
            local[i][a] = (lbq_lanes){0};
    if (!batch->stride)
        lbq_test_divergence_at(d, n, table->shapes, points, batch->geometry, phi, local);
    for (int q = 0; batch->stride && q < points; q++)
        lbq_test_divergence_at(d, n, &table->shapes[q], 1, batch->geometry + q * batch->stride,
                               &phi[q], local);
}

#endif
