/* The adaptive filter. */
#include "support/filters.h"
#include "support/shapes.h"

typedef struct {
    int d;
    lbq_space *space;
    lbq_filter *filter;
    lbq_field *u; /* random, and zero on the boundary */
} subject;

static subject subject_on(lbq_mesh *mesh, const variant *kind, double alpha) {
    lbq_space *const space = space_on(mesh, kind->degree);
    lbq_filter *const filter = filter_on(space, pressure_for(space), alpha);
    lbq_helmholtz *const helmholtz = helmholtz_on(space, 0.3);
    const lbq_field *const noise = random_field(space, kind->dimension, 1);
    if (kind->model == LBQ_MODEL_ADAPTIVE)
        assert_ok(lbq_filter_set_indicator(filter, indicator_of(helmholtz, 1, LBQ_SCALING_PLAIN)));
    return (subject){kind->dimension, space, filter,
                     combination(1, noise, -1, smoothed(helmholtz, noise))};
}

static subject small_subject(const variant *kind, double alpha) {
    return subject_on(small_mesh(kind), kind, alpha);
}

static void the_result_is_solenoidal_and_no_larger_on_any_boundary(void **state) {
    const subject s = small_subject(*state, 1);
    for (int k = 0; k < 6; k++) {
        assert_ok(lbq_filter_set_radius(s.filter, pow(10, k - 4)));
        assert_ok(lbq_filter_set_boundary(s.filter, side_names[k % 4], (lbq_boundary_kind)(k % 3)));
        const lbq_field *const w = filtered(s.filter, s.u);
        assert_at_most(norm_of(w, LBQ_NORM_L2), norm_of(s.u, LBQ_NORM_L2));
        assert_at_most(weak_divergence(w), 1e-7);
    }
}

/* Testing with w gives alpha^2 a |grad w|^2 + |w|^2 = (u, w). */
static void it_takes_the_energy_that_its_equation_says(void **state) {
    const variant *const kind = *state;
    const subject s = subject_on(ball_mesh(kind->dimension, 1), kind, 0.2);
    assert_ok(lbq_filter_set_indicator_field(s.filter, field_of(s.space, CONSTANT(-3))));
    for (int slip = 0; slip < 2; slip++) {
        const lbq_field *const w = filtered(s.filter, s.u);
        assert_relative(3 * pow(0.2 * norm_of(w, LBQ_NORM_GRADIENT), 2) +
                            pow(norm_of(w, LBQ_NORM_L2), 2),
                        inner_product(s.u, w), 1e-8);
        assert_ok(lbq_filter_set_boundary(s.filter, "wall", LBQ_BOUNDARY_SLIP));
    }
}

static void scott_vogelius_elements_leave_no_divergence_at_all(void **state) {
    const variant *const kind = *state;
    const subject s = subject_on(split_mesh(irregular_mesh(kind->dimension, 2, 1)), kind, 0.1);
    const lbq_field *const w = filtered(s.filter, s.u);
    assert_at_most(norm_of(w, LBQ_NORM_DIVERGENCE), 1e-8 * norm_of(w, LBQ_NORM_GRADIENT));
}

static void each_kind_of_boundary_keeps_what_it_says(void **state) {
    const subject s = small_subject(*state, 0.3);
    const lbq_field *const u = random_field(s.space, s.d, 2);
    assert_ok(lbq_filter_set_boundary(s.filter, "all", LBQ_BOUNDARY_FREE));
    assert_ok(lbq_filter_set_boundary(s.filter, "xmin", LBQ_BOUNDARY_FIXED));
    assert_ok(lbq_filter_set_boundary(s.filter, "ymin", LBQ_BOUNDARY_SLIP));
    const lbq_field *const change = combination(1, filtered(s.filter, u), -1, u);
    const vector fixed = value_at(change, 0, 0.4, 0.4), slip = value_at(change, 0.4, 0, 0.4);
    assert_near(fabs(fixed.at[0]) + fabs(fixed.at[1]) + fabs(fixed.at[2]), 0, 1e-13);
    assert_near(slip.at[1], 0, 1e-13);
    assert_at_least(fabs(slip.at[0]), 1e-3);
    assert_at_least(fabs(value_at(change, 1, 0.4, 0.4).at[0]), 1e-3);
}

static vector spreading(place p) {
    return XYZ(2 * p.x + p.y, p.z - p.x, p.y);
}

static void a_net_flux_becomes_an_even_divergence(void **state) {
    const subject s = small_subject(*state, 0.3);
    const lbq_field *const u = field_of(s.space, VECTOR(s.d, spreading));
    assert_at_most(deviation(filtered(s.filter, u), u), 1e-9);
}

static vector periodic_gradient(place p) {
    return XYZ(cos(2 * M_PI * p.x), 0, 0);
}

