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
        .steady = number_or(find_entry(setup, "time", "steady"), 0),
        .given_levels = word_of(find_entry(setup, "time", "start")) == START_GIVEN ? 2 : 1,
    };
    return schedule->steady == 0 || find_quiet_time(problem, schedule->dt, schedule->end,
                                                    schedule->steady, &schedule->quiet_time);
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

bool choose_step(const time_schedule *schedule, const lbq_stepper *stepper, double *dt) {
    const double left = schedule->end - lbq_stepper_time(stepper);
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
