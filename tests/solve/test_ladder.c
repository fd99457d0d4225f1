/* The rungs, and the policy that moves between them, on systems made by hand. */
#include "fem/assembly.h"
#include "fem/coupling.h"
#include "fem/wind.h"
#include "linalg/plain.h"
#include "solve/iteration.h"
#include "solve/policy.h"

#include <SuiteSparse_config.h>
#include <stdlib.h>

typedef struct {
    lbq_pool pool;
    lbq_space space; /* a copy, whose fill a test may overstate */
    lbq_constraints constraints;
    lbq_divergence divergence;
    lbq_system system;
    lbq_gmres gmres;
    lbq_effort effort;
    lbq_policy policy;
} problem;

/* A step of 0.05 in a random wind between walls. `bulk` multiplies the fill. */
static problem *problem_between(const variant *kind, int threads, double bulk, bool slip) {
    problem *const p = kept_array(1, sizeof *p);
    lbq_space *const space = space_on(small_mesh(kind), kind->degree);
    lbq_boundary_kind *kinds;
    p->space = *space;
    p->space.fill.entries *= bulk;
    assert_ok(lbq_boundary_kinds_init(&kinds, &p->pool, space->mesh));
    if (slip)
        assert_ok(lbq_boundary_kinds_set(kinds, space->mesh, "all", LBQ_BOUNDARY_SLIP));
    assert_ok(lbq_constraints_init(&p->constraints, &p->pool, space, kind->dimension, kinds));
    assert_ok(
        lbq_divergence_init(&p->divergence, &p->pool, space, pressure_for(space), &p->constraints));
    assert_ok(lbq_system_init(&p->system, &p->pool, &p->space, &p->constraints, &p->divergence));
    p->system.mass = 20;
    p->system.convects = true;
    lbq_lanes *wind;
    assert_ok(lbq_wind_init(&wind, &p->pool, space));
    lbq_sample_wind(space, random_numbers(lbq_system_field_length(&p->system), 1), wind, 1);
    lbq_assemble(space, &(lbq_form){.mass = 20, .diffusion = 0.01, .wind = wind}, &p->system.matrix,
                 1);
    lbq_policy_init(&p->policy, &p->system,
                    &(lbq_solver_setup){.threads = threads, .effort = &p->effort});
    return p;
}

static problem *oseen_problem(const variant *kind, int threads, double bulk) {
    return problem_between(kind, threads, bulk, false);
}

static void release(problem *p) {
    lbq_preconditioner_move(&p->policy.preconditioner, LBQ_RUNG_INCOMPLETE);
    lbq_pool_release(&p->gmres.pool);
    lbq_pool_release(&p->pool);
}

/* The largest residual of any equation, by plain products. */
static double plain_residual(const lbq_iteration *solve) {
    const lbq_system *const system = solve->system;
    const int d = system->constraints->components;
    const int32_t length = lbq_system_field_length(system);
    const double *const force = plain_product(&system->divergence->transpose, 1, solve->p);
    const double *const zeros = kept_array(length, sizeof *zeros);
    double *const r = plain_product(&system->matrix, d, solve->u);
    for (int32_t i = 0; i < length; i++)
        r[i] = system->constraints->state[i / d] == LBQ_NODE_FIXED ? solve->u[i]
                                                                   : r[i] + force[i] - solve->f[i];
    return distance(length, r, zeros) +
           distance(lbq_system_pressure_length(system),
                    plain_product(&system->divergence->matrix, 1, solve->u), zeros);
}

