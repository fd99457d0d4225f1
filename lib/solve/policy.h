/* When to factorise again, and when to change rungs. Both follow the rule of renting until the rent
 * equals the price, which costs at most twice the best schedule. It goes by counts, never by the
 * clock, so a run can be repeated bit for bit. */
#ifndef LBQ_SOLVE_POLICY_H
#define LBQ_SOLVE_POLICY_H

#include "solve/preconditioner.h"
#include "solve/solver.h"
#include "solve/staleness.h"

/* What is known of one rung. */
typedef struct {
    lbq_rung_costs costs;
    double rate;    /* work for each digit: as last measured, and then ever more hopeful */
    double forgone; /* work that it would have saved of late */
    bool denied;    /* memory ran out for its factor */
} lbq_rung_record;

typedef struct {
    lbq_preconditioner preconditioner;
    bool direct;
    double memory;   /* the most bytes that the process can have */
    bool progresses; /* the last iterations did */
    lbq_effort *effort;
    lbq_rung_record rungs[LBQ_RUNG_COUNT];
    double work, digits; /* on this rung, with older solves fading */
    double unbooked;     /* work of a factorisation since the last solve */
    bool rough;          /* the factor comes from a refresh */
    lbq_change change;   /* since the factorisation */
    lbq_staleness staleness;
    int reuses;          /* solves since then with another matrix */
    int back_off, eager; /* factors that are to serve one matrix only: in all, and still to come */
} lbq_policy;

void lbq_policy_init(lbq_policy *policy, const lbq_system *system, const lbq_solver_setup *setup);

/* Makes the preconditioner ready for a solve. */
lbq_status lbq_policy_prepare(lbq_policy *policy);

/* The most iterations that the preconditioner is worth for one solve. */
double lbq_policy_budget(const lbq_policy *policy);

/* True unless the preconditioner is the best that there is. */
bool lbq_policy_can_escalate(const lbq_policy *policy);

/* Refreshes a stale factor, or else climbs to the rung that promises most. Where memory is short
 * for that, it stays as long as the iterations make progress. */
lbq_status lbq_policy_escalate(lbq_policy *policy);

/* Takes note of iterations that gained `digits` with the present preconditioner. */
void lbq_policy_record(lbq_policy *policy, int iterations, double digits);

#endif
