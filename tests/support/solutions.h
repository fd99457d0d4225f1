/* Manufactured solutions. Their sources come from the equations by central differences. */
#ifndef TESTS_SUPPORT_SOLUTIONS_H
#define TESTS_SUPPORT_SOLUTIONS_H

#include "support/flows.h"

/* A solution for nu = kappa = Ri = 1. The velocity must be solenoidal. */
typedef struct {
    vector_formula velocity;
    scalar_formula pressure, temperature;
} solution;

/* That of Akbas and Bowers in 2D, with further terms along z in 3D. */
extern const solution waves;

/* Quadratic in space with a linear pressure, so that the steps make all of the error. */
extern const solution parabolas;

/* Sets the physics, the sources, the values on the whole boundary and the first level. */
flow following(flow f, const solution *exact);

/* Gives the flow its next level from the solution. */
void push_exact_level(flow f, const solution *exact, double dt);

typedef struct {
    double u, T;
} errors;

/* LBQ_NORM_L2 or LBQ_NORM_GRADIENT of the errors at the present time. */
errors errors_of(flow f, const solution *exact, lbq_norm norm);

#endif
