#include "grid/multigrid.h"

#include <math.h>
#include <string.h>

/* Slow coarsening suits stretched grids, but all coarser levels together get only this many times
 * the cells of the finest. Any level can be cut to `sure_share`: at worst, five slices make three.
 */
static const double allowance = 2.2, sure_share = 0.61;

/* Joins slices up to the width `limit`, from both ends alike, and gives the number of groups. */
static int32_t group(const double *widths, int32_t n, double limit, int32_t *parents) {
    int32_t low = 0, high = n;
    memset(parents, 0, (size_t)n * sizeof *parents); /* 1 where a slice joins the one below */
    while (high - low >= 4) {
        parents[low + 1] = widths[low] + widths[low + 1] <= limit;
        parents[high - 1] = widths[high - 1] + widths[high - 2] <= limit;
        low += 1 + parents[low + 1];
        high -= 1 + parents[high - 1];
    }
    double middle = 0;
    for (int32_t i = low; i < high; i++)
        middle += widths[i];
    for (int32_t i = low + 1; i < high; i++)
        parents[i] = 2 * middle <= (high - low) * limit;
    for (int32_t i = 1; i < n; i++)
        parents[i] = parents[i - 1] + !parents[i];
    return parents[n - 1] + 1;
}

static double cell_count(const int32_t counts[3]) {
    return (double)counts[0] * counts[1] * counts[2];
}

/* The odd factors keep the limit away from sums of widths, where rounding would decide. */
static void choose_groups(lbq_level *level, double budget, int32_t counts[3]) {
    const int32_t *const n = level->block.count;
    const double most = fmax(sure_share * cell_count(n), (1 - sure_share) * budget);
    double limit = INFINITY;
    for (int a = 0; a < 3; a++)
        for (int32_t i = 0; i < n[a] && n[a] > 1; i++)
            limit = fmin(limit, 4.3713 * level->widths[a][i]);
    do {
        for (int a = 0; a < 3; a++)
            counts[a] = group(level->widths[a], n[a], limit, level->parents[a]);
        limit *= 1.1937;
    } while (cell_count(counts) > fmin(most, 0.95 * cell_count(n)));
}

static lbq_status build(lbq_level *level, lbq_pool *pool, double budget) {
    const lbq_grid_block *const block = &level->block;
    LBQ_TAKE(pool, level->inverse, block->size);
    for (int a = 0; a < block->dimension; a++)
        LBQ_TAKE(pool, level->conductances[a], block->size);
    if (cell_count(block->count) == 1)
        return LBQ_OK;
    int32_t counts[3];
    for (int a = 0; a < 3; a++)
        LBQ_TAKE(pool, level->parents[a], block->count[a]);
    choose_groups(level, budget, counts);
    LBQ_TAKE(pool, level->coarser, 1);
    lbq_level *const coarser = level->coarser;
    coarser->block = lbq_block_of(block->dimension, counts, block->periodic);
    for (int a = 0; a < 3; a++) {
        LBQ_TAKE(pool, coarser->widths[a], counts[a]);
        for (int32_t i = 0; i < block->count[a]; i++)
            coarser->widths[a][level->parents[a][i]] += level->widths[a][i];
    }
    LBQ_TAKE(pool, coarser->load, coarser->block.size);
    LBQ_TAKE(pool, coarser->solution, coarser->block.size);
    coarser->spare = level->spare;
    return build(coarser, pool, budget - cell_count(counts));
}

lbq_status lbq_multigrid_init(lbq_level *finest, lbq_pool *pool, const lbq_grid *grid,
                              double *const vectors[3]) {
    *finest = (lbq_level){.block = lbq_block_of(grid->dimension, grid->cells, grid->periodic),
                          .widths = {grid->widths[0], grid->widths[1], grid->widths[2]},
                          .load = vectors[0],
                          .solution = vectors[1],
                          .spare = vectors[2]};
    return build(finest, pool, allowance * cell_count(grid->cells));
}

/* A coarse face has the open area of its fine faces, over the distance between the new centres. */
static void coarsen_faces(const lbq_level *level, int a) {
    const lbq_level *const coarser = level->coarser;
    const int32_t n = level->block.count[a], *const parents = level->parents[a];
    int32_t faces[3];
    memset(coarser->conductances[a], 0, (size_t)coarser->block.size * sizeof(double));
    if (coarser->block.periodic[a] && coarser->block.count[a] == 1)
        return;
    for (int b = 0; b < 3; b++)
        faces[b] = level->block.count[b] + (b == a);
    LBQ_FOR_POSITIONS(at, faces) {
        const int32_t i = at[a];
        if (i > 0 && i < n && parents[i] == parents[i - 1])
            continue;
        int32_t to[3];
        for (int b = 0; b < 3; b++)
            to[b] = b == a && i == n ? coarser->block.count[a] : level->parents[b][at[b]];
        coarser->conductances[a][lbq_block_index(&coarser->block, to)] +=
            level->conductances[a][lbq_block_index(&level->block, at)] *
            lbq_level_distance(level, a, i) / lbq_level_distance(coarser, a, to[a]);
    }
}

void lbq_multigrid_update(lbq_level *finest) {
    for (const lbq_level *level = finest; level; level = level->coarser) {
        const lbq_grid_block *const block = &level->block;
        LBQ_FOR_POSITIONS(at, block->count) {
            const int64_t p = lbq_block_index(block, at);
            double sum = 0;
            for (int a = 0; a < block->dimension; a++)
                sum += level->conductances[a][p] + level->conductances[a][p + block->stride[a]];
            level->inverse[p] = (sum > 0) / (sum > 0 ? sum : 1);
        }
        for (int a = 0; a < block->dimension && level->coarser; a++)
            coarsen_faces(level, a);
    }
}
