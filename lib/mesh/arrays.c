/* Meshes from a host's arrays. */
#include "mesh/build.h"

#include <math.h>

typedef struct {
    int dimension;
    int64_t node_count;
    const double *axes[3];
    int stride; /* from one node to the next in each of `axes` */
    lbq_cell_kind kind;
    int64_t cell_count;
    const int32_t *cells;
    int base;
} host_arrays;

/* Only the nodes in use are read: a host may keep anything in the others. */
static lbq_status copy_node(lbq_mesh *mesh, const host_arrays *host, int32_t cell, int32_t number) {
    const int64_t node = (int64_t)number - host->base;
    if (node < 0 || node >= mesh->node_count)
        return LBQ_FAIL(LBQ_ERROR_MESH, "cell %d has node %d, but the nodes are %d to %d",
                        cell + host->base, number, host->base, mesh->node_count - 1 + host->base);
    for (int a = 0; a < mesh->dimension; a++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): there is one for each dimension */
        const double x = host->axes[a][node * host->stride];
        if (!isfinite(x))
            return LBQ_FAIL(LBQ_ERROR_NOT_FINITE, "node %d has %c = %g", number, 'x' + a, x);
        mesh->coordinates[node * mesh->dimension + a] = x;
    }
    return LBQ_OK;
}

static lbq_status copy_cells(lbq_mesh *mesh, const host_arrays *host) {
    const int width = mesh->dimension + 1 + (mesh->mid_nodes ? lbq_mesh_edges_per_cell(mesh) : 0);
    for (int32_t cell = 0; cell < mesh->cell_count; cell++) {
        const int32_t *const nodes = &host->cells[(int64_t)cell * width];
        for (int i = 0; i < width; i++)
            LBQ_TRY(copy_node(mesh, host, cell, nodes[i]));
        lbq_mesh_set_cell(mesh, cell, host->kind, nodes, host->base);
    }
    return LBQ_OK;
}

static lbq_status build(const host_arrays *host, lbq_mesh **mesh) {
    LBQ_TRY(lbq_check_between("the kind of cell", (int)host->kind, LBQ_CELL_LINEAR,
                              LBQ_CELL_QUADRATIC_VTK));
    LBQ_TRY(lbq_check_between("the index base", host->base, 0, 1));
    LBQ_TRY(lbq_mesh_allocate(host->dimension, host->node_count, host->cell_count,
                              host->kind != LBQ_CELL_LINEAR, mesh));
    (*mesh)->index_base = host->base;
    LBQ_TRY(copy_cells(*mesh, host));
    int32_t culprit = -1;
    const lbq_status status = lbq_mesh_complete(*mesh, 0, &culprit);
    if (culprit >= 0)
        lbq_set_message("cell %d: %s", culprit + host->base, lbq_error_message());
    return status == LBQ_OK ? lbq_mesh_warn_of_contact(*mesh) : status;
}

lbq_status lbq_mesh_create(int dimension, int64_t node_count, const double *coordinates,
                           lbq_cell_kind kind, int64_t cell_count, const int32_t *cells,
                           int index_base, lbq_mesh **mesh) {
    LBQ_REQUIRE(mesh);
    *mesh = NULL;
    LBQ_REQUIRE(coordinates);
    LBQ_REQUIRE(cells);
    const host_arrays host = {
        dimension, node_count, {coordinates, coordinates + 1, coordinates + 2},
        dimension, kind,       cell_count,
        cells,     index_base};
    return lbq_mesh_hand_over(build(&host, mesh), mesh);
}

lbq_status lbq_mesh_create_xyz(int64_t node_count, const double *x, const double *y,
                               const double *z, lbq_cell_kind kind, int64_t cell_count,
                               const int32_t *cells, int index_base, lbq_mesh **mesh) {
    LBQ_REQUIRE(mesh);
    *mesh = NULL;
    LBQ_REQUIRE(x);
    LBQ_REQUIRE(y);
    LBQ_REQUIRE(cells);
    const host_arrays host = {z ? 3 : 2, node_count, {x, y, z}, 1,
                              kind,      cell_count, cells,     index_base};
    return lbq_mesh_hand_over(build(&host, mesh), mesh);
}
