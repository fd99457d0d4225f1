/* Running means and variances in time, of any field. */
#ifndef LERAYBQ_AVERAGE_H
#define LERAYBQ_AVERAGE_H

#include "stepper.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lbq_average lbq_average;

/* An empty average, whose mean and variance are fields in `space` with one to three components. */
LBQ_API lbq_status lbq_average_create(lbq_space *space, int components, lbq_average **average);

/* Gives up the caller's reference. */
LBQ_API void lbq_average_destroy(lbq_average *average);

/* Takes in a field of any space on the mesh at `time`, which must not lie before the last. The
 * trapezoidal rule weights it, so the steps may vary, and a time may be given twice. A pressure
 * that jumps at plates needs an average in a discontinuous space. */
LBQ_API lbq_status lbq_average_add(lbq_average *average, const lbq_field *field, double time);

/* Makes it empty again. */
LBQ_API lbq_status lbq_average_reset(lbq_average *average);

/* The time from the first values to the last. */
LBQ_API double lbq_average_duration(const lbq_average *average);

/* A view of the mean at each point, which is zero while the average is empty. It belongs to the
 * average and lasts as long. */
LBQ_API const lbq_field *lbq_average_mean(const lbq_average *average);

/* Likewise, the mean square of each component's deviation from its mean. */
LBQ_API const lbq_field *lbq_average_variance(const lbq_average *average);

/* Shares an average on the stepper's mesh with it, under a `name` of up to 100 bytes. Writing a
 * checkpoint then saves the average, and reading one restores it, or empties it if the file has
 * none of that name. Steps and snapshots leave it alone. */
LBQ_API lbq_status lbq_stepper_attach_average(lbq_stepper *stepper, const char *name,
                                              lbq_average *average);

#ifdef __cplusplus
}
#endif

#endif
