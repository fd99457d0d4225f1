/* The published benchmarks on coarse meshes. validate.py runs them in full, and docs/validation.md
 * names the sources. */
#include "command/history.h"

static history run_case(const char *name, const char *options) {
    assert_runs(TEXT("run \"$ROOT\"/examples/cases/%s.ini --output out --set solver.threads=1 "
                     "--set output.fields_every=0 %s",
                     name, options));
    return read_history("out");
}

static history run_to_steady_state(const char *name, const char *options) {
    const history table = run_case(name, options);
    assert_holds(read_file("stdout"), "steady at step");
    return table;
}

static void make_coarse_cylinder(void) {
    run_gmsh("-2 -clscale 2 \"$ROOT\"/examples/cases/cylinder.geo -o coarse.msh");
}

static double mean_from(history table, int first, const char *name) {
    double sum = 0;
    for (int row = first; row < table.row_count; row++)
        sum += value_at(table, row, name);
    return sum / (table.row_count - first);
}

static void the_square_cavity_has_its_nusselt_number(void **state) {
    (void)state;
    const history table = run_to_steady_state(
        "square_cavity", "--set 'mesh.cells=8 8' --set physics.buoyancy=0.71e5 --set time.dt=2e-3");
    assert_relative(last_value(table, "heat_flux_xmin"), 4.52164, 0.001);
    assert_relative(last_value(table, "heat_flux_xmax"), -4.52164, 0.001);
}

static void the_cube_has_its_nusselt_number(void **state) {
    (void)state;
    const history table = run_to_steady_state(
        "cube_cavity", "--set 'mesh.cells=3 3 3' --set physics.buoyancy=0.71e4 --set time.dt=6e-3");
    assert_relative(last_value(table, "heat_flux_xmin"), 2.0542, 0.005);
}

/* The waves take hundreds of time units to settle, but the means do not wait for them. */
static void the_tall_cavity_has_its_means(void **state) {
    (void)state;
    const history table =
        run_case("tall_cavity", "--set 'mesh.cells=6 24' --set time.dt=0.0625 --set time.end=75");
    const int first = 2 * table.row_count / 3;
    const double conducted = 8 / sqrt(0.71 * 3.4e5);
    assert_relative(mean_from(table, first, "heat_flux_xmin") / conducted, 4.57946, 0.005);
    assert_relative(mean_from(table, first, "temperature_corner"), 0.265480, 0.02);
}

/* `setting` ends where the Rayleigh number goes. */
static double last_growth(const char *name, const char *setting, double rayleigh) {
    const history table = run_case(name, TEXT("%s%.17g", setting, rayleigh));
    return last_value(table, "kinetic_energy") /
           value_at(table, table.row_count - 2, "kinetic_energy");
}

static void check_onset(const char *name, const char *setting, double rayleigh) {
    assert_at_most(last_growth(name, setting, 0.998 * rayleigh), 1 - 1e-4);
    assert_at_least(last_growth(name, setting, 1.002 * rayleigh), 1 + 1e-4);
}

static void convection_sets_in_between_no_slip_plates(void **state) {
    (void)state;
    check_onset("onset_no_slip", "--set physics.buoyancy=", 1707.762);
}

static void convection_sets_in_between_slip_surfaces(void **state) {
    (void)state;
    check_onset("onset_slip", "--set physics.buoyancy=", 657.511);
}

static void salt_fingers_set_in(void **state) {
    (void)state;
    check_onset("onset_fingers", "--set time.dt=0.05 --set 'scalar salt.buoyancy=-100-0.1*'",
                657.511);
}

static void rotation_delays_the_onset(void **state) {
    (void)state;
    check_onset("onset_rotating",
                "--set time.dt=0.02 --set time.end=0.8 --set physics.buoyancy=", 1676.12);
}

static void the_wind_turns_in_an_ekman_layer(void **state) {
    (void)state;
    const history table = run_case("ekman", "--set 'mesh.cells=1 1 10'");
    assert_relative(last_value(table, "velocity_x_low"), 10 * (1 - cos(1) / exp(1)), 0.002);
    assert_relative(last_value(table, "velocity_y_low"), 10 * sin(1) / exp(1), 0.002);
    assert_string_equal(read_file("stderr"), "");
}

