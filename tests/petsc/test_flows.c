/* Flows on one to four ranks equal those on the whole mesh. */
#include "petsc/ranks.h"

static void convection_is_reproduced(const variant *kind) {
    assert_reproduced(small_mesh(kind), buoyant_flow, kind);
}

static flow solved_directly(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_method(f.stepper, LBQ_METHOD_DIRECT));
    return f;
}

static void the_direct_method_agrees(const variant *kind) {
    assert_reproduced(small_mesh(kind), solved_directly, kind);
}

static flow as_in_the_paper(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_radius(f.stepper, 0.1));
    assert_ok(lbq_stepper_set_deconvolution_order(f.stepper, 1));
    assert_ok(lbq_stepper_set_heat_convection(f.stepper, LBQ_HEAT_CONVECTION_SKEW));
    assert_ok(lbq_stepper_set_heat_velocity(f.stepper, LBQ_HEAT_VELOCITY_NEW));
    assert_ok(lbq_stepper_set_grad_div(f.stepper, 0.1));
    return f;
}

static void the_options_of_the_model_agree(const variant *kind) {
    assert_reproduced(small_mesh(kind), as_in_the_paper, kind);
}

static double front(place p) {
    return p.x + 0.2 * p.y < 0.55;
}

static flow limited(lbq_mesh *mesh, const variant *kind) {
    const flow f = flow_on(mesh, kind);
    set_physics(f, 1e-3, 1e-5, 40);
    start_from(f, NULL, front);
    return f;
}

static void the_limiter_agrees(const variant *kind) {
    const flow unlimited = limited(small_mesh(kind), kind);
    assert_ok(lbq_stepper_set_limiter(unlimited.stepper, LBQ_LIMITER_OFF));
    assert_at_least(peak_of(run(unlimited, 3, 0.05).T), 1.05);
    assert_reproduced(small_mesh(kind), limited, kind);
}

static vector eddies(place p) {
    return XYZ(sin(6 * p.y + p.z), sin(5 * p.z + 4 * p.x), cos(7 * p.x));
}

static flow turbulent(lbq_mesh *mesh, const variant *kind) {
    const flow f = flow_on(mesh, kind);
    set_physics(f, 1e-5, 1e-5, 1);
    start_from(f, eddies, lopsided_heat);
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-10));
    return f;
}

static void assert_same_dissipation(flow part, flow whole) {
    const flow runs[2] = {part, whole};
    lbq_field *viscosities[2];
    double powers[2];
    for (int k = 0; k < 2; k++) {
        viscosities[k] = zero_field(runs[k].space, 1);
        assert_ok(lbq_stepper_eddy_viscosity(runs[k].stepper, viscosities[k]));
        assert_ok(lbq_stepper_model_dissipation(runs[k].stepper, &powers[k]));
    }
    assert_at_least(peak_of(viscosities[1]), 1e-4);
    assert_at_most(distance_from(viscosities[0], viscosities[1]), 1e-6);
    assert_relative(powers[0], powers[1], 1e-6);
    assert_at_most(distance_from(part.u, whole.u), 1e-6);
}

static void the_dissipation_agrees_and_moves_in_a_checkpoint(const variant *kind) {
    lbq_mesh *const mesh = small_mesh(kind);
    const flow part = turbulent(ragged_part_of(mesh, 1), kind),
               other = turbulent(part_of(mesh), kind);
    const flow whole = turbulent(mesh, kind);
    assert_same_dissipation(run(part, 4, 0.02), run(whole, 4, 0.02));
    assert_ok(lbq_stepper_write_checkpoint(part.stepper, team_path("eddies.lbq")));
    assert_ok(lbq_stepper_read_checkpoint(other.stepper, team_path("eddies.lbq")));
    assert_same_dissipation(run(other, 2, 0.02), run(whole, 2, 0.02));
}

static void scott_vogelius_elements_agree(const variant *kind) {
    const int cells = kind->dimension == 2 ? 3 : 1;
    assert_reproduced(split_mesh(irregular_mesh(kind->dimension, cells, 2)), buoyant_flow, kind);
}

static flow slipping(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
    return f;
}

static void flat_slip_walls_agree(const variant *kind) {
    assert_reproduced(small_mesh(kind), slipping, kind);
}

static vector wedge(place p) {
    return XYZ(p.x + 2 * p.y + 0.5 * p.z - 1, p.y + p.z, p.z);
}

