/* Tells turbulence from a steady flow that the mesh resolves as poorly, by how fast it changes.
 *
 * Eddies of the speed m and the size h accelerate the fluid by m^2 / h at least. With a the root
 * mean square of du/dt over a cell's nodes, the cell's unsteadiness is
 *
 *     a^2 / (a^2 + (0.3 m^2 / h)^2),    averaged over their last turnover, h / m.
 *
 * A state holds its complement, the steadiness, so that a run starts as unsteady. */
#ifndef LBQ_FLOW_UNSTEADINESS_H
#define LBQ_FLOW_UNSTEADINESS_H

#include "filter/subgrid.h"
#include "flow/state.h"

/* Brings the steadiness of `next` up to date, from the extrapolated velocity, and gives the mean
 * unsteadiness of the eddies' energy. `work` has a number for each node. */
double lbq_follow_unsteadiness(const lbq_subgrid *subgrid, const lbq_step *step,
                               const double *ahead, const lbq_state *next, double *work);

#endif
