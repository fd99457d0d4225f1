#include "schedule.h"

#include "../base/failure.h"
#include "data_times.h"

#include <float.h>
#include <math.h>

/* Well inside the bound of 1 + sqrt 2 under which variable-step BDF2 is zero-stable. */
static const double MOST_GROWTH = 1.2;

bool read_schedule(const flow_problem *problem, time_schedule *schedule) {
    const flow_case *const setup = problem->setup;
    *schedule = (time_schedule){
        .dt = number_or(find_entry(setup, "time", "dt"), 0),
        .end = number_or(find_entry(setup, "time", "end"), 0),
        .cfl = number_or(find_entry(setup, "time", "cfl"), 0),
        .dt_max = number_or(find_entry(setup, "time", "dt_max"), INFINITY),
        .adapts = number_or(find_entry(setup, "time", "error"), 0) > 0,
        .interval = number_or(find_entry(setup, "output", "fields_interval"), 0),
        .steady = number_or(find_entry(setup, "time", "steady"), 0),
        .given_levels = word_of(find_entry(setup, "time", "start")) == START_GIVEN ? 2 : 1,
    };
    /* A fluid at rest gives no sign of a pulse that is still to come. */
    if (schedule->adapts && !find_entry(setup, "time", "dt_max") && data_depend_on_time(setup))
        schedule->dt_max = schedule->end / 50;
    return schedule->steady == 0 ||
           find_quiet_time(problem, schedule->dt > 0 ? schedule->dt : 1e-9 * schedule->end,
                           schedule->end, schedule->steady, &schedule->quiet_time);
}

/* Times this close count as equal: a millionth of a step, and what summing the steps may lose. */
static double rounding(const lbq_stepper *stepper, double dt) {
    const double lost =
        DBL_EPSILON * (double)lbq_stepper_step_count(stepper) * lbq_stepper_time(stepper);
    return fmin(1e-6 * dt + lost, 0.1 * dt);
}

bool find_stage(const time_schedule *schedule, const lbq_stepper *stepper, run_stage *stage) {
    const double left = schedule->end - lbq_stepper_time(stepper);
    /* Twice what choose_step allows, so that its last step is sure to count as such. */
    const double slack = 2 * rounding(stepper, lbq_stepper_step_size(stepper));
    *stage = left > slack ? UNDER_WAY : left < -slack ? PAST_END : AT_END;
    if (*stage == UNDER_WAY && schedule->steady > 0 &&
        lbq_stepper_time(stepper) > schedule->quiet_time) {
        double distance;
        TRY_LBQ(lbq_stepper_distance_from_steady(stepper, &distance), NULL);
        *stage = distance < schedule->steady ? STEADY : UNDER_WAY;
    }
    return true;
}

double next_landing(const time_schedule *schedule, const lbq_stepper *stepper) {
    const double interval = schedule->interval;
    if (interval == 0 || (!schedule->adapts && schedule->cfl == 0))
        return schedule->end;
    const double multiple = interval * (floor(lbq_stepper_time(stepper) / interval + 1e-6) + 1);
    return multiple < schedule->end - 1e-6 * interval ? multiple : schedule->end;
}

static bool step_for_cfl(const time_schedule *schedule, const lbq_stepper *stepper, double *dt) {
    const double latest = lbq_stepper_step_size(stepper);
    double cfl, longest;
    *dt = fmin(latest > 0 ? MOST_GROWTH * latest : schedule->dt, schedule->dt_max);
    TRY_LBQ(lbq_stepper_cfl(stepper, *dt, &cfl), NULL);
    if (latest > 0 && cfl > schedule->cfl)
        *dt *= schedule->cfl / cfl;
    TRY_LBQ(lbq_stepper_longest_step(stepper, &longest), NULL);
    *dt = fmin(*dt, longest);
    return *dt > 1e-12 * lbq_stepper_time(stepper) ||
           FAIL(NULL, "the CFL number asks for a step of only %g: the flow has blown up", *dt);
}

static bool bound_step(const time_schedule *schedule, const lbq_stepper *stepper, double *dt) {
    double cfl = 0;
    *dt = fmin(schedule->end, schedule->dt_max);
    if (lbq_stepper_step_count(stepper) == 0 && schedule->dt > 0)
        *dt = fmin(*dt, schedule->dt);
    if (schedule->cfl > 0)
        TRY_LBQ(lbq_stepper_cfl(stepper, *dt, &cfl), NULL);
    *dt *= cfl > schedule->cfl ? schedule->cfl / cfl : 1;
    return true;
}

bool choose_step(const time_schedule *schedule, const lbq_stepper *stepper, double *dt) {
    if (schedule->adapts)
        return bound_step(schedule, stepper, dt);
    const double left = next_landing(schedule, stepper) - lbq_stepper_time(stepper);
    *dt = schedule->dt;
    TRY(schedule->cfl == 0 || step_for_cfl(schedule, stepper, dt));
    const double slack = rounding(stepper, *dt), steps = round(left / *dt);
    if (schedule->cfl == 0 && steps >= 1 && fabs(left - steps * *dt) <= slack)
        return true;
    if (left <= *dt + slack)
        *dt = left;
    else if (left < 2 * *dt) /* two halves, in place of a step and a sliver */
        *dt = left / 2;
    return true;
}
