/* Finding facets and edges by their corners. */
#ifndef LBQ_MESH_TOPOLOGY_H
#define LBQ_MESH_TOPOLOGY_H

#include "core/tuple_table.h"
#include "mesh/mesh.h"

/* Finds the cells' sides that have these `dimension` corners, and gives their number, up to 3. */
int lbq_mesh_find_sides(const lbq_mesh *mesh, const int32_t *corners, lbq_facet sides[3]);

/* Numbers the connected pieces: cells that share a corner or a periodic facet are in one. */
lbq_status lbq_mesh_label_pieces(const lbq_mesh *mesh, lbq_pool *pool, int32_t **piece_of_cell,
                                 int32_t *count);

/* Numbers the parts, which are finer: only a shared facet puts two cells in one. */
lbq_status lbq_mesh_label_parts(const lbq_mesh *mesh, lbq_pool *pool, int32_t **part_of_cell,
                                int32_t *count);

/* Where the number of the facet on a cell's side is kept. */
static inline int32_t *lbq_mesh_side_facet(const lbq_mesh *mesh, lbq_facet side) {
    return &mesh->side_facet[(int64_t)side.cell * (mesh->dimension + 1) + side.side];
}

/* The number of cells that have the node as a corner. */
static inline int32_t lbq_mesh_valence(const lbq_mesh *mesh, int32_t node) {
    return mesh->star_start[node + 1] - mesh->star_start[node];
}

/* Which of the cell's corners the node is, or -1. */
static inline int lbq_mesh_corner_of(const lbq_mesh *mesh, int32_t cell, int32_t node) {
    int corner = mesh->dimension;
    while (corner >= 0 && lbq_mesh_cell_corners(mesh, cell)[corner] != node)
        corner--;
    return corner;
}

/* The nodes at the ends of a cell's edge. */
static inline void lbq_mesh_edge_ends(const lbq_mesh *mesh, int32_t cell, int edge,
                                      int32_t ends[2]) {
    for (int i = 0; i < 2; i++)
        ends[i] = lbq_mesh_cell_corners(mesh, cell)[lbq_edge_corners[edge][i]];
}

/* The mid-edge node between two nodes that are corners of a quadratic cell. */
int32_t lbq_mesh_mid_node(const lbq_mesh *mesh, int32_t cell, int32_t from, int32_t to);

/* Numbers the edges, in the order in which the cells meet them. */
lbq_status lbq_mesh_number_edges(const lbq_mesh *mesh, lbq_pool *pool, lbq_tuple_table *edges);

#endif
