/* Prescribed velocities, and which holds where two meet. */
#ifndef LBQ_FLOW_PRESCRIBED_H
#define LBQ_FLOW_PRESCRIBED_H

#include "flow/equation.h"

/* Puts the prescribed velocities, already evaluated, into u, so that no enclosed part gains or
 * loses fluid. It fails if they do more than interpolation explains. `slowness` is work, with a
 * number for each node. */
lbq_status lbq_prescribe_velocity(const lbq_equation *momentum, double time, double *slowness,
                                  double *u);

/* Gives an initial velocity u the prescribed values at `time`, if they let other amounts through.
 * A wall that starts to slide moves nothing at once, and so does not count. `work` is like u. */
lbq_status lbq_open_inlets(const lbq_equation *momentum, double time, double *slowness,
                           double *work, double *u);

/* Makes u fit the walls that are at rest or slip, and the solids. */
void lbq_stop_at_walls(const lbq_equation *momentum, double *u);

#endif
