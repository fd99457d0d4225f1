/* Quadratic cells: which are curved, whether their maps are one-to-one, and their measure. */
#include "mesh/build.h"
#include "mesh/geometry.h"
#include "mesh/topology.h"

#include <float.h>
#include <math.h>

/* A node counts as its edge's middle within the rounding of its coordinates, but that allowance
 * is kept between these fractions of the edge's length. */
static const double LEAST_BULGE = 1e-9, MOST_ROUNDING = 1e-3;

enum {
    MOST_BISECTIONS = 15
};

/* Edges and mid-edge nodes must pair off, and no such node may be a corner too. */
static lbq_status check_mid_nodes(const lbq_mesh *mesh, lbq_pool *scratch, int32_t *culprit) {
    const int per_cell = lbq_mesh_edges_per_cell(mesh);
    lbq_tuple_table edges;
    int32_t *edge_of_node; /* plus one; -1 for a corner */
    LBQ_TRY(lbq_tuple_table_init(&edges, scratch, 2, (int64_t)mesh->node_count + 1));
    LBQ_TAKE(scratch, edge_of_node, mesh->node_count);
    for (int32_t i = 0; i < mesh->cell_count * (mesh->dimension + 1); i++)
        edge_of_node[mesh->corners[i]] = -1;
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        for (int edge = 0; edge < per_cell; edge++) {
            const int32_t node = lbq_mesh_cell_mid_nodes(mesh, cell)[edge], known = edges.count;
            int32_t ends[2];
            lbq_mesh_edge_ends(mesh, cell, edge, ends);
            const int32_t number = lbq_tuple_table_add(&edges, ends) + 1;
            if (edge_of_node[node] != (number > known ? 0 : number))
                return lbq_mesh_refuse_cell(mesh, cell,
                                            "disagrees with another about a mid-edge node: check "
                                            "the order of the cells' nodes",
                                            culprit);
            edge_of_node[node] = number;
        }
    return LBQ_OK;
}

/* Whether the edge is curved. If it is not, its node is put exactly at its middle. */
static bool settle_edge(lbq_mesh *mesh, int32_t cell, int edge, double rounding) {
    const int32_t node = lbq_mesh_cell_mid_nodes(mesh, cell)[edge];
    double *const x = &mesh->coordinates[(int64_t)node * mesh->dimension];
    int32_t ends[2];
    double middle[3], bulge = 0, reach = 0;
    lbq_mesh_edge_ends(mesh, cell, edge, ends);
    lbq_mesh_centre(mesh, ends, 2, middle);
    for (int a = 0; a < mesh->dimension; a++) {
        bulge = fmax(bulge, fabs(x[a] - middle[a]));
        reach = fmax(reach, fabs(middle[a]));
    }
    const double length = lbq_mesh_distance(mesh, ends[0], ends[1]);
    const double noise = fmax(rounding, 8 * DBL_EPSILON * reach);
    if (bulge > fmin(fmax(noise, LEAST_BULGE * length), MOST_ROUNDING * length))
        return true;
    lbq_mesh_centre(mesh, ends, 2, x);
    return false;
}

lbq_status lbq_mesh_find_curved_cells(lbq_mesh *mesh, double rounding, int32_t *culprit) {
    lbq_pool scratch = {0};
    const lbq_status status = check_mid_nodes(mesh, &scratch, culprit);
    lbq_pool_release(&scratch);
    LBQ_TRY(status);
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        for (int edge = 0; edge < lbq_mesh_edges_per_cell(mesh); edge++)
            if (settle_edge(mesh, cell, edge, rounding)) {
                if (!mesh->curved)
                    LBQ_TAKE(&mesh->pool, mesh->curved, mesh->cell_count);
                mesh->curved[cell] = true;
            }
    return LBQ_OK;
}

/* The Jacobian is affine, so these values fix it on a cell or on a simplex within it. */
typedef struct {
    lbq_jacobian at[4];
} corner_jacobians;

/* The determinant's coefficient of lambda_i lambda_j lambda_k in Bernstein's basis. In the plane
 * the third row is constant, and this gives the same polynomial, written in degree three. */
static double coefficient(const corner_jacobians *corners, int i, int j, int k) {
    const int index[3] = {i, j, k};
    double sum = 0;
    for (int first = 0; first < 3; first++)
        for (int step = 1; step <= 2; step++)
            sum += lbq_triple_product(corners->at[index[first]].along[0],
                                      corners->at[index[(first + step) % 3]].along[1],
                                      corners->at[index[(first + 2 * step) % 3]].along[2]);
    return sum / 6;
}

/* The determinant's mean is that of its coefficients, and the least of them bounds it below. */
static double mean_determinant(const corner_jacobians *corners, int dimension, bool *positive) {
    double sum = 0;
    *positive = true;
    for (int i = 0; i <= dimension; i++)
        for (int j = 0; j <= i; j++)
            for (int k = 0; k <= j; k++) {
                const double value = coefficient(corners, i, j, k);
                *positive = *positive && value > 0;
                sum += value;
            }
    return sum / (dimension == 2 ? 10 : 20);
}

/* Bisects, in Maubach's order, until the bound is positive or the value at a corner is not. */
static bool is_tangled(const corner_jacobians *corners, int dimension, int depth) {
    for (int i = 0; i <= dimension; i++)
        if (!(lbq_jacobian_determinant(&corners->at[i]) > 0))
            return true;
    bool positive;
    (void)mean_determinant(corners, dimension, &positive);
    if (positive || depth == MOST_BISECTIONS)
        return false;
    const int last = dimension - (dimension == 2 ? depth % 2 : depth % 3);
    corner_jacobians lower = *corners, upper = *corners;
    for (int b = 0; b < 3; b++)
        for (int a = 0; a < 3; a++)
            lower.at[last].along[b][a] = (lower.at[last].along[b][a] + lower.at[0].along[b][a]) / 2;
    for (int i = 0; i < last; i++)
        upper.at[i] = corners->at[i + 1];
    upper.at[last] = lower.at[last];
    return is_tangled(&lower, dimension, depth + 1) || is_tangled(&upper, dimension, depth + 1);
}

static lbq_status measure_cell(lbq_mesh *mesh, int32_t cell, int32_t *culprit) {
    static const double references[4][3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    corner_jacobians corners = {0};
    for (int i = 0; i <= mesh->dimension; i++)
        corners.at[i] = lbq_mesh_jacobian(mesh, cell, references[i]);
    const lbq_jacobian straight = lbq_mesh_straight_jacobian(mesh, cell);
    bool positive;
    const double mean = mean_determinant(&corners, mesh->dimension, &positive);
    if (!isfinite(mean) || (!positive && is_tangled(&corners, mesh->dimension, 0)))
        return lbq_mesh_refuse_cell(
            mesh, cell,
            "is tangled: its curved edges turn a part of it inside out; refine there, or optimise "
            "the mesh (in Gmsh, Mesh.HighOrderOptimize = 1)",
            culprit);
    mesh->measure += (mean - lbq_jacobian_determinant(&straight)) / (mesh->dimension == 2 ? 2 : 6);
    return LBQ_OK;
}

lbq_status lbq_mesh_measure_curved_cells(lbq_mesh *mesh, int32_t *culprit) {
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        if (mesh->curved[cell])
            LBQ_TRY(measure_cell(mesh, cell, culprit));
    return LBQ_OK;
}
