#include "filter/handles.h"

#include "fem/magnitude.h"

#include <inttypes.h>

static lbq_status build(lbq_filter *filter, lbq_space *space, lbq_space *multiplier) {
    LBQ_TRY(lbq_operator_init(&filter->base, &filter->pool, "filter", space, multiplier));
    filter->chi = 1;
    LBQ_TAKE(&filter->pool, filter->filtered, 3 * (int64_t)space->node_count);
    LBQ_TAKE(&filter->pool, filter->imported, 3 * (int64_t)space->node_count);
    LBQ_TRY(lbq_point_values_init(&filter->lengths, &filter->pool, space));
    return lbq_table_init(&filter->table, &filter->pool, &space->element, &space->cell_table.rule);
}

lbq_status lbq_filter_create(lbq_space *space, lbq_space *multiplier, lbq_filter **filter) {
    LBQ_REQUIRE(filter);
    *filter = NULL;
    LBQ_REQUIRE(space);
    lbq_filter *created;
    LBQ_NEW_ON(space->mesh, created);
    const lbq_status status = lbq_conclude(space->mesh, build(created, space, multiplier));
    if (status == LBQ_OK)
        *filter = created;
    else
        lbq_filter_destroy(created);
    return status;
}

void lbq_filter_hold_source(lbq_filter *filter, lbq_indicator *indicator, lbq_field *field) {
    if (indicator)
        lbq_retain(&indicator->references);
    lbq_indicator_destroy(filter->indicator);
    filter->indicator = indicator;
    lbq_field_hold(&filter->indicator_field, field);
    if (field)
        lbq_table_fill(&filter->table, &field->space->element);
}

void lbq_filter_destroy(lbq_filter *filter) {
    if (!filter)
        return;
    lbq_filter_hold_source(filter, NULL, NULL);
    lbq_operator_release(&filter->base);
    lbq_pool_release(&filter->pool);
}

lbq_status lbq_filter_set_indicator(lbq_filter *filter, lbq_indicator *indicator) {
    LBQ_REQUIRE(filter);
    if (indicator && indicator->helmholtz->base.space != filter->base.space)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the indicator and the filter are in different spaces");
    lbq_filter_hold_source(filter, indicator, NULL);
    return LBQ_OK;
}

lbq_status lbq_filter_set_indicator_field(lbq_filter *filter, lbq_field *field) {
    LBQ_REQUIRE(filter);
    if (field && field->space->mesh != filter->base.space->mesh)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the indicator is a field on another mesh");
    lbq_filter_hold_source(filter, NULL, field);
    return LBQ_OK;
}

lbq_status lbq_filter_set_relaxation(lbq_filter *filter, double chi) {
    LBQ_REQUIRE(filter);
    if (!(chi >= 0 && chi <= 1))
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the relaxation chi must be from 0 to 1, not %g", chi);
    filter->chi = chi;
    return LBQ_OK;
}

lbq_status lbq_filter_set_radius(lbq_filter *filter, double alpha) {
    LBQ_REQUIRE(filter);
    return lbq_operator_set_radius(&filter->base, (lbq_radius){alpha, false});
}

lbq_status lbq_filter_set_relative_radius(lbq_filter *filter, double factor) {
    LBQ_REQUIRE(filter);
    return lbq_operator_set_radius(&filter->base, (lbq_radius){factor, true});
}

lbq_status lbq_filter_set_boundary(lbq_filter *filter, const char *boundary,
                                   lbq_boundary_kind kind) {
    LBQ_REQUIRE(filter);
    LBQ_REQUIRE(boundary);
    return lbq_operator_set_boundary(&filter->base, boundary, kind);
}

lbq_status lbq_filter_set_method(lbq_filter *filter, lbq_method method) {
    LBQ_REQUIRE(filter);
    return lbq_operator_set_method(&filter->base, method);
}

lbq_status lbq_filter_set_tolerance(lbq_filter *filter, double tolerance) {
    LBQ_REQUIRE(filter);
    return lbq_operator_set_tolerance(&filter->base, tolerance);
}

lbq_status lbq_filter_set_threads(lbq_filter *filter, int threads) {
    LBQ_REQUIRE(filter);
    return lbq_operator_set_threads(&filter->base, threads);
}

