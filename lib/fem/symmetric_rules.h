/* Quadrature rules that do not depend on the order of a simplex's corners. */
#ifndef LBQ_FEM_SYMMETRIC_RULES_H
#define LBQ_FEM_SYMMETRIC_RULES_H

/* The points with these coordinates in any order. Each has the weight, as a share of the cell. */
typedef struct {
    double weight;
    double barycentric[4]; /* rising */
} lbq_orbit;

typedef struct {
    int dimension, degree, count; /* of points */
    const lbq_orbit *orbits;
} lbq_symmetric_rule;

/* The smallest that is exact up to `degree`, or NULL. */
const lbq_symmetric_rule *lbq_find_symmetric_rule(int dimension, int degree);

#endif
