/* What the fluid brings of a scalar where it enters.
 *
 * Through an opening it brings the value outside, by the condition of Danckwerts (1953):
 * kappa dz/dn = min(u.n, 0) (z - outside). So it does through an inlet that has an inflow value.
 *
 * On an insulated inlet only diffusion imposes dz/dn = 0. Where the cells do not resolve that, the
 * entering fluid takes its value from an extrapolation upstream, which grows without bound. The
 * true condition then leaves the inlet's value all but unchanged, so a large capacity holds it. */
#ifndef LBQ_FLOW_INLETS_H
#define LBQ_FLOW_INLETS_H

#include "flow/scalar.h"

/* Finds the scalar's values outside, if `flow` lets anything through. They are the inflow values,
 * or else the prescribed ones, or else the `initial` ones. */
lbq_status lbq_look_outside(lbq_scalar *scalar, const lbq_conditions *flow, const double *initial,
                            double time);

/* Adds both kinds of term to the scalar's assembled equation, and to each part's capacity. */
void lbq_admit_inflow(lbq_scalar *scalar, lbq_wind wind, const double *newest);

#endif
