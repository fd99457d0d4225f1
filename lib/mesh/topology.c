#include "mesh/topology.h"

#include "core/disjoint_sets.h"
#include "mesh/build.h"

enum {
    UNSEEN = 0,
    INTERIOR = -1,
    ON_BOUNDARY = -2
};

static lbq_status gather_stars(lbq_mesh *mesh) {
    const int width = mesh->dimension + 1;
    const int32_t total = mesh->cell_count * width;
    LBQ_TAKE(&mesh->pool, mesh->star_start, mesh->node_count + 1);
    LBQ_TAKE(&mesh->pool, mesh->star_cells, total);
    for (int32_t i = 0; i < total; i++)
        mesh->vertex_count += mesh->star_start[mesh->corners[i]]++ == 0;
    for (int32_t node = 0; node < mesh->node_count; node++)
        mesh->star_start[node + 1] += mesh->star_start[node];
    for (int32_t i = total - 1; i >= 0; i--)
        mesh->star_cells[--mesh->star_start[mesh->corners[i]]] = i / width;
    return LBQ_OK;
}

static int32_t leaner(const lbq_mesh *mesh, int32_t a, int32_t b) {
    const int32_t surplus = lbq_mesh_valence(mesh, a) - lbq_mesh_valence(mesh, b);
    return surplus < 0 || (surplus == 0 && a < b) ? a : b;
}

/* A facet is sought around its corner with the fewest cells, so that a fan stays cheap. */
static int32_t pivot_of(const lbq_mesh *mesh, const int32_t *corners) {
    return leaner(mesh, leaner(mesh, corners[0], corners[1]), corners[mesh->dimension - 1]);
}

int lbq_mesh_find_sides(const lbq_mesh *mesh, const int32_t *corners, lbq_facet sides[3]) {
    const int dimension = mesh->dimension;
    const int32_t a = corners[0], b = corners[1], c = corners[dimension - 1];
    const int32_t pivot = pivot_of(mesh, corners);
    int count = 0;
    for (int32_t k = mesh->star_start[pivot]; k < mesh->star_start[pivot + 1] && count < 3; k++) {
        const int32_t cell = mesh->star_cells[k], *const own = lbq_mesh_cell_corners(mesh, cell);
        unsigned others = 0;
        for (int i = 0; i <= dimension; i++)
            others |= (unsigned)((own[i] != a) & (own[i] != b) & (own[i] != c)) << i;
        if ((others & (others - 1)) == 0)
            sides[count++] = (lbq_facet){.cell = cell, .side = (int8_t)__builtin_ctz(others)};
    }
    return count;
}

/* The parity of a facet's orientation as its cell's boundary, against its sorted corners. */
static int parity_of(const lbq_mesh *mesh, lbq_facet side) {
    int32_t nodes[3] = {0, 0, INT32_MAX};
    lbq_mesh_facet_corners(mesh, side, nodes);
    return (side.side + (nodes[0] > nodes[1]) + (nodes[0] > nodes[2]) + (nodes[1] > nodes[2])) % 2;
}

static lbq_status classify_side(lbq_mesh *mesh, lbq_facet side, int32_t *culprit) {
    int32_t corners[3] = {0};
    lbq_facet sides[3];
    lbq_mesh_facet_corners(mesh, side, corners);
    const int count = lbq_mesh_find_sides(mesh, corners, sides);
    if (count == 3)
        return lbq_mesh_refuse_cell(mesh, sides[2].cell,
                                    "shares one side with two other cells: a cell is repeated, or "
                                    "parts of the mesh overlap",
                                    culprit);
    if (count == 2 && parity_of(mesh, sides[0]) == parity_of(mesh, sides[1]))
        return lbq_mesh_refuse_cell(
            mesh, sides[1].cell,
            "overlaps its neighbour: a cell is repeated, or the mesh is folded", culprit);
    for (int i = 0; i < count; i++)
        *lbq_mesh_side_facet(mesh, sides[i]) = count == 1 ? ON_BOUNDARY : INTERIOR;
    mesh->facet_capacity += count == 1;
    return LBQ_OK;
}

/* Node by node, a star's cells come from memory once for all its facets, in whatever order the
 * mesh is numbered. */
static lbq_status classify_around(lbq_mesh *mesh, int32_t node, int32_t *culprit) {
    for (int32_t k = mesh->star_start[node]; k < mesh->star_start[node + 1]; k++) {
        const int32_t *const own = lbq_mesh_cell_corners(mesh, mesh->star_cells[k]);
        int rivals = 0, rival = 0; /* corners that would be the pivot in the node's place */
        for (int i = 0; i <= mesh->dimension; i++)
            if (leaner(mesh, own[i], node) != node)
                rivals++, rival = i;
        for (lbq_facet side = {.cell = mesh->star_cells[k]};
             rivals < 2 && side.side <= mesh->dimension; side.side++)
            if ((rivals ? side.side == rival : own[side.side] != node) &&
                *lbq_mesh_side_facet(mesh, side) == UNSEEN)
                LBQ_TRY(classify_side(mesh, side, culprit));
    }
    return LBQ_OK;
}

static lbq_facet side_at(const lbq_mesh *mesh, int32_t index) {
    const int width = mesh->dimension + 1;
    return (lbq_facet){.cell = index / width, .side = (int8_t)(index % width)};
}

