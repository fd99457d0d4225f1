/* Spaces and fields in one call, and their measures as plain numbers. All results are kept. */
#ifndef TESTS_SUPPORT_FIELDS_H
#define TESTS_SUPPORT_FIELDS_H

#include "support/formulas.h"
#include "support/meshes.h"

/* A continuous space. It takes over the caller's reference to the mesh. */
lbq_space *space_on(lbq_mesh *mesh, int degree);

/* Another space on the same mesh. */
lbq_space *space_beside(const lbq_space *space, lbq_continuity continuity, int degree);

/* The pressures that pair with `space`: Scott-Vogelius on a split mesh, else Taylor-Hood. */
lbq_space *pressure_for(const lbq_space *space);

/* An irregular unit square or cube of some hundred nodes. */
lbq_mesh *small_mesh(const variant *kind);

lbq_field *zero_field(lbq_space *space, int components);
lbq_field *random_field(lbq_space *space, int components, uint64_t seed);

/* The interpolant at time zero of SCALAR(...), VECTOR(...) or another formula. */
lbq_field *field_of(lbq_space *space, lbq_function function, void *user);

/* a x + b y. */
lbq_field *combination(double a, const lbq_field *x, double b, const lbq_field *y);
lbq_field *copy_of(const lbq_field *field);
lbq_field *component_of(const lbq_field *field, int component);

double *points_of(const lbq_space *space);
double *values_of(const lbq_field *field);
vector value_at(const lbq_field *field, double x, double y, double z);

double norm_of(const lbq_field *field, lbq_norm norm);
double integral_of(const lbq_field *field, int component);
double inner_product(const lbq_field *x, const lbq_field *y);

/* The largest magnitude of any value. */
double peak_of(const lbq_field *field);

/* The peak of the difference over that of `expected`. Their spaces may be different handles. */
double deviation(const lbq_field *field, const lbq_field *expected);

/* The L2 norm of the error. */
double error_of(const lbq_field *field, lbq_function exact, void *user, double time);

/* (div w, q) over the norms of grad w and q, for a random q among the pressures. */
double weak_divergence(const lbq_field *w);

#endif
