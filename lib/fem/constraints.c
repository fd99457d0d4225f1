#include "fem/constraints.h"

#include "fem/sample.h"

#include <math.h>

/* Facets whose normals differ by more than about 37 degrees meet in an edge or a corner. */
static const double smooth_cosine = 0.8;

/* The walls that meet at a node, each as the sum of its facets' normals times their areas. On
 * straight cells, no mass then crosses a wall along which the node slides. */
typedef struct {
    int count;
    double normals[3][3];
} meeting;

lbq_status lbq_boundary_kinds_init(lbq_boundary_kind **kinds, lbq_pool *pool,
                                   const lbq_mesh *mesh) {
    LBQ_TAKE(pool, *kinds, mesh->facet_count);
    for (int32_t facet = 0; facet < mesh->facet_count; facet++)
        (*kinds)[facet] = mesh->facets[facet].interior ? LBQ_BOUNDARY_FREE : LBQ_BOUNDARY_FIXED;
    return LBQ_OK;
}

lbq_status lbq_check_boundary_kind(const lbq_mesh *mesh, const char *boundary,
                                   lbq_boundary_kind kind) {
    const int32_t *facets;
    int32_t count;
    LBQ_TRY(lbq_check_between("the kind of boundary", kind, LBQ_BOUNDARY_FIXED, LBQ_BOUNDARY_FREE));
    LBQ_TRY(lbq_mesh_find_boundary(mesh, boundary, &facets, &count));
    for (int32_t k = 0; k < count; k++)
        if (kind != LBQ_BOUNDARY_FIXED && mesh->facets[facets[k]].interior)
            return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                            "boundary '%s' has interior or periodic facets, so it can be neither "
                            "a slip wall nor open",
                            boundary);
    return LBQ_OK;
}

lbq_status lbq_boundary_kinds_set(lbq_boundary_kind *kinds, const lbq_mesh *mesh,
                                  const char *boundary, lbq_boundary_kind kind) {
    const int32_t *facets;
    int32_t count;
    LBQ_TRY(lbq_check_boundary_kind(mesh, boundary, kind));
    LBQ_TRY(lbq_mesh_find_boundary(mesh, boundary, &facets, &count));
    for (int32_t k = 0; k < count; k++)
        kinds[facets[k]] = kind;
    return LBQ_OK;
}

lbq_facet_nodes lbq_facet_nodes_of(const lbq_space *space, int32_t facet) {
    const lbq_facet where = space->mesh->facets[facet];
    lbq_facet_nodes on = {0};
    for (int i = 0; i < space->element.count; i++)
        if (lbq_element_node_is_on(&space->element, i, where.side)) {
            on.nodes[on.count] = lbq_space_cell_nodes(space, where.cell)[i];
            on.local[on.count++] = i;
        }
    return on;
}

/* Gives the nodes of the facets of one kind that are still free a state, and counts them. */
static int32_t claim_nodes(const lbq_constraints *constraints, const lbq_space *space,
                           lbq_boundary_kind kind) {
    int32_t count = 0;
    for (int32_t facet = 0; facet < space->mesh->facet_count; facet++) {
        if (constraints->kinds[facet] != kind)
            continue;
        const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
        for (int k = 0; k < on.count; k++)
            if (constraints->state[on.nodes[k]] == LBQ_NODE_FREE) {
                constraints->state[on.nodes[k]] =
                    kind == LBQ_BOUNDARY_SLIP ? count : LBQ_NODE_FIXED;
                count++;
            }
    }
    return count;
}

/* Adds a facet's unit normal to the wall that it continues. True if that wall bends here. */
static bool join_wall(meeting *walls, const double normal[3], double area) {
    bool bent = false;
    int k = 0;
    for (; k < walls->count; k++) {
        const double *const known = walls->normals[k];
        const double cosine = lbq_dot(3, known, normal) / sqrt(lbq_dot(3, known, known));
        bent = cosine > smooth_cosine && cosine < 1 - 1e-12;
        if (cosine > smooth_cosine)
            break;
    }
    if (k == 3)
        return false;
    walls->count += k == walls->count;
    for (int a = 0; a < 3; a++)
        walls->normals[k][a] += area * normal[a];
    return bent;
}