static void slip_at_sharp_and_blunt_corners_agrees(const variant *kind) {
    assert_reproduced(mapped_mesh(small_mesh(kind), wedge), slipping, kind);
}

static void slip_on_curved_walls_agrees(const variant *kind) {
    assert_reproduced(ball_mesh(kind->dimension, 4 - kind->dimension), slipping, kind);
}

static void curved_cells_agree(const variant *kind) {
    assert_reproduced(ball_mesh(kind->dimension, 4 - kind->dimension), buoyant_flow, kind);
}

static vector inflow(place p) {
    return XYZ((1 + p.t) * 4 * p.y * (1 - p.y), 0, 0);
}

static double warm_patch(place p) {
    return 1 + p.t + p.x * p.y + p.z / 3;
}

static flow channel(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", VECTOR(f.d, inflow)));
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "ymax"));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", SCALAR(f.d, warm_patch)));
    assert_ok(lbq_stepper_set_boundary_heat_flux(f.stepper, "ymax", CONSTANT(0.02)));
    assert_ok(
        lbq_stepper_set_boundary_heat_transfer(f.stepper, "ymin", 0.3, SCALAR(f.d, warm_patch)));
    return f;
}

static void inflow_outflow_and_robin_walls_agree(const variant *kind) {
    assert_reproduced(small_mesh(kind), channel, kind);
}

/* The corners take the slower velocity and the later temperature, whichever rank has the facet. */
static flow driven_through(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", VECTOR(f.d, inflow)));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmax", VECTOR(f.d, inflow)));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymax", UNIFORM(f.d, 1, 0, 0)));
    for (int side = 0; side < 2 * f.d; side++)
        assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, side_names[side],
                                                       CONSTANT(side / 4.0)));
    return f;
}

static void prescribed_values_that_meet_agree(const variant *kind) {
    assert_reproduced(small_mesh(kind), driven_through, kind);
}

static double ripples(place p) {
    return sin(2 * M_PI * p.x + 1) * (2 + cos(2 * M_PI * p.y)) + cos(2 * M_PI * p.z);
}

static flow forced(lbq_mesh *mesh, const variant *kind) {
    const flow f = flow_on(mesh, kind);
    set_physics(f, 0.02, 0.02, 2);
    start_from(f, NULL, ripples);
    assert_ok(lbq_stepper_set_force(f.stepper, UNIFORM(f.d, 1, 0.5, 0)));
    assert_ok(lbq_stepper_set_heat_source(f.stepper, SCALAR(f.d, ripples)));
    return f;
}

static void a_periodic_channel_agrees(const variant *kind) {
    assert_reproduced(periodic_mesh(small_mesh(kind), 0), forced, kind);
}

static void a_torus_agrees(const variant *kind) {
    lbq_mesh *const torus = small_mesh(kind);
    for (int axis = 0; axis < kind->dimension; axis++)
        periodic_mesh(torus, axis);
    assert_reproduced(torus, forced, kind);
}

/* Whatever the partition, twins take their values from the same side. */
static void data_that_jump_at_a_periodic_join_agree(const variant *kind) {
    for (uint64_t seed = 1; seed <= 6; seed++) {
        lbq_mesh *const whole = irregular_mesh(kind->dimension, 3, seed);
        periodic_mesh(periodic_mesh(whole, 0), 1);
        lbq_space *const shared = space_on(part_of(whole), kind->degree), *const serial = space_on(
                                                                              whole, kind->degree);
        assert_int_equal(lbq_space_unknown_count(shared), lbq_space_unknown_count(serial));
        assert_at_most(distance_from(field_of(shared, SCALAR(kind->dimension, warm_patch)),
                                     field_of(serial, SCALAR(kind->dimension, warm_patch))),
                       1e-12);
    }
}

static flow around_a_baffle(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "baffle", NULL, NULL));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "baffle", CONSTANT(2)));
    return f;
}

static void an_inner_wall_agrees(const variant *kind) {
    assert_reproduced(tagged_mesh(unit_box(kind->dimension, 6), "baffle", is_on_baffle),
                      around_a_baffle, kind);
}

