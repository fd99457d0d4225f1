#include "backend.h"

#include "../base/failure.h"

#include <stdlib.h>

bool start_backend(const flow_case *setup) {
    entry *const backend = find_entry(setup, "solver", "backend");
    if (!backend || !parse_value(backend, NULL) || backend->word != BACKEND_PETSC)
        return true;
    return join_ranks() ||
           FAIL(backend->origin,
                "this leraybq was built without PETSc; build it with 'make PETSC=1 deps all'");
}

/* As the launchers of Open MPI and of MPICH and its kin tell it, without starting MPI. */
static long launched_count(void) {
    const char *const open_mpi = getenv("OMPI_COMM_WORLD_SIZE");
    const char *const count = open_mpi ? open_mpi : getenv("PMI_SIZE");
    return count ? strtol(count, NULL, 10) : 1;
}

bool check_launch(const flow_case *setup) {
    return launched_count() < 2 || find_entry(setup, "solver", "backend") ||
           FAIL(setup->path,
                "each of the %ld MPI processes would run the whole case; to share it, add --set "
                "solver.backend=petsc (for separate runs in separate folders, 'serial')",
                launched_count());
}
