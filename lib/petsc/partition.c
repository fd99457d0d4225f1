#include "petsc/partition.h"

#include "core/disjoint_sets.h"
#include "mesh/topology.h"

#include <petscmat.h>

/* The graph of the groups of cells that stay together: this rank's rows of it. */
typedef struct {
    int32_t *group_of_cell, group_count;
    lbq_range rows;
    PetscInt *start, *neighbours, *weights;
    Mat adjacency;
    MatPartitioning partitioner;
    IS own, all;
} graph;

static lbq_status group_cells(graph *cells, lbq_pool *pool, const lbq_mesh *mesh) {
    LBQ_TAKE(pool, cells->group_of_cell, mesh->cell_count);
    lbq_sets_init(cells->group_of_cell, mesh->cell_count);
    for (int32_t k = 0; k < mesh->link_count; k++)
        lbq_sets_unite(cells->group_of_cell, mesh->facets[mesh->links[k].facets[0]].cell,
                       mesh->facets[mesh->links[k].facets[1]].cell);
    for (int32_t node = 0; mesh->split && node < mesh->node_count; node++) {
        const int32_t *const star = &mesh->star_cells[mesh->star_start[node]];
        for (int k = 1; lbq_mesh_valence(mesh, node) == mesh->dimension + 1 && k <= mesh->dimension;
             k++)
            lbq_sets_unite(cells->group_of_cell, star[0], star[k]);
    }
    cells->group_count = lbq_sets_number(cells->group_of_cell, mesh->cell_count);
    return LBQ_OK;
}

/* An entry for each two groups that share a facet. */
static lbq_status connect_groups(const graph *cells, lbq_pool *pool, const lbq_mesh *mesh,
                                 lbq_pattern *pattern) {
    int32_t *pairs, count = 0;
    LBQ_TAKE(pool, pairs, (int64_t)mesh->cell_count * (mesh->dimension + 1));
    for (lbq_facet side = {0}; side.cell < mesh->cell_count; side.cell++)
        for (side.side = 0; side.side <= mesh->dimension; side.side++) {
            int32_t corners[3];
            lbq_facet sides[3];
            lbq_mesh_facet_corners(mesh, side, corners);
            if (lbq_mesh_find_sides(mesh, corners, sides) == 2 && sides[0].cell == side.cell) {
                pairs[count++] = cells->group_of_cell[side.cell];
                pairs[count++] = cells->group_of_cell[sides[1].cell];
            }
        }
    const lbq_incidence facets = {cells->group_count, count / 2, 2, pairs};
    return lbq_pattern_init(pattern, pool, facets, facets);
}

/* PETSc takes over the three arrays. */
static lbq_status copy_rows(graph *cells, const lbq_pattern *pattern, const lbq_mesh *mesh) {
    const lbq_range rows = cells->rows;
    const size_t count = (size_t)(rows.end - rows.begin);
    const size_t entries = (size_t)(pattern->start[rows.end] - pattern->start[rows.begin]);
    LBQ_PETSC(PetscCalloc1(count + 1, &cells->start));
    LBQ_PETSC(PetscCalloc1(count + 1, &cells->weights));
    LBQ_PETSC(PetscCalloc1(entries + 1, &cells->neighbours));
    for (int32_t i = rows.begin, next = 0; i < rows.end; i++) {
        for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++)
            if (pattern->column[k] != i)
                cells->neighbours[next++] = pattern->column[k];
        cells->start[i - rows.begin + 1] = next;
    }
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        if (lbq_range_holds(rows, cells->group_of_cell[cell]))
            cells->weights[cells->group_of_cell[cell] - rows.begin]++;
    return LBQ_OK;
}

static lbq_status build_graph(graph *cells, lbq_pool *pool, const lbq_mesh *mesh, int rank,
                              int size) {
    lbq_pattern pattern;
    LBQ_TRY(group_cells(cells, pool, mesh));
    if (cells->group_count < size)
        return LBQ_FAIL(LBQ_ERROR_MESH,
                        "the mesh has too few cells to give some to each of %d ranks", size);
    cells->rows = lbq_share_of(cells->group_count, rank, size);
    LBQ_TRY(connect_groups(cells, pool, mesh, &pattern));
    return copy_rows(cells, &pattern, mesh);
}

static lbq_status cut_graph(graph *cells, MPI_Comm communicator, int32_t cell_count) {
    const PetscInt *ranks;
    LBQ_PETSC(MatCreateMPIAdj(communicator, cells->rows.end - cells->rows.begin, cells->group_count,
                              cells->start, cells->neighbours, NULL, &cells->adjacency));
    cells->start = cells->neighbours = NULL;
    LBQ_PETSC(MatPartitioningCreate(communicator, &cells->partitioner));
    LBQ_PETSC(MatPartitioningSetAdjacency(cells->partitioner, cells->adjacency));
    LBQ_PETSC(MatPartitioningSetVertexWeights(cells->partitioner, cells->weights));
    cells->weights = NULL;
    LBQ_PETSC(PetscObjectSetOptionsPrefix((PetscObject)cells->partitioner, "lbq_"));
    LBQ_PETSC(MatPartitioningSetFromOptions(cells->partitioner));
    LBQ_PETSC(MatPartitioningApply(cells->partitioner, &cells->own));
    LBQ_PETSC(ISAllGather(cells->own, &cells->all));
    LBQ_PETSC(ISGetIndices(cells->all, &ranks));
    for (int32_t cell = 0; cell < cell_count; cell++)
        cells->group_of_cell[cell] = (int32_t)ranks[cells->group_of_cell[cell]];
    LBQ_PETSC(ISRestoreIndices(cells->all, &ranks));
    return LBQ_OK;
}

lbq_status lbq_petsc_partition(MPI_Comm communicator, const lbq_mesh *whole, lbq_pool *pool,
                               int32_t **rank_of_cell) {
    graph cells = {0};
    int rank, size;
    LBQ_TRY(lbq_petsc_start(communicator, &rank, &size));
    lbq_status status = lbq_petsc_agree(communicator, build_graph(&cells, pool, whole, rank, size));
    if (status == LBQ_OK)
        status = lbq_petsc_agree(communicator, cut_graph(&cells, communicator, whole->cell_count));
    *rank_of_cell = cells.group_of_cell;
    (void)PetscFree(cells.start), (void)PetscFree(cells.neighbours), (void)PetscFree(cells.weights);
    (void)ISDestroy(&cells.own), (void)ISDestroy(&cells.all);
    (void)MatPartitioningDestroy(&cells.partitioner), (void)MatDestroy(&cells.adjacency);
    return status;
}
