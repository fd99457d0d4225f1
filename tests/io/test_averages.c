/* Means and variances in time, and their way through a checkpoint. */
#include "fem/field.h"
#include "support/files.h"
#include "support/materials.h"

static lbq_average *average_like(const lbq_field *field) {
    lbq_average *average;
    assert_ok(lbq_average_create(field->space, field->components, &average));
    return keep_average(average);
}

static vector oscillation(place p) {
    return XYZ(1e9 + p.x * sin(2 * M_PI * p.t), p.y * p.t, 0);
}

static double half_x_squared(place p) {
    return p.x * p.x / 2;
}

static double half_y(place p) {
    return p.y / 2;
}

/* The steps grow from nothing, so a mean without weights would be y / 3. And the sum of squares
 * would lose all digits of the variance about 1e9. */
static void uneven_steps_give_the_integrals_in_time(void **state) {
    (void)state;
    lbq_space *const space = space_on(irregular_mesh(2, 2, 1), 2);
    lbq_field *const field = zero_field(space, 2);
    lbq_average *const average = average_like(field);
    double errors[2];
    for (int k = 0, steps = 20; k < 2; k++, steps *= 2) {
        assert_ok(lbq_average_reset(average));
        for (int step = 0; step <= steps; step++) {
            const double t = pow((double)step / steps, 2);
            assert_ok(lbq_field_interpolate(field, VECTOR(2, oscillation), t));
            assert_ok(lbq_average_add(average, field, t - 3));
        }
        assert_near(lbq_average_duration(average), 1, 1e-15);
        assert_at_most(deviation(component_of(lbq_average_mean(average), 1),
                                 field_of(space, SCALAR(2, half_y))),
                       1e-14);
        assert_at_most(deviation(component_of(lbq_average_variance(average), 0),
                                 field_of(space, SCALAR(2, half_x_squared))),
                       0.02);
        errors[k] = fabs(value_at(lbq_average_variance(average), 1, 1, 0).at[1] - 1.0 / 12);
    }
    assert_near(log2(errors[0] / errors[1]), 2, 0.05);
}

static void a_time_given_twice_makes_a_jump(void **state) {
    (void)state;
    lbq_space *const space = space_on(unit_box(2, 1), 1);
    const double times[] = {0, 0, 1, 1, 4}, values[] = {99, 5, 5, 1, 1};
    lbq_average *const average = average_like(zero_field(space, 1));
    for (int k = 0; k < COUNT_OF(times); k++)
        assert_ok(lbq_average_add(average, field_of(space, CONSTANT(values[k])), times[k]));
    assert_refused(lbq_average_add(average, zero_field(space, 1), 3), LBQ_ERROR_ARGUMENT, "before");
    assert_refused(lbq_average_add(average, field_of(space, CONSTANT(1e200)), 5), LBQ_ERROR_BLOW_UP,
                   "too large");
    assert_near(integral_of(lbq_average_mean(average), 0), 2, 1e-14);
    assert_near(integral_of(lbq_average_variance(average), 0), 3, 1e-14);
}

typedef struct {
    flow f;
    lbq_average *u, *p;
} averaged_flow;

static averaged_flow averaged(const variant *kind, bool pressure_first) {
    const flow f = buoyant_flow(periodic_mesh(irregular_mesh(kind->dimension, 3, 1), 0), kind);
    const averaged_flow it = {f, average_like(f.u), average_like(f.p)};
    assert_ok(lbq_stepper_set_method(f.stepper, LBQ_METHOD_DIRECT));
    assert_ok(lbq_stepper_set_threads(f.stepper, 1));
    for (int k = 0; k < 2; k++)
        assert_ok(k == pressure_first ? lbq_stepper_attach_average(f.stepper, "u", it.u)
                                      : lbq_stepper_attach_average(f.stepper, "p", it.p));
    return it;
}

static void go_on(averaged_flow it, int steps) {
    for (int k = 0; k < steps; k++) {
        (void)run(it.f, 1, 0.02 * (double)(1 + lbq_stepper_step_count(it.f.stepper)));
        assert_ok(lbq_average_add(it.u, it.f.u, lbq_stepper_time(it.f.stepper)));
        assert_ok(lbq_average_add(it.p, it.f.p, lbq_stepper_time(it.f.stepper)));
    }
}

