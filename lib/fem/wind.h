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

#endif
