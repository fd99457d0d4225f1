/* Setups that can be read in two ways, or that the mesh cannot decide. */
#ifndef LBQ_FLOW_DOUBTS_H
#define LBQ_FLOW_DOUBTS_H

#include "flow/stepper.h"

/* Raises their warnings, after a step has been computed. */
void lbq_doubt_setup(lbq_stepper *stepper);

#endif
