/* Spaces, interpolation, evaluation, integrals and norms. */
#include "support/fields.h"
#include "support/random.h"
#include "support/shapes.h"

#include <float.h>

static int degree; /* of the polynomials below, in the case under way */

static double skew_power(place p) {
    return pow(0.3 + p.x - 2 * p.y + p.z / 2, degree);
}

static vector powers(place p) {
    return XYZ(pow(p.x, degree), -2 * pow(p.y, degree), pow(p.x, degree));
}

/* Continuous of degree 1 to 3 for k < 3, then discontinuous of degree 0 to 2. */
static lbq_space *each_space(lbq_mesh *mesh, int k) {
    degree = k < 3 ? k + 1 : k - 3;
    return space_beside(space_on(mesh, 1), k < 3 ? LBQ_CONTINUOUS : LBQ_DISCONTINUOUS, degree);
}

static int dimension_of(void **state) {
    return ((const variant *)*state)->dimension;
}

static void a_space_holds_the_polynomials_of_its_degree(void **state) {
    const int d = dimension_of(state);
    uint64_t seed = 1;
    for (int k = 0; k < 6; k++) {
        const lbq_field *const z =
            field_of(each_space(irregular_mesh(d, 3, 1), k), SCALAR(d, skew_power));
        assert_at_most(error_of(z, SCALAR(d, skew_power), 0), 1e-13);
        for (int trial = 0; trial < 100; trial++) {
            double x[3] = {0};
            for (int a = 0; a < d; a++) /* often on the boundary */
                x[a] = fmin(1, fmax(0, random_between(&seed, -0.3, 1.3)));
            assert_near(value_at(z, x[0], x[1], x[2]).at[0], skew_power(place_at(d, x, 0)), 1e-12);
        }
    }
}

static void integrals_ranges_and_norms_of_polynomials_are_exact(void **state) {
    const int d = dimension_of(state);
    for (int k = 0; k < 6; k++) {
        const lbq_field *const u =
            field_of(each_space(irregular_mesh(d, 2, 1), k), VECTOR(d, powers));
        const double n = degree, slope = n > 0 ? n * n / (2 * n - 1) : 0;
        double least, greatest;
        assert_ok(lbq_field_range(u, 1, &least, &greatest));
        assert_near(least, -2, 1e-14);
        assert_near(greatest, n > 0 ? 0 : -2, 1e-14);
        assert_near(integral_of(u, 1), -2 / (n + 1), 1e-13);
        assert_near(pow(norm_of(u, LBQ_NORM_L2), 2), (d + 3) / (2 * n + 1), 1e-12);
        assert_near(pow(norm_of(u, LBQ_NORM_GRADIENT), 2), (d + 3) * slope, 1e-12);
        assert_near(pow(norm_of(u, LBQ_NORM_DIVERGENCE), 2), 5 * slope - 4 * (n > 0), 1e-12);
    }
}

static vector shear(place p) {
    return XYZ(p.y * p.y + 3 * p.x, p.z, 0);
}

static void an_error_measures_what_its_norm_does(void **state) {
    const int d = dimension_of(state);
    lbq_space *const space = space_on(irregular_mesh(d, 2, 1), 2);
    const lbq_field *const u = field_of(space, VECTOR(d, shear));
    double error;
    assert_ok(lbq_field_error(u, LBQ_NORM_GRADIENT, evaluate_gradient, VECTOR_FORMULA(d, shear), 0,
                              &error));
    assert_near(error, 0, 1e-9);
    assert_ok(lbq_field_error(u, LBQ_NORM_DIVERGENCE, CONSTANT(1), 0, &error));
    assert_near(error, 2, 1e-13);
    assert_relative(error_of(zero_field(space, d), VECTOR(d, shear), 0), norm_of(u, LBQ_NORM_L2),
                    1e-13);
}

static double smooth(place p) {
    return sin(2 * p.x + p.y) * exp(p.z);
}

static double interpolation_error(lbq_mesh *mesh, int k) {
    const int d = lbq_mesh_dimension(mesh);
    return error_of(field_of(each_space(mesh, k), SCALAR(d, smooth)), SCALAR(d, smooth), 0);
}

static void interpolation_converges_at_one_more_than_the_degree(void **state) {
    const int d = dimension_of(state);
    for (int k = 0; k < 6; k++) {
        const double coarse = interpolation_error(unit_box(d, 3), k);
        assert_near(log2(coarse / interpolation_error(unit_box(d, 6), k)), degree + 1, 0.1);
    }
}

static double plane(place p) {
    return 1 + p.x - 2 * p.y + 3 * p.z;
}

static void curved_cells_hold_linear_functions_up_to_the_wall(void **state) {
    const variant *const kind = *state;
    const int d = kind->dimension;
    lbq_mesh *const mesh = ball_mesh(d, d == 2 ? 1 : 2);
    const lbq_field *const z = field_of(space_on(mesh, kind->degree), SCALAR(d, plane));
    assert_relative(integral_of(z, 0), lbq_mesh_measure(mesh), 1e-13);
    assert_relative(pow(norm_of(z, LBQ_NORM_GRADIENT), 2),
                    (d == 2 ? 5 : 14) * lbq_mesh_measure(mesh), 1e-12);
    for (int k = 0; k < 200; k++) { /* on the true sphere, which lies just outside the cells */
        const double latitude = d == 2 ? 0 : 0.37 * k;
        const place p = {cos(k) * cos(latitude), sin(k) * cos(latitude), sin(latitude), 0, d};
        assert_near(value_at(z, p.x, p.y, p.z).at[0], plane(p), 1e-12);
    }
    assert_refused(
        lbq_field_evaluate(z, 1, XYZ(0.75, 0.75, 0).at, lbq_field_components(z), &(double){0}),
        LBQ_ERROR_ARGUMENT, "outside");
}

