/* The Helmholtz filter, deconvolution and the indicator. */
#include "filter/handles.h"
#include "support/filters.h"
#include "support/shapes.h"

/* Eigenfunctions of the Laplacian, with the eigenvalue 2 pi^2 for cosines and d pi^2 for sines. */
static double sines(place p) {
    return sin(M_PI * p.x) * sin(M_PI * p.y) * (p.dimension == 3 ? sin(M_PI * p.z) : 1);
}

static double cosines(place p) {
    return cos(M_PI * p.x) * cos(M_PI * p.y);
}

static vector cells(place p) {
    return XYZ(sin(M_PI * p.x) * cos(M_PI * p.y), -cos(M_PI * p.x) * sin(M_PI * p.y), 0);
}

static double gain(double alpha, double eigenvalue) {
    return 1 / (1 + alpha * alpha * eigenvalue);
}

static lbq_space *fair_space(const variant *kind) {
    const int d = kind->dimension;
    return space_on(irregular_mesh(d, (d == 2 ? 24 : 12) / kind->degree, 4), kind->degree);
}

static void assert_scaled(const lbq_field *result, double factor, const lbq_field *input) {
    assert_at_most(norm_of(combination(1, result, -factor, input), LBQ_NORM_L2),
                   3e-3 * norm_of(input, LBQ_NORM_L2));
}

static void each_kind_of_boundary_has_its_eigenfunctions(void **state) {
    const int d = ((const variant *)*state)->dimension;
    lbq_space *const space = fair_space(*state);
    lbq_helmholtz *const helmholtz = helmholtz_on(space, 0.2);
    const lbq_field *const fixed = field_of(space, SCALAR(d, sines));
    const lbq_field *const free = field_of(space, SCALAR(d, cosines));
    const lbq_field *const sliding = field_of(space, VECTOR(d, cells));
    assert_scaled(smoothed(helmholtz, fixed), gain(0.2, d * M_PI * M_PI), fixed);
    assert_ok(lbq_helmholtz_set_boundary(helmholtz, "all", LBQ_BOUNDARY_SLIP));
    assert_scaled(smoothed(helmholtz, sliding), gain(0.2, 2 * M_PI * M_PI), sliding);
    assert_scaled(smoothed(helmholtz, free), gain(0.2, 2 * M_PI * M_PI), free);
    assert_ok(lbq_helmholtz_set_boundary(helmholtz, "all", LBQ_BOUNDARY_FREE));
    assert_scaled(smoothed(helmholtz, free), gain(0.2, 2 * M_PI * M_PI), free);
}

static double wave(place p) {
    return sin(2 * M_PI * p.x + 1);
}

static void periodic_sides_are_no_boundary(void **state) {
    (void)state;
    lbq_space *const space = space_on(periodic_mesh(irregular_mesh(2, 8, 1), 0), 3);
    lbq_helmholtz *const helmholtz = helmholtz_on(space, 0.2);
    const lbq_field *const input = field_of(space, SCALAR(2, wave));
    assert_ok(lbq_helmholtz_set_boundary(helmholtz, "all", LBQ_BOUNDARY_FREE));
    assert_scaled(smoothed(helmholtz, input), gain(0.2, 4 * M_PI * M_PI), input);
}

static void deconvolution_sums_the_series(void **state) {
    const int d = ((const variant *)*state)->dimension;
    lbq_space *const space = fair_space(*state);
    lbq_helmholtz *const helmholtz = helmholtz_on(space, 0.2);
    const lbq_field *const u = field_of(space, SCALAR(d, sines)), *const Fu =
                                                                      smoothed(helmholtz, u);
    for (int order = 0; order < 4; order++)
        assert_scaled(deconvolved(helmholtz, order, Fu),
                      1 - pow(1 - gain(0.2, d * M_PI * M_PI), order + 1), u);
}

static double remainder_on(const variant *kind, int count, int order) {
    lbq_space *const space = space_on(irregular_mesh(kind->dimension, count, 2), kind->degree);
    lbq_helmholtz *const helmholtz = helmholtz_on(space, 0.25 / count);
    const lbq_field *const u = field_of(space, SCALAR(kind->dimension, sines));
    return norm_of(combination(1, u, -1, deconvolved(helmholtz, order, smoothed(helmholtz, u))),
                   LBQ_NORM_L2);
}

