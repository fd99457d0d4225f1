/* Insulated inlets.
 *
 * Only diffusion imposes dz/dn = 0. Where the cells do not resolve it, the entering fluid takes its
 * value from an extrapolation upstream, which grows without bound. The true condition then leaves
 * the inlet's value all but unchanged, so a large capacity holds it. */
#ifndef LBQ_FLOW_INLETS_H
#define LBQ_FLOW_INLETS_H

#include "flow/equation.h"

/* Adds that to a scalar's assembled equation, and to each part's capacity. */
void lbq_hold_inlets(lbq_equation *equation, lbq_wind wind, const double *newest,
                     double *capacities);

#endif