/* A budget of zero allows one cycle. */
static lbq_iteration attempt(problem *p, lbq_rung rung, int threads, double accuracy, int budget) {
    const int32_t length = lbq_system_length(&p->system);
    lbq_iteration solve = {.system = &p->system,
                           .preconditioner = &p->policy.preconditioner,
                           .gmres = &p->gmres,
                           .f = random_numbers(length, 2),
                           .u = kept_array(length, sizeof(double)),
                           .p = kept_array(length, sizeof(double)),
                           .accuracy = {.of_load = accuracy},
                           .unfollowed = LBQ_CHANGED_ANYTHING,
                           .budget = budget};
    lbq_preconditioner_move(&p->policy.preconditioner, rung);
    assert_ok(lbq_preconditioner_factorise(&p->policy.preconditioner, false));
    assert_ok(lbq_gmres_prepare(&p->gmres, length));
    assert_ok(lbq_iteration_init(&solve, &p->pool));
    lbq_team_run(threads, lbq_iteration_begin, &solve);
    lbq_team_run(threads, lbq_iteration_run, &solve);
    lbq_team_run(threads, lbq_iteration_end, &solve);
    return solve;
}

/* Gives the iterations. */
static int solve_on(problem *p, lbq_rung rung, int threads) {
    const lbq_iteration solve = attempt(p, rung, threads, 1e-11, 1000);
    assert_true(solve.standing.converged);
    assert_at_most(plain_residual(&solve), 1e-8);
    return solve.standing.iterations;
}

static void every_rung_solves_and_the_top_one_at_once(void **state) {
    for (int threads = 1; threads <= 2; threads++) {
        problem *const p = oseen_problem(*state, threads, 1);
        for (int rung = 0; rung < LBQ_RUNG_WHOLE_LU; rung++)
            solve_on(p, (lbq_rung)rung, rung == LBQ_RUNG_BLOCK_LU ? 1 : threads);
        assert_in_range(solve_on(p, LBQ_RUNG_WHOLE_LU, threads), 1, 4);
        release(p);
    }
}

/* The true residual of the field's rows and of the continuity rows, as the solver weighs them. */
static double weighed_residual(lbq_iteration solve) {
    solve.history = NULL;
    lbq_team_run(1, lbq_iteration_begin, &solve);
    return solve.standing.initial;
}

/* One cycle reaches its target only if the short iteration has followed the whole operator. */
static void the_short_iteration_sees_slip_walls_and_couplings(void **state) {
    const int d = ((const variant *)*state)->dimension;
    for (int k = 0; k < 8; k++) {
        const int threads = 1 + k % 2;
        problem *const p = problem_between(*state, threads, 1, k & 2);
        if (k & 4) {
            assert_ok(
                lbq_matrix_init(&p->system.coupling, &p->pool, &p->system.matrix.pattern, d, d));
            lbq_add_grad_div(&p->space, 0.01, &p->system.coupling);
            lbq_add_coriolis(&p->space, (double[]){0, 0, 2}, &p->system.coupling);
        }
        const lbq_iteration solve = attempt(p, LBQ_RUNG_INCOMPLETE, threads, 1e-3, 0);
        assert_true(solve.standing.converged);
        assert_at_most(weighed_residual(solve), solve.standing.residual * (1 + 1e-9));
        assert_at_least(weighed_residual(solve), 0.5 * solve.standing.residual);
        release(p);
    }
}

/* Tells the policy of solves on new matrices that take so many iterations for six digits: with a
 * fresh factor on the top rung one, with a stale one `stale`, and on the lower rungs `below`. */
static void pretend(problem *p, int solves, int below, int stale) {
    for (int solve = 0; solve < solves; solve++) {
        p->policy.change = LBQ_CHANGED_CONVECTION;
        assert_ok(lbq_policy_prepare(&p->policy));
        const bool top = p->policy.preconditioner.rung == LBQ_RUNG_WHOLE_LU;
        lbq_policy_record(&p->policy, !top ? below : p->policy.change ? stale : 1, 6);
    }
}

static void the_policy_stays_low_while_solves_are_easy_and_climbs_when_not(void **state) {
    problem *const p = oseen_problem(*state, 1, 1);
    pretend(p, 100, 5, 2);
    assert_int_equal(p->policy.preconditioner.rung, LBQ_RUNG_INCOMPLETE);
    assert_int_equal(p->effort.factorisations, 1);
    pretend(p, 20, 1000, 2);
    assert_int_equal(p->policy.preconditioner.rung, LBQ_RUNG_WHOLE_LU);
    release(p);
}

