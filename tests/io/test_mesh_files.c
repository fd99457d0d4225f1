/* Files that Gmsh, FreeFEM and other projects wrote. */
#include "io/readers.h"
#include "support/check.h"
#include "support/meshes.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SAMPLES "tests/io/samples/"
#define SHARED "../shared/meshes/"

/* The tags and their facet counts, as "1:8 5:8". */
static void assert_tags(const lbq_mesh *mesh, const char *expected) {
    char text[1000] = "";
    for (int index = 0; index < mesh->group_count; index++)
        (void)snprintf(text + strlen(text), 30, "%s%d:%d", index ? " " : "",
                       mesh->groups[index].tag, mesh->groups[index].facet_count);
    assert_string_equal(text, expected);
}

enum {
    FILE_NAME,
    VERDICT,
    DIMENSION,
    CELLS,
    VERTICES,
    MEASURE,
    TAGS,
    COLUMNS
};

static void check_row(char *const column[COLUMNS]) {
    char path[300];
    (void)snprintf(path, sizeof path, SHARED "%s", column[FILE_NAME]);
    lbq_mesh *mesh;
    const lbq_status status = lbq_mesh_read(path, &mesh);
    if (strcmp(column[VERDICT], "refuse") == 0 ||
        (strcmp(column[VERDICT], "either") == 0 && status != LBQ_OK)) {
        assert_refused(status, LBQ_ERROR_MESH, column[FILE_NAME]);
        return;
    }
    assert_ok(status);
    assert_int_equal(lbq_mesh_dimension(mesh), strtol(column[DIMENSION], NULL, 10));
    assert_int_equal(lbq_mesh_cell_count(mesh), strtol(column[CELLS], NULL, 10));
    assert_int_equal(lbq_mesh_vertex_count(mesh), strtol(column[VERTICES], NULL, 10));
    if (strcmp(column[TAGS], "-") != 0)
        assert_tags(mesh, column[TAGS]);
    assert_relative(lbq_mesh_straight_measure(mesh), strtod(column[MEASURE], NULL), 1e-11);
    lbq_mesh_destroy(mesh);
}

static void other_projects_files_give_their_listed_values(void **state) {
    (void)state;
    FILE *const table = fopen(SHARED "expected.tsv", "r");
    if (!table) {
        print_message("skipped, since " SHARED " is absent\n");
        skip();
    }
    char line[2000];
    int rows = 0;
    for (; fgets(line, sizeof line, table); rows++) {
        char *column[COLUMNS];
        for (int i = 0; i < COLUMNS; i++)
            column[i] = strtok(i == 0 ? line : NULL, "\t");
        if (rows > 0)
            check_row(column);
    }
    assert_at_least(rows, 2);
    (void)fclose(table);
}

static void freefem_files_give_their_boxes(void **state) {
    (void)state;
    const char *const paths[] = {SAMPLES "freefem_2d.msh", SAMPLES "freefem_2d.mesh",
                                 SAMPLES "freefem_3d.msh", SAMPLES "freefem_3d.mesh"};
    for (int k = 0; k < COUNT_OF(paths); k++) {
        lbq_mesh *mesh;
        assert_ok(lbq_mesh_read(paths[k], &mesh));
        assert_int_equal(lbq_mesh_dimension(mesh), 2 + k / 2);
        assert_int_equal(lbq_mesh_cell_count(mesh), 12);
        assert_near(lbq_mesh_measure(mesh), k < 2 ? 3 : 2, 1e-14);
        assert_tags(mesh, k < 2 ? "1:3 2:2 3:3 4:2" : "1:4 2:2 3:4 4:2 5:4 6:4");
        lbq_mesh_destroy(mesh);
    }
}

static const char *const CYLINDERS[] = {SAMPLES "gmsh_22.msh",        SAMPLES "gmsh_22_binary.msh",
                                        SAMPLES "gmsh_40.msh",        SAMPLES "gmsh_41.msh",
                                        SAMPLES "gmsh_41_binary.msh", SAMPLES "gmsh_medit.mesh"};

/* Its section is two sectors, each a triangle and a parabola's segment. */
static void every_format_of_gmsh_gives_the_same_cylinder(void **state) {
    (void)state;
    const double sector = sin(M_PI / 4) / 2 + 4 * sin(M_PI / 8) * (1 - cos(M_PI / 8)) / 3;
    for (int k = 0; k < COUNT_OF(CYLINDERS); k++) {
        lbq_mesh *mesh;
        assert_ok(lbq_mesh_read(CYLINDERS[k], &mesh));
        assert_int_equal(lbq_mesh_cell_count(mesh), 6);
        assert_int_equal(lbq_mesh_vertex_count(mesh), 8);
        assert_relative(lbq_mesh_measure(mesh), 2 * sector, 1e-9);
        for (int i = 0; i < 6 * 4; i++)
            assert_in_range(mesh->corners[i], 0, 7);
        if (strstr(CYLINDERS[k], ".msh")) {
            assert_tags(mesh, "1:4 7:8");
            assert_int_equal(count_facets(mesh, "round wall"), 4);
        }
        lbq_mesh_destroy(mesh);
    }
}

static void a_gmsh_file_that_is_cut_short_is_refused(void **state) {
    (void)state;
    for (int k = 0; k < 5; k++) {
        lbq_pool pool = {0};
        lbq_content whole;
        assert_ok(lbq_content_load(CYLINDERS[k], &pool, &whole));
        int64_t end = 0;
        while (memcmp(whole.bytes + end, "$EndElements", 12) != 0)
            end++;
        for (int64_t size = 0; size < end + 12; size += 3) {
            lbq_mesh *mesh;
            assert_int_not_equal(lbq_mesh_parse("cut", (lbq_content){whole.bytes, size}, &mesh),
                                 LBQ_OK);
            assert_null(mesh);
        }
        lbq_pool_release(&pool);
    }
}

static void a_pipe_is_read_like_a_file(void **state) {
    (void)state;
    const char text[] = "3 1 0\n0 0 0\n2 0 0\n0 1 0\n1 2 3 0\n";
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(write(ends[1], text, strlen(text)), strlen(text));
    char path[40];
    (void)snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    (void)close(ends[1]);
    lbq_mesh *mesh;
    assert_ok(lbq_mesh_read(path, &mesh));
    assert_near(lbq_mesh_measure(mesh), 1, 0);
    lbq_mesh_destroy(mesh);
    (void)close(ends[0]);
}

static void what_cannot_be_read_is_named(void **state) {
    (void)state;
    lbq_mesh *mesh;
    assert_refused(lbq_mesh_read(SAMPLES "absent.msh", &mesh), LBQ_ERROR_FILE, "absent.msh");
    assert_refused(lbq_mesh_read(SAMPLES, &mesh), LBQ_ERROR_FILE, "directory");
    assert_refused(lbq_mesh_read(SAMPLES "gmsh.geo", &mesh), LBQ_ERROR_FORMAT, "no known format");
    assert_refused(lbq_mesh_read(NULL, &mesh), LBQ_ERROR_ARGUMENT, "NULL");
    assert_null(mesh);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(other_projects_files_give_their_listed_values),
        cmocka_unit_test(freefem_files_give_their_boxes),
        cmocka_unit_test(every_format_of_gmsh_gives_the_same_cylinder),
        cmocka_unit_test(a_gmsh_file_that_is_cut_short_is_refused),
        cmocka_unit_test(a_pipe_is_read_like_a_file),
        cmocka_unit_test(what_cannot_be_read_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
