/* The flow's own sizes and times, by which changes are judged in any units. */
#ifndef LBQ_FLOW_SCALES_H
#define LBQ_FLOW_SCALES_H

#include "flow/stepper.h"

/* The speed that the differences in buoyancy could drive, against inertia and viscosity. */
double lbq_buoyant_speed(const lbq_stepper *stepper);

/* The speed that an acceleration gives the fluid in a time, against viscosity. */
double lbq_speed_gained(const lbq_stepper *stepper, double acceleration, double time);

/* The time in which diffusion, or fluid at `speed`, crosses the domain. */
double lbq_crossing_time(const lbq_stepper *stepper, double speed);

/* A change of an unknown of `state` (see lbq_levels_of) that round-off may explain. */
double lbq_round_off_in(const lbq_stepper *stepper, const lbq_state *state, int unknown);

#endif
