/* The first rank cuts the whole graph. PT-Scotch 7 on several ranks calls MPI from threads of its
 * own, and hangs at random unless the host has asked for MPI_THREAD_MULTIPLE. */
#include "petsc/partition.h"

#include "core/disjoint_sets.h"
#include "mesh/geometry.h"
#include "mesh/sites.h"
#include "mesh/topology.h"

#include <petscmat.h>

/* The graph of the groups of cells that stay together. */
typedef struct {
    int32_t *group_of_cell, group_count;
    PetscInt *start, *neighbours, *weights;
    Mat adjacency;
    MatPartitioning partitioner;
    IS ranks;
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
    LBQ_PETSC(PetscCalloc1((size_t)pattern->rows + 1, &cells->start));
    LBQ_PETSC(PetscCalloc1((size_t)pattern->rows + 1, &cells->weights));
    LBQ_PETSC(PetscCalloc1((size_t)pattern->start[pattern->rows] + 1, &cells->neighbours));
    for (int32_t i = 0, next = 0; i < pattern->rows; i++) {
        for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++)
            if (pattern->column[k] != i)
                cells->neighbours[next++] = pattern->column[k];
        cells->start[i + 1] = next;
    }
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        cells->weights[cells->group_of_cell[cell]]++;
    return LBQ_OK;
}

static lbq_status build_graph(graph *cells, lbq_pool *pool, const lbq_mesh *mesh, int size) {
    lbq_pattern pattern;
    LBQ_TRY(group_cells(cells, pool, mesh));
    if (cells->group_count < size)
        return LBQ_FAIL(LBQ_ERROR_MESH,
                        "the mesh has too few cells to give some to each of %d ranks", size);
    LBQ_TRY(connect_groups(cells, pool, mesh, &pattern));
    return copy_rows(cells, &pattern, mesh);
}

/* Recursive coordinate bisection. Each site's owner, a group, goes to one of `size` ranks from
 * `first` on, and each of those gets a group. */
// NOLINTNEXTLINE(misc-no-recursion): the depth is logarithmic
static void bisect(lbq_site *sites, int32_t count, const int32_t *weights, int first, int size,
                   int32_t *rank_of_group) {
    int64_t total = 0, taken = 0;
    for (int32_t k = 0; k < count; k++) {
        total += weights[sites[k].owner];
        rank_of_group[sites[k].owner] = first;
    }
    if (size == 1)
        return;
    (void)lbq_sites_sort(sites, count);
    const int lower = size / 2, upper = size - lower;
    int32_t cut = 0;
    while (cut < lower || (cut < count - upper && taken * size < total * lower))
        taken += weights[sites[cut++].owner];
    bisect(sites, cut, weights, first, lower, rank_of_group);
    bisect(sites + cut, count - cut, weights, first + lower, upper, rank_of_group);
}

/* A group stands where its first cell does: the mean of a periodic one is far from both sides. */
static lbq_status cut_space(const graph *cells, lbq_pool *pool, const lbq_mesh *mesh, int size,
                            int32_t *rank_of_cell) {
    lbq_site *sites;
    int32_t *weights, *rank_of_group;
    LBQ_TAKE(pool, sites, cells->group_count);
    LBQ_TAKE(pool, weights, cells->group_count);
    LBQ_TAKE(pool, rank_of_group, cells->group_count);
    for (int32_t cell = 0; cell < mesh->cell_count; cell++) {
        const int32_t group = cells->group_of_cell[cell];
        sites[group].owner = group;
        if (weights[group]++ == 0)
            lbq_mesh_centre(mesh, lbq_mesh_cell_corners(mesh, cell), mesh->dimension + 1,
                            sites[group].x);
    }
    bisect(sites, cells->group_count, weights, 0, size, rank_of_group);
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        rank_of_cell[cell] = rank_of_group[cells->group_of_cell[cell]];
    return LBQ_OK;
}

