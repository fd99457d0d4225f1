#include "mesh/geometry.h"
#include "support/check.h"
#include "support/meshes.h"

#include <math.h>

static const double SQUARE[] = {0, 0, 1, 0, 1, 1, 0, 1, 2, 0.5};

/* Tries to make a plane mesh, and destroys it. */
static lbq_status try_plane(int node_count, const double *x, lbq_cell_kind kind, int cell_count,
                            const int32_t *cells) {
    lbq_mesh *mesh;
    const lbq_status status = lbq_mesh_create(2, node_count, x, kind, cell_count, cells, 0, &mesh);
    assert_int_equal(mesh != NULL, status == LBQ_OK);
    lbq_mesh_destroy(mesh);
    return status;
}

static void cells_of_any_orientation_become_positive(void **state) {
    (void)state;
    for (int d = 2; d <= 3; d++)
        for (uint64_t seed = 0; seed < 5; seed++) {
            lbq_mesh *const mesh = irregular_mesh(d, 4, seed);
            assert_near(lbq_mesh_measure(mesh), 1, 1e-15);
            assert_int_equal(count_facets(mesh, "all"), d == 2 ? 16 : 192);
            for (int32_t cell = 0; cell < mesh->cell_count; cell++)
                assert_true(lbq_mesh_map(mesh, cell, (const double[3]){0}).determinant > 0);
            lbq_mesh_destroy(mesh);
        }
}

static void unused_nodes_may_hold_anything_and_parts_may_be_apart(void **state) {
    (void)state;
    const double x[] = {0, 2, 0, NAN, 5, 6, 5}, y[] = {0, 0, 1, INFINITY, 0, 0, 1};
    lbq_mesh *mesh;
    assert_ok(lbq_mesh_create_xyz(7, x, y, NULL, LBQ_CELL_LINEAR, 2,
                                  (const int32_t[]){1, 2, 3, 7, 6, 5}, 1, &mesh));
    assert_int_equal(lbq_mesh_dimension(mesh), 2);
    assert_int_equal(lbq_mesh_vertex_count(mesh), 6);
    assert_near(lbq_mesh_measure(mesh), 1.5, 0);
    lbq_mesh_destroy(mesh);
    assert_refused(lbq_mesh_create_xyz(7, x, y, NULL, LBQ_CELL_LINEAR, 1,
                                       (const int32_t[]){1, 2, 4}, 1, &mesh),
                   LBQ_ERROR_NOT_FINITE, "node 4 has x = nan");
}

static void bad_arguments_are_refused(void **state) {
    (void)state;
    const int32_t cell[] = {0, 1, 2};
    const lbq_cell_kind kind = LBQ_CELL_LINEAR;
    lbq_mesh *mesh;
    assert_refused(lbq_mesh_create(1, 5, SQUARE, kind, 1, cell, 0, &mesh), LBQ_ERROR_ARGUMENT,
                   "dimension");
    assert_refused(lbq_mesh_create(2, 5, SQUARE, kind, 1, cell, 2, &mesh), LBQ_ERROR_ARGUMENT,
                   "base");
    assert_refused(lbq_mesh_create(2, 5, SQUARE, kind, 1, cell, 1, &mesh), LBQ_ERROR_MESH,
                   "cell 1 has node 0, but the nodes are 1 to 5");
    assert_refused(lbq_mesh_create(2, 5, SQUARE, kind, 1, cell, 0, NULL), LBQ_ERROR_ARGUMENT,
                   "NULL");
    assert_refused(try_plane(5, NULL, kind, 1, cell), LBQ_ERROR_ARGUMENT, "NULL");
    assert_refused(try_plane(5, SQUARE, kind, 0, cell), LBQ_ERROR_ARGUMENT, "number of cells");
    assert_refused(try_plane(-1, SQUARE, kind, 1, cell), LBQ_ERROR_ARGUMENT, "number of nodes");
    assert_refused(try_plane(5, SQUARE, (lbq_cell_kind)3, 1, cell), LBQ_ERROR_ARGUMENT, "kind");
    assert_refused(lbq_mesh_refine(NULL, &mesh), LBQ_ERROR_ARGUMENT, "NULL");
    assert_refused(lbq_mesh_split(NULL, &mesh), LBQ_ERROR_ARGUMENT, "NULL");
    assert_int_equal(lbq_mesh_cell_count(NULL), 0);
}

