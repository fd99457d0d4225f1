#include "filter/operator.h"

lbq_status lbq_operator_init(lbq_operator *filter, lbq_pool *pool, const char *name,
                             lbq_space *space, lbq_space *multiplier) {
    filter->space = lbq_space_retain(space);
    filter->multiplier = lbq_space_retain(multiplier);
    filter->radius = LBQ_DEFAULT_RADIUS;
    filter->accuracy.of_load = 1e-10;
    filter->setup = (lbq_solver_setup){.name = name,
                                       .predicts = multiplier != NULL,
                                       .gmres = &filter->gmres,
                                       .effort = &filter->effort};
    LBQ_TRY(multiplier ? lbq_space_check_pair(space, multiplier)
                       : lbq_space_check_continuous(space, "a filter"));
    return lbq_boundary_kinds_init(&filter->kinds, pool, space->mesh);
}

void lbq_operator_clear(lbq_operator *filter) {
    for (int k = 0; k < 3; k++) {
        lbq_differential_filter_clear(&filter->variants[k].equation);
        lbq_pool_release(&filter->variants[k].pool);
    }
}

void lbq_operator_release(lbq_operator *filter) {
    lbq_operator_clear(filter);
    lbq_pool_release(&filter->gmres.pool);
    lbq_space_destroy(filter->multiplier);
    lbq_space_destroy(filter->space);
}

void lbq_operator_borrow(lbq_operator *filter, const lbq_system *lender, lbq_solver_setup setup,
                         lbq_accuracy accuracy) {
    filter->lender = lender;
    filter->setup = setup;
    filter->threads = setup.threads;
    filter->accuracy = accuracy;
}

int64_t lbq_operator_bytes(const lbq_operator *filter) {
    int64_t bytes = filter->gmres.pool.bytes;
    for (int k = 0; k < 3; k++)
        bytes += filter->variants[k].pool.bytes +
                 lbq_differential_filter_bytes(&filter->variants[k].equation);
    return bytes;
}

lbq_status lbq_operator_set_radius(lbq_operator *filter, lbq_radius radius) {
    LBQ_TRY(lbq_radius_check(radius));
    if (!lbq_radius_equals(radius, filter->radius))
        lbq_operator_clear(filter);
    filter->radius = radius;
    return LBQ_OK;
}

lbq_status lbq_operator_set_boundary(lbq_operator *filter, const char *boundary,
                                     lbq_boundary_kind kind) {
    LBQ_TRY(lbq_boundary_kinds_set(filter->kinds, filter->space->mesh, boundary, kind));
    lbq_operator_clear(filter);
    return LBQ_OK;
}

lbq_status lbq_operator_set_method(lbq_operator *filter, lbq_method method) {
    LBQ_TRY(lbq_check_method(method));
    if (method != filter->setup.method)
        lbq_operator_clear(filter);
    filter->setup.method = method;
    return LBQ_OK;
}

lbq_status lbq_operator_set_tolerance(lbq_operator *filter, double tolerance) {
    LBQ_TRY(lbq_check_tolerance(tolerance));
    filter->accuracy.of_load = tolerance;
    return LBQ_OK;
}

lbq_status lbq_operator_set_threads(lbq_operator *filter, int threads) {
    LBQ_TRY(lbq_check_threads(threads));
    filter->threads = threads;
    return LBQ_OK;
}

static lbq_status init_variant(const lbq_operator *filter, lbq_operator_variant *variant,
                               int components) {
    const lbq_system *const lender = filter->lender;
    if (lender)
        return lbq_differential_filter_init(&variant->equation, lender->space, lender->constraints,
                                            filter->multiplier ? lender->divergence : NULL,
                                            filter->radius, &filter->setup);
    lbq_pool_release(&variant->pool);
    LBQ_TRY(lbq_constraints_init(&variant->constraints, &variant->pool, filter->space, components,
                                 filter->kinds));
    if (filter->multiplier)
        LBQ_TRY(lbq_divergence_init(&variant->divergence, &variant->pool, filter->space,
                                    filter->multiplier, &variant->constraints));
    return lbq_differential_filter_init(&variant->equation, filter->space, &variant->constraints,
                                        filter->multiplier ? &variant->divergence : NULL,
                                        filter->radius, &filter->setup);
}

lbq_status lbq_operator_equation(lbq_operator *filter, const lbq_field *input,
                                 const lbq_field *result, lbq_differential_filter **equation) {
    const int components = filter->multiplier ? filter->space->mesh->dimension : input->components;
    LBQ_TRY(lbq_field_check(input, "the input", filter->space, components));
    LBQ_TRY(lbq_field_check(result, "the result", filter->space, components));
    const int threads = lbq_space_threads(filter->space, filter->threads);
    if (threads != filter->setup.threads)
        lbq_operator_clear(filter);
    filter->setup.threads = threads;
    lbq_operator_variant *const variant = &filter->variants[components - 1];
    if (!variant->equation.solver)
        LBQ_TRY(init_variant(filter, variant, components));
    *equation = &variant->equation;
    return LBQ_OK;
}
