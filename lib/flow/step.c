/* One step: extrapolate, regularise, advance each scalar, advance momentum, commit. */
#include "flow/coriolis.h"
#include "flow/inlets.h"
#include "flow/prescribed.h"
#include "flow/stepper.h"

/* The wind that carried a scalar lacked the velocity's difference of the scheme's order. Buoyancy
 * makes up for this share of it by the scalar's own, so that internal waves do not grow. */
static const double buoyancy_leads[LBQ_LEVEL_COUNT] = {0, 2.0 / 3, 0, 0.25};

static lbq_solver_setup setup_for(lbq_stepper *stepper, const char *name, lbq_phase phase) {
    return (lbq_solver_setup){.name = name,
                              .method = stepper->method,
                              .threads = stepper->team_size,
                              .predicts = phase != LBQ_PHASE_ALL,
                              .gmres = &stepper->gmres[phase != LBQ_PHASE_HEAT],
                              .effort = &stepper->efforts[phase]};
}

/* Builds whatever the settings have outdated. */
static lbq_status prepare(lbq_stepper *stepper, const lbq_step *step) {
    const lbq_solver_setup of_momentum = setup_for(stepper, "momentum", LBQ_PHASE_MOMENTUM);
    const lbq_solver_setup of_scalars = setup_for(stepper, "heat", LBQ_PHASE_HEAT);
    bool current;
    if (stepper->limiter_mode == LBQ_LIMITER_ON && step->skew)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "the limiter needs the conservative form of heat convection, not skew");
    LBQ_TRY(lbq_materials_resolve(&stepper->materials));
    LBQ_TRY(lbq_momentum_is_current(&stepper->momentum, &current));
    if (!current) {
        lbq_regularisation_clear(&stepper->regularisation);
        stepper->given_levels = LBQ_LEVEL_COUNT; /* a wall may be new */
        const lbq_status status = lbq_momentum_build(&stepper->momentum, &of_momentum);
        lbq_stepper_show_pressure(stepper);
        LBQ_TRY(status);
    }
    for (int k = 0; k < stepper->scalar_count; k++) {
        LBQ_TRY(lbq_scalar_prepare(stepper->scalars[k], &of_scalars));
        LBQ_TRY(lbq_look_outside(stepper->scalars[k], &stepper->momentum.equation.conditions,
                                 stepper->state.scalars[k].surroundings, step->time));
    }
    return lbq_regularisation_prepare(&stepper->regularisation, step,
                                      setup_for(stepper, "helmholtz", LBQ_PHASE_INDICATOR),
                                      setup_for(stepper, "filter", LBQ_PHASE_FILTER));
}

static lbq_status evaluate_coefficients(lbq_stepper *stepper, double time) {
    const lbq_arguments arguments = {time, stepper->scalar_count, stepper->arguments};
    stepper->coefficients_known = false;
    for (int k = 0; k < stepper->scalar_count; k++) {
        lbq_scalar *const scalar = stepper->scalars[k];
        LBQ_TRY(lbq_coefficient_evaluate(&scalar->equation.diffusion, lbq_scalar_space(scalar),
                                         &arguments));
    }
    return lbq_coefficient_evaluate(&stepper->momentum.equation.diffusion, stepper->materials.fluid,
                                    &arguments);
}

lbq_status lbq_stepper_know_coefficients(lbq_stepper *stepper) {
    if (stepper->busy || stepper->coefficients_known)
        return LBQ_OK;
    LBQ_TRY(lbq_materials_resolve(&stepper->materials));
    for (int k = 0; k < stepper->scalar_count; k++)
        stepper->arguments[k] = stepper->state.scalars[k].levels.at[0];
    stepper->busy = true;
    const lbq_status status = evaluate_coefficients(stepper, stepper->state.progress.time);
    stepper->busy = false;
    stepper->coefficients_known = status == LBQ_OK;
    return status;
}

/* An incompressible fluid answers its inlets at once. So the flow starts from the projection that
 * fits them an instant after the start, and the second step builds on that. */