/* The bound is C (alpha^(2N+2) + h^(k+1)), and alpha is in proportion to h. */
static void the_remainder_falls_at_the_order_of_the_theory(void **state) {
    const variant *const kind = *state;
    const int count = kind->dimension == 2 ? 12 : 4;
    for (int order = 0; order < 2; order++)
        assert_at_least(
            log2(remainder_on(kind, count, order) / remainder_on(kind, 2 * count, order)),
            fmin(2 * order + 2, kind->degree + 1) - 0.3);
}

static void neither_it_nor_its_deconvolution_raises_the_norm(void **state) {
    const variant *const kind = *state;
    lbq_space *const space = space_on(small_mesh(kind), kind->degree);
    for (int k = 0; k < 6; k++) {
        lbq_helmholtz *const helmholtz = helmholtz_on(space, pow(10, k - 4));
        const lbq_field *const u = random_field(space, 1 + k % 3, (uint64_t)k);
        assert_ok(lbq_helmholtz_set_boundary(helmholtz, "all", LBQ_BOUNDARY_FREE));
        const lbq_field *const Fu = smoothed(helmholtz, u);
        assert_at_most(norm_of(Fu, LBQ_NORM_L2), norm_of(u, LBQ_NORM_L2));
        assert_at_most(norm_of(deconvolved(helmholtz, 2, Fu), LBQ_NORM_L2),
                       (1 + 1e-9) * norm_of(u, LBQ_NORM_L2));
        assert_near(integral_of(Fu, 0), integral_of(u, 0), 1e-8);
    }
}

/* The cells of a square are right triangles, whose least height is half their diagonal. */
static void a_relative_radius_is_in_cell_widths(void **state) {
    (void)state;
    for (int degree = 2; degree <= 3; degree++) {
        lbq_space *const space = space_on(unit_box(2, 5), degree);
        const lbq_field *const u = random_field(space, 2, 1);
        lbq_helmholtz *const helmholtz = helmholtz_on(space, (degree == 3 ? 2 : 3) * sqrt(0.5) / 5);
        const lbq_field *const expected = smoothed(helmholtz, u);
        assert_ok(lbq_helmholtz_set_relative_radius(helmholtz, 3));
        assert_at_most(deviation(smoothed(helmholtz, u), expected), 1e-8);
    }
}

static void the_indicator_is_the_length_of_the_remainder(void **state) {
    const variant *const kind = *state;
    lbq_space *const space = space_on(small_mesh(kind), kind->degree);
    lbq_helmholtz *const helmholtz = helmholtz_on(space, 0.1);
    const lbq_field *const u = random_field(space, 2, 3);
    for (int order = 0; order < 3; order++) {
        const double *const a =
            values_of(indicated(indicator_of(helmholtz, order, LBQ_SCALING_PLAIN), u));
        const double *const rest =
            values_of(combination(1, u, -1, deconvolved(helmholtz, order, smoothed(helmholtz, u))));
        for (int64_t i = 0; i < lbq_space_point_count(space); i++)
            assert_near(a[i], hypot(rest[2 * i], rest[2 * i + 1]), 1e-8);
    }
}

static void the_scalings_divide_by_their_running_maximum(void **state) {
    (void)state;
    lbq_space *const space = space_on(unit_box(2, 12), 2);
    lbq_helmholtz *const helmholtz = helmholtz_on(space, 0.2);
    const lbq_field *const u = field_of(space, SCALAR(2, sines));
    const lbq_field *const fast = combination(50, u, 0, u);
    const double a = 1 - gain(0.2, 2 * M_PI * M_PI);
    lbq_indicator *const indicator = indicator_of(helmholtz, 0, LBQ_SCALING_NORMALISED);
    assert_relative(peak_of(indicated(indicator, u)), a, 1e-3);
    assert_relative(peak_of(indicated(indicator, fast)), 1, 1e-2);
    assert_relative(lbq_indicator_maximum(indicator), 50 * a, 1e-2);
    assert_relative(peak_of(indicated(indicator, u)), 1.0 / 50, 1e-2);
    assert_ok(lbq_indicator_set_scaling(indicator, LBQ_SCALING_RELATIVE));
    assert_near(peak_of(indicated(indicator, zero_field(space, 2))), 0, 0);
    assert_relative(peak_of(indicated(indicator, u)), a, 1e-3);
    assert_relative(peak_of(indicated(indicator, fast)), a, 1e-3);
    assert_ok(lbq_indicator_set_maximum(indicator, 4));
    assert_relative(peak_of(indicated(indicator, u)), a / 4, 1e-3);
}

