/* Scalars, laws, rotation and solids on several ranks equal those on the whole mesh. */
#include "petsc/ranks.h"
#include "support/mixtures.h"

static flow salty(lbq_mesh *mesh, const variant *kind) {
    return salty_flow(mesh, kind, LBQ_METHOD_REUSE);
}

static void a_salty_flow_beside_a_solid_is_reproduced(const variant *kind) {
    assert_reproduced(walled_mesh(kind->dimension), salty, kind);
}

static bool is_beyond_a_quarter(place p) {
    return p.x > 0.25;
}

static void a_rank_may_hold_nothing_but_solid(const variant *kind) {
    assert_reproduced(with_region(layered_mesh(2, 8), "wall", is_beyond_a_quarter), salty, kind);
}

static bool is_in_partition(place p) {
    return p.x > 0.5 && p.x < 0.75;
}

/* Each chamber has a mean pressure of its own. */
static void a_solid_may_part_the_fluid(const variant *kind) {
    assert_reproduced(with_region(layered_mesh(2, 8), "wall", is_in_partition), salty, kind);
}

static bool is_on_lower_face(place p) {
    return fabs(p.x - 0.75) < 1e-9 && p.y < 0.7;
}

static lbq_mesh *half_tagged_wall(const variant *kind) {
    return tagged_mesh(walled_mesh(kind->dimension), "face", is_on_lower_face);
}

/* The cuts run along the solid's face, where it has a tag and where it has none. */
static void loads_beside_a_solid_are_the_same_for_any_cut(const variant *kind) {
    for (uint64_t seed = 0; seed < 3; seed++) {
        lbq_mesh *const whole = half_tagged_wall(kind);
        assert_reproduced_on(ragged_part_of(whole, seed), whole, salty, kind);
    }
}

static vector jet(place p) {
    return XYZ(0, p.x < 0.25 ? 64 * p.x * (0.25 - p.x) : 0, 0);
}

static double front(place p) {
    return p.y < 0.45;
}

/* Only the left chamber is open, and only some ranks have a piece of it. */
static flow flushed(lbq_mesh *mesh, const variant *kind) {
    const flow f = salty(mesh, kind);
    const int smoke = add_scalar(f, "smoke", 1e-5, front);
    assert_ok(lbq_stepper_set_scalar_bounds(f.stepper, smoke, 0, 1));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymin", VECTOR(2, jet)));
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmin"));
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "ymax"));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmax", CONSTANT(2)));
    return f;
}

static void an_open_and_a_closed_chamber_agree(const variant *kind) {
    assert_reproduced(with_region(layered_mesh(2, 8), "wall", is_in_partition), flushed, kind);
}

static vector inwards(place p) {
    return XYZ(0.3 - p.x, -0.5 - p.y, -p.z);
}

static flow with_fields(lbq_mesh *mesh, const variant *kind) {
    const flow f = salty(mesh, kind);
    lbq_field *const field = field_of(f.space, SCALAR(f.d, lopsided_heat));
    assert_ok(lbq_stepper_set_gravity_function(f.stepper, VECTOR(f.d, inwards)));
    assert_ok(lbq_stepper_set_viscosity_field(f.stepper, field));
    assert_ok(lbq_stepper_set_scalar_diffusivity_field(f.stepper, SALT, field));
    assert_ok(lbq_stepper_set_scalar_source_field(f.stepper, DYE, field));
    return f;
}

static void fields_and_a_varying_gravity_agree(const variant *kind) {
    assert_reproduced(walled_mesh(kind->dimension), with_fields, kind);
}

static flow closely_solved(lbq_mesh *mesh, const variant *kind) {
    const flow f = salty(mesh, kind);
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-9));
    return f;
}

static void a_restart_moves_to_ranks_and_back(const variant *kind) {
    const char *const path = team_path("salty.lbq");
    lbq_mesh *const whole = walled_mesh(kind->dimension);
    const flow part = closely_solved(part_of(whole), kind), unbroken = closely_solved(whole, kind);
    const flow back = closely_solved(walled_mesh(kind->dimension), kind);
    run_unevenly(unbroken, 2);
    if (team_rank == 0)
        assert_ok(lbq_stepper_write_checkpoint(unbroken.stepper, path));
    MPI_Barrier(team);
    assert_ok(lbq_stepper_read_checkpoint(part.stepper, path));
    assert_ok(lbq_stepper_write_checkpoint(run_unevenly(part, 3).stepper, path));
    assert_ok(lbq_stepper_read_checkpoint(back.stepper, path));
    assert_as_whole(run_unevenly(part, 4), run_unevenly(unbroken, 4));
    assert_as_whole(part, run_unevenly(back, 4));

    (void)add_scalar(part, "smoke", 1, height);
    assert_all_refused(lbq_stepper_read_checkpoint(part.stepper, path), LBQ_ERROR_ARGUMENT,
                       "has 2 scalars");
}

static int negative_in_a_corner(int64_t count, const double *points, double time,
                                const double *scalars, double *values, void *user) {
    (void)time, (void)scalars, (void)user;
    for (int64_t k = 0; k < count; k++)
        values[k] = points[2 * k] + points[2 * k + 1] - 0.2;
    return 0;
}

static void a_law_that_fails_on_one_rank_fails_on_all(const variant *kind) {
    const flow f = salty(part_of(keep_mesh(walled_mesh(2))), kind);
    const lbq_state before = state_of(f.stepper);
    assert_ok(lbq_stepper_set_scalar_diffusivity_law(f.stepper, DYE, negative_in_a_corner, NULL));
    assert_all_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_ARGUMENT, "diffusivity of dye");
    assert_ok(lbq_stepper_set_scalar_diffusivity(f.stepper, DYE, 1));
    assert_ok(lbq_stepper_set_viscosity_law(f.stepper, negative_in_a_corner, NULL));
    assert_all_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_ARGUMENT, "viscosity");
    assert_true(has_state(f.stepper, before));
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        ON_RANKS(2, a_salty_flow_beside_a_solid_is_reproduced, 2, 2, NONE),
        ON_RANKS(3, a_salty_flow_beside_a_solid_is_reproduced, 2, 3, ADAPTIVE),
        ON_RANKS(2, a_salty_flow_beside_a_solid_is_reproduced, 3, 2, ADAPTIVE),
        ON_RANKS(4, a_rank_may_hold_nothing_but_solid, 2, 2, ADAPTIVE),
        ON_RANKS(3, a_solid_may_part_the_fluid, 2, 2, ALPHA),
        ON_RANKS(3, loads_beside_a_solid_are_the_same_for_any_cut, 2, 2, NONE),
        ON_RANKS(2, loads_beside_a_solid_are_the_same_for_any_cut, 3, 2, NONE),
        ON_RANKS(4, an_open_and_a_closed_chamber_agree, 2, 2, ADAPTIVE),
        ON_RANKS(3, fields_and_a_varying_gravity_agree, 2, 2, ADAPTIVE),
        ON_RANKS(2, a_restart_moves_to_ranks_and_back, 2, 2, ADAPTIVE),
        ON_RANKS(3, a_restart_moves_to_ranks_and_back, 2, 3, NONE),
        ON_RANKS(3, a_law_that_fails_on_one_rank_fails_on_all, 2, 2, ADAPTIVE),
    };
    start_ranks(argc, argv);
    return finish_ranks(cmocka_run_group_tests(tests, NULL, NULL));
}
