/* Parts of a host's mesh that touch without sharing nodes. */
#include "mesh/mesh.h"
#include "support/formulas.h"
#include "support/meshes.h"

#include <string.h>

enum {
    MOST_NUMBERS = 4000
};

/* Two irregular unit boxes with different cells. The second is scaled and then shifted. */
static lbq_mesh *two_boxes(int d, uint64_t seed, double scale, const double shift[3]) {
    double *const points = kept_array(MOST_NUMBERS, sizeof *points);
    int32_t *const cells = kept_array(MOST_NUMBERS, sizeof *cells), nodes = 0, corners = 0;
    for (int k = 0; k < 2; k++) {
        const lbq_mesh *const box = keep_mesh(irregular_mesh(d, 3 + k, seed + (uint64_t)k));
        for (int i = 0; i < box->node_count * d; i++)
            points[nodes * d + i] =
                k ? scale * box->coordinates[i] + shift[i % d] : box->coordinates[i];
        for (int i = 0; i < box->cell_count * (d + 1); i++)
            cells[corners++] = nodes + box->corners[i];
        nodes += box->node_count;
    }
    lbq_mesh *mesh;
    assert_ok(
        lbq_mesh_create(d, nodes, points, LBQ_CELL_LINEAR, corners / (d + 1), cells, 0, &mesh));
    return keep_mesh(mesh);
}

static bool warns(const lbq_mesh *mesh) {
    const bool named = strstr(lbq_mesh_warning(mesh, 0), "Coherence");
    assert_int_equal(lbq_mesh_warning_count(mesh), named);
    return named;
}

static void parts_that_touch_or_overlap_are_found(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 20; seed++) {
        const int d = 2 + (int)(seed % 2);
        const double along = 0.04 * (double)seed;
        assert_true(warns(two_boxes(d, seed, 1, (double[]){1, along, 0.1})));
        assert_true(warns(two_boxes(d, seed, 0.01, (double[]){1, along, 0.3})));
        assert_true(warns(two_boxes(d, seed, 0.1, (double[]){0.3, along, 0.3})));
    }
}

static void a_gap_an_edge_or_a_corner_is_no_contact(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 20; seed++) {
        const int d = 2 + (int)(seed % 2);
        assert_false(warns(two_boxes(d, seed, 1, (double[]){1 + 1e-5, 0.04 * (double)seed, 0})));
        assert_false(warns(two_boxes(d, seed, 1, (double[]){1, 1, 0})));
        assert_false(warns(two_boxes(d, seed, 1, (double[]){1, 1, 1})));
    }
}

/* Four triangles around node 0, whose ray to the right is doubled: nodes 1 and 5. Without the two
 * on the left, the rest hang together by a corner alone. */
static void a_slit_is_meant_but_a_common_corner_does_not_join(void **state) {
    (void)state;
    const double points[] = {0, 0, 1, 0, 0, 1, -1, 0, 0, -1, 1, 0};
    const int32_t cells[] = {0, 1, 2, 0, 4, 5, 0, 2, 3, 0, 3, 4};
    for (int count = 2; count <= 4; count += 2) {
        lbq_mesh *mesh;
        int64_t parts;
        double quality, centre[2];
        assert_ok(lbq_mesh_create(2, 6, points, LBQ_CELL_LINEAR, count, cells, 0, &mesh));
        assert_int_equal(warns(keep_mesh(mesh)), count == 2);
        assert_ok(lbq_mesh_survey(mesh, &parts, &quality, 2, centre));
        assert_int_equal(parts, count == 2 ? 2 : 1);
    }
}

static void the_warning_reaches_a_stepper_on_a_finer_mesh(void **state) {
    (void)state;
    lbq_mesh *fine;
    lbq_space *p2, *p1;
    lbq_stepper *stepper;
    assert_ok(lbq_mesh_refine(two_boxes(2, 1, 1, (double[]){1, 0, 0}), &fine));
    assert_ok(lbq_space_create(keep_mesh(fine), LBQ_CONTINUOUS, 2, &p2));
    assert_ok(lbq_space_create(fine, LBQ_CONTINUOUS, 1, &p1));
    assert_ok(lbq_stepper_create(p2, p1, &stepper));
    assert_ok(lbq_stepper_start(stepper, 0, NULL, NULL));
    assert_int_equal(lbq_stepper_warning_count(stepper), 1);
    assert_non_null(strstr(lbq_stepper_warning(stepper, 0), "Coherence"));
    lbq_stepper_destroy(stepper);
    lbq_space_destroy(p1);
    lbq_space_destroy(p2);
}

/* Alternate corners of a cube make a regular tetrahedron. A box's have the squared edges 1, 1, 1,
 * 2, 2 and 3, and the volume 1/6. */
static void the_mean_ratio_of_tetrahedra(void **state) {
    (void)state;
    lbq_mesh *regular;
    int64_t parts;
    double quality, centre[3];
    assert_ok(lbq_mesh_create(3, 4, (double[]){0, 0, 0, 1, 1, 0, 1, 0, 1, 0, 1, 1}, LBQ_CELL_LINEAR,
                              1, (int32_t[]){0, 1, 2, 3}, 0, &regular));
    assert_ok(lbq_mesh_survey(keep_mesh(regular), &parts, &quality, 3, centre));
    assert_relative(quality, 1, 1e-12);
    assert_relative(centre[2], 0.5, 1e-12);
    assert_ok(lbq_mesh_survey(keep_mesh(unit_box(3, 1)), &parts, &quality, 3, centre));
    assert_relative(quality, 1.2 * cbrt(0.25), 1e-12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(parts_that_touch_or_overlap_are_found),
        TEST(a_gap_an_edge_or_a_corner_is_no_contact),
        TEST(a_slit_is_meant_but_a_common_corner_does_not_join),
        TEST(the_warning_reaches_a_stepper_on_a_finer_mesh),
        TEST(the_mean_ratio_of_tetrahedra),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
