/* The example cases run unchanged, but for their length. */
#include "history.h"

static history run_example(const char *name, const char *options) {
    assert_runs(TEXT("run \"$ROOT\"/examples/cases/%s.ini --output out %s", name, options));
    return read_history("out");
}

static void the_lock_exchange_runs(void **state) {
    (void)state;
    const history table = run_example("marsigli", "--set time.end=0.04");
    assert_int_equal(table.row_count, 3);
    assert_near(value_at(table, 0, "heat"), 10, 1e-10);
    assert_string_equal(series_times("out"), "0 0.04");
}

static void the_lock_exchange_runs_in_3d(void **state) {
    (void)state;
    const history table = run_example("marsigli3d", "--set time.end=0.02 --set 'mesh.cells=8 2 2'");
    assert_near(value_at(table, 0, "heat"), 10, 1e-10);
    assert_holds(table.names, ",force_z_all,");
}

static void the_manufactured_errors_are_those_of_freefem(void **state) {
    (void)state;
    const history table = run_example("manufactured", "");
    assert_int_equal(table.row_count, 11);
    double velocity = 0, temperature = 0;
    for (int row = 1; row <= 10; row++) {
        velocity += 1e-4 * pow(value_at(table, row, "u_error_h1"), 2);
        temperature += 1e-4 * pow(value_at(table, row, "T_error_h1"), 2);
    }
    assert_relative(sqrt(velocity), 1.427286e-4, 0.005);
    assert_relative(sqrt(temperature), 1.008675e-4, 0.005);
}

static void the_channel_keeps_its_exact_solution(void **state) {
    (void)state;
    const history table = run_example("channel", "");
    assert_int_equal(table.row_count, 21);
    assert_at_most(last_value(table, "u_error_l2"), 1e-6);
    assert_at_most(last_value(table, "T_error_l2"), 1e-6);
}

static void the_cavity_runs_on_its_gmsh_mesh(void **state) {
    (void)state;
    if (shell("command -v gmsh >/dev/null")) {
        print_message("gmsh is not installed\n");
        skip();
    }
    assert_int_equal(
        shell("cp \"$ROOT\"/examples/cases/cavity.* . && gmsh -2 cavity.geo >gmsh.log"), 0);
    assert_runs("run cavity.ini --set time.end=1e-3");
    const history table = read_history("results/cavity");
    assert_int_equal(table.row_count, 3);
    assert_near(value_at(table, 0, "heat_flux_hot"), 1, 1e-9);
    assert_near(value_at(table, 0, "heat_flux_cold"), -1, 1e-9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(the_lock_exchange_runs),
        COMMAND_TEST(the_lock_exchange_runs_in_3d),
        COMMAND_TEST(the_manufactured_errors_are_those_of_freefem),
        COMMAND_TEST(the_channel_keeps_its_exact_solution),
        COMMAND_TEST(the_cavity_runs_on_its_gmsh_mesh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
