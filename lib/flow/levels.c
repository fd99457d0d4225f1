/* The time levels of a stepper: starting, reading and setting them. */
#include "flow/stepper.h"

#include "fem/magnitude.h"

#include <math.h>

/* Far beyond any physical value, and small enough that squares do not overflow. */
static const double blow_up_limit = 1e100;

lbq_status lbq_stepper_check_size(const lbq_stepper *stepper, lbq_quantity quantity,
                                  const char *name) {
    const double *const values = stepper->next.arrays[quantity];
    for (int32_t k = 0; k < lbq_field_length(&stepper->fields[quantity]); k++)
        if (!(fabs(values[k]) < blow_up_limit))
            return LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the run has blown up: the %s reaches %g at t = %g",
                            name, values[k], stepper->next.progress.time);
    return LBQ_OK;
}

void lbq_stepper_commit(lbq_stepper *stepper) {
    const lbq_state newest = stepper->next;
    stepper->next = stepper->state;
    stepper->state = newest;
    for (int k = 0; k < LBQ_QUANTITY_COUNT; k++)
        stepper->fields[k].values = newest.arrays[k];
    stepper->given_levels = 2;
    stepper->forces.known = stepper->heat_fluxes.known = false;

    lbq_progress *const progress = &stepper->state.progress;
    lbq_admit_level(stepper);
    progress->largest_speed =
        fmax(progress->largest_speed, lbq_largest_magnitude(&stepper->fields[LBQ_VELOCITY]));
}

static int earlier(lbq_quantity quantity) {
    return quantity == LBQ_VELOCITY ? LBQ_EARLIER_VELOCITY : LBQ_EARLIER_TEMPERATURE;
}

void lbq_stepper_combine_levels(const lbq_stepper *stepper, lbq_quantity quantity,
                                const double weights[2], double *result) {
    lbq_vector_combine(lbq_field_length(&stepper->fields[quantity]), weights[0],
                       stepper->state.arrays[quantity], weights[1],
                       stepper->state.arrays[earlier(quantity)], result, stepper->momentum.threads);
}

static void keep_as_earlier(lbq_stepper *stepper, lbq_quantity quantity) {
    lbq_vector_copy(lbq_field_length(&stepper->fields[quantity]), stepper->state.arrays[quantity],
                    stepper->next.arrays[earlier(quantity)]);
}

lbq_status lbq_stepper_open_level(lbq_stepper *stepper, double dt) {
    LBQ_TRY(lbq_stepper_check_step(stepper, dt));
    stepper->next.progress = lbq_progress_after(stepper->state.progress, dt);
    for (int32_t part = 0; part < stepper->space->parts.count; part++)
        stepper->next.bounds[part] = stepper->state.bounds[part];
    keep_as_earlier(stepper, LBQ_VELOCITY);
    keep_as_earlier(stepper, LBQ_TEMPERATURE);
    return LBQ_OK;
}

static lbq_status take_field(lbq_stepper *stepper, lbq_quantity quantity, const lbq_field *field) {
    if (!field)
        return LBQ_OK;
    LBQ_TRY(lbq_field_check(field, quantity == LBQ_TEMPERATURE ? "the temperature" : "the velocity",
                            stepper->space, stepper->fields[quantity].components));
    lbq_vector_copy(lbq_field_length(field), field->values, stepper->next.arrays[quantity]);
    return lbq_stepper_check_size(stepper, quantity,
                                  quantity == LBQ_TEMPERATURE ? "temperature" : "velocity");
}

static lbq_status commit_given(lbq_stepper *stepper, const lbq_field *velocity,
                               const lbq_field *temperature) {
    LBQ_TRY(take_field(stepper, LBQ_VELOCITY, velocity));
    LBQ_TRY(take_field(stepper, LBQ_FILTERED_VELOCITY, velocity));
    LBQ_TRY(lbq_agree(stepper->space->mesh, take_field(stepper, LBQ_TEMPERATURE, temperature)));
    stepper->next.progress.computed = false;
    lbq_stepper_commit(stepper);
    return LBQ_OK;
}

lbq_status lbq_stepper_start(lbq_stepper *stepper, double time, const lbq_field *velocity,
                             const lbq_field *temperature) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_finite("the time", time));
    lbq_vector_fill(stepper->next.length, 0, stepper->next.arrays[0]);
    stepper->next.progress = (lbq_progress){.time = time};
    LBQ_TRY(lbq_conclude(stepper->space->mesh, commit_given(stepper, velocity, temperature)));
    stepper->warnings.count = 0;
    stepper->wave_growth = 0;
    return LBQ_OK;
}

lbq_status lbq_stepper_push_level(lbq_stepper *stepper, double dt, const lbq_field *velocity,
                                  const lbq_field *temperature) {
    LBQ_REQUIRE_IDLE(stepper);
    lbq_vector_fill(stepper->next.length, 0, stepper->next.arrays[0]);
    LBQ_TRY(lbq_conclude(stepper->space->mesh, lbq_stepper_open_level(stepper, dt)));
    return lbq_conclude(stepper->space->mesh, commit_given(stepper, velocity, temperature));
}

lbq_status lbq_stepper_overwrite_field(lbq_stepper *stepper, lbq_quantity quantity,
                                       const lbq_field *field) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(field);
    if (quantity != LBQ_VELOCITY && quantity != LBQ_TEMPERATURE)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "only the velocity and the temperature can be set, not quantity %d",
                        (int)quantity);
    lbq_state_copy(&stepper->state, &stepper->next);
    LBQ_TRY(lbq_conclude(stepper->space->mesh, take_field(stepper, quantity, field)));
    if (quantity == LBQ_VELOCITY && !stepper->next.progress.computed)
        LBQ_TRY(take_field(stepper, LBQ_FILTERED_VELOCITY, field));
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

const lbq_field *lbq_stepper_field(const lbq_stepper *stepper, lbq_quantity quantity) {
    const int index = (int)quantity;
    return stepper && index >= 0 && index < LBQ_QUANTITY_COUNT ? &stepper->fields[index] : NULL;
}
