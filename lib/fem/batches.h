/* Cells in batches, one in each lane of a vector, for the integrals that every step takes. */
#ifndef LBQ_FEM_BATCHES_H
#define LBQ_FEM_BATCHES_H

#include "core/pool.h"
#include "core/simd.h"
#include "core/threads.h"
#include "fem/degrees.h"

#include <leraybq/space.h>

typedef struct {
    int32_t cells[LBQ_LANES]; /* the last batch repeats a cell in its spare lanes */
    int count;                /* lanes in use */
    int stride;               /* between points in `geometry`; zero if the cells are straight */
    lbq_range nodes;          /* holds every node of these cells */
    /* The inverse Jacobian by rows, then the determinant, which is zero in a spare lane. */
    const lbq_lanes *geometry;
    /* Where each entry of each cell's matrix, by rows, lies in the space's pattern. */
    const int32_t *entries;
} lbq_batch;

typedef struct {
    int32_t count;
    lbq_batch *batches;
    lbq_lanes *slopes; /* of each, for tallness.h; only in a space that can hold a velocity */
    /* On the reference cell, for each i and j <= i and then each b and c <= b: the integral of
     * d_b phi_i d_c phi_j, plus that with b and c swapped if they differ. */
    double *stiffness_parts;
} lbq_batches;

/* Needs the space's nodes, rule and pattern. */
lbq_status lbq_batches_init(lbq_space *space);

/* local[i][c] = component c of `values` at node i of each cell. */
static LBQ_INLINE void lbq_batch_gather(const lbq_batch *batch, const int32_t *cell_nodes,
                                        int nodes, int components, const double *values,
                                        lbq_lanes local[][3]) {
    for (int i = 0; i < nodes; i++)
        for (int c = 0; c < components; c++) {
            lbq_lanes gathered = {0};
            for (int lane = 0; lane < LBQ_LANES; lane++)
                gathered[lane] =
                    values[cell_nodes[batch->cells[lane] * nodes + i] * components + c];
            local[i][c] = gathered;
        }
}

static inline bool lbq_batch_touches(const lbq_batch *batch, lbq_range nodes) {
    return batch->nodes.begin < nodes.end && batch->nodes.end > nodes.begin;
}

/* The reverse of that: adds `local` to `values`, at those of the cells' nodes that are in `rows`.
 */
static LBQ_INLINE void lbq_batch_scatter(const lbq_batch *batch, const int32_t *cell_nodes,
                                         int nodes, int components, lbq_range rows,
                                         lbq_lanes local[][3], double *values) {
    for (int lane = 0; lane < batch->count; lane++)
        for (int i = 0; i < nodes; i++) {
            const int32_t node = cell_nodes[batch->cells[lane] * nodes + i];
            for (int c = 0; c < components && lbq_range_holds(rows, node); c++)
                values[node * components + c] += local[i][c][lane];
        }
}

/* Adds to gradient[a][c] component a of a velocity, derived along axis c. `derivatives` has three
 * for each basis function, along the reference axes. */
static LBQ_INLINE void lbq_batch_gradient(int d, int n, const double *derivatives,
                                          const lbq_lanes *geometry, lbq_lanes velocity[][3],
                                          lbq_lanes gradient[3][3]) {
    lbq_lanes slopes[3][3] = {{{0}}};
    for (int i = 0; i < n; i++)
        for (int k = 0; k < d * d; k++)
            slopes[k / d][k % d] += derivatives[3 * i + k % d] * velocity[i][k / d];
    for (int b = 0; b < d; b++)
        for (int k = 0; k < d * d; k++)
            gradient[k / d][k % d] += slopes[k / d][b] * geometry[b * d + k % d];
}

/* edges[b][a]: coordinate a, derived along reference axis b. On a straight cell these are the edges
 * that leave the first corner. */
static LBQ_INLINE void lbq_batch_jacobian(int d, const lbq_lanes *geometry, lbq_lanes edges[3][3]) {
    for (int b = 0; b < d; b++) {
        const lbq_lanes *const u = &geometry[(b + 1) % d * d], *const v =
                                                                   &geometry[(b + 2) % d * d];
        for (int a = 0; a < d; a++)
            edges[b][a] = geometry[d * d] * (d == 2 ? (a == b ? u[1 - a] : -u[1 - a])
                                                    : u[(a + 1) % 3] * v[(a + 2) % 3] -
                                                          u[(a + 2) % 3] * v[(a + 1) % 3]);
    }
}

#endif
