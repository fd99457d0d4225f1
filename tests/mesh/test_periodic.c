#include "mesh/periodic.h"
#include "support/check.h"
#include "support/meshes.h"

#include <math.h>

static const char *const SIDES[3][2] = {{"xmin", "xmax"}, {"ymax", "ymin"}, {"zmin", "zmax"}};

/* Every link carries its corners over by one period of the unit box, along one axis. */
static void assert_links_translate(const lbq_mesh *mesh) {
    for (int32_t k = 0; k < mesh->link_count; k++) {
        int32_t first[3], second[3];
        lbq_mesh_link_corners(mesh, &mesh->links[k], first, second);
        for (int i = 0; i < mesh->dimension; i++) {
            double distance = 0;
            for (int a = 0; a < mesh->dimension; a++) {
                const double step =
                    lbq_mesh_node(mesh, second[i])[a] - lbq_mesh_node(mesh, first[i])[a];
                assert_near(
                    step,
                    round(lbq_mesh_node(mesh, second[0])[a] - lbq_mesh_node(mesh, first[0])[a]),
                    1e-14);
                distance += fabs(step);
            }
            assert_near(distance, 1, 1e-14);
        }
        const lbq_facet from = mesh->facets[mesh->links[k].facets[0]],
                        to = mesh->facets[mesh->links[k].facets[1]];
        assert_true(from.interior && to.interior);
        assert_int_equal(mesh->links[k].partner[from.side], to.side);
    }
}

static void assert_joined(const lbq_mesh *mesh, int axes, int64_t per_side) {
    int64_t count;
    assert_int_equal(mesh->link_count, axes * per_side);
    assert_ok(lbq_mesh_get_facet_count(mesh, "all", &count));
    assert_int_equal(count, 2 * (mesh->dimension - axes) * per_side);
    assert_ok(lbq_mesh_get_facet_count(mesh, "xmax", &count));
    assert_int_equal(count, per_side);
    assert_links_translate(mesh);
}

static void sides_join_in_every_direction_even_one_cell_across(void **state) {
    (void)state;
    for (int d = 2; d <= 3; d++)
        for (int cells = 1; cells <= 7; cells += 2) {
            lbq_mesh *const mesh = irregular_mesh(d, cells, 3);
            for (int a = 0; a < d; a++) {
                assert_ok(lbq_mesh_set_periodic(mesh, SIDES[a][0], SIDES[a][1]));
                assert_joined(mesh, a + 1, d == 2 ? cells : 2 * cells * cells);
            }
            lbq_mesh_destroy(mesh);
        }
}

static void joins_survive_refining_and_splitting(void **state) {
    (void)state;
    for (int d = 2; d <= 3; d++) {
        lbq_mesh *mesh = irregular_mesh(d, 2, 4);
        for (int a = 0; a < 2; a++)
            assert_ok(lbq_mesh_set_periodic(mesh, SIDES[a][0], SIDES[a][1]));
        mesh = refined_mesh(mesh);
        assert_joined(mesh, 2, d == 2 ? 4 : 32);
        mesh = split_mesh(mesh);
        assert_joined(mesh, 2, d == 2 ? 4 : 32);
        lbq_mesh_destroy(mesh);
    }
}

static void graded_boxes_match_in_any_unit(void **state) {
    (void)state;
    for (double unit = 1e-9; unit < 1e10; unit *= 1e9) {
        lbq_mesh *mesh;
        assert_ok(lbq_mesh_create_box(
            3, (const double[]){100 * unit, -unit, 0}, (const double[]){unit, 3 * unit, unit},
            (const int32_t[]){5, 6, 7}, (const double[]){10, 1000, 2}, &mesh));
        for (int a = 0; a < 3; a++)
            assert_ok(lbq_mesh_set_periodic(mesh, SIDES[a][0], SIDES[a][1]));
        assert_int_equal(mesh->link_count, 2 * (30 + 35 + 42));
        lbq_mesh_destroy(mesh);
    }
}

static void a_mismatch_says_where_and_changes_nothing(void **state) {
    (void)state;
    lbq_mesh *const mesh = unit_box(2, 4);
    mesh->coordinates[2 * 19 + 1] += 0.01; /* the node (1, 0.75) */
    assert_refused(lbq_mesh_set_periodic(mesh, "xmin", "xmax"), LBQ_ERROR_MESH,
                   "(0, 0.625) has no partner");
    assert_refused(lbq_mesh_set_periodic(mesh, "xmin", "ymax"), LBQ_ERROR_MESH, "no partner");
    assert_refused(lbq_mesh_set_periodic(mesh, "xmin", "all"), LBQ_ERROR_MESH, "4 and 16 facets");
    assert_refused(lbq_mesh_set_periodic(mesh, "xmin", "1"), LBQ_ERROR_ARGUMENT, "itself");
    assert_refused(lbq_mesh_set_periodic(mesh, "xmin", "left"), LBQ_ERROR_ARGUMENT, "left");
    assert_refused(lbq_mesh_set_periodic(mesh, "xmin", NULL), LBQ_ERROR_ARGUMENT, "NULL");
    assert_joined(mesh, 0, 4);
    assert_ok(lbq_mesh_set_periodic(mesh, "ymin", "ymax"));
    assert_refused(lbq_mesh_set_periodic(mesh, "ymax", "ymin"), LBQ_ERROR_MESH, "periodic already");
    lbq_mesh_destroy(mesh);
}

static void facets_that_face_the_same_way_are_refused(void **state) {
    (void)state;
    lbq_mesh *const mesh = unit_box(2, 2);
    assert_ok(lbq_mesh_tag_facets(mesh, 7, "left half", 1, (const int32_t[]){0, 1}));
    assert_ok(lbq_mesh_tag_facets(mesh, 8, "right half", 1, (const int32_t[]){1, 2}));
    assert_refused(lbq_mesh_set_periodic(mesh, "7", "8"), LBQ_ERROR_MESH, "faces the same way");
    lbq_mesh_destroy(mesh);
}

static void curved_sides_must_bulge_alike(void **state) {
    (void)state;
    double x[] = {0, 0, 1, 0, 1, 1, 0, 1, 0.5, 0, 1.1, 0.5, 0.5, 1, 0.1, 0.5, 0.5, 0.5};
    const int32_t cells[] = {0, 1, 2, 4, 5, 8, 0, 2, 3, 8, 6, 7};
    for (int alike = 1; alike >= 0; alike--, x[14] = 0) {
        lbq_mesh *mesh;
        assert_ok(lbq_mesh_create(2, 9, x, LBQ_CELL_QUADRATIC_VTK, 2, cells, 0, &mesh));
        assert_ok(lbq_mesh_tag_facets(mesh, 1, NULL, 1, (const int32_t[]){0, 3}));
        assert_ok(lbq_mesh_tag_facets(mesh, 2, NULL, 1, (const int32_t[]){1, 2}));
        assert_int_equal(lbq_mesh_set_periodic(mesh, "1", "2"), alike ? LBQ_OK : LBQ_ERROR_MESH);
        lbq_mesh_destroy(mesh);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sides_join_in_every_direction_even_one_cell_across),
        cmocka_unit_test(joins_survive_refining_and_splitting),
        cmocka_unit_test(graded_boxes_match_in_any_unit),
        cmocka_unit_test(a_mismatch_says_where_and_changes_nothing),
        cmocka_unit_test(facets_that_face_the_same_way_are_refused),
        cmocka_unit_test(curved_sides_must_bulge_alike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
