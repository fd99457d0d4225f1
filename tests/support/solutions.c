#include "support/solutions.h"

static vector waves_velocity(place p) {
    const double size = exp(p.t);
    return XYZ(size * cos(M_PI * (p.y - p.t)), size * sin(M_PI * (p.x + p.z + p.t)),
               p.dimension == 3 ? size * cos(2 * p.x - p.y + p.t) : 0);
}

static double waves_pressure(place p) {
    return sin(p.x + p.y + p.z) * (1 + p.t * p.t);
}

static double waves_temperature(place p) {
    return sin(M_PI * (p.x + p.z / 2)) + p.y * exp(p.t);
}

const solution waves = {waves_velocity, waves_pressure, waves_temperature};

static vector parabolas_velocity(place p) {
    const double a = cos(2 * p.t), b = exp(p.t);
    return XYZ(a * (p.x * p.x + p.z) + b * p.y * p.y, b * p.x * p.x - 2 * a * p.x * p.y,
               p.dimension == 3 ? b * p.x * p.y : 0);
}

static double parabolas_pressure(place p) {
    return (p.x - p.y) * cos(p.t);
}

static double parabolas_temperature(place p) {
    return p.x * p.y * exp(p.t) + (p.x * p.x + p.z * p.z) * sin(2 * p.t);
}

const solution parabolas = {parabolas_velocity, parabolas_pressure, parabolas_temperature};

static const double h = 0x1p-11;

/* z_t + u.grad z - lap z. */
static vector transport(const formula *z, vector u, place p) {
    const vector here = formula_at(z, p);
    vector sum = {{0}};
    for (int axis = 0; axis < 4; axis++) {
        if (axis == 2 && p.dimension == 2)
            continue;
        const vector ahead = formula_at(z, moved(p, axis, h));
        const vector behind = formula_at(z, moved(p, axis, -h));
        for (int c = 0; c < 3; c++) {
            const double slope = (ahead.at[c] - behind.at[c]) / (2 * h);
            const double bend = (ahead.at[c] - 2 * here.at[c] + behind.at[c]) / (h * h);
            sum.at[c] += axis == 3 ? slope : u.at[axis] * slope - bend;
        }
    }
    return sum;
}

typedef struct {
    solution exact;
    int dimension;
} problem;

static int force(int64_t count, const double *points, double time, double *values, void *user) {
    const solution *const exact = &((const problem *)user)->exact;
    const int d = ((const problem *)user)->dimension;
    for (int64_t k = 0; k < count; k++) {
        const place p = place_at(d, &points[k * d], time);
        const vector rest = transport(&(formula){.vector = exact->velocity}, exact->velocity(p), p);
        for (int a = 0; a < d; a++) {
            const double rise = exact->pressure(moved(p, a, h)) - exact->pressure(moved(p, a, -h));
            values[k * d + a] = rest.at[a] + rise / (2 * h);
        }
        values[k * d + d - 1] -= exact->temperature(p);
    }
    return 0;
}

static int heating(int64_t count, const double *points, double time, double *values, void *user) {
    const problem *const given = user;
    const formula temperature = {.scalar = given->exact.temperature};
    for (int64_t k = 0; k < count; k++) {
        const place p = place_at(given->dimension, &points[k * given->dimension], time);
        values[k] = transport(&temperature, given->exact.velocity(p), p).at[0];
    }
    return 0;
}

flow following(flow f, const solution *exact) {
    problem *const given = kept_array(1, sizeof *given);
    *given = (problem){*exact, f.d};
    set_physics(f, 1, 1, 1);
    assert_ok(lbq_stepper_set_force(f.stepper, force, given));
    assert_ok(lbq_stepper_set_heat_source(f.stepper, heating, given));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "all", VECTOR(f.d, exact->velocity)));
    assert_ok(
        lbq_stepper_set_boundary_temperature(f.stepper, "all", SCALAR(f.d, exact->temperature)));
    start_from(f, exact->velocity, exact->temperature);
    return f;
}

void push_exact_level(flow f, const solution *exact, double dt) {
    const double time = lbq_stepper_time(f.stepper) + dt;
    lbq_field *const u = zero_field(f.space, f.d), *const T = zero_field(f.space, 1);
    assert_ok(lbq_field_interpolate(u, VECTOR(f.d, exact->velocity), time));
    assert_ok(lbq_field_interpolate(T, SCALAR(f.d, exact->temperature), time));
    assert_ok(lbq_stepper_push_level(f.stepper, dt, u, T));
}

errors errors_of(flow f, const solution *exact, lbq_norm norm) {
    const lbq_function part = norm == LBQ_NORM_L2 ? evaluate_formula : evaluate_gradient;
    const double time = lbq_stepper_time(f.stepper);
    errors of;
    assert_ok(lbq_field_error(f.u, norm, part, VECTOR_FORMULA(f.d, exact->velocity), time, &of.u));
    assert_ok(
        lbq_field_error(f.T, norm, part, SCALAR_FORMULA(f.d, exact->temperature), time, &of.T));
    return of;
}
