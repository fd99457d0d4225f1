/* The terms of the momentum equation that couple the components of the velocity. */
#ifndef LBQ_FEM_COUPLING_H
#define LBQ_FEM_COUPLING_H

#include "fem/constraints.h"

/* Adds coefficient (div u, div v) to a matrix of d x d blocks on the space's pattern. */
void lbq_add_grad_div(const lbq_space *space, double coefficient, lbq_matrix *matrix);

/* The Laplacian's natural condition is du/dn = 0, which on a bent wall is not zero shear stress.
 * This adds the difference: viscosity times the integral of (v.grad u).n - (div u)(v.n). */
void lbq_add_slip_curvature(const lbq_space *space, const lbq_boundary_kind *kinds,
                            double viscosity, lbq_matrix *matrix);

#endif
