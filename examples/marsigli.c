/* Marsigli's lock exchange: cold and warm water, side by side in a tank, slide past each other.
 * It prints the kinetic energy, and writes marsigli.pvd for ParaView. Usage: marsigli [STEPS] */
#include <leraybq.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void check(lbq_status status) {
    if (status == LBQ_OK)
        return;
    (void)fprintf(stderr, "marsigli: %s\n", lbq_error_message());
    exit(EXIT_FAILURE);
}

static int lock(int64_t count, const double *points, double time, double *values, void *user) {
    (void)time, (void)user;
    for (int64_t i = 0; i < count; i++) {
        const double x = points[2 * i];
        values[i] = fabs(x - 4) < 1e-9 ? 1.25 : x < 4 ? 1 : 1.5;
    }
    return 0;
}

int main(int argc, char **argv) {
    const long steps = argc > 1 ? strtol(argv[1], NULL, 10) : 400;
    lbq_mesh *mesh;
    lbq_space *p2, *p1;
    lbq_field *temperature;
    lbq_stepper *stepper;
    lbq_series *series;
    check(lbq_mesh_create_box(2, NULL, (double[]){8, 1}, (int32_t[]){80, 40}, NULL, &mesh));
    check(lbq_space_create(mesh, LBQ_CONTINUOUS, 2, &p2));
    check(lbq_space_create(mesh, LBQ_CONTINUOUS, 1, &p1));
    check(lbq_field_create(p2, 1, &temperature));
    check(lbq_field_interpolate(temperature, lock, NULL, 0));

    check(lbq_stepper_create(p2, p1, &stepper));
    check(lbq_stepper_set_viscosity(stepper, 1e-3));
    check(lbq_stepper_set_diffusivity(stepper, 1e-3));
    check(lbq_stepper_set_buoyancy(stepper, 4));
    check(lbq_stepper_start(stepper, 0, NULL, temperature));
    check(lbq_series_create("marsigli.pvd", &series));

    for (long step = 1; step <= steps; step++) {
        check(lbq_stepper_step(stepper, 0.02));
        if (step % 25 != 0 && step != steps)
            continue;
        double norm;
        check(lbq_field_norm(lbq_stepper_field(stepper, LBQ_VELOCITY), LBQ_NORM_L2, &norm));
        printf("t = %.2f  kinetic energy = %.10f\n", lbq_stepper_time(stepper), norm * norm / 2);
        check(lbq_series_write(series, stepper));
    }

    lbq_series_destroy(series);
    lbq_stepper_destroy(stepper);
    lbq_field_destroy(temperature);
    lbq_space_destroy(p1);
    lbq_space_destroy(p2);
    lbq_mesh_destroy(mesh);
    return 0;
}