static void the_default_scaling_follows_the_kind_of_radius(void **state) {
    (void)state;
    lbq_space *const space = space_on(unit_box(2, 12), 2);
    lbq_helmholtz *const helmholtz = helmholtz_on(space, 0.2);
    const lbq_field *const u = field_of(space, SCALAR(2, sines));
    const lbq_field *const fast = combination(50, u, 0, u);
    lbq_indicator *indicator;
    assert_ok(lbq_indicator_create(helmholtz, 0, &indicator));
    assert_relative(peak_of(indicated(keep_indicator(indicator), fast)), 1, 1e-2);
    assert_ok(lbq_helmholtz_set_relative_radius(helmholtz, 0.2 * 12 * sqrt(2))); /* the same */
    assert_near(lbq_indicator_maximum(indicator), 0, 0);
    assert_relative(peak_of(indicated(indicator, fast)), 1 - gain(0.2, 2 * M_PI * M_PI), 1e-3);
    assert_relative(lbq_indicator_maximum(indicator), 50, 1e-12);
}

static double ramp(place p) {
    return p.x;
}

static void a_radius_that_would_lose_the_mean_is_refused(void **state) {
    lbq_space *const space = space_on(small_mesh(*state), 2);
    lbq_field *const z = field_of(space, SCALAR(((const variant *)*state)->dimension, ramp));
    lbq_helmholtz *const helmholtz = helmholtz_on(space, 1e4);
    assert_at_most(deviation(smoothed(helmholtz, z), z), 1e-9); /* it is harmonic */
    assert_ok(lbq_helmholtz_set_boundary(helmholtz, "all", LBQ_BOUNDARY_FREE));
    assert_refused(lbq_helmholtz_apply(helmholtz, z, z), LBQ_ERROR_SOLVER, "decide the mean");
    assert_ok(lbq_helmholtz_set_radius(helmholtz, 10));
    assert_relative(integral_of(smoothed(helmholtz, z), 0), 0.5, 1e-7);
}

/* LBQ_METHOD_DIRECT is exact whatever the tolerance. */
static void the_solver_may_change_between_uses(void **state) {
    (void)state;
    lbq_space *const space = space_on(unit_box(2, 28), 2);
    const lbq_field *const z = random_field(space, 1, 3);
    const lbq_field *const precise = smoothed(helmholtz_on(space, 0.02), z);
    lbq_helmholtz *const helmholtz = helmholtz_on(space, 0.02);
    assert_ok(lbq_helmholtz_set_tolerance(helmholtz, 0.01));
    for (int threads = 1; threads <= 2; threads++) {
        assert_ok(lbq_helmholtz_set_threads(helmholtz, threads));
        assert_at_most(deviation(smoothed(helmholtz, z), precise), 0.1);
        assert_int_equal(helmholtz->base.variants[0].equation.threads, threads);
    }
    assert_ok(lbq_helmholtz_set_method(helmholtz, LBQ_METHOD_DIRECT));
    assert_at_most(deviation(smoothed(helmholtz, z), precise), 1e-8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(each_kind_of_boundary_has_its_eigenfunctions, NONE),
        TEST(periodic_sides_are_no_boundary),
        EACH_DIMENSION(deconvolution_sums_the_series, NONE),
        EACH_DIMENSION(the_remainder_falls_at_the_order_of_the_theory, NONE),
        VARIANT(the_remainder_falls_at_the_order_of_the_theory, 2, 3, NONE),
        EACH_ELEMENT(neither_it_nor_its_deconvolution_raises_the_norm, NONE),
        TEST(a_relative_radius_is_in_cell_widths),
        EACH_ELEMENT(the_indicator_is_the_length_of_the_remainder, NONE),
        TEST(the_scalings_divide_by_their_running_maximum),
        TEST(the_default_scaling_follows_the_kind_of_radius),
        EACH_DIMENSION(a_radius_that_would_lose_the_mean_is_refused, NONE),
        TEST(the_solver_may_change_between_uses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
