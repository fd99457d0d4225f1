/* How stretched cells are along the direction of a force.
 *
 * No local reconstruction is bounded in L2 on stretched cells: a divergence across a thin cell is
 * cancelled by a field along it, which is larger by the aspect ratio. Its transpose magnifies the
 * error of a force that points along the cell, unless that force is a gradient. */
#ifndef LBQ_FEM_TALLNESS_H
#define LBQ_FEM_TALLNESS_H

#include "fem/batches.h"

/* The squared slopes of a cell's barycentric coordinates, summed. */
static LBQ_INLINE lbq_lanes lbq_squared_slopes(int d, const lbq_lanes *geometry) {
    lbq_lanes sum = {0};
    for (int a = 0; a < d; a++) {
        lbq_lanes first = {0};
        for (int b = 0; b < d; b++) {
            sum += geometry[b * d + a] * geometry[b * d + a];
            first += geometry[b * d + a];
        }
        sum += first * first;
    }
    return sum;
}

/* Fills in the batches' `slopes`. It needs the space's halo. */
lbq_status lbq_slopes_init(lbq_space *space);

/* The square of a cell's height over its width, for the direction in which the edges from its first
 * corner rise by `rises`. It is 1 on a regular simplex, and under 2 in a box of squares or cubes.
 */
static LBQ_INLINE lbq_lanes lbq_squared_tallness(int d, lbq_lanes slopes,
                                                 const lbq_lanes rises[3]) {
    lbq_lanes sum = {0};
    for (int b = 0; b < d; b++) {
        sum += rises[b] * rises[b];
        for (int c = 0; c < b; c++)
            sum += (rises[b] - rises[c]) * (rises[b] - rises[c]);
    }
    return sum * slopes / (double)(d * (d + 1));
}

/* The share of the reconstruction that a force gets, where `rotation` is the square of its curl
 * over that of its gradient. Anything but the whole lets internal waves grow, so buoyancy loses
 * some only on tall cells, and where isotherms are steeper than 45 degrees, as along a heated wall.
 */
static LBQ_INLINE double lbq_reconstructed_share(double squared_tallness, double rotation) {
    const double ordinary = 3, steep = 0.5;
    return squared_tallness > ordinary && rotation > steep
               ? 1 / (1 + (squared_tallness - ordinary) * (rotation - steep))
               : 1;
}

#endif
