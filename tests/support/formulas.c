#include "support/formulas.h"

place place_at(int dimension, const double *point, double time) {
    double x[3] = {0};
    for (int a = 0; a < dimension; a++)
        x[a] = point[a];
    return (place){x[0], x[1], x[2], time, dimension};
}

place moved(place p, int axis, double step) {
    *(double *[]){&p.x, &p.y, &p.z, &p.t}[axis] += step;
    return p;
}

void *kept_formula(formula function) {
    formula *const kept = kept_array(1, sizeof *kept);
    *kept = function;
    return kept;
}

vector formula_at(const formula *function, place p) {
    if (function->scalar)
        return XYZ(function->scalar(p), 0, 0);
    return function->vector ? function->vector(p) : function->constant;
}

int evaluate_formula(int64_t count, const double *points, double time, double *values, void *user) {
    const formula *const function = user;
    const int d = function->dimension;
    for (int64_t k = 0; k < count; k++) {
        const vector value = formula_at(function, place_at(d, &points[k * d], time));
        for (int c = 0; c < function->components; c++)
            *values++ = value.at[c];
    }
    return 0;
}

int evaluate_gradient(int64_t count, const double *points, double time, double *values,
                      void *user) {
    const formula *const function = user;
    const int d = function->dimension;
    const double h = 0x1p-17;
    for (int64_t k = 0; k < count; k++)
        for (int a = 0; a < d; a++) {
            const place p = place_at(d, &points[k * d], time);
            const vector ahead = formula_at(function, moved(p, a, h));
            const vector behind = formula_at(function, moved(p, a, -h));
            for (int c = 0; c < function->components; c++)
                values[(k * function->components + c) * d + a] =
                    (ahead.at[c] - behind.at[c]) / (2 * h);
        }
    return 0;
}