lbq_status lbq_filter_solve(lbq_filter *filter, double share, const lbq_field *input,
                            double *result) {
    lbq_differential_filter *equation;
    LBQ_TRY(lbq_operator_equation(&filter->base, input, input, &equation));
    if (filter->indicator) {
        lbq_differential_filter_weigh(equation, share * lbq_indicator_scale(filter->indicator),
                                      filter->indicator->lengths);
    } else if (filter->indicator_field) {
        lbq_magnitudes(input->space, filter->indicator_field, &filter->table, filter->lengths,
                       equation->threads);
        lbq_differential_filter_weigh(equation, 1, filter->lengths);
    } else {
        LBQ_TRY(lbq_differential_filter_weigh_evenly(equation));
    }
    return lbq_differential_filter_apply(equation, filter->base.accuracy, input->values, result);
}

static lbq_status apply(lbq_filter *filter, const lbq_field *input, lbq_field *result) {
    lbq_differential_filter *equation;
    LBQ_TRY(lbq_operator_equation(&filter->base, input, result, &equation));
    const double maximum = lbq_indicator_maximum(filter->indicator);
    if (filter->indicator)
        LBQ_TRY(lbq_indicator_measure(filter->indicator, input));
    const lbq_status status = lbq_filter_solve(filter, 1, input, filter->filtered);
    if (status == LBQ_OK)
        lbq_vector_combine(lbq_field_length(result), 1 - filter->chi, input->values, filter->chi,
                           filter->filtered, result->values, equation->threads);
    else if (filter->indicator)
        filter->indicator->maximum = maximum;
    return status;
}

lbq_status lbq_filter_apply(lbq_filter *filter, const lbq_field *input, lbq_field *result) {
    LBQ_REQUIRE(filter);
    LBQ_REQUIRE(input);
    LBQ_REQUIRE(result);
    return lbq_conclude(filter->base.space->mesh, apply(filter, input, result));
}

static lbq_status apply_to_arrays(lbq_filter *filter, int components, const lbq_host_arrays *input,
                                  double *const results[3]) {
    lbq_field field = lbq_field_view(filter->base.space, components, filter->imported);
    LBQ_TRY(lbq_conclude(field.space->mesh, lbq_field_import(&field, input)));
    LBQ_TRY(lbq_filter_apply(filter, &field, &field));
    for (int c = 0; c < components; c++)
        lbq_field_export(&field, c, input->stride, results[c]);
    return LBQ_OK;
}

static lbq_status check_interleaved(const lbq_filter *filter, int64_t length) {
    const lbq_space *const space = filter->base.space;
    const int64_t points = space->point_count;
    if (filter->base.multiplier)
        return lbq_check_length("the velocity's values", length, points * space->mesh->dimension);
    if (length >= points && length <= 3 * points && length % points == 0)
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                    "the length of the values must be 1, 2 or 3 times the %" PRId64
                    " points, not %" PRId64,
                    points, length);
}

lbq_status lbq_filter_apply_values(lbq_filter *filter, int64_t length, const double *input,
                                   double *result) {
    LBQ_REQUIRE(filter);
    LBQ_REQUIRE(input);
    LBQ_REQUIRE(result);
    const int64_t points = filter->base.space->point_count;
    LBQ_TRY(lbq_conclude(filter->base.space->mesh, check_interleaved(filter, length)));
    lbq_host_arrays arrays = {.stride = (int)(length / points)};
    double *results[3] = {NULL};
    for (int c = 0; c < arrays.stride; c++) {
        arrays.data[c] = input + c;
        results[c] = result + c;
    }
    return apply_to_arrays(filter, arrays.stride, &arrays, results);
}

lbq_status lbq_filter_apply_components(lbq_filter *filter, int64_t length, double *first,
                                       double *second, double *third) {
    LBQ_REQUIRE(filter);
    LBQ_REQUIRE(first);
    if (third)
        LBQ_REQUIRE(second);
    if (first == second || (third && (third == first || third == second)))
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "two components are given the same array");
    LBQ_TRY(
        lbq_conclude(filter->base.space->mesh,
                     lbq_check_length("each component", length, filter->base.space->point_count)));
    const lbq_host_arrays arrays = {{first, second, third}, 1};
    return apply_to_arrays(filter,
                           third    ? 3
                           : second ? 2
                                    : 1,
                           &arrays, (double *const[]){first, second, third});
}
