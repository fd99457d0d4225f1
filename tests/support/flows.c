#include "support/flows.h"

flow flow_on(lbq_mesh *mesh, const variant *kind) {
    lbq_space *const space = space_on(mesh, kind->degree);
    lbq_stepper *stepper;
    assert_ok(lbq_stepper_create(space, pressure_for(space), &stepper));
    assert_ok(lbq_stepper_set_model(keep_stepper(stepper), kind->model));
    return (flow){.d = lbq_mesh_dimension(mesh),
                  .space = space,
                  .stepper = stepper,
                  .u = lbq_stepper_field(stepper, LBQ_VELOCITY),
                  .p = lbq_stepper_field(stepper, LBQ_PRESSURE),
                  .T = lbq_stepper_field(stepper, LBQ_TEMPERATURE),
                  .w = lbq_stepper_field(stepper, LBQ_FILTERED_VELOCITY),
                  .a = lbq_stepper_field(stepper, LBQ_INDICATOR)};
}

flow small_flow(const variant *kind) {
    return flow_on(small_mesh(kind), kind);
}

double lopsided_heat(place p) {
    return 1 + tanh(5 * (p.x - 0.3 - 0.2 * p.y * p.y - 0.1 * p.z)) / 2;
}

flow buoyant_flow(lbq_mesh *mesh, const variant *kind) {
    const flow f = flow_on(mesh, kind);
    set_physics(f, 0.01, 0.01, 4);
    start_from(f, NULL, lopsided_heat);
    return f;
}

void set_physics(flow f, double nu, double kappa, double ri) {
    assert_ok(lbq_stepper_set_viscosity(f.stepper, nu));
    assert_ok(lbq_stepper_set_diffusivity(f.stepper, kappa));
    assert_ok(lbq_stepper_set_buoyancy(f.stepper, ri));
}

void start_from(flow f, vector_formula velocity, scalar_formula temperature) {
    assert_ok(lbq_stepper_start(f.stepper, 0, field_of(f.space, VECTOR(f.d, velocity)),
                                field_of(f.space, SCALAR(f.d, temperature))));
}

flow run(flow f, int steps, double dt) {
    for (int step = 0; step < steps; step++)
        assert_ok(lbq_stepper_step(f.stepper, dt));
    return f;
}

double heat_flux_through(flow f, const char *boundary) {
    double flux;
    assert_ok(lbq_stepper_boundary_heat_flux(f.stepper, boundary, &flux));
    return flux;
}

vector force_on(flow f, const char *boundary) {
    vector force = {{0}};
    assert_ok(lbq_stepper_boundary_force(f.stepper, boundary, f.d, force.at));
    return force;
}

double velocity_error(flow f, vector_formula exact) {
    return error_of(f.u, VECTOR(f.d, exact), lbq_stepper_time(f.stepper));
}

double scalar_error(flow f, const lbq_field *field, scalar_formula exact) {
    return error_of(field, SCALAR(f.d, exact), lbq_stepper_time(f.stepper));
}

double flow_rate_through(flow f, const char *boundary) {
    double rate;
    assert_ok(lbq_stepper_boundary_flow_rate(f.stepper, boundary, &rate));
    return rate;
}

double torque_on(flow f, const char *boundary) {
    double torque[3];
    assert_ok(lbq_stepper_boundary_torque(f.stepper, boundary, f.d == 2 ? 1 : 3, torque));
    return torque[f.d == 2 ? 0 : 2];
}
