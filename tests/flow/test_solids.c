/* Solid regions, on a box that a wall at 1/4 < x < 1/2 cuts in two. */
#include "support/materials.h"

static bool in_wall(place p) {
    return p.x > 0.25 && p.x < 0.5;
}

static bool left_face(place p) {
    return fabs(p.x - 0.25) < 1e-9;
}

static bool right_face(place p) {
    return fabs(p.x - 0.5) < 1e-9;
}

static flow walled_flow(const variant *kind, double conductivity, double capacity) {
    lbq_mesh *const mesh = layered_mesh(kind->dimension, kind->dimension == 2 ? 8 : 4);
    tagged_mesh(tagged_mesh(mesh, "left", left_face), "right", right_face);
    const flow f = flow_on(with_region(mesh, "wall", in_wall), kind);
    make_solid(f, "wall", conductivity, capacity);
    return f;
}

static void resistances_add_in_series(void **state) {
    const double ratios[] = {1e-3, 1, 1e4};
    for (int k = 0; k < COUNT_OF(ratios); k++) {
        const flow f = walled_flow(*state, ratios[k], 2);
        set_physics(f, 1, 0.5, 0);
        assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", CONSTANT(310)));
        assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmax", CONSTANT(290)));
        const double heat = 0.5 * 20 / (0.75 + 0.25 / ratios[k]);
        run(f, 5, 1e5);
        assert_relative(heat_flux_through(f, "xmin"), heat, 1e-5);
        assert_relative(heat_flux_through(f, "left"), -heat, 1e-5);
        assert_relative(heat_flux_through(f, "right"), heat, 1e-5);
        assert_relative(heat_flux_through(f, "xmax"), -heat, 1e-5);
    }
}

static bool beyond_half(place p) {
    return p.x > 0.5;
}

static bool lower_right_face(place p) {
    return right_face(p) && p.y < 0.5 + 1e-9;
}

/* Only the lower half of the solid's face has a tag. */
static flow half_tagged_flow(const variant *kind) {
    lbq_mesh *const mesh = tagged_mesh(unit_box(kind->dimension, 4), "half", lower_right_face);
    const flow f = flow_on(with_region(mesh, "block", beyond_half), kind);
    make_solid(f, "block", 4, 1);
    return f;
}

static void a_face_without_a_tag_keeps_its_force(void **state) {
    const flow f = half_tagged_flow(*state);
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "xmin", CONSTANT(100)));
    run(f, 3, 0.1);
    assert_near(force_on(f, "ymax").at[0], 0, 1e-3);
    assert_relative(force_on(f, "ymax").at[1], 50, 1e-5);
    assert_relative(force_on(f, "half").at[0], 50, 1e-5);
}

static void a_face_without_a_tag_keeps_its_heat(void **state) {
    const flow f = half_tagged_flow(*state);
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", CONSTANT(290)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmax", CONSTANT(310)));
    assert_relative(heat_flux_through(run(f, 5, 1e5), "half"), 0.5 * 20 / (0.5 + 0.5 / 4), 1e-5);
}

static double warm_wall(place p) {
    return 1 + p.x;
}

static void capacities_weigh_the_final_temperature(void **state) {
    const flow f = walled_flow(*state, 3, 9);
    start_from(f, NULL, warm_wall);
    const double mean = (1.5 + (9 - 1) * 0.25 * 1.375) / (0.75 + 9 * 0.25);
    assert_at_most(deviation(run(f, 5, 1e3).T, field_of(f.space, CONSTANT(mean))), 1e-6);
}

static double room_temperature(place p) {
    (void)p;
    return 293;
}

/* The metal's own temperature hardly shows in the residual. */
static void heated_metal_settles_at_a_loose_tolerance(void **state) {
    const flow f = walled_flow(*state, 1e5, 1);
    set_physics(f, 1, 1, 0);
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-2));
    assert_ok(lbq_stepper_set_region_heat_source(f.stepper, "wall", CONSTANT(240)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", CONSTANT(293)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmax", CONSTANT(293)));
    start_from(f, NULL, room_temperature);
    run(f, 100, 0.01);
    const double rise = 240 * 0.25 / (1 / 0.25 + 1 / 0.5);
    for (int k = 0; k < 100; k++)
        assert_relative(value_at(run(f, 1, 0.01).T, 0.4, 0.5, f.d == 3 ? 0.5 : 0).at[0] - 293, rise,
                        1e-3);
}

