/* The filters alone, on ranks and on the whole mesh. */
#include "petsc/ranks.h"
#include "support/filters.h"

static vector eddies(place p) {
    return XYZ(sin(7 * p.x + 3 * p.z) * cos(5 * p.y), p.x * sin(9 * p.y), cos(4 * p.x + 6 * p.z));
}

typedef lbq_field *(*operation)(lbq_space *space, const lbq_field *input);

static void assert_same_result(const variant *kind, operation apply) {
    lbq_mesh *const whole = small_mesh(kind);
    const lbq_field *results[2];
    for (int k = 0; k < 2; k++) {
        lbq_space *const space = space_on(k ? whole : part_of(whole), kind->degree);
        results[k] = apply(space, field_of(space, VECTOR(kind->dimension, eddies)));
    }
    assert_at_least(peak_of(results[1]), 0.01);
    assert_at_most(distance_from(results[0], results[1]), 1e-7);
}

static lbq_field *smooth_a_scalar(lbq_space *space, const lbq_field *input) {
    lbq_helmholtz *const helmholtz = helmholtz_on(space, 0.1);
    assert_ok(lbq_helmholtz_set_boundary(helmholtz, "all", LBQ_BOUNDARY_FREE));
    return smoothed(helmholtz, component_of(input, 0));
}

static lbq_field *deconvolve_with_slip(lbq_space *space, const lbq_field *input) {
    lbq_helmholtz *const helmholtz = helmholtz_on(space, 0.1);
    assert_ok(lbq_helmholtz_set_boundary(helmholtz, "xmin", LBQ_BOUNDARY_SLIP));
    return deconvolved(helmholtz, 2, input);
}

static lbq_field *indicate(lbq_space *space, const lbq_field *input) {
    return indicated(indicator_of(helmholtz_on(space, 0.1), 1, LBQ_SCALING_RELATIVE), input);
}

/* The input has a net flux, which the filter spreads over the whole mesh. */
static lbq_field *filter_adaptively(lbq_space *space, const lbq_field *input) {
    lbq_filter *const filter = filter_on(space, pressure_for(space), 0.1);
    assert_ok(lbq_filter_set_indicator(
        filter, indicator_of(helmholtz_on(space, 0.1), 0, LBQ_SCALING_NORMALISED)));
    assert_ok(lbq_filter_set_boundary(filter, "ymin", LBQ_BOUNDARY_SLIP));
    return filtered(filter, input);
}

static lbq_field *filter_an_array(lbq_space *space, const lbq_field *input) {
    lbq_filter *const filter = filter_on(space, NULL, 0.1);
    lbq_field *const result = copy_of(input);
    const int64_t length = lbq_space_point_count(space) * lbq_field_components(input);
    double *const values = values_of(input);
    assert_ok(lbq_filter_set_indicator_field(filter, component_of(input, 1)));
    assert_ok(lbq_filter_set_relaxation(filter, 0.6));
    assert_ok(lbq_filter_set_method(filter, LBQ_METHOD_DIRECT));
    assert_ok(lbq_filter_apply_values(filter, length, values, values));
    assert_ok(lbq_field_set_values(result, length, values));
    return result;
}

static void helmholtz_and_deconvolution_agree(const variant *kind) {
    assert_same_result(kind, smooth_a_scalar);
    assert_same_result(kind, deconvolve_with_slip);
}

static void the_indicator_and_the_filter_agree(const variant *kind) {
    assert_same_result(kind, indicate);
    assert_same_result(kind, filter_adaptively);
}

static void a_filtered_array_agrees(const variant *kind) {
    assert_same_result(kind, filter_an_array);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        ON_RANKS(4, helmholtz_and_deconvolution_agree, 2, 1, NONE),
        ON_RANKS(2, helmholtz_and_deconvolution_agree, 3, 3, NONE),
        ON_RANKS(3, the_indicator_and_the_filter_agree, 2, 3, NONE),
        ON_RANKS(2, the_indicator_and_the_filter_agree, 3, 2, NONE),
        ON_RANKS(3, a_filtered_array_agrees, 2, 1, NONE),
    };
    start_ranks(argc, argv);
    return finish_ranks(cmocka_run_group_tests(tests, NULL, NULL));
}