/* Points on the walls and at vertices belong to several ranks. */
static void every_rank_gets_the_values_at_probes(const variant *kind) {
    lbq_mesh *const mesh = keep_mesh(unit_box(kind->dimension, 4));
    lbq_field *const part =
        field_of(space_on(part_of(mesh), 2), SCALAR(kind->dimension, warm_patch));
    for (int k = 0; k < 81; k++) {
        const place p = {
            .x = (k % 9) / 8.0, .y = floor(k / 9.0) / 8, .z = kind->dimension == 3 ? k / 80.0 : 0};
        assert_near(value_at(part, p.x, p.y, p.z).at[0], warm_patch(p), 1e-12);
    }
    double value;
    assert_all_refused(
        lbq_field_evaluate(part, 1, XYZ(2, 0, 0).at, lbq_field_components(part), &value),
        LBQ_ERROR_ARGUMENT, "outside");
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        ON_RANKS(3, the_dissipation_agrees_and_moves_in_a_checkpoint, 2, 3, ADAPTIVE),
        ON_RANKS(2, the_dissipation_agrees_and_moves_in_a_checkpoint, 3, 2, ADAPTIVE),
        ON_RANKS(1, convection_is_reproduced, 2, 2, ADAPTIVE),
        ON_RANKS(2, convection_is_reproduced, 2, 2, NONE),
        ON_RANKS(3, convection_is_reproduced, 2, 2, ALPHA),
        ON_RANKS(4, convection_is_reproduced, 2, 3, ADAPTIVE),
        ON_RANKS(1, convection_is_reproduced, 3, 2, ALPHA),
        ON_RANKS(2, convection_is_reproduced, 3, 3, ADAPTIVE),
        ON_RANKS(3, convection_is_reproduced, 3, 2, NONE),
        ON_RANKS(4, convection_is_reproduced, 3, 2, ADAPTIVE),
        ON_RANKS(1, the_direct_method_agrees, 2, 3, ALPHA),
        ON_RANKS(3, the_direct_method_agrees, 3, 2, ADAPTIVE),
        ON_RANKS(2, the_options_of_the_model_agree, 2, 2, ADAPTIVE),
        ON_RANKS(3, the_limiter_agrees, 2, 2, ADAPTIVE),
        ON_RANKS(3, scott_vogelius_elements_agree, 2, 2, ADAPTIVE),
        ON_RANKS(2, scott_vogelius_elements_agree, 3, 3, NONE),
        ON_RANKS(3, flat_slip_walls_agree, 2, 3, ADAPTIVE),
        ON_RANKS(4, slip_at_sharp_and_blunt_corners_agrees, 2, 2, ALPHA),
        ON_RANKS(3, slip_at_sharp_and_blunt_corners_agrees, 3, 2, ADAPTIVE),
        ON_RANKS(3, slip_on_curved_walls_agrees, 2, 2, ADAPTIVE),
        ON_RANKS(2, slip_on_curved_walls_agrees, 3, 2, ALPHA),
        ON_RANKS(2, curved_cells_agree, 2, 3, ADAPTIVE),
        ON_RANKS(2, a_periodic_channel_agrees, 2, 5, NONE),
        ON_RANKS(2, convection_is_reproduced, 3, 4, NONE),
        ON_RANKS(4, inflow_outflow_and_robin_walls_agree, 2, 2, ADAPTIVE),
        ON_RANKS(2, inflow_outflow_and_robin_walls_agree, 3, 2, ADAPTIVE),
        ON_RANKS(3, prescribed_values_that_meet_agree, 2, 2, ADAPTIVE),
        ON_RANKS(4, prescribed_values_that_meet_agree, 3, 2, NONE),
        ON_RANKS(2, a_periodic_channel_agrees, 2, 3, ADAPTIVE),
        ON_RANKS(4, a_torus_agrees, 2, 2, ALPHA),
        ON_RANKS(3, a_torus_agrees, 3, 2, ADAPTIVE),
        ON_RANKS(4, data_that_jump_at_a_periodic_join_agree, 2, 2, NONE),
        ON_RANKS(4, data_that_jump_at_a_periodic_join_agree, 3, 3, NONE),
        ON_RANKS(4, an_inner_wall_agrees, 2, 2, ADAPTIVE),
        ON_RANKS(4, every_rank_gets_the_values_at_probes, 2, 2, NONE),
        ON_RANKS(3, every_rank_gets_the_values_at_probes, 3, 2, NONE),
    };
    start_ranks(argc, argv);
    return finish_ranks(cmocka_run_group_tests(tests, NULL, NULL));
}
