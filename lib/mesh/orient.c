/* The orientation of cells, their straight measure, and whether they are flat. */
#include "mesh/build.h"
#include "mesh/geometry.h"

#include <float.h>
#include <math.h>

/* Outside this range of sizes, the products that assembly forms overflow or vanish. */
static const double LEAST_SIZE = 1e-50, MOST_SIZE = 1e50;

/* The smallest height that a cell may have, over its size. */
static const double LEAST_ASPECT = 1e-12;

static void swap(int32_t *a, int32_t *b) {
    const int32_t kept = *a;
    *a = *b;
    *b = kept;
}

/* Exchanges corners 1 and 2. */
static void mirror(lbq_mesh *mesh, int32_t cell) {
    int32_t *const corners = &mesh->corners[(int64_t)cell * (mesh->dimension + 1)];
    swap(&corners[1], &corners[2]);
    if (!mesh->mid_nodes)
        return;
    int32_t *const mid_nodes = &mesh->mid_nodes[(int64_t)cell * lbq_mesh_edges_per_cell(mesh)];
    swap(&mid_nodes[0], &mid_nodes[2]);
    if (mesh->dimension == 3)
        swap(&mid_nodes[4], &mid_nodes[5]);
}

static double largest_entry(const double *values, int count, double largest) {
    for (int i = 0; i < count; i++)
        largest = fabs(values[i]) > largest ? fabs(values[i]) : largest;
    return largest;
}

/* A cell is flat if its height is lost beside its size, or in the rounding of its coordinates. */
static const char *fault_of(const lbq_mesh *mesh, int32_t cell, const lbq_jacobian *jacobian) {
    double size = 0;
    for (int b = 0; b < mesh->dimension; b++)
        size = largest_entry(jacobian->along[b], mesh->dimension, size);
    if (size > MOST_SIZE || (size > 0 && size < LEAST_SIZE))
        return "has a size outside 1e-50 to 1e50: use another unit of length";
    const double reach = largest_entry(lbq_mesh_node(mesh, *lbq_mesh_cell_corners(mesh, cell)),
                                       mesh->dimension, size);
    const double least_height = fmax(LEAST_ASPECT * size, 8 * DBL_EPSILON * reach);
    if (lbq_jacobian_determinant(jacobian) != 0 && lbq_mesh_cell_width(mesh, cell) > least_height)
        return NULL;
    return mesh->dimension == 2
               ? "is degenerate: its corners lie on one line; merge close points and mesh again"
               : "is degenerate: its corners lie in one plane; optimise the mesh to remove slivers";
}

/* A curved cell goes by its own map: a thin one can be sound though its corners are inverted. */
static bool is_inverted(const lbq_mesh *mesh, int32_t cell, lbq_jacobian jacobian) {
    if (lbq_mesh_cell_is_curved(mesh, cell))
        jacobian = lbq_mesh_jacobian(mesh, cell, (const double[3]){0.25, 0.25, 0.25});
    return lbq_jacobian_determinant(&jacobian) < 0;
}

lbq_status lbq_mesh_orient_cells(lbq_mesh *mesh, int32_t *culprit) {
    double sum = 0, lost = 0; /* Kahan's sum, good to the last digits on any number of cells */
    for (int32_t cell = 0; cell < mesh->cell_count; cell++) {
        const lbq_jacobian jacobian = lbq_mesh_straight_jacobian(mesh, cell);
        const char *const fault = fault_of(mesh, cell, &jacobian);
        if (fault)
            return lbq_mesh_refuse_cell(mesh, cell, fault, culprit);
        const bool inverted = is_inverted(mesh, cell, jacobian);
        if (inverted)
            mirror(mesh, cell);
        const double term = (inverted ? -1 : 1) * lbq_jacobian_determinant(&jacobian) + lost,
                     next = sum + term;
        lost = term - (next - sum);
        sum = next;
    }
    mesh->measure = sum / (mesh->dimension == 2 ? 2 : 6);
    return LBQ_OK;
}
