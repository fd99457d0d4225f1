/* Gradients at points, derived fields and sums. */
#include "fem/field.h"
#include "support/materials.h"

#include <string.h>

static vector quadratic(place p) {
    return XYZ(p.x * p.y + 2 * p.z, 3 * p.x * p.x - p.y * p.z + p.y, p.x * p.z - 5 * p.y * p.y);
}

static double quadratic_divergence(place p) {
    return p.y + 1 - p.z + (p.dimension == 3) * p.x;
}

static vector quadratic_curl(place p) {
    return XYZ(-9 * p.y, 2 - p.z, 5 * p.x);
}

static double plane_curl(place p) {
    return quadratic_curl(p).at[2];
}

static double saddle(place p) {
    return p.x * p.y - p.z * p.z + p.x;
}

static vector saddle_gradient(place p) {
    return XYZ(p.y + 1, p.x, -2 * p.z);
}

static lbq_field *derived(lbq_space *space, int components, lbq_derivative kind,
                          const lbq_field *source) {
    lbq_field *const field = random_field(space, components, 1);
    assert_ok(lbq_field_derive(field, kind, source));
    return field;
}

static void derivatives_of_polynomials_are_exact_in_any_space(void **state) {
    const variant *const kind = *state;
    const int d = kind->dimension;
    lbq_space *const space = space_on(irregular_mesh(d, 3, 2), kind->degree);
    const lbq_field *const u = field_of(space, VECTOR(d, quadratic));
    lbq_space *const targets[] = {space, space_beside(space, LBQ_CONTINUOUS, 1),
                                  space_beside(space, LBQ_DISCONTINUOUS, 2)};
    for (int k = 0; k < 3; k++) {
        lbq_space *const to = targets[k];
        assert_at_most(deviation(derived(to, 1, LBQ_DERIVATIVE_DIVERGENCE, u),
                                 field_of(to, SCALAR(d, quadratic_divergence))),
                       1e-12);
        assert_at_most(deviation(derived(to, 2 * d - 3, LBQ_DERIVATIVE_VORTICITY, u),
                                 d == 2 ? field_of(to, SCALAR(d, plane_curl))
                                        : field_of(to, VECTOR(d, quadratic_curl))),
                       1e-12);
        assert_at_most(
            deviation(derived(to, d, LBQ_DERIVATIVE_GRADIENT, field_of(space, SCALAR(d, saddle))),
                      field_of(to, VECTOR(d, saddle_gradient))),
            1e-12);
    }
}

/* A rotation at the rate 3 and a strain at the rate 2, so Q = 3^2 - 2^2. */
static vector strained_vortex(place p) {
    return XYZ(2 * p.x - 3 * p.y, 3 * p.x - 2 * p.y, 7);
}

static void a_strained_vortex_has_its_q_on_curved_cells(void **state) {
    const variant *const kind = *state;
    const int d = kind->dimension;
    lbq_space *const space = space_on(ball_mesh(d, 1), kind->degree);
    const lbq_field *const u = field_of(space, VECTOR(d, strained_vortex));
    assert_at_most(
        deviation(derived(space, 1, LBQ_DERIVATIVE_Q_CRITERION, u), field_of(space, CONSTANT(5))),
        1e-12);
    double g[9];
    assert_ok(lbq_field_evaluate_gradient(u, 1, (double[]){0.7, 0.69, 0.1}, d * d, g));
    for (int k = 0; k < d * d; k++)
        assert_near(g[k], ((double[3][3]){{2, -3, 0}, {3, -2, 0}})[k / d][k % d], 1e-12);
    assert_refused(lbq_field_evaluate_gradient(u, 1, (double[]){1, 1, 0}, d * d, g),
                   LBQ_ERROR_ARGUMENT, "outside");
}

static void gradients_at_points_are_exact_for_polynomials(void **state) {
    const variant *const kind = *state;
    const int d = kind->dimension;
    const lbq_field *const u =
        field_of(space_on(irregular_mesh(d, 3, 4), kind->degree), VECTOR(d, quadratic));
    double points[60], found[180], expected[180];
    for (int k = 0; k < COUNT_OF(points); k++)
        points[k] = k < 3 ? 1 : fabs(sin(k * k));
    assert_ok(lbq_field_evaluate_gradient(u, 20, points, 20 * d * d, found));
    assert_int_equal(evaluate_gradient(20, points, 0, expected, VECTOR_FORMULA(d, quadratic)), 0);
    for (int k = 0; k < 20 * d * d; k++)
        assert_near(found[k], expected[k], 1e-7);
}

