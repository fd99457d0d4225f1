/* Everyday flows that convection by a velocity with divergence gets wrong. */
#include "faults/faults.h"

static void a_stratified_tank_keeps_its_temperature(void **state) {
    const history table = run_case("stratified_tank", *state);
    assert_near(last_value(table, "temperature_a"), 288 + 10 * 0.25 / 0.3, 1e-6);
    assert_relative(last_value(table, "heat_flux_ymax"), 1.4e-6, 1e-6);
}

static void a_thermocline_only_diffuses(void **state) {
    make_mesh("tank", "-2");
    const history table = run_case("thermocline", *state);
    assert_at_most(largest(table, "kinetic_energy"), 4.5e-10);
    assert_near(last_value(table, "temperature_a"), 297.91, 0.01);
}

static void the_core_of_a_cavity_is_stratified(void **state) {
    const history table = run_case("cavity_core", *state);
    assert_relative(last_value(table, "heat_flux_xmin"), 0.003587, 0.005);
    assert_near(last_value(table, "temperature_a"), 0.68, 0.02);
}

static void a_periodic_channel_speeds_up_as_the_series_says(void **state) {
    assert_near(last_value(run_case("periodic_channel", *state), "velocity_x_c"), 0.94657, 1e-5);
}

static void a_long_channel_keeps_its_profile(void **state) {
    const history table = run_case("long_channel", *state);
    assert_relative(last_value(table, "velocity_x_c"), 1, 1e-3);
    assert_relative(last_value(table, "pressure_a"), 0.16, 1e-3);
}

/* Its energy starts at 6.25e-9, and fifty steps hold a whole period. */
static void an_internal_wave_neither_grows_nor_dies(void **state) {
    const history table = run_case("internal_wave", *state);
    double late = 0;
    for (int row = table.row_count - 50; row < table.row_count; row++)
        late = fmax(late, value_at(table, row, "kinetic_energy"));
    assert_at_most(largest(table, "kinetic_energy"), 6.3e-9);
    assert_at_least(late, 5e-9);
}

static void the_cfl_number_respects_the_buoyancy_frequency(void **state) {
    const double numbers[] = {0.7, 5};
    for (int k = 0; k < COUNT_OF(numbers); k++) {
        const history table =
            run_case("internal_wave", TEXT("%s --set time.cfl=%g", (char *)*state, numbers[k]));
        assert_at_most(largest(table, "kinetic_energy"), 1e-8);
        assert_relative(largest(table, "dt") * sqrt(1e-5), fmin(numbers[k], 1), 0.01);
    }
}

static void too_long_a_step_is_reported_once(void **state) {
    run_doubtful_case("internal_wave", TEXT("%s --set time.dt=400", (char *)*state));
    assert_holds(read_file("stderr"), "N dt = 1.26");
    assert_holds(read_file("stderr"), "a step of 2.5e+02 would do");
    assert_int_equal(count_in(read_file("stderr"), "warning"), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_AND_WITHOUT_FILTER(a_stratified_tank_keeps_its_temperature),
        WITH_AND_WITHOUT_FILTER(a_thermocline_only_diffuses),
        WITH_AND_WITHOUT_FILTER(the_core_of_a_cavity_is_stratified),
        WITH_AND_WITHOUT_FILTER(a_periodic_channel_speeds_up_as_the_series_says),
        WITH_AND_WITHOUT_FILTER(a_long_channel_keeps_its_profile),
        WITH_AND_WITHOUT_FILTER(an_internal_wave_neither_grows_nor_dies),
        WITH_AND_WITHOUT_FILTER(the_cfl_number_respects_the_buoyancy_frequency),
        WITH_AND_WITHOUT_FILTER(too_long_a_step_is_reported_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
