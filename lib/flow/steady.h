/* The distance from a steady state.
 *
 * An unknown that changes at a rate r, which decays in a time tau, has r tau still to go. The run's
 * time is divided into windows, each a tenth of its age long, and each keeps its peak rate, so that
 * the lull of an oscillation counts for nothing. Two windows give tau. */
#ifndef LBQ_FLOW_STEADY_H
#define LBQ_FLOW_STEADY_H

#include "flow/stepper.h"

/* Takes the step to the newest level into the windows. */
void lbq_follow_trends(lbq_stepper *stepper);

#endif
