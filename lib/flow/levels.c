/* The time levels of a stepper: starting, reading and setting them. */
#include "flow/stepper.h"

#include "fem/magnitude.h"

#include <math.h>

/* Far beyond any physical value, and small enough that squares do not overflow. */
static const double blow_up_limit = 1e100;

static lbq_status check_size(const lbq_stepper *stepper, const char *name, int32_t length,
                             const double *values) {
    for (int32_t k = 0; k < length; k++)
        if (!(fabs(values[k]) < blow_up_limit))
            return LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the run has blown up: the %s reaches %g at t = %g",
                            name, values[k], stepper->next.progress.time);
    return LBQ_OK;
}

lbq_status lbq_stepper_check_next(const lbq_stepper *stepper) {
    const lbq_state *const next = &stepper->next;
    LBQ_TRY(check_size(stepper, "velocity", next->velocity.length, next->velocity.at[0]));
    LBQ_TRY(check_size(stepper, "pressure", stepper->pressure_space->node_count, next->pressure));
    for (int k = 0; k < stepper->scalar_count; k++)
        LBQ_TRY(check_size(stepper, stepper->scalars[k]->name, stepper->space->node_count,
                           next->scalars[k].levels.at[0]));
    return LBQ_OK;
}

void lbq_stepper_show_pressure(lbq_stepper *stepper) {
    const lbq_plates *const plates = &stepper->momentum.plates;
    stepper->views[LBQ_PRESSURE].space = plates->cut ? plates->cut : stepper->pressure_space;
    stepper->views[LBQ_PRESSURE].values = plates->cut ? plates->shown : stepper->state.pressure;
    if (plates->cut)
        lbq_unfold_pressure(plates, &stepper->state, plates->shown);
}

lbq_status lbq_stepper_find_plates(lbq_stepper *stepper) {
    lbq_momentum *const momentum = &stepper->momentum;
    lbq_stepper_drop_solvers(stepper);
    LBQ_TRY(lbq_materials_resolve(&stepper->materials));
    LBQ_TRY(lbq_conditions_resolve(&momentum->equation.conditions, stepper->materials.fluid));
    LBQ_TRY(lbq_plates_resolve(&momentum->plates, &stepper->materials,
                               momentum->equation.conditions.kinds));
    lbq_stepper_show_pressure(stepper);
    return LBQ_OK;
}

void lbq_stepper_show_state(lbq_stepper *stepper) {
    for (int k = 0; k < LBQ_QUANTITY_COUNT; k++)
        stepper->views[k].values = stepper->state.arrays[k].values;
    lbq_stepper_show_pressure(stepper);
    for (int k = 0; k < stepper->scalar_count; k++) {
        stepper->scalars[k]->view.values = stepper->state.scalars[k].levels.at[0];
        stepper->scalars[k]->view.absent = k > 0 ? lbq_solid_cells(&stepper->materials) : NULL;
        stepper->scalars[k]->equation.facet_loads.known = false;
    }
    stepper->momentum.equation.facet_loads.known = stepper->coefficients_known = false;
}

void lbq_stepper_commit(lbq_stepper *stepper) {
    const lbq_state newest = stepper->next;
    stepper->next = stepper->state;
    stepper->state = newest;
    stepper->given_levels = LBQ_LEVEL_COUNT;
    lbq_stepper_show_state(stepper);
    for (int k = 0; k < stepper->scalar_count; k++)
        lbq_scalar_admit(stepper->scalars[k], &newest.scalars[k]);
    stepper->state.progress.largest_speed =
        fmax(newest.progress.largest_speed, lbq_largest_magnitude(&stepper->views[LBQ_VELOCITY]));
}

/* NULL leaves the values as they are. */
static lbq_status take_field(const lbq_stepper *stepper, const char *name, const lbq_field *field,
                             int components, double *values) {
    char phrase[LBQ_PHRASE_SIZE];
    if (!field)
        return LBQ_OK;
    lbq_format(phrase, sizeof phrase, "the %s", name);
    LBQ_TRY(lbq_field_check(field, phrase, stepper->space, components));
    lbq_vector_copy(lbq_field_length(field), field->values, values);
    return check_size(stepper, name, lbq_field_length(field), values);
}

