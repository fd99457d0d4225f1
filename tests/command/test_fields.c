/* The choice of fields, their means, lines, and a start from another run. */
#include "history.h"

/* Plane Poiseuille flow between a cold and a warm wall, which the elements hold exactly. */
#define CHANNEL                                                                                    \
    "[mesh]\nbox = 2 1\ncells = 3 3\ngrading = 1 2\nperiodic = xmin xmax\n[time]\ndt = 0.1\n"      \
    "end = 0.3\n[physics]\nviscosity = 0.5\ndiffusivity = 2\nforce = 1, 0\n[model]\n"              \
    "filter = none\n[solver]\nmethod = direct\n[boundary ymin]\ntemperature = 0\n"                 \
    "[boundary ymax]\ntemperature = 3\n[line across]\nfrom = 0.7 0\nto = 0.7 1\npoints = 5\n"

#define STEADY_CHANNEL CHANNEL "[initial]\nvelocity = y*(1 - y), 0\ntemperature = 3*y\n"

/* T = t everywhere, in steps that grow. */
#define WARMING                                                                                    \
    SMALL_BOX "[time]\ncfl = 1\n[physics]\nheat_source = 1\n[solver]\nmethod = direct\n"           \
              "[line a]\nfrom = 0 0\nto = 1 1\npoints = 2\n[output]\n"                             \
              "fields = mean_temperature, variance_temperature\n"

/* The value in a line's file; row 0 is its first point. */
static double sampled(const char *path, int row, const char *name) {
    char *at = read_file(path);
    history table = {.names = TEXT(",%.*s,", (int)strcspn(at, "\n"), at)};
    table.column_count = count_in(table.names, ",") - 1;
    assert_in_range(row, 0, count_in(at, "\n") - 2);
    at += strcspn(at, "\n");
    double value = 0;
    for (int k = 0; k <= row * table.column_count + column_of(table, name); k++)
        value = strtod(at + 1, &at);
    return value;
}

static const char *lines_in(const char *results) {
    assert_int_equal(shell(TEXT("cd %s && echo line_* >../listing", results)), 0);
    return read_file("listing");
}

static void chosen_fields_reach_the_files_and_the_lines(void **state) {
    (void)state;
    const char *const line = "out/line_across_000003.csv";
    run_text(STEADY_CHANNEL "[scalar Dye]\ninitial = y\ndiffusivity = 7\n[boundary ymin]\ndye = 0\n"
                            "[boundary ymax]\ndye = 1\n[output]\nfields = Velocity vorticity, "
                            "q-criterion divergence wall_shear heat_flux_ymax dye_flux "
                            "dye_gradient temperature_gradient mean_pressure velocity\n",
             "");
    assert_holds(read_file(line), "t,distance,x,y,velocity_x,velocity_y,vorticity,q_criterion,");
    for (int row = 0; row < 5; row++) {
        const double y = row / 4.0;
        assert_near(sampled(line, row, "distance"), y, 0);
        assert_near(sampled(line, row, "velocity_x"), y * (1 - y), 1e-9);
        assert_near(sampled(line, row, "vorticity"), 2 * y - 1, 1e-9);
        assert_near(sampled(line, row, "q_criterion"), 0, 1e-9);
        assert_near(sampled(line, row, "divergence"), 0, 1e-9);
        assert_near(sampled(line, row, "temperature_gradient_y"), 3, 1e-9);
        assert_near(sampled(line, row, "Dye_gradient_y"), 1, 1e-9);
    }
    assert_near(sampled(line, 0, "wall_shear_x"), 0.5, 1e-9);
    assert_near(sampled(line, 0, "heat_flux_ymax"), 0, 0);
    assert_near(sampled(line, 4, "heat_flux_ymax"), 6, 1e-9);
    assert_near(sampled(line, 0, "Dye_flux"), -7, 1e-9);
    const char *const grid = read_file("out/fields_000003.vtu");
    assert_int_equal(count_in(grid, "Name=\"velocity\""), 1);
    assert_holds(grid, "Name=\"wall_shear\"");
    assert_null(strstr(grid, "\"temperature\""));
}

/* Eddies that the mesh cannot hold, in a box of air. */
#define EDDIES                                                                                     \
    "[mesh]\nbox = 1 1\ncells = 6 6\n[physics]\nviscosity = 1.5e-5\n[time]\ndt = 0.002\n"          \
    "end = 0.2\n[initial]\nvelocity = sin(9*y), sin(7*x)\n[line a]\nfrom = 0.4 0.4\n"              \
    "to = 0.6 0.6\npoints = 2\n[output]\nfields = eddy_viscosity, mean_eddy_viscosity\n"