static double left_dye(place p) {
    return p.x < 0.375 ? 1 : 0;
}

static void a_heated_wall_stirs_both_sides_and_lets_only_heat_pass(void **state) {
    const flow f = walled_flow(*state, 10, 0.1);
    set_physics(f, 0.1, 0.1, 30);
    const lbq_field *const dye =
        lbq_stepper_scalar_field(f.stepper, add_scalar(f, "dye", 0.1, left_dye));
    assert_ok(lbq_stepper_set_region_heat_source(f.stepper, "wall", CONSTANT(2)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", NULL, NULL));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmax", NULL, NULL));
    run(f, 40, 0.15);
    const double z = f.d == 3 ? 0.5 : 0;
    assert_at_least(value_at(f.u, 0.6, 0.5, z).at[f.d - 1], 0.1);
    assert_at_least(value_at(f.u, 0.2, 0.5, z).at[f.d - 1], 1e-4);
    for (int k = 0; k <= 2; k++)
        assert_near(value_at(f.u, 0.25 + k / 8.0, 0.4, z).at[f.d - 1], 0, 1e-12);
    assert_relative(heat_flux_through(f, "left") + heat_flux_through(f, "right"), 2 * 0.25, 1e-4);
    assert_relative(heat_flux_through(f, "xmax"), -heat_flux_through(f, "right"), 1e-3);
    assert_relative(integral_of(dye, 0), 0.25, 1e-9);
    assert_relative(norm_of(dye, LBQ_NORM_L2), 0.5, 1e-7);
    assert_near(value_at(dye, 0.2, 0.5, z).at[0], 1, 1e-7);
    assert_near(value_at(dye, 0.6, 0.5, z).at[0], 0, 1e-7);
}

static void scott_vogelius_elements_give_the_same_flow(void **state) {
    double speeds[2];
    for (int split = 0; split < 2; split++) {
        lbq_mesh *const mesh = with_region(layered_mesh(2, 12), "wall", in_wall);
        const flow f = flow_on(split ? split_mesh(mesh) : mesh, *state);
        make_solid(f, "wall", 10, 1);
        set_physics(f, 0.1, 0.1, 3);
        assert_ok(lbq_stepper_set_region_heat_source(f.stepper, "wall", CONSTANT(2)));
        speeds[split] = norm_of(run(f, 10, 0.1).u, LBQ_NORM_L2);
        assert_at_least(speeds[split], 1e-3);
    }
    assert_relative(speeds[1], speeds[0], 0.02);
}

static double stable_layers(place p) {
    return 290 + 10 * height(p);
}

static void stratified_water_rests_beside_a_solid(void **state) {
    const flow f = walled_flow(*state, 50, 0.8);
    set_physics(f, 1e-6, 1.4e-7, 2e-3);
    assert_ok(
        lbq_stepper_set_boundary_temperature(f.stepper, side_names[2 * f.d - 2], CONSTANT(290)));
    assert_ok(
        lbq_stepper_set_boundary_temperature(f.stepper, side_names[2 * f.d - 1], CONSTANT(300)));
    start_from(f, NULL, stable_layers);
    assert_at_most(peak_of(run(f, 40, 2).u), 1e-7);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(resistances_add_in_series, ADAPTIVE),
        VARIANT(resistances_add_in_series, 2, 3, NONE),
        EACH_DIMENSION(a_face_without_a_tag_keeps_its_force, ADAPTIVE),
        EACH_DIMENSION(a_face_without_a_tag_keeps_its_heat, ADAPTIVE),
        EACH_DIMENSION(capacities_weigh_the_final_temperature, ADAPTIVE),
        EACH_DIMENSION(heated_metal_settles_at_a_loose_tolerance, ADAPTIVE),
        EACH_DIMENSION(a_heated_wall_stirs_both_sides_and_lets_only_heat_pass, ADAPTIVE),
        VARIANT(a_heated_wall_stirs_both_sides_and_lets_only_heat_pass, 2, 3, ALPHA),
        VARIANT(scott_vogelius_elements_give_the_same_flow, 2, 2, ADAPTIVE),
        EACH_DIMENSION(stratified_water_rests_beside_a_solid, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