static void overlapping_cells_are_refused(void **state) {
    (void)state;
    assert_refused(
        try_plane(5, SQUARE, LBQ_CELL_LINEAR, 3, (const int32_t[]){0, 2, 1, 0, 2, 3, 0, 2, 4}),
        LBQ_ERROR_MESH, "two other cells");
    assert_refused(try_plane(5, SQUARE, LBQ_CELL_LINEAR, 2, (const int32_t[]){0, 1, 2, 0, 1, 3}),
                   LBQ_ERROR_MESH, "cell 1: the cell at (0.333333, 0.333333) overlaps");
    assert_refused(try_plane(5, SQUARE, LBQ_CELL_LINEAR, 2, (const int32_t[]){0, 1, 2, 2, 1, 0}),
                   LBQ_ERROR_MESH, "repeated");
}

static void flat_cells_are_told_from_thin_ones_in_any_unit(void **state) {
    (void)state;
    const int32_t cell[] = {0, 1, 2, 3};
    for (double u = 1e-30; u < 1e31; u *= 1e10) {
        const double thin[] = {0, 0, u, u, 0.3 * u, (0.3 + 1e-9) * u};
        const double flat[] = {1e6 * u, 0, (1e6 + 0.1) * u, 0.7 * u, (1e6 + 0.3) * u, 2.1 * u};
        const double needle[] = {0, 0, 0, u, 0, 0, 0, 1e-9 * u, 0, 0, 0, 1e-9 * u};
        const double sliver[] = {u, 0, 0, 0, u, 0, 0, 0, u, 0.1 * u, 0.2 * u, 0.7 * u};
        lbq_mesh *mesh;
        assert_ok(try_plane(3, thin, LBQ_CELL_LINEAR, 1, cell));
        assert_refused(try_plane(3, flat, LBQ_CELL_LINEAR, 1, cell), LBQ_ERROR_MESH, "degenerate");
        assert_refused(lbq_mesh_create(3, 4, sliver, LBQ_CELL_LINEAR, 1, cell, 0, &mesh),
                       LBQ_ERROR_MESH, "degenerate");
        assert_ok(lbq_mesh_create(3, 4, needle, LBQ_CELL_LINEAR, 1, cell, 0, &mesh));
        lbq_mesh_destroy(mesh);
    }
    assert_refused(try_plane(5, SQUARE, LBQ_CELL_LINEAR, 1, (const int32_t[]){0, 1, 1}),
                   LBQ_ERROR_MESH, "degenerate");
    assert_refused(
        try_plane(3, (const double[]){0, 0, 1e200, 0, 0, 1e200}, LBQ_CELL_LINEAR, 1, cell),
        LBQ_ERROR_MESH, "unit of length");
}

static void edges_and_mid_nodes_must_pair_off(void **state) {
    (void)state;
    const double x[] = {0, 0, 1, 0, 1, 1, 0, 1, 0.5, 0, 1, 0.5, 0.5, 1, 0, 0.5, 0.5, 0.5, 0.5, 0.5};
    int32_t cells[] = {0, 1, 2, 4, 5, 8, 0, 2, 3, 8, 6, 7};
    assert_ok(try_plane(10, x, LBQ_CELL_QUADRATIC_VTK, 2, cells));
    const int32_t wrong[][2] = {{9, 9}, {10, 4}, {10, 1}}; /* a twin, another edge's, a corner */
    for (int i = 0; i < COUNT_OF(wrong); i++) {
        const int32_t right = cells[wrong[i][0]];
        cells[wrong[i][0]] = wrong[i][1];
        assert_refused(try_plane(10, x, LBQ_CELL_QUADRATIC_VTK, 2, cells), LBQ_ERROR_MESH,
                       "mid-edge");
        cells[wrong[i][0]] = right;
    }
}

static void a_box_is_split_along_rising_diagonals(void **state) {
    (void)state;
    for (int d = 2; d <= 3; d++) {
        lbq_mesh *mesh;
        assert_ok(lbq_mesh_create_box(d, (const double[]){-1, 2, 3}, (const double[]){2, 3, 4},
                                      (const int32_t[]){2, 3, 4}, NULL, &mesh));
        assert_int_equal(lbq_mesh_cell_count(mesh), d == 2 ? 12 : 144);
        assert_near(lbq_mesh_measure(mesh), d == 2 ? 6 : 24, 1e-14);
        assert_int_equal(count_facets(mesh, "xmax"), d == 2 ? 3 : 24);
        assert_int_equal(count_facets(mesh, "ymin"), d == 2 ? 2 : 16);
        for (int32_t cell = 0; cell < mesh->cell_count; cell++) {
            const int32_t *const corners = lbq_mesh_cell_corners(mesh, cell);
            int diagonals = 0;
            for (int i = 1; i <= d; i++) {
                int rising = 0;
                for (int a = 0; a < d; a++)
                    rising +=
                        lbq_mesh_node(mesh, corners[i])[a] > lbq_mesh_node(mesh, corners[0])[a];
                diagonals += rising == d;
            }
            assert_int_equal(diagonals, 1);
        }
        lbq_mesh_destroy(mesh);
    }
}

