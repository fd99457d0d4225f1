#include "filter/handles.h"

lbq_status lbq_indicator_create(lbq_helmholtz *helmholtz, int order, lbq_indicator **indicator) {
    LBQ_REQUIRE(indicator);
    *indicator = NULL;
    LBQ_REQUIRE(helmholtz);
    LBQ_TRY(lbq_check_order(order));
    lbq_indicator *created;
    LBQ_NEW_ON(helmholtz->base.space->mesh, created);
    lbq_retain(&helmholtz->references);
    created->helmholtz = helmholtz;
    created->gauge = (lbq_gauge){.order = order};
    created->scaling = LBQ_SCALING_AUTO;
    const lbq_status status =
        lbq_conclude(helmholtz->base.space->mesh,
                     lbq_gauge_init(&created->gauge, &created->pool, helmholtz->base.space, 3));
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
    return lbq_scaling_in_use(indicator->scaling, indicator->helmholtz->base.radius);
}

static void keep_maximum(lbq_indicator *indicator, double maximum) {
    indicator->gauge.scaling = scaling_of(indicator);
    indicator->gauge.maximum = maximum;
}

lbq_status lbq_indicator_set_scaling(lbq_indicator *indicator, lbq_scaling scaling) {
    LBQ_REQUIRE(indicator);
    LBQ_TRY(lbq_check_scaling(scaling));
    indicator->scaling = scaling;
    keep_maximum(indicator, lbq_indicator_maximum(indicator));
    return LBQ_OK;
}

double lbq_indicator_maximum(const lbq_indicator *indicator) {
    return indicator && indicator->gauge.scaling == scaling_of(indicator) ? indicator->gauge.maximum
                                                                          : 0;
}

lbq_status lbq_indicator_set_maximum(lbq_indicator *indicator, double maximum) {
    LBQ_REQUIRE(indicator);
    LBQ_TRY(lbq_check_not_negative("the maximum", maximum));
    keep_maximum(indicator, maximum);
    return LBQ_OK;
}

lbq_status lbq_indicator_measure(lbq_indicator *indicator, const lbq_field *input) {
    lbq_operator *const helmholtz = &indicator->helmholtz->base;
    lbq_smoother *smoother;
    LBQ_TRY(lbq_operator_smoother(helmholtz, input, input, &smoother));
    keep_maximum(indicator, lbq_indicator_maximum(indicator));
    return lbq_gauge_measure(&indicator->gauge, smoother, helmholtz->tolerance, input);
}

lbq_status lbq_indicator_apply(lbq_indicator *indicator, const lbq_field *input,
                               lbq_field *result) {
    LBQ_REQUIRE(indicator);
    LBQ_REQUIRE(input);
    LBQ_REQUIRE(result);
    LBQ_TRY(lbq_field_check(result, "the result", indicator->helmholtz->base.space, 1));
    LBQ_TRY(lbq_conclude(result->space->mesh, lbq_indicator_measure(indicator, input)));
    lbq_gauge_read(&indicator->gauge, result->values);
    return LBQ_OK;
}
