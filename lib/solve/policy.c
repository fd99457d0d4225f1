#include "solve/policy.h"

#include "core/capacity.h"

#include <math.h>

/* For each solve: what is left of the older measurements, and of a bad memory of another rung. */
static const double fading = 0.95, forgetting = 0.998;

static const double usual_digits = 6;     /* that a solve must gain */
static const double least_progress = 0.1; /* in digits, of iterations that are not stuck */

enum {
    MOST_BACK_OFF = 31
};

/* The nearest rung that suits, going up or down from `rung`; or that rung itself. */
static lbq_rung next_rung(const lbq_policy *policy, int rung, int direction) {
    for (int other = rung + direction; other >= 0 && other < LBQ_RUNG_COUNT; other += direction)
        if (policy->rungs[other].costs.suits)
            return (lbq_rung)other;
    return (lbq_rung)rung;
}

static void move(lbq_policy *policy, lbq_rung rung) {
    lbq_preconditioner_move(&policy->preconditioner, rung);
    policy->work = policy->digits = policy->unbooked = 0;
    policy->reuses = policy->back_off = policy->eager = 0;
    for (int other = 0; other < LBQ_RUNG_COUNT; other++)
        policy->rungs[other].forgone = 0;
}

static void move_to_start(lbq_policy *policy) {
    move(policy, policy->direct ? next_rung(policy, LBQ_RUNG_COUNT, -1) : next_rung(policy, -1, 1));
}

void lbq_policy_init(lbq_policy *policy, const lbq_system *system, const lbq_solver_setup *setup) {
    *policy = (lbq_policy){.preconditioner = {.system = system, .threads = setup->threads},
                           .direct = setup->method == LBQ_METHOD_DIRECT,
                           .memory = lbq_memory_capacity(""),
                           .effort = setup->effort};
    for (int rung = 0; rung < LBQ_RUNG_COUNT; rung++) {
        const lbq_rung_costs costs = lbq_costs_of(system, (lbq_rung)rung);
        policy->rungs[rung] =
            (lbq_rung_record){.costs = costs, .rate = costs.iterations_per_digit * costs.iteration};
    }
    move_to_start(policy);
}

static const lbq_rung_costs *present_costs(const lbq_policy *policy) {
    return &policy->rungs[policy->preconditioner.rung].costs;
}

static lbq_rung rung_above(const lbq_policy *policy) {
    return next_rung(policy, (int)policy->preconditioner.rung, 1);
}

static bool is_stale(const lbq_policy *policy) {
    const lbq_rung rung = policy->preconditioner.rung;
    return rung != LBQ_RUNG_INCOMPLETE &&
           policy->change >=
               (rung == LBQ_RUNG_CHOLESKY ? LBQ_CHANGED_ANYTHING : LBQ_CHANGED_CONVECTION);
}

static double cheapest_factor(const lbq_rung_costs *costs) {
    return costs->refresh > 0 ? costs->refresh : costs->factor;
}

/* The system would grant such a factor its memory, and end the process once that is used. */
static lbq_status factorise_if_it_fits(lbq_policy *policy, bool roughly) {
    const double needed = present_costs(policy)->bytes;
    if (needed > policy->memory)
        return LBQ_FAIL(LBQ_ERROR_MEMORY,
                        "out of memory: the solve needs a factor of over %.1f GB, and the machine "
                        "has %.1f GB for this process",
                        1e-9 * needed, 1e-9 * policy->memory);
    return lbq_preconditioner_factorise(&policy->preconditioner, roughly);
}

/* A factor that wore out at its first reuse was not worth keeping. Ever more of the next ones are
 * then not kept at all. */
static void judge_reuse(lbq_policy *policy) {
    if (policy->reuses > 1)
        policy->back_off = 0;
    else if (policy->reuses == 1 && policy->back_off < MOST_BACK_OFF)
        policy->back_off = 2 * policy->back_off + 1;
    policy->eager = policy->reuses > 0 ? policy->back_off : policy->eager - (policy->eager > 0);
    policy->reuses = 0;
}

/* A matrix that one rung cannot factorise is passed to the next. */
static lbq_status factorise(lbq_policy *policy, bool cheaply) {
    const lbq_rung_costs *const costs = present_costs(policy);
    policy->rough = cheaply && costs->refresh > 0;
    policy->unbooked = !policy->preconditioner.ready ? 0
                       : policy->rough               ? costs->refresh
                                                     : costs->factor;
    judge_reuse(policy);
    lbq_status status = factorise_if_it_fits(policy, policy->rough);
    while (status == LBQ_ERROR_SOLVER && rung_above(policy) != policy->preconditioner.rung) {
        move(policy, rung_above(policy));
        policy->rough = false;
        status = factorise_if_it_fits(policy, false);
    }
    if (status != LBQ_OK)
        move_to_start(policy);
    policy->effort->factorisations++;
    policy->change = LBQ_CHANGED_NOTHING;
    policy->staleness = lbq_fresh();
    return status;
}

static double entry_price(const lbq_rung_costs *costs) {
    return costs->analysis + cheapest_factor(costs);
}

