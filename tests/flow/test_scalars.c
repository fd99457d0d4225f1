/* Further scalars, held against the temperature and against exact solutions. */
#include "support/materials.h"

static double zero(place p) {
    (void)p;
    return 0;
}

static double front(place p) {
    return p.x < 0.45 ? 1 : 2;
}

static void give_data(flow f, int scalar) {
    assert_ok(lbq_stepper_set_boundary_scalar(f.stepper, scalar, "xmin", CONSTANT(1)));
    assert_ok(lbq_stepper_set_boundary_scalar_flux(f.stepper, scalar, "ymin", CONSTANT(0.01)));
    assert_ok(
        lbq_stepper_set_boundary_scalar_transfer(f.stepper, scalar, "xmax", 0.1, CONSTANT(2)));
    assert_ok(lbq_stepper_set_scalar_source(f.stepper, scalar, SCALAR(f.d, height)));
}

static double flux_of(flow f, int scalar, const char *boundary) {
    double flux;
    assert_ok(lbq_stepper_boundary_scalar_flux(f.stepper, scalar, boundary, &flux));
    return flux;
}

static void a_buoyant_scalar_can_take_the_place_of_heat(void **state) {
    const flow warm = small_flow(*state), salty = small_flow(*state);
    set_physics(warm, 0.01, 0.003, 4);
    start_from(warm, NULL, lopsided_heat);
    give_data(warm, 0);
    set_physics(salty, 0.01, 1, 0);
    add_scalar(salty, "dye", 1, front);
    const int salt = add_scalar(salty, "salt", 0.003, lopsided_heat);
    assert_ok(lbq_stepper_set_scalar_buoyancy(salty.stepper, salt, 4, 0));
    give_data(salty, salt);
    run(warm, 5, 0.05), run(salty, 5, 0.05);
    assert_at_most(deviation(salty.u, warm.u), 1e-5);
    assert_at_most(deviation(lbq_stepper_scalar_field(salty.stepper, salt), warm.T), 1e-5);
    for (int side = 0; side < 3; side++)
        assert_relative(flux_of(salty, salt, side_names[side]),
                        heat_flux_through(warm, side_names[side]), 1e-4);
}

static void salt_that_offsets_the_heat_leaves_the_fluid_at_rest(void **state) {
    const flow f = buoyant_flow(small_mesh(*state), *state);
    const int salt = add_scalar(f, "salt", 0.01, lopsided_heat);
    assert_ok(lbq_stepper_set_scalar_buoyancy(f.stepper, salt, -4, 35));
    const double stirred = peak_of(run(buoyant_flow(small_mesh(*state), *state), 5, 0.05).u);
    assert_at_most(peak_of(run(f, 5, 0.05).u), 1e-6 * stirred);
}

static double overshoot(const lbq_field *field) {
    double low, high;
    assert_ok(lbq_field_range(field, 0, &low, &high));
    return fmax(1 - low, high - 2);
}

static flow lock(const variant *kind) {
    const flow f = small_flow(kind);
    set_physics(f, 1e-3, 1e-5, 4);
    start_from(f, NULL, front);
    return f;
}

static void a_dye_keeps_its_range_and_amount_and_moves_nothing(void **state) {
    const flow f = lock(*state);
    const lbq_field *const dye =
        lbq_stepper_scalar_field(f.stepper, add_scalar(f, "dye", 1e-6, front));
    const double amount = integral_of(dye, 0);
    const flow plain = run(lock(*state), 6, 0.1);
    run(f, 6, 0.1);
    assert_same_flow(f, plain, 1e-6);
    assert_at_most(overshoot(dye), 0.03 + 1e-11);
    assert_relative(integral_of(dye, 0), amount, 1e-11);
}

static void the_margin_does_not_compound_under_a_host(void **state) {
    const flow overwritten = lock(*state), restarted = lock(*state);
    const lbq_field *const one = field_of(overwritten.space, CONSTANT(1));
    for (int step = 0; step < 12; step++) {
        run(overwritten, 1, 0.1), run(restarted, 1, 0.1);
        assert_ok(lbq_stepper_overwrite_field(overwritten.stepper, LBQ_TEMPERATURE,
                                              combination(1, overwritten.T, 1e-12, one)));
        assert_ok(lbq_stepper_start(restarted.stepper, lbq_stepper_time(restarted.stepper),
                                    copy_of(restarted.u), copy_of(restarted.T)));
    }
    assert_at_most(overshoot(overwritten.T), 0.0301);
    assert_at_most(overshoot(restarted.T), 0.0301);
}

static void stated_bounds_have_no_margin(void **state) {
    const flow f = lock(*state);
    assert_ok(lbq_stepper_set_scalar_bounds(f.stepper, 0, 1, 2));
    assert_at_most(overshoot(run(f, 6, 0.1).T), 1e-11);
    assert_at_least(overshoot(run(lock(*state), 6, 0.1).T), 0.02);
}

static void a_source_field_fills_a_closed_box(void **state) {
    const flow f = buoyant_flow(small_mesh(*state), *state);
    const int age = add_scalar(f, "age", 0.01, zero);
    assert_ok(lbq_stepper_set_scalar_source_field(f.stepper, age, field_of(f.space, CONSTANT(1))));
    run(f, 5, 0.05);
    assert_at_most(
        deviation(lbq_stepper_scalar_field(f.stepper, age), field_of(f.space, CONSTANT(0.25))),
        1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(a_buoyant_scalar_can_take_the_place_of_heat, ADAPTIVE),
        VARIANT(a_buoyant_scalar_can_take_the_place_of_heat, 2, 3, NONE),
        EACH_DIMENSION(salt_that_offsets_the_heat_leaves_the_fluid_at_rest, ADAPTIVE),
        EACH_DIMENSION(a_dye_keeps_its_range_and_amount_and_moves_nothing, ADAPTIVE),
        EACH_DIMENSION(the_margin_does_not_compound_under_a_host, ADAPTIVE),
        EACH_DIMENSION(stated_bounds_have_no_margin, ADAPTIVE),
        EACH_DIMENSION(a_source_field_fills_a_closed_box, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
