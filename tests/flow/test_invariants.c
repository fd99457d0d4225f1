/* What the discrete equations keep, on irregular meshes. */
#include "support/flows.h"

static double square(const lbq_field *field, lbq_norm norm) {
    return pow(norm_of(field, norm), 2);
}

/* The terms of BDF2's energy identity for the levels z0, z1, z2, each times dt. */
typedef struct {
    double before, after, lost;
} budget;

static budget budget_of(const lbq_field *z0, const lbq_field *z1, const lbq_field *z2, double dt,
                        double diffusion) {
    const lbq_field *const ahead = combination(2, z1, -1, z0);
    return (budget){
        .before = (square(z1, LBQ_NORM_L2) + square(ahead, LBQ_NORM_L2)) / 4,
        .after = (square(z2, LBQ_NORM_L2) + square(combination(2, z2, -1, z1), LBQ_NORM_L2)) / 4,
        .lost = square(combination(1, z2, -1, ahead), LBQ_NORM_L2) / 4 +
                dt * diffusion * square(z2, LBQ_NORM_GRADIENT)};
}

static void assert_energy_identity(flow f, double dt, double ri) {
    const lbq_field *const u0 = copy_of(f.u), *const T0 = copy_of(f.T);
    const lbq_field *const u1 = copy_of(run(f, 1, dt).u), *const T1 = copy_of(f.T);
    const budget kinetic = budget_of(u0, u1, run(f, 1, dt).u, dt, 0.01);
    const budget thermal = budget_of(T0, T1, f.T, dt, 0.01);
    const double work =
        dt * ri * inner_product(combination(2, T1, -1, T0), component_of(f.u, f.d - 1));
    assert_relative(kinetic.after + kinetic.lost, kinetic.before + work, 1e-8);
    assert_relative(thermal.after + thermal.lost, thermal.before, 1e-8);
}

static void the_energy_identity_holds_for_every_step_size(void **state) {
    const flow f = buoyant_flow(small_mesh(*state), *state);
    const lbq_field *const u = copy_of(run(f, 2, 0.2).u), *const T = copy_of(f.T);
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-10));
    assert_ok(lbq_stepper_set_limiter(f.stepper, LBQ_LIMITER_OFF));
    assert_ok(lbq_stepper_set_dissipation(f.stepper, LBQ_DISSIPATION_OFF));
    for (int k = 0; k < 14; k++) {
        const bool skew = k % 2; /* the default's buoyancy works on a wind that users cannot see */
        assert_ok(lbq_stepper_set_heat_convection(
            f.stepper, skew ? LBQ_HEAT_CONVECTION_SKEW : LBQ_HEAT_CONVECTION_CONSERVATIVE));
        assert_ok(lbq_stepper_set_buoyancy(f.stepper, skew ? 4 : 0));
        assert_ok(lbq_stepper_start(f.stepper, 0, u, T));
        assert_energy_identity(f, pow(10, floor(k / 2.0) - 3), skew ? 4 : 0);
    }
}

static void an_insulated_box_keeps_its_heat(void **state) {
    const flow f = buoyant_flow(small_mesh(*state), *state);
    const double heat = integral_of(f.T, 0);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "xmin"));
    for (int step = 0; step < 8; step++)
        assert_relative(integral_of(run(f, 1, step % 2 ? 0.1 : 0.2).T, 0), heat, 1e-12);
    assert_at_least(peak_of(f.u), 0.1);
}

static void the_zero_of_temperature_does_not_matter(void **state) {
    const flow celsius = buoyant_flow(small_mesh(*state), *state);
    const flow kelvin = buoyant_flow(small_mesh(*state), *state);
    const lbq_field *const shift = field_of(kelvin.space, CONSTANT(293));
    assert_ok(lbq_stepper_start(kelvin.stepper, 0, NULL, combination(1, kelvin.T, 1, shift)));
    assert_ok(lbq_stepper_set_boundary_temperature(celsius.stepper, "xmax", CONSTANT(1.5)));
    assert_ok(lbq_stepper_set_boundary_temperature(kelvin.stepper, "xmax", CONSTANT(294.5)));
    assert_at_most(deviation(run(kelvin, 8, 0.1).u, run(celsius, 8, 0.1).u), 1e-5);
    assert_at_most(deviation(combination(1, kelvin.T, -1, shift), celsius.T), 1e-5);
}

static void both_velocities_are_solenoidal_and_the_pressure_has_mean_zero(void **state) {
    const flow f = run(buoyant_flow(small_mesh(*state), *state), 3, 0.1);
    assert_at_most(weak_divergence(f.u), 1e-7);
    assert_at_most(weak_divergence(f.w), 1e-7);
    assert_near(integral_of(f.p, 0), 0, 1e-13 * peak_of(f.p));
}

