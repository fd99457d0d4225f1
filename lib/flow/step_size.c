#include "flow/step_size.h"

#include "flow/scales.h"

#include <float.h>
#include <math.h>

/* A step divides by dt whatever error the last solves have left, so a sliver has a senseless
 * pressure and senseless loads. Its dt is below this share of the step before it. */
static const double sliver_share = 1e-6;

/* Times that differ by no more than this cannot be told apart. */
static double rounding_of(double time) {
    return 8 * DBL_EPSILON * fabs(time);
}

/* A step towards a steady state changes no more than one of the flow's own time does. */
double lbq_longest_sliver(const lbq_stepper *stepper) {
    const lbq_progress *const now = &stepper->state.progress;
    return fmax(rounding_of(now->time),
                sliver_share * fmin(now->dt, lbq_crossing_time(stepper, now->largest_speed)));
}

lbq_status lbq_stepper_check_step(const lbq_stepper *stepper, double dt) {
    const double time = stepper->state.progress.time;
    LBQ_TRY(lbq_check_positive("the step dt", dt));
    if (dt <= rounding_of(time))
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "a step of %g cannot be taken at t = %g: it is lost in the rounding of the "
                        "time; lbq_stepper_step_towards ends at a given time",
                        dt, time);
    if (!isfinite(time + dt) || !isfinite(4 / dt))
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "a step of %g cannot be taken at t = %g: it overflows",
                        dt, time);
    return LBQ_OK;
}

static lbq_status open_step(lbq_stepper *stepper, double dt) {
    LBQ_TRY(lbq_stepper_check_step(stepper, dt));
    lbq_state_advance(&stepper->state, dt, &stepper->next);
    if (dt >= lbq_longest_sliver(stepper))
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                    "a step of %g cannot follow one of %g: its pressure would be noise; shrink "
                    "steps gradually, or end at a given time with lbq_stepper_step_towards",
                    dt, stepper->state.progress.dt);
}

static lbq_status take_given_step(lbq_stepper *stepper) {
    const lbq_plan plan = lbq_plan_of(stepper);
    LBQ_TRY(plan.order > 2 && stepper->state.progress.dt == 0
                ? lbq_stepper_compute_first_level(stepper, plan)
                : lbq_stepper_compute_level(stepper, plan));
    lbq_stepper_doubt_step(stepper, plan);
    lbq_stepper_accept(stepper);
    return LBQ_OK;
}

lbq_status lbq_stepper_step(lbq_stepper *stepper, double dt) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_conclude(stepper->space->mesh, open_step(stepper, dt)));
    return take_given_step(stepper);
}

static void set_time(lbq_progress *progress, double time) {
    if (progress->time != time)
        progress->time_rounding = 0;
    progress->time = time;
}

/* Equal steps stay equal if they fit. Else the last two are halves, not a step and a sliver. */
lbq_status lbq_open_step_towards(lbq_stepper *stepper, double dt, double end) {
    const double left = end - stepper->state.progress.time, rounding = rounding_of(end);
    const double slack = rounding + sliver_share * dt;
    if (left > dt + slack)
        return open_step(stepper, left < 2 * dt - slack ? left / 2 : dt);
    LBQ_TRY(open_step(stepper, fabs(left - dt) <= rounding ? dt : left));
    set_time(&stepper->next.progress, end);
    return LBQ_OK;
}

lbq_status lbq_stepper_step_towards(lbq_stepper *stepper, double dt, double end) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_positive("the step dt", dt));
    LBQ_TRY(lbq_check_finite("the end", end));
    lbq_progress *const now = &stepper->state.progress;
    if (end <= now->time)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the end %.17g is not after the present time %.17g",
                        end, now->time);
    if (end - now->time <= lbq_longest_sliver(stepper)) {
        set_time(now, end);
        return LBQ_OK;
    }
    if (stepper->time_error > 0)
        return lbq_step_adaptively(stepper, dt, end);
    LBQ_TRY(lbq_conclude(stepper->space->mesh, lbq_open_step_towards(stepper, dt, end)));
    return take_given_step(stepper);
}
