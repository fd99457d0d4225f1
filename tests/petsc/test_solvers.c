/* The solvers on ranks take a preconditioner that suits, and leave PETSc as they found it. */
#include "petsc/ranks.h"

#include <petscsys.h>

static flow flow_in_box(const variant *kind, int cells) {
    return buoyant_flow(part_of(keep_mesh(unit_box(kind->dimension, cells))), kind);
}

static double iterations_of(flow f, lbq_phase phase) {
    return (double)lbq_stepper_iterations(f.stepper, phase);
}

static flow widely_filtered(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_radius(f.stepper, 1));
    assert_ok(lbq_stepper_set_viscosity(f.stepper, 1));
    assert_ok(lbq_stepper_set_diffusivity(f.stepper, 10));
    return f;
}

static void stiff_systems_agree(const variant *kind) {
    assert_reproduced(small_mesh(kind), widely_filtered, kind);
}

/* Incomplete factors alone would need four times as many. */
static void stiff_systems_take_few_more_iterations_on_a_finer_mesh(const variant *kind) {
    flow flows[2];
    for (int k = 0; k < 2; k++)
        flows[k] = run(widely_filtered(part_of(keep_mesh(unit_box(2, 8 << 2 * k))), kind), 2, 0.05);
    for (lbq_phase phase = LBQ_PHASE_FILTER; phase <= LBQ_PHASE_MOMENTUM; phase++)
        assert_at_most(iterations_of(flows[1], phase), 1.5 * iterations_of(flows[0], phase));
}

static void iterations_hardly_depend_on_the_ranks(const variant *kind) {
    lbq_mesh *alone;
    assert_ok(lbq_petsc_mesh_distribute(MPI_COMM_SELF, keep_mesh(unit_box(2, 16)), &alone));
    const flow one = run(buoyant_flow(alone, kind), 3, 0.02),
               all = run(flow_in_box(kind, 16), 3, 0.02);
    assert_at_most(iterations_of(all, LBQ_PHASE_ALL), 1.3 * iterations_of(one, LBQ_PHASE_ALL));
}

static void the_preconditioner_follows_the_size_of_the_step(const variant *kind) {
    const flow part = flow_in_box(kind, 8), whole = buoyant_flow(unit_box(2, 8), kind);
    assert_ok(lbq_stepper_set_tolerance(part.stepper, 1e-9));
    assert_ok(lbq_stepper_set_method(whole.stepper, LBQ_METHOD_DIRECT));
    for (int k = 0; k < 2; k++) {
        assert_ok(lbq_stepper_set_diffusivity((k ? whole : part).stepper, 1));
        run(run(run(k ? whole : part, 2, 0.005), 2, 0.2), 2, 0.005);
    }
    assert_as_whole(part, whole);
    assert_at_least((double)lbq_stepper_factorisations(part.stepper, LBQ_PHASE_HEAT), 3);
}

static void a_preconditioner_that_no_longer_fits_is_renewed_within_the_solve(const variant *kind) {
    const flow f = flow_in_box(kind, 16), fresh = flow_in_box(kind, 16);
    assert_ok(lbq_stepper_set_diffusivity(f.stepper, 1e-4));
    const double before = iterations_of(run(f, 1, 0.002), LBQ_PHASE_HEAT);
    for (int k = 0; k < 2; k++) {
        assert_ok(lbq_stepper_set_diffusivity((k ? fresh : f).stepper, 1));
        run(k ? fresh : f, 1, 0.002);
    }
    assert_int_equal(lbq_stepper_factorisations(f.stepper, LBQ_PHASE_HEAT), 2);
    assert_at_most(iterations_of(f, LBQ_PHASE_HEAT) - before,
                   iterations_of(fresh, LBQ_PHASE_HEAT) + 30);
}

static void earlier_steps_give_a_first_guess(const variant *kind) {
    const flow f = run(flow_in_box(kind, 8), 2, 0.002);
    const double first = iterations_of(f, LBQ_PHASE_MOMENTUM);
    const double before = iterations_of(run(f, 10, 0.002), LBQ_PHASE_MOMENTUM);
    assert_at_most(iterations_of(run(f, 2, 0.002), LBQ_PHASE_MOMENTUM) - before, first / 2);
}

