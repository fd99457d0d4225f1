/* What steers the stepper's filter. */
#include "support/flows.h"

static vector vortex(place p) {
    return XYZ(sin(M_PI * p.x) * cos(M_PI * p.y) * cos(M_PI * p.z),
               -cos(M_PI * p.x) * sin(M_PI * p.y) * cos(M_PI * p.z), 0);
}

static flow stirred(const variant *kind, double reynolds) {
    const flow f = small_flow(kind);
    set_physics(f, 1 / reynolds, 1, 0);
    start_from(f, vortex, NULL);
    return f;
}

static void the_default_indicator_acts_where_viscosity_does_not(void **state) {
    const flow syrup = run(stirred(*state, 10), 2, 0.01),
               water = run(stirred(*state, 1e6), 2, 0.01);
    const flow unsteered = stirred(*state, 10);
    assert_ok(lbq_stepper_set_indicator_scaling(unsteered.stepper, LBQ_SCALING_RELATIVE));
    assert_at_most(peak_of(syrup.a), 0.01 * peak_of(run(unsteered, 2, 0.01).a));
    assert_at_least(peak_of(water.a), 0.03);
    assert_at_most(peak_of(water.a), 1);
}

static void a_hosts_indicator_takes_its_place(void **state) {
    const variant *const kind = *state;
    const flow f = stirred(kind, 100), alpha = stirred(kind, 100), none = stirred(kind, 100);
    lbq_field *const a = field_of(space_beside(f.space, LBQ_DISCONTINUOUS, 0), CONSTANT(-0.25));
    assert_ok(lbq_stepper_set_indicator_field(f.stepper, a));
    assert_ok(lbq_stepper_set_dissipation(f.stepper, LBQ_DISSIPATION_OFF));
    assert_ok(lbq_stepper_set_model(alpha.stepper, LBQ_MODEL_ALPHA));
    assert_ok(lbq_stepper_set_relative_radius(alpha.stepper, 0.5));
    assert_ok(lbq_stepper_set_model(none.stepper, LBQ_MODEL_NONE));
    assert_at_most(deviation(run(f, 3, 0.05).u, run(alpha, 3, 0.05).u), 1e-6);
    assert_at_most(deviation(f.a, field_of(f.space, CONSTANT(0.25))), 1e-14);
    assert_at_least(deviation(f.u, run(none, 3, 0.05).u), 1e-3);

    assert_ok(lbq_field_interpolate(a, CONSTANT(0), 0)); /* it is read at each step */
    start_from(f, vortex, NULL);
    assert_at_most(deviation(run(f, 3, 0.05).u, none.u), 1e-6);
    assert_ok(lbq_stepper_set_indicator_field(f.stepper, NULL));
    assert_at_least(peak_of(run(f, 1, 0.05).a), 1e-9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(the_default_indicator_acts_where_viscosity_does_not, ADAPTIVE),
        EACH_DIMENSION(a_hosts_indicator_takes_its_place, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
