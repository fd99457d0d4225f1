/* The command under mpirun. */
#include "command/history.h"

#define PETSC "--set solver.backend=petsc "
#define MPIRUN "MPI_SECONDS=120 \"$ROOT/tests/petsc/mpirun.sh\" "

#define SERIES CONVECTION "[output]\nfields_every = 2\n[probe middle]\npoint = 0.52 0.41\n"

/* Each rank writes down its own status, where mpirun would give only the first. `prelude` is for
 * the shell of each, where $1 is its rank. Gives the standard error. */
static const char *run_ranks_after(const char *prelude, int ranks, const char *arguments,
                                   int status) {
    write_file("rank.sh", TEXT("set -- \"${OMPI_COMM_WORLD_RANK:-$PMI_RANK}\"\n(%s\nexec "
                               "\"$LERAYBQ\" run %s)\necho $? >>statuses\n",
                               prelude, arguments));
    write_file("statuses", "");
    const int launched = shell(TEXT(MPIRUN "%d sh rank.sh >stdout 2>stderr", ranks));
    const char *const errors = read_file("stderr");
    if (launched != 0 ||
        count_in(TEXT("\n%s", read_file("statuses")), TEXT("\n%d\n", status)) != ranks)
        fail_msg("%s: mpirun gave %d, and the ranks %s%.2000s", arguments, launched,
                 read_file("statuses"), errors);
    return errors;
}

static void run_ranks(int ranks, const char *arguments) {
    assert_string_equal(run_ranks_after("", ranks, TEXT(PETSC "%s", arguments), 0), "");
}

static void assert_told_once(const char *prelude, const char *arguments, const char *text) {
    const char *const errors = run_ranks_after(prelude, 2, TEXT(PETSC "%s", arguments), 1);
    assert_holds(errors, text);
    assert_int_equal(count_in(errors, text), 1);
}

/* Small components of a force are what is left of large pressures. */
static double largest_force(history table, int row) {
    double largest = 0;
    for (const char *at = table.names; (at = strstr(at, ",force_"));) {
        at++;
        largest =
            fmax(largest, fabs(value_at(table, row, TEXT("%.*s", (int)strcspn(at, ","), at))));
    }
    return largest;
}

static void assert_as_serial(int ranks, const char *arguments) {
    assert_runs(TEXT("run %s --output serial", arguments));
    run_ranks(ranks, TEXT("%s --output out", arguments));
    assert_int_equal(count_in(read_file("stdout"), "finished at step"), 1);
    const history serial = read_history("serial"), shared = read_history("out");
    assert_string_equal(shared.names, serial.names);
    assert_int_equal(shared.row_count, serial.row_count);
    const char *name = serial.names + 1;
    for (int column = 0; column < serial.column_count; column++, name = strchr(name, ',') + 1)
        for (int row = 0; column != column_of(serial, "seconds") && row < serial.row_count; row++) {
            const int k = row * serial.column_count + column;
            const bool is_load = !strncmp(name, "force_", 6) || !strncmp(name, "torque_", 7);
            const double size = is_load ? largest_force(serial, row) : fabs(serial.values[k]);
            assert_near(shared.values[k], serial.values[k], 1e-6 * fmax(1, size));
        }
}

static void the_lock_exchanges_are_reproduced(void **state) {
    (void)state;
    assert_as_serial(
        2, "\"$ROOT/examples/cases/marsigli.ini\" --set 'mesh.cells=40 10' --set time.end=0.2");
    assert_holds(read_file("stdout"), "800 cells, 5554 unknowns, 2 ranks");
    assert_as_serial(
        4, "\"$ROOT/examples/cases/marsigli3d.ini\" --set 'mesh.cells=12 2 2' --set time.end=0.06");
}

static void the_gmsh_cavity_is_reproduced(void **state) {
    (void)state;
    if (shell("gmsh -2 -clscale 3 \"$ROOT/examples/cases/cavity.geo\" -o cavity.msh >gmsh.log")) {
        print_message("Gmsh is missing\n");
        skip();
    }
    assert_as_serial(3, "\"$ROOT/examples/cases/cavity.ini\" --set mesh.file=cavity.msh --set "
                        "time.end=2e-3 --set solver.tolerance=1e-9");
}

static void a_mesh_is_shaped_whole_and_then_shared(void **state) {
    (void)state;
    write_file("case.ini", SERIES "[time]\ncfl = 0.3\n[mesh]\nrefine = 1\nsplit = on\nperiodic = "
                                  "ymin ymax\n[elements]\npair = scott-vogelius\n");
    assert_as_serial(2, "case.ini");
}

static void every_run_has_the_same_pieces(void **state) {
    (void)state;
    write_file("case.ini", SERIES "[mesh]\nrefine = 2\n");
    run_ranks(3, "case.ini --output first --set time.end=0.1");
    run_ranks(3, "case.ini --output second --set time.end=0.1");
    for (int rank = 0; rank < 3; rank++)
        assert_int_equal(
            shell(TEXT("cmp first/fields_000000_%d.vtu second/fields_000000_%d.vtu", rank, rank)),
            0);
}

static void means_lines_and_a_start_from_another_run_are_reproduced(void **state) {
    (void)state;
    write_file("case.ini", SERIES "[output]\nfields = mean_vorticity variance_pressure heat_flux\n"
                                  "[line a]\nfrom = 0 0.1\nto = 1 0.8\npoints = 7\n");
    run_ranks(2, "case.ini --output first");
    write_file("next.ini", TEXT("%s[initial]\nfrom = first\n", read_file("case.ini")));
    assert_int_equal(shell("sed -i '/^temperature = x/d' next.ini"), 0);
    assert_as_serial(3, "next.ini --set 'mesh.cells=5 4'");
    char *at = strchr(read_file("out/line_a_000003.csv"), '\n');
    char *serial = strchr(read_file("serial/line_a_000003.csv"), '\n');
    for (int k = 0; k < 7 * 7; k++) {
        const double value = strtod(at + 1, &at), expected = strtod(serial + 1, &serial);
        assert_near(value, expected, 1e-7);
    }
}

