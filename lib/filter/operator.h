/* What the Helmholtz filter and the adaptive filter have in common as handles: their settings, and
 * an equation for each number of components, set up when it is first needed. */
#ifndef LBQ_FILTER_OPERATOR_H
#define LBQ_FILTER_OPERATOR_H

#include "fem/field.h"
#include "filter/differential_filter.h"

typedef struct {
    lbq_pool pool;
    lbq_constraints constraints;
    lbq_divergence divergence;
    lbq_differential_filter equation;
} lbq_operator_variant;

typedef struct {
    lbq_space *space, *multiplier;
    lbq_boundary_kind *kinds;
    lbq_radius radius;
    lbq_accuracy accuracy;
    int threads; /* as the user asked */
    lbq_solver_setup setup;
    const lbq_system
        *lender; /* whose space and constraints it takes in place of its own; or NULL */
    lbq_gmres gmres;
    lbq_effort effort;
    lbq_operator_variant variants[3];
} lbq_operator;

/* The operator is to be released even if this fails. `multiplier` may be NULL. */
lbq_status lbq_operator_init(lbq_operator *filter, lbq_pool *pool, const char *name,
                             lbq_space *space, lbq_space *multiplier);

void lbq_operator_release(lbq_operator *filter);

/* Frees the equations. */
void lbq_operator_clear(lbq_operator *filter);

/* Makes it solve as its owner says, under the constraints of the owner's system. It must be cleared
 * before those change. */
void lbq_operator_borrow(lbq_operator *filter, const lbq_system *lender, lbq_solver_setup setup,
                         lbq_accuracy accuracy);

int64_t lbq_operator_bytes(const lbq_operator *filter);

lbq_status lbq_operator_set_radius(lbq_operator *filter, lbq_radius radius);
lbq_status lbq_operator_set_boundary(lbq_operator *filter, const char *boundary,
                                     lbq_boundary_kind kind);
lbq_status lbq_operator_set_method(lbq_operator *filter, lbq_method method);
lbq_status lbq_operator_set_tolerance(lbq_operator *filter, double tolerance);
lbq_status lbq_operator_set_threads(lbq_operator *filter, int threads);

/* The equation for `input`, after a check that it and `result` suit the operator. */
lbq_status lbq_operator_equation(lbq_operator *filter, const lbq_field *input,
                                 const lbq_field *result, lbq_differential_filter **equation);

#endif
