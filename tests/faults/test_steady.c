/* `steady` is a distance, in any units and at any speed. */
#include "faults/faults.h"

static history run_until_steady(const char *name, const char *options) {
    const history table = run_case(name, options);
    assert_holds(read_file("stdout"), "steady at step");
    return table;
}

/* The slowest mode adds pi times its share of the range to the flux. */
static void conduction_stops_within_the_distance_whatever_the_step(void **state) {
    (void)state;
    for (int dt = 10; dt <= 10000; dt *= 10) {
        const history table = run_until_steady(
            "steady_conduction",
            TEXT("--set time.dt=%d --set time.end=1e6 --set 'mesh.cells=2 8'", dt));
        assert_relative(last_value(table, "heat_flux_ymax"), 1.4e-6, M_PI * 1e-4);
        assert_relative(last_value(table, "heat_flux_ymin"), -1.4e-6, M_PI * 1e-4);
        assert_at_most(last_value(table, "t"), 1e5 + 10 * dt); /* e^-14 is far closer than asked */
    }
}

static void the_units_do_not_change_the_step_at_which_it_stops(void **state) {
    (void)state;
    const int rows = run_until_steady("steady_conduction", "").row_count;
    const history mantle = run_until_steady(
        "steady_conduction", "--set 'mesh.box=1e6 1e6' --set physics.diffusivity=1.4e-6 "
                             "--set physics.viscosity=1e17 --set time.dt=1e15 --set time.end=1e18");
    assert_int_equal(mantle.row_count, rows);
}

static void a_fluid_at_rest_under_its_weight_is_found_steady(void **state) {
    (void)state;
    const history table =
        run_until_steady("steady_conduction", "--set physics.buoyancy=2e-9 --set time.end=2e5 "
                                              "--set 'mesh.grading=2 2'");
    assert_relative(last_value(table, "heat_flux_ymax"), 1.4e-6, M_PI * 1e-4);
}

static void a_slow_lid_stops_where_a_faster_one_does(void **state) {
    (void)state;
    const history slow = run_until_steady("steady_slow_lid", "");
    const history fast =
        run_until_steady("steady_slow_lid", "--set 'boundary ymax.velocity=0.01, 0'");
    assert_int_equal(slow.row_count, fast.row_count);
    assert_relative(last_value(slow, "kinetic_energy"), 3.41e-14, 2e-3);
}

static void data_that_depend_on_time_act_first(void **state) {
    (void)state;
    const char *const lids[] = {"t > 1", "tanh(20*t)", "2 - (t > 1)", "(t > 1)*(2 - (t > 1.1))"};
    for (int k = 0; k < 4; k++) {
        const history table = run_until_steady(
            "steady_slow_lid", TEXT("--set 'boundary ymax.velocity=1e-6*(%s), 0'", lids[k]));
        assert_relative(last_value(table, "kinetic_energy"), 3.41e-14, 2e-3);
    }
    run_doubtful_case("steady_slow_lid", "--set 'boundary ymax.velocity=1e-6*(t > 3), 0'");
    assert_holds(read_file("stderr"), "before it was found to be steady");
}

/* Ra = 5000, from a disturbance of a millionth. Conduction alone would give a flux of 2. */
static void a_state_that_is_slowly_lost_is_not_steady(void **state) {
    (void)state;
    run_text("[mesh]\nbox = 2 1\ncells = 12 6\nperiodic = xmin xmax\n[physics]\nbuoyancy = 5000\n"
             "[time]\ndt = 0.005\nend = 20\nsteady = 1e-3\n[initial]\n"
             "temperature = 1 - y + 1e-6*sin(pi*x)*sin(pi*y)\n[boundary ymin]\ntemperature = 1\n"
             "[boundary ymax]\ntemperature = 0\n",
             "");
    assert_holds(read_file("stdout"), "steady at step");
    assert_at_least(last_value(read_history("out"), "heat_flux_ymin"), 4);
}

static void a_restart_stops_at_the_same_step(void **state) {
    (void)state;
    const int rows = run_until_steady("steady_conduction", "").row_count;
    run_doubtful_case("steady_conduction", "--set time.end=7e4");
    assert_int_equal(run_until_steady("steady_conduction", "--restart").row_count, rows);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(conduction_stops_within_the_distance_whatever_the_step),
        COMMAND_TEST(the_units_do_not_change_the_step_at_which_it_stops),
        COMMAND_TEST(a_fluid_at_rest_under_its_weight_is_found_steady),
        COMMAND_TEST(a_slow_lid_stops_where_a_faster_one_does),
        COMMAND_TEST(data_that_depend_on_time_act_first),
        COMMAND_TEST(a_state_that_is_slowly_lost_is_not_steady),
        COMMAND_TEST(a_restart_stops_at_the_same_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
