/* Steps that are chosen by the error estimate, and taken again if they miss it. */
#include "fem/magnitude.h"
#include "flow/error_estimate.h"
#include "flow/scales.h"
#include "flow/step_size.h"

#include <math.h>

/* The difference that a step may have, over the error to aim at. With this the true errors of the
 * flows in docs/performance.md lie around that aim, at every order. */
static const double allowance = 0.3;

/* A step is taken again if its difference is this many times what it may be. */
static const double rejected_ratio = 8;

/* Of the error times the flow's own time: the first step, and the shortest. The latter passes a
 * jump in the data, which no step is short enough for. */
static const double first_share = 0.1, shortest_share = 1e-4;

static const double most_growth = 2, most_shrinking = 0.2;

/* The time in which the flow could change altogether, but no more than the run lasts. */
static double own_time(const lbq_stepper *stepper, double end) {
    const lbq_progress *const now = &stepper->state.progress;
    return fmin(lbq_crossing_time(stepper, now->largest_speed + lbq_buoyant_speed(stepper)),
                now->age + (end - now->time));
}

/* Of a step's difference to what it may be. A step that has all the levels that there are is one of
 * the first, so only its own error counts: one power of dt more. */
static double ratio_of(const lbq_stepper *stepper, const lbq_estimate *estimate, int order) {
    const bool starts =
        order == estimate->order && order < (stepper->order > 0 ? stepper->order : LBQ_LEVEL_COUNT);
    return pow(estimate->differences[order], starts ? 1 + 1.0 / order : 1) /
           (allowance * stepper->time_error);
}

/* One level tells nothing of the error. The first step has to be short beside the time in which the
 * speed that it finds crosses the domain. */
static double first_ratio(const lbq_stepper *stepper) {
    lbq_field velocity = stepper->views[LBQ_VELOCITY];
    velocity.values = stepper->next.velocity.at[0];
    const double time = lbq_crossing_time(stepper, lbq_largest_magnitude(&velocity));
    return stepper->next.progress.dt / (first_share * stepper->time_error * time);
}

/* By which a step of that order could be longer. */
static double gain_at(const lbq_stepper *stepper, const lbq_estimate *estimate, int order) {
    return pow(ratio_of(stepper, estimate, order) + 1e-30, -1.0 / order);
}

/* An order serves while each difference is well below the last, as in a Taylor series. Where a high
 * order is unstable, its noise makes them all alike, or stays as a ripple that keeps the steps
 * short. */
static int choose_order(const lbq_stepper *stepper, const lbq_estimate *estimate, int order) {
    const double *const differences = estimate->differences;
    if (stepper->order > 0)
        return stepper->order;
    if (lbq_ripple_in(stepper, estimate) > 0)
        return 2;
    if (order > 2 && differences[order] > 0.8 * differences[order - 1])
        return order - 1;
    return order < estimate->order && differences[order + 1] < 0.5 * differences[order] ? order + 1
                                                                                        : order;
}

/* A step follows only part of its gain, lest a kink in time, as from the limiter, make it swing.
 * Small gains are passed over, since the solvers do best on an unchanged step.
 *
 * Near a steady state the error allows steps at which the extrapolated wind keeps the flow
 * trembling just below it. A change that is all difference shows that, and shortens the step as far
 * as a CFL number of a half. */
static double propose_step(const lbq_stepper *stepper, const lbq_estimate *estimate, int order) {
    const double dt = stepper->next.progress.dt;
    double factor =
        fmin(pow(gain_at(stepper, estimate, order), 0.6), order > 3 ? 1.5 : most_growth);
    if (estimate->differences[order] > 0.7 * estimate->change) {
        const double cfl = dt * lbq_stepper_crossing_rate(stepper);
        factor = fmin(factor, cfl > 0.5 ? fmax(0.5 / cfl, 0.8) : 0.5 / fmax(cfl, 0.25));
    }
    return factor > 0.98 && factor < 1.03 ? dt : dt * fmax(factor, most_shrinking);
}

typedef struct {
    double ratio, dt; /* as of ratio_of; the step to try next, be it this one again or the next */
    int order;
} verdict;

