/* Inlets and open boundaries. */
#include "support/flows.h"

static const double nu = 0.01;

static vector poiseuille(place p) {
    return XYZ(4 * p.y * (1 - p.y), 0, 0);
}

static double poiseuille_pressure(place p) {
    return 8 * nu * (1 - p.x);
}

static double warm(place p) {
    (void)p;
    return 300;
}

/* From xmin to xmax. In 3D the two further walls slip. */
static flow channel(lbq_mesh *mesh, const variant *kind, vector_formula inflow) {
    const flow f = flow_on(mesh, kind);
    set_physics(f, nu, nu, 0);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", VECTOR(f.d, inflow)));
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
    for (int side = 4; side < 2 * f.d; side++)
        assert_ok(lbq_stepper_set_boundary_slip(f.stepper, side_names[side]));
    start_from(f, inflow, warm);
    return f;
}

static void poiseuille_flow_is_exact_under_both_heat_forms(void **state) {
    for (int form = LBQ_HEAT_CONVECTION_CONSERVATIVE; form <= LBQ_HEAT_CONVECTION_SKEW; form++) {
        const flow f = channel(small_mesh(*state), *state, poiseuille);
        assert_ok(lbq_stepper_set_heat_convection(f.stepper, (lbq_heat_convection)form));
        assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", CONSTANT(300)));
        assert_at_most(velocity_error(run(f, 20, 0.05), poiseuille), 1e-9);
        assert_at_most(scalar_error(f, f.T, warm), 1e-7);
        assert_at_most(scalar_error(f, f.p, poiseuille_pressure), 1e-9); /* with no mean taken */
    }
}

/* Each wall takes the shear 4 nu, and the inlet the pressure 8 nu. */
static void the_forces_on_a_channel_are_exact(void **state) {
    const flow f = run(channel(small_mesh(*state), *state, poiseuille), 4, 0.05);
    assert_near(force_on(f, "ymin").at[0], 4 * nu, 1e-9);
    assert_near(force_on(f, "ymin").at[1], -4 * nu, 1e-9);
    assert_near(force_on(f, "ymax").at[1], 4 * nu, 1e-9);
    assert_near(force_on(f, "xmin").at[0], -8 * nu, 1e-9);
    assert_near(force_on(f, "xmax").at[0], 0, 0);
    assert_near(force_on(f, "all").at[0], 0, 1e-9);
}

/* The multiplier takes up alpha^2 lap u, which is constant if the radius is. */
static void leray_alpha_leaves_that_flow_as_it_is(void **state) {
    const flow f = channel(small_mesh(*state), *state, poiseuille);
    assert_ok(lbq_stepper_set_radius(f.stepper, 0.1));
    assert_at_most(velocity_error(run(f, 4, 0.05), poiseuille), 1e-5);
}

static void the_adaptive_filter_changes_it_less_as_its_radius_falls(void **state) {
    double errors[2];
    for (int k = 0; k < 2; k++) {
        const flow f = channel(small_mesh(*state), *state, poiseuille);
        assert_ok(lbq_stepper_set_radius(f.stepper, 0.06 / (1 + k)));
        errors[k] = velocity_error(run(f, 4, 0.05), poiseuille);
        assert_at_most(scalar_error(f, f.T, warm), 1e-9);
    }
    assert_at_most(errors[0], 1e-3);
    assert_at_most(errors[1], errors[0] / 4);
}

static vector stream(place p) {
    (void)p;
    return XYZ(1, 0, 0);
}

static flow slippery_channel(lbq_mesh *mesh, const variant *kind) {
    const flow f = channel(mesh, kind, stream);
    set_physics(f, 1e-3, 1e-3, 0);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "ymin"));
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "ymax"));
    return f;
}

static double carried_ramp(place p) {
    return 300 + p.x - p.t;
}

static void a_uniform_stream_starts_at_once_and_carries_heat_out(void **state) {
    const flow f = slippery_channel(small_mesh(*state), *state);
    start_from(f, NULL, warm);
    assert_at_most(velocity_error(run(f, 1, 1e3), stream), 1e-6);
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", SCALAR(f.d, carried_ramp)));
    assert_ok(lbq_stepper_set_boundary_heat_flux(f.stepper, "xmax", CONSTANT(1e-3)));
    start_from(f, stream, carried_ramp);
    assert_at_most(scalar_error(run(f, 4, 0.1), f.T, carried_ramp), 1e-7);
    assert_at_most(velocity_error(f, stream), 1e-9);
    assert_near(heat_flux_through(f, "xmin"), -1e-3, 1e-7);
}

static double hot_spot(place p) {
    return exp(-(pow(p.x - 0.5, 2) + pow(p.y - 0.5, 2)) / 0.04);
}

