/* The first step at third order. Backward Euler would leave an error of second order, so it is
 * taken once whole and once in two halves, and Richardson's extrapolation cancels that error. */
#include "flow/stepper.h"

static lbq_status take_halves(lbq_stepper *stepper, lbq_plan plan, double dt) {
    plan.order = 1;
    lbq_state_advance(&stepper->state, dt / 2, &stepper->next);
    LBQ_TRY(lbq_stepper_compute_level(stepper, plan));
    lbq_stepper_commit(stepper);
    lbq_state_advance(&stepper->state, dt / 2, &stepper->next);
    return lbq_stepper_compute_level(stepper, plan);
}

/* A scalar that would pass its limits is not smooth in time, and takes the halves' values. */
static void extrapolate(const lbq_stepper *stepper, const lbq_state *whole) {
    for (int unknown = 0; unknown <= stepper->scalar_count; unknown++) {
        const lbq_levels *const levels = lbq_levels_of(whole, unknown);
        const double *const halves = lbq_levels_of(&stepper->next, unknown)->at[0];
        lbq_vector_combine(levels->length, 2, halves, -1, levels->at[0], levels->at[0], 1);
        if (unknown > 0 && lbq_stepper_limits(stepper, stepper->scalars[unknown - 1]) &&
            !lbq_scalar_keeps_limits(stepper->scalars[unknown - 1], &whole->scalars[unknown - 1]))
            lbq_vector_copy(levels->length, halves, levels->at[0]);
    }
}

static lbq_status compute(lbq_stepper *stepper, lbq_plan plan, lbq_state *start, lbq_state *whole) {
    LBQ_TRY(lbq_stepper_compute_level(stepper, plan));
    lbq_state_copy(&stepper->state, start);
    lbq_state_copy(&stepper->next, whole);
    const lbq_status status = take_halves(stepper, plan, whole->progress.dt);
    if (status == LBQ_OK)
        extrapolate(stepper, whole);
    lbq_state_copy(start, &stepper->next);
    lbq_stepper_commit(stepper);
    lbq_state_copy(whole, &stepper->next);
    return status;
}

lbq_status lbq_stepper_compute_first_level(lbq_stepper *stepper, lbq_plan plan) {
    lbq_state copies[2] = {0};
    lbq_status status = LBQ_OK;
    for (int k = 0; status == LBQ_OK && k < 2; k++)
        status = lbq_state_init(&copies[k], stepper->space, stepper->pressure_space,
                                stepper->scalar_count);
    status = lbq_conclude(stepper->space->mesh, status);
    if (status == LBQ_OK)
        status = compute(stepper, plan, &copies[0], &copies[1]);
    lbq_pool_release(&copies[0].pool);
    lbq_pool_release(&copies[1].pool);
    return status;
}
