/* The life of a stepper, and its step. */
#include "flow/stepper.h"

#include <math.h>

/* Far beyond any physical value, and small enough that squares do not overflow. */
static const double blow_up_limit = 1e100;

static lbq_status init_equations(lbq_stepper *stepper) {
    const int dimension = stepper->space->mesh->dimension;
    stepper->momentum = (lbq_equation){.diffusion = 1, .source = {NULL, NULL, "force", dimension}};
    stepper->heat = (lbq_equation){.diffusion = 1, .source = {NULL, NULL, "heat source", 1}};
    const lbq_condition no_slip = {.kind = LBQ_BOUNDARY_FIXED, .data.components = dimension};
    const lbq_condition insulated = {.kind = LBQ_BOUNDARY_FREE, .data.components = 1};
    LBQ_TRY(lbq_conditions_init(&stepper->momentum.conditions, &stepper->pool, stepper->space,
                                no_slip));
    return lbq_conditions_init(&stepper->heat.conditions, &stepper->pool, stepper->space,
                               insulated);
}

static lbq_status init_levels(lbq_stepper *stepper) {
    lbq_space *const space = stepper->space, *const pressure = stepper->pressure_space;
    const int dimension = space->mesh->dimension;
    LBQ_TRY(lbq_state_init(&stepper->state, &stepper->pool, space, pressure));
    LBQ_TRY(lbq_state_init(&stepper->next, &stepper->pool, space, pressure));
    for (int k = 0; k < LBQ_QUANTITY_COUNT; k++)
        stepper->fields[k] =
            lbq_field_view(k == LBQ_PRESSURE ? pressure : space, lbq_state_components(k, dimension),
                           stepper->state.arrays[k]);
    stepper->ahead = lbq_field_view(space, dimension, NULL);
    LBQ_TAKE(&stepper->pool, stepper->ahead.values, lbq_field_length(&stepper->ahead));
    LBQ_TAKE(&stepper->pool, stepper->forces.of_facet,
             (int64_t)space->mesh->facet_count * dimension);
    LBQ_TAKE(&stepper->pool, stepper->heat_fluxes.of_facet, space->mesh->facet_count);
    return LBQ_OK;
}

lbq_status lbq_stepper_create(lbq_space *space, lbq_space *pressure, lbq_stepper **stepper) {
    LBQ_REQUIRE(stepper);
    *stepper = NULL;
    LBQ_REQUIRE(space);
    LBQ_REQUIRE(pressure);
    LBQ_TRY(lbq_space_check_pair(space, pressure));
    lbq_stepper *created;
    LBQ_NEW_ON(space->mesh, created);
    created->space = lbq_space_retain(space);
    created->pressure_space = lbq_space_retain(pressure);
    created->wind =
        (lbq_wind){.model = LBQ_MODEL_ADAPTIVE, .radius = LBQ_DEFAULT_RADIUS, .indicator_ratio = 1};
    created->up[space->mesh->dimension - 1] = 1;
    created->tolerance = 1e-7;
    lbq_status status = init_equations(created);
    if (status == LBQ_OK)
        status = init_levels(created);
    status = lbq_conclude(space->mesh, status);
    if (status == LBQ_OK)
        *stepper = created;
    else
        lbq_stepper_destroy(created);
    return status;
}

static void release_equation(lbq_equation *equation) {
    lbq_equation_clear(equation);
    lbq_pool_release(&equation->conditions.pool);
    lbq_field_destroy(equation->source_field);
}

void lbq_stepper_destroy(lbq_stepper *stepper) {
    if (!stepper)
        return;
    lbq_wind_clear(&stepper->wind);
    release_equation(&stepper->momentum);
    release_equation(&stepper->heat);
    lbq_pool_release(&stepper->gmres[0].pool);
    lbq_pool_release(&stepper->gmres[1].pool);
    lbq_space_destroy(stepper->pressure_space);
    lbq_space_destroy(stepper->space);
    lbq_pool_release(&stepper->pool);
}

