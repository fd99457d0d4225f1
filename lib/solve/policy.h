/* When to factorise again, and when to change rungs. It goes by counts, never by the clock, so a
 * run can be repeated bit for bit. */
#ifndef LBQ_SOLVE_POLICY_H
#define LBQ_SOLVE_POLICY_H

#include "solve/preconditioner.h"
#include "solve/solver.h"

typedef struct {
    lbq_preconditioner preconditioner;
    bool direct;
    lbq_effort *effort;
    lbq_change change; /* since the factorisation */
    double fresh_pace; /* iterations for each digit gained, while the factor was new */
    double wasted;     /* iterations beyond that pace since then */
    int64_t solves;    /* on this rung */
    int64_t patience;  /* solves before a lower rung gets another try */
} lbq_policy;

lbq_policy lbq_policy_of(const lbq_system *system, const lbq_solver_setup *setup);

/* Makes the preconditioner ready for a solve. */
lbq_status lbq_policy_prepare(lbq_policy *policy);

/* The most iterations that the preconditioner is worth for one solve. */
double lbq_policy_budget(const lbq_policy *policy);

/* True unless the preconditioner is the best that there is. */
bool lbq_policy_can_escalate(const lbq_policy *policy);

/* Refreshes a stale factor, or else climbs a rung. */
lbq_status lbq_policy_escalate(lbq_policy *policy);

/* Takes note of a solve that gained `digits` with the present preconditioner. */
void lbq_policy_record(lbq_policy *policy, int iterations, double digits);

#endif
