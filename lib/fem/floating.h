/* Parts in which nothing holds the mean of a component. Diffusion does not see that mean, so the
 * mass term alone must fix it, against the round-off of all the others. */
#ifndef LBQ_FEM_FLOATING_H
#define LBQ_FEM_FLOATING_H

#include "fem/constraints.h"

/* The last stage of lbq_constraints_init. */
lbq_status lbq_find_floating_parts(lbq_constraints *constraints, lbq_pool *pool,
                                   const lbq_space *space);

typedef struct {
    const lbq_matrix *matrix; /* on the space's pattern */
    double mass;              /* its coefficient of (z, v) */
    const double *capacities; /* of each part: what its other terms make of ones; or NULL */
    double *work;             /* a number for each part */
} lbq_inertia;

/* True if in some floating part the matrix's trace is over `ratio` times what fixes the mean. */
bool lbq_mean_is_lost(const lbq_space *space, const lbq_constraints *constraints,
                      lbq_inertia inertia, double ratio);

#endif
