/* How well the pressure holds the Coriolis force.
 *
 * In geostrophic balance that force is a gradient, and far larger than what moves the fluid. What a
 * Taylor-Hood pressure cannot hold of it, (2 Omega x u, Rv - v), scatters eddies into false waves.
 * Other forces are cured by adding that term. This one would need it in the matrix: as a load it is
 * unstable on stretched cells. So it is measured, for a warning. */
#ifndef LBQ_FLOW_CORIOLIS_H
#define LBQ_FLOW_CORIOLIS_H

#include "fem/reconstruction.h"
#include "flow/equation.h"

/* The velocity that the term would drive at the free nodes, against rotation, convection and
 * viscosity, over the velocity `u` itself; both as roots of mean squares. The equation must be
 * assembled. Its load and its nodal source serve as work space. */
double lbq_geostrophic_imbalance(const lbq_equation *momentum, const lbq_step *step,
                                 const lbq_reconstruction *reconstruction, const double omega[3],
                                 const double *u);

#endif