/* A factor takes more than its least bytes, and the rest of the run needs room too. */
static bool is_tight(const lbq_policy *policy, lbq_rung rung) {
    return policy->rungs[rung].denied || policy->rungs[rung].costs.bytes > 0.5 * policy->memory;
}

static bool is_affordable(const lbq_policy *policy, lbq_rung rung) {
    const lbq_rung_costs *const costs = &policy->rungs[rung].costs;
    return costs->suits && costs->affordable && !is_tight(policy, rung);
}

/* Moves for the sake of speed alone, and so comes back if memory runs out. */
static lbq_status try_rung(lbq_policy *policy, lbq_rung rung) {
    const lbq_rung former = policy->preconditioner.rung;
    move(policy, rung);
    const lbq_status status = factorise(policy, true);
    if (status != LBQ_ERROR_MEMORY)
        return status;
    policy->rungs[rung].denied = true;
    move(policy, former);
    return factorise(policy, true);
}

/* A move costs the new factor, and the present one should we have to come back. */
static lbq_rung rung_that_pays(const lbq_policy *policy) {
    lbq_rung best = policy->preconditioner.rung;
    double best_gain = 0;
    for (int rung = 0; rung < LBQ_RUNG_COUNT; rung++) {
        const lbq_rung_record *const record = &policy->rungs[rung];
        const double gain =
            record->forgone - entry_price(&record->costs) - entry_price(present_costs(policy));
        if (is_affordable(policy, (lbq_rung)rung) && rung != (int)policy->preconditioner.rung &&
            gain > best_gain) {
            best = (lbq_rung)rung;
            best_gain = gain;
        }
    }
    return best;
}

lbq_status lbq_policy_prepare(lbq_policy *policy) {
    const lbq_rung best = rung_that_pays(policy);
    if (!policy->direct && best != policy->preconditioner.rung)
        return try_rung(policy, best);
    const lbq_rung_costs *const costs = present_costs(policy);
    const bool renew = policy->direct || policy->eager > 0 ||
                       policy->staleness.wasted * costs->iteration > cheapest_factor(costs);
    return !policy->preconditioner.ready || (is_stale(policy) && renew) ? factorise(policy, true)
                                                                        : LBQ_OK;
}

/* True if this rung has a better factor to offer. */
static bool can_improve(const lbq_policy *policy) {
    return is_stale(policy) || policy->rough;
}

static double price_of_solve(const lbq_rung_record *record) {
    return entry_price(&record->costs) + usual_digits * record->rate;
}

/* Of the higher rungs, that which should finish a solve for the least work; or the present one. */
static lbq_rung best_above(const lbq_policy *policy) {
    lbq_rung best = rung_above(policy);
    for (int rung = (int)best + 1; rung < LBQ_RUNG_COUNT; rung++) {
        const lbq_rung_record *const record = &policy->rungs[rung];
        if (is_affordable(policy, (lbq_rung)rung) &&
            price_of_solve(record) < price_of_solve(&policy->rungs[best]))
            best = (lbq_rung)rung;
    }
    return best;
}

double lbq_policy_budget(const lbq_policy *policy) {
    const lbq_rung_costs *const costs = present_costs(policy);
    const double remedy =
        can_improve(policy)
            ? entry_price(costs) + usual_digits * costs->iterations_per_digit * costs->iteration
            : price_of_solve(&policy->rungs[best_above(policy)]);
    return 2 * LBQ_GMRES_RESTART + remedy / costs->iteration;
}

bool lbq_policy_can_escalate(const lbq_policy *policy) {
    return can_improve(policy) || rung_above(policy) != policy->preconditioner.rung;
}

lbq_status lbq_policy_escalate(lbq_policy *policy) {
    if (can_improve(policy))
        return factorise(policy, false);
    const lbq_rung above = best_above(policy);
    if (policy->progresses)
        return is_tight(policy, above) ? LBQ_OK : try_rung(policy, above);
    move(policy, above);
    return factorise(policy, true);
}

static void compare_rungs(lbq_policy *policy, double work, double digits) {
    policy->work = fading * policy->work + work;
    policy->digits = fading * policy->digits + digits;
    for (int rung = 0; rung < LBQ_RUNG_COUNT; rung++) {
        lbq_rung_record *const record = &policy->rungs[rung];
        const double hope = record->costs.iterations_per_digit * record->costs.iteration;
        record->rate = rung == (int)policy->preconditioner.rung
                           ? policy->work / policy->digits
                           : hope * pow(record->rate / hope, forgetting);
        const double expected = fmax(record->rate * digits, record->costs.iteration);
        record->forgone = fmax(record->forgone + work - expected, 0);
    }
}

void lbq_policy_record(lbq_policy *policy, int iterations, double digits) {
    policy->progresses = iterations > 0 && digits > least_progress;
    if (iterations == 0)
        return;
    digits = fmax(digits, 0.1);
    compare_rungs(policy, policy->unbooked + iterations * present_costs(policy)->iteration, digits);
    policy->unbooked = 0;
    policy->reuses += is_stale(policy);
    lbq_staleness_record(&policy->staleness, is_stale(policy), iterations, digits);
}