static lbq_status find_boundary(lbq_mesh *mesh, int32_t *culprit) {
    const int32_t total = mesh->cell_count * (mesh->dimension + 1);
    LBQ_TAKE(&mesh->pool, mesh->side_facet, total);
    for (int32_t node = 0; node < mesh->node_count; node++)
        LBQ_TRY(classify_around(mesh, node, culprit));
    LBQ_TAKE(&mesh->pool, mesh->facets, mesh->facet_capacity);
    LBQ_TAKE(&mesh->pool, mesh->outer, mesh->facet_capacity);
    for (int32_t i = 0; i < total; i++)
        if (mesh->side_facet[i] == ON_BOUNDARY) {
            mesh->outer[mesh->outer_count++] = mesh->side_facet[i] = mesh->facet_count;
            mesh->facets[mesh->facet_count++] = side_at(mesh, i);
        }
    return LBQ_OK;
}

/* Whether the node is enclosed by exactly dimension + 1 cells, which then fill a simplex. */
static bool is_split_point(const lbq_mesh *mesh, int32_t node) {
    if (lbq_mesh_valence(mesh, node) != mesh->dimension + 1)
        return false;
    for (int32_t k = mesh->star_start[node]; k < mesh->star_start[node + 1]; k++)
        for (lbq_facet side = {.cell = mesh->star_cells[k]}; side.side <= mesh->dimension;
             side.side++)
            if (lbq_mesh_cell_corners(mesh, side.cell)[side.side] != node &&
                *lbq_mesh_side_facet(mesh, side) != INTERIOR)
                return false;
    return true;
}

static bool is_split(const lbq_mesh *mesh) {
    for (int32_t cell = 0; cell < mesh->cell_count; cell++) {
        bool found = false;
        for (int i = 0; i <= mesh->dimension && !found; i++)
            found = is_split_point(mesh, lbq_mesh_cell_corners(mesh, cell)[i]);
        if (!found)
            return false;
    }
    return true;
}

lbq_status lbq_mesh_connect_cells(lbq_mesh *mesh, int32_t *culprit) {
    LBQ_TRY(gather_stars(mesh));
    LBQ_TRY(find_boundary(mesh, culprit));
    mesh->split = is_split(mesh);
    return LBQ_OK;
}

int32_t lbq_mesh_mid_node(const lbq_mesh *mesh, int32_t cell, int32_t from, int32_t to) {
    for (int edge = 0;; edge++) {
        int32_t ends[2];
        lbq_mesh_edge_ends(mesh, cell, edge, ends);
        if ((ends[0] == from && ends[1] == to) || (ends[0] == to && ends[1] == from))
            return lbq_mesh_cell_mid_nodes(mesh, cell)[edge];
    }
}

lbq_status lbq_mesh_number_edges(const lbq_mesh *mesh, lbq_pool *pool, lbq_tuple_table *edges) {
    const int per_cell = lbq_mesh_edges_per_cell(mesh);
    LBQ_TRY(lbq_tuple_table_init(edges, pool, 2, (int64_t)mesh->cell_count * per_cell));
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        for (int edge = 0; edge < per_cell; edge++) {
            int32_t ends[2];
            lbq_mesh_edge_ends(mesh, cell, edge, ends);
            (void)lbq_tuple_table_add(edges, ends);
        }
    return LBQ_OK;
}

lbq_status lbq_mesh_label_pieces(const lbq_mesh *mesh, lbq_pool *pool, int32_t **piece_of_cell,
                                 int32_t *count) {
    LBQ_TAKE(pool, *piece_of_cell, mesh->cell_count);
    lbq_sets_init(*piece_of_cell, mesh->cell_count);
    for (int32_t node = 0; node < mesh->node_count; node++)
        for (int32_t k = mesh->star_start[node] + 1; k < mesh->star_start[node + 1]; k++)
            lbq_sets_unite(*piece_of_cell, mesh->star_cells[k - 1], mesh->star_cells[k]);
    for (int32_t k = 0; k < mesh->link_count; k++)
        lbq_sets_unite(*piece_of_cell, mesh->facets[mesh->links[k].facets[0]].cell,
                       mesh->facets[mesh->links[k].facets[1]].cell);
    *count = lbq_sets_number(*piece_of_cell, mesh->cell_count);
    return LBQ_OK;
}

/* Each side is sought from its pivot, for the sake of the cache as in classify_around. */
static void unite_around(const lbq_mesh *mesh, int32_t node, int32_t *sets) {
    for (int32_t k = mesh->star_start[node]; k < mesh->star_start[node + 1]; k++)
        for (lbq_facet side = {.cell = mesh->star_cells[k]}; side.side <= mesh->dimension;
             side.side++) {
            int32_t corners[3] = {0};
            lbq_facet sides[3];
            lbq_mesh_facet_corners(mesh, side, corners);
            if (pivot_of(mesh, corners) == node && parity_of(mesh, side) == 0 &&
                lbq_mesh_find_sides(mesh, corners, sides) == 2)
                lbq_sets_unite(sets, sides[0].cell, sides[1].cell);
        }
}

lbq_status lbq_mesh_label_parts(const lbq_mesh *mesh, lbq_pool *pool, int32_t **part_of_cell,
                                int32_t *count) {
    LBQ_TAKE(pool, *part_of_cell, mesh->cell_count);
    lbq_sets_init(*part_of_cell, mesh->cell_count);
    for (int32_t node = 0; node < mesh->node_count; node++)
        unite_around(mesh, node, *part_of_cell);
    *count = lbq_sets_number(*part_of_cell, mesh->cell_count);
    return LBQ_OK;
}
