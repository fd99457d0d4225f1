/* Degrees 4 and up: their orders of convergence, and what holds exactly at every degree. */
#include "fem/space.h"
#include "support/solutions.h"

/* Kovasznay's steady flow at Re = 10, which needs no force. */
static const double reynolds = 10;

static vector kovasznay(place p) {
    const double rate = reynolds / 2 - hypot(reynolds / 2, 2 * M_PI), size = exp(rate * p.x);
    return XYZ(1 - size * cos(2 * M_PI * p.y), rate / (2 * M_PI) * size * sin(2 * M_PI * p.y), 0);
}

static double kovasznay_error(lbq_mesh *mesh, const variant *kind) {
    const flow f = flow_on(mesh, kind);
    set_physics(f, 1 / reynolds, 1, 0);
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-9));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "all", VECTOR(f.d, kovasznay)));
    start_from(f, kovasznay, NULL);
    return velocity_error(run(f, 4, 0.02), kovasznay);
}

static void the_velocity_converges_at_one_order_above_the_degree(void **state) {
    const variant *const kind = *state;
    const double coarse = kovasznay_error(irregular_mesh(2, 3, 1), kind);
    const double fine = kovasznay_error(refined_mesh(irregular_mesh(2, 3, 1)), kind);
    assert_at_least(log2(coarse / fine), kind->degree + 0.6);
}

static void scott_vogelius_elements_converge(void **state) {
    const variant *const kind = *state;
    const double coarse = kovasznay_error(split_mesh(unit_box(2, 3)), kind);
    assert_at_least(log2(coarse / kovasznay_error(split_mesh(unit_box(2, 6)), kind)),
                    kind->degree + 0.6);
}

static void scott_vogelius_velocities_have_no_divergence(void **state) {
    const variant *const kind = *state;
    const flow f = run(buoyant_flow(split_mesh(unit_box(kind->dimension, 1)), kind), 2, 0.05);
    assert_at_most(norm_of(f.u, LBQ_NORM_DIVERGENCE), 1e-6 * norm_of(f.u, LBQ_NORM_GRADIENT));
}

/* After one short step from two exact levels, with sources and buoyancy. */
static errors gradient_errors(int cells, const variant *kind) {
    const flow f = following(flow_on(unit_box(kind->dimension, cells), kind), &waves);
    push_exact_level(f, &waves, 2e-4);
    return errors_of(run(f, 1, 2e-4), &waves, LBQ_NORM_GRADIENT);
}

static void gradients_converge_at_the_degree(void **state) {
    const variant *const kind = *state;
    const errors coarse = gradient_errors(2, kind), fine = gradient_errors(3, kind);
    assert_at_least(log(coarse.u / fine.u) / log(1.5), kind->degree - 0.3);
    assert_at_least(log(coarse.T / fine.T) / log(1.5), kind->degree - 0.3);
}

static lbq_mesh *coarse_mesh(int d, int shape) {
    return shape == 0   ? irregular_mesh(d, 5 - d, 2)
           : shape == 1 ? periodic_mesh(irregular_mesh(d, 5 - d, 3), 0)
                        : ball_mesh(d, 3 - d);
}

/* The limiter leaves a margin of 3% of the range. */
static void a_limited_flow_keeps_its_heat_and_its_range(void **state) {
    const variant *const kind = *state;
    for (int shape = 0; shape < 3; shape++) {
        const flow f = buoyant_flow(coarse_mesh(kind->dimension, shape), kind);
        const double heat = integral_of(f.T, 0), peak = peak_of(f.T);
        set_physics(f, 1e-3, 1e-5, 4);
        if (shape == 2)
            assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
        run(f, f.d == 2 ? 30 : 6, 0.05);
        assert_at_least(norm_of(f.u, LBQ_NORM_L2), 0.01);
        assert_near(integral_of(f.T, 0), heat, 1e-12 * peak);
        assert_at_most(peak_of(f.T), 1.03 * peak);
        assert_at_most(weak_divergence(f.u), shape == 2 ? 0.02 : 1e-6);
    }
}

static double layers(place p) {
    return pow(height(p), 4);
}

/* No pressure of degree 3 can hold this weight. */
static void a_stratified_fluid_stays_at_rest(void **state) {
    const variant *const kind = *state;
    const flow f = flow_on(irregular_mesh(kind->dimension, 2, 5), kind);
    set_physics(f, 1e-4, 1e-14, 1);
    start_from(f, NULL, layers);
    assert_at_most(peak_of(run(f, f.d == 2 ? 100 : 10, 0.1).u), 1e-7);
}

static void the_limits_are_named(void **state) {
    (void)state;
    for (int d = 2; d <= 3; d++) {
        lbq_space *refused;
        lbq_mesh *const mesh = space_on(unit_box(d, 1), 1)->mesh;
        assert_refused(lbq_space_create(mesh, LBQ_CONTINUOUS, d == 2 ? 8 : 5, &refused),
                       LBQ_ERROR_ARGUMENT, d == 2 ? "7" : "4");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        VARIANT(the_velocity_converges_at_one_order_above_the_degree, 2, 4, NONE),
        VARIANT(the_velocity_converges_at_one_order_above_the_degree, 2, 5, NONE),
        VARIANT(the_velocity_converges_at_one_order_above_the_degree, 2, 6, NONE),
        VARIANT(the_velocity_converges_at_one_order_above_the_degree, 2, 7, NONE),
        VARIANT(the_velocity_converges_at_one_order_above_the_degree, 2, 5, ADAPTIVE),
        VARIANT(scott_vogelius_elements_converge, 2, 4, NONE),
        EACH_HIGH_DEGREE(scott_vogelius_velocities_have_no_divergence, NONE),
        VARIANT(gradients_converge_at_the_degree, 2, 4, ADAPTIVE),
        VARIANT(gradients_converge_at_the_degree, 2, 5, NONE),
        VARIANT(gradients_converge_at_the_degree, 3, 4, NONE),
        EACH_HIGH_DEGREE(a_limited_flow_keeps_its_heat_and_its_range, ADAPTIVE),
        EACH_HIGH_DEGREE(a_stratified_fluid_stays_at_rest, NONE),
        TEST(the_limits_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
