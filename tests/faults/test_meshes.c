/* Mesh files that do not say what their authors meant. */
#include "faults/faults.h"
#include "support/meshes.h"

#define SQUARE "Rectangle(1) = {0, 0, 0, 1, 1};"
#define CUBE "Box(1) = {0, 0, 0, 1, 1, 1};"
#define RING                                                                                       \
    "Disk(1) = {0, 0, 0, 1}; Disk(2) = {0, 0, 0, 0.5};"                                            \
    "BooleanDifference{Surface{1}; Delete;}{Surface{2}; Delete;}"

/* What `leraybq mesh` warns of. */
static const char *warnings_for(const char *geometry, const char *options) {
    write_file("a.geo", TEXT("SetFactory(\"OpenCASCADE\");\n%s\n", geometry));
    run_gmsh(TEXT("-3 -v 1 -clmax 0.4 %s a.geo", options));
    assert_runs("mesh a.msh");
    return read_file("stderr");
}

static void unmerged_halves_are_named_even_if_the_first_step_fails(void **state) {
    (void)state;
    make_mesh("unmerged", "-2");
    run_doubtful_case("unmerged", "--set time.end=0.01 --set mesh.refine=1");
    assert_int_equal(count_in(read_file("stderr"), "Coherence"), 1);
    write_file("case.ini", "[mesh]\nfile = unmerged.msh\n[time]\ndt = 1\nend = 1\n[boundary hot]\n"
                           "velocity = 1, 0\n[boundary cold]\nvelocity = outflow\n");
    assert_fails("run case.ini --output other", 1, "Coherence");
    assert_runs("mesh unmerged.msh");
    assert_holds(read_file("stdout"), "parts: 2\n");
}

static void contact_needs_no_common_points(void **state) {
    (void)state;
    assert_holds(warnings_for(SQUARE "Rectangle(2) = {1, 0.13, 0, 1, 0.7};",
                              "-setnumber Mesh.ScalingFactor 1e-7"),
                 "Coherence");
    assert_holds(warnings_for(CUBE "Box(2) = {1, 0.13, 0.21, 1, 0.7, 0.6};", ""), "Coherence");
    assert_holds(warnings_for(RING "Disk(3) = {0, 0, 0, 0.5};"
                                   "Rotate{{0, 0, 1}, {0, 0, 0}, 0.3}{Surface{3};}",
                              ""),
                 "Coherence");
}

static void a_narrow_gap_is_no_contact(void **state) {
    (void)state;
    assert_string_equal(warnings_for(CUBE "Box(2) = {1.001, 0, 0, 1, 1, 1};", ""), "");
    assert_string_equal(warnings_for(RING "Disk(3) = {0, 0, 0, 0.495};"
                                          "Rotate{{0, 0, 1}, {0, 0, 0}, 0.3}{Surface{3};}",
                                     "-order 2"),
                        "");
}

/* The fluid goes round a plate without thickness, or round a hairline cut. */
static void a_slit_in_one_part_is_no_contact(void **state) {
    (void)state;
    assert_string_equal(warnings_for(SQUARE
                                     "Rectangle(2) = {0.5, 0.5, 0, 1, 1e-6};"
                                     "BooleanDifference{Surface{1}; Delete;}{Surface{2}; Delete;}",
                                     ""),
                        "");
    write_file("a.geo",
               "SetFactory(\"OpenCASCADE\");" SQUARE
               "Point(5) = {0.2, 0.5, 0}; Point(6) = {0.8, 0.5, 0}; Line(5) = {5, 6};"
               "Curve{5} In Surface{1}; Physical Curve(1) = {5}; Physical Surface(2) = {1};"
               "Mesh 2; Plugin(Crack).PhysicalGroup = 1; Plugin(Crack).Run;\n");
    run_gmsh("a.geo -save");
    assert_runs("mesh a.msh");
    assert_string_equal(read_file("stderr"), "");
}

