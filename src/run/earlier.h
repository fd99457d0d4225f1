/* The first level from another run's checkpoint, which may be of another mesh or degree. */
#ifndef COMMAND_EARLIER_H
#define COMMAND_EARLIER_H

#include "problem.h"

/* Starts the stepper from the run that `from` names. A further scalar which that run lacks keeps
 * the values that it has. */
bool start_from_earlier(const flow_problem *problem, const entry *from);

#endif
