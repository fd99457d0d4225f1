/* The net flux of prescribed velocities into each enclosed part, which has to be zero. */
#ifndef LBQ_FLOW_NET_FLUX_H
#define LBQ_FLOW_NET_FLUX_H

#include "flow/equation.h"

/* Takes it out of the prescribed values in u. With a `time`, it fails if the user's functions have
 * more of it then than interpolation explains. */
lbq_status lbq_balance_flux(const lbq_equation *momentum, const double *time, double *u);

#endif
