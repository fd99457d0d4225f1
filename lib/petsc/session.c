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
    int likeness = MPI_UNEQUAL, running = PetscInitializeCalled ? 1 : 0;
    MPI_Comm_compare(communicator, MPI_COMM_WORLD, &likeness);
    MPI_Allreduce(MPI_IN_PLACE, &running, 1, MPI_INT, MPI_MAX, communicator);
    if (PetscInitializeCalled)
        return LBQ_OK;
    PETSC_COMM_WORLD = likeness != MPI_UNEQUAL && !running ? MPI_COMM_WORLD : MPI_COMM_SELF;
    if (PetscOptionsSetValue(NULL, "-no_signal_handler", NULL) || PetscInitializeNoArguments())
        return LBQ_FAIL(LBQ_ERROR_STATE, "PETSc cannot be initialised");
    started_petsc = true;
    return LBQ_OK;
}

lbq_status lbq_petsc_start(MPI_Comm communicator, int *rank, int *size) {
    int running = 0, ended = 0, support = 0;
    MPI_Initialized(&running);
    MPI_Finalized(&ended);
    if (ended)
        return LBQ_FAIL(LBQ_ERROR_STATE, "MPI has been finalised");
    if (communicator == MPI_COMM_NULL)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the communicator is MPI_COMM_NULL");
    if (!running && MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &support) != MPI_SUCCESS)
        return LBQ_FAIL(LBQ_ERROR_STATE, "MPI cannot be initialised");
    started_mpi |= !running;
    MPI_Comm_rank(communicator, rank);
    MPI_Comm_size(communicator, size);
    return lbq_petsc_agree(communicator, start_petsc(communicator));
}

lbq_status lbq_petsc_finalise(void) {
    int ended = 0;
    MPI_Finalized(&ended);
    const bool failed = (started_petsc && (ended || PetscFinalize())) ||
                        (started_mpi && !ended && MPI_Finalize() != MPI_SUCCESS);
    started_petsc = started_mpi = false;
    return failed ? LBQ_FAIL(LBQ_ERROR_STATE, "PETSc or MPI cannot be finalised%s",
                             ended ? ": MPI has ended already" : "")
                  : LBQ_OK;
}