static lbq_status project_given(lbq_stepper *stepper, const lbq_step *step) {
    const lbq_levels *const next = &stepper->next.velocity;
    const lbq_progress *const progress = &stepper->state.progress;
    double *const ahead = stepper->ahead.values;
    if (progress->dt == 0)
        LBQ_TRY(lbq_open_inlets(&stepper->momentum.equation, progress->time + 1e-6 * step->dt,
                                stepper->momentum.slowness, next->at[0], ahead));
    LBQ_TRY(lbq_project(&stepper->regularisation, step,
                        setup_for(stepper, "projection", LBQ_PHASE_ALL), ahead));
    if (progress->dt == 0)
        lbq_vector_copy(next->length, ahead, next->at[1]);
    return LBQ_OK;
}

static lbq_status extrapolate(lbq_stepper *stepper, const lbq_step *step) {
    const lbq_state *const state = &stepper->state;
    bool any_law = stepper->momentum.equation.diffusion.law;
    for (int k = 0; k < stepper->scalar_count; k++)
        any_law |= stepper->scalars[k]->equation.diffusion.law != NULL;
    for (int k = 0; any_law && k < stepper->scalar_count; k++) {
        lbq_combine_levels(&state->scalars[k].levels, step->weights.ahead,
                           stepper->scalars[k]->ahead, step->threads);
        stepper->arguments[k] = stepper->scalars[k]->ahead;
    }
    LBQ_TRY(evaluate_coefficients(stepper, step->time));
    lbq_combine_levels(&state->velocity, step->weights.ahead, stepper->ahead.values, step->threads);
    if (stepper->given_levels > LBQ_LEVEL_COUNT - step->weights.order && !step->skew)
        return project_given(stepper, step);
    lbq_differential_filter_clear(&stepper->regularisation.projection);
    return LBQ_OK;
}

/* Books the time since `start`, and says where a solve has failed. */
static lbq_status end_phase(lbq_stepper *stepper, lbq_phase phase, const char *name, double start,
                            lbq_status status) {
    stepper->seconds[phase] += lbq_clock() - start;
    if (status == LBQ_ERROR_SOLVER || status == LBQ_ERROR_BLOW_UP)
        lbq_set_message("in the %s at t = %g, %s", name, stepper->next.progress.time,
                        lbq_error_message());
    return status;
}

static lbq_status regularise(lbq_stepper *stepper, const lbq_step *step) {
    lbq_regularisation *const regularisation = &stepper->regularisation;
    double start = lbq_clock();
    LBQ_TRY(end_phase(stepper, LBQ_PHASE_INDICATOR, "indicator", start,
                      lbq_find_indicator(regularisation, step, &stepper->ahead, &stepper->next)));
    stepper->momentum.equation.eddy_viscosity =
        lbq_dissipates(regularisation, step) ? stepper->next.eddy_viscosity.values : NULL;
    start = lbq_clock();
    return end_phase(
        stepper, LBQ_PHASE_FILTER, "filter", start,
        lbq_filter_velocity(regularisation, &stepper->ahead, stepper->next.filtered_velocity));
}

bool lbq_stepper_limits(const lbq_stepper *stepper, const lbq_scalar *scalar) {
    const bool skew = stepper->heat_convection == LBQ_HEAT_CONVECTION_SKEW;
    if (stepper->limiter_mode != LBQ_LIMITER_AUTO)
        return stepper->limiter_mode == LBQ_LIMITER_ON;
    return lbq_follows_mesh(&stepper->regularisation, skew) ||
           (!skew && (isfinite(scalar->stated.low) || isfinite(scalar->stated.high)));
}

/* Without a filter one wind may convect everything. Momentum is then assembled first, and the
 * scalars take their convection from it. */
static bool momentum_leads(const lbq_stepper *stepper) {
    return stepper->regularisation.model == LBQ_MODEL_NONE &&
           stepper->heat_velocity == LBQ_HEAT_VELOCITY_EXTRAPOLATED;
}

