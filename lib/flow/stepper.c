/* The life of a stepper. */
#include "flow/stepper.h"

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
    LBQ_TAKE(&stepper->pool, stepper->spans, space->parts.count);
    LBQ_TAKE(&stepper->pool, stepper->supplies, space->parts.count);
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
    created->wind = (lbq_wind){.model = LBQ_MODEL_ADAPTIVE,
                               .radius = LBQ_DEFAULT_RADIUS,
                               .indicator_ratio = 1,
                               .scaling = LBQ_SCALING_AUTO};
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
    lbq_field_destroy(stepper->wind.indicator_field);
    release_equation(&stepper->momentum);
    release_equation(&stepper->heat);
    lbq_pool_release(&stepper->gmres[0].pool);
    lbq_pool_release(&stepper->gmres[1].pool);
    lbq_space_destroy(stepper->pressure_space);
    lbq_space_destroy(stepper->space);
    lbq_pool_release(&stepper->pool);
}
