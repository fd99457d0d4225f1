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

/* A rule on the cell that is exact up to `degree`, at most LBQ_MAX_RULE_DEGREE. Those that spaces
 * take are symmetric. */
lbq_status lbq_rule_init(lbq_rule *rule, lbq_pool *pool, int dimension, int degree);

/* The same on the side opposite the corner `side`. */
lbq_status lbq_rule_init_side(lbq_rule *rule, lbq_pool *pool, int dimension, int side, int degree);

/* The n + 1 Gauss-Lobatto points on [0, 1], in rising order. */
void lbq_lobatto_points(int n, double *points);

#endif
