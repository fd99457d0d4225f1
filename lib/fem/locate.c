#include "fem/locate.h"

#include "fem/nearest.h"
#include "mesh/geometry.h"

#include <float.h>
#include <math.h>

enum {
    LEAF_CELLS = 8
};

static const double straight_slack = 1e-7, curved_slack = 1e-2;

/* Box k has the children 2k and 2k + 1. The leaves hold the cells in the space's order. */
struct lbq_box {
    double low[3], high[3];
};

static const struct lbq_box empty_box = {{INFINITY, INFINITY, INFINITY},
                                         {-INFINITY, -INFINITY, -INFINITY}};

static int32_t leaf_count(const lbq_mesh *mesh) {
    int32_t leaves = 1;
    while (leaves * LEAF_CELLS < mesh->cell_count)
        leaves *= 2;
    return leaves;
}

static void enclose(struct lbq_box *box, const double *point, int dimension, double margin) {
    for (int a = 0; a < dimension; a++) {
        box->low[a] = fmin(box->low[a], point[a] - margin);
        box->high[a] = fmax(box->high[a], point[a] + margin);
    }
}

/* What rounding may have moved a point of the cell by. It matters far from the origin. */
static double rounding_at(const lbq_mesh *mesh, const double *point) {
    double reach = 0;
    for (int a = 0; a < mesh->dimension; a++)
        reach += fabs(point[a]);
    return 4 * DBL_EPSILON * reach;
}

/* A curved cell lies within the hull of its corners and its edges' Bezier control points. */
static void enclose_cell(struct lbq_box *box, const lbq_mesh *mesh, int32_t cell) {
    const int32_t *const corners = lbq_mesh_cell_corners(mesh, cell);
    const bool curved = lbq_mesh_cell_is_curved(mesh, cell);
    const int edges = lbq_mesh_edges_per_cell(mesh);
    const double margin =
        (curved ? curved_slack : straight_slack) * lbq_mesh_cell_width(mesh, cell) +
        rounding_at(mesh, lbq_mesh_node(mesh, corners[0]));
    for (int i = 0; i <= mesh->dimension; i++)
        enclose(box, lbq_mesh_node(mesh, corners[i]), mesh->dimension, margin);
    for (int edge = 0; curved && edge < edges; edge++) {
        double control[3];
        for (int a = 0; a < mesh->dimension; a++)
            control[a] = 2 * lbq_mesh_node(mesh, lbq_mesh_cell_mid_nodes(mesh, cell)[edge])[a] -
                         0.5 * lbq_mesh_node(mesh, corners[lbq_edge_corners[edge][0]])[a] -
                         0.5 * lbq_mesh_node(mesh, corners[lbq_edge_corners[edge][1]])[a];
        enclose(box, control, mesh->dimension, margin);
    }
}

lbq_status lbq_locate_init(lbq_space *space) {
    const lbq_mesh *const mesh = space->mesh;
    const int32_t leaves = leaf_count(mesh);
    LBQ_TAKE(&space->pool, space->boxes, 2 * (int64_t)leaves);
    struct lbq_box *const boxes = space->boxes;
    for (int32_t k = 1; k < 2 * leaves; k++)
        boxes[k] = empty_box;
    for (int32_t k = 0; k < mesh->cell_count; k++)
        enclose_cell(&boxes[leaves + k / LEAF_CELLS], mesh, space->cell_order[k]);
    for (int32_t k = 2 * leaves - 1; k > 1; k--)
        for (int a = 0; a < mesh->dimension; a++) {
            boxes[k / 2].low[a] = fmin(boxes[k / 2].low[a], boxes[k].low[a]);
            boxes[k / 2].high[a] = fmax(boxes[k / 2].high[a], boxes[k].high[a]);
        }
    return LBQ_OK;
}

static bool box_holds(const struct lbq_box *box, const double *point, int dimension) {
    for (int a = 0; a < dimension; a++)
        if (!(point[a] >= box->low[a] && point[a] <= box->high[a]))
            return false;
    return true;
}

