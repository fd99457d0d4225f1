/* Uniform refinement. A cell's points are its corners, then the middles of its edges. */
#include "mesh/build.h"
#include "mesh/geometry.h"
#include "mesh/inherit.h"
#include "mesh/ranks.h"
#include "mesh/topology.h"

#include <math.h>
#include <string.h>

static const int8_t TRIANGLES[4][4] = {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {3, 4, 5}};
static const int8_t CORNER_TETRAHEDRA[4][4] = {
    {0, 4, 6, 7}, {4, 1, 5, 8}, {6, 5, 2, 9}, {7, 8, 9, 3}};

/* What is left is an octahedron, cut around the diagonal that joins the first two points. */
static const int8_t INNER_TETRAHEDRA[3][4][4] = {
    {{4, 9, 5, 6}, {4, 9, 6, 7}, {4, 9, 7, 8}, {4, 9, 8, 5}},
    {{5, 7, 6, 4}, {5, 7, 9, 6}, {5, 7, 8, 9}, {5, 7, 4, 8}},
    {{6, 8, 4, 5}, {6, 8, 5, 9}, {6, 8, 9, 7}, {6, 8, 7, 4}}};

static int children_per_cell(const lbq_mesh *mesh) {
    return 1 << mesh->dimension;
}

static double edge_length(const lbq_mesh *mesh, int32_t cell, int edge) {
    int32_t ends[2];
    lbq_mesh_edge_ends(mesh, cell, edge, ends);
    return lbq_mesh_distance(mesh, ends[0], ends[1]);
}

/* The shortest diagonal keeps cells in shape however often they are refined. It joins the two
 * opposite edges with the largest sum of squares. A tie goes to the pair of more equal lengths,
 * which turns a box into the box of twice as many cells along each axis. */
static int best_diagonal(const lbq_mesh *mesh, int32_t cell) {
    int best = 0;
    double best_score = 0;
    for (int diagonal = 0; diagonal < 3; diagonal++) {
        const int8_t *const ends = INNER_TETRAHEDRA[diagonal][0];
        const double a = edge_length(mesh, cell, ends[0] - 4),
                     b = edge_length(mesh, cell, ends[1] - 4);
        const double score = a * a + b * b - 1e-6 * fabs(a * a - b * b);
        if (score > best_score * (1 + 1e-10)) {
            best = diagonal;
            best_score = score;
        }
    }
    return best;
}

static const int8_t *points_of_child(int dimension, int diagonal, int child) {
    return dimension == 2 ? TRIANGLES[child]
           : child < 4    ? CORNER_TETRAHEDRA[child]
                          : INNER_TETRAHEDRA[diagonal][child - 4];
}

/* Cuts every cell, and numbers the middles of the edges: a quadratic parent has them already. */
static void cut_cells(const lbq_descent *descent, int32_t *middles, int32_t *corners) {
    const lbq_mesh *const parent = descent->parent;
    const int width = parent->dimension + 1;
    for (int32_t cell = 0; cell < parent->cell_count; cell++) {
        int32_t nodes[10], ends[2];
        memcpy(nodes, lbq_mesh_cell_corners(parent, cell), (size_t)width * sizeof *nodes);
        for (int edge = 0; edge < lbq_mesh_edges_per_cell(parent); edge++) {
            lbq_mesh_edge_ends(parent, cell, edge, ends);
            const int32_t number = lbq_tuple_table_find(descent->edges, ends);
            nodes[width + edge] = middles[number] =
                parent->mid_nodes ? lbq_mesh_cell_mid_nodes(parent, cell)[edge]
                                  : parent->node_count + number;
        }
        const int diagonal = parent->dimension == 3 ? best_diagonal(parent, cell) : 0;
        for (int child = 0; child < children_per_cell(parent); child++)
            for (int i = 0; i < width; i++)
                *corners++ = nodes[points_of_child(parent->dimension, diagonal, child)[i]];
    }
}

