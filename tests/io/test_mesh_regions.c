/* Regions in each format of mesh files. */
#include "mesh/mesh.h"
#include "support/files.h"

#include <stdlib.h>

static lbq_mesh *mesh_from(const char *path) {
    lbq_mesh *mesh;
    assert_ok(lbq_mesh_read(path, &mesh));
    return keep_mesh(mesh);
}

static double centre_x(const lbq_mesh *mesh, int32_t cell) {
    double sum = 0;
    for (int i = 0; i <= mesh->dimension; i++)
        sum += lbq_mesh_node(mesh, lbq_mesh_cell_corners(mesh, cell)[i])[0];
    return sum / (mesh->dimension + 1);
}

/* The region is just the cells between two values of x. */
static void assert_layer(const lbq_mesh *mesh, int index, int tag, const char *name, double low,
                         double high) {
    assert_in_range(index, 0, lbq_mesh_region_count(mesh) - 1);
    const lbq_region *const region = &mesh->regions[index];
    int32_t count = 0;
    assert_int_equal(region->tag, tag);
    assert_string_equal(region->name, name);
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        if (centre_x(mesh, cell) > low && centre_x(mesh, cell) < high)
            assert_true(count < region->cell_count && region->cells[count++] == cell);
    assert_true(count > 0 && count == region->cell_count);
}

/* Gmsh meshes [0, 1] and [1, 2] along x, and then takes the commands `saving`. */
static void run_gmsh(int d, const char *groups, const char *saving) {
    if (system("command -v gmsh >/dev/null")) {
        print_message("gmsh is not installed\n");
        skip();
    }
    const char *const shapes =
        d == 2 ? "Rectangle(1) = {0, 0, 0, 1, 1}; Rectangle(2) = {1, 0, 0, 1, 1};"
               : "Box(1) = {0, 0, 0, 1, 1, 1}; Box(2) = {1, 0, 0, 1, 1, 1};";
    save_text(scratch_path("two.geo"),
              kept_text("SetFactory(\"OpenCASCADE\");\n%s\nCoherence;\n%s\n"
                        "Mesh.MeshSizeMin = 0.6;\nMesh %d;\n%s\n",
                        shapes, groups, d, saving));
    assert_int_equal(system(kept_text("cd '%s' && gmsh two.geo - >gmsh.log", scratch_path(""))), 0);
}

/* The groups overlap, and a boundary has the number of one of them. */
static void each_version_of_gmsh_gives_its_physical_groups(void **state) {
    const int d = ((const variant *)*state)->dimension;
    const char *const cell = d == 2 ? "Surface" : "Volume";
    run_gmsh(d,
             kept_text("Physical %s(\"steel wall\", 9) = {1}; Physical %s(4) = {2};\n"
                       "Physical %s(\"both\", 6) = {1, 2}; Physical %s(\"side\", 4) = {1};",
                       cell, cell, cell, d == 2 ? "Curve" : "Surface"),
             "Mesh.MshFileVersion = 4.0; Save \"0.msh\";\n"
             "For k In {0:3}\n"
             "  Mesh.Binary = k % 2; Mesh.MshFileVersion = k < 2 ? 2.2 : 4.1;\n"
             "  Save Sprintf(\"%g.msh\", k + 1);\n"
             "EndFor\n"
             "SetOrder 2; PartitionMesh 3; Save \"5.msh\";\n"
             "Mesh.Binary = 0; Mesh.MshFileVersion = 2.2; Save \"6.msh\";");
    for (int k = 0; k <= 6; k++) {
        const lbq_mesh *const mesh = mesh_from(scratch_path(kept_text("%d.msh", k)));
        assert_near(lbq_mesh_measure(mesh), 2, 1e-12);
        assert_int_equal(lbq_mesh_region_count(mesh), 3);
        assert_layer(mesh, 0, 4, "", 1, 2);
        assert_layer(mesh, 1, 6, "both", 0, 2);
        assert_layer(mesh, 2, 9, "steel wall", 0, 1);
    }
}

/* Gmsh gives Medit's format the numbers of its entities. */
static void without_groups_only_medit_has_regions(void **state) {
    run_gmsh(((const variant *)*state)->dimension, "",
             "Save \"new.msh\"; Mesh.MshFileVersion = 2.2; Save \"old.msh\"; Save \"two.mesh\";");
    assert_int_equal(lbq_mesh_region_count(mesh_from(scratch_path("new.msh"))), 0);
    assert_int_equal(lbq_mesh_region_count(mesh_from(scratch_path("old.msh"))), 0);
    const lbq_mesh *const mesh = mesh_from(scratch_path("two.mesh"));
    assert_int_equal(lbq_mesh_region_count(mesh), 2);
    assert_layer(mesh, 0, 1, "", 0, 1);
    assert_layer(mesh, 1, 2, "", 1, 2);
}

/* Two cells that meet at x = 1, the right one first. */
static void freefem_and_medit_count_regions_from_zero(void **state) {
    (void)state;
    static const char *const files[][2] = {
        {"2d.msh", "4 2 0\n0 0 0\n1 0 0\n1 1 0\n2 0 0\n2 4 3 5\n1 2 3 0\n"},
        {"3d.msh", "5 2 0\n0 0 0 0\n1 0 0 0\n1 1 0 0\n1 0 1 0\n2 0 0 0\n2 3 4 5 5\n1 2 3 4 0\n"},
        {"2d.mesh", "MeshVersionFormatted 1\nDimension 2\nVertices 4\n0 0 0\n1 0 0\n1 1 0\n2 0 0\n"
                    "Triangles 2\n2 4 3 5\n1 2 3 0\nEnd\n"},
        {"3d.mesh", "MeshVersionFormatted 1\nDimension 3\nVertices 5\n0 0 0 0\n1 0 0 0\n1 1 0 0\n"
                    "1 0 1 0\n2 0 0 0\nTetrahedra 2\n2 3 4 5 5\n1 2 3 4 0\nEnd\n"}};
    for (int k = 0; k < COUNT_OF(files); k++) {
        save_text(scratch_path(files[k][0]), files[k][1]);
        const lbq_mesh *const mesh = mesh_from(scratch_path(files[k][0]));
        assert_int_equal(lbq_mesh_region_count(mesh), 2);
        assert_layer(mesh, 0, 0, "", 0, 1);
        assert_layer(mesh, 1, 5, "", 1, 2);
    }
    assert_int_equal(lbq_mesh_region_count(mesh_from("tests/io/samples/freefem_2d.msh")), 0);
}

/* These need no Gmsh. */
static void the_kept_cylinders_are_all_fluid(void **state) {
    (void)state;
    const char *const versions[] = {"22", "22_binary", "40", "41", "41_binary"};
    for (int k = 0; k < COUNT_OF(versions); k++) {
        const lbq_mesh *const mesh =
            mesh_from(kept_text("tests/io/samples/gmsh_%s.msh", versions[k]));
        assert_int_equal(lbq_mesh_region_count(mesh), 1);
        assert_layer(mesh, 0, 1, "fluid", 0, 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(each_version_of_gmsh_gives_its_physical_groups, NONE),
        EACH_DIMENSION(without_groups_only_medit_has_regions, NONE),
        TEST(freefem_and_medit_count_regions_from_zero),
        TEST(the_kept_cylinders_are_all_fluid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
