/* The setters of a stepper's boundary conditions. */
#include "flow/stepper.h"

static lbq_status set_flow(lbq_stepper *stepper, const char *boundary, lbq_boundary_kind kind,
                           lbq_function velocity, void *user) {
    const lbq_mesh *const mesh = stepper->space->mesh;
    const lbq_callback data = {velocity, user, "boundary velocity", mesh->dimension};
    LBQ_TRY(lbq_check_boundary_kind(mesh, boundary, kind));
    stepper->forces.known = false;
    return lbq_conditions_state(&stepper->momentum.conditions, boundary,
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

static lbq_status set_thermal(lbq_stepper *stepper, const char *boundary, lbq_condition condition) {
    stepper->heat_fluxes.known = false;
    if (stepper->heat.solver)
        lbq_solver_notify(stepper->heat.solver, LBQ_CHANGED_ANYTHING);
    return lbq_conditions_state(&stepper->heat.conditions, boundary, condition);
}

lbq_status lbq_stepper_set_boundary_temperature(lbq_stepper *stepper, const char *boundary,
                                                lbq_function temperature, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    const lbq_callback data = {temperature, user, "boundary temperature", 1};
    return set_thermal(stepper, boundary,
                       (lbq_condition){.kind = LBQ_BOUNDARY_FIXED, .data = data});
}

lbq_status lbq_stepper_set_boundary_heat_flux(lbq_stepper *stepper, const char *boundary,
                                              lbq_function flux, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    const lbq_callback data = {flux, user, "heat flux", 1};
    return set_thermal(stepper, boundary,
                       (lbq_condition){.kind = LBQ_BOUNDARY_FREE, .data = data, .scale = 1});
}

lbq_status lbq_stepper_set_boundary_heat_transfer(lbq_stepper *stepper, const char *boundary,
                                                  double coefficient, lbq_function ambient,
                                                  void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    LBQ_TRY(lbq_check_not_negative("the heat transfer coefficient", coefficient));
    const lbq_condition condition = {.kind = LBQ_BOUNDARY_FREE,
                                     .data = {ambient, user, "ambient temperature", 1},
                                     .scale = coefficient,
                                     .transfer = coefficient};
    return set_thermal(stepper, boundary, condition);
}
