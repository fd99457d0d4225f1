/* Backward differences with extrapolation of the same order, for steps of any sizes. Order 2 is
 * Akbas and Bowers' Algorithm 4.1. */
#ifndef LBQ_FLOW_TIME_SCHEME_H
#define LBQ_FLOW_TIME_SCHEME_H

#include <stdbool.h>
#include <stdint.h>

enum {
    LBQ_LEVEL_COUNT = 4,
    LBQ_WINDOW_COUNT = 3
};

/* What a run has seen of an unknown: its fastest change in each window of time (steady.h), from the
 * newest back, and its largest size (error_estimate.h). */
typedef struct {
    double peak_rates[LBQ_WINDOW_COUNT], largest_rms;
} lbq_trend;

/* The nodal values of an unknown at each level, from the newest back. */
typedef struct {
    int32_t length;
    double *at[LBQ_LEVEL_COUNT];
    double *reaction; /* the residual of the latest step, for loads on the boundary */
    lbq_trend *trend;
} lbq_levels;

/* At the new time,  z_t ~ lead z - (history . levels)  and  z ~ ahead . levels. */
typedef struct {
    int order;
    double lead, history[LBQ_LEVEL_COUNT], ahead[LBQ_LEVEL_COUNT];
} lbq_weights;

/* `steps` are the new one and those before it, with zero where there was none. The order is less
 * than `order` where levels are lacking, or lie far closer together than the new step is long. */
lbq_weights lbq_weights_of(int order, const double steps[LBQ_LEVEL_COUNT]);

/* Beyond the second order, BDF amplifies what turns by about a radian in a step. A share of the
 * next lower order's derivative damps that. `roughness` is the ratio of the solution's last two
 * differences, which goes with dt, so the share vanishes as dt^2 and the order is kept. */
lbq_weights lbq_temper_weights(lbq_weights weights, const lbq_weights *lower, double roughness);

void lbq_combine_levels(const lbq_levels *levels, const double weights[LBQ_LEVEL_COUNT],
                        double *result, int threads);

/* Makes each level of `from` the one before it in `to`, which takes over the trend. */
void lbq_shift_levels(const lbq_levels *from, const lbq_levels *to);

/* What every stage of a step needs to know of it. */
typedef struct {
    double time, dt; /* the step ends at this time */
    lbq_weights weights;
    double tolerance;
    int threads;
    bool skew; /* the scheme is the paper's, with nothing added */
} lbq_step;

#endif
