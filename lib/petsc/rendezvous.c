/* Each note goes to the rank that its key hashes to, meets its equals there, and comes back. */
#include "petsc/backend.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    lbq_pool pool;
    PetscSF forest;
    MPI_Datatype type;
} post;

void lbq_note_sort_key(lbq_note *note, int length) {
    for (int i = 1; i < length; i++)
        for (int j = i; j > 0 && note->key[j - 1] > note->key[j]; j--) {
            const int64_t higher = note->key[j - 1];
            note->key[j - 1] = note->key[j];
            note->key[j] = higher;
        }
}

static int compare_keys(const void *left, const void *right) {
    const lbq_note *const a = *(lbq_note *const *)left, *const b = *(lbq_note *const *)right;
    return memcmp(a->key, b->key, sizeof a->key);
}

static void match(int64_t count, lbq_note *notes, lbq_note **sorted) {
    for (int64_t k = 0; k < count; k++)
        sorted[k] = &notes[k];
    qsort(sorted, (size_t)count, sizeof(lbq_note *), compare_keys);
    for (int64_t first = 0, end = 0; first < count; first = end) {
        int64_t least = INT64_MAX;
        for (; end < count && compare_keys(&sorted[first], &sorted[end]) == 0; end++)
            least = sorted[end]->value < least ? sorted[end]->value : least;
        for (int64_t k = first; k < end; k++) {
            sorted[k]->value = least;
            sorted[k]->count = end - first;
        }
    }
}

static lbq_status address(const lbq_mesh *mesh, post *job, int64_t count, const lbq_note *notes) {
    PetscSFNode *addresses;
    LBQ_TAKE(&job->pool, addresses, count);
    for (int64_t k = 0; k < count; k++) {
        uint64_t hash = 0;
        for (int i = 0; i < LBQ_MAX_DEGREE; i++)
            hash = (hash + (uint64_t)notes[k].key[i]) * UINT64_C(0x9E3779B97F4A7C15);
        addresses[k].rank = (PetscInt)((hash >> 32) % (uint64_t)mesh->ranks->size);
    }
    LBQ_TRY(lbq_agree(mesh, LBQ_OK));
    LBQ_PETSC(PetscSFCreate(lbq_communicator(mesh), &job->forest));
    LBQ_PETSC(PetscSFSetGraph(job->forest, 1, (PetscInt)count, NULL, PETSC_COPY_VALUES, addresses,
                              PETSC_COPY_VALUES));
    return LBQ_OK;
}

static lbq_status deliver(const lbq_mesh *mesh, post *job, lbq_note *notes) {
    const PetscInt *arriving;
    lbq_note *arrived;
    LBQ_PETSC(PetscSFComputeDegreeBegin(job->forest, &arriving));
    LBQ_PETSC(PetscSFComputeDegreeEnd(job->forest, &arriving));
    LBQ_TAKE(&job->pool, arrived, *arriving);
    lbq_note **const sorted = lbq_pool_take(&job->pool, *arriving, sizeof(lbq_note *));
    LBQ_TRY(lbq_agree(mesh, sorted ? LBQ_OK : LBQ_ERROR_MEMORY));
    LBQ_PETSC(PetscSFGatherBegin(job->forest, job->type, notes, arrived));
    LBQ_PETSC(PetscSFGatherEnd(job->forest, job->type, notes, arrived));
    match(*arriving, arrived, sorted);
    LBQ_PETSC(PetscSFScatterBegin(job->forest, job->type, arrived, notes));
    LBQ_PETSC(PetscSFScatterEnd(job->forest, job->type, arrived, notes));
    return LBQ_OK;
}

lbq_status lbq_petsc_rendezvous(const lbq_mesh *mesh, int64_t count, lbq_note *notes) {
    post job = {0};
    MPI_Type_contiguous(sizeof(lbq_note) / sizeof(PetscInt), MPIU_INT, &job.type);
    MPI_Type_commit(&job.type);
    lbq_status status = address(mesh, &job, count, notes);
    if (status == LBQ_OK)
        status = deliver(mesh, &job, notes);
    (void)PetscSFDestroy(&job.forest);
    MPI_Type_free(&job.type);
    lbq_pool_release(&job.pool);
    return status;
}