static void a_stiff_lid_slows_the_mantle(void **state) {
    (void)state;
    const history table = run_case("blankenbach", "--set 'mesh.cells=7 7' --set time.end=0.17");
    assert_relative(last_value(table, "heat_flux_ymax"), -10.066, 0.03);
    assert_relative(sqrt(2 * last_value(table, "kinetic_energy")), 480.43, 0.03);
}

static void heat_passes_a_conducting_wall_as_in_freefem(void **state) {
    (void)state;
    run_gmsh("-2 -clscale 2 \"$ROOT\"/examples/cases/conducting_wall.geo -o coarse.msh");
    const history table = run_case(
        "conducting_wall", "--set mesh.file=coarse.msh --set time.dt=2e-3 --set time.end=0.8");
    assert_relative(last_value(table, "heat_flux_hot"), 3.729417, 0.005);
    assert_relative(last_value(table, "heat_flux_face"), last_value(table, "heat_flux_hot"), 1e-4);
}

static void convection_rolls_have_their_nusselt_number(void **state) {
    (void)state;
    const history table = run_to_steady_state("rayleigh_benard", "");
    const double wavelength = 2 * acos(-1) / 3.117;
    assert_relative(last_value(table, "heat_flux_ymin") / wavelength, 2.661, 0.005);
}

static void the_lid_drives_its_vortex(void **state) {
    (void)state;
    const history table =
        run_to_steady_state("lid_cavity", "--set 'mesh.cells=12 12' --set time.steady=3e-4");
    assert_relative(last_value(table, "velocity_x_u_min"), -0.3885698, 0.03);
    assert_relative(last_value(table, "velocity_y_v_max"), 0.3769447, 0.03);
    assert_relative(last_value(table, "velocity_y_v_min"), -0.5270771, 0.03);
}

static void steady_flow_loads_the_cylinder(void **state) {
    (void)state;
    make_coarse_cylinder();
    const history table = run_to_steady_state("cylinder_steady", "--set mesh.file=coarse.msh");
    assert_relative(500 * last_value(table, "force_x_cylinder"), 5.57953523, 0.001);
    assert_relative(500 * last_value(table, "force_y_cylinder"), 0.01061895, 0.1);
    assert_relative(last_value(table, "pressure_front") - last_value(table, "pressure_back"),
                    0.11752017, 0.01);
}

/* The lift peaks later, and needs a far smaller step. */
static void a_surge_gives_the_cylinder_its_largest_drag(void **state) {
    (void)state;
    make_coarse_cylinder();
    const history table = run_case(
        "cylinder_unsteady", "--set mesh.file=coarse.msh --set time.dt=0.01 --set time.end=4.2");
    assert_relative(20 * largest(table, "force_x_cylinder"), 2.950922, 0.005);
}

static void the_errors_in_time_are_those_of_the_paper(void **state) {
    (void)state;
    const history table =
        run_case("manufactured", "--set 'mesh.cells=32 32' --set model.alpha=1/32 "
                                 "--set model.heat_velocity=new "
                                 "--set time.dt=1/8 --set time.end=1");
    assert_relative(last_value(table, "u_error_l2"), 1.4176e-2, 0.001);
    assert_relative(last_value(table, "T_error_l2"), 5.8506e-4, 0.001);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(the_square_cavity_has_its_nusselt_number),
        COMMAND_TEST(the_cube_has_its_nusselt_number),
        COMMAND_TEST(the_tall_cavity_has_its_means),
        COMMAND_TEST(convection_sets_in_between_no_slip_plates),
        COMMAND_TEST(convection_sets_in_between_slip_surfaces),
        COMMAND_TEST(salt_fingers_set_in),
        COMMAND_TEST(rotation_delays_the_onset),
        COMMAND_TEST(the_wind_turns_in_an_ekman_layer),
        COMMAND_TEST(a_stiff_lid_slows_the_mantle),
        COMMAND_TEST(heat_passes_a_conducting_wall_as_in_freefem),
        COMMAND_TEST(convection_rolls_have_their_nusselt_number),
        COMMAND_TEST(the_lid_drives_its_vortex),
        COMMAND_TEST(steady_flow_loads_the_cylinder),
        COMMAND_TEST(a_surge_gives_the_cylinder_its_largest_drag),
        COMMAND_TEST(the_errors_in_time_are_those_of_the_paper),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
