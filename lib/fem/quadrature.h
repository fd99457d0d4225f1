/* Quadrature on the reference simplex, with positive weights. */
#ifndef LBQ_FEM_QUADRATURE_H
#define LBQ_FEM_QUADRATURE_H

#include "core/pool.h"

typedef struct {
    int count;
    double (*points)[3]; /* the cell's reference coordinates */
    double *weights;     /* they add up to the measure of the reference cell or facet */
} lbq_rule;

/* The barycentric coordinate of a corner, at a point of the reference cell. */
static inline double lbq_barycentric(const double point[3], int corner) {
    return corner > 0 ? point[corner - 1] : 1 - point[0] - point[1] - point[2];
}

/* A rule on the cell that is exact up to `degree`, at most 11. Up to degree 5 it is symmetric:
 * 7 points on a triangle, and 14 on a tetrahedron. */
lbq_status lbq_rule_init(lbq_rule *rule, lbq_pool *pool, int dimension, int degree);

/* The same on the side opposite the corner `side`. */
lbq_status lbq_rule_init_side(lbq_rule *rule, lbq_pool *pool, int dimension, int side, int degree);

#endif
