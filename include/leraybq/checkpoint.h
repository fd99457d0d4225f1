/* Saving a stepper's state, in memory or in a file.
 *
 * The state is its time levels, step size and count, and the indicator's running maximum.
 * Settings and callbacks are not part of it: set them as before. */
#ifndef LERAYBQ_CHECKPOINT_H
#define LERAYBQ_CHECKPOINT_H

#include "stepper.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lbq_snapshot lbq_snapshot;

/* A copy of the stepper's state. */
LBQ_API lbq_status lbq_snapshot_create(const lbq_stepper *stepper, lbq_snapshot **snapshot);

/* Gives up the caller's reference. */
LBQ_API void lbq_snapshot_destroy(lbq_snapshot *snapshot);

/* Returns to a snapshot of this stepper, or of another with the same two spaces. */
LBQ_API lbq_status lbq_stepper_restore(lbq_stepper *stepper, const lbq_snapshot *snapshot);

/* Writes the state to `path`. A file that is there already is replaced whole or not at all. */
LBQ_API lbq_status lbq_stepper_write_checkpoint(const lbq_stepper *stepper, const char *path);

/* Reads the state from `path`. It refuses a damaged file, and one of another mesh or element. */
LBQ_API lbq_status lbq_stepper_read_checkpoint(lbq_stepper *stepper, const char *path);

/* As lbq_stepper_start, from the newest level of a checkpoint of any mesh and elements. Its
 * velocity, scalars and surroundings arrive as by lbq_field_transfer, and `distance` may be NULL.
 * Further scalars go by name; one that the file lacks keeps its values, with a warning. */
LBQ_API lbq_status lbq_stepper_start_from_checkpoint(lbq_stepper *stepper, double time,
                                                     const char *path, double *distance);

#ifdef __cplusplus
}
#endif

#endif