static void reuse_equals_direct(void **state) {
    const flow reused = buoyant_flow(small_mesh(*state), *state);
    const flow direct = buoyant_flow(small_mesh(*state), *state);
    assert_ok(lbq_stepper_set_method(direct.stepper, LBQ_METHOD_DIRECT));
    run(reused, 6, 0.1);
    run(direct, 6, 0.1);
    assert_same_flow(reused, direct, 1e-5);
    assert_at_most(deviation(reused.p, direct.p), 1e-5);
}

static double upward_pressure(place p) {
    return 9.81 * 300 * (height(p) - 0.5);
}

static flow warm_fluid(lbq_mesh *mesh, const variant *kind) {
    const flow f = flow_on(mesh, kind);
    set_physics(f, 1e-3, 1e-3, 9.81);
    assert_ok(lbq_stepper_start(f.stepper, 0, NULL, field_of(f.space, CONSTANT(300))));
    return f;
}

static void assert_stays_at_rest(flow f) {
    assert_at_most(peak_of(run(f, 5, 0.1).u), 1e-10);
    assert_at_most(deviation(f.T, field_of(f.space, CONSTANT(300))), 1e-13);
}

static void a_uniformly_warm_fluid_stays_at_rest(void **state) {
    const flow f = warm_fluid(small_mesh(*state), *state);
    assert_stays_at_rest(f);
    assert_at_most(scalar_error(f, f.p, upward_pressure), 1e-9);
}

static void it_does_so_between_curved_walls(void **state) {
    const int d = ((const variant *)*state)->dimension;
    const flow f = warm_fluid(ball_mesh(d, 1), *state);
    assert_stays_at_rest(f);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "wall"));
    assert_stays_at_rest(f);
}

/* The units of length and of speed in the run under way. */
static double length, speed;

static vector in_units(place p) {
    return XYZ(length * p.x, length * p.y, length * p.z);
}

/* A warm stream that enters along a slip wall and a cooled one. */
static flow run_in_units(const variant *kind, double new_length, double new_speed, bool open) {
    const lbq_field *const heat = buoyant_flow(small_mesh(kind), kind).T;
    length = new_length;
    speed = new_speed;
    const flow f = flow_on(mapped_mesh(small_mesh(kind), in_units), kind);
    set_physics(f, 0.01 * length * speed, 0.01 * length * speed, 4 * speed * speed / length);
    assert_ok(lbq_stepper_start(f.stepper, 0, NULL, combination(0, f.T, 1, heat)));
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "ymin"));
    assert_ok(lbq_stepper_set_boundary_heat_transfer(f.stepper, "ymax", speed, NULL, NULL));
    if (open) {
        assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", UNIFORM(f.d, speed, 0, 0)));
        assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
    }
    return run(f, 4, 0.05 * length / speed);
}

static void the_units_do_not_matter(void **state) {
    const double units[2][2] = {{1e-6, 1e-5}, {1e5, 30}};
    for (int open = 0; open < 2; open++) {
        const flow plain = run_in_units(*state, 1, 1, open);
        for (int k = 0; k < 2; k++) {
            const flow f = run_in_units(*state, units[k][0], units[k][1], open);
            assert_at_most(deviation(f.u, combination(speed, plain.u, 0, plain.u)), 1e-5);
            assert_at_most(deviation(f.p, combination(speed * speed, plain.p, 0, plain.p)), 1e-5);
            assert_at_most(deviation(f.T, plain.T), 1e-5);
        }
    }
}

static flow rise_in_length(const variant *kind, double new_length) {
    const lbq_field *const heat = buoyant_flow(small_mesh(kind), kind).T;
    length = new_length;
    const flow f = flow_on(mapped_mesh(small_mesh(kind), in_units), kind);
    set_physics(f, 0.01 * length, 0.01 * length, 4 / length);
    assert_ok(lbq_stepper_start(f.stepper, 0, NULL, combination(0, f.T, 1, heat)));
    return run(f, 4, 0.05 * length);
}

/* Between no-slip walls the iterations run in single precision, whose range the outer two leave. */
static void lengths_beyond_single_precision_do_not_matter(void **state) {
    const double lengths[] = {1e-18, 1e-9, 1e9, 1e18};
    const flow plain = rise_in_length(*state, 1);
    for (int k = 0; k < COUNT_OF(lengths); k++)
        assert_at_most(deviation(rise_in_length(*state, lengths[k]).u, plain.u), 1e-5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_MODEL(the_energy_identity_holds_for_every_step_size),
        EACH_MODEL(an_insulated_box_keeps_its_heat),
        EACH_MODEL(the_zero_of_temperature_does_not_matter),
        EACH_MODEL(both_velocities_are_solenoidal_and_the_pressure_has_mean_zero),
        EACH_MODEL(reuse_equals_direct),
        EACH_MODEL(a_uniformly_warm_fluid_stays_at_rest),
        EACH_ELEMENT(it_does_so_between_curved_walls, ADAPTIVE),
        EACH_DIMENSION(the_units_do_not_matter, ADAPTIVE),
        VARIANT(the_units_do_not_matter, 2, 3, ALPHA),
        EACH_DIMENSION(lengths_beyond_single_precision_do_not_matter, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
