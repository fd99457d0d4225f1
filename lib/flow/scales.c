#include "flow/scales.h"

#include <math.h>

static double greatest_value(const lbq_mesh *mesh, const lbq_coefficient *coefficient) {
    if (!lbq_coefficient_varies(coefficient))
        return coefficient->constant;
    double greatest = 0;
    for (int32_t cell = 0; coefficient->space && cell < mesh->cell_count; cell++)
        greatest = fmax(greatest, coefficient->means[cell]);
    greatest = lbq_reduced(mesh, LBQ_MAX, greatest);
    return greatest > 0 ? greatest : coefficient->constant;
}

static double length_of(const lbq_mesh *mesh) {
    return pow(mesh->measure, 1.0 / mesh->dimension);
}

static double speed_driven_by(const lbq_stepper *stepper, double pressure) {
    const lbq_mesh *const mesh = stepper->space->mesh;
    return fmin(sqrt(pressure), pressure * length_of(mesh) /
                                    greatest_value(mesh, &stepper->momentum.equation.diffusion));
}

double lbq_buoyant_speed(const lbq_stepper *stepper) {
    double buoyancy = 0;
    for (int k = 0; k < stepper->scalar_count; k++)
        buoyancy += fabs(stepper->scalars[k]->buoyancy) * *stepper->state.scalars[k].largest_range;
    return speed_driven_by(stepper, buoyancy * length_of(stepper->space->mesh));
}

double lbq_speed_gained(const lbq_stepper *stepper, double acceleration, double time) {
    const lbq_mesh *const mesh = stepper->space->mesh;
    return acceleration *
           fmin(time, pow(length_of(mesh), 2) /
                          greatest_value(mesh, &stepper->momentum.equation.diffusion));
}

double lbq_crossing_time(const lbq_stepper *stepper, double speed) {
    const lbq_mesh *const mesh = stepper->space->mesh;
    const double diffusion = fmax(greatest_value(mesh, &stepper->momentum.equation.diffusion),
                                  greatest_value(mesh, &stepper->scalars[0]->equation.diffusion));
    return length_of(mesh) / (speed + diffusion / length_of(mesh));
}

static double largest_of(const lbq_mesh *mesh, int32_t length, const double *values) {
    double largest = 0;
#pragma omp simd reduction(max : largest)
    for (int32_t k = 0; k < length; k++)
        largest = fabs(values[k]) > largest ? fabs(values[k]) : largest;
    return lbq_reduced(mesh, LBQ_MAX, largest);
}

/* A fluid at rest has the round-off of the forces that balance in it. */
double lbq_round_off_in(const lbq_stepper *stepper, const lbq_state *state, int unknown) {
    const lbq_mesh *const mesh = stepper->space->mesh;
    const lbq_levels *const levels = lbq_levels_of(state, unknown);
    double size = largest_of(mesh, levels->length, levels->at[0]);
    if (unknown == 0)
        size += speed_driven_by(
            stepper, largest_of(mesh, stepper->pressure_space->node_count, state->pressure));
    return 1e-12 * size;
}