static verdict judge(lbq_stepper *stepper, lbq_plan plan, double time) {
    const double dt = stepper->next.progress.dt;
    const double headroom = fmin(fmax(0.1 * time / stepper->next.progress.age, 1), 100);
    const lbq_estimate estimate = lbq_estimate_error(stepper, plan, headroom);
    if (estimate.order == 1) {
        const double ratio = first_ratio(stepper);
        return (verdict){ratio, ratio > rejected_ratio ? dt / ratio : most_growth * dt, 2};
    }
    const int taken = plan.order < estimate.order ? plan.order : estimate.order;
    const double ratio = ratio_of(stepper, &estimate, taken);
    const int order = choose_order(stepper, &estimate, taken);
    if (ratio > rejected_ratio)
        return (verdict){ratio, dt * fmax(gain_at(stepper, &estimate, taken), most_shrinking),
                         taken};
    if (stepper->order > 2)
        lbq_warn_of_ripples(stepper, &estimate);
    return (verdict){
        ratio, propose_step(stepper, &estimate, order > estimate.order ? taken : order), order};
}

static void warn_of_shortness(lbq_stepper *stepper, bool missed) {
    stepper->excesses.shortness = fmax(stepper->excesses.shortness + (missed ? 1 : -1), 0);
    if (stepper->excesses.shortness > 20)
        lbq_warn(&stepper->warnings, LBQ_WARNING_TIME_ERROR,
                 "at t = %g even steps of %.2g miss the error of %g: the data or the solution are "
                 "not smooth in time, or the solver's tolerance is too loose for that error",
                 stepper->next.progress.time, stepper->next.progress.dt, stepper->time_error);
}

static lbq_status choose_step(lbq_stepper *stepper, lbq_plan plan, double time, double *dt) {
    const lbq_progress *const now = &stepper->state.progress;
    const double wanted = now->proposed_dt > 0 ? now->proposed_dt
                          : now->dt > 0        ? now->dt
                                               : first_share * stepper->time_error * time;
    *dt = fmin(*dt, fmax(wanted, 4 * lbq_longest_sliver(stepper)));
    *dt /= fmax(*dt * lbq_stepper_wave_limit(stepper, plan.order).rate, 1);
    return lbq_agree(stepper->space->mesh, LBQ_OK);
}

lbq_status lbq_step_adaptively(lbq_stepper *stepper, double longest, double end) {
    const lbq_mesh *const mesh = stepper->space->mesh;
    const lbq_plan plan = lbq_plan_of(stepper);
    lbq_progress *const next = &stepper->next.progress;
    if (stepper->given_levels == LBQ_LEVEL_COUNT)
        LBQ_TRY(lbq_conclude(mesh, lbq_stepper_know_coefficients(stepper)));
    const double time = own_time(stepper, end);
    const double shortest =
        fmax(shortest_share * stepper->time_error * time, 4 * lbq_longest_sliver(stepper));
    double dt = longest;
    LBQ_TRY(lbq_conclude(mesh, choose_step(stepper, plan, time, &dt)));
    for (;;) {
        LBQ_TRY(lbq_conclude(mesh, lbq_open_step_towards(stepper, dt, end)));
        const lbq_status status = lbq_stepper_compute_level(stepper, plan);
        dt = fmin(dt, next->dt);
        if (status != LBQ_OK &&
            (dt <= shortest || (status != LBQ_ERROR_SOLVER && status != LBQ_ERROR_BLOW_UP)))
            return status;
        const verdict found = status == LBQ_OK ? judge(stepper, plan, time)
                                               : (verdict){INFINITY, most_shrinking * dt, 0};
        if (found.ratio <= rejected_ratio || dt <= shortest) {
            next->proposed_dt = fmax(found.dt, shortest);
            next->proposed_order = found.order;
            warn_of_shortness(stepper, found.ratio > rejected_ratio);
            lbq_stepper_accept(stepper);
            return LBQ_OK;
        }
        dt = fmax(fmin(found.dt, 0.9 * dt), shortest);
    }
}
