/* Results for ParaView and other readers of VTK files. */
#ifndef LERAYBQ_OUTPUT_H
#define LERAYBQ_OUTPUT_H

#include "stepper.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lbq_series lbq_series;

/* A time series listed in the PVD file `path`, whose folder must exist. Its VTU files go beside
 * it, named after it and the step. Nothing is written yet. */
LBQ_API lbq_status lbq_series_create(const char *path, lbq_series **series);

/* As lbq_series_create, but keeps the entries up to `time` of a PVD file that is there already.
 * This continues a series after a restart. */
LBQ_API lbq_status lbq_series_resume(const char *path, double time, lbq_series **series);

/* Gives up the caller's reference. */
LBQ_API void lbq_series_destroy(lbq_series *series);

/* Adds a copy of a field to the next level that is written, in place of any with its `name`, which
 * has up to 100 bytes. The fields of a level are in any spaces on one mesh. */
LBQ_API lbq_status lbq_series_add_field(lbq_series *series, const char *name,
                                        const lbq_field *field);

/* Writes the stepper's fields and the added ones on cells of full order, and updates the PVD file.
 * Entries at this time or later leave the list. Each file is replaced whole or not at all. */
LBQ_API lbq_status lbq_series_write(lbq_series *series, const lbq_stepper *stepper);

/* Writes the added fields alone in the same way, as the level with this `step` and `time`. */
LBQ_API lbq_status lbq_series_write_fields(lbq_series *series, int64_t step, double time);

#ifdef __cplusplus
}
#endif

#endif