static void the_model_shows_what_it_takes_out(void **state) {
    (void)state;
    const char *const line = "out/line_a_000100.csv";
    run_text(EDDIES, "");
    const history table = read_history("out");
    const double loss =
        value_at(table, 98, "kinetic_energy") - value_at(table, 100, "kinetic_energy");
    assert_relative(value_at(table, 99, "model_dissipation") +
                        1.5e-5 * value_at(table, 99, "gradient_squared"),
                    loss / 0.004, 0.02);
    assert_at_least(sampled(line, 0, "eddy_viscosity"), 1.5e-5);
    assert_at_least(sampled(line, 0, "mean_eddy_viscosity"), 1.5e-5);
    run_text(EDDIES, "--set model.dissipation=off");
    assert_near(largest(read_history("out"), "model_dissipation"), 0, 0);
    assert_near(sampled(line, 0, "eddy_viscosity"), 0, 0);
}

static void scalars_keep_the_names_of_newer_results(void **state) {
    (void)state;
    run_text(STEADY_CHANNEL "[scalar eddy_viscosity]\ninitial = 3\n[scalar model]\ninitial = 4\n"
                            "[probe dissipation]\npoint = 1 0.5\n",
             "--set output.fields=eddy_viscosity");
    assert_near(sampled("out/line_across_000003.csv", 2, "eddy_viscosity"), 3, 1e-9);
    assert_near(last_value(read_history("out"), "model_dissipation"), 4, 1e-9);
}

static void results_come_every_so_much_time(void **state) {
    (void)state;
    run_text(STEADY_CHANNEL "[output]\nfields_every = 1\n",
             "--set output.fields_interval=0.3 --set time.end=1");
    assert_string_equal(series_times("out"), "0 0.3 0.6 0.9 1");
    run_text(STEADY_CHANNEL "[output]\nfields_interval = 0.25\n", "--set time.end=0.4");
    assert_runs("run case.ini --output out --restart --set time.end=0.9");
    assert_string_equal(series_times("out"), "0 0.3 0.4 0.5 0.8 0.9");
    assert_fails("run case.ini --output out --set output.checkpoint_interval=0.2 --set time.end=1 "
                 "--set 'physics.heat_source=0*sqrt(0.35 - t)'",
                 1, "before-failure.lbq");
    assert_runs("run case.ini --output out --restart --set time.end=0.5 --set time.dt=0.3");
    assert_near(value_at(read_history("out"), 3, "t"), 0.5, 1e-15);
}

static void lines_are_replaced_like_other_results(void **state) {
    (void)state;
    run_text(STEADY_CHANNEL, "--set time.end=0.1");
    assert_int_equal(shell("cp out/checkpoint.lbq . && touch out/line_mine_1.csv"), 0);
    assert_runs("run case.ini --output out --restart");
    assert_runs("run case.ini --output out --restart checkpoint.lbq --set time.end=0.2");
    assert_string_equal(lines_in("out"), "line_across_000000.csv line_across_000001.csv "
                                         "line_across_000002.csv line_mine_1.csv\n");
    assert_fails(
        "run case.ini --output out --set output.fields_every=0 --set 'line across.to=0.7 2'", 0,
        "2 of the 5 points of [line across] lie outside");
    assert_string_equal(lines_in("out"), "line_across_000003.csv line_mine_1.csv\n");
    assert_int_equal(count_in(read_file("out/line_across_000003.csv"), "\n"), 4);
}

static const char *last_line(const char *results) {
    return TEXT("%s/line_a_%06d.csv", results, read_history(results).row_count - 1);
}

static void means_weigh_by_time_and_survive_a_restart(void **state) {
    (void)state;
    run_text(WARMING "mean_from = 0.1\n", "--set time.end=0.364");
    assert_runs("run case.ini --output out --restart --set time.end=2");
    const history table = read_history("out");
    double excess = 0; /* of the trapezoidal rule, for a parabola */
    for (int row = 2; row < table.row_count; row++)
        excess += pow(value_at(table, row, "dt"), 3) / 6 / 1.9;
    assert_near(sampled(last_line("out"), 1, "mean_temperature"), 1.05, 1e-9);
    assert_near(sampled(last_line("out"), 1, "variance_temperature"), 1.9 * 1.9 / 12 + excess,
                1e-9);
    assert_fails("run case.ini --output out --restart --set time.end=3 --set output.mean_from=1", 1,
                 "began at t = 0.1, before 'mean_from'");
    assert_runs("run case.ini --output out --restart --set time.end=3 --set output.mean_from=2");
    assert_near(sampled(last_line("out"), 0, "mean_temperature"), 2.5, 1e-9);
}

