#include "support/meshes.h"

#include "mesh/mesh.h"
#include "support/check.h"
#include "support/random.h"

#include <math.h>

static void *take(lbq_pool *pool, int64_t count, size_t size) {
    void *const items = lbq_pool_take(pool, count, size);
    assert_non_null(items);
    return items;
}

static int32_t *shuffled(lbq_pool *pool, int32_t count, uint64_t *seed) {
    int32_t *const order = take(pool, count, sizeof *order);
    random_permutation(seed, count, order);
    return order;
}

lbq_mesh *unit_box(int dimension, int cells) {
    lbq_mesh *mesh;
    assert_ok(lbq_mesh_create_box(dimension, NULL, (const double[]){1, 1, 1},
                                  (const int32_t[]){cells, cells, cells}, NULL, &mesh));
    return mesh;
}

/* Nodes on opposite sides draw the same numbers. No cell can fold: a Jacobian changes by less
 * than 2 * 0.45 / dimension in each entry, so by less than 1 in norm. */
static void jitter(const lbq_mesh *box, int cells, int32_t node, uint64_t seed, double *moved) {
    const double *const x = lbq_mesh_node(box, node);
    for (int a = 0; a < box->dimension; a++) {
        seed += (uint64_t)(lround(x[a] * cells) % cells);
        (void)random_between(&seed, 0, 1);
        seed ^= seed >> 29;
    }
    for (int a = 0; a < box->dimension; a++) {
        const double step = random_between(&seed, -0.45, 0.45) / box->dimension / cells;
        moved[a] = x[a] == 0 || x[a] == 1 ? x[a] : x[a] + step;
    }
}

static void copy_tags(const lbq_mesh *box, const int32_t *numbers, lbq_pool *pool, lbq_mesh *mesh) {
    for (const lbq_facet_group *group = box->groups; group < box->groups + box->group_count;
         group++) {
        const int32_t total = group->facet_count * box->dimension;
        int32_t *const corners = take(pool, total, sizeof *corners);
        for (int32_t i = 0; i < group->facet_count; i++)
            lbq_mesh_facet_corners(box, box->facets[group->facets[i]],
                                   &corners[i * box->dimension]);
        for (int32_t i = 0; i < total; i++)
            corners[i] = numbers[corners[i]];
        assert_ok(lbq_mesh_tag_facets(mesh, group->tag, group->name, group->facet_count, corners));
    }
}

lbq_mesh *irregular_mesh(int dimension, int cells, uint64_t seed) {
    lbq_pool pool = {0};
    lbq_mesh *const box = unit_box(dimension, cells), *mesh;
    const int32_t *const numbers = shuffled(&pool, box->node_count, &seed);
    const int32_t *const order = shuffled(&pool, box->cell_count, &seed);
    double *const x = take(&pool, box->node_count * dimension, sizeof *x);
    int32_t *const corners = take(&pool, box->cell_count * (dimension + 1), sizeof *corners);
    for (int32_t node = 0; node < box->node_count; node++)
        jitter(box, cells, node, seed, &x[numbers[node] * dimension]);
    for (int32_t cell = 0; cell < box->cell_count; cell++) {
        int32_t turn[4];
        random_permutation(&seed, dimension + 1, turn);
        for (int i = 0; i <= dimension; i++)
            corners[cell * (dimension + 1) + i] =
                numbers[lbq_mesh_cell_corners(box, order[cell])[turn[i]]];
    }
    assert_ok(lbq_mesh_create(dimension, box->node_count, x, LBQ_CELL_LINEAR, box->cell_count,
                              corners, 0, &mesh));
    copy_tags(box, numbers, &pool, mesh);
    lbq_mesh_destroy(box);
    lbq_pool_release(&pool);
    return mesh;
}