static void factors_that_wear_out_at_once_are_seldom_kept_until_that_changes(void **state) {
    problem *const p = oseen_problem(*state, 1, 1);
    pretend(p, 10, 100000, 200);
    p->effort.factorisations = 0;
    pretend(p, 50, 100000, 200);
    assert_in_range(p->effort.factorisations, 45, 50);
    pretend(p, 40, 100000, 1);
    p->effort.factorisations = 0;
    pretend(p, 50, 100000, 1);
    assert_int_equal(p->effort.factorisations, 0);
    release(p);
}

static void no_factor_is_made_that_could_not_fit(void **state) {
    problem *const p = oseen_problem(*state, 1, 1e10);
    p->policy.rungs[LBQ_RUNG_CHOLESKY].forgone = 1e300;
    pretend(p, 3, 1000, 2);
    assert_int_equal(p->policy.preconditioner.rung, LBQ_RUNG_INCOMPLETE);
    lbq_policy_record(&p->policy, 30, 0);
    assert_refused(lbq_policy_escalate(&p->policy), LBQ_ERROR_MEMORY, "the machine has");
    assert_ok(lbq_policy_prepare(&p->policy));
    release(p);
}

static void a_slow_solve_goes_on_where_a_factor_would_fill_the_memory(void **state) {
    problem *const p = oseen_problem(*state, 1, 1);
    p->policy.memory = 1.5 * p->policy.rungs[LBQ_RUNG_CHOLESKY].costs.bytes;
    pretend(p, 20, 1000, 2);
    assert_ok(lbq_policy_escalate(&p->policy));
    assert_int_equal(p->policy.preconditioner.rung, LBQ_RUNG_INCOMPLETE);
    lbq_policy_record(&p->policy, 30, 0);
    assert_ok(lbq_policy_escalate(&p->policy));
    assert_int_equal(p->policy.preconditioner.rung, LBQ_RUNG_CHOLESKY);
    release(p);
}

static void allocate_by(void *(*allocator)(size_t)) {
#if SUITESPARSE_MAIN_VERSION >= 7
    SuiteSparse_config_malloc_func_set(allocator);
#else
    SuiteSparse_config.malloc_func = allocator;
#endif
}

static void *no_memory_once(size_t size) {
    (void)size;
    allocate_by(malloc);
    return NULL;
}

static void an_upgrade_without_memory_is_given_up_for_good(void **state) {
    problem *const p = oseen_problem(*state, 1, 1);
    pretend(p, 1, 5, 2);
    for (int attempt = 0; attempt < 2; attempt++) {
        p->policy.rungs[LBQ_RUNG_WHOLE_LU].forgone = 1e300;
        allocate_by(attempt == 0 ? no_memory_once : malloc);
        assert_ok(lbq_policy_prepare(&p->policy));
        assert_int_equal(p->policy.preconditioner.rung, LBQ_RUNG_INCOMPLETE);
        assert_true(p->policy.preconditioner.ready);
    }
    release(p);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(every_rung_solves_and_the_top_one_at_once, NONE),
        VARIANT(every_rung_solves_and_the_top_one_at_once, 2, 3, NONE),
        EACH_ELEMENT(the_short_iteration_sees_slip_walls_and_couplings, NONE),
        EACH_DIMENSION(the_policy_stays_low_while_solves_are_easy_and_climbs_when_not, NONE),
        VARIANT(factors_that_wear_out_at_once_are_seldom_kept_until_that_changes, 2, 2, NONE),
        VARIANT(no_factor_is_made_that_could_not_fit, 3, 2, NONE),
        VARIANT(a_slow_solve_goes_on_where_a_factor_would_fill_the_memory, 2, 2, NONE),
        VARIANT(an_upgrade_without_memory_is_given_up_for_good, 2, 2, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
