/* The keys that choose the steps by an error. */
#include "faults/faults.h"

#define HEATED                                                                                     \
    "[mesh]\nbox = 1 1\ncells = 2 2\n[physics]\nheat_source = exp(-((t - 6)/0.3)^2)\n"             \
    "[time]\nend = 10\n"

/* The steps would grow over the pulse, were they not bounded. */
static void an_error_stands_in_for_the_step(void **state) {
    (void)state;
    run_text(HEATED "error = 1e-5\n", "");
    assert_relative(last_value(read_history("out"), "heat"), 0.3 * sqrt(M_PI), 3e-5);
    assert_near(last_value(read_history("out"), "t"), 10, 0);
}

static void the_other_keys_bound_its_steps(void **state) {
    (void)state;
    run_text(HEATED "error = 0.1\ndt = 1e-6\ndt_max = 0.05\n", "");
    const history table = read_history("out");
    assert_near(value_at(table, 1, "dt"), 1e-6, 0);
    assert_near(largest(table, "dt"), 0.05, 1e-12);
}

static void steps_that_vary_land_on_the_times_of_field_files(void **state) {
    (void)state;
    for (int adapts = 0; adapts < 2; adapts++) {
        run_text(adapts ? HEATED "error = 1e-3\n" : HEATED "dt = 0.7\ncfl = 1\n",
                 "--set output.fields_interval=3");
        assert_string_equal(series_times("out"), "0 3 6 9 10");
    }
}

static void a_case_needs_a_step_or_an_error(void **state) {
    (void)state;
    write_file("case.ini", HEATED);
    assert_fails("run case.ini", 1, "needs 'dt' or 'error'");
    assert_fails("run case.ini --set time.error=2", 1, "between 1e-10 and 0.5");
    assert_fails("run case.ini --set time.error=0.1 --set time.start=given", 1, "needs 'dt'");
    assert_fails("run case.ini --set time.dt=1 --set time.order=5", 1, "order in time");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(an_error_stands_in_for_the_step),
        COMMAND_TEST(the_other_keys_bound_its_steps),
        COMMAND_TEST(steps_that_vary_land_on_the_times_of_field_files),
        COMMAND_TEST(a_case_needs_a_step_or_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
