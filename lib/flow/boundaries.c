/* The setters of a stepper's boundary conditions. */
#include "flow/stepper.h"

static lbq_status set_flow(lbq_stepper *stepper, const char *boundary, lbq_condition condition) {
    const lbq_mesh *const mesh = stepper->space->mesh;
    condition.data.components = condition.opening == LBQ_OPEN_PRESSURE ? 1 : mesh->dimension;
    LBQ_TRY(lbq_check_boundary_kind(mesh, boundary, condition.kind));
    stepper->momentum.equation.facet_loads.known = false;
    return lbq_conditions_state(&stepper->momentum.equation.conditions, boundary, condition);
}

lbq_status lbq_stepper_set_boundary_velocity(lbq_stepper *stepper, const char *boundary,
                                             lbq_function velocity, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    return set_flow(
        stepper, boundary,
        (lbq_condition){.kind = LBQ_BOUNDARY_FIXED,
                        .data = {.function = velocity, .user = user, .role = "boundary velocity"}});
}

lbq_status lbq_stepper_set_boundary_slip(lbq_stepper *stepper, const char *boundary) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    return set_flow(stepper, boundary, (lbq_condition){.kind = LBQ_BOUNDARY_SLIP});
}

lbq_status lbq_stepper_set_boundary_shear(lbq_stepper *stepper, const char *boundary,
                                          lbq_function traction, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    return set_flow(
        stepper, boundary,
        (lbq_condition){.kind = LBQ_BOUNDARY_SLIP,
                        .data = {.function = traction, .user = user, .role = "traction"},
                        .scale = 1});
}

lbq_status lbq_stepper_set_boundary_outflow(lbq_stepper *stepper, const char *boundary) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    return set_flow(stepper, boundary, (lbq_condition){.kind = LBQ_BOUNDARY_FREE});
}

lbq_status lbq_stepper_set_boundary_pressure(lbq_stepper *stepper, const char *boundary,
                                             lbq_function pressure, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    return set_flow(
        stepper, boundary,
        (lbq_condition){.kind = LBQ_BOUNDARY_FREE,
                        .opening = LBQ_OPEN_PRESSURE,
                        .data = {.function = pressure, .user = user, .role = "boundary pressure"}});
}

lbq_status lbq_stepper_set_boundary_traction(lbq_stepper *stepper, const char *boundary,
                                             lbq_function traction, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    return set_flow(
        stepper, boundary,
        (lbq_condition){.kind = LBQ_BOUNDARY_FREE,
                        .opening = LBQ_OPEN_TRACTION,
                        .data = {.function = traction, .user = user, .role = "traction"},
                        .scale = 1});
}

lbq_status lbq_stepper_set_boundary_inflow(lbq_stepper *stepper, int scalar, const char *boundary,
                                           lbq_function value, void *user) {
    LBQ_REQUIRE_SCALAR(stepper, scalar);
    LBQ_REQUIRE(boundary);
    lbq_scalar *const own = stepper->scalars[scalar];
    const lbq_condition condition = {.kind = LBQ_BOUNDARY_FREE,
                                     .data = {value, user, own->phrases.inflow, 1}};
    return lbq_conditions_state(&own->inflow, boundary, condition);
}

static lbq_status set_condition(lbq_equation *equation, const char *boundary,
                                lbq_condition condition) {
    equation->facet_loads.known = false;
    if (equation->solver)
        lbq_solver_notify(equation->solver, LBQ_CHANGED_ANYTHING);
    return lbq_conditions_state(&equation->conditions, boundary, condition);
}

lbq_status lbq_stepper_set_boundary_scalar(lbq_stepper *stepper, int scalar, const char *boundary,
                                           lbq_function value, void *user) {
    LBQ_REQUIRE_SCALAR(stepper, scalar);
    LBQ_REQUIRE(boundary);
    lbq_scalar *const own = stepper->scalars[scalar];
    const lbq_condition condition = {.kind = LBQ_BOUNDARY_FIXED,
                                     .data = {value, user, own->phrases.value, 1}};
    return set_condition(&own->equation, boundary, condition);
}

lbq_status lbq_stepper_set_boundary_scalar_flux(lbq_stepper *stepper, int scalar,
                                                const char *boundary, lbq_function flux,
                                                void *user) {
    LBQ_REQUIRE_SCALAR(stepper, scalar);
    LBQ_REQUIRE(boundary);
    lbq_scalar *const own = stepper->scalars[scalar];
    const lbq_condition condition = {
        .kind = LBQ_BOUNDARY_FREE, .data = {flux, user, own->phrases.flux, 1}, .scale = 1};
    return set_condition(&own->equation, boundary, condition);
}

lbq_status lbq_stepper_set_boundary_scalar_transfer(lbq_stepper *stepper, int scalar,
                                                    const char *boundary, double coefficient,
                                                    lbq_function ambient, void *user) {
    LBQ_REQUIRE_SCALAR(stepper, scalar);
    LBQ_REQUIRE(boundary);
    LBQ_TRY(lbq_check_not_negative(
        scalar == 0 ? "the heat transfer coefficient" : "the transfer coefficient", coefficient));
    lbq_scalar *const own = stepper->scalars[scalar];
    const lbq_condition condition = {.kind = LBQ_BOUNDARY_FREE,
                                     .data = {ambient, user, own->phrases.ambient, 1},
                                     .scale = coefficient,
                                     .transfer = coefficient};
    return set_condition(&own->equation, boundary, condition);
}

lbq_status lbq_stepper_set_boundary_temperature(lbq_stepper *stepper, const char *boundary,
                                                lbq_function temperature, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    return lbq_stepper_set_boundary_scalar(stepper, 0, boundary, temperature, user);
}

lbq_status lbq_stepper_set_boundary_heat_flux(lbq_stepper *stepper, const char *boundary,
                                              lbq_function flux, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    return lbq_stepper_set_boundary_scalar_flux(stepper, 0, boundary, flux, user);
}

lbq_status lbq_stepper_set_boundary_heat_transfer(lbq_stepper *stepper, const char *boundary,
                                                  double coefficient, lbq_function ambient,
                                                  void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    return lbq_stepper_set_boundary_scalar_transfer(stepper, 0, boundary, coefficient, ambient,
                                                    user);
}