static void means_that_are_late_empty_or_dropped_are_told(void **state) {
    (void)state;
    run_text(WARMING, "--set output.fields=default");
    assert_fails("run case.ini --output out --restart --set time.end=1", 0, "begins at t = 0.3");
    assert_near(sampled(last_line("out"), 0, "mean_temperature"), 0.65, 1e-9);
    assert_fails(
        "run case.ini --output out --restart --set time.end=2 --set output.fields=pressure", 0,
        "a mean of \"temperature\" that this run does not go on with");
    assert_fails("run case.ini --output out --set output.mean_from=5", 0, "covers no time yet");
    assert_near(sampled(last_line("out"), 0, "mean_temperature"), 0.3, 1e-9);
}

static void the_mean_pressure_leaves_out_the_given_level(void **state) {
    (void)state;
    run_text(WARMING "[physics]\nforce = 0, 4\n", "--set output.fields=mean_pressure");
    assert_near(sampled(last_line("out"), 1, "mean_pressure"), 2, 1e-9);
}

static void a_run_starts_from_another_mesh_and_degree(void **state) {
    (void)state;
    const char *const line = "fine/line_across_000000.csv";
    run_text(STEADY_CHANNEL "[scalar salt]\ninitial = 35\n", "--set output.fields_every=0");
    write_file("next.ini", CHANNEL "[initial]\nfrom = out\ntemperature = 9\n[scalar dye]\n"
                                   "initial = 2\n[scalar salt]\ninitial = 1\n");
    assert_fails("run next.ini --output fine --set 'mesh.cells=4 5' --set elements.degree=3", 0,
                 "has no scalar \"dye\"");
    assert_holds(read_file("stderr"), "in place of the other keys");
    assert_null(strstr(read_file("stderr"), "reaches"));
    assert_near(sampled(line, 1, "velocity_x"), 3.0 / 16, 1e-9);
    assert_near(sampled(line, 1, "temperature"), 0.75, 1e-9);
    assert_near(sampled(line, 1, "salt"), 35, 1e-9);
    assert_near(sampled(line, 1, "dye"), 2, 1e-9);
    assert_near(last_value(read_history("fine"), "kinetic_energy"), 1.0 / 30, 1e-9);
    assert_fails("run next.ini --output out --set 'mesh.box=3 1'", 0,
                 "the mesh reaches 0.5 beyond");
    assert_near(last_value(read_history("out"), "kinetic_energy"), 1.5 / 30, 1e-9);
}

static void mistakes_are_named_and_cost_no_result(void **state) {
    (void)state;
    static const char *const mistakes[][2] = {
        {"output.fields=mean_vorticty", "did you mean 'vorticity'"},
        {"output.fields=,", "names no field"},
        {"output.fields=wall_shear_top", "ymax"},
        {"output.fields_interval=0", "must be positive"},
        {"output.mean_from=0.1", "needs a mean"},
        {"line across.points=1", "from 2 to"},
        {"line across.to=0.7 0", "a length of 0"},
        {"line across.to=1 1 1", "2 numbers in 2D"},
        {"line b.to=1 1", "[line] needs 'from'"},
        {"line across.from=5 0' --set 'line across.to=5 1", "no point of the line"},
        {"line a/b.from=0 0' --set 'line a/b.to=1 1", "names its files"},
        {"scalar distance.initial=1", "two columns named distance"},
        {"initial.from=nowhere", "nowhere"},
        {"initial.from=case.ini", "not a leraybq checkpoint"},
        {"initial.from=out' --set 'time.start=given", "needs two"}};
    run_text(STEADY_CHANNEL, "");
    assert_int_equal(shell("cp -R out before"), 0);
    for (int i = 0; i < COUNT_OF(mistakes); i++)
        assert_fails(TEXT("run case.ini --output out --set '%s'", mistakes[i][0]), 1,
                     mistakes[i][1]);
    assert_int_equal(shell("diff -r before out"), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(chosen_fields_reach_the_files_and_the_lines),
        COMMAND_TEST(the_model_shows_what_it_takes_out),
        COMMAND_TEST(scalars_keep_the_names_of_newer_results),
        COMMAND_TEST(results_come_every_so_much_time),
        COMMAND_TEST(lines_are_replaced_like_other_results),
        COMMAND_TEST(means_weigh_by_time_and_survive_a_restart),
        COMMAND_TEST(means_that_are_late_empty_or_dropped_are_told),
        COMMAND_TEST(the_mean_pressure_leaves_out_the_given_level),
        COMMAND_TEST(a_run_starts_from_another_mesh_and_degree),
        COMMAND_TEST(mistakes_are_named_and_cost_no_result),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
