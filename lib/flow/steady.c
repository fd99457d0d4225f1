#include "flow/steady.h"

#include "flow/scales.h"

#include <math.h>

static const double window_growth = 1.1;

/* tau is kept between these multiples of the run's age. A slower mode may hide behind one that has
 * been seen to decay, and what does not decay at all must still count for something finite. */
static const double least_decay = 0.1, most_decay = 100;

static double rate_of(const lbq_stepper *stepper, int unknown) {
    const lbq_levels *const levels = lbq_levels_of(&stepper->state, unknown);
    double change = 0;
#pragma omp simd reduction(max : change)
    for (int32_t k = 0; k < levels->length; k++) {
        const double own = fabs(levels->at[0][k] - levels->at[1][k]);
        change = own > change ? own : change;
    }
    change = lbq_reduced(stepper->space->mesh, LBQ_MAX, change);
    return change > lbq_round_off_in(stepper, &stepper->state, unknown)
               ? change / stepper->state.progress.dt
               : 0;
}

/* Currents below this may be the solver's noise in a fluid at rest. */
static double still_speed(const lbq_stepper *stepper) {
    return fmax(1e-5, 0.1 * lbq_plan_of(stepper).tolerance) * lbq_buoyant_speed(stepper);
}

/* A scalar may rise as a whole, so its size is at least its latest change. */
static double relative(const lbq_stepper *stepper, int unknown, double rate) {
    const lbq_state *const state = &stepper->state;
    const double size = unknown > 0 ? *state->scalars[unknown - 1].largest_range
                                    : fmax(state->progress.largest_speed, still_speed(stepper));
    return rate > 0 ? rate / fmax(size, rate * state->progress.dt) : 0;
}

static void open_window(double values[LBQ_WINDOW_COUNT], double first) {
    for (int k = LBQ_WINDOW_COUNT - 1; k > 0; k--)
        values[k] = values[k - 1];
    values[0] = first;
}

void lbq_follow_trends(lbq_stepper *stepper) {
    lbq_progress *const progress = &stepper->state.progress;
    const bool opens = progress->age >= window_growth * progress->windows[0];
    if (opens)
        open_window(progress->windows, progress->age);
    for (int unknown = 0; unknown <= stepper->scalar_count; unknown++) {
        double *const peaks = lbq_levels_of(&stepper->state, unknown)->trend->peak_rates;
        if (opens)
            open_window(peaks, 0);
        peaks[0] = fmax(peaks[0], rate_of(stepper, unknown));
    }
}

static double decay_time(const lbq_progress *progress, const double peaks[LBQ_WINDOW_COUNT]) {
    if (peaks[0] > peaks[1] || peaks[1] >= (1 - 1e-9) * peaks[2] || peaks[1] == 0)
        return most_decay * progress->age;
    const double time = (progress->windows[1] - progress->windows[2]) / log(peaks[2] / peaks[1]);
    return fmin(fmax(time, least_decay * progress->age), most_decay * progress->age);
}

lbq_status lbq_stepper_distance_from_steady(const lbq_stepper *stepper, double *distance) {
    LBQ_REQUIRE(stepper);
    LBQ_REQUIRE(distance);
    const lbq_progress *const progress = &stepper->state.progress;
    *distance = progress->computed && progress->windows[0] > 0 ? 0 : 1;
    for (int unknown = 0; unknown <= stepper->scalar_count; unknown++) {
        const double *const peaks = lbq_levels_of(&stepper->state, unknown)->trend->peak_rates;
        const double rate = relative(stepper, unknown, fmax(peaks[0], peaks[1]));
        *distance = fmin(fmax(*distance, rate * decay_time(progress, peaks)), 1);
    }
    return LBQ_OK;
}

lbq_status lbq_stepper_rate_of_change(const lbq_stepper *stepper, double *rate) {
    LBQ_REQUIRE(stepper);
    LBQ_REQUIRE(rate);
    if (stepper->state.progress.dt == 0)
        return LBQ_FAIL(LBQ_ERROR_STATE, "there is no rate of change before the first step");
    *rate = 0;
    for (int unknown = 0; unknown <= stepper->scalar_count; unknown++)
        *rate = fmax(*rate, relative(stepper, unknown, rate_of(stepper, unknown)));
    return LBQ_OK;
}
