#include "solve/policy.h"

#include <math.h>

lbq_policy lbq_policy_of(const lbq_system *system, const lbq_solver_setup *setup) {
    const bool direct = setup->method == LBQ_METHOD_DIRECT;
    return (lbq_policy){
        .preconditioner = {.system = system,
                           .threads = setup->threads,
                           .rung = direct ? lbq_highest_rung(system) : lbq_lowest_rung(system)},
        .direct = direct,
        .effort = setup->effort,
        .patience = 4};
}

static bool is_stale(const lbq_policy *policy) {
    const bool sees_convection = policy->preconditioner.rung != LBQ_RUNG_CHOLESKY;
    return policy->change >= (sees_convection ? LBQ_CHANGED_CONVECTION : LBQ_CHANGED_ANYTHING);
}

static bool is_on_top(const lbq_policy *policy) {
    return policy->preconditioner.rung == lbq_highest_rung(policy->preconditioner.system);
}

static void move(lbq_policy *policy, int rungs) {
    lbq_preconditioner_move(&policy->preconditioner,
                            (lbq_rung)((int)policy->preconditioner.rung + rungs));
    policy->solves = 0;
    if (rungs > 0)
        policy->patience *= 2;
}

/* A matrix that one rung cannot factorise is passed to the next. */
static lbq_status factorise(lbq_policy *policy) {
    lbq_status status = lbq_preconditioner_factorise(&policy->preconditioner);
    while (status == LBQ_ERROR_SOLVER && !is_on_top(policy)) {
        move(policy, 1);
        status = lbq_preconditioner_factorise(&policy->preconditioner);
    }
    policy->effort->factorisations++;
    policy->change = LBQ_CHANGED_NOTHING;
    policy->fresh_pace = INFINITY;
    policy->wasted = 0;
    return status;
}

lbq_status lbq_policy_prepare(lbq_policy *policy) {
    const lbq_preconditioner *const preconditioner = &policy->preconditioner;
    if (!policy->direct && policy->solves >= policy->patience &&
        preconditioner->rung > lbq_lowest_rung(preconditioner->system))
        move(policy, -1);
    if (!preconditioner->factor)
        return factorise(policy);
    /* Renting until the rent equals the price costs at most twice the best schedule. */
    if (is_stale(policy) &&
        (policy->direct || policy->wasted > lbq_preconditioner_price(preconditioner)))
        return factorise(policy);
    return LBQ_OK;
}

/* The next rung's factor costs several times this one's. */
double lbq_policy_budget(const lbq_policy *policy) {
    const double price = lbq_preconditioner_price(&policy->preconditioner);
    return is_stale(policy) ? 30 + 2 * price : 120 + 4 * price;
}

bool lbq_policy_can_escalate(const lbq_policy *policy) {
    return is_stale(policy) || !is_on_top(policy);
}

lbq_status lbq_policy_escalate(lbq_policy *policy) {
    if (!is_stale(policy))
        move(policy, 1);
    return factorise(policy);
}

void lbq_policy_record(lbq_policy *policy, int iterations, double digits) {
    policy->solves++;
    if (iterations == 0 || !(digits > 0))
        return;
    /* The best pace so far, or the latest while the factor is still that of this matrix. */
    const double pace = iterations / digits;
    policy->fresh_pace = is_stale(policy) ? fmin(policy->fresh_pace, pace) : pace;
    policy->wasted += iterations - policy->fresh_pace * digits;
}
