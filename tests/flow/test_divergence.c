/* Two ways to less divergence: Scott-Vogelius elements, and the grad-div term. */
#include "support/flows.h"

static lbq_mesh *split_box(const variant *kind) {
    return split_mesh(irregular_mesh(kind->dimension, kind->dimension == 2 ? 4 : 2, 3));
}

static double divergence_of(const lbq_field *u) {
    return norm_of(u, LBQ_NORM_DIVERGENCE) / norm_of(u, LBQ_NORM_GRADIENT);
}

static void scott_vogelius_velocities_are_solenoidal_everywhere(void **state) {
    const flow f = buoyant_flow(split_box(*state), *state);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "ymin"));
    for (int open = 0; open < 2; open++) {
        assert_at_most(divergence_of(run(f, 2, 0.1).u), 1e-6);
        assert_at_most(divergence_of(f.w), 1e-6);
        assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
    }
}

static double layered(place p) {
    return pow(height(p), 2);
}

static void they_do_not_feel_a_gradient_force(void **state) {
    const flow f = flow_on(split_box(*state), *state);
    set_physics(f, 1e-3, 1e-12, 1);
    start_from(f, NULL, layered);
    assert_at_most(peak_of(run(f, 2, 0.1).u), 1e-7);
}

static lbq_status pair_status(lbq_mesh *mesh, int degree, int pressure_degree) {
    lbq_space *const space = space_on(mesh, degree);
    lbq_stepper *stepper;
    const lbq_status status = lbq_stepper_create(
        space, space_beside(space, LBQ_DISCONTINUOUS, pressure_degree), &stepper);
    lbq_stepper_destroy(stepper);
    return status;
}

static void unstable_pairs_are_refused(void **state) {
    (void)state;
    assert_refused(pair_status(unit_box(2, 2), 2, 1), LBQ_ERROR_MESH, "split");
    assert_refused(pair_status(ball_mesh(3, 0), 3, 2), LBQ_ERROR_MESH, "split");
    assert_refused(pair_status(refined_mesh(split_mesh(unit_box(2, 2))), 2, 1), LBQ_ERROR_MESH,
                   "split");
    assert_refused(pair_status(split_mesh(unit_box(3, 1)), 2, 1), LBQ_ERROR_ARGUMENT, "degree 3");
    assert_refused(pair_status(split_mesh(unit_box(2, 2)), 2, 2), LBQ_ERROR_ARGUMENT, "stable");
}

static flow run_with_grad_div(const variant *kind, double coefficient) {
    const flow f = buoyant_flow(small_mesh(kind), kind);
    assert_ok(lbq_stepper_set_grad_div(f.stepper, coefficient));
    return run(f, 3, 0.1);
}

static void grad_div_lowers_the_divergence(void **state) {
    const double none = divergence_of(run_with_grad_div(*state, 0).u);
    const double some = divergence_of(run_with_grad_div(*state, 1).u);
    assert_at_most(some, none / 2);
    assert_at_most(divergence_of(run_with_grad_div(*state, 100).u), some / 3);
}

/* Backward Euler from rest, with plain buoyancy: |u|^2 / dt + nu |grad u|^2 + c |div u|^2 = Ri (T
 * k, u). */
static void grad_div_takes_the_energy_that_its_coefficient_says(void **state) {
    const flow f = buoyant_flow(small_mesh(*state), *state);
    const lbq_field *const T = copy_of(f.T);
    assert_ok(lbq_stepper_set_grad_div(f.stepper, 0.05));
    assert_ok(lbq_stepper_set_heat_convection(f.stepper, LBQ_HEAT_CONVECTION_SKEW));
    run(f, 1, 1);
    assert_relative(pow(norm_of(f.u, LBQ_NORM_L2), 2) +
                        0.01 * pow(norm_of(f.u, LBQ_NORM_GRADIENT), 2) +
                        0.05 * pow(norm_of(f.u, LBQ_NORM_DIVERGENCE), 2),
                    4 * inner_product(T, component_of(f.u, f.d - 1)), 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        VARIANT(scott_vogelius_velocities_are_solenoidal_everywhere, 2, 2, ALPHA),
        VARIANT(scott_vogelius_velocities_are_solenoidal_everywhere, 2, 3, ADAPTIVE),
        VARIANT(scott_vogelius_velocities_are_solenoidal_everywhere, 3, 3, ADAPTIVE),
        VARIANT(they_do_not_feel_a_gradient_force, 2, 2, ADAPTIVE),
        VARIANT(they_do_not_feel_a_gradient_force, 3, 3, NONE),
        TEST(unstable_pairs_are_refused),
        EACH_ELEMENT(grad_div_lowers_the_divergence, ADAPTIVE),
        EACH_ELEMENT(grad_div_takes_the_energy_that_its_coefficient_says, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
