/* The sizes of step that can be taken, and those that end at a given time. */
#ifndef LBQ_FLOW_STEP_SIZE_H
#define LBQ_FLOW_STEP_SIZE_H

#include "flow/stepper.h"

/* No step this short can follow the newest level. */
double lbq_longest_sliver(const lbq_stepper *stepper);

/* Begins in `next` a step of `dt` towards `end`, or a shorter one so that no sliver is left. */
lbq_status lbq_open_step_towards(lbq_stepper *stepper, double dt, double end);

/* Takes a step towards `end` that meets the stepper's error, and is at most `longest`. */
lbq_status lbq_step_adaptively(lbq_stepper *stepper, double longest, double end);

#endif
