/* The nodes that ranks share, and their exchange through a star forest whose roots are the owners.
 */
#include "petsc/backend.h"

#include <string.h>

typedef struct {
    lbq_halo base;
    PetscSF forest;
    int32_t owned_count;
    double *roots;         /* three for each owned node */
    MPI_Datatype types[2]; /* for two and three components */
} petsc_halo;

/* A node is named by its least point, which may lie a few ranks and periodic joins away. */
static lbq_status find_first_twins(const lbq_space *space, lbq_pool *scratch) {
    const lbq_halo *const halo = space->halo;
    lbq_note *notes;
    LBQ_TAKE(scratch, notes, space->point_count);
    for (int32_t node = 0; node < space->node_count; node++)
        halo->first_twins[node] = INT64_MAX;
    for (int32_t point = 0; point < space->point_count; point++) {
        const int64_t number = space->node_of_point[point] < 0 ? -1 : halo->global_points[point];
        notes[point] = (lbq_note){.key = {number}, .value = number};
    }
    for (const bool periodic = lbq_on_any_rank(space->mesh, space->mesh->link_count > 0);;) {
        bool changed = false;
        for (int32_t point = 0; point < space->point_count; point++) {
            const int32_t node = space->node_of_point[point];
            if (node >= 0 && notes[point].value < halo->first_twins[node]) {
                halo->first_twins[node] = notes[point].value;
                changed = true;
            }
        }
        if (!periodic || !lbq_on_any_rank(space->mesh, changed))
            return LBQ_OK;
        for (int32_t point = 0; point < space->point_count; point++)
            if (space->node_of_point[point] >= 0)
                notes[point].value = halo->first_twins[space->node_of_point[point]];
        LBQ_TRY(lbq_petsc_rendezvous(space->mesh, space->point_count, notes));
    }
}

/* The least claim owns a node. It lies at the first periodic twin, where a whole mesh would
 * evaluate a function for it. */
static int64_t claim_of(const lbq_space *space, int32_t node) {
    const int64_t point = lbq_global_point(space, space->point_of_node[node]);
    return lbq_copy_number(space, node) +
           (point == lbq_first_twin(space, node) ? 0 : INT64_MAX / 2);
}

static lbq_status plant_forest(const lbq_space *space, lbq_pool *scratch, lbq_note *notes) {
    petsc_halo *const halo = (petsc_halo *)space->halo;
    const lbq_mesh *const mesh = space->mesh;
    PetscInt *numbers;
    LBQ_TAKE(scratch, numbers, space->node_count);
    for (int32_t node = 0; node < space->node_count; node++)
        notes[node] =
            (lbq_note){.key = {halo->base.first_twins[node]}, .value = claim_of(space, node)};
    LBQ_TRY(lbq_petsc_rendezvous(mesh, space->node_count, notes));
    for (int32_t node = 0; node < space->node_count; node++)
        halo->owned_count += halo->base.owned[node] = notes[node].value == claim_of(space, node);
    int64_t next = lbq_petsc_count_before(mesh, halo->owned_count, &halo->base.node_count);
    for (int32_t node = 0; node < space->node_count; node++)
        notes[node].value = halo->base.owned[node] ? next++ : INT64_MAX;
    LBQ_TRY(lbq_petsc_rendezvous(mesh, space->node_count, notes));
    for (int32_t node = 0; node < space->node_count; node++)
        numbers[node] = (PetscInt)notes[node].value;
    return lbq_petsc_forest(mesh, halo->owned_count, space->node_count, numbers, &halo->forest);
}

