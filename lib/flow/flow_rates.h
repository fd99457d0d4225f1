/* An inlet delivers its function's flow rate, though walls hold its rim at rest: its other nodes
 * speed up. So do those of an outlet with a prescribed velocity, and of a plate that blows. */
#ifndef LBQ_FLOW_FLOW_RATES_H
#define LBQ_FLOW_FLOW_RATES_H

#include "flow/equation.h"

/* u has the prescribed values, and the equation's priorities tell which patch gave each. */
void lbq_restore_flow_rates(const lbq_equation *momentum, double *u);

#endif
