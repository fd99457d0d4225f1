/* Starting and ending MPI and PETSc, and hearing PETSc's errors. */
#include "petsc/backend.h"

#include <leraybq_petsc.h>

static bool started_mpi, started_petsc;

static PetscErrorCode keep_message(MPI_Comm communicator, int line, const char *function,
                                   const char *file, PetscErrorCode code, PetscErrorType type,
                                   const char *message, void *context) {
    (void)communicator, (void)line, (void)file, (void)context;
    if (type == PETSC_ERROR_INITIAL)
        lbq_set_message("PETSc failed in %s: %s", function, message ? message : "no cause given");
    return code;
}

bool lbq_petsc_is_running(void) {
    PetscBool started = PETSC_FALSE, ended = PETSC_FALSE;
    return !PetscInitialized(&started) && !PetscFinalized(&ended) && started && !ended;
}

void lbq_petsc_listen(void) {
    (void)PetscPushErrorHandler(keep_message, NULL);
}

lbq_status lbq_petsc_outcome(PetscErrorCode code) {
    (void)PetscPopErrorHandler();
    return code == 0 ? LBQ_OK : code == PETSC_ERR_MEM ? LBQ_ERROR_MEMORY : LBQ_ERROR_SOLVER;
}

/* PETSc starts on all ranks of its world at once. Unless those of MPI's are all here to do so now,
 * its world is this process alone. */
static lbq_status start_petsc(MPI_Comm communicator) {
    int likeness = MPI_UNEQUAL, running = lbq_petsc_is_running();
    MPI_Comm_compare(communicator, MPI_COMM_WORLD, &likeness);
    MPI_Allreduce(MPI_IN_PLACE, &running, 1, MPI_INT, MPI_MAX, communicator);
    if (lbq_petsc_is_running())
        return LBQ_OK;
    PETSC_COMM_WORLD = likeness != MPI_UNEQUAL && !running ? MPI_COMM_WORLD : MPI_COMM_SELF;
    if (PetscOptionsSetValue(NULL, "-no_signal_handler", NULL) || PetscInitializeNoArguments())
        return LBQ_FAIL(LBQ_ERROR_STATE, "PETSc cannot be initialised");
    started_petsc = true;
    return LBQ_OK;
}

static lbq_status start_mpi(MPI_Comm communicator) {
    int running = 0, ended = 0, support = 0, joins_groups = 0;
    MPI_Initialized(&running);
    MPI_Finalized(&ended);
    if (ended)
        return LBQ_FAIL(LBQ_ERROR_STATE, "MPI has been finalised");
    if (communicator == MPI_COMM_NULL)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the communicator is MPI_COMM_NULL");
    if (!running && MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &support) != MPI_SUCCESS)
        return LBQ_FAIL(LBQ_ERROR_STATE, "MPI cannot be initialised");
    started_mpi |= !running;
    MPI_Comm_test_inter(communicator, &joins_groups);
    return joins_groups ? LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the communicator is an intercommunicator")
                        : LBQ_OK;
}

lbq_status lbq_petsc_begin_mesh(MPI_Comm communicator, lbq_mesh **mesh, int *rank, int *size) {
    if (mesh)
        *mesh = NULL;
    LBQ_TRY(start_mpi(communicator));
    MPI_Comm_rank(communicator, rank);
    MPI_Comm_size(communicator, size);
    lbq_status status = start_petsc(communicator);
    if (!mesh)
        status = LBQ_FAIL(LBQ_ERROR_ARGUMENT, "mesh is NULL on rank %d", *rank);
    return lbq_petsc_agree(communicator, status);
}

lbq_status lbq_petsc_finalise(void) {
    int ended = 0;
    MPI_Finalized(&ended);
    const bool failed = (started_petsc && lbq_petsc_is_running() && (ended || PetscFinalize())) ||
                        (started_mpi && !ended && MPI_Finalize() != MPI_SUCCESS);
    started_petsc = started_mpi = false;
    return failed ? LBQ_FAIL(LBQ_ERROR_STATE, "PETSc or MPI cannot be finalised%s",
                             ended ? ": MPI has ended already" : "")
                  : LBQ_OK;
}
