/* Each note goes to the rank that its key hashes to, meets its equals there, and comes back. */
#include "petsc/backend.h"

typedef struct {
    lbq_pool pool;
    PetscSF forest;
    MPI_Datatype type;
} post;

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
    LBQ_TRY(lbq_agree(mesh, LBQ_OK));
    LBQ_PETSC(PetscSFGatherBegin(job->forest, job->type, notes, arrived));
    LBQ_PETSC(PetscSFGatherEnd(job->forest, job->type, notes, arrived));
    LBQ_TRY(lbq_agree(mesh, lbq_match_notes(*arriving, arrived)));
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
