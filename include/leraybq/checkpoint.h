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

/* Sets a field on any mesh from a checkpoint's "velocity", "temperature" or further scalar `name`,
 * as lbq_field_transfer does. `distance` may be NULL. */
LBQ_API lbq_status lbq_field_read_checkpoint(lbq_field *field, const char *path, const char *name,
                                             double *distance);

#ifdef __cplusplus
}
#endif

#endif
