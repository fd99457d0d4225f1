#include "mesh/geometry.h"
#include "mesh/topology.h"
#include "support/check.h"
#include "support/meshes.h"

#include <math.h>

/* The largest ratio of a cell's longest edge to its least height. */
static double worst_aspect(const lbq_mesh *mesh) {
    double worst = 0;
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        for (int edge = 0; edge < lbq_mesh_edges_per_cell(mesh); edge++) {
            int32_t ends[2];
            lbq_mesh_edge_ends(mesh, cell, edge, ends);
            worst = fmax(worst, lbq_mesh_distance(mesh, ends[0], ends[1]) /
                                    lbq_mesh_cell_width(mesh, cell));
        }
    return worst;
}

static void refinement_keeps_measure_and_tags(void **state) {
    (void)state;
    for (int d = 2; d <= 3; d++) {
        lbq_mesh *const mesh = refined_mesh(irregular_mesh(d, 3, 1));
        assert_int_equal(lbq_mesh_cell_count(mesh), d == 2 ? 2 * 36 : 6 * 216);
        assert_int_equal(lbq_mesh_vertex_count(mesh), d == 2 ? 49 : 343);
        assert_near(lbq_mesh_measure(mesh), 1, 1e-14);
        assert_int_equal(count_facets(mesh, "ymax"), d == 2 ? 6 : 72);
        assert_int_equal(count_facets(mesh, "all"), 2 * d * count_facets(mesh, "ymax"));
        for (int32_t k = 0; k < mesh->groups[3].facet_count; k++) {
            int32_t nodes[3];
            double centre[3];
            lbq_mesh_facet_corners(mesh, mesh->facets[mesh->groups[3].facets[k]], nodes);
            lbq_mesh_centre(mesh, nodes, d, centre);
            assert_near(centre[1], 1, 0);
        }
        lbq_mesh_destroy(mesh);
    }
}

/* A box's tetrahedra have the longest edge sqrt(3) and the least height 1 / sqrt(2). */
static void a_refined_box_is_a_finer_box(void **state) {
    (void)state;
    lbq_mesh *const mesh = refined_mesh(refined_mesh(unit_box(3, 1)));
    assert_near(worst_aspect(mesh), sqrt(6), 1e-12);
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        for (int edge = 0; edge < 6; edge++) {
            int32_t ends[2];
            lbq_mesh_edge_ends(mesh, cell, edge, ends);
            const double *const p = lbq_mesh_node(mesh, ends[0]), *const q =
                                                                      lbq_mesh_node(mesh, ends[1]);
            for (int a = 0; a < 3; a++) /* every edge rises along all axes or falls along all */
                assert_at_least((q[a] - p[a]) * (q[(a + 1) % 3] - p[(a + 1) % 3]), 0);
        }
    lbq_mesh_destroy(mesh);
}

static void tetrahedra_keep_their_shape_under_repeated_refinement(void **state) {
    (void)state;
    const double x[] = {0, 0, 0, 1, 0.1, 0, 0.8, 0.7, 0.1, 1.4, -0.2, 0.5};
    lbq_mesh *mesh;
    assert_ok(
        lbq_mesh_create(3, 4, x, LBQ_CELL_LINEAR, 1, (const int32_t[]){1, 2, 3, 4}, 1, &mesh));
    const double first = worst_aspect(mesh);
    for (int level = 0; level < 5; level++) {
        mesh = refined_mesh(mesh);
        assert_at_most(worst_aspect(mesh), 1.5 * first);
    }
    lbq_mesh_destroy(mesh);
}

static void curved_cells_are_refined_along_their_map(void **state) {
    (void)state;
    for (int d = 2; d <= 3; d++) {
        lbq_mesh *mesh = ball_mesh(d, 1);
        const double measure = lbq_mesh_measure(mesh);
        mesh = refined_mesh(refined_mesh(mesh));
        assert_true(lbq_mesh_is_curved(mesh));
        assert_relative(lbq_mesh_measure(mesh), measure, 1e-13);
        assert_int_equal(count_facets(mesh, "wall"), d == 2 ? 48 : 512);
        lbq_mesh_destroy(mesh);
    }
}

static void the_measure_of_a_ball_converges_at_fourth_order(void **state) {
    (void)state;
    for (int d = 2; d <= 3; d++) {
        lbq_mesh *const coarse = ball_mesh(d, 2), *const fine = ball_mesh(d, 3);
        const double exact = d == 2 ? M_PI : 4 * M_PI / 3;
        assert_near(log2((exact - lbq_mesh_measure(coarse)) / (exact - lbq_mesh_measure(fine))), 4,
                    0.15);
        lbq_mesh_destroy(coarse);
        lbq_mesh_destroy(fine);
    }
}

static void splitting_keeps_measure_and_tags(void **state) {
    (void)state;
    for (int d = 2; d <= 3; d++) {
        lbq_mesh *mesh = irregular_mesh(d, 2, 5);
        assert_false(lbq_mesh_is_split(mesh));
        mesh = split_mesh(mesh);
        assert_true(lbq_mesh_is_split(mesh));
        assert_int_equal(lbq_mesh_cell_count(mesh), d == 2 ? 24 : 192);
        assert_int_equal(lbq_mesh_vertex_count(mesh), d == 2 ? 9 + 8 : 27 + 48);
        assert_near(lbq_mesh_measure(mesh), 1, 1e-14);
        assert_int_equal(count_facets(mesh, "xmin"), d == 2 ? 2 : 8);
        mesh = refined_mesh(mesh);
        assert_false(lbq_mesh_is_split(mesh));
        lbq_mesh_destroy(mesh);
    }
}

static void splitting_straightens_curved_cells(void **state) {
    (void)state;
    lbq_mesh *const mesh = split_mesh(ball_mesh(3, 0));
    assert_false(lbq_mesh_is_curved(mesh));
    assert_near(lbq_mesh_measure(mesh), 4.0 / 3, 1e-14);
    lbq_mesh_destroy(mesh);
}

static void a_hosts_own_split_is_known_by_its_enclosed_point(void **state) {
    (void)state;
    const double x[] = {0, 0, 1, 0, 0, 1, 0.1, 0.2, -0.5, 0.1};
    const int32_t closed[] = {0, 1, 3, 1, 2, 3, 2, 0, 3}, open[] = {0, 1, 3, 1, 2, 3, 2, 4, 3};
    for (int enclosed = 0; enclosed <= 1; enclosed++) {
        lbq_mesh *mesh;
        assert_ok(lbq_mesh_create(2, 5, x, LBQ_CELL_LINEAR, 3, enclosed ? closed : open, 0, &mesh));
        assert_int_equal(lbq_mesh_is_split(mesh), enclosed);
        lbq_mesh_destroy(mesh);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(refinement_keeps_measure_and_tags),
        cmocka_unit_test(a_refined_box_is_a_finer_box),
        cmocka_unit_test(tetrahedra_keep_their_shape_under_repeated_refinement),
        cmocka_unit_test(curved_cells_are_refined_along_their_map),
        cmocka_unit_test(the_measure_of_a_ball_converges_at_fourth_order),
        cmocka_unit_test(splitting_keeps_measure_and_tags),
        cmocka_unit_test(splitting_straightens_curved_cells),
        cmocka_unit_test(a_hosts_own_split_is_known_by_its_enclosed_point),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
