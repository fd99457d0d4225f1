#include "fem/constraints.h"

#include "fem/floating.h"
#include "fem/halo.h"
#include "fem/weighted.h"
#include "linalg/vector.h"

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
    bool inside = false;
    for (int32_t k = 0; k < count; k++)
        inside |= mesh->facets[facets[k]].interior;
    if (kind != LBQ_BOUNDARY_FIXED && lbq_on_any_rank(mesh, inside))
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

lbq_facet_nodes lbq_side_nodes_of(const lbq_space *space, lbq_facet where) {
    lbq_facet_nodes on = {0};
    for (int i = 0; i < space->element.count; i++)
        if (lbq_element_node_is_on(&space->element, i, where.side)) {
            on.nodes[on.count] = lbq_space_cell_nodes(space, where.cell)[i];
            on.local[on.count++] = i;
        }
    return on;
}

/* Flags the nodes that lie on a facet of one kind, on any rank, and counts them. */
static int32_t flag_nodes(const lbq_space *space, const lbq_boundary_kind *kinds,
                          lbq_boundary_kind kind, bool *flags) {
    int32_t count = 0;
    for (int32_t facet = 0; facet < space->mesh->facet_count; facet++) {
        const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
        for (int k = 0; kinds[facet] == kind && k < on.count; k++)
            flags[on.nodes[k]] = true;
    }
    lbq_exchange_flags(space, flags);
    for (int32_t node = 0; node < space->node_count; node++)
        count += flags[node];
    return count;
}

bool lbq_flag_plates(const lbq_space *space, const lbq_boundary_kind *kinds, bool *flags) {
    bool any = false;
    for (int32_t facet = 0; facet < space->mesh->facet_count; facet++) {
        if (!space->mesh->facets[facet].interior || kinds[facet] != LBQ_BOUNDARY_FIXED)
            continue;
        const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
        for (int k = 0; k < on.count; k++)
            flags[on.nodes[k]] = any = true;
    }
    lbq_exchange_flags(space, flags);
    return lbq_on_any_rank(space->mesh, any);
}

static lbq_status find_outer_nodes(lbq_constraints *constraints, lbq_pool *pool,
                                   const lbq_space *space) {
    lbq_boundary_kind *walls_alone;
    LBQ_TRY(lbq_boundary_kinds_init(&walls_alone, pool, space->mesh));
    LBQ_TAKE(pool, constraints->outer, space->node_count);
    (void)flag_nodes(space, walls_alone, LBQ_BOUNDARY_FIXED, constraints->outer);
    return LBQ_OK;
}

/* A vector sticks to the cells that the space leaves out. A scalar only stays as it is in them. */
static lbq_status hold_omitted(const lbq_space *space, lbq_pool *pool, bool sticks, bool *fixed) {
    bool *flags;
    LBQ_TAKE(pool, flags, space->node_count);
    lbq_flag_nodes_of_cells(space, sticks, flags);
    for (int32_t node = 0; node < space->node_count; node++)
        fixed[node] = flags[node] == sticks;
    return LBQ_OK;
}

lbq_status lbq_constraints_init(lbq_constraints *constraints, lbq_pool *pool,
                                const lbq_space *space, int components,
                                const lbq_boundary_kind *kinds) {
    const bool slips = components == space->mesh->dimension;
    bool *fixed, *sliding;
    *constraints = (lbq_constraints){.components = components, .kinds = kinds};
    LBQ_TAKE(pool, constraints->state, space->node_count);
    LBQ_TAKE(pool, fixed, space->node_count);
    LBQ_TAKE(pool, sliding, space->node_count);
    if (space->capacities)
        LBQ_TRY(hold_omitted(space, pool, slips, fixed));
    LBQ_TAKE(pool, constraints->fixed, flag_nodes(space, kinds, LBQ_BOUNDARY_FIXED, fixed));
    LBQ_TAKE(pool, constraints->slip_nodes,
             slips ? flag_nodes(space, kinds, LBQ_BOUNDARY_SLIP, sliding) : 0);
    for (int32_t node = 0; node < space->node_count; node++) {
        constraints->state[node] = fixed[node]     ? LBQ_NODE_FIXED
                                   : sliding[node] ? constraints->slip_count
                                                   : LBQ_NODE_FREE;
        if (fixed[node])
            constraints->fixed[constraints->fixed_count++] = node;
        else if (sliding[node])
            constraints->slip_nodes[constraints->slip_count++].node = node;
    }
    LBQ_TRY(find_outer_nodes(constraints, pool, space));
    LBQ_TAKE(pool, constraints->on_plate, space->node_count);
    (void)lbq_flag_plates(space, kinds, constraints->on_plate);
    if (slips)
        LBQ_TRY(lbq_orient_slip_nodes(constraints, space));
    return lbq_find_floating_parts(constraints, pool, space);
}

void lbq_constraints_slide(const lbq_constraints *constraints, lbq_range nodes, double *values) {
    const int components = constraints->components;
    for (int32_t k = 0; k < constraints->slip_count; k++) {
        const lbq_slip_node *const slip = &constraints->slip_nodes[k];
        if (!lbq_range_holds(nodes, slip->node))
            continue;
        double *const value = &values[slip->node * components];
        const double given[3] = {value[0], value[1], components == 3 ? value[2] : 0};
        for (int a = 0; a < components; a++)
            value[a] = lbq_dot(3, slip->projector[a], given);
    }
}

void lbq_constraints_project(const lbq_constraints *constraints, lbq_range nodes, double *values) {
    for (int32_t k = 0; k < constraints->fixed_count; k++)
        for (int c = 0;
             lbq_range_holds(nodes, constraints->fixed[k]) && c < constraints->components; c++)
            values[constraints->fixed[k] * constraints->components + c] = 0;
    lbq_constraints_slide(constraints, nodes, values);
}
