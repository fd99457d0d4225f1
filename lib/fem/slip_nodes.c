/* The directions in which the nodes of slip walls may move. */
#include "fem/constraints.h"

#include "fem/halo.h"
#include "fem/sample.h"

#include <math.h>

/* Facets whose normals differ by more than about 37 degrees meet in an edge or a corner. */
static const double smooth_cosine = 0.8, flat_cosine = 1 - 1e-12;

/* The walls that meet at a node, each as the sum of its facets' normals times their areas. On
 * straight cells, no mass then crosses a wall along which the node slides. */
typedef struct {
    int count;
    double normals[3][3];
} wall_junction;

/* Adds a facet's unit normal to the wall that it continues. True if that wall bends here. */
static bool join_wall(wall_junction *walls, const double normal[3], double area) {
    bool bent = false;
    int k = 0;
    for (; k < walls->count; k++) {
        const double *const known = walls->normals[k];
        const double cosine = lbq_dot(3, known, normal) / sqrt(lbq_dot(3, known, known));
        bent = cosine > smooth_cosine && cosine < flat_cosine;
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
                       wall_junction *junctions) {
    const lbq_facet where = space->mesh->facets[facet];
    const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
    const double area = lbq_facet_area(space, facet);
    for (int k = 0; k < on.count; k++) {
        const int32_t slip = constraints->state[on.nodes[k]];
        if (slip < 0)
            continue;
        double reference[3], normal[3];
        lbq_element_node(&space->element, on.local[k], reference);
        const lbq_cell_map map = lbq_mesh_map(space->mesh, where.cell, reference);
        lbq_side_normal(&map, where.side, normal);
        constraints->bent |= join_wall(&junctions[slip], normal, area);
    }
    constraints->bent |= lbq_mesh_cell_is_curved(space->mesh, where.cell);
}

/* Takes each wall's normal out of the identity in turn. */
static void find_projector(const wall_junction *walls, int dimension, double projector[3][3]) {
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

/* Moves those of `walls` that continue `lead` into `sum`. True if any of them bends. */
static bool take_wall(wall_junction *walls, const double lead[3], double sum[3]) {
    wall_junction rest = {0};
    bool bent = false;
    for (int k = 0; k < walls->count; k++) {
        const double *const normal = walls->normals[k];
        const double cosine =
            lbq_dot(3, lead, normal) / sqrt(lbq_dot(3, lead, lead) * lbq_dot(3, normal, normal));
        bent |= cosine > smooth_cosine && cosine < flat_cosine;
        for (int a = 0; cosine > smooth_cosine && a < 3; a++)
            sum[a] += normal[a];
        if (!(cosine > smooth_cosine))
            lbq_vector_copy(3, normal, rest.normals[rest.count++]);
    }
    *walls = rest;
    return bent;
}

/* In each round, one rank names a wall at each node, and all add their parts of it. */
static lbq_status merge_ranks(lbq_constraints *constraints, lbq_pool *scratch,
                              const lbq_space *space, wall_junction **junctions) {
    const lbq_slip_node *const slip_nodes = constraints->slip_nodes;
    wall_junction *const own = *junctions;
    double *counts, *leads, *sums;
    LBQ_TAKE(scratch, *junctions, constraints->slip_count);
    for (int round = 0; round < 3; round++) {
        LBQ_TAKE(scratch, counts, space->node_count);
        LBQ_TAKE(scratch, leads, 3 * (int64_t)space->node_count);
        LBQ_TAKE(scratch, sums, 3 * (int64_t)space->node_count);
        for (int32_t k = 0; k < constraints->slip_count; k++) {
            counts[slip_nodes[k].node] = own[k].count;
            lbq_vector_copy(3, own[k].normals[0], &leads[3 * slip_nodes[k].node]);
        }
        lbq_exchange_best(space, counts, 3, leads);
        for (int32_t k = 0; k < constraints->slip_count; k++)
            constraints->bent |=
                take_wall(&own[k], &leads[3 * slip_nodes[k].node], &sums[3 * slip_nodes[k].node]);
        lbq_exchange(space, LBQ_SUM, 3, sums);
        for (int32_t k = 0; k < constraints->slip_count; k++) {
            lbq_vector_copy(3, &sums[3 * slip_nodes[k].node], (*junctions)[k].normals[round]);
            (*junctions)[k].count += counts[slip_nodes[k].node] > 0;
        }
    }
    constraints->bent = lbq_on_any_rank(space->mesh, constraints->bent);
    return LBQ_OK;
}

static lbq_status orient(lbq_constraints *constraints, lbq_pool *scratch, const lbq_space *space) {
    wall_junction *junctions;
    LBQ_TAKE(scratch, junctions, constraints->slip_count);
    for (int32_t facet = 0; facet < space->mesh->facet_count; facet++)
        if (constraints->kinds[facet] == LBQ_BOUNDARY_SLIP)
            join_facet(constraints, space, facet, junctions);
    if (space->halo && lbq_on_any_rank(space->mesh, constraints->slip_count > 0))
        LBQ_TRY(merge_ranks(constraints, scratch, space, &junctions));
    for (int32_t k = 0; k < constraints->slip_count; k++)
        find_projector(&junctions[k], space->mesh->dimension, constraints->slip_nodes[k].projector);
    return LBQ_OK;
}

lbq_status lbq_orient_slip_nodes(lbq_constraints *constraints, const lbq_space *space) {
    lbq_pool scratch = {0};
    const lbq_status status = orient(constraints, &scratch, space);
    lbq_pool_release(&scratch);
    return status;
}
