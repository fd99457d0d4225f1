#include "fem/quadrature.h"

#include <math.h>

enum {
    MAX_LINE_POINTS = 6
};

static lbq_status reserve(lbq_rule *rule, lbq_pool *pool, int capacity) {
    *rule = (lbq_rule){0};
    LBQ_TAKE(pool, rule->points, capacity);
    LBQ_TAKE(pool, rule->weights, capacity);
    return LBQ_OK;
}

/* Adds the point whose barycentric coordinates are `marked` at corners i and j, else `others`. */
static void add_point(lbq_rule *rule, int dimension, int i, int j, double marked, double others,
                      double weight) {
    for (int b = 0; b < dimension; b++)
        rule->points[rule->count][b] = b + 1 == i || b + 1 == j ? marked : others;
    rule->weights[rule->count++] = weight;
}

static void add_corner_orbit(lbq_rule *rule, int dimension, double others, double weight) {
    for (int i = 0; i <= dimension; i++)
        add_point(rule, dimension, i, i, 1 - dimension * others, others, weight);
}

/* Radon's rule. */
static lbq_status init_triangle(lbq_rule *rule, lbq_pool *pool) {
    const double root = sqrt(15);
    LBQ_TRY(reserve(rule, pool, 7));
    add_point(rule, 2, 0, 0, 1.0 / 3, 1.0 / 3, 9.0 / 80);
    add_corner_orbit(rule, 2, (6 - root) / 21, (155 - root) / 2400);
    add_corner_orbit(rule, 2, (6 + root) / 21, (155 + root) / 2400);
    return LBQ_OK;
}

/* The 14-point rule of degree 5. */
static lbq_status init_tetrahedron(lbq_rule *rule, lbq_pool *pool) {
    const double near_edge = 0.045503704125649649492;
    LBQ_TRY(reserve(rule, pool, 14));
    add_corner_orbit(rule, 3, 0.31088591926330060980, 0.018781320953002641800);
    add_corner_orbit(rule, 3, 0.092735250310891226402, 0.012248840519393658257);
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < i; j++)
            add_point(rule, 3, i, j, 0.5 - near_edge, near_edge, 0.0070910034628469110730);
    return LBQ_OK;
}

/* The Jacobi polynomial P_n^(a,0) at x, with its derivative. */
static double jacobi(int n, int a, double x, double *derivative) {
    double older = 1, value = 0.5 * (a + (a + 2) * x);
    for (int k = 2; k <= n; k++) {
        const double s = 2 * k + a;
        const double next =
            ((s - 1) * (s * (s - 2) * x + a * a) * value - 2 * (k + a - 1) * (k - 1) * s * older) /
            (2 * k * (k + a) * (s - 2));
        older = value;
        value = next;
    }
    *derivative =
        n * ((a - (2 * n + a) * x) * value + 2 * (n + a) * older) / ((2 * n + a) * (1 - x * x));
    return value;
}

/* Gauss points for the weight (1 - t)^a on [0, 1], by Newton's method with deflation. */
static void gauss_jacobi(int n, int a, double *points, double *weights) {
    double roots[MAX_LINE_POINTS];
    for (int i = 0; i < n; i++) {
        double x = -cos(M_PI * (2 * i + 1) / (2 * n)), derivative = 1;
        if (i > 0)
            x = 0.5 * (x + roots[i - 1]);
        for (int iteration = 0; iteration < 30; iteration++) {
            const double value = jacobi(n, a, x, &derivative);
            double known = 0;
            for (int j = 0; j < i; j++)
                known += 1 / (x - roots[j]);
            x -= value / (derivative - known * value);
        }
        roots[i] = x;
        points[i] = 0.5 * (1 + x);
        weights[i] = 1 / ((1 - x * x) * derivative * derivative);
    }
}

/* A product of Gauss rules on the cube, collapsed onto the simplex. */
static lbq_status init_conical(lbq_rule *rule, lbq_pool *pool, int dimension, int degree) {
    const int n = degree / 2 + 1;
    double points[3][MAX_LINE_POINTS] = {{0}}, weights[3][MAX_LINE_POINTS] = {{0}};
    int count = 1;
    for (int b = 0; b < dimension; b++) {
        gauss_jacobi(n, dimension - 1 - b, points[b], weights[b]);
        count *= n;
    }
    LBQ_TRY(reserve(rule, pool, count));
    rule->count = count;
    for (int q = 0; q < count; q++) {
        double left = 1;
        rule->weights[q] = 1;
        for (int b = 0, digits = q; b < dimension; b++, digits /= n) {
            rule->points[q][b] = left * points[b][digits % n];
            rule->weights[q] *= weights[b][digits % n];
            left -= rule->points[q][b];
        }
    }
    return LBQ_OK;
}

lbq_status lbq_rule_init(lbq_rule *rule, lbq_pool *pool, int dimension, int degree) {
    if (degree > 5 || dimension == 1)
        return init_conical(rule, pool, dimension, degree);
    return dimension == 2 ? init_triangle(rule, pool) : init_tetrahedron(rule, pool);
}

lbq_status lbq_rule_init_side(lbq_rule *rule, lbq_pool *pool, int dimension, int side, int degree) {
    LBQ_TRY(lbq_rule_init(rule, pool, dimension - 1, degree));
    for (int q = 0; q < rule->count; q++) {
        double *const point = rule->points[q];
        const double on_side[4] = {1 - point[0] - point[1], point[0], point[1]};
        for (int corner = 1; corner <= dimension && corner <= 3; corner++)
            point[corner - 1] = corner == side ? 0 : on_side[corner - (corner > side)];
    }
    return LBQ_OK;
}