/* Poiseuille's flow has f H^2 / (8 nu) = 1 in the middle. */
static void periodic_sides_are_taken_or_warned_of(void **state) {
    make_mesh("periodic", TEXT("-2 -clscale 3 %s", (char *)*state));
    run_doubtful_case("periodic", "--set time.end=0.1");
    assert_holds(read_file("stderr"), "periodic = file");
    run_case("periodic", "--set time.end=0.1 --set 'mesh.periodic=l r'");
    const history table =
        run_case("periodic", "--set mesh.periodic=file --set mesh.refine=1 --set time.dt=1");
    assert_relative(last_value(table, "velocity_x_c"), 1, 1e-3);
}

static void only_walls_are_warned_of(void **state) {
    (void)state;
    static const char *const walls[][2] = {{"no-slip", "no-slip"},
                                           {"slip", "slip"},
                                           {"0, 0", "0, 0"},
                                           {"0, 1", "0, -1"},
                                           {"no-slip", "outflow"}};
    static const char *const openings[][2] = {
        {"y * (1 - y), 0", "outflow"}, {"1, 0", "1, 0"}, {"t > 1, 0", "outflow"}};
    make_mesh("periodic", "-2 -clscale 3");
    for (int k = 0; k < COUNT_OF(walls) + COUNT_OF(openings); k++) {
        const bool closed = k < COUNT_OF(walls);
        const char *const *const sides = closed ? walls[k] : openings[k - COUNT_OF(walls)];
        run_doubtful_case("periodic",
                          TEXT("--set time.end=0.1 --set mesh.refine=1 "
                               "--set 'boundary l.velocity=%s' --set 'boundary r.velocity=%s'",
                               sides[0], sides[1]));
        assert_int_equal(count_in(read_file("stderr"), "$Periodic"), closed);
    }
}

/* A wrong count, a word, a lost line and an early end. */
static void a_damaged_periodic_section_is_no_reason_to_refuse(void **state) {
    (void)state;
    static const char *const bodies[] = {"7\n", "1\n1 2 4\n2\n2 x\n3 4\n", "1\n1 2 4\n1\n2 1\n",
                                         "0\n1 2 4\n", ""};
    write_file("case.ini", "[mesh]\nfile = a.msh\nperiodic = file\n[time]\ndt = 1\nend = 1\n");
    for (int k = 0; k < COUNT_OF(bodies); k++) {
        write_file("a.msh", TEXT("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Periodic\n%s$EndPeriodic\n"
                                 "$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes\n"
                                 "$Elements\n2\n1 2 0 1 2 3\n2 2 0 1 3 4\n$EndElements\n",
                                 bodies[k]));
        assert_runs("mesh a.msh");
        assert_holds(read_file("stderr"), "damaged or incomplete");
        assert_fails("run case.ini", 1, "join sides by name");
    }
}

/* With no wall left, a unit force gives u = t. */
static void assert_all_sides_join(const char *geometry, const char *force, const char *options) {
    assert_string_equal(warnings_for(geometry, "-clscale 2"), "");
    run_text(TEXT("[mesh]\nfile = a.msh\nperiodic = file\n[physics]\nforce = %s\n[time]\ndt = 0.1\n"
                  "end = 0.1\n[probe c]\npoint = %s\n",
                  force, force),
             options);
    assert_string_equal(read_file("stderr"), "");
    assert_relative(last_value(read_history("out"), "velocity_x_c"), 0.1, 1e-5);
}

static void all_directions_join_without_tags(void **state) {
    (void)state;
    assert_all_sides_join(SQUARE "Physical Surface(1) = {1}; Mesh.ElementOrder = 2;"
                                 "Periodic Curve{2} = {4} Translate{1, 0, 0};"
                                 "Periodic Curve{3} = {1} Translate{0, 1, 0};",
                          "1, 1", "--set mesh.refine=1");
    assert_all_sides_join(CUBE "Physical Volume(1) = {1};"
                               "Periodic Surface{2} = {1} Translate{1, 0, 0};"
                               "Periodic Surface{4} = {3} Translate{0, 1, 0};"
                               "Periodic Surface{6} = {5} Translate{0, 0, 1};",
                          "1, 1, 1", "");
}

