/* Marsigli's lock exchange with the scheme as printed. The values are from DOLFINx. */
#include "support/flows.h"

typedef struct {
    double kinetic_energy, gradient_squared, heat, coldest, hottest;
} row;

static double lock(place p) {
    return fabs(p.x - 4) < 1e-9 ? 1.25 : p.x < 4 ? 1 : 1.5;
}

static flow lock_exchange(int dimension, lbq_model model, int order) {
    const int32_t cells[2][3] = {{80, 40}, {24, 4, 4}};
    lbq_mesh *mesh;
    assert_ok(
        lbq_mesh_create_box(dimension, NULL, XYZ(8, 1, 1).at, cells[dimension - 2], NULL, &mesh));
    const flow f = flow_on(mesh, &(variant){dimension, 2, model});
    set_physics(f, 1e-3, 1e-3, 4);
    assert_ok(lbq_stepper_set_deconvolution_order(f.stepper, order));
    assert_ok(lbq_stepper_set_radius(f.stepper, 0.1));
    assert_ok(lbq_stepper_set_heat_convection(f.stepper, LBQ_HEAT_CONVECTION_SKEW));
    start_from(f, NULL, lock);
    return f;
}

static row row_of(flow f) {
    row found = {pow(norm_of(f.u, LBQ_NORM_L2), 2) / 2, pow(norm_of(f.u, LBQ_NORM_GRADIENT), 2),
                 integral_of(f.T, 0), 0, 0};
    assert_ok(lbq_field_range(f.T, 0, &found.coldest, &found.hottest));
    return found;
}

static void assert_row(flow f, row expected, double fraction) {
    const row found = row_of(f);
    assert_relative(found.kinetic_energy, expected.kinetic_energy, fraction);
    assert_relative(found.gradient_squared, expected.gradient_squared, fraction);
    assert_relative(found.heat, expected.heat, fraction);
    assert_relative(found.coldest, expected.coldest, fraction);
    assert_relative(found.hottest, expected.hottest, fraction);
}

/* The adaptive filter's row in 3D depends on the quadrature rule, by a small share of what the
 * filter does. So its distance from the unfiltered row is what must match. */
static void assert_effect(flow f, row expected, row unfiltered) {
    const row found = row_of(f);
    assert_relative(found.kinetic_energy - unfiltered.kinetic_energy,
                    expected.kinetic_energy - unfiltered.kinetic_energy, 0.1);
    assert_relative(found.gradient_squared - unfiltered.gradient_squared,
                    expected.gradient_squared - unfiltered.gradient_squared, 0.1);
    assert_relative(found.hottest - unfiltered.hottest, expected.hottest - unfiltered.hottest, 0.1);
}

static void ten_steps_match_the_reference(void **state) {
    const variant *const kind = *state;
    const row rows[2][3] = {{{0.009199685722, 4.721567105, 9.999909657, 0.9009565022, 1.710614869},
                             {0.009201214929, 4.723604902, 9.999913272, 0.8957045745, 1.759889015},
                             {0.009200646715, 4.735105711, 9.999911642, 0.8993543936, 1.741397158}},
                            {{0.007263098325, 2.163280165, 9.99971294, 0.9096259923, 1.717995167},
                             {0.007264065459, 2.162862674, 9.999711885, 0.9103420877, 1.719922805},
                             {0.007263388621, 2.162811113, 9.999712733, 0.909688764, 1.718270414}}};
    const flow f = run(lock_exchange(kind->dimension, kind->model, 0), 10, 0.02);
    const bool by_another_rule = kind->dimension == 3 && kind->model == LBQ_MODEL_ADAPTIVE;
    assert_row(f, rows[kind->dimension - 2][kind->model], by_another_rule ? 2e-5 : 1e-5);
    if (by_another_rule)
        assert_effect(f, rows[1][LBQ_MODEL_ADAPTIVE], rows[1][LBQ_MODEL_NONE]);
}

static void first_order_deconvolution_matches_up_to_time_two(void **state) {
    (void)state;
    const flow f = lock_exchange(2, LBQ_MODEL_ADAPTIVE, 1);
    assert_row(run(f, 10, 0.02),
               (row){0.009200567081, 4.735407836, 9.99991155, 0.8995726147, 1.740934132}, 1e-5);
    assert_row(run(f, 90, 0.02),
               (row){0.4044265203, 128.3272678, 9.790225204, -0.1938119658, 2.355681073}, 1e-5);
    assert_near(lbq_stepper_time(f.stepper), 2, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(ten_steps_match_the_reference, NONE),
        EACH_DIMENSION(ten_steps_match_the_reference, ALPHA),
        EACH_DIMENSION(ten_steps_match_the_reference, ADAPTIVE),
        TEST(first_order_deconvolution_matches_up_to_time_two),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