static void averages_survive_a_restart_bit_for_bit(void **state) {
    const char *const path = scratch_path("means.lbq");
    const averaged_flow whole = averaged(*state, false), resumed = averaged(*state, true);
    go_on(whole, 2);
    assert_ok(lbq_stepper_write_checkpoint(whole.f.stepper, path));
    assert_ok(lbq_stepper_read_checkpoint(resumed.f.stepper, path));
    go_on(whole, 1);
    go_on(resumed, 1);
    assert_near(lbq_average_duration(resumed.u), 0.1, 1e-15);
    assert_near(deviation(lbq_average_mean(resumed.u), lbq_average_mean(whole.u)), 0, 0);
    assert_near(deviation(lbq_average_variance(resumed.u), lbq_average_variance(whole.u)), 0, 0);
    assert_near(deviation(lbq_average_variance(resumed.p), lbq_average_variance(whole.p)), 0, 0);
    assert_int_equal(lbq_stepper_warning_count(resumed.f.stepper), 0);
}

static void averages_that_do_not_match_are_emptied_told_or_refused(void **state) {
    const variant *const kind = *state;
    const char *const with = scratch_path("with.lbq"), *const without = scratch_path("without.lbq");
    const averaged_flow it = averaged(kind, false);
    const flow plain = flow_on(periodic_mesh(irregular_mesh(2, 3, 1), 0), kind);
    go_on(it, 2);
    assert_ok(lbq_stepper_write_checkpoint(it.f.stepper, with));
    assert_ok(lbq_stepper_read_checkpoint(plain.stepper, with));
    assert_int_equal(lbq_stepper_warning_count(plain.stepper), 1);
    assert_ok(lbq_stepper_write_checkpoint(run(plain, 1, 0.1).stepper, without));
    assert_ok(lbq_stepper_read_checkpoint(it.f.stepper, without));
    assert_near(lbq_average_duration(it.u) + peak_of(lbq_average_mean(it.u)), 0, 0);
    assert_ok(lbq_stepper_attach_average(plain.stepper, "p", average_like(plain.T)));
    assert_refused(lbq_stepper_read_checkpoint(plain.stepper, with), LBQ_ERROR_ARGUMENT,
                   "average \"p\" has another space");
    assert_int_equal(lbq_stepper_step_count(plain.stepper), 3);
}

static bool is_on_middle(place p) {
    return fabs(p.x - 0.5) < 1e-9;
}

/* A shut valve between the pressures 5 and 2. */
static void the_mean_pressure_keeps_its_jump_at_a_plate(void **state) {
    const flow f = flow_on(tagged_mesh(layered_mesh(2, 4), "plate", is_on_middle), *state);
    lbq_average *const continuous = average_like(f.p);
    lbq_average *const broken =
        average_like(zero_field(space_beside(f.space, LBQ_DISCONTINUOUS, 1), 1));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "plate", NULL, NULL));
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "xmin", CONSTANT(5)));
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "xmax", CONSTANT(2)));
    for (int k = 0; k < 2; k++)
        assert_ok(lbq_average_add(broken, run(f, 1, 0.1).p, k));
    assert_near(value_at(lbq_average_mean(broken), 0.499, 0.3, 0).at[0], 5, 1e-4);
    assert_near(value_at(lbq_average_mean(broken), 0.501, 0.3, 0).at[0], 2, 1e-4);
    assert_refused(lbq_average_add(continuous, f.p, 0), LBQ_ERROR_ARGUMENT, "discontinuous");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(uneven_steps_give_the_integrals_in_time),
        TEST(a_time_given_twice_makes_a_jump),
        EACH_DIMENSION(averages_survive_a_restart_bit_for_bit, NONE),
        VARIANT(averages_that_do_not_match_are_emptied_told_or_refused, 2, 2, NONE),
        VARIANT(the_mean_pressure_keeps_its_jump_at_a_plate, 2, 2, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
