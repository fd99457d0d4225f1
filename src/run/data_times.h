/* When the data of a case change. The library cannot know what is still to come. */
#ifndef COMMAND_DATA_TIMES_H
#define COMMAND_DATA_TIMES_H

#include "problem.h"

bool data_depend_on_time(const flow_case *setup);

/* The time from which, up to `end`, all data stay within `share` of their whole change. They are
 * sampled every `dt`, or every 0.2% of the time if that is longer. A datum that names the time and
 * is never seen to change may do so between samples, so it gives `end`. */
bool find_quiet_time(const flow_problem *problem, double dt, double end, double share,
                     double *time);

#endif
