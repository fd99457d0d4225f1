/* Plates, openings and given pressures. */
#include "faults/faults.h"

static void a_partition_lets_nothing_through(void **state) {
    make_mesh("partition", "-2");
    assert_relative(last_value(run_case("partition", *state), "heat_flux_hot"), 2.265, 0.002);
}

static void cold_fluid_keeps_entering_an_open_cavity(void **state) {
    const char *const surroundings[] = {
        "", "--set initial.temperature=300 --set 'boundary xmin.temperature=301'",
        "--set initial.temperature=0.2 --set 'boundary xmax.inflow_temperature=0'"};
    for (int k = 0; k < 3; k++) {
        const history table =
            run_case("open_cavity", TEXT("%s %s", (char *)*state, surroundings[k]));
        assert_relative(last_value(table, "heat_flux_xmin"), 7.4, 0.01);
    }
}

static void a_stratified_wind_leaves_unchanged(void **state) {
    const history table = run_case("stratified_outflow", *state);
    assert_near(last_value(table, "velocity_x_top"), 8, 1e-6);
    assert_near(last_value(table, "velocity_x_bot"), 8, 1e-6);
}

static void two_pressures_drive_poiseuille_flow(void **state) {
    const history table = run_case("pressure_driven", *state);
    assert_relative(last_value(table, "velocity_x_c"), 1, 1e-4);
    assert_relative(last_value(table, "flow_rate_xmin"), 2.0 / 3, 1e-4);
    assert_relative(last_value(table, "flow_rate_xmax"), -2.0 / 3, 1e-4);
}

static void a_viscometer_shows_its_torque(void **state) {
    make_mesh("couette", "-2 -order 2");
    const history table = run_case("couette", *state);
    assert_relative(last_value(table, "torque_cup"), 1.67552e-6, 1e-3);
    assert_relative(last_value(table, "torque_bob"), -1.67552e-6, 1e-3);
}

#define FILM                                                                                       \
    "[mesh]\nbox = 1 1\ncells = 3 3\nperiodic = xmin xmax\n[time]\ndt = 1\nend = 30\n"             \
    "[probe c]\npoint = 0.5 1\n[boundary ymax]\ntraction = 2, 0\n"

static void a_traction_goes_with_slip_or_stands_alone(void **state) {
    (void)state;
    for (int slips = 0; slips < 2; slips++) {
        run_text(slips ? FILM "velocity = slip\n" : FILM, "");
        assert_relative(last_value(read_history("out"), "velocity_x_c"), 2, 1e-6);
    }
    assert_fails("run case.ini --output out --set 'boundary ymax.velocity=no-slip'", 1,
                 "'traction' contradicts 'velocity'");
    assert_fails("run case.ini --output out --set 'boundary ymax.pressure=1'", 1,
                 "'pressure' contradicts 'velocity'");
}

/* Release 1.1 lacked the last column, and 1.0 the last three. */
static void a_history_of_an_earlier_release_goes_on_with_its_columns(void **state) {
    (void)state;
    for (int lacking = 1; lacking <= 3; lacking += 2) {
        run_text(FILM, "--set time.end=2");
        assert_int_equal(
            shell(TEXT("sed -E 's/(,[^,]*){%d}$//' out/history.csv >old && mv old out/history.csv",
                       lacking)),
            0);
        assert_runs("run case.ini --output out --restart");
        const history table = read_history("out");
        assert_int_equal(table.row_count, 31);
        assert_null(strstr(table.names, lacking == 1 ? "model_dissipation" : "flow_rate"));
        assert_relative(last_value(table, "velocity_x_c"), 2, 1e-6);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_AND_WITHOUT_FILTER(a_partition_lets_nothing_through),
        WITH_AND_WITHOUT_FILTER(cold_fluid_keeps_entering_an_open_cavity),
        WITH_AND_WITHOUT_FILTER(a_stratified_wind_leaves_unchanged),
        WITH_AND_WITHOUT_FILTER(two_pressures_drive_poiseuille_flow),
        WITH_OPTIONS(a_viscometer_shows_its_torque, ""),
        COMMAND_TEST(a_traction_goes_with_slip_or_stands_alone),
        COMMAND_TEST(a_history_of_an_earlier_release_goes_on_with_its_columns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