static vector vortex(place p) {
    return XYZ(pow(sin(M_PI * p.x), 2) * sin(2 * M_PI * p.y),
               -sin(2 * M_PI * p.x) * pow(sin(M_PI * p.y), 2), 0);
}

/* Neither incomplete factors nor multigrid can solve this. */
static void a_huge_step_at_low_viscosity_agrees_and_small_ones_follow(const variant *kind) {
    const flow part = flow_in_box(kind, 12), whole = buoyant_flow(unit_box(2, 12), kind);
    assert_ok(lbq_stepper_set_tolerance(part.stepper, 1e-10));
    assert_ok(lbq_stepper_set_method(whole.stepper, LBQ_METHOD_DIRECT));
    for (int k = 0; k < 2; k++) {
        set_physics(k ? whole : part, 1e-5, 1e-2, 0.01);
        start_from(k ? whole : part, vortex, lopsided_heat);
    }
    assert_as_whole(run(part, 1, 20), run(whole, 1, 20));
    assert_at_least((double)lbq_stepper_factorisations(part.stepper, LBQ_PHASE_MOMENTUM), 2);
    const double before = iterations_of(part, LBQ_PHASE_MOMENTUM);
    assert_as_whole(run(part, 1, 0.01), run(whole, 1, 0.01));
    assert_at_least(iterations_of(part, LBQ_PHASE_MOMENTUM) - before, 5); /* not MUMPS's one */
}

static void no_default_stays_among_the_hosts_options(const variant *kind) {
    char *options;
    run(flow_in_box(kind, 4), 2, 0.05);
    assert_int_equal(PetscOptionsGetAll(NULL, &options), 0);
    assert_null(strstr(options, "pc_"));
    assert_int_equal(PetscFree(options), 0);
}

static void a_bad_option_is_named_and_the_stepper_goes_on(const variant *kind) {
    const flow f = flow_in_box(kind, 4);
    assert_int_equal(PetscOptionsSetValue(NULL, "-lbq_momentum_laplacian_pc_type", "nonsense"), 0);
    assert_all_refused(lbq_stepper_step(f.stepper, 0.05), LBQ_ERROR_SOLVER, "nonsense");
    assert_int_equal(PetscOptionsClearValue(NULL, "-lbq_momentum_laplacian_pc_type"), 0);
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-9));
    const flow whole = buoyant_flow(unit_box(2, 4), kind);
    assert_ok(lbq_stepper_set_method(whole.stepper, LBQ_METHOD_DIRECT));
    assert_as_whole(run(f, 2, 0.05), run(whole, 2, 0.05));
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        ON_RANKS(3, stiff_systems_agree, 2, 3, ADAPTIVE),
        ON_RANKS(2, stiff_systems_agree, 3, 2, ALPHA),
        ON_RANKS(2, stiff_systems_take_few_more_iterations_on_a_finer_mesh, 2, 2, ALPHA),
        ON_RANKS(4, iterations_hardly_depend_on_the_ranks, 2, 2, ADAPTIVE),
        ON_RANKS(2, the_preconditioner_follows_the_size_of_the_step, 2, 2, NONE),
        ON_RANKS(2, a_preconditioner_that_no_longer_fits_is_renewed_within_the_solve, 2, 2, NONE),
        ON_RANKS(2, earlier_steps_give_a_first_guess, 2, 2, NONE),
        ON_RANKS(2, a_huge_step_at_low_viscosity_agrees_and_small_ones_follow, 2, 2, NONE),
        ON_RANKS(2, no_default_stays_among_the_hosts_options, 2, 2, ADAPTIVE),
        ON_RANKS(2, a_bad_option_is_named_and_the_stepper_goes_on, 2, 2, NONE),
    };
    start_ranks(argc, argv);
    return finish_ranks(cmocka_run_group_tests(tests, NULL, NULL));
}
