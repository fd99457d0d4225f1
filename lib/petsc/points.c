/* The numbers that a space's points have on the whole mesh, which checkpoints go by: the mesh's
 * nodes, and then each new point in the order in which the cells first meet it. */
#include "petsc/backend.h"

typedef struct {
    lbq_space *space;
    int32_t inherited;    /* local points that are the mesh's nodes */
    lbq_note *notes;      /* for each further one */
    int64_t *first_visit; /* its first cell here, times the nodes of a cell, plus its place there */
    PetscInt *counts;     /* of each cell: the points that it is the first to meet */
    PetscSF forest;
} numbering;

/* Gives how many of the whole mesh's nodes are points. */
static int64_t number_inherited(numbering *job) {
    const lbq_space *const space = job->space;
    const lbq_mesh *const mesh = space->mesh;
    const bool all = !mesh->mid_nodes || space->element.degree == 2;
    double last_corner = 0;
    job->inherited = lbq_space_inherited_points(space);
    for (int32_t point = 0; point < job->inherited; point++)
        space->halo->global_points[point] = mesh->ranks->global_nodes[point];
    for (int64_t k = 0; k < (int64_t)mesh->cell_count * (mesh->dimension + 1); k++)
        last_corner = fmax(last_corner, (double)mesh->ranks->global_nodes[mesh->corners[k]]);
    return all ? mesh->ranks->node_count : (int64_t)lbq_reduced(mesh, LBQ_MAX, last_corner) + 1;
}

/* The further point at place k of the cells' points, or a negative number. */
static int32_t further_point(const numbering *job, int32_t k) {
    return job->space->cell_points[k] - job->inherited;
}

static int64_t visit_at(const lbq_space *space, int32_t k) {
    return lbq_global_cell(space->mesh, k / space->element.count) * space->element.count +
           k % space->element.count;
}

static lbq_status find_first_visits(numbering *job, int32_t count) {
    const lbq_space *const space = job->space;
    const lbq_mesh *const mesh = space->mesh;
    for (int32_t k = 0; k < count; k++)
        job->notes[k].value = INT64_MAX;
    for (int32_t k = 0; k < mesh->cell_count * space->element.count; k++) {
        if (further_point(job, k) < 0 ||
            visit_at(space, k) > job->notes[further_point(job, k)].value)
            continue;
        lbq_note *const note = &job->notes[further_point(job, k)];
        const int32_t *const corners = lbq_mesh_cell_corners(mesh, k / space->element.count);
        for (int corner = 0, length = 0; corner <= mesh->dimension; corner++)
            for (int m = 0; m < space->element.index[k % space->element.count][corner]; m++)
                note->key[length++] = mesh->ranks->global_nodes[corners[corner]];
        lbq_note_sort_key(note, space->element.degree);
        note->value = visit_at(space, k);
    }
    LBQ_TRY(lbq_petsc_rendezvous(mesh, count, job->notes));
    for (int32_t k = 0; k < count; k++) {
        job->first_visit[k] = job->notes[k].value;
        job->notes[k].value = INT64_MAX;
    }
    return LBQ_OK;
}

static bool is_first_visit(const numbering *job, int32_t k) {
    return further_point(job, k) >= 0 &&
           job->first_visit[further_point(job, k)] == visit_at(job->space, k);
}

/* Replaces each cell's count by the sum of those of all cells before it in the whole mesh. */
static lbq_status sum_before_cells(numbering *job, lbq_pool *scratch, int64_t *total) {
    const lbq_mesh *const mesh = job->space->mesh;
    PetscInt *numbers, *in_order, sum = 0;
    LBQ_TAKE(scratch, numbers, mesh->cell_count);
    LBQ_TAKE(scratch, in_order, mesh->cell_count);
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        numbers[cell] = (PetscInt)mesh->ranks->global_cells[cell];
    LBQ_TRY(lbq_petsc_forest(mesh, mesh->cell_count, mesh->cell_count, numbers, &job->forest));
    LBQ_PETSC(PetscSFReduceBegin(job->forest, MPIU_INT, job->counts, in_order, MPI_SUM));
    LBQ_PETSC(PetscSFReduceEnd(job->forest, MPIU_INT, job->counts, in_order, MPI_SUM));
    for (int32_t k = 0; k < mesh->cell_count; k++)
        sum += in_order[k];
    sum = (PetscInt)lbq_petsc_count_before(mesh, sum, total);
    for (int32_t k = 0; k < mesh->cell_count; k++) {
        sum += in_order[k];
        in_order[k] = sum - in_order[k];
    }
    LBQ_PETSC(PetscSFBcastBegin(job->forest, MPIU_INT, in_order, job->counts, MPI_REPLACE));
    LBQ_PETSC(PetscSFBcastEnd(job->forest, MPIU_INT, in_order, job->counts, MPI_REPLACE));
    return LBQ_OK;
}

static lbq_status number_continuous(numbering *job, lbq_pool *scratch) {
    const lbq_space *const space = job->space;
    const int per_cell = space->element.count;
    const int64_t first = number_inherited(job);
    const int32_t count = space->point_count - job->inherited,
                  places = space->mesh->cell_count * per_cell;
    int64_t added = 0;
    LBQ_TAKE(scratch, job->notes, count);
    LBQ_TAKE(scratch, job->first_visit, count);
    LBQ_TAKE(scratch, job->counts, space->mesh->cell_count);
    LBQ_TRY(find_first_visits(job, count));
    for (int32_t k = 0; k < places; k++)
        job->counts[k / per_cell] += is_first_visit(job, k);
    LBQ_TRY(sum_before_cells(job, scratch, &added));
    for (int32_t k = 0; k < places; k++)
        if (is_first_visit(job, k))
            job->notes[further_point(job, k)].value = first + job->counts[k / per_cell]++;
    LBQ_TRY(lbq_petsc_rendezvous(space->mesh, count, job->notes));
    for (int32_t k = 0; k < count; k++)
        space->halo->global_points[job->inherited + k] = job->notes[k].value;
    space->halo->point_count = first + added;
    return LBQ_OK;
}

lbq_status lbq_petsc_number_points(lbq_space *space, lbq_pool *scratch) {
    const int64_t most = space->mesh->ranks->cell_count * space->element.count;
    if (most / (space->continuous ? 2 : 1) > PETSC_MAX_INT)
        return LBQ_FAIL(LBQ_ERROR_MESH, "the mesh needs a PETSc with 64-bit indices");
    if (!space->continuous) {
        for (int32_t point = 0; point < space->point_count; point++)
            space->halo->global_points[point] = visit_at(space, point);
        space->halo->point_count = most;
        return LBQ_OK;
    }
    numbering job = {.space = space};
    const lbq_status status = number_continuous(&job, scratch);
    (void)PetscSFDestroy(&job.forest);
    return status;
}