/* Adds half the reference coordinates of a node that is one of the parent cell's points. */
static void add_half_reference(const lbq_mesh *parent, int32_t cell, int32_t node,
                               double lambda[4]) {
    const int corner = lbq_mesh_corner_of(parent, cell, node);
    if (corner >= 0)
        lambda[corner] += 0.5;
    for (int edge = 0; edge < lbq_mesh_edges_per_cell(parent); edge++)
        for (int i = 0; i < 2 && lbq_mesh_cell_mid_nodes(parent, cell)[edge] == node; i++)
            lambda[lbq_edge_corners[edge][i]] += 0.25;
}

/* Puts the child's mid-edge nodes where the parent's map has them, so that the shape stays. */
static lbq_status follow_curves(const lbq_mesh *parent, lbq_mesh *child, lbq_pool *scratch) {
    lbq_tuple_table edges;
    int32_t *mid_node = child->mid_nodes;
    LBQ_TRY(lbq_tuple_table_init(&edges, scratch, 2, child->node_count - parent->node_count));
    for (int32_t cell = 0; cell < child->cell_count; cell++)
        for (int edge = 0; edge < lbq_mesh_edges_per_cell(child); edge++) {
            const int32_t source = cell / children_per_cell(parent);
            int32_t ends[2];
            double lambda[4] = {0};
            lbq_mesh_edge_ends(child, cell, edge, ends);
            add_half_reference(parent, source, ends[0], lambda);
            add_half_reference(parent, source, ends[1], lambda);
            *mid_node = parent->node_count + lbq_tuple_table_add(&edges, ends);
            memcpy(&child->coordinates[(int64_t)*mid_node++ * child->dimension],
                   lbq_mesh_map(parent, source, lambda + 1).x,
                   (size_t)child->dimension * sizeof(double));
        }
    return LBQ_OK;
}

/* The child's edges: two on each edge, three in each triangle, and one in each tetrahedron. */
static int64_t count_child_edges(const lbq_mesh *parent, int64_t edge_count) {
    const int64_t cells = parent->cell_count;
    if (parent->dimension == 2)
        return 2 * edge_count + 3 * cells;
    const int64_t boundary = parent->outer_count + 2 * (int64_t)parent->link_count;
    return 2 * edge_count + 3 * (4 * cells + boundary) / 2 + cells;
}

static lbq_status refine_cells(const lbq_mesh *parent, lbq_pool *scratch, lbq_mesh **child) {
    const int64_t cell_count = (int64_t)parent->cell_count * children_per_cell(parent);
    LBQ_TRY(lbq_check_between("the number of refined cells", cell_count, 1, LBQ_MOST_CELLS));
    lbq_tuple_table edges;
    int32_t *middles;
    LBQ_TRY(lbq_mesh_number_edges(parent, scratch, &edges));
    LBQ_TAKE(scratch, middles, edges.count);
    const lbq_descent descent = {parent, &edges, middles};
    const int64_t added = parent->curved      ? count_child_edges(parent, edges.count)
                          : parent->mid_nodes ? 0
                                              : edges.count;
    LBQ_TRY(lbq_mesh_allocate_child(parent, parent->node_count + added, cell_count,
                                    parent->curved != NULL, child));
    cut_cells(&descent, middles, (*child)->corners);
    if (parent->curved)
        LBQ_TRY(follow_curves(parent, *child, scratch));
    for (int32_t edge = 0; !parent->mid_nodes && edge < edges.count; edge++)
        lbq_mesh_centre(parent, &edges.tuples[2 * (int64_t)edge], 2,
                        &(*child)->coordinates[(int64_t)middles[edge] * parent->dimension]);
    return lbq_mesh_inherit(*child, &descent);
}

lbq_status lbq_mesh_refine(const lbq_mesh *mesh, lbq_mesh **refined) {
    LBQ_REQUIRE(refined);
    *refined = NULL;
    LBQ_REQUIRE(mesh);
    LBQ_TRY(lbq_mesh_check_whole(mesh, "refined"));
    lbq_pool scratch = {0};
    const lbq_status status = refine_cells(mesh, &scratch, refined);
    lbq_pool_release(&scratch);
    return lbq_mesh_hand_over(status, refined);
}