/* Inverts the cell's map by Newton's method, which takes one step if the cell is straight. */
static lbq_location pull_back(const lbq_mesh *mesh, int32_t cell, const double *point) {
    const int d = mesh->dimension;
    const bool curved = lbq_mesh_cell_is_curved(mesh, cell);
    lbq_location location = {cell, {0.25, 0.25, d == 3 ? 0.25 : 0}, -INFINITY};
    double *const r = location.reference;
    const double rounding = rounding_at(mesh, point);
    for (int iteration = 0; iteration < 20; iteration++) {
        const lbq_cell_map map = lbq_mesh_map(mesh, cell, r);
        double moved = 0, noise = 0;
        for (int b = 0; b < d; b++) {
            double change = 0;
            for (int a = 0; a < d; a++) {
                change += map.inverse[b][a] * (point[a] - map.x[a]);
                noise += fabs(map.inverse[b][a]) * rounding;
            }
            r[b] += change;
            moved += fabs(change);
        }
        if (!curved || moved < 1e-8 + noise) {
            const double depth = fmin(fmin(r[0], r[1]), fmin(r[d - 1], 1 - r[0] - r[1] - r[2]));
            if (depth > -(curved ? curved_slack : straight_slack) - noise)
                location.depth = depth;
            break;
        }
    }
    return location;
}

static void search_leaf(const lbq_space *space, int32_t leaf, const double *point,
                        lbq_location *best) {
    for (int32_t k = leaf * LEAF_CELLS; k < (leaf + 1) * LEAF_CELLS; k++) {
        if (k >= space->mesh->cell_count || best->depth >= 0)
            return;
        const lbq_location location = pull_back(space->mesh, space->cell_order[k], point);
        if (location.depth > best->depth)
            *best = location;
    }
}

lbq_location lbq_locate(const lbq_space *space, const double *point) {
    const int dimension = space->mesh->dimension;
    const int32_t leaves = leaf_count(space->mesh);
    int32_t pending[64] = {1};
    lbq_location location = {.cell = -1, .depth = -INFINITY};
    for (int count = 1; count > 0 && location.depth < 0;) {
        const int32_t k = pending[--count];
        if (!box_holds(&space->boxes[k], point, dimension))
            continue;
        if (k >= leaves) {
            search_leaf(space, k - leaves, point, &location);
        } else {
            pending[count++] = 2 * k + 1;
            pending[count++] = 2 * k;
        }
    }
    return location;
}

/* Infinite for a box without cells. */
static double distance_to(const struct lbq_box *box, const double *point, int dimension) {
    double square = 0;
    for (int a = 0; a < dimension; a++) {
        const double gap = fmax(0, fmax(box->low[a] - point[a], point[a] - box->high[a]));
        square += gap * gap;
    }
    return sqrt(square);
}

static void approach_leaf(const lbq_space *space, int32_t leaf, const double *point,
                          lbq_location *best, double *distance) {
    const lbq_mesh *const mesh = space->mesh;
    for (int32_t k = leaf * LEAF_CELLS; k < (leaf + 1) * LEAF_CELLS && k < mesh->cell_count; k++) {
        struct lbq_box box = empty_box;
        enclose_cell(&box, mesh, space->cell_order[k]);
        if (distance_to(&box, point, mesh->dimension) >= *distance)
            continue;
        const lbq_foot foot = lbq_nearest_in_cell(mesh, space->cell_order[k], point);
        const double *const r = foot.reference;
        if (foot.distance < *distance) {
            *distance = foot.distance;
            *best = (lbq_location){space->cell_order[k], {r[0], r[1], r[2]}, -foot.distance};
        }
    }
}

/* Branch and bound, with the nearer of two boxes first. */
lbq_location lbq_locate_nearest(const lbq_space *space, const double *point, double *distance) {
    const int dimension = space->mesh->dimension;
    const int32_t leaves = leaf_count(space->mesh);
    int32_t pending[64] = {1};
    lbq_location location = lbq_locate(space, point);
    *distance = location.cell < 0 ? INFINITY : 0;
    for (int count = 1; count > 0;) {
        const int32_t k = pending[--count];
        if (distance_to(&space->boxes[k], point, dimension) >= *distance)
            continue;
        if (k >= leaves) {
            approach_leaf(space, k - leaves, point, &location, distance);
        } else {
            const bool second = distance_to(&space->boxes[2 * k + 1], point, dimension) <
                                distance_to(&space->boxes[2 * k], point, dimension);
            pending[count++] = 2 * k + !second;
            pending[count++] = 2 * k + second;
        }
    }
    return location;
}
