/* Steppers in one call, and what they report as plain values. All results are kept. */
#ifndef TESTS_SUPPORT_FLOWS_H
#define TESTS_SUPPORT_FLOWS_H

#include "support/fields.h"
#include "support/shapes.h"

typedef struct {
    int d; /* the dimension */
    lbq_space *space;
    lbq_stepper *stepper;
    const lbq_field *u, *p, *T, *w, *a; /* the stepper's views */
} flow;

/* A fluid at rest with nu = kappa = 1. It takes over the caller's reference to the mesh. */
flow flow_on(lbq_mesh *mesh, const variant *kind);

/* That on small_mesh. */
flow small_flow(const variant *kind);

/* A flow with no symmetry, at Re = 100 and Ri = 4, that starts from rest and lopsided_heat. */
flow buoyant_flow(lbq_mesh *mesh, const variant *kind);
double lopsided_heat(place p);

void set_physics(flow f, double nu, double kappa, double ri);

/* Starts at time zero; NULL stands for zero. */
void start_from(flow f, vector_formula velocity, scalar_formula temperature);

/* Takes the steps, and gives the flow back. */
flow run(flow f, int steps, double dt);

double heat_flux_through(flow f, const char *boundary);
vector force_on(flow f, const char *boundary);
double flow_rate_through(flow f, const char *boundary);

/* About the z axis. */
double torque_on(flow f, const char *boundary);

/* The L2 norm of an error at the present time. */
double velocity_error(flow f, vector_formula exact);
double scalar_error(flow f, const lbq_field *field, scalar_formula exact);

/* The velocities and the temperatures agree to `fraction` of their peaks. */
#define assert_same_flow(f, expected, fraction)                                                    \
    do {                                                                                           \
        assert_at_most(deviation((f).u, (expected).u), fraction);                                  \
        assert_at_most(deviation((f).T, (expected).T), fraction);                                  \
    } while (0)

#endif
