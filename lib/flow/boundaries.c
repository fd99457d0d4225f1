/* The setters of a stepper's boundary conditions. */
#include "flow/stepper.h"

static lbq_status set_flow(lbq_stepper *stepper, const char *boundary, lbq_boundary_kind kind,
                           lbq_function velocity, void *user) {
    const lbq_mesh *const mesh = stepper->space->mesh;
    const lbq_callback data = {velocity, user, "boundary velocity", mesh->dimension};
    LBQ_TRY(lbq_check_boundary_kind(mesh, boundary, kind));
    stepper->momentum.equation.facet_loads.known = false;
    return lbq_conditions_state(&stepper->momentum.equation.conditions, boundary,
                                (lbq_condition){.kind = kind, .data = data});
}

lbq_status lbq_stepper_set_boundary_velocity(lbq_stepper *stepper, const char *boundary,
                                             lbq_function velocity, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    return set_flow(stepper, boundary, LBQ_BOUNDARY_FIXED, velocity, user);
}

lbq_status lbq_stepper_set_boundary_slip(lbq_stepper *stepper, const char *boundary) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    return set_flow(stepper, boundary, LBQ_BOUNDARY_SLIP, NULL, NULL);
}

lbq_status lbq_stepper_set_boundary_outflow(lbq_stepper *stepper, const char *boundary) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    return set_flow(stepper, boundary, LBQ_BOUNDARY_FREE, NULL, NULL);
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