/* A PETSc without a graph partitioner chooses "current", which leaves all cells where they are. */
static lbq_status choose_partitioner(graph *cells, int size, PetscBool *is_missing) {
    LBQ_PETSC(MatCreateMPIAdj(PETSC_COMM_SELF, cells->group_count, cells->group_count, cells->start,
                              cells->neighbours, NULL, &cells->adjacency));
    cells->start = cells->neighbours = NULL;
    LBQ_PETSC(MatPartitioningCreate(PETSC_COMM_SELF, &cells->partitioner));
    LBQ_PETSC(MatPartitioningSetAdjacency(cells->partitioner, cells->adjacency));
    LBQ_PETSC(MatPartitioningSetNParts(cells->partitioner, size));
    LBQ_PETSC(MatPartitioningSetVertexWeights(cells->partitioner, cells->weights));
    cells->weights = NULL;
    LBQ_PETSC(PetscObjectSetOptionsPrefix((PetscObject)cells->partitioner, "lbq_"));
    LBQ_PETSC(MatPartitioningSetFromOptions(cells->partitioner));
    LBQ_PETSC(PetscObjectTypeCompare((PetscObject)cells->partitioner, MATPARTITIONINGCURRENT,
                                     is_missing));
    return LBQ_OK;
}

static lbq_status cut_graph(graph *cells, int32_t cell_count, int32_t *rank_of_cell) {
    const PetscInt *ranks;
    LBQ_PETSC(MatPartitioningApply(cells->partitioner, &cells->ranks));
    LBQ_PETSC(ISGetIndices(cells->ranks, &ranks));
    for (int32_t cell = 0; cell < cell_count; cell++)
        rank_of_cell[cell] = (int32_t)ranks[cells->group_of_cell[cell]];
    LBQ_PETSC(ISRestoreIndices(cells->ranks, &ranks));
    return LBQ_OK;
}

/* Debian's PETSc with 64-bit indices calls a PT-Scotch with 32, and gets nonsense back. */
static lbq_status check_cut(int size, int32_t cell_count, const int32_t *rank_of_cell) {
    for (int32_t cell = 0; cell < cell_count; cell++)
        if (rank_of_cell[cell] < 0 || rank_of_cell[cell] >= size)
            return LBQ_FAIL(LBQ_ERROR_SOLVER, "PETSc's partitioner gives a cell to no rank: choose "
                                              "another with -lbq_mat_partitioning_type");
    return LBQ_OK;
}

static lbq_status cut_mesh(const lbq_mesh *whole, int size, int32_t *rank_of_cell) {
    graph cells = {0};
    PetscBool is_missing = PETSC_FALSE;
    lbq_pool scratch = {0};
    lbq_status status = build_graph(&cells, &scratch, whole, size);
    if (status == LBQ_OK)
        status = choose_partitioner(&cells, size, &is_missing);
    if (status == LBQ_OK)
        status = is_missing ? cut_space(&cells, &scratch, whole, size, rank_of_cell)
                            : cut_graph(&cells, whole->cell_count, rank_of_cell);
    if (status == LBQ_OK)
        status = check_cut(size, whole->cell_count, rank_of_cell);
    (void)PetscFree(cells.start), (void)PetscFree(cells.neighbours), (void)PetscFree(cells.weights);
    (void)ISDestroy(&cells.ranks);
    (void)MatPartitioningDestroy(&cells.partitioner), (void)MatDestroy(&cells.adjacency);
    lbq_pool_release(&scratch);
    return status;
}

static lbq_status check_same_mesh(MPI_Comm communicator, const lbq_mesh *whole) {
    int32_t first[] = {whole->cell_count, whole->node_count};
    MPI_Bcast(first, 2, MPI_INT32_T, 0, communicator);
    if (first[0] == whole->cell_count && first[1] == whole->node_count)
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_MESH,
                    "the ranks hold different meshes: each needs the same whole one");
}

lbq_status lbq_petsc_partition(MPI_Comm communicator, const lbq_mesh *whole, lbq_pool *pool,
                               int32_t **rank_of_cell) {
    int rank, size;
    MPI_Comm_rank(communicator, &rank);
    MPI_Comm_size(communicator, &size);
    LBQ_TRY(lbq_petsc_agree(communicator, check_same_mesh(communicator, whole)));
    *rank_of_cell = lbq_pool_take(pool, whole->cell_count, sizeof **rank_of_cell);
    lbq_status status = *rank_of_cell ? LBQ_OK : LBQ_ERROR_MEMORY;
    if (status == LBQ_OK && rank == 0 && size > 1)
        status = cut_mesh(whole, size, *rank_of_cell);
    LBQ_TRY(lbq_petsc_agree(communicator, status));
    MPI_Bcast(*rank_of_cell, whole->cell_count, MPI_INT32_T, 0, communicator);
    return LBQ_OK;
}
