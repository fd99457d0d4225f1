#include "support/filters.h"

lbq_helmholtz *helmholtz_on(lbq_space *space, double alpha) {
    lbq_helmholtz *helmholtz;
    assert_ok(lbq_helmholtz_create(space, &helmholtz));
    assert_ok(lbq_helmholtz_set_radius(keep_helmholtz(helmholtz), alpha));
    return helmholtz;
}

lbq_indicator *indicator_of(lbq_helmholtz *helmholtz, int order, lbq_scaling scaling) {
    lbq_indicator *indicator;
    assert_ok(lbq_indicator_create(helmholtz, order, &indicator));
    assert_ok(lbq_indicator_set_scaling(keep_indicator(indicator), scaling));
    return indicator;
}

lbq_filter *filter_on(lbq_space *space, lbq_space *multiplier, double alpha) {
    lbq_filter *filter;
    assert_ok(lbq_filter_create(space, multiplier, &filter));
    assert_ok(lbq_filter_set_radius(keep_filter(filter), alpha));
    return filter;
}

lbq_field *smoothed(lbq_helmholtz *helmholtz, const lbq_field *input) {
    lbq_field *const result = copy_of(input);
    assert_ok(lbq_helmholtz_apply(helmholtz, result, result));
    return result;
}

lbq_field *deconvolved(lbq_helmholtz *helmholtz, int order, const lbq_field *input) {
    lbq_field *const result = copy_of(input);
    lbq_deconvolution *deconvolution;
    assert_ok(lbq_deconvolution_create(helmholtz, order, &deconvolution));
    assert_ok(lbq_deconvolution_apply(keep_deconvolution(deconvolution), result, result));
    return result;
}

lbq_field *indicated(lbq_indicator *indicator, const lbq_field *input) {
    lbq_field *const result = component_of(input, 0);
    assert_ok(lbq_indicator_apply(indicator, input, result));
    return result;
}

lbq_field *filtered(lbq_filter *filter, const lbq_field *input) {
    lbq_field *const result = combination(0, input, 0, input);
    assert_ok(lbq_filter_apply(filter, input, result));
    return result;
}
