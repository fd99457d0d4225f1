/* A manufactured solution with everything at once: buoyant salt, a solid at x < 1/4 with a source
 * of its own, laws for all coefficients, rotation, and gravity that turns.
 *
 * With the argument `full` it takes more elements and steps, and prints a table of the orders. */
#include "support/materials.h"

#include <stdio.h>

static const double conductivity = 4, capacity = 3, salt_buoyancy = -2, wall_heat = 5;
static const double h = 0x1p-13;
static bool full;

static bool in_wall(place p) {
    return p.x < 0.25;
}

static vector velocity(place p) {
    const double s = fmax(p.x - 0.25, 0), phase = 2 * p.y + p.z + 2 * p.t;
    return XYZ(2 * s * s * cos(phase), -2 * s * sin(phase),
               p.dimension == 3 ? s * cos(2 * p.y - p.t) : 0);
}

static double pressure(place p) {
    return sin(p.x + p.y + p.z) * (1 + p.t);
}

/* The slope jumps at the wall's face, so that the flux does not. */
static double temperature(place p) {
    const double s = (p.x - 0.25) / (in_wall(p) ? conductivity : 1);
    return sin(2 * p.y - p.z + 2 * p.t) / 2 + sin(2 * s) * cos(p.y + p.t);
}

static double salt(place p) {
    return cos(3 * (p.x - 0.25)) * cos(2 * p.y + p.z - 2 * p.t);
}

static vector down(place p) {
    return p.dimension == 2 ? XYZ(sin(p.x), -cos(p.x), 0) : XYZ(sin(p.x), 0, -cos(p.x));
}

static vector rotation(int dimension) {
    return dimension == 2 ? XYZ(0, 0, 3) : XYZ(1, -2, 3);
}

typedef double (*law)(place p, double T, double S);

static double viscosity(place p, double T, double S) {
    return (1 + p.y * p.t) * exp(0.3 * S - 0.5 * T);
}

static double heat_diffusivity(place p, double T, double S) {
    (void)S;
    return 1 + T * T / 2 + p.x / 2;
}

static double salt_diffusivity(place p, double T, double S) {
    (void)p;
    return 0.5 + 0.1 * T * S;
}

static double law_at(law coefficient, place p) {
    return coefficient(p, temperature(p), salt(p));
}

static double slope(const formula *z, int c, place p, int axis) {
    return (formula_at(z, moved(p, axis, h)).at[c] - formula_at(z, moved(p, axis, -h)).at[c]) /
           (2 * h);
}

/* Component c of  z_t + u.grad z - div(k grad z), with the transposed gradient for a vector. */
static double transport(const formula *z, int c, law coefficient, double storage, double ratio,
                        place p) {
    double sum = storage * slope(z, c, p, 3);
    for (int a = 0; a < p.dimension; a++) {
        sum += velocity(p).at[a] * slope(z, c, p, a);
        for (int side = -1; side <= 1; side += 2) {
            const place q = moved(p, a, side * h / 4);
            const double strain = slope(z, c, q, a) + (z->vector ? slope(z, a, q, c) : 0);
            sum -= side * ratio * law_at(coefficient, q) * strain / (h / 2);
        }
    }
    return sum;
}

static vector force(place p) {
    const vector u = velocity(p), omega = rotation(p.dimension);
    vector sum = {{0}};
    for (int c = 0; c < p.dimension; c++) {
        const int a = (c + 1) % 3, b = (c + 2) % 3;
        sum.at[c] = transport(&(formula){.vector = velocity}, c, viscosity, 1, 1, p) +
                    slope(&(formula){.scalar = pressure}, 0, p, c) +
                    2 * (omega.at[a] * u.at[b] - omega.at[b] * u.at[a]) +
                    (temperature(p) + salt_buoyancy * salt(p)) * down(p).at[c];
    }
    return sum;
}

/* Differences must not reach across the wall's face. */
static place off_the_face(place p) {
    return fabs(p.x - 0.25) > 2 * h ? p : moved(p, 0, 0.25 - p.x + copysign(2 * h, p.x - 0.25));
}

static vector force_off_the_face(place p) {
    return force(off_the_face(p));
}

static double heating(place p) {
    const formula z = {.scalar = temperature};
    p = off_the_face(p);
    return in_wall(p) ? transport(&z, 0, heat_diffusivity, capacity, conductivity, p) - wall_heat
                      : transport(&z, 0, heat_diffusivity, 1, 1, p);
}

static double salting(place p) {
    return transport(&(formula){.scalar = salt}, 0, salt_diffusivity, 1, 1, p);
}

typedef struct {
    int dimension;
    law coefficient;
} law_call;

static int evaluate_law(int64_t count, const double *points, double time, const double *scalars,
                        double *values, void *user) {
    const law_call *const call = user;
    for (int64_t k = 0; k < count; k++)
        values[k] = call->coefficient(place_at(call->dimension, &points[k * call->dimension], time),
                                      scalars[2 * k], scalars[2 * k + 1]);
    return 0;
}

static law_call *kept_law(flow f, law coefficient) {
    law_call *const call = kept_array(1, sizeof *call);
    *call = (law_call){f.d, coefficient};
    return call;
}