static void a_run_restarts_on_any_number_of_ranks(void **state) {
    (void)state;
    write_file("case.ini", SERIES);
    run_ranks(3, "case.ini --output out --set time.end=0.2");
    run_ranks(2, "case.ini --output out --restart --set time.end=0.4");
    assert_runs("run case.ini --output out --restart --set time.end=0.6");
    assert_runs("run case.ini --output out --restart --set time.end=0.8 " PETSC);
    assert_runs("run case.ini --output unbroken --set time.end=0.8");
    assert_near(history_distance("out", "unbroken"), 0, 1e-9);
    assert_string_equal(series_times("out"), series_times("unbroken"));

    run_ranks(2, "case.ini --output out --set time.end=0.1");
    assert_int_equal(shell("LC_ALL=C ls -A out | xargs >listing"), 0);
    assert_string_equal(
        read_file("listing"),
        "checkpoint.lbq fields.pvd fields_000000.pvtu fields_000000_0.vtu fields_000000_1.vtu "
        "fields_000001.pvtu fields_000001_0.vtu fields_000001_1.vtu history.csv\n");
}

static void scalars_laws_and_a_solid_run_and_restart_on_ranks(void **state) {
    (void)state;
    run_gmsh("-2 -clscale 4 \"$ROOT/examples/cases/conducting_wall.geo\" -o wall.msh");
    write_file(
        "case.ini",
        "[mesh]\nfile = wall.msh\n[time]\ndt = 0.05\nend = 0.2\n[solver]\ntolerance = 1e-10\n"
        "[physics]\nviscosity = exp(salt - temperature) / 20\nRi = 4\nrotation = 2\n"
        "[region wall]\nsolid = yes\nconductivity_ratio = 5\nheat_source = 1\n"
        "initial_temperature = 2\n"
        "[scalar salt]\nbuoyancy = -2\ninitial = x * y\n[boundary hot]\ntemperature = 1\n"
        "[boundary cold]\nsalt = y\n[boundary face]\n");
    assert_as_serial(3, "case.ini");
    run_ranks(3, "case.ini --output broken --set time.end=0.1");
    run_ranks(2, "case.ini --output broken --restart");
    assert_near(history_distance("broken", "serial"), 0, 1e-6);
    assert_holds(read_file("broken/fields_000004.pvtu"), "Name=\"salt\"");
}

static void a_signal_to_one_rank_stops_all_at_a_checkpoint(void **state) {
    (void)state;
    write_file("case.ini", SERIES);
    const char *const errors =
        run_ranks_after("own=$(exec sh -c 'echo $PPID')\n"
                        "[ $1 = 0 ] || { while kill -0 $own && ! grep -qs ^3, out/history.csv; do "
                        "sleep 0.05; done; kill $own; } &",
                        2, PETSC "case.ini --output out --set time.end=1e9", 143);
    assert_int_equal(count_in(errors, "stopped by a signal"), 1);
    const int rows = read_history("out").row_count;
    assert_runs(TEXT("run case.ini --output out --restart --set time.end=%g", 0.1 * rows));
    assert_holds(read_file("stdout"), "steps: 1 computed");
}

static void a_fault_on_all_ranks_is_told_once(void **state) {
    (void)state;
    write_file("case.ini", SERIES "[phisics]\n");
    assert_told_once("", "case.ini", "unknown section");
}

static void a_fault_on_the_first_rank_ends_all(void **state) {
    (void)state;
    write_file("case.ini", SERIES);
    assert_told_once("", "case.ini --output case.ini/out", "cannot create the folder");
    assert_int_equal(shell("mkdir locked"), 0);
    assert_told_once("[ $1 = 1 ] || { exec 9<locked; flock 9; }", "case.ini --output locked",
                     "another run is writing");
    assert_runs("run case.ini --output out");
    assert_told_once("", "case.ini --output out --restart --set 'probe a.point=0 0'",
                     "its columns");
}

static void a_fault_on_another_rank_ends_all(void **state) {
    (void)state;
    write_file("case.ini", SERIES);
    assert_int_equal(shell("mkdir elsewhere"), 0);
    assert_told_once("[ $1 = 0 ] || cd elsewhere", "case.ini", "case.ini");
    assert_told_once(
        "", "case.ini --output out --set 'physics.heat_source=x + y > 1.7 ? sqrt(0.25 - t) : 0'",
        "the expression is not finite");
    assert_int_equal(read_history("out").row_count, 3);
    assert_true(exists("out/checkpoint.lbq"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(the_lock_exchanges_are_reproduced),
        COMMAND_TEST(the_gmsh_cavity_is_reproduced),
        COMMAND_TEST(a_mesh_is_shaped_whole_and_then_shared),
        COMMAND_TEST(every_run_has_the_same_pieces),
        COMMAND_TEST(means_lines_and_a_start_from_another_run_are_reproduced),
        COMMAND_TEST(a_run_restarts_on_any_number_of_ranks),
        COMMAND_TEST(scalars_laws_and_a_solid_run_and_restart_on_ranks),
        COMMAND_TEST(a_signal_to_one_rank_stops_all_at_a_checkpoint),
        COMMAND_TEST(a_fault_on_all_ranks_is_told_once),
        COMMAND_TEST(a_fault_on_the_first_rank_ends_all),
        COMMAND_TEST(a_fault_on_another_rank_ends_all),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
