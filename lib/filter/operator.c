#include "filter/operator.h"

lbq_status lbq_operator_init(lbq_operator *filter, lbq_pool *pool, const char *name,
                             lbq_space *space, lbq_space *multiplier) {
    filter->space = lbq_space_retain(space);
    filter->multiplier = lbq_space_retain(multiplier);
    filter->radius = LBQ_DEFAULT_RADIUS;
    filter->tolerance = 1e-10;
    filter->setup = (lbq_solver_setup){.name = name,
                                       .predicts = multiplier != NULL,
                                       .gmres = &filter->gmres,
                                       .effort = &filter->effort};
    LBQ_TRY(multiplier ? lbq_space_check_pair(space, multiplier)
                       : lbq_space_check_continuous(space, "a filter"));
    return lbq_boundary_kinds_init(&filter->kinds, pool, space->mesh);
}

static void clear_variants(lbq_operator *filter) {
    for (int k = 0; k < 3; k++) {
        lbq_smoother_clear(&filter->variants[k].smoother);
        lbq_pool_release(&filter->variants[k].pool);
    }
}

void lbq_operator_release(lbq_operator *filter) {
    clear_variants(filter);
    lbq_pool_release(&filter->gmres.pool);
    lbq_space_destroy(filter->multiplier);
    lbq_space_destroy(filter->space);
}

lbq_status lbq_operator_set_radius(lbq_operator *filter, lbq_radius radius) {
    LBQ_TRY(lbq_radius_check(radius));
    if (!lbq_radius_equals(radius, filter->radius))
        clear_variants(filter);
    filter->radius = radius;
    return LBQ_OK;
}

lbq_status lbq_operator_set_boundary(lbq_operator *filter, const char *boundary,
                                     lbq_boundary_kind kind) {
    LBQ_TRY(lbq_boundary_kinds_set(filter->kinds, filter->space->mesh, boundary, kind));
    clear_variants(filter);
    return LBQ_OK;
}

lbq_status lbq_operator_set_method(lbq_operator *filter, lbq_method method) {
    LBQ_TRY(lbq_check_method(method));
    if (method != filter->setup.method)
        clear_variants(filter);
    filter->setup.method = method;
    return LBQ_OK;
}

lbq_status lbq_operator_set_tolerance(lbq_operator *filter, double tolerance) {
    LBQ_TRY(lbq_check_tolerance(tolerance));
    filter->tolerance = tolerance;
    return LBQ_OK;
}

lbq_status lbq_operator_set_threads(lbq_operator *filter, int threads) {
    LBQ_TRY(lbq_check_threads(threads));
    filter->threads = threads;
    return LBQ_OK;
}

static lbq_status init_variant(const lbq_operator *filter, lbq_operator_variant *variant,
                               int components) {
    lbq_pool_release(&variant->pool);
    LBQ_TRY(lbq_constraints_init(&variant->constraints, &variant->pool, filter->space, components,
                                 filter->kinds));
    if (filter->multiplier)
        LBQ_TRY(lbq_divergence_init(&variant->divergence, &variant->pool, filter->space,
                                    filter->multiplier, &variant->constraints));
    return lbq_smoother_init(&variant->smoother, filter->space, &variant->constraints,
                             filter->multiplier ? &variant->divergence : NULL, filter->radius,
                             &filter->setup);
}

lbq_status lbq_operator_smoother(lbq_operator *filter, const lbq_field *input,
                                 const lbq_field *result, lbq_smoother **smoother) {
    const int components = filter->multiplier ? filter->space->mesh->dimension : input->components;
    LBQ_TRY(lbq_field_check(input, "the input", filter->space, components));
    LBQ_TRY(lbq_field_check(result, "the result", filter->space, components));
    const int threads = lbq_space_threads(filter->space, filter->threads);
    if (threads != filter->setup.threads)
        clear_variants(filter);
    filter->setup.threads = threads;
    lbq_operator_variant *const variant = &filter->variants[components - 1];
    if (!variant->smoother.solver)
        LBQ_TRY(init_variant(filter, variant, components));
    *smoother = &variant->smoother;
    return LBQ_OK;
}
