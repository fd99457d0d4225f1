/* The inside of a space.
 *
 * Users see `points`, in the host's numbering. Solvers see `nodes`: the points that are in use,
 * with periodic twins merged, and numbered for speed. Values go node by node. */
#ifndef LBQ_FEM_SPACE_H
#define LBQ_FEM_SPACE_H

#include "fem/batches.h"
#include "fem/dissection.h"
#include "fem/element.h"
#include "fem/parts.h"
#include "linalg/matrix.h"
#include "mesh/ranks.h"

#include <leraybq/space.h>

struct lbq_space {
    lbq_pool pool;
    lbq_references references;
    lbq_mesh *mesh;
    bool continuous;
    lbq_element element;
    lbq_table cell_table, side_tables[4]; /* of the degrees in degrees.h */

    int32_t point_count, node_count;
    double *points;             /* the coordinates of each point */
    int32_t *cell_points;       /* element.count for each cell */
    int32_t *cell_nodes;        /* likewise */
    int32_t *node_of_point;     /* -1 for an unused point */
    int32_t *point_of_node;     /* the first of any twins */
    int32_t *cell_order;        /* neighbours stand together */
    int32_t *elimination_order; /* the nodes by nested dissection */
    lbq_fill fill;              /* of a Cholesky factor in that order */

    lbq_matrix mass, stiffness; /* on one pattern */
    int32_t *diagonal;          /* each node's entry in it */
    double *node_volumes;       /* the integral of each basis function */
    lbq_parts parts;
    lbq_batches batches;
    /* In a weighted view (weighted.h), or NULL: the factors of each cell's mass and stiffness. */
    const double *capacities, *conductivities;
    /* In a cut space (cut.h), or NULL: what it was cut from, and each node's name on all ranks. */
    struct lbq_space *uncut;
    int64_t *names;
    struct lbq_halo *halo; /* NULL on a whole mesh */
    struct lbq_box *boxes; /* the tree that locates points */
};

static inline const int32_t *lbq_space_cell_nodes(const lbq_space *space, int32_t cell) {
    return &space->cell_nodes[(int64_t)cell * space->element.count];
}

/* True if the space is a weighted view that leaves the cell out. */
static inline bool lbq_space_omits(const lbq_space *space, int32_t cell) {
    return space->capacities && space->capacities[cell] == 0;
}

static inline double lbq_space_conductivity(const lbq_space *space, int32_t cell) {
    return space->conductivities ? space->conductivities[cell] : 1;
}

static inline lbq_range lbq_all_nodes(const lbq_space *space) {
    return (lbq_range){0, space->node_count};
}

static inline const double *lbq_space_node_point(const lbq_space *space, int32_t node) {
    return &space->points[(int64_t)space->point_of_node[node] * space->mesh->dimension];
}

static inline lbq_incidence lbq_space_incidence(const lbq_space *space) {
    return (lbq_incidence){space->node_count, space->mesh->cell_count, space->element.count,
                           space->cell_nodes};
}

static inline lbq_space *lbq_space_retain(lbq_space *space) {
    if (space)
        lbq_retain(&space->references);
    return space;
}

/* The threads worth using, up to `wanted`; a rank of a distributed mesh has one. */
static inline int lbq_space_threads(const lbq_space *space, int wanted) {
    return space->halo ? 1 : lbq_threads_for(wanted, space->node_count);
}

/* How many of the mesh's nodes are points: all if the degrees match, else up to the last corner. */
int32_t lbq_space_inherited_points(const lbq_space *space);

/* Fills in the points, the nodes and the order of cells. */
lbq_status lbq_space_number(lbq_space *space);

/* Makes the matrices and the halo of the nodes as they are numbered. */
lbq_status lbq_space_connect(lbq_space *space);

/* Adds up the matrices and the nodes' volumes, from zero. */
void lbq_space_integrate(lbq_space *space);

/* Refuses a space that is not continuous; `user` is what needs it to be. */
lbq_status lbq_space_check_continuous(const lbq_space *space, const char *user);

/* Refuses a velocity and a pressure space that are not a stable pair. */
lbq_status lbq_space_check_pair(const lbq_space *velocity, const lbq_space *pressure);

#endif
