/* What the everyday setups of tests/validation have shown. */
#include "faults/faults.h"

#define EVERYDAY "\"$ROOT\"/tests/validation/everyday/"

static void take_setup(const char *name, const char *geometry, const char *options) {
    assert_int_equal(shell(TEXT("cp " EVERYDAY "%s.ini .", name)), 0);
    run_gmsh(TEXT("%s " EVERYDAY "%s.geo -o %s.msh", options, geometry, name));
}

/* `warning` is a part of what it must warn of, or NULL for nothing. */
static history run_setup(const char *name, const char *options, const char *warning) {
    assert_runs(TEXT("run %s.ini --output out --set solver.threads=1 %s", name, options));
    if (warning)
        assert_holds(read_file("stderr"), warning);
    else
        assert_string_equal(read_file("stderr"), "");
    return read_history("out");
}

static void a_mantle_between_slip_circles_does_not_turn(void **state) {
    (void)state;
    const double rise = 1.11402e-8;
    take_setup("mantle", "ring",
               "-2 -order 2 -setnumber a 3.48e6 -setnumber b 6.37e6 -setnumber h 9e5");
    for (int power = 5; power <= 23; power += 6) {
        const history table = run_setup(
            "mantle",
            TEXT("--set physics.viscosity=3e%d --set physics.buoyancy=3e%d", power, power - 21),
            NULL);
        assert_relative(last_value(table, "velocity_x_east"), rise, 5e-3);
        assert_at_most(fabs(last_value(table, "velocity_y_east")), 5e-3 * rise);
    }
    assert_int_equal(shell("sed -i 's/^viscosity.*/&\\nforce = -1e-9 * y, 1e-9 * x/' mantle.ini"),
                     0);
    assert_fails("run mantle.ini", 1, "a net torque");
}

/* The buoyancy is even in x, y and z, so the flow on the x axis is radial. */
static void a_spherical_mantle_does_not_turn_or_warns_of_flat_facets(void **state) {
    (void)state;
    const char *const options =
        "--set 'physics.gravity_direction=-x, -y, -z' --set time.end=2e10 "
        "--set 'initial.temperature=2000 + 100*(x*x - y*y)/(x*x + y*y + z*z)' "
        "--set 'probe east.point=5e6 0 0' --set 'probe north.point=0 5e6 0'";
    const char *const shell_of = "-3 -setnumber a 0.5463 -setnumber around 10 "
                                 "-string 'Mesh.ScalingFactor=6.37e6;'";
    take_setup("mantle", "shell", TEXT("%s -order 2", shell_of));
    const history table = run_setup("mantle", options, NULL);
    assert_at_most(
        hypot(last_value(table, "velocity_y_east"), last_value(table, "velocity_z_east")),
        0.05 * last_value(table, "velocity_x_east"));
    take_setup("mantle", "shell", shell_of);
    run_setup("mantle", options, "take curved cells");
}

static void a_periodic_mantle_does_not_slide(void **state) {
    (void)state;
    for (int k = 0; k < 2; k++) {
        const history table = run_case("mantle_layer", k ? "--set model.filter=none" : "");
        assert_relative(last_value(table, "velocity_y_plume"), 2.53303e-9, 2e-3);
        assert_at_most(fabs(last_value(table, "velocity_x_plume")), 2e-3 * 2.53303e-9);
    }
}

static void a_stiff_periodic_layer_keeps_its_own_drift(void **state) {
    (void)state;
    const history table = run_case("mantle_layer", "--set 'initial.velocity=1e-9, 0'");
    assert_relative(last_value(table, "velocity_x_plume"), 1e-9, 5e-3);
}

static void a_fast_inlet_follows_a_law_of_viscosity(void **state) {
    (void)state;
    take_setup("warm_oil", "rectangle",
               "-2 -setnumber L 0.02 -setnumber H 0.006 -setnumber h 0.0012 -setnumber cut 0.002");
    const history table = run_setup("warm_oil", "--set time.end=1", NULL);
    assert_relative(last_value(table, "flow_rate_left"), 7.05194e-3, 0.01);
}

