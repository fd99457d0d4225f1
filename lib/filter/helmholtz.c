#include "filter/handles.h"

static lbq_status build(lbq_helmholtz *helmholtz, lbq_space *space) {
    LBQ_TRY(lbq_operator_init(&helmholtz->base, &helmholtz->pool, "helmholtz", space, NULL));
    LBQ_TAKE(&helmholtz->pool, helmholtz->work, 3 * (int64_t)space->node_count);
    return LBQ_OK;
}

lbq_status lbq_helmholtz_create(lbq_space *space, lbq_helmholtz **helmholtz) {
    LBQ_REQUIRE(helmholtz);
    *helmholtz = NULL;
    LBQ_REQUIRE(space);
    lbq_helmholtz *created;
    LBQ_NEW_ON(space->mesh, created);
    const lbq_status status = lbq_conclude(space->mesh, build(created, space));
    if (status == LBQ_OK)
        *helmholtz = created;
    else
        lbq_helmholtz_destroy(created);
    return status;
}

void lbq_helmholtz_destroy(lbq_helmholtz *helmholtz) {
    if (!helmholtz || !lbq_release(&helmholtz->references))
        return;
    lbq_operator_release(&helmholtz->base);
    lbq_pool_release(&helmholtz->pool);
}

lbq_status lbq_helmholtz_set_radius(lbq_helmholtz *helmholtz, double alpha) {
    LBQ_REQUIRE(helmholtz);
    return lbq_operator_set_radius(&helmholtz->base, (lbq_radius){alpha, false});
}

lbq_status lbq_helmholtz_set_relative_radius(lbq_helmholtz *helmholtz, double factor) {
    LBQ_REQUIRE(helmholtz);
    return lbq_operator_set_radius(&helmholtz->base, (lbq_radius){factor, true});
}

lbq_status lbq_helmholtz_set_boundary(lbq_helmholtz *helmholtz, const char *boundary,
                                      lbq_boundary_kind kind) {
    LBQ_REQUIRE(helmholtz);
    LBQ_REQUIRE(boundary);
    return lbq_operator_set_boundary(&helmholtz->base, boundary, kind);
}

lbq_status lbq_helmholtz_set_method(lbq_helmholtz *helmholtz, lbq_method method) {
    LBQ_REQUIRE(helmholtz);
    return lbq_operator_set_method(&helmholtz->base, method);
}

lbq_status lbq_helmholtz_set_tolerance(lbq_helmholtz *helmholtz, double tolerance) {
    LBQ_REQUIRE(helmholtz);
    return lbq_operator_set_tolerance(&helmholtz->base, tolerance);
}

lbq_status lbq_helmholtz_set_threads(lbq_helmholtz *helmholtz, int threads) {
    LBQ_REQUIRE(helmholtz);
    return lbq_operator_set_threads(&helmholtz->base, threads);
}

/* Leaves the result in the work vector. */
static lbq_status solve(lbq_helmholtz *helmholtz, const lbq_field *input, const lbq_field *result) {
    lbq_differential_filter *equation;
    LBQ_TRY(lbq_operator_equation(&helmholtz->base, input, result, &equation));
    LBQ_TRY(lbq_differential_filter_weigh_evenly(equation));
    return lbq_differential_filter_apply(equation, helmholtz->base.accuracy, input->values,
                                         helmholtz->work);
}

lbq_status lbq_take_away_filtered(lbq_helmholtz *helmholtz, const lbq_field *z) {
    LBQ_TRY(solve(helmholtz, z, z));
    lbq_vector_combine(lbq_field_length(z), 1, z->values, -1, helmholtz->work, z->values,
                       helmholtz->base.setup.threads);
    return LBQ_OK;
}

static lbq_status apply(lbq_helmholtz *helmholtz, const lbq_field *input, lbq_field *result) {
    LBQ_TRY(solve(helmholtz, input, result));
    lbq_vector_copy(lbq_field_length(result), helmholtz->work, result->values);
    return LBQ_OK;
}

lbq_status lbq_helmholtz_apply(lbq_helmholtz *helmholtz, const lbq_field *input,
                               lbq_field *result) {
    LBQ_REQUIRE(helmholtz);
    LBQ_REQUIRE(input);
    LBQ_REQUIRE(result);
    return lbq_conclude(helmholtz->base.space->mesh, apply(helmholtz, input, result));
}
