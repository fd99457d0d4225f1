#include "mesh/build.h"

#include "mesh/geometry.h"

lbq_status lbq_mesh_allocate(int dimension, int64_t node_count, int64_t cell_count, bool quadratic,
                             lbq_mesh **mesh) {
    LBQ_TRY(lbq_check_between("the dimension", dimension, 2, 3));
    LBQ_TRY(lbq_check_between("the number of cells", cell_count, 1, LBQ_MOST_CELLS));
    LBQ_TRY(lbq_check_between("the number of nodes", node_count, 1, LBQ_MOST_NODES));
    LBQ_NEW(*mesh);
    lbq_mesh *const made = *mesh;
    made->dimension = dimension;
    made->node_count = (int32_t)node_count;
    made->cell_count = (int32_t)cell_count;
    LBQ_TAKE(&made->pool, made->coordinates, node_count * dimension);
    LBQ_TAKE(&made->pool, made->corners, cell_count * (dimension + 1));
    if (quadratic)
        LBQ_TAKE(&made->pool, made->mid_nodes, cell_count * lbq_mesh_edges_per_cell(made));
    return LBQ_OK;
}

void lbq_mesh_set_cell(lbq_mesh *mesh, int32_t cell, lbq_cell_kind kind, const int32_t *nodes,
                       int base) {
    const int corners = mesh->dimension + 1, edges = lbq_mesh_edges_per_cell(mesh);
    for (int i = 0; i < corners; i++)
        mesh->corners[(int64_t)cell * corners + i] = nodes[i] - base;
    for (int edge = 0; kind != LBQ_CELL_LINEAR && edge < edges; edge++) {
        const int source = kind == LBQ_CELL_QUADRATIC_GMSH && edge >= 4 ? 9 - edge : edge;
        mesh->mid_nodes[(int64_t)cell * edges + edge] = nodes[corners + source] - base;
    }
}

lbq_status lbq_mesh_complete(lbq_mesh *mesh, double rounding, int32_t *culprit) {
    if (mesh->mid_nodes)
        LBQ_TRY(lbq_mesh_find_curved_cells(mesh, rounding, culprit));
    LBQ_TRY(lbq_mesh_orient_cells(mesh, culprit));
    if (mesh->curved)
        LBQ_TRY(lbq_mesh_measure_curved_cells(mesh, culprit));
    return lbq_mesh_connect_cells(mesh, culprit);
}

lbq_status lbq_mesh_hand_over(lbq_status status, lbq_mesh **mesh) {
    if (status != LBQ_OK) {
        lbq_mesh_destroy(*mesh);
        *mesh = NULL;
    }
    return status;
}

lbq_status lbq_mesh_check_unshared(lbq_mesh *mesh) {
    if (lbq_is_shared(&mesh->references))
        return LBQ_FAIL(LBQ_ERROR_STATE, "the mesh cannot change while a space uses it");
    return LBQ_OK;
}

lbq_point_text lbq_mesh_place(const lbq_mesh *mesh, const int32_t *nodes, int count) {
    double x[3] = {0};
    lbq_mesh_centre(mesh, nodes, count, x);
    return lbq_describe_point(mesh->dimension, x);
}

lbq_status lbq_mesh_refuse_cell(const lbq_mesh *mesh, int32_t cell, const char *fault,
                                int32_t *culprit) {
    const lbq_point_text place =
        lbq_mesh_place(mesh, lbq_mesh_cell_corners(mesh, cell), mesh->dimension + 1);
    if (culprit)
        *culprit = cell;
    return LBQ_FAIL(LBQ_ERROR_MESH, "the cell at %s %s", place.text, fault);
}
