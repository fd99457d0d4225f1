/* A rank's part of a whole mesh. Its nodes and cells keep their order. */
#include "petsc/partition.h"

#include "linalg/vector.h"
#include "mesh/build.h"
#include "mesh/periodic.h"
#include "mesh/topology.h"

#include <leraybq_petsc.h>

typedef struct {
    const lbq_mesh *whole;
    const int32_t *rank_of_cell;
    int rank;
    int32_t *local; /* of each of the whole's nodes: one more than its number here, or zero */
    int64_t *global_nodes, *global_cells;
    int32_t *corners; /* room for those of all facets */
    lbq_mesh *part;
} extraction;

static bool is_used(const lbq_mesh *mesh, int32_t node) {
    const int64_t places = (int64_t)mesh->cell_count * lbq_mesh_edges_per_cell(mesh);
    for (int64_t k = 0; mesh->mid_nodes && k < places; k++)
        if (mesh->mid_nodes[k] == node)
            return true;
    return lbq_mesh_valence(mesh, node) > 0;
}

static lbq_status allocate(extraction *job, lbq_pool *scratch) {
    const lbq_mesh *const whole = job->whole;
    int32_t cells = 0, nodes = 0;
    LBQ_TAKE(scratch, job->local, whole->node_count);
    LBQ_TAKE(scratch, job->corners, (int64_t)whole->facet_count * whole->dimension);
    for (int32_t cell = 0; cell < whole->cell_count; cell++) {
        if (job->rank_of_cell[cell] != job->rank)
            continue;
        cells++;
        for (int i = 0; i <= whole->dimension; i++)
            job->local[lbq_mesh_cell_corners(whole, cell)[i]] = 1;
        for (int i = 0; whole->mid_nodes && i < lbq_mesh_edges_per_cell(whole); i++)
            job->local[lbq_mesh_cell_mid_nodes(whole, cell)[i]] = 1;
    }
    if (!is_used(whole, whole->node_count - 1)) /* it tells how many nodes the whole has */
        job->local[whole->node_count - 1] = 1;
    for (int32_t node = 0; node < whole->node_count; node++)
        job->local[node] = job->local[node] ? ++nodes : 0;
    if (cells == 0)
        return LBQ_FAIL(LBQ_ERROR_MESH, "the mesh has too few cells to give some to rank %d",
                        job->rank);
    LBQ_TRY(lbq_mesh_allocate(whole->dimension, nodes, cells, whole->mid_nodes, &job->part));
    LBQ_TAKE(&job->part->pool, job->global_nodes, nodes);
    LBQ_TAKE(&job->part->pool, job->global_cells, cells);
    return LBQ_OK;
}

static void localise(const extraction *job, int count, const int32_t *nodes, int32_t *local) {
    for (int i = 0; i < count; i++)
        local[i] = job->local[nodes[i]] - 1;
}

static lbq_status copy_cells(const extraction *job) {
    const lbq_mesh *const whole = job->whole;
    lbq_mesh *const part = job->part;
    const int d = whole->dimension, edges = lbq_mesh_edges_per_cell(whole);
    for (int32_t node = 0; node < whole->node_count; node++)
        if (job->local[node]) {
            job->global_nodes[job->local[node] - 1] = node;
            lbq_vector_copy(d, lbq_mesh_node(whole, node),
                            &part->coordinates[(int64_t)(job->local[node] - 1) * d]);
        }
    for (int64_t cell = 0, count = 0; cell < whole->cell_count; cell++) {
        if (job->rank_of_cell[cell] != job->rank)
            continue;
        localise(job, d + 1, &whole->corners[cell * (d + 1)], &part->corners[count * (d + 1)]);
        if (whole->mid_nodes)
            localise(job, edges, &whole->mid_nodes[cell * edges], &part->mid_nodes[count * edges]);
        job->global_cells[count++] = cell;
    }
    return lbq_mesh_complete(part, 0, NULL);
}

