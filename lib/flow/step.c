/* One step, from the newest level to the next. */
#include "flow/stepper.h"

lbq_solver_setup lbq_stepper_solver_setup(lbq_stepper *stepper, lbq_phase phase) {
    static const char *const names[] = {[LBQ_PHASE_INDICATOR] = "helmholtz",
                                        [LBQ_PHASE_FILTER] = "filter",
                                        [LBQ_PHASE_HEAT] = "heat",
                                        [LBQ_PHASE_MOMENTUM] = "momentum"};
    return (lbq_solver_setup){.name = names[phase],
                              .method = stepper->method,
                              .threads = stepper->team_size,
                              .predicts = phase != LBQ_PHASE_INDICATOR || stepper->wind.order == 0,
                              .gmres = &stepper->gmres[phase != LBQ_PHASE_HEAT],
                              .effort = &stepper->efforts[phase]};
}

void lbq_stepper_drop_solvers(lbq_stepper *stepper) {
    lbq_wind_clear(&stepper->wind);
    lbq_equation_clear(&stepper->momentum);
    lbq_equation_clear(&stepper->heat);
}

/* Builds whatever the settings have outdated. */
static lbq_status prepare(lbq_stepper *stepper) {
    if (stepper->limiter_mode == LBQ_LIMITER_ON &&
        stepper->heat_convection == LBQ_HEAT_CONVECTION_SKEW)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "the limiter needs the conservative form of heat convection, not skew");
    LBQ_TRY(lbq_conditions_resolve(&stepper->momentum.conditions));
    LBQ_TRY(lbq_conditions_resolve(&stepper->heat.conditions));
    if (!lbq_equation_is_current(&stepper->momentum)) {
        const lbq_solver_setup setup = lbq_stepper_solver_setup(stepper, LBQ_PHASE_MOMENTUM);
        lbq_wind_clear(&stepper->wind);
        stepper->given_levels = 2; /* a wall may be new */
        LBQ_TRY(lbq_equation_build(&stepper->momentum, stepper->pressure_space, &setup));
    }
    if (!lbq_equation_is_current(&stepper->heat)) {
        const lbq_solver_setup setup = lbq_stepper_solver_setup(stepper, LBQ_PHASE_HEAT);
        LBQ_TRY(lbq_equation_build(&stepper->heat, NULL, &setup));
    }
    return lbq_prepare_wind(stepper);
}

static lbq_status run_phase(lbq_stepper *stepper, lbq_phase phase) {
    static const struct {
        lbq_status (*stage)(lbq_stepper *);
        const char *name;
    } phases[] = {[LBQ_PHASE_INDICATOR] = {lbq_find_indicator, "indicator"},
                  [LBQ_PHASE_FILTER] = {lbq_filter_velocity, "filter"},
                  [LBQ_PHASE_HEAT] = {lbq_advance_heat, "heat equation"},
                  [LBQ_PHASE_MOMENTUM] = {lbq_advance_momentum, "momentum equation"}};
    const double start = lbq_clock();
    const lbq_status status = phases[phase].stage(stepper);
    stepper->seconds[phase] += lbq_clock() - start;
    if (status == LBQ_ERROR_SOLVER || status == LBQ_ERROR_BLOW_UP)
        lbq_set_message("in the %s at t = %g, %s", phases[phase].name, stepper->next.progress.time,
                        lbq_error_message());
    return status;
}

/* A false wave needs some steps to grow, so a passing excess over the limit is forgiven. */
static void warn_of_waves(lbq_stepper *stepper, lbq_wave_limit limit) {
    const lbq_progress *const progress = &stepper->state.progress;
    stepper->wave_growth = fmax(stepper->wave_growth + progress->dt * limit.rate - 1, 0);
    if (stepper->wave_growth > 1)
        lbq_warn(
            &stepper->warnings, LBQ_WARNING_STRATIFICATION,
            "at t = %g the step of %g is too long for the stratification: with the buoyancy "
            "frequency N = %.3g, N dt = %.3g, and false waves may grow; a step of %.2g would do",
            progress->time, progress->dt, limit.frequency, limit.frequency * progress->dt,
            0.8 / limit.rate);
}

static lbq_status step(lbq_stepper *stepper) {
    const bool heat_first = stepper->heat_velocity == LBQ_HEAT_VELOCITY_EXTRAPOLATED;
    LBQ_TRY(prepare(stepper));
    stepper->weights = lbq_weights_of(stepper->state.progress.dt, stepper->next.progress.dt);
    lbq_stepper_combine_levels(stepper, LBQ_VELOCITY, stepper->weights.ahead,
                               stepper->ahead.values);
    LBQ_TRY(lbq_project_ahead(stepper));

    LBQ_TRY(run_phase(stepper, LBQ_PHASE_INDICATOR));
    LBQ_TRY(run_phase(stepper, LBQ_PHASE_FILTER));
    LBQ_TRY(run_phase(stepper, heat_first ? LBQ_PHASE_HEAT : LBQ_PHASE_MOMENTUM));
    LBQ_TRY(run_phase(stepper, heat_first ? LBQ_PHASE_MOMENTUM : LBQ_PHASE_HEAT));

    LBQ_TRY(lbq_stepper_check_size(stepper, LBQ_VELOCITY, "velocity"));
    LBQ_TRY(lbq_stepper_check_size(stepper, LBQ_PRESSURE, "pressure"));
    LBQ_TRY(lbq_stepper_check_size(stepper, LBQ_TEMPERATURE, "temperature"));
    const lbq_wave_limit limit = lbq_stepper_wave_limit(stepper);
    const int given_levels = stepper->given_levels;
    LBQ_TRY(lbq_agree(stepper->space->mesh, LBQ_OK));
    stepper->next.progress.computed = true;
    lbq_stepper_commit(stepper);
    stepper->given_levels = given_levels - (given_levels > 0);
    warn_of_waves(stepper, limit);
    return LBQ_OK;
}

typedef struct {
    lbq_stepper *stepper;
    lbq_status status;
} step_call;

static void lead_step(void *context) {
    step_call *const call = context;
    call->status = step(call->stepper);
}

/* OpenMP's setting may have changed since the last step, and reads differently inside a team. */
static void choose_team(lbq_stepper *stepper) {
    const int size = lbq_space_threads(stepper->space, stepper->threads);
    if (size != stepper->team_size)
        lbq_stepper_drop_solvers(stepper);
    stepper->team_size = size;
}

lbq_status lbq_stepper_compute_level(lbq_stepper *stepper) {
    const double start = lbq_clock();
    step_call call = {stepper, LBQ_OK};
    choose_team(stepper);
    stepper->busy = true;
    lbq_team_keep(stepper->team_size, lead_step, &call);
    stepper->busy = false;
    stepper->seconds[LBQ_PHASE_ALL] += lbq_clock() - start;
    return lbq_conclude(stepper->space->mesh, call.status);
}