lbq_solver_setup lbq_stepper_solver_setup(lbq_stepper *stepper, lbq_phase phase) {
    static const char *const names[] = {[LBQ_PHASE_INDICATOR] = "helmholtz",
                                        [LBQ_PHASE_FILTER] = "filter",
                                        [LBQ_PHASE_HEAT] = "heat",
                                        [LBQ_PHASE_MOMENTUM] = "momentum"};
    return (lbq_solver_setup){.name = names[phase],
                              .method = stepper->method,
                              .threads = lbq_space_threads(stepper->space, stepper->threads),
                              .predicts = phase != LBQ_PHASE_INDICATOR || stepper->wind.order == 0,
                              .gmres = &stepper->gmres[phase != LBQ_PHASE_HEAT],
                              .effort = &stepper->efforts[phase]};
}

/* Builds whatever the settings have outdated. */
static lbq_status prepare(lbq_stepper *stepper) {
    if (stepper->limiting == LBQ_LIMITING_ON && stepper->heat_convection == LBQ_HEAT_SKEW)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "the limiter needs the conservative form of heat convection, not skew");
    LBQ_TRY(lbq_conditions_resolve(&stepper->momentum.conditions));
    LBQ_TRY(lbq_conditions_resolve(&stepper->heat.conditions));
    if (!lbq_equation_is_current(&stepper->momentum)) {
        const lbq_solver_setup setup = lbq_stepper_solver_setup(stepper, LBQ_PHASE_MOMENTUM);
        lbq_wind_clear(&stepper->wind);
        LBQ_TRY(lbq_equation_build(&stepper->momentum, stepper->pressure_space, &setup));
    }
    if (!lbq_equation_is_current(&stepper->heat)) {
        const lbq_solver_setup setup = lbq_stepper_solver_setup(stepper, LBQ_PHASE_HEAT);
        LBQ_TRY(lbq_equation_build(&stepper->heat, NULL, &setup));
    }
    return LBQ_OK;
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

lbq_status lbq_stepper_check_size(const lbq_stepper *stepper, lbq_quantity quantity,
                                  const char *name) {
    const double *const values = stepper->next.arrays[quantity];
    for (int32_t k = 0; k < lbq_field_length(&stepper->fields[quantity]); k++)
        if (!(fabs(values[k]) < blow_up_limit))
            return LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the run has blown up: the %s reaches %g at t = %g",
                            name, values[k], stepper->next.progress.time);
    return LBQ_OK;
}

static lbq_status step(lbq_stepper *stepper, double dt) {
    const bool heat_first = stepper->heat_velocity == LBQ_HEAT_VELOCITY_EXTRAPOLATED;
    LBQ_TRY(lbq_stepper_open_level(stepper, dt));
    LBQ_TRY(prepare(stepper));
    stepper->weights = lbq_weights_of(stepper->state.progress.dt, dt);
    lbq_stepper_combine_levels(stepper, LBQ_VELOCITY, stepper->weights.ahead,
                               stepper->ahead.values);

    LBQ_TRY(run_phase(stepper, LBQ_PHASE_INDICATOR));
    LBQ_TRY(run_phase(stepper, LBQ_PHASE_FILTER));
    LBQ_TRY(run_phase(stepper, heat_first ? LBQ_PHASE_HEAT : LBQ_PHASE_MOMENTUM));
    LBQ_TRY(run_phase(stepper, heat_first ? LBQ_PHASE_MOMENTUM : LBQ_PHASE_HEAT));

    LBQ_TRY(lbq_stepper_check_size(stepper, LBQ_VELOCITY, "velocity"));
    LBQ_TRY(lbq_stepper_check_size(stepper, LBQ_PRESSURE, "pressure"));
    LBQ_TRY(lbq_stepper_check_size(stepper, LBQ_TEMPERATURE, "temperature"));
    LBQ_TRY(lbq_agree(stepper->space->mesh, LBQ_OK));
    stepper->next.progress.computed = true;
    lbq_stepper_commit(stepper);
    return LBQ_OK;
}

typedef struct {
    lbq_stepper *stepper;
    double dt;
    lbq_status status;
} step_call;

static void lead_step(void *context) {
    step_call *const call = context;
    call->status = step(call->stepper, call->dt);
}

lbq_status lbq_stepper_step(lbq_stepper *stepper, double dt) {
    LBQ_REQUIRE(stepper);
    const double start = lbq_clock();
    step_call call = {stepper, dt, LBQ_OK};
    lbq_team_keep(lbq_space_threads(stepper->space, stepper->threads), lead_step, &call);
    stepper->seconds[LBQ_PHASE_ALL] += lbq_clock() - start;
    return lbq_conclude(stepper->space->mesh, call.status);
}
