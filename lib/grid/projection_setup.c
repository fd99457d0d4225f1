#include "grid/projection.h"

#include "core/disjoint_sets.h"

#include <string.h>

static double volume_of(const lbq_level *level, const int32_t at[3]) {
    return level->widths[0][at[0]] * level->widths[1][at[1]] * level->widths[2][at[2]];
}

/* Ghosts and solid cells join the first ghost, and so make up part 0. */
static void find_parts(lbq_grid_projection *projection) {
    const lbq_grid_block *const block = &projection->finest.block;
    const bool *const solid = projection->faces->grid->solid;
    int32_t *const sets = projection->part_of, cell = 0;
    LBQ_FOR_POSITIONS(at, block->count) {
        const int32_t p = (int32_t)lbq_block_index(block, at);
        sets[p] = solid && solid[cell++] ? 0 : p;
    }
    LBQ_FOR_POSITIONS(at, block->count) {
        const int32_t p = (int32_t)lbq_block_index(block, at);
        for (int a = 0; a < block->dimension; a++) {
            const int32_t steps = at[a] == 0 && block->periodic[a] ? block->count[a] - 1 : -1;
            const int32_t q = p + steps * (int32_t)block->stride[a];
            if (sets[p] && sets[q])
                lbq_sets_unite(sets, p, q);
        }
    }
    projection->part_count = lbq_sets_number(sets, (int32_t)block->size);
}

lbq_status lbq_grid_projection_init(lbq_grid_projection *projection, lbq_pool *pool,
                                    const lbq_lattice *faces,
                                    double *const vectors[LBQ_GRID_VECTORS]) {
    projection->faces = faces;
    projection->potential = vectors[3];
    projection->direction = vectors[4];
    LBQ_TRY(lbq_multigrid_init(&projection->finest, pool, faces->grid, vectors));
    LBQ_TAKE(pool, projection->part_of, projection->finest.block.size);
    find_parts(projection);
    LBQ_TAKE(pool, projection->parts, projection->part_count);
    return LBQ_OK;
}

static void open_faces(lbq_grid_projection *projection, int a) {
    const lbq_level *const level = &projection->finest;
    const lbq_grid_block *const block = &level->block;
    const int32_t n = block->count[a];
    int32_t faces[3];
    for (int b = 0; b < 3; b++)
        faces[b] = block->count[b] + (b == a);
    LBQ_FOR_POSITIONS(at, faces) {
        const int64_t p = lbq_block_index(block, at);
        const int64_t face = block->periodic[a] && at[a] == n ? p - n * block->stride[a] : p;
        const bool open =
            projection->faces[a].states[face] == LBQ_POINT_FREE && !(block->periodic[a] && n == 1);
        level->conductances[a][p] =
            open ? lbq_level_area(level, a, at) / lbq_level_distance(level, a, at[a]) : 0;
        if (open && !block->periodic[a] && at[a] % n == 0)
            projection->parts[projection->part_of[at[a] ? p - block->stride[a] : p]].open = true;
    }
}

void lbq_grid_projection_update(lbq_grid_projection *projection) {
    const lbq_grid_block *const block = &projection->finest.block;
    memset(projection->parts, 0, (size_t)projection->part_count * sizeof *projection->parts);
    LBQ_FOR_POSITIONS(at, block->count) {
        projection->parts[projection->part_of[lbq_block_index(block, at)]].volume +=
            volume_of(&projection->finest, at);
    }
    for (int a = 0; a < block->dimension; a++)
        open_faces(projection, a);
    lbq_multigrid_update(&projection->finest);
}
