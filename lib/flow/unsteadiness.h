/* Tells turbulence from other flows that the mesh resolves as poorly, by how fast they change. Let
 * a and U be the root mean squares of du/dt and of u over a cell's nodes.
 *
 * Eddies of the speed m and the size h give an a between m^2 / h and a few times U m / h. Far less
 * belongs to a steady flow, and far more to a wave, in which convection plays no part. So a cell's
 * unsteadiness g is
 *
 *     a^2 / (a^2 + (0.3 m^2 / h)^2) / (1 + (a / (12 U m / h))^4),
 *
 * averaged over the last turnover h / m, or over the run if that is shorter. A state holds its
 * complement, the steadiness, so that a run starts as unsteady. */
#ifndef LBQ_FLOW_UNSTEADINESS_H
#define LBQ_FLOW_UNSTEADINESS_H

#include "filter/subgrid.h"
#include "flow/state.h"

/* Brings the steadiness of `next` up to date from the extrapolated velocity, and scales the
 * penalty's rates by g^3. It gives the mean of g over the eddies' energy. `work`
 * has a pair for each node. */
double lbq_follow_unsteadiness(const lbq_subgrid *subgrid, const lbq_step *step,
                               const double *ahead, const lbq_state *next, double (*work)[2]);

#endif
