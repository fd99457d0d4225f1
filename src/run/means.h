/* When a run's averages begin, and what they take in. */
#ifndef COMMAND_MEANS_H
#define COMMAND_MEANS_H

#include "quantities.h"

/* Fits the averages, which a checkpoint may have filled, to [output] mean_from. Then it takes in
 * the level from which the run starts. */
bool open_means(const field_choice *choice);

/* Takes in the stepper's level, which a step has `computed` or not. */
bool update_means(const field_choice *choice, bool computed);

/* Warns of a mean that covers no time. */
void tell_empty_means(const field_choice *choice);

#endif