static void a_fast_inlet_feels_the_wind(void **state) {
    (void)state;
    const char *const in_3d =
        "--set 'mesh.box=8 2 1' --set 'mesh.cells=2 2 1' --set 'boundary ymax.traction=-1e-3, 0, "
        "0' "
        "--set 'boundary zmin.velocity=slip' --set 'boundary zmax.velocity=slip'";
    assert_relative(last_value(run_case("windy_river", ""), "flow_rate_xmin"), 0.6, 1e-3);
    assert_relative(last_value(run_case("windy_river", in_3d), "flow_rate_xmin"), 0.6, 1e-3);
}

static void a_fast_upright_inlet_feels_buoyancy(void **state) {
    (void)state;
    assert_relative(last_value(run_case("upright_duct", ""), "velocity_y_warm"), 0.63625, 3e-3);
}

static void an_absolute_pressure_stirs_nothing(void **state) {
    (void)state;
    const char *const options[] = {"", "--set 'boundary xmax.pressure=84437.5*(t > 5)'"};
    for (int k = 0; k < 2; k++) {
        const history table = run_case("still_room", options[k]);
        assert_at_most(last_value(table, "kinetic_energy"), 1e-11);
        assert_relative(last_value(table, "pressure_middle") - 84437.5, -0.0327 * 6.25 / 24, 0.1);
    }
}

static void a_shallow_slot_damps_its_waves(void **state) {
    (void)state;
    take_setup("exchange", "rectangle",
               "-2 -setnumber L 0.02 -setnumber H 0.001 -setnumber h 0.00025");
    assert_relative(
        last_value(run_setup("exchange", "--set time.steady=2e-3", NULL), "velocity_x_low"),
        2.91234e-8, 0.02);
}

static void take_chimney(void) {
    take_setup("chimney", "rectangle", "-2 -setnumber L 0.003 -setnumber H 0.3 -setnumber h 0.002");
}

static void kelvins_without_a_reference_are_doubted_where_that_matters(void **state) {
    (void)state;
    const char *const given = "--set 'boundary top.pressure=0' --set 'boundary bottom.pressure=0'";
    take_chimney();
    assert_int_equal(shell("sed -i /outflow/d chimney.ini"), 0);
    run_setup("chimney", given, "given pressures at different heights");
    const history table =
        run_setup("chimney", TEXT("%s --set physics.reference_temperature=293", given), NULL);
    assert_relative(last_value(table, "flow_rate_bottom"), 4.905e-5, 0.02);
    run_doubtful_case(
        "mantle_layer",
        "--set 'physics.gravity_direction=-1 -1' --set 'boundary all.velocity=no-slip'");
    assert_holds(read_file("stderr"), "periodic sides at different heights");
}

static void surroundings_that_one_outflow_alone_states_are_doubted(void **state) {
    (void)state;
    const char *const warm =
        "--set initial.temperature=303 --set 'boundary bottom.inflow_temperature=293'";
    take_chimney();
    run_setup("chimney", warm, "give every outflow its inflow value");
    run_setup("chimney", "--set 'boundary bottom.inflow_temperature=293'", NULL);
    const history table =
        run_setup("chimney", TEXT("%s --set 'boundary top.inflow_temperature=293'", warm), NULL);
    assert_relative(last_value(table, "flow_rate_bottom"), 4.905e-5, 0.02);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(a_mantle_between_slip_circles_does_not_turn),
        COMMAND_TEST(a_spherical_mantle_does_not_turn_or_warns_of_flat_facets),
        COMMAND_TEST(a_periodic_mantle_does_not_slide),
        COMMAND_TEST(a_stiff_periodic_layer_keeps_its_own_drift),
        COMMAND_TEST(a_fast_inlet_follows_a_law_of_viscosity),
        COMMAND_TEST(a_fast_inlet_feels_the_wind),
        COMMAND_TEST(a_fast_upright_inlet_feels_buoyancy),
        COMMAND_TEST(an_absolute_pressure_stirs_nothing),
        COMMAND_TEST(a_shallow_slot_damps_its_waves),
        COMMAND_TEST(kelvins_without_a_reference_are_doubted_where_that_matters),
        COMMAND_TEST(surroundings_that_one_outflow_alone_states_are_doubted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
