/* Orders of convergence in space and in time. */
#include "support/random.h"
#include "support/solutions.h"

static void assert_order(errors coarse, errors fine, double ratio, double order) {
    assert_at_least(log(coarse.u / fine.u) / log(ratio), order);
    assert_at_least(log(coarse.T / fine.T) / log(ratio), order);
}

/* After one step from two exact levels. */
static errors gradient_errors(lbq_mesh *mesh, const variant *kind) {
    const flow f = following(flow_on(mesh, kind), &waves);
    push_exact_level(f, &waves, 0.002);
    return errors_of(run(f, 1, 0.002), &waves, LBQ_NORM_GRADIENT);
}

/* Leray-alpha itself is of second order, so it has no variant of degree 3. */
static void the_order_in_space_is_the_degree(void **state) {
    const variant *const kind = *state;
    const int d = kind->dimension, cells = d == 2 ? 12 : 2;
    assert_order(gradient_errors(unit_box(d, cells), kind),
                 gradient_errors(unit_box(d, 2 * cells), kind), 2, kind->degree - 0.15);
}

static void scott_vogelius_elements_have_that_order(void **state) {
    const variant *const kind = *state;
    const int d = kind->dimension, cells = d == 2 ? 4 : 2;
    assert_order(gradient_errors(split_mesh(unit_box(d, cells)), kind),
                 gradient_errors(split_mesh(unit_box(d, 3 * cells / 2)), kind), 1.5,
                 kind->degree - 0.15);
}

/* These vanish on the sphere, so that a boundary in the wrong place shows as an error. */
static double bubble(place p) {
    return 1 - p.x * p.x - p.y * p.y - p.z * p.z;
}

static vector swirl(place p) {
    return XYZ(-p.y * bubble(p), p.x * bubble(p), 0);
}

static double warm_core(place p) {
    return bubble(p) * (2 + p.x);
}

static errors errors_in_a_ball(const variant *kind, int level) {
    const solution exact = {swirl, height, warm_core};
    const flow f = following(flow_on(ball_mesh(kind->dimension, level), kind), &exact);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "wall", NULL, NULL));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "wall", NULL, NULL));
    return errors_of(run(f, 2, 0.5), &exact, LBQ_NORM_L2);
}

/* Straight cells would give order 2. Quadratic ones leave a cubic element 3.5. */
static void curved_cells_keep_the_order_in_a_ball(void **state) {
    const variant *const kind = *state;
    assert_order(errors_in_a_ball(kind, 2), errors_in_a_ball(kind, 3), 2,
                 kind->degree == 3 ? 3.5 : 2.85);
}

/* Up to time 1/2 from one level, in steps that differ by up to `spread` of their mean. */
static flow run_parabolas(const variant *kind, lbq_heat_convection form, lbq_heat_velocity velocity,
                          int steps, double spread) {
    const flow f = following(flow_on(irregular_mesh(kind->dimension, 2, 3), kind), &parabolas);
    uint64_t seed = 1;
    assert_ok(lbq_stepper_set_heat_convection(f.stepper, form));
    assert_ok(lbq_stepper_set_heat_velocity(f.stepper, velocity));
    for (int pair = 0; pair < steps / 2; pair++) {
        const double share = random_between(&seed, -spread, spread);
        run(run(f, 1, (1 + share) / (2 * steps)), 1, (1 - share) / (2 * steps));
    }
    return f;
}

static errors distances(flow f, flow other) {
    return (errors){deviation(f.u, other.u), deviation(f.T, other.T)};
}

/* The skew form has no error in space here. The default has, and so is held against short steps. */
static void assert_second_order(const variant *kind, lbq_heat_velocity velocity, double spread) {
    const lbq_heat_convection skew = LBQ_HEAT_CONVECTION_SKEW,
                              usual = LBQ_HEAT_CONVECTION_CONSERVATIVE;
    assert_order(
        errors_of(run_parabolas(kind, skew, velocity, 16, spread), &parabolas, LBQ_NORM_L2),
        errors_of(run_parabolas(kind, skew, velocity, 64, spread), &parabolas, LBQ_NORM_L2), 4,
        1.85);
    const flow fine = run_parabolas(kind, usual, velocity, 160, 0);
    assert_order(distances(run_parabolas(kind, usual, velocity, 16, spread), fine),
                 distances(run_parabolas(kind, usual, velocity, 64, spread), fine), 4, 1.85);
}

