#include "fem/tallness.h"

#include "fem/halo.h"

#include <math.h>

/* A lone sliver does not magnify as a layer of thin cells does. So a cell counts as no thinner than
 * the mean, by volume, of the cells around its corners. */
static void find_slopes(const lbq_space *space, double (*sums)[2]) {
    const int d = space->mesh->dimension;
    for (int32_t k = 0; k < space->mesh->cell_count; k++) {
        const lbq_batch *const batch = &space->batches.batches[k / LBQ_LANES];
        const int lane = k % LBQ_LANES;
        const double slopes = lbq_squared_slopes(d, batch->geometry)[lane];
        space->batches.slopes[k / LBQ_LANES][lane] = slopes;
        for (int v = 0; v <= d; v++) {
            double *const sum = sums[lbq_space_cell_nodes(space, batch->cells[lane])[v]];
            sum[0] += batch->geometry[d * d][lane] * slopes;
            sum[1] += batch->geometry[d * d][lane];
        }
    }
    lbq_exchange(space, LBQ_SUM, 2, *sums);
    for (int32_t k = 0; k < space->mesh->cell_count; k++) {
        const int32_t *const nodes = lbq_space_cell_nodes(space, space->cell_order[k]);
        lbq_lanes *const slopes = &space->batches.slopes[k / LBQ_LANES];
        double around = 0;
        for (int v = 0; v <= d; v++)
            around = fmax(around, sums[nodes[v]][0] / sums[nodes[v]][1]);
        (*slopes)[k % LBQ_LANES] = fmin((*slopes)[k % LBQ_LANES], around);
    }
}

lbq_status lbq_slopes_init(lbq_space *space) {
    double(*sums)[2];
    LBQ_TAKE(&space->pool, space->batches.slopes, space->batches.count);
    LBQ_TAKE(&space->pool, sums, space->node_count);
    find_slopes(space, sums);
    lbq_pool_give_back(&space->pool, sums);
    return LBQ_OK;
}