static void assemble_leader(lbq_stepper *stepper, const lbq_step *step) {
    const double start = lbq_clock();
    lbq_equation_assemble(&stepper->momentum.equation, step,
                          lbq_wind_of(&stepper->regularisation, step, stepper->ahead.values));
    stepper->seconds[LBQ_PHASE_MOMENTUM] += lbq_clock() - start;
}

static lbq_wind wind_of(lbq_stepper *stepper, const lbq_step *step, const double *velocity) {
    lbq_wind wind = lbq_wind_of(&stepper->regularisation, step, velocity);
    wind.leader = momentum_leads(stepper) ? &stepper->momentum.equation : NULL;
    return wind;
}

static lbq_status advance_scalars(lbq_stepper *stepper, const lbq_step *step,
                                  const double *velocity) {
    for (int k = 0; k < stepper->scalar_count; k++) {
        lbq_scalar *const scalar = stepper->scalars[k];
        const lbq_scalar_state *const state = &stepper->state.scalars[k];
        const lbq_scalar_state *const next = &stepper->next.scalars[k];
        if (lbq_scalar_stays_zero(scalar, state)) {
            lbq_vector_fill(next->levels.length, 0, next->levels.at[0]);
            lbq_vector_fill(next->levels.length, 0, next->levels.reaction);
            continue;
        }
        const double start = lbq_clock();
        const lbq_wind wind = wind_of(stepper, step, velocity);
        LBQ_TRY(end_phase(stepper, LBQ_PHASE_HEAT, scalar->phrases.equation, start,
                          lbq_scalar_advance(scalar, step, wind,
                                             lbq_stepper_limits(stepper, scalar), state, next)));
    }
    return LBQ_OK;
}

static void add_up_buoyancy(lbq_stepper *stepper, const lbq_step *step, bool after_scalars) {
    const double lead = buoyancy_leads[step->weights.order - 1];
    lbq_buoyancy_reset(&stepper->momentum.buoyancy);
    for (int k = 0; k < stepper->scalar_count; k++) {
        const lbq_scalar *const scalar = stepper->scalars[k];
        const lbq_levels *const next = &stepper->next.scalars[k].levels;
        if (scalar->buoyancy == 0)
            continue;
        lbq_combine_levels(&stepper->state.scalars[k].levels, step->weights.ahead, scalar->ahead,
                           step->threads);
        if (after_scalars && !step->skew)
            lbq_vector_combine(next->length, 1 + lead, next->at[0], -lead, scalar->ahead,
                               scalar->ahead, step->threads);
        lbq_buoyancy_add(&stepper->momentum.buoyancy,
                         (lbq_lift){scalar->ahead, scalar->buoyancy, scalar->reference});
    }
}

/* Leaves `pressure` NULL if the surroundings have no weight. */
static lbq_status weigh_surroundings(lbq_stepper *stepper, const double **pressure) {
    lbq_momentum *const momentum = &stepper->momentum;
    const lbq_conditions *const conditions = &momentum->equation.conditions;
    bool open = false, stated = false;
    for (int k = 0; k < conditions->count; k++)
        open |= conditions->stated[k].kind == LBQ_BOUNDARY_FREE;
    stepper->leans = false;
    if (!open || !momentum->buoyancy.acts)
        return LBQ_OK;
    LBQ_TRY(lbq_surroundings_reset(&momentum->surroundings, conditions, &momentum->gravity));
    for (int k = 0; k < stepper->scalar_count; k++) {
        const lbq_scalar *const scalar = stepper->scalars[k];
        stated |= scalar->buoyancy != 0 && scalar->states_outside;
        lbq_surroundings_add(
            &momentum->surroundings,
            (lbq_lift){stepper->state.scalars[k].surroundings, scalar->buoyancy, scalar->reference},
            scalar->outside);
    }
    if (momentum->gravity.ups) {
        stepper->leans = lbq_surroundings_lean(&momentum->surroundings, &momentum->gravity);
    } else {
        lbq_weigh_surroundings(&momentum->surroundings,
                               lbq_on_any_rank(stepper->space->mesh, stated));
        *pressure = momentum->surroundings.pressure;
    }
    return LBQ_OK;
}

