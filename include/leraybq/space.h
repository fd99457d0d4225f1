/* Lagrange finite element spaces.
 *
 * Arrays hold one value for each point of a space. The points of a continuous space are the
 * mesh's own nodes, in the host's numbering, followed by any further ones that the degree needs.
 * So a host with linear cells and degree 1, or quadratic cells and degree 2, passes its arrays as
 * they are. Entries of nodes that the space does not use are neither read nor written.
 * With quadratic cells and any other degree, the mesh's nodes end at the last one that is a corner.
 * A host's array for all nodes still serves degree 1: pass the point count as its length.
 * Up to degree 3 the points are evenly spaced in a cell; beyond it they crowd towards its sides.
 * The points of a discontinuous space go cell by cell. */
#ifndef LERAYBQ_SPACE_H
#define LERAYBQ_SPACE_H

#include "mesh.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lbq_space lbq_space;

/* Whether functions are continuous between cells. */
typedef enum lbq_continuity {
    LBQ_CONTINUOUS = 0,   /* degrees 1 to 7 in 2D, and to 4 in 3D */
    LBQ_DISCONTINUOUS = 1 /* degrees 0 to 6 in 2D, and to 3 in 3D */
} lbq_continuity;

/* The polynomials of `degree` on each cell of `mesh`. A space never changes. */
LBQ_API lbq_status lbq_space_create(lbq_mesh *mesh, lbq_continuity continuity, int degree,
                                    lbq_space **space);

/* Gives up the caller's reference. */
LBQ_API void lbq_space_destroy(lbq_space *space);

/* The number of points, which is the length of one component's array. */
LBQ_API int64_t lbq_space_point_count(const lbq_space *space);

/* The number of unknowns of one component: the points, less unused ones and periodic twins. */
LBQ_API int64_t lbq_space_unknown_count(const lbq_space *space);

/* The coordinates of each point in turn; `length` is the point count times the dimension. */
LBQ_API lbq_status lbq_space_get_points(const lbq_space *space, int64_t length,
                                        double *coordinates);

#ifdef __cplusplus
}
#endif

#endif
