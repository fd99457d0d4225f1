#include "fem/batches.h"

#include "fem/space.h"
#include "mesh/geometry.h"

static void choose_cells(const lbq_space *space, int32_t first, lbq_batch *batch) {
    const lbq_mesh *const mesh = space->mesh;
    batch->count = mesh->cell_count - first < LBQ_LANES ? mesh->cell_count - first : LBQ_LANES;
    batch->nodes = (lbq_range){space->node_count, 0};
    for (int lane = 0; lane < LBQ_LANES; lane++) {
        const int32_t cell = space->cell_order[first + (lane < batch->count ? lane : 0)];
        batch->cells[lane] = cell;
        if (lbq_mesh_cell_is_curved(mesh, cell))
            batch->stride = mesh->dimension * mesh->dimension + 1;
        for (int i = 0; i < space->element.count; i++) {
            const int32_t node = lbq_space_cell_nodes(space, cell)[i];
            batch->nodes.begin = node < batch->nodes.begin ? node : batch->nodes.begin;
            batch->nodes.end = node >= batch->nodes.end ? node + 1 : batch->nodes.end;
        }
    }
}

static int geometry_points(const lbq_space *space, const lbq_batch *batch) {
    return batch->stride ? space->cell_table.rule.count : 1;
}

/* Gives the end of what it wrote. */
static lbq_lanes *fill_geometry(const lbq_space *space, lbq_batch *batch, lbq_lanes *geometry) {
    const int d = space->mesh->dimension;
    batch->geometry = geometry;
    for (int q = 0; q < geometry_points(space, batch); q++, geometry += d * d + 1)
        for (int lane = 0; lane < batch->count; lane++) {
            const lbq_cell_map map =
                lbq_mesh_map(space->mesh, batch->cells[lane], space->cell_table.rule.points[q]);
            for (int k = 0; k < d * d; k++)
                geometry[k][lane] = map.inverse[k / d][k % d];
            geometry[d * d][lane] = map.determinant;
        }
    return geometry;
}

static int32_t *fill_entries(const lbq_space *space, lbq_batch *batch, int32_t *entries) {
    batch->entries = entries;
    for (int lane = 0; lane < batch->count; lane++) {
        const int32_t *const nodes = lbq_space_cell_nodes(space, batch->cells[lane]);
        for (int i = 0; i < space->element.count; i++)
            for (int j = 0; j < space->element.count; j++)
                *entries++ = lbq_pattern_find(&space->mass.pattern, nodes[i], nodes[j]);
    }
    return entries;
}

static void fill_stiffness_parts(const lbq_space *space, double *part) {
    const lbq_table *const table = &space->cell_table;
    for (int i = 0; i < space->element.count; i++)
        for (int j = 0; j <= i; j++)
            for (int b = 0; b < space->mesh->dimension; b++)
                for (int c = 0; c <= b; c++, part++)
                    for (int q = 0; q < table->rule.count; q++) {
                        const double *const u = table->shapes[q].derivative[i];
                        const double *const v = table->shapes[q].derivative[j];
                        *part += table->rule.weights[q] * (u[b] * v[c] + (c < b) * u[c] * v[b]);
                    }
}

lbq_status lbq_batches_init(lbq_space *space) {
    lbq_batches *const all = &space->batches;
    const int d = space->mesh->dimension, nodes = space->element.count;
    int64_t points = 0;
    all->count = (space->mesh->cell_count + LBQ_LANES - 1) / LBQ_LANES;
    LBQ_TAKE(&space->pool, all->batches, all->count);
    for (int32_t b = 0; b < all->count; b++) {
        choose_cells(space, b * LBQ_LANES, &all->batches[b]);
        points += geometry_points(space, &all->batches[b]);
    }
    LBQ_TAKE(&space->pool, all->stiffness_parts, nodes * (nodes + 1) / 2 * (d * (d + 1) / 2));
    fill_stiffness_parts(space, all->stiffness_parts);
    lbq_lanes *geometry;
    int32_t *entries;
    LBQ_TAKE(&space->pool, geometry, points * (d * d + 1));
    LBQ_TAKE(&space->pool, entries, (int64_t)space->mesh->cell_count * nodes * nodes);
    for (int32_t b = 0; b < all->count; b++) {
        geometry = fill_geometry(space, &all->batches[b], geometry);
        entries = fill_entries(space, &all->batches[b], entries);
    }
    return LBQ_OK;
}