static flow full_flow(const variant *kind, int cells) {
    const flow f =
        flow_on(with_region(layered_mesh(kind->dimension, cells), "wall", in_wall), kind);
    lbq_stepper *const stepper = f.stepper;
    set_physics(f, 1, 1, 1);
    make_solid(f, "wall", conductivity, capacity);
    const int S = add_scalar(f, "salt", 1, salt);
    assert_ok(lbq_stepper_set_scalar_buoyancy(stepper, S, salt_buoyancy, 0));
    assert_ok(lbq_stepper_set_viscosity_law(stepper, evaluate_law, kept_law(f, viscosity)));
    assert_ok(lbq_stepper_set_scalar_diffusivity_law(stepper, 0, evaluate_law,
                                                     kept_law(f, heat_diffusivity)));
    assert_ok(lbq_stepper_set_scalar_diffusivity_law(stepper, S, evaluate_law,
                                                     kept_law(f, salt_diffusivity)));
    assert_ok(lbq_stepper_set_rotation(stepper, 3, rotation(f.d).at));
    assert_ok(lbq_stepper_set_gravity_function(stepper, VECTOR(f.d, down)));
    assert_ok(lbq_stepper_set_force(stepper, VECTOR(f.d, force_off_the_face)));
    assert_ok(lbq_stepper_set_heat_source(stepper, SCALAR(f.d, heating)));
    assert_ok(lbq_stepper_set_region_heat_source(stepper, "wall", CONSTANT(wall_heat)));
    assert_ok(lbq_stepper_set_scalar_source(stepper, S, SCALAR(f.d, salting)));
    assert_ok(lbq_stepper_set_boundary_velocity(stepper, "all", VECTOR(f.d, velocity)));
    assert_ok(lbq_stepper_set_boundary_temperature(stepper, "all", SCALAR(f.d, temperature)));
    assert_ok(lbq_stepper_set_boundary_scalar(stepper, S, "all", SCALAR(f.d, salt)));
    start_from(f, velocity, temperature);
    return f;
}

static const lbq_field *salt_of(flow f) {
    return lbq_stepper_scalar_field(f.stepper, 1);
}

/* Of the gradients of velocity, temperature and salt. */
static vector errors_in_space(const variant *kind, int cells) {
    const flow f = run(full_flow(kind, cells), 4, 1e-4);
    const lbq_field *const fields[] = {f.u, f.T, salt_of(f)};
    void *const exact[] = {VECTOR_FORMULA(f.d, velocity), SCALAR_FORMULA(f.d, temperature),
                           SCALAR_FORMULA(f.d, salt)};
    vector errors;
    for (int k = 0; k < 3; k++)
        assert_ok(lbq_field_error(fields[k], LBQ_NORM_GRADIENT, evaluate_gradient, exact[k],
                                  lbq_stepper_time(f.stepper), &errors.at[k]));
    return errors;
}

static void assert_orders(const char *in, const variant *kind, vector coarse, vector fine,
                          double expected) {
    vector orders;
    for (int k = 0; k < 3; k++)
        orders.at[k] = log2(coarse.at[k] / fine.at[k]);
    if (full)
        printf("| %s | %dD, P%d | %.2f | %.2f | %.2f | %g |\n", in, kind->dimension, kind->degree,
               orders.at[0], orders.at[1], orders.at[2], expected);
    for (int k = 0; k < 3; k++)
        assert_at_least(orders.at[k], expected - 0.2);
}

static void the_order_in_space_is_the_degree(void **state) {
    const variant *const kind = *state;
    const int cells = kind->dimension == 3 ? 4 : 16;
    assert_orders("Space", kind, errors_in_space(kind, cells), errors_in_space(kind, 2 * cells),
                  kind->degree);
}

static double distance(const lbq_field *field, const lbq_field *other) {
    return norm_of(combination(1, field, -1, other), LBQ_NORM_L2);
}

static vector distances(flow f, flow other) {
    return XYZ(distance(f.u, other.u), distance(f.T, other.T),
               distance(salt_of(f), salt_of(other)));
}

static void the_order_in_time_is_two(void **state) {
    const variant *const kind = *state;
    flow flows[3];
    for (int k = 0, steps = full ? 32 : 16; k < 3; k++, steps *= 2)
        flows[k] = run(full_flow(kind, 4), steps, 0.5 / steps);
    assert_orders("Time", kind, distances(flows[0], flows[1]), distances(flows[1], flows[2]), 2);
}

int main(int count, char **arguments) {
    const struct CMUnitTest cheap[] = {
        VARIANT(the_order_in_space_is_the_degree, 2, 2, ADAPTIVE),
        VARIANT(the_order_in_space_is_the_degree, 2, 3, ADAPTIVE),
        VARIANT(the_order_in_space_is_the_degree, 3, 2, ADAPTIVE),
        VARIANT(the_order_in_time_is_two, 2, 2, ADAPTIVE),
    };
    const struct CMUnitTest all[] = {
        EACH_ELEMENT(the_order_in_space_is_the_degree, ADAPTIVE),
        EACH_DIMENSION(the_order_in_time_is_two, ADAPTIVE),
    };
    (void)arguments;
    full = count > 1;
    return full ? cmocka_run_group_tests(all, NULL, NULL)
                : cmocka_run_group_tests(cheap, NULL, NULL);
}
