/* Boxes. Nodes and bricks are numbered along x first, then y, then z. */
#include "mesh/build.h"

#include <math.h>

typedef struct {
    int dimension;
    double origin[3], size[3], grading[3];
    int32_t cells[3];
    int32_t stride[4]; /* from a node to the next along each axis; then the number of nodes */
    int32_t brick_count;
} box;

static lbq_status check_box(box *shape) {
    double bricks = 1;
    for (int a = 0; a < shape->dimension; a++) {
        LBQ_TRY(lbq_check_finite("the origin of a box", shape->origin[a]));
        LBQ_TRY(lbq_check_positive("the size of a box", shape->size[a]));
        LBQ_TRY(lbq_check_finite("the far corner of a box", shape->origin[a] + shape->size[a]));
        LBQ_TRY(lbq_check_between("the number of cells along an axis", shape->cells[a], 1,
                                  LBQ_MOST_CELLS));
        if (!(shape->grading[a] >= 1 && isfinite(shape->grading[a])))
            return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                            "the grading of a box must be finite and at least 1, not %g",
                            shape->grading[a]);
        bricks *= shape->cells[a];
    }
    const double cells = bricks * (shape->dimension == 2 ? 2 : 6);
    if (cells > LBQ_MOST_CELLS)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the box would have %.0f cells; the most is %d", cells,
                        LBQ_MOST_CELLS);
    shape->brick_count = (int32_t)bricks;
    shape->stride[0] = 1;
    for (int a = 0; a < 3; a++)
        shape->stride[a + 1] = shape->stride[a] * (shape->cells[a] + 1);
    return LBQ_OK;
}

static int32_t layer_of(const box *shape, int32_t node, int axis) {
    return node / shape->stride[axis] % (shape->cells[axis] + 1);
}

/* Widths grow geometrically from each wall: 1 there, and the grading in the middle. */
static double relative_width(const box *shape, int axis, int32_t layer) {
    const int32_t last = shape->cells[axis] - 1, middle = last / 2;
    const int32_t depth = layer < last - layer ? layer : last - layer;
    return middle == 0 ? 1 : pow(shape->grading[axis], (double)depth / middle);
}

static void place_nodes(lbq_mesh *mesh, const box *shape, int axis) {
    const int64_t step = (int64_t)shape->stride[axis] * shape->dimension;
    double *const x = &mesh->coordinates[axis];
    double total = 0;
    for (int32_t layer = 0; layer < shape->cells[axis]; layer++)
        x[(layer + 1) * step] = total += relative_width(shape, axis, layer);
    for (int32_t layer = 0; layer <= shape->cells[axis]; layer++)
        x[layer * step] = shape->origin[axis] + shape->size[axis] * (x[layer * step] / total);
    for (int32_t node = 0; node < mesh->node_count; node++)
        x[(int64_t)node * shape->dimension] = x[layer_of(shape, node, axis) * step];
}

/* Each simplex is a path from a brick's lowest corner to its highest, along the axes in some order.
 */
static void connect_cells(lbq_mesh *mesh, const box *shape) {
    static const int orders[6][3] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1},
                                     {2, 0, 1}, {1, 2, 0}, {2, 1, 0}};
    int32_t *corner = mesh->corners;
    for (int32_t brick = 0; brick < shape->brick_count; brick++) {
        int32_t lowest = 0, rest = brick;
        for (int a = 0; a < shape->dimension; rest /= shape->cells[a++])
            lowest += rest % shape->cells[a] * shape->stride[a];
        for (int path = 0; path < mesh->cell_count / shape->brick_count; path++) {
            int32_t node = *corner++ = lowest;
            for (int i = 0; i < shape->dimension; i++)
                *corner++ = node += shape->stride[orders[path][i]];
        }
    }
}

static lbq_status tag_sides(lbq_mesh *mesh, const box *shape, lbq_pool *scratch) {
    static const char *const names[6] = {"xmin", "xmax", "ymin", "ymax", "zmin", "zmax"};
    int32_t *corners;
    LBQ_TAKE(scratch, corners, (int64_t)mesh->facet_count * shape->dimension);
    for (int side = 0; side < 2 * shape->dimension; side++) {
        const int axis = side / 2;
        int64_t count = 0;
        for (int32_t facet = 0; facet < mesh->facet_count; facet++) {
            int32_t *const nodes = &corners[count * shape->dimension];
            lbq_mesh_facet_corners(mesh, mesh->facets[facet], nodes);
            bool on_side = true;
            for (int i = 0; i < shape->dimension; i++)
                on_side &= layer_of(shape, nodes[i], axis) == side % 2 * shape->cells[axis];
            count += on_side;
        }
        LBQ_TRY(lbq_mesh_tag_facets(mesh, side + 1, names[side], count, corners));
    }
    return LBQ_OK;
}

static lbq_status build(box *shape, lbq_mesh **mesh) {
    LBQ_TRY(check_box(shape));
    LBQ_TRY(lbq_mesh_allocate(shape->dimension, shape->stride[3],
                              shape->brick_count * (shape->dimension == 2 ? 2 : 6), false, mesh));
    for (int a = 0; a < shape->dimension; a++)
        place_nodes(*mesh, shape, a);
    connect_cells(*mesh, shape);
    LBQ_TRY(lbq_mesh_complete(*mesh, 0, NULL));
    lbq_pool scratch = {0};
    const lbq_status status = tag_sides(*mesh, shape, &scratch);
    lbq_pool_release(&scratch);
    return status;
}

lbq_status lbq_mesh_create_box(int dimension, const double *origin, const double *size,
                               const int32_t *cells, const double *grading, lbq_mesh **mesh) {
    LBQ_REQUIRE(mesh);
    *mesh = NULL;
    LBQ_REQUIRE(size);
    LBQ_REQUIRE(cells);
    LBQ_TRY(lbq_check_between("the dimension", dimension, 2, 3));
    box shape = {.dimension = dimension};
    for (int a = 0; a < dimension; a++) {
        shape.origin[a] = origin ? origin[a] : 0;
        shape.size[a] = size[a];
        shape.cells[a] = cells[a];
        shape.grading[a] = grading ? grading[a] : 1;
    }
    return lbq_mesh_hand_over(build(&shape, mesh), mesh);
}