static vector eddies(place p) {
    return XYZ(sin(2 * p.y), cos(3 * p.x), 0);
}

static double eddies_curl(place p) {
    return -3 * sin(3 * p.x) - 2 * cos(2 * p.y);
}

static void vorticity_converges_on_a_disc(void **state) {
    (void)state;
    double errors[2];
    for (int k = 0; k < 2; k++) {
        lbq_space *const space = space_on(ball_mesh(2, 3 + k), 2);
        errors[k] = error_of(
            derived(space, 1, LBQ_DERIVATIVE_VORTICITY, field_of(space, VECTOR(2, eddies))),
            SCALAR(2, eddies_curl), 0);
    }
    assert_at_least(log2(errors[0] / errors[1]), 1.8);
}

static vector shear_beside_a_solid(place p) {
    return XYZ(0, p.x > 0.25 + 1e-9 ? 4 * p.x - 1 : 0, 0);
}

static void a_solid_does_not_halve_the_vorticity_on_its_face(void **state) {
    (void)state;
    lbq_space *const space = space_on(layered_mesh(2, 4), 2);
    const lbq_field *const curl = derived(space, 1, LBQ_DERIVATIVE_VORTICITY,
                                          field_of(space, VECTOR(2, shear_beside_a_solid)));
    assert_near(value_at(curl, 0.25, 0.4, 0).at[0], 4, 1e-12);
    assert_near(value_at(curl, 0, 0.4, 0).at[0], 0, 1e-12);
}

static void sums_may_overwrite_their_terms_and_refuse_to_overflow(void **state) {
    (void)state;
    lbq_space *const space = space_on(irregular_mesh(2, 3, 1), 2);
    lbq_field *const x = random_field(space, 2, 1), *const y = random_field(space, 2, 2);
    const lbq_field *const expected = combination(2, x, -3, y);
    assert_ok(lbq_field_combine(y, 2, x, -3, y));
    assert_at_most(deviation(y, expected), 1e-15);
    assert_refused(lbq_field_combine(y, 1e308, y, 1e308, y), LBQ_ERROR_BLOW_UP, "overflows");
    assert_at_most(deviation(y, expected), 1e-15);
}

static int read_elsewhere(int64_t count, const double *points, double time, double *values,
                          void *user) {
    (void)time;
    return user ? (int)lbq_field_evaluate(user, count, points, count, values) : 7;
}

static int law_elsewhere(int64_t count, const double *points, double time, const double *scalars,
                         double *values, void *user) {
    (void)scalars;
    return read_elsewhere(count, points, time, values, user);
}

static void a_callback_keeps_the_message_of_the_call_that_failed_in_it(void **state) {
    (void)state;
    const flow f = flow_on(ball_mesh(2, 1), &(variant){2, 2, LBQ_MODEL_NONE});
    lbq_field *const square = zero_field(space_on(unit_box(2, 1), 1), 1);
    lbq_field *const disc = zero_field(f.space, 1);
    for (int again = 0; again < 2; again++)
        assert_refused(lbq_field_interpolate(disc, read_elsewhere, square, 0), LBQ_ERROR_CALLBACK,
                       "value returned 1 at t = 0, after a call in it failed: the point (");
    assert_refused(lbq_field_interpolate(disc, read_elsewhere, NULL, 0), LBQ_ERROR_CALLBACK, "7");
    assert_null(strstr(lbq_error_message(), "after"));
    assert_ok(lbq_stepper_set_heat_source(f.stepper, read_elsewhere, square));
    assert_refused(lbq_stepper_step(f.stepper, 1), LBQ_ERROR_CALLBACK, "is outside the mesh");
    assert_ok(lbq_stepper_set_heat_source(f.stepper, NULL, NULL));
    assert_ok(lbq_stepper_set_viscosity_law(f.stepper, law_elsewhere, square));
    assert_refused(lbq_stepper_step(f.stepper, 1), LBQ_ERROR_CALLBACK, "is outside the mesh");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(derivatives_of_polynomials_are_exact_in_any_space, NONE),
        EACH_ELEMENT(a_strained_vortex_has_its_q_on_curved_cells, NONE),
        EACH_ELEMENT(gradients_at_points_are_exact_for_polynomials, NONE),
        TEST(vorticity_converges_on_a_disc),
        TEST(a_solid_does_not_halve_the_vorticity_on_its_face),
        TEST(sums_may_overwrite_their_terms_and_refuse_to_overflow),
        TEST(a_callback_keeps_the_message_of_the_call_that_failed_in_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