static void join_facet(lbq_constraints *constraints, const lbq_space *space, int32_t facet,
                       meeting *meetings) {
    const lbq_facet where = space->mesh->facets[facet];
    const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
    const double area = lbq_facet_area(space, facet);
    for (int k = 0; k < on.count; k++) {
        const int32_t slider = constraints->state[on.nodes[k]];
        if (slider < 0)
            continue;
        double reference[3], normal[3];
        lbq_element_node(&space->element, on.local[k], reference);
        const lbq_cell_map map = lbq_mesh_map(space->mesh, where.cell, reference);
        lbq_side_normal(&map, where.side, normal);
        constraints->bent |= join_wall(&meetings[slider], normal, area);
    }
    constraints->bent |= lbq_mesh_cell_is_curved(space->mesh, where.cell);
}

/* Takes each wall's normal out of the identity in turn. */
static void find_projector(const meeting *walls, int dimension, double projector[3][3]) {
    for (int a = 0; a < dimension; a++)
        projector[a][a] = 1;
    for (int k = 0; k < walls->count; k++) {
        const double *const normal = walls->normals[k];
        const double rest[3] = {lbq_dot(3, projector[0], normal), lbq_dot(3, projector[1], normal),
                                lbq_dot(3, projector[2], normal)};
        const double square = lbq_dot(3, rest, rest);
        for (int a = 0; square > 1e-6 * lbq_dot(3, normal, normal) && a < 3; a++)
            for (int b = 0; b < 3; b++)
                projector[a][b] -= rest[a] * rest[b] / square;
    }
    for (int a = 0; a < 3; a++)
        for (int b = 0; b < 3; b++)
            if (fabs(projector[a][b]) < 1e-14) /* keeps components apart on walls along the axes */
                projector[a][b] = 0;
}

static lbq_status init_sliders(lbq_constraints *constraints, lbq_pool *pool,
                               const lbq_space *space) {
    meeting *meetings;
    constraints->slider_count = claim_nodes(constraints, space, LBQ_BOUNDARY_SLIP);
    LBQ_TAKE(pool, constraints->sliders, constraints->slider_count);
    LBQ_TAKE(pool, meetings, constraints->slider_count);
    for (int32_t facet = 0; facet < space->mesh->facet_count; facet++)
        if (constraints->kinds[facet] == LBQ_BOUNDARY_SLIP)
            join_facet(constraints, space, facet, meetings);
    for (int32_t node = 0; node < space->node_count; node++) {
        const int32_t k = constraints->state[node];
        if (k >= 0) {
            constraints->sliders[k].node = node;
            find_projector(&meetings[k], space->mesh->dimension, constraints->sliders[k].projector);
        }
    }
    lbq_pool_give_back(pool, meetings);
    return LBQ_OK;
}

lbq_status lbq_constraints_init(lbq_constraints *constraints, lbq_pool *pool,
                                const lbq_space *space, int components,
                                const lbq_boundary_kind *kinds) {
    *constraints = (lbq_constraints){.components = components, .kinds = kinds};
    LBQ_TAKE(pool, constraints->state, space->node_count);
    for (int32_t node = 0; node < space->node_count; node++)
        constraints->state[node] = LBQ_NODE_FREE;
    LBQ_TAKE(pool, constraints->fixed, claim_nodes(constraints, space, LBQ_BOUNDARY_FIXED));
    for (int32_t node = 0; node < space->node_count; node++)
        if (constraints->state[node] == LBQ_NODE_FIXED)
            constraints->fixed[constraints->fixed_count++] = node;
    return components == space->mesh->dimension ? init_sliders(constraints, pool, space) : LBQ_OK;
}

void lbq_constraints_slide(const lbq_constraints *constraints, lbq_range nodes, double *values) {
    const int components = constraints->components;
    for (int32_t k = 0; k < constraints->slider_count; k++) {
        const lbq_slider *const slider = &constraints->sliders[k];
        if (!lbq_range_holds(nodes, slider->node))
            continue;
        double *const value = &values[slider->node * components];
        const double given[3] = {value[0], value[1], components == 3 ? value[2] : 0};
        for (int a = 0; a < components; a++)
            value[a] = lbq_dot(3, slider->projector[a], given);
    }
}

void lbq_constraints_project(const lbq_constraints *constraints, lbq_range nodes, double *values) {
    for (int32_t k = 0; k < constraints->fixed_count; k++)
        for (int c = 0;
             lbq_range_holds(nodes, constraints->fixed[k]) && c < constraints->components; c++)
            values[constraints->fixed[k] * constraints->components + c] = 0;
    lbq_constraints_slide(constraints, nodes, values);
}