/* `nodes` tells how many ranks have each node. Only two shared ones can share an entry. */
static lbq_status count_entry_ranks(const lbq_space *space, lbq_pool *scratch,
                                    const lbq_note *nodes) {
    const lbq_pattern *const pattern = &space->mass.pattern;
    int64_t room = 0, count = 0;
    for (int32_t i = 0; i < pattern->rows; i++)
        room += nodes[i].count > 1 ? pattern->start[i + 1] - pattern->start[i] : 0;
    lbq_note *notes;
    int32_t *entries;
    LBQ_TAKE(scratch, notes, room);
    LBQ_TAKE(scratch, entries, room);
    for (int32_t i = 0; i < pattern->rows; i++)
        for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++) {
            space->halo->entry_ranks[k] = 1;
            if (nodes[i].count == 1 || nodes[pattern->column[k]].count == 1)
                continue;
            notes[count] = (lbq_note){.key = {nodes[i].key[0], nodes[pattern->column[k]].key[0]}};
            entries[count++] = k;
        }
    LBQ_TRY(lbq_petsc_rendezvous(space->mesh, count, notes));
    for (int64_t k = 0; k < count; k++)
        space->halo->entry_ranks[entries[k]] = (int16_t)notes[k].count;
    return LBQ_OK;
}

static lbq_status build(lbq_space *space, lbq_pool *scratch) {
    petsc_halo *halo;
    lbq_note *notes;
    LBQ_TAKE(&space->pool, halo, 1);
    for (int k = 0; k < 2; k++) {
        MPI_Type_contiguous(k + 2, MPI_DOUBLE, &halo->types[k]);
        MPI_Type_commit(&halo->types[k]);
    }
    space->halo = &halo->base;
    LBQ_TAKE(&space->pool, halo->base.global_points, space->point_count);
    LBQ_TAKE(&space->pool, halo->base.first_twins, space->node_count);
    LBQ_TAKE(&space->pool, halo->base.owned, space->node_count);
    LBQ_TAKE(&space->pool, halo->base.work, space->node_count);
    LBQ_TAKE(&space->pool, halo->base.entry_ranks, lbq_pattern_size(&space->mass.pattern));
    LBQ_TAKE(&space->pool, halo->roots, 3 * (int64_t)space->node_count);
    LBQ_TRY(lbq_petsc_number_points(space, scratch));
    lbq_pool_release(scratch);
    if (space->uncut)
        memcpy(halo->base.first_twins, space->names, (size_t)space->node_count * sizeof(int64_t));
    else
        LBQ_TRY(find_first_twins(space, scratch));
    LBQ_TAKE(scratch, notes, space->node_count);
    LBQ_TRY(plant_forest(space, scratch, notes));
    return count_entry_ranks(space, scratch, notes);
}

lbq_status lbq_petsc_create_halo(lbq_space *space) {
    lbq_pool scratch = {0};
    const lbq_status status = build(space, &scratch);
    lbq_pool_release(&scratch);
    return status;
}

static lbq_status exchange(const petsc_halo *halo, lbq_reduction how, int components,
                           double *values) {
    MPI_Datatype type = components == 1 ? MPI_DOUBLE : halo->types[components - 2];
    MPI_Op operation = how == LBQ_SUM ? MPI_SUM : MPI_MAX;
    for (int64_t k = 0; k < (int64_t)halo->owned_count * components; k++)
        halo->roots[k] = how == LBQ_SUM ? 0 : -INFINITY;
    LBQ_PETSC(PetscSFReduceBegin(halo->forest, type, values, halo->roots, operation));
    LBQ_PETSC(PetscSFReduceEnd(halo->forest, type, values, halo->roots, operation));
    LBQ_PETSC(PetscSFBcastBegin(halo->forest, type, halo->roots, values, MPI_REPLACE));
    LBQ_PETSC(PetscSFBcastEnd(halo->forest, type, halo->roots, values, MPI_REPLACE));
    return LBQ_OK;
}

void lbq_petsc_exchange(const lbq_space *space, lbq_reduction how, int components, double *values) {
    const lbq_status status = exchange((const petsc_halo *)space->halo, how, components, values);
    if (status != LBQ_OK)
        (void)lbq_agree(space->mesh, status);
}

void lbq_petsc_destroy_halo(lbq_space *space) {
    petsc_halo *const halo = (petsc_halo *)space->halo;
    if (!lbq_petsc_is_running())
        return;
    (void)PetscSFDestroy(&halo->forest);
    for (int k = 0; k < 2; k++)
        MPI_Type_free(&halo->types[k]);
}