static lbq_status take_velocity(const lbq_stepper *stepper, const lbq_field *field) {
    const lbq_state *const next = &stepper->next;
    LBQ_TRY(
        take_field(stepper, "velocity", field, stepper->ahead.components, next->velocity.at[0]));
    if (!next->progress.computed)
        lbq_vector_copy(next->velocity.length, next->velocity.at[0], next->filtered_velocity);
    return LBQ_OK;
}

static lbq_status take_scalar(const lbq_stepper *stepper, int scalar, const lbq_field *field) {
    const lbq_scalar_state *const next = &stepper->next.scalars[scalar];
    LBQ_TRY(lbq_agree(stepper->space->mesh, take_field(stepper, stepper->scalars[scalar]->name,
                                                       field, 1, next->levels.at[0])));
    if (stepper->next.progress.step == 0)
        lbq_scalar_admit_first(stepper->scalars[scalar], next, &stepper->state.scalars[scalar]);
    return LBQ_OK;
}

/* Further scalars keep their newest values. */
static lbq_status commit_given(lbq_stepper *stepper, const lbq_field *velocity,
                               const lbq_field *temperature) {
    stepper->next.progress.computed = false;
    LBQ_TRY(take_velocity(stepper, velocity));
    for (int k = 0; k < stepper->scalar_count; k++)
        LBQ_TRY(take_scalar(stepper, k, k == 0 ? temperature : &stepper->scalars[k]->view));
    lbq_stepper_commit(stepper);
    return LBQ_OK;
}

lbq_status lbq_stepper_start(lbq_stepper *stepper, double time, const lbq_field *velocity,
                             const lbq_field *temperature) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_finite("the time", time));
    lbq_vector_fill(stepper->next.length, 0, stepper->next.numbers);
    stepper->next.progress = (lbq_progress){.time = time};
    LBQ_TRY(lbq_conclude(stepper->space->mesh, commit_given(stepper, velocity, temperature)));
    stepper->warnings.count = 0;
    stepper->excesses = (lbq_excesses){0};
    return LBQ_OK;
}

lbq_status lbq_stepper_push_level(lbq_stepper *stepper, double dt, const lbq_field *velocity,
                                  const lbq_field *temperature) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_conclude(stepper->space->mesh, lbq_stepper_check_step(stepper, dt)));
    lbq_vector_fill(stepper->next.length, 0, stepper->next.numbers);
    lbq_state_advance(&stepper->state, dt, &stepper->next);
    return lbq_conclude(stepper->space->mesh, commit_given(stepper, velocity, temperature));
}

lbq_status lbq_stepper_overwrite_scalar(lbq_stepper *stepper, int scalar, const lbq_field *field) {
    LBQ_REQUIRE_SCALAR(stepper, scalar);
    LBQ_REQUIRE(field);
    const int given_levels = stepper->given_levels;
    lbq_state_copy(&stepper->state, &stepper->next);
    LBQ_TRY(lbq_conclude(stepper->space->mesh, take_scalar(stepper, scalar, field)));
    lbq_stepper_commit(stepper);
    stepper->given_levels = given_levels;
    return LBQ_OK;
}

lbq_status lbq_stepper_overwrite_field(lbq_stepper *stepper, lbq_quantity quantity,
                                       const lbq_field *field) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(field);
    if (quantity == LBQ_TEMPERATURE)
        return lbq_stepper_overwrite_scalar(stepper, 0, field);
    if (quantity != LBQ_VELOCITY)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "only the velocity and the temperature can be set, not quantity %d",
                        (int)quantity);
    lbq_state_copy(&stepper->state, &stepper->next);
    LBQ_TRY(lbq_conclude(stepper->space->mesh, take_velocity(stepper, field)));
    lbq_stepper_commit(stepper);
    return LBQ_OK;
}

double lbq_stepper_time(const lbq_stepper *stepper) {
    return stepper ? stepper->state.progress.time : 0;
}

int64_t lbq_stepper_step_count(const lbq_stepper *stepper) {
    return stepper ? stepper->state.progress.step : 0;
}

double lbq_stepper_step_size(const lbq_stepper *stepper) {
    return stepper ? stepper->state.progress.dt : 0;
}
