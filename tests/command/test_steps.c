/* The size of the steps, and when a run ends. */
#include "history.h"

static void a_whole_number_of_steps_are_equal(void **state) {
    (void)state;
    run_text(SMALL_BOX, "--set time.dt=0.07 --set time.end=7");
    const history table = read_history("out");
    assert_int_equal(table.row_count, 101);
    for (int row = 1; row < table.row_count; row++) {
        assert_near(value_at(table, row, "dt"), 0.07, 0);
        assert_true(value_at(table, row, "seconds") > 0);
    }
    assert_near(last_value(table, "t"), 7, 1e-13);
}

static void other_ends_are_met_without_a_sliver(void **state) {
    (void)state;
    run_text(SMALL_BOX, "--set time.end=0.301");
    const history table = read_history("out");
    assert_int_equal(table.row_count, 5);
    assert_near(value_at(table, 2, "dt"), 0.1, 0);
    assert_near(last_value(table, "dt"), 0.0505, 1e-15);
    assert_near(last_value(table, "t"), 0.301, 0);
    run_text(SMALL_BOX, "--set time.end=1e-9");
    assert_near(last_value(read_history("out"), "t"), 1e-9, 0);
}

static void a_given_start_has_rows_for_both_levels(void **state) {
    (void)state;
    run_text(SMALL_BOX
             "start = given\n[initial]\ntemperature = t^2\n[physics]\nheat_source = 2*t\n",
             "");
    const history table = read_history("out");
    assert_int_equal(table.row_count, 4);
    assert_near(value_at(table, 1, "seconds"), 0, 0);
    for (int row = 0; row < 4; row++) /* BDF2 is exact for t^2, and an Euler step is not */
        assert_near(value_at(table, row, "heat"), 0.01 * row * row, 1e-7);
}

static void the_cfl_number_drives_the_step(void **state) {
    (void)state;
    run_text(CONVECTION "[time]\ncfl = 0.2\ndt_max = 0.12\n",
             "--set time.dt=0.05 --set time.end=2");
    const history table = read_history("out");
    assert_near(value_at(table, 1, "dt"), 0.05, 0);
    int bound_by_cfl = 0;
    for (int row = 2; row < table.row_count; row++) {
        const double before = value_at(table, row - 1, "dt"), dt = value_at(table, row, "dt");
        const double allowed = before * 0.2 / value_at(table, row - 1, "cfl");
        const double largest = fmin(fmin(1.2 * before, 0.12), allowed);
        assert_at_most(dt, largest * (1 + 1e-6));
        assert_at_least(dt, largest * (row < table.row_count - 2 ? 1 - 1e-12 : 0.4));
        bound_by_cfl += largest == allowed;
    }
    assert_at_least(bound_by_cfl, 5);
    assert_near(last_value(table, "t"), 2, 0);
}

static void a_steady_flow_ends_the_run(void **state) {
    (void)state;
    run_text(SMALL_BOX
             "steady = 1e-6\n[boundary xmin]\ntemperature = 1\n[boundary xmax]\ntemperature = 0\n",
             "--set time.end=1e30");
    assert_holds(read_file("stdout"), "steady at step");
    const history table = read_history("out");
    assert_near(last_value(table, "heat_flux_xmin"), 1, 1e-5);
    assert_string_equal(series_times("out"), TEXT("0 %g", last_value(table, "t")));
    assert_runs("run case.ini --output out --set time.end=1e30 --restart");
    assert_int_equal(read_history("out").row_count, table.row_count);
    assert_fails("run case.ini", 0, "before it was found to be steady");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(a_whole_number_of_steps_are_equal),
        COMMAND_TEST(other_ends_are_met_without_a_sliver),
        COMMAND_TEST(a_given_start_has_rows_for_both_levels),
        COMMAND_TEST(the_cfl_number_drives_the_step),
        COMMAND_TEST(a_steady_flow_ends_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