static void grading_is_the_ratio_of_middle_to_wall_widths(void **state) {
    (void)state;
    for (int32_t n = 3; n <= 8; n++) {
        lbq_mesh *mesh;
        assert_ok(lbq_mesh_create_box(2, NULL, (const double[]){3, 1}, (const int32_t[]){n, 1},
                                      (const double[]){5, 2}, &mesh));
        const double wall = lbq_mesh_distance(mesh, 0, 1);
        assert_relative(lbq_mesh_distance(mesh, n / 2, n / 2 + 1), 5 * wall, 1e-13);
        assert_relative(lbq_mesh_distance(mesh, n - 1, n), wall, 1e-13);
        assert_near(lbq_mesh_node(mesh, n)[0], 3, 0);
        lbq_mesh_destroy(mesh);
    }
}

static void bad_boxes_are_refused(void **state) {
    (void)state;
    const double one[] = {1, 1, 1};
    const int32_t cells[] = {2, 2, 2}, many[] = {100000, 100000, 100000};
    lbq_mesh *mesh;
    assert_refused(lbq_mesh_create_box(4, NULL, one, cells, NULL, &mesh), LBQ_ERROR_ARGUMENT,
                   "dimension");
    assert_refused(lbq_mesh_create_box(3, NULL, one, many, NULL, &mesh), LBQ_ERROR_ARGUMENT,
                   "the most is");
    assert_refused(lbq_mesh_create_box(2, NULL, one, (const int32_t[]){2, 0}, NULL, &mesh),
                   LBQ_ERROR_ARGUMENT, "cells");
    assert_refused(lbq_mesh_create_box(2, NULL, (const double[]){1, -1}, cells, NULL, &mesh),
                   LBQ_ERROR_ARGUMENT, "size");
    assert_refused(lbq_mesh_create_box(2, (const double[]){0, NAN}, one, cells, NULL, &mesh),
                   LBQ_ERROR_ARGUMENT, "origin");
    assert_refused(lbq_mesh_create_box(2, NULL, one, cells, (const double[]){1, 0.5}, &mesh),
                   LBQ_ERROR_ARGUMENT, "grading");
    assert_null(mesh);
}

/* The facets match, or there would be more of them on the boundary. */
static void every_kind_of_diagonal_fills_the_box(void **state) {
    (void)state;
    for (int k = 0; k < 6; k++) {
        const int d = 2 + k / 3;
        lbq_mesh *mesh;
        assert_ok(lbq_mesh_create_cut_box(d, NULL, (double[]){1, 1, 1}, (int32_t[]){3, 2, 3}, NULL,
                                          (lbq_diagonals)(k % 3), &mesh));
        assert_relative(lbq_mesh_measure(mesh), 1, 1e-14);
        assert_int_equal(count_facets(mesh, "all"), d == 2 ? 10 : 84);
        /* The corner at the origin has one cell for each path that a diagonal there starts. */
        const int paths = d == 2 ? 2 : 6, others = d == 2 ? 1 : 2;
        assert_int_equal(mesh->star_start[1], k % 3 == LBQ_DIAGONALS_FALLING ? others : paths);
        assert_int_equal(mesh->star_start[2] - mesh->star_start[1],
                         k % 3 == LBQ_DIAGONALS_ALTERNATING ? 2 * others : paths + others);
        assert_ok(lbq_mesh_set_periodic(mesh, "xmin", "xmax"));
        lbq_mesh_destroy(mesh);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_diagonal_fills_the_box),
        cmocka_unit_test(cells_of_any_orientation_become_positive),
        cmocka_unit_test(unused_nodes_may_hold_anything_and_parts_may_be_apart),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(overlapping_cells_are_refused),
        cmocka_unit_test(flat_cells_are_told_from_thin_ones_in_any_unit),
        cmocka_unit_test(edges_and_mid_nodes_must_pair_off),
        cmocka_unit_test(a_box_is_split_along_rising_diagonals),
        cmocka_unit_test(grading_is_the_ratio_of_middle_to_wall_widths),
        cmocka_unit_test(bad_boxes_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
