/* The solver for a whole mesh: GMRES on a team, with the preconditioner that the policy picks. */
#include "solve/solver.h"

#include "solve/iteration.h"
#include "solve/policy.h"

#include <math.h>

typedef struct {
    lbq_solver base;
    lbq_pool pool;
    lbq_solver_setup setup;
    lbq_policy policy;
    lbq_iteration iteration;
    lbq_history history;
} ladder;

static void destroy(lbq_solver *base) {
    ladder *const solver = (ladder *)base;

    lbq_preconditioner_move(&solver->policy.preconditioner, LBQ_RUNG_INCOMPLETE);
    lbq_pool_release(&solver->pool);
}

static void notify(lbq_solver *base, lbq_change change) {
    ladder *const solver = (ladder *)base;
    solver->iteration.unmeasured = true;
    if (change > solver->iteration.unfollowed)
        solver->iteration.unfollowed = change;
    if (change > solver->policy.change)
        solver->policy.change = change;
}

static int64_t bytes(const lbq_solver *base) {
    const ladder *const solver = (const ladder *)base;
    return solver->pool.bytes + lbq_preconditioner_bytes(&solver->policy.preconditioner);
}

/* Iterates with the preconditioner that `choose` makes ready. */
static lbq_status iterate(ladder *solver, lbq_status (*choose)(lbq_policy *)) {
    lbq_iteration *const iteration = &solver->iteration;
    const lbq_standing *const now = &iteration->standing;
    const int64_t factorisations = solver->setup.effort->factorisations;
    const double before = now->residual;
    LBQ_TRY(choose(&solver->policy));
    if (solver->setup.effort->factorisations > factorisations)
        iteration->unfollowed = LBQ_CHANGED_ANYTHING;
    iteration->budget = lbq_policy_budget(&solver->policy);
    lbq_team_run(solver->setup.threads, lbq_iteration_run, iteration);
    iteration->unfollowed = LBQ_CHANGED_NOTHING;
    solver->setup.effort->iterations += now->iterations;
    lbq_policy_record(&solver->policy, now->iterations,
                      log10(before / fmax(now->residual, now->target)));
    return LBQ_OK;
}

static lbq_status converge(ladder *solver) {
    const lbq_standing *const now = &solver->iteration.standing;
    if (!isfinite(now->initial + now->target))
        return LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the terms of the equation overflow");
    if (!now->converged)
        LBQ_TRY(iterate(solver, lbq_policy_prepare));
    while (!now->converged && lbq_policy_can_escalate(&solver->policy))
        LBQ_TRY(iterate(solver, lbq_policy_escalate));
    if (now->converged)
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_SOLVER,
                    "the solve did not converge, even with fresh LU factors: the residual is %.3g "
                    "where %.3g is needed",
                    now->residual, now->target);
}

static lbq_status solve(lbq_solver *base, lbq_accuracy accuracy, const double *f, double *u,
                        double *p) {
    ladder *const solver = (ladder *)base;
    lbq_iteration *const iteration = &solver->iteration;
    LBQ_TRY(lbq_gmres_prepare(solver->setup.gmres, lbq_system_length(iteration->system)));
    iteration->accuracy = accuracy;
    iteration->f = f;
    iteration->u = u;
    iteration->p = p;
    lbq_team_run(solver->setup.threads, lbq_iteration_begin, iteration);
    iteration->unmeasured = false;
    LBQ_TRY(converge(solver));
    lbq_team_run(solver->setup.threads, lbq_iteration_end, iteration);
    lbq_history_count(&solver->history);
    return LBQ_OK;
}

static const lbq_solver_methods methods = {solve, notify, bytes, destroy};

lbq_status lbq_ladder_create(const lbq_system *system, const lbq_solver_setup *setup,
                             lbq_solver **solver) {
    ladder *created;
    LBQ_NEW(created);
    created->base.methods = &methods;
    *solver = &created->base;
    created->setup = *setup;
    lbq_policy_init(&created->policy, system, setup);
    created->iteration = (lbq_iteration){.system = system,
                                         .preconditioner = &created->policy.preconditioner,
                                         .gmres = setup->gmres,
                                         .exact = setup->method == LBQ_METHOD_DIRECT};
    if (setup->predicts && setup->method == LBQ_METHOD_REUSE) {
        created->iteration.history = &created->history;
        LBQ_TRY(lbq_history_init(&created->history, &created->pool, lbq_system_length(system)));
    }
    LBQ_TRY(lbq_iteration_init(&created->iteration, &created->pool));
    return lbq_gmres_prepare(setup->gmres, lbq_system_length(system));
}