static void the_order_in_time_is_two(void **state) {
    assert_second_order(*state, LBQ_HEAT_VELOCITY_EXTRAPOLATED, 0);
    assert_second_order(*state, LBQ_HEAT_VELOCITY_NEW, 0);
}

static void steps_of_random_size_keep_that_order(void **state) {
    assert_second_order(*state, LBQ_HEAT_VELOCITY_EXTRAPOLATED, 0.4);
}

/* A filter changes the solution, so these runs are compared with each other. */
static void filtered_runs_converge_at_that_order(void **state) {
    flow runs[3];
    for (int k = 0; k < 3; k++)
        runs[k] = run_parabolas(*state, LBQ_HEAT_CONVECTION_CONSERVATIVE,
                                LBQ_HEAT_VELOCITY_EXTRAPOLATED, 12 << k, 0);
    assert_order(distances(runs[0], runs[1]), distances(runs[1], runs[2]), 2, 1.85);
}

/* Ethier and Steinman's flow with a = pi/4, d = pi/2 and nu = 1, which needs no force. */
static double beltrami_part(double x, double y, double z) {
    const double a = M_PI / 4, d = M_PI / 2;
    return -a * (exp(a * x) * sin(a * y + d * z) + exp(a * z) * cos(a * x + d * y));
}

static vector beltrami(place p) {
    const double decay = exp(-M_PI * M_PI / 4 * p.t);
    return XYZ(decay * beltrami_part(p.x, p.y, p.z), decay * beltrami_part(p.y, p.z, p.x),
               decay * beltrami_part(p.z, p.x, p.y));
}

static double bernoulli_pressure(place p) {
    const vector u = beltrami(p);
    return -(u.at[0] * u.at[0] + u.at[1] * u.at[1] + u.at[2] * u.at[2]) / 2;
}

static flow run_beltrami(const variant *kind, int cells) {
    const flow f = flow_on(unit_box(3, cells), kind);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "all", VECTOR(3, beltrami)));
    start_from(f, beltrami, NULL);
    return run(f, 10, 0.005);
}

static double pressure_error(flow f) {
    lbq_field *const exact = copy_of(f.p);
    assert_ok(lbq_field_interpolate(exact, SCALAR(3, bernoulli_pressure), 0.05));
    const lbq_field *const error = combination(1, f.p, -1, exact);
    return sqrt(pow(norm_of(error, LBQ_NORM_L2), 2) - pow(integral_of(error, 0), 2));
}

static void the_flow_of_ethier_and_steinman_converges(void **state) {
    const flow coarse = run_beltrami(*state, 2), fine = run_beltrami(*state, 4);
    assert_at_least(log2(velocity_error(coarse, beltrami) / velocity_error(fine, beltrami)), 2.8);
    assert_at_least(log2(pressure_error(coarse) / pressure_error(fine)), 1.8);
    assert_at_most(velocity_error(fine, beltrami), 1e-3 * norm_of(fine.u, LBQ_NORM_L2));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(the_order_in_space_is_the_degree, ADAPTIVE),
        EACH_DIMENSION(the_order_in_space_is_the_degree, NONE),
        EACH_DIMENSION(the_order_in_space_is_the_degree, ALPHA),
        VARIANT(scott_vogelius_elements_have_that_order, 2, 2, ADAPTIVE),
        VARIANT(scott_vogelius_elements_have_that_order, 2, 3, ADAPTIVE),
        VARIANT(scott_vogelius_elements_have_that_order, 3, 3, NONE),
        EACH_DIMENSION(curved_cells_keep_the_order_in_a_ball, NONE),
        VARIANT(curved_cells_keep_the_order_in_a_ball, 2, 2, ADAPTIVE),
        VARIANT(curved_cells_keep_the_order_in_a_ball, 2, 3, NONE),
        EACH_ELEMENT(the_order_in_time_is_two, NONE),
        EACH_DIMENSION(steps_of_random_size_keep_that_order, NONE),
        EACH_DIMENSION(filtered_runs_converge_at_that_order, ALPHA),
        EACH_DIMENSION(filtered_runs_converge_at_that_order, ADAPTIVE),
        VARIANT(the_flow_of_ethier_and_steinman_converges, 3, 2, NONE),
        VARIANT(the_flow_of_ethier_and_steinman_converges, 3, 2, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
