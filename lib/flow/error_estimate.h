/* The error of a step.
 *
 * A new level differs from its extrapolation by dt^p times its p-th derivative, where p is the
 * order. The error at the end of a run goes with dt^p too, so keeping that difference in proportion
 * to a tolerance keeps the error so. */
#ifndef LBQ_FLOW_ERROR_ESTIMATE_H
#define LBQ_FLOW_ERROR_ESTIMATE_H

#include "flow/stepper.h"

/* Root mean squares, over the size of their unknown. Each is the greatest of any unknown. */
typedef struct {
    int order;                               /* the highest that the levels allow */
    double differences[LBQ_LEVEL_COUNT + 1]; /* from the extrapolation of each order up to that */
    double change; /* in this step, or at the pace of the last if that is more */
} lbq_estimate;

/* For the computed level in `next`, which takes note of its sizes and its roughness. An unknown
 * that is still growing from nothing is measured against `headroom` times its size. */
lbq_estimate lbq_estimate_error(lbq_stepper *stepper, lbq_plan plan, double headroom);

/* Orders 3 and 4 amplify the shortest waves that a stream carries, at any step, unless diffusion
 * damps them. Such a ripple shows as a small oscillation, at about the frequency at which fluid
 * passes the nodes. This is its amplitude, or zero if the change is not of that kind. */
double lbq_ripple_in(const lbq_stepper *stepper, const lbq_estimate *estimate);

/* For an order above 2 that the user has fixed. */
void lbq_warn_of_ripples(lbq_stepper *stepper, const lbq_estimate *estimate);

#endif
