/* Usage: host nothing|mpi|petsc|traps. A host that has initialised that much takes a step on all
 * ranks; the last traps floating-point exceptions. What it started must outlast the library, and
 * what the library started must end with it. */
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#include <fenv.h>
#include <leraybq_petsc.h>
#include <petscsys.h>
#include <signal.h>

#define EXPECT(condition) expect(condition, #condition)

static void expect(int holds, const char *condition) {
    if (holds)
        return;
    (void)fprintf(stderr, "failed: %s (%s)\n", condition, lbq_error_message());
    exit(EXIT_FAILURE);
}

static int rising_source(int64_t count, const double *points, double time, double *values,
                         void *user) {
    (void)time, (void)user;
    for (int64_t i = 0; i < count; i++)
        values[i] = 1000 * points[2 * i];
    return 0;
}

/* The source 1000 x adds 500 units of heat in a unit of time. Its residuals exceed 1, so that a
 * product with the largest number would overflow. */
static void take_steps(int traps) {
    lbq_mesh *mesh;
    lbq_space *p2, *p1;
    lbq_stepper *stepper;
    double heat;
    EXPECT(!lbq_petsc_mesh_create_box(MPI_COMM_WORLD, 2, NULL, (double[]){1, 1}, (int32_t[]){4, 4},
                                      NULL, &mesh));
#ifdef __GLIBC__
    if (traps && !feclearexcept(FE_ALL_EXCEPT))
        (void)feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
#endif
    (void)traps;
    EXPECT(!lbq_space_create(mesh, LBQ_CONTINUOUS, 2, &p2));
    EXPECT(!lbq_space_create(mesh, LBQ_CONTINUOUS, 1, &p1));
    EXPECT(!lbq_stepper_create(p2, p1, &stepper));
    EXPECT(!lbq_stepper_set_buoyancy(stepper, 0.1));
    EXPECT(!lbq_stepper_set_indicator_scaling(stepper, LBQ_SCALING_RELATIVE)); /* to give it work */
    EXPECT(!lbq_stepper_set_heat_source(stepper, rising_source, NULL));
    for (int step = 0; step < 3; step++)
        EXPECT(!lbq_stepper_step(stepper, 0.1));
    EXPECT(!lbq_field_integral(lbq_stepper_field(stepper, LBQ_TEMPERATURE), 0, &heat));
    EXPECT(fabs(heat - 150) < 1e-3);
    lbq_stepper_destroy(stepper);
    lbq_space_destroy(p1);
    lbq_space_destroy(p2);
    lbq_mesh_destroy(mesh);
}

static void on_signal(int number) {
    (void)number;
}

int main(int argc, char **argv) {
    const int has_petsc = argc > 1 && !strcmp(argv[1], "petsc");
    const int has_mpi = has_petsc || (argc > 1 && !strcmp(argv[1], "mpi"));
    EXPECT(!has_mpi || MPI_Init(NULL, NULL) == MPI_SUCCESS);
    EXPECT(!has_petsc || !PetscInitialize(NULL, NULL, NULL, NULL));
    EXPECT(signal(SIGTERM, on_signal) != SIG_ERR);
    take_steps(argc > 1 && !strcmp(argv[1], "traps"));
    EXPECT(signal(SIGTERM, SIG_DFL) == on_signal);
    EXPECT(!lbq_petsc_finalise());

    PetscBool petsc_ended;
    int mpi_ended;
    EXPECT(!PetscFinalized(&petsc_ended) && (int)petsc_ended == !has_petsc);
    EXPECT(MPI_Finalized(&mpi_ended) == MPI_SUCCESS && mpi_ended == !has_mpi);
    EXPECT(!has_petsc || !PetscFinalize());
    EXPECT(!has_mpi || MPI_Finalize() == MPI_SUCCESS);
    return 0;
}
