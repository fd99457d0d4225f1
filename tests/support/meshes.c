#include "support/meshes.h"

#include "mesh/topology.h"
#include "support/check.h"
#include "support/random.h"

#include <math.h>
#include <string.h>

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

lbq_mesh *refined_mesh(lbq_mesh *mesh) {
    lbq_mesh *refined;
    assert_ok(lbq_mesh_refine(mesh, &refined));
    lbq_mesh_destroy(mesh);
    return refined;
}

lbq_mesh *split_mesh(lbq_mesh *mesh) {
    lbq_mesh *split;
    assert_ok(lbq_mesh_split(mesh, &split));
    lbq_mesh_destroy(mesh);
    return split;
}

/* The hexagon or the octahedron, cut at its centre. */
static lbq_mesh *polytope(int dimension) {
    const double s = sqrt(0.75);
    const double hexagon[] = {0, 0, 1, 0, 0.5, s, -0.5, s, -1, 0, -0.5, -s, 0.5, -s};
    const double octahedron[] = {0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1};
    int32_t corners[32] = {0};
    const int cell_count = dimension == 2 ? 6 : 8;
    for (int cell = 0; cell < cell_count; cell++)
        for (int i = 0; i < dimension; i++)
            corners[cell * (dimension + 1) + i + 1] =
                1 + (dimension == 2 ? (cell + i) % 6 : 2 * i + (cell >> i & 1));
    lbq_mesh *mesh;
    assert_ok(lbq_mesh_create(dimension, 7, dimension == 2 ? hexagon : octahedron, LBQ_CELL_LINEAR,
                              cell_count, corners, 0, &mesh));
    return mesh;
}

static void project_on_sphere(int dimension, double *x) {
    const double radius = hypot(hypot(x[0], x[1]), dimension == 3 ? x[2] : 0);
    for (int a = 0; a < dimension; a++)
        x[a] /= radius;
}

/* The vertices of `mesh`, which come first among its nodes, and then a node for each edge.
 * `wall` takes the corners of the boundary's facets. */
static double *ball_nodes(const lbq_mesh *mesh, const lbq_tuple_table *edges, lbq_pool *pool,
                          int32_t *wall) {
    const int dimension = mesh->dimension;
    double *const x = take(pool, (mesh->vertex_count + edges->count) * dimension, sizeof *x);
    double *const middles = &x[mesh->vertex_count * dimension];
    memcpy(x, mesh->coordinates, (size_t)(middles - x) * sizeof *x);
    for (int32_t facet = 0; facet < mesh->facet_count; facet++)
        lbq_mesh_facet_corners(mesh, mesh->facets[facet], &wall[facet * dimension]);
    for (int32_t i = 0; i < mesh->facet_count * dimension; i++)
        project_on_sphere(dimension, &x[wall[i] * dimension]);
    for (int32_t edge = 0; edge < edges->count; edge++)
        for (int i = 0; i < 2 * dimension; i++)
            middles[edge * dimension + i / 2] +=
                x[edges->tuples[2 * edge + i % 2] * dimension + i / 2] / 2;
    for (int32_t i = 0; i < mesh->facet_count * dimension; i++) {
        const int32_t ends[2] = {wall[i], wall[i - i % dimension + (i + 1) % dimension]};
        project_on_sphere(dimension, &middles[lbq_tuple_table_find(edges, ends) * dimension]);
    }
    return x;
}

/* Replaces the mesh by one of quadratic cells with its boundary moved to the sphere. */
static lbq_mesh *rounded_mesh(lbq_mesh *mesh) {
    const int dimension = mesh->dimension, width = dimension + 1 + lbq_mesh_edges_per_cell(mesh);
    lbq_pool pool = {0};
    lbq_tuple_table edges;
    assert_ok(lbq_mesh_number_edges(mesh, &pool, &edges));
    int32_t *const wall = take(&pool, mesh->facet_count * dimension, sizeof *wall);
    int32_t *const cells = take(&pool, mesh->cell_count * width, sizeof *cells), *node = cells;
    for (int32_t cell = 0; cell < mesh->cell_count; cell++) {
        for (int i = 0; i <= dimension; i++)
            *node++ = lbq_mesh_cell_corners(mesh, cell)[i];
        for (int edge = 0; edge < lbq_mesh_edges_per_cell(mesh); edge++) {
            int32_t ends[2];
            lbq_mesh_edge_ends(mesh, cell, edge, ends);
            *node++ = mesh->vertex_count + lbq_tuple_table_find(&edges, ends);
        }
    }
    lbq_mesh *ball;
    assert_ok(lbq_mesh_create(dimension, mesh->vertex_count + edges.count,
                              ball_nodes(mesh, &edges, &pool, wall), LBQ_CELL_QUADRATIC_VTK,
                              mesh->cell_count, cells, 0, &ball));
    assert_ok(lbq_mesh_tag_facets(ball, 1, "wall", mesh->facet_count, wall));
    lbq_mesh_destroy(mesh);
    lbq_pool_release(&pool);
    return ball;
}

lbq_mesh *ball_mesh(int dimension, int level) {
    return rounded_mesh(level == 0 ? polytope(dimension)
                                   : refined_mesh(ball_mesh(dimension, level - 1)));
}

int64_t count_facets(const lbq_mesh *mesh, const char *boundary) {
    int64_t count;
    assert_ok(lbq_mesh_get_facet_count(mesh, boundary, &count));
    return count;
}