static void periodic_twins_are_one_unknown(void **state) {
    const variant *const kind = *state;
    const int d = kind->dimension, along = 3 * kind->degree;
    lbq_mesh *mesh = irregular_mesh(d, 3, 5);
    for (int axis = 0; axis < d; axis++)
        mesh = periodic_mesh(mesh, axis);
    lbq_space *const space = space_on(mesh, kind->degree);
    const lbq_field *const z = random_field(space, 1, 1);
    assert_near((double)lbq_space_point_count(space), pow(along + 1, d), 0);
    assert_near((double)lbq_space_unknown_count(space), pow(along, d), 0);
    assert_near(value_at(z, 0, 0.23, 0.71).at[0], value_at(z, 1, 0.23, 0.71).at[0], 1e-13);
    assert_near(value_at(z, 0.57, 0, 0.11).at[0], value_at(z, 0.57, 1, 0.11).at[0], 1e-13);
}

static void arrays_go_by_the_points_of_the_space(void **state) {
    const variant *const kind = *state;
    lbq_space *const space = space_on(small_mesh(kind), kind->degree);
    const int64_t count = lbq_space_point_count(space);
    lbq_field *const u = random_field(space, 3, 1);
    const double *const given = values_of(random_field(space, 1, 2));
    assert_ok(lbq_field_set_component(u, 1, count, given));
    const double *const stored = values_of(u);
    double *const found = kept_array(3 * count, sizeof *found);
    assert_ok(lbq_field_evaluate(u, count, points_of(space), 3 * count, found));
    for (int64_t k = 0; k < 3 * count; k++)
        assert_near(found[k], k % 3 == 1 ? given[k / 3] : stored[k], 1e-12);
}

static void a_copy_has_the_values_of_its_source_and_keeps_them(void **state) {
    (void)state;
    lbq_space *const space = space_on(unit_box(2, 3), 2);
    lbq_field *const source = random_field(space, 2, 1), *const copy = random_field(space, 2, 2);
    const double *const before = values_of(source);
    assert_ok(lbq_field_copy(copy, source));
    assert_ok(lbq_field_copy(source, random_field(space, 2, 3)));
    assert_memory_equal(values_of(copy), before,
                        2 * (size_t)lbq_space_point_count(space) * sizeof *before);
}

static double along_the_cell(place p) {
    return 100 * (p.x - round(p.x));
}

/* As in the coordinates of a survey, where a cell is a billionth of its distance from zero. */
static void points_are_found_far_from_the_origin(void **state) {
    (void)state;
    for (double far = 1e6; far < 2e8; far *= 10)
        for (lbq_cell_kind kind = LBQ_CELL_LINEAR; kind <= LBQ_CELL_QUADRATIC_GMSH; kind++) {
            double nodes[12] = {0, 0, 1, 0, 0, 1, 0.5, 0, 0.6, 0.6, 0, 0.5}, values[10];
            lbq_mesh *mesh;
            for (int k = 0; k < COUNT_OF(nodes); k++)
                nodes[k] = far + nodes[k] / 100;
            assert_ok(
                lbq_mesh_create(2, 6, nodes, kind, 1, (int32_t[]){0, 1, 2, 3, 4, 5}, 0, &mesh));
            lbq_space *const space = space_on(mesh, 3);
            const lbq_field *const field = field_of(space, SCALAR(2, along_the_cell));
            for (double s = 0.004; s < 0.4; s += 0.004)
                assert_near(value_at(field, far + s / 100, far + s / 130, 0).at[0], s, 1e-4);
            if (kind == LBQ_CELL_LINEAR) /* the points that the degree adds lie on the edges */
                assert_ok(lbq_field_evaluate(field, 7, points_of(space) + 12,
                                             7 * lbq_field_components(field), values));
        }
}

/* Between two nodes of 1, a parabola that ends at -1 rises to 1.25. */
static double nearly_overflowing(place p) {
    return p.x < 0.9 ? DBL_MAX : -DBL_MAX;
}

static void measures_that_overflow_say_so(void **state) {
    (void)state;
    const lbq_field *const field =
        field_of(space_on(unit_box(2, 1), 2), SCALAR(2, nearly_overflowing));
    double value;
    assert_refused(
        lbq_field_evaluate(field, 1, (double[]){0.25, 0}, lbq_field_components(field), &value),
        LBQ_ERROR_BLOW_UP, "(0.25, 0)");
    assert_refused(lbq_field_norm(field, LBQ_NORM_L2, &value), LBQ_ERROR_BLOW_UP, "too large");
    assert_refused(lbq_field_error(field, LBQ_NORM_L2, CONSTANT(0), 0, &value), LBQ_ERROR_BLOW_UP,
                   "too large");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(a_space_holds_the_polynomials_of_its_degree, NONE),
        EACH_DIMENSION(integrals_ranges_and_norms_of_polynomials_are_exact, NONE),
        EACH_DIMENSION(an_error_measures_what_its_norm_does, NONE),
        EACH_DIMENSION(interpolation_converges_at_one_more_than_the_degree, NONE),
        EACH_ELEMENT(curved_cells_hold_linear_functions_up_to_the_wall, NONE),
        EACH_ELEMENT(periodic_twins_are_one_unknown, NONE),
        EACH_ELEMENT(arrays_go_by_the_points_of_the_space, NONE),
        TEST(a_copy_has_the_values_of_its_source_and_keeps_them),
        TEST(points_are_found_far_from_the_origin),
        TEST(measures_that_overflow_say_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
