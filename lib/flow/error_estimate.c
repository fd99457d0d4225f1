#include "flow/error_estimate.h"

#include "flow/scales.h"

#include <math.h>

/* Sums of squares. Those from 1 to LBQ_LEVEL_COUNT are of the differences of each order. */
enum {
    SIZE,
    EARLIER_CHANGE = LBQ_LEVEL_COUNT + 1,
    WEIGHT,
    SUM_COUNT
};

/* Extrapolation magnifies the solver's noise by up to this. */
static const double noise_gain = 16;

/* An oscillation of a larger share of a field's size is taken for the flow itself. */
static const double largest_ripple = 0.05;

/* A scalar's size is its distance from its initial mean, so that its zero does not matter. */
static double initial_mean(const lbq_stepper *stepper, int unknown) {
    const lbq_space *const space = stepper->space;
    if (unknown == 0)
        return 0;
    return lbq_reduced(space->mesh, LBQ_SUM,
                       lbq_vector_dot(space->node_count, space->node_volumes,
                                      stepper->state.scalars[unknown - 1].surroundings)) /
           space->mesh->measure;
}

static LBQ_KERNEL void add_squares(const lbq_space *space, const lbq_levels *levels,
                                   const double *z, double mean,
                                   const lbq_weights weights[LBQ_LEVEL_COUNT], double *totals) {
    lbq_lanes ahead[LBQ_LEVEL_COUNT], differences = {0}; /* a lane for each order */
    const int components = levels->length / space->node_count;
    double size = 0, earlier = 0, total_weight = 0;
    for (int level = 0; level < LBQ_LEVEL_COUNT; level++)
        for (int lane = 0; lane < LBQ_LANES; lane++)
            ahead[level][lane] = weights[lane].ahead[level];
    for (int32_t node = 0, k = 0; node < space->node_count; node++) {
        const double weight = fabs(space->node_volumes[node]);
        for (int c = 0; c < components; c++, k++) {
            const double newest = levels->at[0][k], change = levels->at[1][k] - newest;
            const lbq_lanes difference = z[k] - newest - ahead[1] * change -
                                         ahead[2] * (levels->at[2][k] - newest) -
                                         ahead[3] * (levels->at[3][k] - newest);
            differences += weight * difference * difference;
            earlier += weight * change * change;
            size += weight * (z[k] - mean) * (z[k] - mean);
        }
        total_weight += weight;
    }
    lbq_vector_copy(SUM_COUNT,
                    (double[]){size, differences[0], differences[1], differences[2], differences[3],
                               earlier, total_weight},
                    totals);
}

_Static_assert((int)LBQ_LEVEL_COUNT == (int)LBQ_LANES, "each order has a lane");

static void measure(const lbq_stepper *stepper, int unknown,
                    const lbq_weights weights[LBQ_LEVEL_COUNT], double rms[SUM_COUNT]) {
    add_squares(stepper->space, lbq_levels_of(&stepper->state, unknown),
                lbq_levels_of(&stepper->next, unknown)->at[0], initial_mean(stepper, unknown),
                weights, rms);
    lbq_reduce(stepper->space->mesh, LBQ_SUM, SUM_COUNT, rms);
    for (int s = 0; s < WEIGHT; s++)
        rms[s] = sqrt(rms[s] / rms[WEIGHT]);
}

lbq_estimate lbq_estimate_error(lbq_stepper *stepper, lbq_plan plan, double headroom) {
    const lbq_progress *const next = &stepper->next.progress;
    lbq_weights weights[LBQ_LEVEL_COUNT];
    for (int order = 1; order <= LBQ_LEVEL_COUNT; order++)
        weights[order - 1] = lbq_weights_between(&stepper->state, &stepper->next, order);
    lbq_estimate estimate = {.order = weights[LBQ_LEVEL_COUNT - 1].order};
    const double stretch = estimate.order > 1 ? next->dt / next->earlier_dts[0] : 0;
    double lift = 0; /* the change in buoyancy, a share of which the solver leaves as currents */
    for (int unknown = stepper->scalar_count; unknown >= 0; unknown--) {
        double rms[SUM_COUNT], *const largest =
                                   &lbq_levels_of(&stepper->next, unknown)->trend->largest_rms;
        measure(stepper, unknown, weights, rms);
        const bool grows = rms[SIZE] > *largest * (1 + 0.2 * next->dt / next->age);
        *largest = fmax(*largest, rms[SIZE]);
        const double size = (grows ? headroom : 1) * *largest;
        double noise = lbq_round_off_in(stepper, &stepper->next, unknown);
        if (unknown > 0)
            lift += fabs(stepper->scalars[unknown - 1]->buoyancy) * rms[1];
        else
            noise += lbq_speed_gained(stepper, noise_gain * plan.tolerance * lift, next->dt);
        for (int order = 1; size > 0 && order <= estimate.order; order++)
            if (rms[order] > noise)
                estimate.differences[order] = fmax(estimate.differences[order], rms[order] / size);
        if (size > 0 && rms[1] > noise)
            estimate.change =
                fmax(estimate.change, fmax(rms[1], stretch * rms[EARLIER_CHANGE]) / size);
    }
    const int order = plan.order < estimate.order ? plan.order : estimate.order;
    const double lower = estimate.differences[order - 1];
    stepper->next.progress.roughness = lower > 0 ? fmin(estimate.differences[order] / lower, 1) : 0;
    return estimate;
}

double lbq_ripple_in(const lbq_stepper *stepper, const lbq_estimate *estimate) {
    const double first = estimate->differences[1], second = estimate->differences[2];
    if (first * first >= largest_ripple * second)
        return 0;
    const double passing = first * stepper->next.progress.dt * lbq_stepper_crossing_rate(stepper);
    return second > passing && second < 3 * stepper->space->element.degree * passing
               ? first * first / second
               : 0;
}

/* It waits for three periods, in which a mere decay would have ended. */
void lbq_warn_of_ripples(lbq_stepper *stepper, const lbq_estimate *estimate) {
    const double amplitude = lbq_ripple_in(stepper, estimate);
    double *const phase = &stepper->excesses.ripple_phase;
    *phase = amplitude > 2e-3 ? *phase + estimate->differences[1] / amplitude : 0;
    if (*phase > 6 * M_PI)
        lbq_warn(&stepper->warnings, LBQ_WARNING_TIME_ORDER,
                 "at t = %g the solution has ripples of %.2g%% of its size, which order %d in time "
                 "may keep up where the mesh does not resolve diffusion; take order 2, or let an "
                 "error choose the order",
                 stepper->next.progress.time, 100 * amplitude, stepper->order);
}