/* It comes after the join, so that both ranks at a facet know of its tag. */
static lbq_status copy_group(const extraction *job, const lbq_facet_group *group) {
    const int d = job->whole->dimension;
    int64_t count = 0;
    for (int32_t k = 0; k < group->facet_count; k++) {
        const lbq_facet facet = job->whole->facets[group->facets[k]];
        if (job->rank_of_cell[facet.cell] != job->rank)
            continue;
        int32_t *const nodes = &job->corners[d * count++];
        lbq_mesh_facet_corners(job->whole, facet, nodes);
        localise(job, d, nodes, nodes);
    }
    return lbq_mesh_add_to_tag(job->part, group->tag, group->name, count, job->corners);
}

static lbq_status copy_region(const extraction *job, lbq_pool *scratch, const lbq_region *region) {
    int32_t *cells, count = 0;
    LBQ_TAKE(scratch, cells, region->cell_count);
    for (int32_t cell = 0, k = 0; cell < job->part->cell_count; cell++) {
        while (k < region->cell_count && region->cells[k] < job->global_cells[cell])
            k++;
        if (k < region->cell_count && region->cells[k] == job->global_cells[cell])
            cells[count++] = cell;
    }
    return lbq_mesh_add_to_region(job->part, region->tag, region->name, count, cells, 0);
}

static lbq_status copy_links(const extraction *job, lbq_pool *scratch) {
    const lbq_mesh *const whole = job->whole;
    lbq_periodic_link *links;
    int32_t count = 0;
    LBQ_TAKE(scratch, links, whole->link_count);
    for (int32_t k = 0; k < whole->link_count; k++) {
        if (job->rank_of_cell[whole->facets[whole->links[k].facets[0]].cell] != job->rank)
            continue;
        int32_t first[3], second[3];
        lbq_mesh_link_corners(whole, &whole->links[k], first, second);
        localise(job, whole->dimension, first, first);
        localise(job, whole->dimension, second, second);
        links[count++] = lbq_mesh_link_of(job->part, first, second);
    }
    return lbq_mesh_add_links(job->part, links, count);
}

static void copy_notes(const extraction *job) {
    const lbq_mesh *const whole = job->whole;
    job->part->notes = whole->notes;
    for (int32_t k = 0; k < whole->facet_count; k++)
        if (whole->facets[k].paired && job->rank_of_cell[whole->facets[k].cell] == job->rank) {
            int32_t corners[3];
            lbq_mesh_facet_corners(whole, whole->facets[k], corners);
            localise(job, whole->dimension, corners, corners);
            lbq_mesh_mark_paired(job->part, corners);
        }
}

static lbq_status extract(extraction *job, lbq_pool *scratch) {
    LBQ_TRY(allocate(job, scratch));
    LBQ_TRY(copy_cells(job));
    for (int k = 0; k < job->whole->region_count; k++)
        LBQ_TRY(copy_region(job, scratch, &job->whole->regions[k]));
    copy_notes(job);
    return copy_links(job, scratch);
}

static lbq_status check_whole(const lbq_mesh *whole) {
    if (!whole)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "whole is NULL, but every rank needs the whole mesh");
    return lbq_mesh_check_whole(whole, "distributed again");
}

lbq_status lbq_petsc_mesh_distribute(MPI_Comm communicator, const lbq_mesh *whole,
                                     lbq_mesh **mesh) {
    int rank, size;
    LBQ_TRY(lbq_petsc_begin_mesh(communicator, mesh, &rank, &size));
    lbq_status status = lbq_petsc_agree(communicator, check_whole(whole));
    if (status != LBQ_OK || !whole)
        return status;
    lbq_pool scratch = {0};
    int32_t *rank_of_cell = NULL;
    status = lbq_petsc_partition(communicator, whole, &scratch, &rank_of_cell);
    if (status == LBQ_OK) {
        extraction job = {.whole = whole, .rank_of_cell = rank_of_cell, .rank = rank};
        status = extract(&job, &scratch);
        *mesh = job.part;
        status = lbq_petsc_join(communicator, status, job.global_nodes, job.global_cells, mesh);
        for (int k = 0; status == LBQ_OK && job.corners && k < whole->group_count; k++)
            status = lbq_mesh_hand_over(copy_group(&job, &whole->groups[k]), mesh);
    }
    lbq_pool_release(&scratch);
    return status;
}
