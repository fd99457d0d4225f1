#include "mesh/box.h"

#include "mesh/build.h"

#include <math.h>

lbq_status lbq_box_describe(int dimension, const double *origin, const double *size,
                            const int32_t *cells, const double *grading, lbq_box_shape *shape) {
    LBQ_TRY(lbq_check_between("the dimension", dimension, 2, 3));
    *shape = (lbq_box_shape){.dimension = dimension};
    for (int a = 0; a < dimension; a++) {
        shape->origin[a] = origin ? origin[a] : 0;
        shape->size[a] = size[a];
        shape->whole[a] = shape->cells[a] = cells[a];
        shape->grading[a] = grading ? grading[a] : 1;
        LBQ_TRY(lbq_check_finite("the origin of a box", shape->origin[a]));
        LBQ_TRY(lbq_check_positive("the size of a box", size[a]));
        LBQ_TRY(lbq_check_finite("the far corner of a box", shape->origin[a] + size[a]));
        LBQ_TRY(
            lbq_check_between("the number of cells along an axis", cells[a], 1, LBQ_MOST_CELLS));
        if (!(shape->grading[a] >= 1 && isfinite(shape->grading[a])))
            return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                            "the grading of a box must be finite and at least 1, not %g",
                            shape->grading[a]);
    }
    return LBQ_OK;
}

/* From a node to the next along an axis; past the last axis, the number of nodes. */
static int32_t stride_of(const lbq_box_shape *shape, int axis) {
    int32_t stride = 1;
    for (int a = 0; a < axis; a++)
        stride *= shape->cells[a] + 1;
    return stride;
}

static int32_t layer_of(const lbq_box_shape *shape, int32_t node, int axis) {
    return node / stride_of(shape, axis) % (shape->cells[axis] + 1);
}

/* Widths grow geometrically from each wall: 1 there, and the grading in the middle. */
static double relative_width(const lbq_box_shape *shape, int axis, int32_t layer) {
    const int32_t last = shape->whole[axis] - 1, middle = last / 2;
    const int32_t depth = layer < last - layer ? layer : last - layer;
    return middle == 0 ? 1 : pow(shape->grading[axis], (double)depth / middle);
}

static void place_nodes(lbq_mesh *mesh, const lbq_box_shape *shape, int axis) {
    const int64_t step = (int64_t)stride_of(shape, axis) * shape->dimension;
    double *const x = &mesh->coordinates[axis];
    double total = 0;
    for (int32_t layer = 0; layer < shape->whole[axis]; layer++) {
        const int32_t above = layer + 1 - shape->first[axis];
        total += relative_width(shape, axis, layer);
        if (above >= 0 && above <= shape->cells[axis])
            x[above * step] = total;
    }
    for (int32_t layer = 0; layer <= shape->cells[axis]; layer++)
        x[layer * step] = shape->origin[axis] + shape->size[axis] * (x[layer * step] / total);
    for (int32_t node = 0; node < mesh->node_count; node++)
        x[(int64_t)node * shape->dimension] = x[layer_of(shape, node, axis) * step];
}

/* Each simplex is a path from one end of a brick's diagonal to the other, along the axes in some
 * order. */
static void connect_cells(lbq_mesh *mesh, const lbq_box_shape *shape) {
    static const int orders[6][3] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1},
                                     {2, 0, 1}, {1, 2, 0}, {2, 1, 0}};
    const int paths = shape->dimension == 2 ? 2 : 6;
    int32_t *corner = mesh->corners;
    for (int32_t brick = 0; brick < mesh->cell_count / paths; brick++) {
        int32_t start = 0, rest = brick, strides[3] = {0};
        for (int a = 0; a < shape->dimension; rest /= shape->cells[a++]) {
            const int32_t layer = rest % shape->cells[a];
            const bool mirrored = shape->diagonals == LBQ_DIAGONALS_ALTERNATING
                                      ? (shape->first[a] + layer) % 2 == 1
                                      : shape->diagonals == LBQ_DIAGONALS_FALLING && a == 0;
            start += (layer + mirrored) * stride_of(shape, a);
            strides[a] = mirrored ? -stride_of(shape, a) : stride_of(shape, a);
        }
        for (int path = 0; path < paths; path++) {
            int32_t node = *corner++ = start;
            for (int i = 0; i < shape->dimension; i++)
                *corner++ = node += strides[orders[path][i]];
        }
    }
}

static lbq_status tag_sides(lbq_mesh *mesh, const lbq_box_shape *shape, lbq_pool *scratch) {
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
                on_side &= shape->first[axis] + layer_of(shape, nodes[i], axis) ==
                           side % 2 * shape->whole[axis];
            count += on_side;
        }
        LBQ_TRY(lbq_mesh_tag_facets(mesh, side + 1, names[side], count, corners));
    }
    return LBQ_OK;
}

lbq_status lbq_box_build(const lbq_box_shape *shape, lbq_mesh **mesh) {
    double cells = shape->dimension == 2 ? 2 : 6;
    for (int a = 0; a < shape->dimension; a++)
        cells *= shape->cells[a];
    if (cells > LBQ_MOST_CELLS)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the box would have %.0f cells; the most is %d", cells,
                        LBQ_MOST_CELLS);
    LBQ_TRY(lbq_mesh_allocate(shape->dimension, stride_of(shape, 3), (int64_t)cells, false, mesh));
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
    return lbq_mesh_create_cut_box(dimension, origin, size, cells, grading, LBQ_DIAGONALS_RISING,
                                   mesh);
}

lbq_status lbq_mesh_create_cut_box(int dimension, const double *origin, const double *size,
                                   const int32_t *cells, const double *grading,
                                   lbq_diagonals diagonals, lbq_mesh **mesh) {
    LBQ_REQUIRE(mesh);
    *mesh = NULL;
    LBQ_REQUIRE(size);
    LBQ_REQUIRE(cells);
    LBQ_TRY(lbq_check_between("the kind of diagonals", diagonals, LBQ_DIAGONALS_RISING,
                              LBQ_DIAGONALS_ALTERNATING));
    lbq_box_shape shape;
    LBQ_TRY(lbq_box_describe(dimension, origin, size, cells, grading, &shape));
    shape.diagonals = diagonals;
    return lbq_mesh_hand_over(lbq_box_build(&shape, mesh), mesh);
}