static lbq_status advance_momentum(lbq_stepper *stepper, const lbq_step *step, bool after_scalars) {
    lbq_regularisation *const regularisation = &stepper->regularisation;
    const double start = lbq_clock(), *const ahead = stepper->ahead.values;
    const bool filtered = regularisation->filter_share > 0;
    lbq_momentum_data data = {
        .wind = wind_of(stepper, step, filtered ? stepper->next.filtered_velocity : ahead),
        .reconstruction = lbq_reconstruction_of(regularisation, step),
        .dissipation = lbq_dissipates(regularisation, step) ? &regularisation->dissipation : NULL,
        .ahead = ahead};
    add_up_buoyancy(stepper, step, after_scalars);
    LBQ_TRY(weigh_surroundings(stepper, &data.hydrostatic));
    return end_phase(
        stepper, LBQ_PHASE_MOMENTUM, "momentum equation", start,
        lbq_momentum_advance(&stepper->momentum, step, data, &stepper->state, &stepper->next));
}

static lbq_weights weights_for(const lbq_stepper *stepper, int order) {
    const lbq_weights plain = lbq_weights_between(&stepper->state, &stepper->next, order);
    const lbq_weights lower =
        lbq_weights_between(&stepper->state, &stepper->next, plain.order > 1 ? plain.order - 1 : 1);
    return lbq_temper_weights(plain, &lower, stepper->state.progress.roughness);
}

static lbq_status take_step(lbq_stepper *stepper, lbq_plan plan) {
    lbq_progress *const progress = &stepper->next.progress;
    const bool scalars_first = stepper->heat_velocity == LBQ_HEAT_VELOCITY_EXTRAPOLATED;
    const lbq_step step = {.time = progress->time,
                           .dt = progress->dt,
                           .weights = weights_for(stepper, plan.order),
                           .tolerance = plan.tolerance,
                           .threads = stepper->team_size,
                           .skew = stepper->heat_convection == LBQ_HEAT_CONVECTION_SKEW};
    LBQ_TRY(prepare(stepper, &step));
    LBQ_TRY(extrapolate(stepper, &step));
    LBQ_TRY(regularise(stepper, &step));
    if (momentum_leads(stepper))
        assemble_leader(stepper, &step);
    if (scalars_first)
        LBQ_TRY(advance_scalars(stepper, &step, stepper->ahead.values));
    LBQ_TRY(advance_momentum(stepper, &step, scalars_first));
    if (!scalars_first)
        LBQ_TRY(advance_scalars(stepper, &step, stepper->next.velocity.at[0]));

    LBQ_TRY(lbq_stepper_check_next(stepper));
    stepper->imbalance = lbq_geostrophic_imbalance(
        &stepper->momentum.equation, &step, lbq_reconstruction_of(&stepper->regularisation, &step),
        stepper->momentum.rotation, stepper->next.velocity.at[0]);
    progress->computed = true;
    return LBQ_OK;
}

typedef struct {
    lbq_stepper *stepper;
    lbq_plan plan;
    lbq_status status;
} step_call;

static void lead_step(void *context) {
    step_call *const call = context;
    call->status = take_step(call->stepper, call->plan);
}

/* OpenMP's setting may have changed since the last step. */
static void choose_team(lbq_stepper *stepper) {
    const int size = lbq_space_threads(stepper->space, stepper->threads);
    if (size != stepper->team_size)
        lbq_stepper_drop_solvers(stepper);
    stepper->team_size = size;
}

lbq_status lbq_stepper_compute_level(lbq_stepper *stepper, lbq_plan plan) {
    const double start = lbq_clock();
    step_call call = {stepper, plan, LBQ_OK};
    choose_team(stepper);
    stepper->busy = true;
    lbq_team_keep(stepper->team_size, lead_step, &call);
    stepper->busy = false;
    stepper->seconds[LBQ_PHASE_ALL] += lbq_clock() - start;
    return lbq_conclude(stepper->space->mesh, call.status);
}
