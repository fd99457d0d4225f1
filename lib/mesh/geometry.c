#include "mesh/geometry.h"

#include <math.h>

/* Forced inline, so that each caller gets loops of a constant length. */
#define UNROLLED static inline __attribute__((always_inline))

UNROLLED void map_straight(const lbq_mesh *mesh, int dimension, int32_t cell,
                           const double reference[3], double x[3], lbq_jacobian *jacobian) {
    const int32_t *const corners = lbq_mesh_cell_corners(mesh, cell);
    const double *const origin = lbq_mesh_node(mesh, corners[0]);
    *jacobian = (lbq_jacobian){.along[2][2] = 1};
    for (int a = 0; a < dimension; a++) {
        x[a] = origin[a];
        for (int b = 0; b < dimension; b++) {
            jacobian->along[b][a] = lbq_mesh_node(mesh, corners[b + 1])[a] - origin[a];
            x[a] += reference[b] * jacobian->along[b][a];
        }
    }
}

/* Adds 4 lambda_i lambda_j times the offset of the node of each edge ij from the edge's middle. */
static void add_bulges(const lbq_mesh *mesh, int32_t cell, const double reference[3], double x[3],
                       lbq_jacobian *jacobian) {
    const int32_t *const corners = lbq_mesh_cell_corners(mesh, cell);
    double lambda[4] = {1};
    for (int b = 0; b < mesh->dimension; b++)
        lambda[0] -= lambda[b + 1] = reference[b];
    for (int edge = 0; edge < lbq_mesh_edges_per_cell(mesh); edge++) {
        const int i = lbq_edge_corners[edge][0], j = lbq_edge_corners[edge][1];
        const double *const from = lbq_mesh_node(mesh, corners[i]);
        const double *const to = lbq_mesh_node(mesh, corners[j]);
        const double *const mid = lbq_mesh_node(mesh, lbq_mesh_cell_mid_nodes(mesh, cell)[edge]);
        double slope[4] = {0};
        slope[i] = lambda[j];
        slope[j] = lambda[i];
        for (int a = 0; a < mesh->dimension; a++) {
            const double bulge = 4 * (mid[a] - (from[a] + to[a]) / 2);
            x[a] += lambda[i] * lambda[j] * bulge;
            for (int b = 0; b < mesh->dimension; b++)
                jacobian->along[b][a] += (slope[b + 1] - slope[0]) * bulge;
        }
    }
}

UNROLLED lbq_cell_map inverted(int dimension, const double x[3], const lbq_jacobian *jacobian) {
    lbq_cell_map map = {.x = {x[0], x[1], x[2]}, .determinant = lbq_jacobian_determinant(jacobian)};
    const double scale = 1 / map.determinant;
    for (int b = 0; b < dimension; b++) {
        const double *const u = jacobian->along[(b + 1) % 3];
        const double *const v = jacobian->along[(b + 2) % 3];
        for (int a = 0; a < dimension; a++)
            map.inverse[b][a] =
                scale * (u[(a + 1) % 3] * v[(a + 2) % 3] - u[(a + 2) % 3] * v[(a + 1) % 3]);
    }
    return map;
}

UNROLLED lbq_cell_map map_cell(const lbq_mesh *mesh, int dimension, bool curved, int32_t cell,
                               const double reference[3]) {
    double x[3] = {0};
    lbq_jacobian jacobian;
    map_straight(mesh, dimension, cell, reference, x, &jacobian);
    if (curved)
        add_bulges(mesh, cell, reference, x, &jacobian);
    return inverted(dimension, x, &jacobian);
}

lbq_cell_map lbq_mesh_map(const lbq_mesh *mesh, int32_t cell, const double reference[3]) {
    const bool plane = mesh->dimension == 2;
    if (lbq_mesh_cell_is_curved(mesh, cell))
        return map_cell(mesh, plane ? 2 : 3, true, cell, reference);
    return plane ? map_cell(mesh, 2, false, cell, reference)
                 : map_cell(mesh, 3, false, cell, reference);
}

lbq_jacobian lbq_mesh_straight_jacobian(const lbq_mesh *mesh, int32_t cell) {
    double x[3];
    lbq_jacobian jacobian;
    map_straight(mesh, mesh->dimension == 2 ? 2 : 3, cell, (const double[3]){0}, x, &jacobian);
    return jacobian;
}

lbq_jacobian lbq_mesh_jacobian(const lbq_mesh *mesh, int32_t cell, const double reference[3]) {
    lbq_jacobian jacobian = lbq_mesh_straight_jacobian(mesh, cell);
    if (lbq_mesh_cell_is_curved(mesh, cell))
        add_bulges(mesh, cell, reference, (double[3]){0}, &jacobian);
    return jacobian;
}

double lbq_mesh_distance(const lbq_mesh *mesh, int32_t from, int32_t to) {
    double square = 0;
    for (int a = 0; a < mesh->dimension; a++) {
        const double step = lbq_mesh_node(mesh, to)[a] - lbq_mesh_node(mesh, from)[a];
        square += step * step;
    }
    return sqrt(square);
}

void lbq_mesh_centre(const lbq_mesh *mesh, const int32_t *nodes, int count, double centre[3]) {
    for (int a = 0; a < mesh->dimension; a++) {
        double sum = 0;
        for (int i = 0; i < count; i++)
            sum += lbq_mesh_node(mesh, nodes[i])[a];
        centre[a] = sum / count;
    }
}

/* A height is one over the length of the gradient of a barycentric coordinate. */
double lbq_mesh_cell_width(const lbq_mesh *mesh, int32_t cell) {
    const lbq_cell_map map =
        map_cell(mesh, mesh->dimension == 2 ? 2 : 3, false, cell, (const double[3]){0});
    double squares[4] = {0};
    for (int a = 0; a < 3; a++) {
        double sum = 0;
        for (int b = 0; b < 3; b++) {
            squares[b] += map.inverse[b][a] * map.inverse[b][a];
            sum += map.inverse[b][a];
        }
        squares[3] += sum * sum;
    }
    return 1 / sqrt(fmax(fmax(squares[0], squares[1]), fmax(squares[2], squares[3])));
}
