/* The lock exchange in 3D, on MPI ranks. Only the mesh and the last line differ from a serial host.
 *     cc parallel.c $(pkg-config --cflags --libs leraybq-petsc) -lm
 *     mpirun -n 2 ./a.out [STEPS] */
#include <leraybq_petsc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Every rank gets the same status, so all of them leave here together. */
static void check(lbq_status status) {
    if (status == LBQ_OK)
        return;
    (void)fprintf(stderr, "parallel: %s\n", lbq_error_message());
    exit(EXIT_FAILURE);
}

/* Each rank is asked for its own points. */
static int front(int64_t count, const double *points, double time, double *values, void *user) {
    (void)time, (void)user;
    for (int64_t i = 0; i < count; i++)
        values[i] = 1.25 + 0.25 * tanh(5 * (points[3 * i] - 4));
    return 0;
}

int main(int argc, char **argv) {
    const long steps = argc > 1 ? strtol(argv[1], NULL, 10) : 50;
    lbq_mesh *mesh;
    lbq_space *p2, *p1;
    lbq_field *temperature;
    lbq_stepper *stepper;
    lbq_series *series;
    check(lbq_petsc_mesh_create_box(MPI_COMM_WORLD, 3, NULL, (double[]){8, 1, 1},
                                    (int32_t[]){24, 3, 3}, NULL, &mesh));
    check(lbq_space_create(mesh, LBQ_CONTINUOUS, 2, &p2));
    check(lbq_space_create(mesh, LBQ_CONTINUOUS, 1, &p1));
    check(lbq_field_create(p2, 1, &temperature));
    check(lbq_field_interpolate(temperature, front, NULL, 0));

    check(lbq_stepper_create(p2, p1, &stepper));
    check(lbq_stepper_set_viscosity(stepper, 1e-3));
    check(lbq_stepper_set_diffusivity(stepper, 1e-3));
    check(lbq_stepper_set_buoyancy(stepper, 4));
    check(lbq_stepper_start(stepper, 0, NULL, temperature));
    for (long step = 0; step < steps; step++)
        check(lbq_stepper_step(stepper, 0.04));

    double norm;
    int rank;
    check(lbq_field_norm(lbq_stepper_field(stepper, LBQ_VELOCITY), LBQ_NORM_L2, &norm));
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    if (rank == 0)
        printf("t = %.2f  kinetic energy = %.10g\n", lbq_stepper_time(stepper), norm * norm / 2);
    check(lbq_series_create("parallel.pvd", &series));
    check(lbq_series_write(series, stepper));

    lbq_series_destroy(series);
    lbq_stepper_destroy(stepper);
    lbq_field_destroy(temperature);
    lbq_space_destroy(p1);
    lbq_space_destroy(p2);
    lbq_mesh_destroy(mesh);
    check(lbq_petsc_finalise());
    return 0;
}
