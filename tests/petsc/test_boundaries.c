/* Plates and openings on several ranks equal those on the whole mesh. */
#include "petsc/ranks.h"
#include "support/materials.h"

static bool is_on_middle(place p) {
    return fabs(p.x - 0.5) < 1e-9;
}

static lbq_mesh *mesh_with(const variant *kind, bool (*on_plate)(place p)) {
    return tagged_mesh(layered_mesh(kind->dimension, kind->dimension == 2 ? 8 : 4), "plate",
                       on_plate);
}

static flow parted(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "plate", NULL, NULL));
    return f;
}

static flow half_open(lbq_mesh *mesh, const variant *kind) {
    const flow f = parted(mesh, kind);
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
    assert_ok(lbq_stepper_set_boundary_inflow(f.stepper, 0, "xmax", SCALAR(f.d, height)));
    assert_ok(lbq_stepper_set_boundary_shear(f.stepper, "ymax", UNIFORM(f.d, 0.1, 0, 0)));
    return f;
}

static flow blown(lbq_mesh *mesh, const variant *kind) {
    const flow f = parted(mesh, kind);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", UNIFORM(f.d, 1, 0, 0)));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "plate", UNIFORM(f.d, 1, 0, 0)));
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "xmax", CONSTANT(2)));
    return f;
}

static flow vented(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "ymin"));
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "ymax"));
    return f;
}

static flow pushed(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "xmin", CONSTANT(20)));
    assert_ok(lbq_stepper_set_boundary_traction(f.stepper, "xmax", NULL, NULL));
    return f;
}

static void a_fast_inlet_at_a_given_pressure_agrees(const variant *kind) {
    assert_reproduced(layered_mesh(kind->dimension, 4), pushed, kind);
}

static flow pushed_up(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "ymin", CONSTANT(1020)));
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "ymax", CONSTANT(1000)));
    assert_ok(lbq_stepper_set_boundary_shear(f.stepper, "xmax", UNIFORM(f.d, 0, 0.1, 0)));
    return f;
}

static void an_upright_inlet_under_wind_agrees(const variant *kind) {
    assert_reproduced(layered_mesh(kind->dimension, 4), pushed_up, kind);
}

static flow stiff(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    set_physics(f, 1e12, 0.01, 1e14);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
    return f;
}

static vector inwards(place p) {
    return (vector){{-p.x, -p.y, -p.z}};
}

static flow stiff_planet(lbq_mesh *mesh, const variant *kind) {
    const flow f = stiff(mesh, kind);
    assert_ok(lbq_stepper_set_gravity_function(f.stepper, VECTOR(f.d, inwards)));
    return f;
}

static void a_stiff_fluid_that_could_drift_agrees(const variant *kind) {
    assert_reproduced(periodic_mesh(unit_box(2, 8), 0), stiff, kind);
    assert_reproduced(ball_mesh(2, 2), stiff_planet, kind);
}

static void two_chambers_agree(const variant *kind) {
    assert_reproduced(mesh_with(kind, is_on_middle), parted, kind);
    assert_reproduced(mesh_with(kind, is_on_middle), half_open, kind);
}

static void a_baffle_agrees(const variant *kind) {
    assert_reproduced(mesh_with(kind, is_on_baffle), half_open, kind);
}

static void a_plate_that_blows_agrees(const variant *kind) {
    assert_reproduced(mesh_with(kind, is_on_middle), blown, kind);
}

static void two_vents_agree(const variant *kind) {
    assert_reproduced(layered_mesh(2, 8), vented, kind);
}

static void a_jump_moves_to_ranks_in_a_checkpoint(const variant *kind) {
    lbq_mesh *const whole = mesh_with(kind, is_on_middle);
    const flow shared = run(parted(part_of(whole), kind), 2, 0.05), serial = parted(whole, kind);
    assert_ok(lbq_stepper_write_checkpoint(shared.stepper, team_path("plate.lbq")));
    assert_ok(lbq_stepper_read_checkpoint(serial.stepper, team_path("plate.lbq")));
    assert_ok(lbq_stepper_read_checkpoint(shared.stepper, team_path("plate.lbq")));
    assert_as_whole(shared, serial);
}

static void steps_of_a_higher_order_and_by_an_error_agree(const variant *kind) {
    lbq_mesh *const whole = layered_mesh(2, 8);
    const flow runs[2] = {vented(part_of(whole), kind), vented(whole, kind)};
    for (int k = 0; k < 2; k++) {
        assert_ok(lbq_stepper_set_tolerance(runs[k].stepper, 1e-10));
        assert_ok(lbq_stepper_set_time_order(runs[k].stepper, 3));
        assert_ok(lbq_stepper_set_time_order(run(runs[k], 2, 0.02).stepper, 0));
        assert_ok(lbq_stepper_set_time_error(runs[k].stepper, 1e-3));
        for (int step = 0; step < 8; step++)
            assert_ok(lbq_stepper_step_towards(runs[k].stepper, 1, 1));
    }
    assert_as_whole(runs[0], runs[1]);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        ON_RANKS(2, two_chambers_agree, 2, 2, ADAPTIVE),
        ON_RANKS(4, two_chambers_agree, 2, 3, NONE),
        ON_RANKS(3, a_baffle_agrees, 3, 2, NONE),
        ON_RANKS(4, a_plate_that_blows_agrees, 2, 2, NONE),
        ON_RANKS(4, a_fast_inlet_at_a_given_pressure_agrees, 3, 2, NONE),
        ON_RANKS(2, steps_of_a_higher_order_and_by_an_error_agree, 2, 2, ADAPTIVE),
        ON_RANKS(3, an_upright_inlet_under_wind_agrees, 3, 2, NONE),
        ON_RANKS(3, a_stiff_fluid_that_could_drift_agrees, 2, 2, NONE),
        ON_RANKS(3, two_vents_agree, 2, 2, NONE),
        ON_RANKS(3, a_jump_moves_to_ranks_in_a_checkpoint, 2, 2, NONE),
    };
    start_ranks(argc, argv);
    return finish_ranks(cmocka_run_group_tests(tests, NULL, NULL));
}