/* It swirls at three times the stream's speed, so fluid flows back as it leaves. */
static vector vortex(place p) {
    return XYZ(1 - 35 * (p.y - 0.5) * hot_spot(p), 35 * (p.x - 0.5) * hot_spot(p), 0);
}

static void a_vortex_leaves_with_bounded_energy(void **state) {
    const int d = ((const variant *)*state)->dimension;
    const flow f = slippery_channel(irregular_mesh(d, d == 2 ? 12 : 4, 1), *state);
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", NULL, NULL));
    start_from(f, vortex, hot_spot);
    const double speed = norm_of(f.u, LBQ_NORM_L2), heat = norm_of(f.T, LBQ_NORM_L2);
    const double swirl = velocity_error(f, stream);
    for (int step = 0; step < 80; step++) {
        assert_at_most(norm_of(run(f, 1, 0.02).u, LBQ_NORM_L2), 1.05 * speed);
        assert_at_most(norm_of(f.T, LBQ_NORM_L2), 1.05 * heat);
    }
    assert_at_most(velocity_error(f, stream), 0.2 * swirl);
}

static void with_grad_div_it_leaves_no_noise_even_at_large_steps(void **state) {
    const flow f = slippery_channel(small_mesh(*state), *state);
    assert_ok(lbq_stepper_set_grad_div(f.stepper, 0.3));
    start_from(f, vortex, NULL);
    assert_at_most(velocity_error(run(f, 30, 0.2), stream), 1e-3);
}

static double layered(place p) {
    return 300 + p.y * (1 + p.z);
}

static double layered_with_a_spot(place p) {
    return layered(p) + p.x * hot_spot(p);
}

/* Where diffusion is weak, dT/dn = 0 keeps the inlet's temperature as it is. */
static void an_insulated_inlet_lets_in_what_it_has(void **state) {
    const flow f = slippery_channel(small_mesh(*state), *state);
    assert_ok(lbq_stepper_set_diffusivity(f.stepper, 1e-4));
    start_from(f, stream, layered_with_a_spot);
    assert_at_most(scalar_error(run(f, 30, 0.2), f.T, layered), 0.01);
}

static double depth_below_the_top(place p) {
    return 1 - height(p);
}

static void an_open_top_sets_the_level_of_the_pressure(void **state) {
    const flow f = small_flow(*state);
    set_physics(f, nu, nu, 0.5);
    assert_ok(lbq_stepper_set_reference_temperature(f.stepper, 302));
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, side_names[2 * f.d - 1]));
    start_from(f, NULL, warm);
    assert_at_most(peak_of(run(f, 4, 0.1).u), 1e-7);
    assert_at_most(scalar_error(f, f.p, depth_below_the_top), 1e-7);
}

static void the_zero_of_temperature_does_not_matter_with_backflow(void **state) {
    flow runs[2];
    for (int k = 0; k < 2; k++) {
        const flow f = runs[k] = buoyant_flow(small_mesh(*state), *state);
        const lbq_field *const shift = field_of(f.space, CONSTANT(293 * k));
        assert_ok(lbq_stepper_set_reference_temperature(f.stepper, 1 + 293 * k));
        assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
        assert_ok(lbq_stepper_start(f.stepper, 0, NULL, combination(1, f.T, 1, shift)));
        run(f, 6, 0.1);
    }
    assert_at_most(deviation(runs[1].u, runs[0].u), 1e-5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(poiseuille_flow_is_exact_under_both_heat_forms, NONE),
        EACH_ELEMENT(the_forces_on_a_channel_are_exact, NONE),
        EACH_DIMENSION(leray_alpha_leaves_that_flow_as_it_is, ALPHA),
        EACH_DIMENSION(the_adaptive_filter_changes_it_less_as_its_radius_falls, ADAPTIVE),
        EACH_MODEL(a_uniform_stream_starts_at_once_and_carries_heat_out),
        EACH_DIMENSION(a_vortex_leaves_with_bounded_energy, ADAPTIVE),
        VARIANT(a_vortex_leaves_with_bounded_energy, 2, 2, NONE),
        VARIANT(a_vortex_leaves_with_bounded_energy, 2, 2, ALPHA),
        EACH_DIMENSION(with_grad_div_it_leaves_no_noise_even_at_large_steps, NONE),
        EACH_ELEMENT(an_insulated_inlet_lets_in_what_it_has, NONE),
        EACH_ELEMENT(an_open_top_sets_the_level_of_the_pressure, ADAPTIVE),
        EACH_DIMENSION(the_zero_of_temperature_does_not_matter_with_backflow, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
