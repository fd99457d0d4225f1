/* The translations and rotations that the walls leave free, as in a periodic layer or a round shell
 * with slip. Viscosity does not resist them. */
#ifndef LBQ_FEM_RIGID_H
#define LBQ_FEM_RIGID_H

#include "fem/constraints.h"

typedef struct {
    int count;     /* the most that any part has */
    double *modes; /* nodal; in each part they are orthonormal in L2, or zero */
    bool rough;    /* another motion may be held by nothing but the errors of flat facets */
    double extent; /* twice the largest distance of a node from its part's centre */
} lbq_rigid_motions;

lbq_status lbq_find_rigid_motions(lbq_rigid_motions *motions, lbq_pool *pool,
                                  const lbq_space *space, const lbq_constraints *constraints);

/* The sum of load . u over each part, for a load of which each rank has its own cells' share. */
void lbq_work_in_parts(const lbq_space *space, const double *load, const double *u, double *sums);

/* y += amounts[part] x, for vector functions. */
void lbq_add_in_parts(const lbq_space *space, const double *amounts, const double *x, double *y);

#endif
