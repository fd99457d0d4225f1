#include "fem/quadrature.h"

#include "fem/degrees.h"
#include "fem/symmetric_rules.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

enum {
    MAX_LINE_POINTS = LBQ_MAX_RULE_DEGREE / 2 + 1
};

static lbq_status reserve(lbq_rule *rule, lbq_pool *pool, int capacity) {
    *rule = (lbq_rule){0};
    LBQ_TAKE(pool, rule->points, capacity);
    LBQ_TAKE(pool, rule->weights, capacity);
    return LBQ_OK;
}

/* Steps to the next arrangement of the numbers in lexical order; false after the last. */
static bool rearrange(int count, double *numbers) {
    int i = count - 2, j = count - 1;
    while (i >= 0 && numbers[i] >= numbers[i + 1])
        i--;
    if (i < 0)
        return false;
    while (numbers[j] <= numbers[i])
        j--;
    double before[4];
    memcpy(before, numbers, (size_t)count * sizeof *numbers);
    numbers[i] = before[j];
    before[j] = before[i];
    for (int k = i + 1; k < count; k++)
        numbers[k] = before[count + i - k];
    return true;
}

static lbq_status init_symmetric(lbq_rule *rule, lbq_pool *pool, const lbq_symmetric_rule *source) {
    const int d = source->dimension;
    LBQ_TRY(reserve(rule, pool, source->count));
    for (const lbq_orbit *orbit = source->orbits; rule->count < source->count; orbit++) {
        lbq_orbit point = *orbit;
        do {
            memcpy(rule->points[rule->count], &point.barycentric[1], (size_t)d * sizeof(double));
            rule->weights[rule->count++] = point.weight / (d == 2 ? 2 : 6);
        } while (rearrange(d + 1, point.barycentric));
    }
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
    const lbq_symmetric_rule *const symmetric = lbq_find_symmetric_rule(dimension, degree);
    return symmetric ? init_symmetric(rule, pool, symmetric)
                     : init_conical(rule, pool, dimension, degree);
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

/* Between the ends they are the roots of the slope of Legendre's polynomial P_n, whose own equation
 * turns Newton's step on (1 - x^2) P_n' into this one. */
void lbq_lobatto_points(int n, double *points) {
    points[0] = 0;
    points[n] = 1;
    for (int i = 1; i < n; i++) {
        double x = -cos(M_PI * i / n), slope;
        for (int iteration = 0; iteration < 8; iteration++) {
            const double value = jacobi(n, 0, x, &slope);
            x += (1 - x * x) * slope / (n * (n + 1) * value);
        }
        points[i] = 0.5 * (1 + x);
    }
}
