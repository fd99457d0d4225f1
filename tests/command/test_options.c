/* The command line, and `leraybq mesh`. */
#include "history.h"

#define TRIANGLE                                                                                   \
    "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n1 7 \"hot wall.1\"\n"                \
    "$EndPhysicalNames\n$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 0 0.6666666666666666 0\n4 5 5 0\n"          \
    "$EndNodes\n$Elements\n4\n1 1 2 7 1 1 2\n2 1 2 7 1 2 3\n3 1 2 9 2 3 1\n4 2 2 1 1 1 2 3\n"      \
    "$EndElements\n"

static void help_and_version_go_to_standard_output(void **state) {
    (void)state;
    assert_runs("run --help");
    assert_holds(read_file("stdout"), "leraybq mesh FILE");
    assert_runs("--version");
    assert_string_equal(read_file("stdout"), TEXT("leraybq %s\n", lbq_version()));
    assert_int_equal(shell("\"$LERAYBQ\" --version >/dev/full 2>stderr"), 1);
}

static void misuse_is_named(void **state) {
    (void)state;
    assert_fails("", 2, "expected 'run' or 'mesh'");
    assert_fails("rnu case.ini", 2, "did you mean 'run'?");
    assert_fails("run", 2, "needs a case file");
    assert_fails("run case.ini --ouptut x", 2, "did you mean '--output'?");
    assert_fails("run case.ini --output", 2, "--output needs a value");
    assert_fails("run case.ini --output ''", 2, "--output needs a value");
    assert_fails("run case.ini --set boundary hot.temperature=1", 2, "quote a --set");
    assert_fails("mesh a.msh --restart", 2, "of 'run' only");
    assert_fails("run case.ini", 1, "cannot open case.ini");
    assert_fails("run .", 1, "cannot read .");
}

static void mesh_prints_size_and_tags(void **state) {
    (void)state;
    write_file("a.msh", TRIANGLE);
    assert_runs("mesh a.msh");
    assert_string_equal(read_file("stdout"),
                        "dimension: 2\ncells: 1\nvertices: 3\nmeasure: 0.333333333333\n"
                        "tag 7 hot wall.1: 2 facets\ntag 9: 1 facet\nregion 1: 1 cell\n"
                        "parts: 1\nworst cell: mean ratio 0.799 at (0.333333, 0.222222)\n");
}

static void mesh_refuses_on_standard_error(void **state) {
    (void)state;
    write_file("a.msh", "no mesh\n");
    assert_fails("mesh a.msh", 1, "a.msh");
    assert_string_equal(read_file("stdout"), "");
    assert_fails("mesh missing.msh", 1, "missing.msh");
}

static void output_has_a_default_and_gets_its_parents(void **state) {
    (void)state;
    write_file("my.case.ini", SMALL_BOX);
    assert_runs("run my.case.ini");
    assert_true(exists("results/my.case/history.csv"));
    assert_runs("run '--output=a/b c/d/' -- my.case.ini");
    assert_true(exists("a/b c/d/fields.pvd"));
    assert_fails("run my.case.ini --output my.case.ini/x", 1,
                 "cannot create the folder my.case.ini/x");
}

static void set_replaces_keys_and_adds_sections(void **state) {
    (void)state;
    run_text(SMALL_BOX "[initial]\ntemperature = nonsense\n",
             "--set time.end=9 --set=TIME.end=0.2 --set 'initial.temperature = x <= 2.5 ? 3 : 0' "
             "--set 'probe a.b c.point=0.5 0.5'");
    const history table = read_history("out");
    assert_int_equal(table.row_count, 3);
    assert_near(last_value(table, "temperature_a.b c"), 3, 1e-9);
}

static void set_displaces_what_it_contradicts(void **state) {
    (void)state;
    run_text(SMALL_BOX
             "[physics]\nRe = 4\n[boundary xmin]\nheat_transfer = 1\nambient_temperature = 9\n",
             "--set physics.viscosity=0.25 --set 'boundary xmin.heat_flux=2'");
    assert_near(last_value(read_history("out"), "heat"), 2 * 0.3, 1e-6);
}

static void set_keeps_the_order_of_boundaries(void **state) {
    (void)state;
    run_text(SMALL_BOX "[boundary all]\n[boundary xmin]\nheat_flux = 0\n",
             "--set 'boundary all.heat_flux=1'");
    assert_near(last_value(read_history("out"), "heat"), 3 * 0.3, 1e-6);
}

static void a_mesh_file_lies_beside_its_case(void **state) {
    (void)state;
    assert_int_equal(shell("mkdir cases"), 0);
    write_file("cases/a.msh", TRIANGLE);
    write_file("b.msh", TRIANGLE);
    write_file("cases/a.ini", SMALL_BOX "[mesh]\nrefine = 2\n");
    assert_runs("run cases/a.ini --set mesh.file=b.msh");
    assert_runs("run cases/a.ini --set mesh.file=a.msh --set 'boundary hot wall.1.heat_flux=0' "
                "--set 'boundary 9.heat_flux=3'");
    assert_holds(read_file("stdout"), "16 cells");
    const history table = read_history("results/a");
    assert_near(last_value(table, "heat_flux_9"), 2, 1e-6);
    assert_near(last_value(table, "heat_flux_hot wall.1"), 0, 1e-6);
}

static void a_name_that_cannot_serve_gives_way_to_its_number(void **state) {
    (void)state;
    write_file("a.msh", TRIANGLE "$PhysicalNames\n1\n1 9 \"hot wall.1\"\n$EndPhysicalNames\n");
    write_file("b.msh", TRIANGLE "$PhysicalNames\n1\n1 9 \"W\xE4rme\"\n$EndPhysicalNames\n");
    write_file("case.ini", SMALL_BOX "[boundary hot wall.1]\n[boundary Wärme]\n");
    assert_fails("run case.ini --set mesh.file=a.msh", 1,
                 "case.ini:7: the tags 7 and 9 are both named");
    assert_fails("run case.ini --set mesh.file=b.msh", 1, "choose from hot wall.1, 9 or all");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(help_and_version_go_to_standard_output),
        COMMAND_TEST(misuse_is_named),
        COMMAND_TEST(mesh_prints_size_and_tags),
        COMMAND_TEST(mesh_refuses_on_standard_error),
        COMMAND_TEST(output_has_a_default_and_gets_its_parents),
        COMMAND_TEST(set_replaces_keys_and_adds_sections),
        COMMAND_TEST(set_displaces_what_it_contradicts),
        COMMAND_TEST(set_keeps_the_order_of_boundaries),
        COMMAND_TEST(a_mesh_file_lies_beside_its_case),
        COMMAND_TEST(a_name_that_cannot_serve_gives_way_to_its_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
