#include "mesh/geometry.h"
#include "support/check.h"
#include "support/meshes.h"
#include "support/random.h"

#include <math.h>

static const int32_t NODES[10] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};

/* The nodes of the reference simplex, in VTK's order. */
static void reference_nodes(int d, double *x) {
    for (int i = 0; i <= d; i++)
        for (int a = 0; a < d; a++)
            x[i * d + a] = i == a + 1;
    for (int edge = 0; edge < 3 * (d - 1); edge++)
        for (int a = 0; a < d; a++)
            x[(d + 1 + edge) * d + a] =
                (x[lbq_edge_corners[edge][0] * d + a] + x[lbq_edge_corners[edge][1] * d + a]) / 2;
}

/* Central differences are exact for a quadratic map. */
static void assert_inverse_undoes_the_map(const lbq_mesh *mesh, int32_t cell, const double *r) {
    const lbq_cell_map map = lbq_mesh_map(mesh, cell, r);
    lbq_jacobian slopes = {.along[2][2] = 1};
    for (int c = 0; c < mesh->dimension; c++) {
        double ahead[3] = {r[0], r[1], r[2]}, behind[3] = {r[0], r[1], r[2]};
        ahead[c] += 0.5;
        behind[c] -= 0.5;
        for (int a = 0; a < 3; a++)
            slopes.along[c][a] =
                lbq_mesh_map(mesh, cell, ahead).x[a] - lbq_mesh_map(mesh, cell, behind).x[a];
        for (int b = 0; b < 3; b++) {
            double product = 0;
            for (int a = 0; a < 3; a++)
                product += map.inverse[b][a] * slopes.along[c][a];
            assert_near(product, b == c, 1e-13);
        }
    }
    assert_relative(map.determinant, lbq_jacobian_determinant(&slopes), 1e-13);
}

static void the_inverse_is_that_of_the_maps_derivative(void **state) {
    (void)state;
    for (int k = 0; k < 4; k++) {
        lbq_mesh *const mesh = k < 2 ? irregular_mesh(2 + k, 2, 1) : ball_mesh(k, 1);
        for (int32_t cell = 0; cell < mesh->cell_count; cell++)
            assert_inverse_undoes_the_map(mesh, cell, (const double[]){0.1, 0.25, 0.4});
        lbq_mesh_destroy(mesh);
    }
}

/* The map (x, y, z) -> (x, y, z (1 + x)) has the determinant 1 + x, whose mean is 5/4. */
static void both_node_orders_and_orientations_give_the_same_cell(void **state) {
    (void)state;
    const int32_t cells[3][10] = {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9},
                                  {0, 1, 2, 3, 4, 5, 6, 7, 9, 8},
                                  {0, 2, 1, 3, 6, 5, 4, 7, 9, 8}};
    double x[30];
    reference_nodes(3, x);
    for (int i = 0; i < 10; i++)
        x[3 * i + 2] *= 1 + x[3 * i];
    for (int k = 0; k < 3; k++) {
        lbq_mesh *mesh;
        assert_ok(lbq_mesh_create(3, 10, x,
                                  k == 1 ? LBQ_CELL_QUADRATIC_GMSH : LBQ_CELL_QUADRATIC_VTK, 1,
                                  cells[k], 0, &mesh));
        const lbq_cell_map map = lbq_mesh_map(mesh, 0, (const double[]){0.2, 0.1, 0.3});
        assert_near(map.x[2], 0.36, 1e-15);
        assert_near(map.determinant, 1.2, 1e-15);
        assert_near(lbq_mesh_measure(mesh), 1.25 / 6, 1e-15);
        assert_near(lbq_mesh_cell_width(mesh, 0), 1 / sqrt(3), 1e-15);
        lbq_mesh_destroy(mesh);
    }
}

