/* The constraint (div u, q) = 0 of a velocity and pressure pair under given boundary conditions. */
#ifndef LBQ_FEM_DIVERGENCE_H
#define LBQ_FEM_DIVERGENCE_H

#include "fem/constraints.h"
#include "linalg/rounded.h"

typedef struct {
    const lbq_space *pressure;
    lbq_matrix matrix;    /* B: -(div u, q) */
    lbq_matrix transpose; /* the pressure's force */
    /* The two in single precision, for the solvers of a whole mesh with a continuous pressure. */
    lbq_rounded rounded, rounded_transpose;
    double *areas;   /* for each velocity node: the integral of its basis function times the outward
                        normal */
    bool *enclosed;  /* for each of the pressure's parts: no open boundary sets its level */
    bool *at_outlet; /* for each pressure node: it lies on an open boundary */
    bool *null_rows; /* for each pressure node: no velocity around it is free */
} lbq_divergence;

lbq_status lbq_divergence_init(lbq_divergence *divergence, lbq_pool *pool, const lbq_space *space,
                               const lbq_space *pressure, const lbq_constraints *constraints);

/* On a slip wall that bends u.n vanishes only at the nodes, so B gains the integral of q u.n over
 * all slip walls. That makes its transpose (grad p, v), and lets the reconstruction seal them. */
static inline bool lbq_divergence_seals(const lbq_mesh *mesh, const lbq_constraints *constraints) {
    return constraints->bent || mesh->curved;
}

/* Takes the force of that integral out of `reaction`. */
void lbq_unseal_reaction(const lbq_divergence *divergence, const lbq_space *space,
                         const lbq_boundary_kind *kinds, const double *p, double *reaction);

#endif
