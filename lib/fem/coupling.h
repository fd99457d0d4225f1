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

/* (2 omega x u, v), the Coriolis term. It is skew, so it makes no energy at any step. */
void lbq_add_coriolis(const lbq_space *space, const double omega[3], lbq_matrix *matrix);

/* (nu grad u^T, grad v) with nu at the quadrature points, which completes the symmetric gradient.
 */
void lbq_add_transposed_stress(const lbq_space *space, const lbq_lanes *viscosity,
                               lbq_matrix *matrix, int threads);

/* -(nu grad u^T n, v) on an open facet, so that a developed flow still leaves through it unchanged.
 * nu is the function in the space that comes nearest to its values at the points of the facet's
 * cell. */
void lbq_add_open_stress(const lbq_space *space, int32_t facet, const double *viscosity,
                         lbq_matrix *matrix);

#endif