/* By Archimedes, a parabola adds two thirds of its chord times its height. */
static void a_node_off_the_middle_curves_its_cell(void **state) {
    (void)state;
    const double heights[] = {0, 1e-14, 1e-6, 0.3};
    for (int k = 0; k < COUNT_OF(heights); k++) {
        double x[12];
        lbq_mesh *mesh;
        reference_nodes(2, x);
        x[7] = -heights[k];
        assert_ok(lbq_mesh_create(2, 6, x, LBQ_CELL_QUADRATIC_VTK, 1, NODES, 0, &mesh));
        assert_int_equal(lbq_mesh_is_curved(mesh), k >= 2);
        assert_near(lbq_mesh_measure(mesh), 0.5 + 2 * heights[k] / 3, 1e-14);
        assert_near(lbq_mesh_straight_measure(mesh), 0.5, 1e-14);
        mesh = refined_mesh(mesh);
        assert_int_equal(lbq_mesh_vertex_count(mesh), 6);
        assert_near(lbq_mesh_measure(mesh), 0.5 + 2 * heights[k] / 3, 1e-14);
        lbq_mesh_destroy(mesh);
    }
}

/* The shear (x, y) -> (x, y - x^2) keeps the area of a thin triangle, but inverts its corners. */
static void a_thin_bent_cell_goes_by_its_own_map(void **state) {
    (void)state;
    double x[] = {-1, 0, 1, 0, 0, -0.1, 0, 0, 0.5, -0.05, -0.5, -0.05};
    for (int i = 0; i < 6; i++)
        x[2 * i + 1] -= x[2 * i] * x[2 * i];
    lbq_mesh *mesh, *split;
    assert_ok(lbq_mesh_create(2, 6, x, LBQ_CELL_QUADRATIC_VTK, 1, NODES, 0, &mesh));
    assert_refused(lbq_mesh_split(mesh, &split), LBQ_ERROR_MESH, "too curved");
    for (int level = 0; level < 4; level++, mesh = refined_mesh(mesh)) {
        assert_near(lbq_mesh_measure(mesh), 0.1, 1e-14);
        assert_near(lbq_mesh_map(mesh, 0, (const double[3]){0}).determinant, 0.2 / mesh->cell_count,
                    1e-14);
    }
    lbq_mesh_destroy(mesh);
}

/* The least determinant on a lattice, for one cell that need not be valid. */
/* NOLINTNEXTLINE(readability-non-const-parameter): a mesh's coordinates are not const */
static double sampled_minimum(int d, double *x, int steps) {
    int32_t nodes[10] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    const lbq_mesh mesh = {.dimension = d,
                           .coordinates = x,
                           .corners = nodes,
                           .mid_nodes = nodes + d + 1,
                           .curved = &(bool){true}};
    double least = INFINITY;
    for (int i = 0; i <= steps; i++)
        for (int j = 0; i + j <= steps; j++)
            for (int k = 0; k <= (d == 3 ? steps - i - j : 0); k++) {
                const double r[3] = {(double)i / steps, (double)j / steps, (double)k / steps};
                least = fmin(least, lbq_mesh_map(&mesh, 0, r).determinant);
            }
    return least;
}

static void cells_are_tangled_just_where_their_determinant_turns_negative(void **state) {
    (void)state;
    uint64_t seed = 1;
    int hidden = 0; /* tangled, though all is well at the corners */
    for (int trial = 0; trial < 1500; trial++) {
        const int d = 2 + (trial % 3 == 0), count = d == 2 ? 6 : 10;
        double x[30];
        reference_nodes(d, x);
        for (int i = (d + 1) * d; i < count * d; i++)
            x[i] += random_between(&seed, -1, 1) * (d == 2 ? 0.5 : 0.25);
        lbq_mesh *mesh;
        const lbq_status status =
            lbq_mesh_create(d, count, x, LBQ_CELL_QUADRATIC_VTK, 1, NODES, 0, &mesh);
        const double least = sampled_minimum(d, x, 12);
        if (least < -0.01)
            assert_refused(status, LBQ_ERROR_MESH, "tangled");
        if (least > 0.05)
            assert_ok(status);
        hidden += least < -0.01 && sampled_minimum(d, x, 1) > 0;
        lbq_mesh_destroy(mesh);
    }
    assert_at_least(hidden, 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_inverse_is_that_of_the_maps_derivative),
        cmocka_unit_test(both_node_orders_and_orientations_give_the_same_cell),
        cmocka_unit_test(a_node_off_the_middle_curves_its_cell),
        cmocka_unit_test(a_thin_bent_cell_goes_by_its_own_map),
        cmocka_unit_test(cells_are_tangled_just_where_their_determinant_turns_negative),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