static void it_removes_a_gradient(void **state) {
    (void)state;
    lbq_space *const space = space_on(periodic_mesh(periodic_mesh(unit_box(2, 12), 0), 1), 3);
    const lbq_field *const u = field_of(space, VECTOR(2, periodic_gradient));
    assert_at_most(peak_of(filtered(filter_on(space, pressure_for(space), 0.1), u)), 1e-3);
}

static void relaxation_blends_the_input_with_the_result(void **state) {
    const subject s = small_subject(*state, 0.2);
    const lbq_field *const w = filtered(s.filter, s.u);
    assert_ok(lbq_filter_set_relaxation(s.filter, 0.25));
    assert_at_most(deviation(filtered(s.filter, s.u), combination(0.75, s.u, 0.25, w)), 1e-8);
    assert_ok(lbq_filter_set_relaxation(s.filter, 0));
    assert_near(deviation(filtered(s.filter, s.u), s.u), 0, 0);
}

static void reuse_equals_direct_as_the_input_changes(void **state) {
    const subject reused = small_subject(*state, 0.2), direct = small_subject(*state, 0.2);
    assert_ok(lbq_filter_set_method(direct.filter, LBQ_METHOD_DIRECT));
    for (uint64_t k = 0; k < 3; k++) {
        const double size = pow(30, (double)k - 1);
        const lbq_field *const u =
            combination(size, reused.u, 1, random_field(reused.space, reused.d, k));
        assert_at_most(deviation(filtered(reused.filter, u),
                                 filtered(direct.filter, combination(0, direct.u, 1, u))),
                       1e-7);
    }
}

static void with_no_constraint_and_no_indicator_it_is_the_helmholtz_filter(void **state) {
    const variant *const kind = *state;
    lbq_space *const space = space_on(irregular_mesh(kind->dimension, 3, 1), kind->degree);
    lbq_filter *const filter = filter_on(space, NULL, 0.2);
    lbq_helmholtz *const helmholtz = helmholtz_on(space, 0.2);
    assert_ok(lbq_filter_set_indicator(filter, indicator_of(helmholtz, 0, LBQ_SCALING_PLAIN)));
    for (int components = 1; components <= 3; components++) {
        const lbq_field *const u = random_field(space, components, 1);
        assert_at_least(deviation(filtered(filter, u), smoothed(helmholtz, u)), 1e-3);
    }
    assert_ok(lbq_filter_set_indicator(filter, NULL));
    for (int components = 1; components <= 3; components++) {
        const lbq_field *const u = random_field(space, components, 1);
        assert_at_most(deviation(filtered(filter, u), smoothed(helmholtz, u)), 1e-8);
    }
}

static void the_indicator_has_its_own_radius(void **state) {
    const variant *const kind = *state;
    lbq_space *const space = space_on(small_mesh(kind), kind->degree);
    const lbq_field *const z = random_field(space, 1, 4);
    lbq_helmholtz *const wide = helmholtz_on(space, 0.4);
    lbq_filter *const filter = filter_on(space, NULL, 0.1);
    assert_ok(lbq_filter_set_indicator_field(filter, combination(1, z, -1, smoothed(wide, z))));
    const lbq_field *const expected = filtered(filter, z);
    assert_ok(lbq_filter_set_indicator(filter, indicator_of(wide, 0, LBQ_SCALING_PLAIN)));
    assert_at_most(deviation(filtered(filter, z), expected), 1e-8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(the_result_is_solenoidal_and_no_larger_on_any_boundary, ADAPTIVE),
        EACH_DIMENSION(the_result_is_solenoidal_and_no_larger_on_any_boundary, ALPHA),
        EACH_ELEMENT(it_takes_the_energy_that_its_equation_says, ALPHA),
        VARIANT(scott_vogelius_elements_leave_no_divergence_at_all, 2, 2, ADAPTIVE),
        VARIANT(scott_vogelius_elements_leave_no_divergence_at_all, 3, 3, ALPHA),
        EACH_ELEMENT(each_kind_of_boundary_keeps_what_it_says, ADAPTIVE),
        EACH_DIMENSION(a_net_flux_becomes_an_even_divergence, ALPHA),
        TEST(it_removes_a_gradient),
        EACH_DIMENSION(relaxation_blends_the_input_with_the_result, ADAPTIVE),
        EACH_ELEMENT(reuse_equals_direct_as_the_input_changes, ADAPTIVE),
        EACH_DIMENSION(with_no_constraint_and_no_indicator_it_is_the_helmholtz_filter, NONE),
        VARIANT(with_no_constraint_and_no_indicator_it_is_the_helmholtz_filter, 2, 1, NONE),
        VARIANT(with_no_constraint_and_no_indicator_it_is_the_helmholtz_filter, 3, 1, NONE),
        EACH_ELEMENT(the_indicator_has_its_own_radius, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
