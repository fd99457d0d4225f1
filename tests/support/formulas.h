/* Functions of one point, and the callbacks that hand them to the library. */
#ifndef TESTS_SUPPORT_FORMULAS_H
#define TESTS_SUPPORT_FORMULAS_H

#include "support/kept.h"

#include <math.h>

/* In 2D, z is zero and the last component of a vector is dropped. */
typedef struct {
    double x, y, z, t;
    int dimension;
} place;

typedef struct {
    double at[3];
} vector;

typedef double (*scalar_formula)(place p);
typedef vector (*vector_formula)(place p);

#define XYZ(x, y, z) ((vector){{x, y, z}})

/* The last coordinate, which points up. */
static inline double height(place p) {
    return p.dimension == 2 ? p.y : p.z;
}

place place_at(int dimension, const double *point, double time);

/* The place that lies `step` further along `axis`; axis 3 is time. */
place moved(place p, int axis, double step);

/* What a callback evaluates: the first member that is set, or else the constant. */
typedef struct {
    int dimension, components;
    scalar_formula scalar;
    vector_formula vector;
    vector constant;
} formula;

void *kept_formula(formula function);
vector formula_at(const formula *function, place p);

/* Callbacks whose user pointer is a formula. The gradient is by central differences. */
int evaluate_formula(int64_t count, const double *points, double time, double *values, void *user);
int evaluate_gradient(int64_t count, const double *points, double time, double *values, void *user);

#define SCALAR_FORMULA(d, f) kept_formula((formula){d, 1, .scalar = (f)})
#define VECTOR_FORMULA(d, f) kept_formula((formula){d, d, .vector = (f)})

/* Each stands for the two arguments `function, user`. */
#define SCALAR(d, f) evaluate_formula, SCALAR_FORMULA(d, f)
#define VECTOR(d, f) evaluate_formula, VECTOR_FORMULA(d, f)
#define CONSTANT(value) evaluate_formula, kept_formula((formula){0, 1, .constant = {{value}}})
#define UNIFORM(d, x, y, z) evaluate_formula, kept_formula((formula){d, d, .constant = {{x, y, z}}})

#endif
