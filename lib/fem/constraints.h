/* The values that boundary conditions hold at nodes. Matrices are assembled without them; solvers
 * work in the subspace that they leave free. */
#ifndef LBQ_FEM_CONSTRAINTS_H
#define LBQ_FEM_CONSTRAINTS_H

#include "fem/space.h"

enum {
    LBQ_NODE_FREE = -1,
    LBQ_NODE_FIXED = -2
};

/* A node that slides along a wall, or along the edge between two. */
typedef struct {
    int32_t node;
    double projector[3][3]; /* onto the directions that are free */
} lbq_slip_node;

typedef struct {
    int components;
    const lbq_boundary_kind *kinds; /* of each facet; an interior one that is free has no effect */
    int32_t *state;                 /* of each node: free, fixed, or the number of its slip node */
    int32_t fixed_count, slip_count;
    int32_t *fixed;
    lbq_slip_node *slip_nodes;
    bool *outer;    /* of each node: it lies on the boundary, and not just on an inner facet */
    bool *on_plate; /* of each node: it lies on an inner facet that is fixed */
    bool *floating; /* of each part: a constant may be added to some component there */
    bool bent;      /* some slip wall is not flat */
} lbq_constraints;

/* A kind for each facet: fixed on the boundary, and free inside. */
lbq_status lbq_boundary_kinds_init(lbq_boundary_kind **kinds, lbq_pool *pool, const lbq_mesh *mesh);

/* Refuses a kind that does not suit a named boundary: inside, a facet can only be fixed. */
lbq_status lbq_check_boundary_kind(const lbq_mesh *mesh, const char *boundary,
                                   lbq_boundary_kind kind);

lbq_status lbq_boundary_kinds_set(lbq_boundary_kind *kinds, const lbq_mesh *mesh,
                                  const char *boundary, lbq_boundary_kind kind);

/* Slip binds only fields with a component for each axis. `kinds` must outlive the constraints. */
lbq_status lbq_constraints_init(lbq_constraints *constraints, lbq_pool *pool,
                                const lbq_space *space, int components,
                                const lbq_boundary_kind *kinds);

/* Flags the nodes of the inner facets that are fixed, and tells whether any rank has one. */
bool lbq_flag_plates(const lbq_space *space, const lbq_boundary_kind *kinds, bool *flags);

/* A stage of lbq_constraints_init: the projectors, and whether a wall is bent. */
lbq_status lbq_orient_slip_nodes(lbq_constraints *constraints, const lbq_space *space);

/* Zeroes whatever is held at `nodes`. */
void lbq_constraints_project(const lbq_constraints *constraints, lbq_range nodes, double *values);

/* The same at the slip nodes alone. */
void lbq_constraints_slide(const lbq_constraints *constraints, lbq_range nodes, double *values);

static inline bool lbq_facet_is_open(const lbq_mesh *mesh, const lbq_boundary_kind *kinds,
                                     int32_t facet) {
    return kinds[facet] == LBQ_BOUNDARY_FREE && !mesh->facets[facet].interior;
}

/* The nodes on a facet, and their places in its cell. */
typedef struct {
    int count;
    int32_t nodes[LBQ_MAX_SIDE_NODES];
    int local[LBQ_MAX_SIDE_NODES];
} lbq_facet_nodes;

lbq_facet_nodes lbq_side_nodes_of(const lbq_space *space, lbq_facet where);

static inline lbq_facet_nodes lbq_facet_nodes_of(const lbq_space *space, int32_t facet) {
    return lbq_side_nodes_of(space, space->mesh->facets[facet]);
}

/* That of its nodes, since its cell may be one that the space leaves out. */
static inline int32_t lbq_part_of_facet(const lbq_space *space, int32_t facet) {
    const lbq_facet where = space->mesh->facets[facet];
    return space->parts.of_node[lbq_space_cell_nodes(space, where.cell)[where.side == 0]];
}

#endif
