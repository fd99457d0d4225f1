#include "filter/handles.h"

#include "fem/magnitude.h"

#include <float.h>
#include <math.h>

/* Each order costs a solve, and a handful is all that helps. */
enum {
    HIGHEST_ORDER = 100
};

lbq_status lbq_check_order(int order) {
    return lbq_check_between("the order of deconvolution", order, 0, HIGHEST_ORDER);
}

lbq_status lbq_check_scaling(lbq_scaling scaling) {
    return lbq_check_between("the scaling", scaling, LBQ_SCALING_PLAIN, LBQ_SCALING_AUTO);
}

static lbq_status build(lbq_indicator *indicator, lbq_space *space) {
    indicator->remainder = lbq_field_view(space, 3, NULL);
    LBQ_TAKE(&indicator->pool, indicator->remainder.values,
             lbq_field_length(&indicator->remainder));
    LBQ_TAKE(&indicator->pool, indicator->factors, space->batches.count);
    return lbq_point_values_init(&indicator->lengths, &indicator->pool, space);
}

lbq_status lbq_indicator_create(lbq_helmholtz *helmholtz, int order, lbq_indicator **indicator) {
    LBQ_REQUIRE(indicator);
    *indicator = NULL;
    LBQ_REQUIRE(helmholtz);
    LBQ_TRY(lbq_check_order(order));
    lbq_indicator *created;
    LBQ_NEW_ON(helmholtz->base.space->mesh, created);
    lbq_retain(&helmholtz->references);
    created->helmholtz = helmholtz;
    created->order = order;
    created->scaling = LBQ_SCALING_AUTO;
    const lbq_status status =
        lbq_conclude(helmholtz->base.space->mesh, build(created, helmholtz->base.space));
    if (status == LBQ_OK)
        *indicator = created;
    else
        lbq_indicator_destroy(created);
    return status;
}

void lbq_indicator_destroy(lbq_indicator *indicator) {
    if (!indicator || !lbq_release(&indicator->references))
        return;
    lbq_helmholtz_destroy(indicator->helmholtz);
    lbq_pool_release(&indicator->pool);
}

/* It can change behind the indicator's back, with the radius of the Helmholtz filter. */
static lbq_scaling scaling_of(const lbq_indicator *indicator) {
    if (indicator->scaling != LBQ_SCALING_AUTO)
        return indicator->scaling;
    return indicator->helmholtz->base.radius.relative ? LBQ_SCALING_RELATIVE
                                                      : LBQ_SCALING_NORMALISED;
}

static void keep_maximum(lbq_indicator *indicator, double maximum) {
    indicator->in_use = scaling_of(indicator);
    indicator->maximum = maximum;
}

lbq_status lbq_indicator_set_scaling(lbq_indicator *indicator, lbq_scaling scaling) {
    LBQ_REQUIRE(indicator);
    LBQ_TRY(lbq_check_scaling(scaling));
    indicator->scaling = scaling;
    keep_maximum(indicator, lbq_indicator_maximum(indicator));
    return LBQ_OK;
}

double lbq_indicator_maximum(const lbq_indicator *indicator) {
    return indicator && indicator->in_use == scaling_of(indicator) ? indicator->maximum : 0;
}

lbq_status lbq_indicator_set_maximum(lbq_indicator *indicator, double maximum) {
    LBQ_REQUIRE(indicator);
    LBQ_TRY(lbq_check_not_negative("the maximum", maximum));
    keep_maximum(indicator, maximum);
    return LBQ_OK;
}

lbq_status lbq_indicator_find_remainder(lbq_indicator *indicator, const lbq_field *input) {
    const lbq_space *const space = indicator->remainder.space;
    LBQ_TRY(lbq_field_check(input, "the input", space, input->components));
    indicator->remainder.components = input->components;
    lbq_vector_copy(lbq_field_length(input), input->values, indicator->remainder.values);
    for (int n = 0; n <= indicator->order; n++)
        LBQ_TRY(lbq_take_away_filtered(indicator->helmholtz, &indicator->remainder));
    indicator->longest =
        lbq_magnitudes(space, &indicator->remainder, &space->cell_table, indicator->lengths,
                       indicator->helmholtz->base.setup.threads);
    return LBQ_OK;
}

lbq_status lbq_indicator_measure(lbq_indicator *indicator, const lbq_field *input) {
    LBQ_TRY(lbq_indicator_find_remainder(indicator, input));
    const bool relative = scaling_of(indicator) == LBQ_SCALING_RELATIVE;
    keep_maximum(indicator, fmax(lbq_indicator_maximum(indicator),
                                 relative ? lbq_largest_magnitude(input) : indicator->longest));
    return LBQ_OK;
}

double lbq_indicator_scale(const lbq_indicator *indicator) {
    if (indicator->in_use == LBQ_SCALING_PLAIN)
        return 1;
    return 1 / fmax(indicator->maximum,
                    indicator->in_use == LBQ_SCALING_NORMALISED ? 1 : sqrt(DBL_MIN));
}

void lbq_indicator_read(const lbq_indicator *indicator, double *values) {
    const double scale = lbq_indicator_scale(indicator);
    for (int32_t node = 0; node < indicator->remainder.space->node_count; node++)
        values[node] = scale * lbq_node_magnitude(&indicator->remainder, node);
}

lbq_status lbq_indicator_apply(lbq_indicator *indicator, const lbq_field *input,
                               lbq_field *result) {
    LBQ_REQUIRE(indicator);
    LBQ_REQUIRE(input);
    LBQ_REQUIRE(result);
    LBQ_TRY(lbq_field_check(result, "the result", indicator->helmholtz->base.space, 1));
    LBQ_TRY(lbq_conclude(result->space->mesh, lbq_indicator_measure(indicator, input)));
    lbq_indicator_read(indicator, result->values);
    return LBQ_OK;
}