/* A host may also refine first. */
static void a_refined_mesh_keeps_its_file_s_pairs(void **state) {
    (void)state;
    lbq_mesh *mesh;
    make_mesh("periodic", "-2 -clscale 3");
    assert_ok(lbq_mesh_read("periodic.msh", &mesh));
    mesh = refined_mesh(mesh);
    assert_ok(lbq_mesh_set_periodic_from_file(mesh));
    assert_ok(lbq_mesh_set_periodic_from_file(mesh));
    assert_int_equal(count_facets(mesh, "all"), count_facets(mesh, "w"));
    lbq_mesh_destroy(mesh);
}

static void what_cannot_be_joined_is_refused(void **state) {
    (void)state;
    warnings_for(SQUARE "Periodic Curve{4} = {1} Rotate{{0, 0, 1}, {0, 0, 0}, Pi/2};", "");
    run_text("[mesh]\nfile = a.msh\n[time]\ndt = 1\nend = 1\n", "");
    assert_holds(read_file("stderr"), "rotation");
    assert_fails("run case.ini --set mesh.periodic=file", 1, "only translations");
    write_file("a.msh",
               "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n9\n1 0 0 0\n2 1 0 0\n3 1 1 0\n"
               "4 0 1 0\n5 .5 0 0\n6 1.1 .5 0\n7 .5 .5 0\n8 .5 1 0\n9 0 .5 0\n$EndNodes\n"
               "$Elements\n2\n1 9 0 1 2 3 5 6 7\n2 9 0 1 3 4 7 8 9\n$EndElements\n"
               "$Periodic\n1\n1 2 4\n2\n2 1\n3 4\n$EndPeriodic\n"); /* one side bulges */
    assert_fails("run case.ini --set mesh.periodic=file", 1, "in shape");
    assert_string_equal(warnings_for(SQUARE, "-format msh22"), "");
    assert_fails("run case.ini --set mesh.periodic=file", 1, "no $Periodic section");
}

static void save_all_is_named(void **state) {
    (void)state;
    assert_holds(warnings_for(SQUARE "Physical Curve(\"lid\") = {3};", "-format msh22 -save_all"),
                 "-save_all");
    warnings_for(SQUARE "Physical Curve(7) = {3};", "-format msh22 -save_all");
    write_file("case.ini", "[mesh]\nfile = a.msh\n[time]\ndt = 1\nend = 1\n[boundary 7]\n");
    assert_fails("run case.ini", 1, "-save_all");
}

/* The legs 1 and 3 give 4 sqrt(3) 1.5 / 20. */
static void the_worst_cell_is_shown(void **state) {
    (void)state;
    write_file("a.msh", "4 2 0\n0 0 0\n1 0 0\n0 3 0\n0 -1 0\n1 4 2 0\n1 2 3 0\n");
    assert_runs("mesh a.msh");
    assert_holds(read_file("stdout"), "parts: 1\nworst cell: mean ratio 0.52 at (0.333333, 1)\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(unmerged_halves_are_named_even_if_the_first_step_fails),
        COMMAND_TEST(contact_needs_no_common_points),
        COMMAND_TEST(a_narrow_gap_is_no_contact),
        COMMAND_TEST(a_slit_in_one_part_is_no_contact),
        WITH_OPTIONS(periodic_sides_are_taken_or_warned_of, "-format msh22"),
        WITH_OPTIONS(periodic_sides_are_taken_or_warned_of, "-format msh22 -bin"),
        WITH_OPTIONS(periodic_sides_are_taken_or_warned_of, "-format msh40"),
        WITH_OPTIONS(periodic_sides_are_taken_or_warned_of, "-format msh41"),
        WITH_OPTIONS(periodic_sides_are_taken_or_warned_of, "-format msh41 -bin"),
        COMMAND_TEST(only_walls_are_warned_of),
        COMMAND_TEST(a_damaged_periodic_section_is_no_reason_to_refuse),
        COMMAND_TEST(all_directions_join_without_tags),
        COMMAND_TEST(a_refined_mesh_keeps_its_file_s_pairs),
        COMMAND_TEST(what_cannot_be_joined_is_refused),
        COMMAND_TEST(save_all_is_named),
        COMMAND_TEST(the_worst_cell_is_shown),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
