/* Inner facets with a prescribed velocity, across which the pressure jumps. */
#include "support/files.h"
#include "support/materials.h"

static bool is_on_middle(place p) {
    return fabs(p.x - 0.5) < 1e-9;
}

static flow parted(const variant *kind, bool (*on_plate)(place p)) {
    const flow f = flow_on(tagged_mesh(layered_mesh(kind->dimension, 4), "plate", on_plate), kind);
    set_physics(f, 0.01, 0.01, 1);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "plate", NULL, NULL));
    return f;
}

/* A shut valve between the pressures 5 and 2. */
static flow valve(const variant *kind) {
    const flow f = parted(kind, is_on_middle);
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "xmin", CONSTANT(5)));
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "xmax", CONSTANT(2)));
    return f;
}

static void assert_valve_holds(flow f) {
    assert_at_most(peak_of(f.u), 1e-5);
    assert_near(value_at(f.p, 0.499, 0.3, 0.6).at[0], 5, 1e-5);
    assert_near(value_at(f.p, 0.501, 0.3, 0.6).at[0], 2, 1e-5);
    assert_near(force_on(f, "plate").at[0], 3, 1e-5);
    assert_near(torque_on(f, "plate"), -3 * 0.5, 1e-5);
    assert_near(force_on(f, "ymin").at[0], 0, 1e-5);
}

static void a_shut_valve_bears_the_difference_in_pressure(void **state) {
    assert_valve_holds(run(valve(*state), 4, 0.1));
}

static void the_jump_survives_a_checkpoint_and_a_snapshot(void **state) {
    const flow f = run(valve(*state), 4, 0.1), again = valve(*state);
    lbq_snapshot *snapshot;
    assert_ok(lbq_stepper_write_checkpoint(f.stepper, scratch_path("valve.lbq")));
    assert_ok(lbq_stepper_read_checkpoint(again.stepper, scratch_path("valve.lbq")));
    assert_valve_holds(again);
    assert_ok(lbq_snapshot_create(f.stepper, &snapshot));
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "xmax", CONSTANT(7)));
    assert_ok(lbq_stepper_restore(run(f, 1, 0.1).stepper, snapshot));
    lbq_snapshot_destroy(snapshot);
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "xmax", CONSTANT(2)));
    assert_valve_holds(f);
}

/* Programs read it so, and have done since before it could jump. */
static void the_pressure_is_still_a_field_of_the_users_space(void **state) {
    lbq_space *const space = space_on(tagged_mesh(layered_mesh(2, 4), "plate", is_on_middle), 2);
    lbq_space *const pressure = pressure_for(space);
    lbq_stepper *stepper;
    (void)state;
    assert_ok(lbq_stepper_create(space, pressure, &stepper));
    assert_ok(lbq_stepper_set_boundary_velocity(keep_stepper(stepper), "plate", NULL, NULL));
    assert_ok(lbq_stepper_set_boundary_pressure(stepper, "xmin", CONSTANT(5)));
    assert_ok(lbq_stepper_step(stepper, 1));
    lbq_field *const copy = zero_field(pressure, 1);
    assert_ok(lbq_field_copy(copy, lbq_stepper_field(stepper, LBQ_PRESSURE)));
    const double *const values = values_of(copy), *const points = points_of(pressure);
    for (int64_t k = 0; k < lbq_space_point_count(pressure); k++)
        if (fabs(points[2 * k] - 0.5) > 1e-9)
            assert_near(values[k], points[2 * k] < 0.5 ? 5 : 0, 1e-5);
}

static void an_inlet_into_a_part_that_is_closed_off_is_refused(void **state) {
    const flow f = parted(*state, is_on_middle);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", UNIFORM(f.d, 1, 0, 0)));
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
    assert_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_NET_FLUX, "inner plate");
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "plate", UNIFORM(f.d, 0.9, 0, 0)));
    assert_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_NET_FLUX, "0.1 into");
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "plate", UNIFORM(f.d, 1, 0, 0)));
    assert_near(flow_rate_through(run(f, 2, 0.1), "xmax"), -1, 1e-6);
    assert_near(flow_rate_through(f, "plate"), 1, 1e-9);
}

static bool is_on_baffle(place p) {
    return is_on_middle(p) && p.y < 0.6;
}

static bool is_on_gap(place p) {
    return is_on_middle(p) && p.y > 0.4;
}

/* The rim's own pressure node stays whole, so the gap is exact only as the cells shrink. */
static void a_stream_passes_a_baffle_through_the_gap(void **state) {
    const flow f = flow_on(
        tagged_mesh(tagged_mesh(unit_box(2, 20), "plate", is_on_baffle), "gap", is_on_gap), *state);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "plate", NULL, NULL));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", UNIFORM(2, 1, 0, 0)));
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
    assert_relative(flow_rate_through(run(f, 3, 1), "gap"), 1, 0.04);
}

static bool is_in_sill(place p) {
    return p.x > 0.25 && p.x < 0.75 && p.y < 0.25;
}

static bool is_above_sill(place p) {
    return is_on_middle(p) && p.y > 0.2;
}

static void a_plate_that_stands_on_a_solid_is_tight(void **state) {
    const int d = ((const variant *)*state)->dimension;
    const flow f = flow_on(
        with_region(tagged_mesh(unit_box(d, 4), "plate", is_above_sill), "sill", is_in_sill),
        *state);
    make_solid(f, "sill", 1, 1);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "plate", NULL, NULL));
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "xmin", CONSTANT(5)));
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
    assert_at_most(peak_of(run(f, 3, 0.1).u), 1e-5);
}

static void a_lid_stirs_only_its_own_chamber(void **state) {
    const flow f = parted(*state, is_on_middle);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", UNIFORM(f.d, 0, 1, 0)));
    run(f, 10, 0.1);
    assert_at_least(fabs(value_at(f.u, 0.4, 0.5, 0.5).at[1]), 0.01);
    assert_near(value_at(f.u, 0.6, 0.5, 0.5).at[1], 0, 1e-5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(a_shut_valve_bears_the_difference_in_pressure, ADAPTIVE),
        EACH_DIMENSION(the_jump_survives_a_checkpoint_and_a_snapshot, NONE),
        TEST(the_pressure_is_still_a_field_of_the_users_space),
        EACH_DIMENSION(an_inlet_into_a_part_that_is_closed_off_is_refused, ADAPTIVE),
        VARIANT(a_stream_passes_a_baffle_through_the_gap, 2, 2, ADAPTIVE),
        EACH_DIMENSION(a_plate_that_stands_on_a_solid_is_tight, NONE),
        EACH_DIMENSION(a_lid_stirs_only_its_own_chamber, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
