#include "support/fields.h"

#include "fem/field.h"
#include "support/random.h"

static lbq_space *new_space(lbq_mesh *mesh, lbq_continuity continuity, int degree) {
    lbq_space *space;
    assert_ok(lbq_space_create(mesh, continuity, degree, &space));
    return keep_space(space);
}

lbq_space *space_on(lbq_mesh *mesh, int degree) {
    return new_space(keep_mesh(mesh), LBQ_CONTINUOUS, degree);
}

lbq_space *space_beside(const lbq_space *space, lbq_continuity continuity, int degree) {
    return new_space(space->mesh, continuity, degree);
}

lbq_space *pressure_for(const lbq_space *space) {
    return space_beside(space, lbq_mesh_is_split(space->mesh) ? LBQ_DISCONTINUOUS : LBQ_CONTINUOUS,
                        space->element.degree - 1);
}

lbq_mesh *small_mesh(const variant *kind) {
    const int cells = (kind->dimension == 2 ? 12 : 6) / kind->degree;
    return irregular_mesh(kind->dimension, cells > 2 ? cells : 2, 7);
}

static int64_t length_of(const lbq_field *field) {
    return lbq_space_point_count(field->space) * field->components;
}

lbq_field *zero_field(lbq_space *space, int components) {
    lbq_field *field;
    assert_ok(lbq_field_create(space, components, &field));
    return keep_field(field);
}

lbq_field *random_field(lbq_space *space, int components, uint64_t seed) {
    lbq_field *const field = zero_field(space, components);
    double *const values = values_of(field);
    for (int64_t k = 0; k < length_of(field); k++)
        values[k] = random_between(&seed, -1, 1);
    assert_ok(lbq_field_set_values(field, length_of(field), values));
    return field;
}

lbq_field *field_of(lbq_space *space, lbq_function function, void *user) {
    lbq_field *const field = zero_field(space, ((const formula *)user)->components);
    assert_ok(lbq_field_interpolate(field, function, user, 0));
    return field;
}

lbq_field *combination(double a, const lbq_field *x, double b, const lbq_field *y) {
    lbq_field *const sum = zero_field(x->space, x->components);
    double *const values = values_of(x);
    const double *const others = values_of(y);
    assert_int_equal(length_of(x), length_of(y));
    for (int64_t k = 0; k < length_of(x); k++)
        values[k] = a * values[k] + b * others[k];
    assert_ok(lbq_field_set_values(sum, length_of(x), values));
    return sum;
}

lbq_field *copy_of(const lbq_field *field) {
    return combination(1, field, 0, field);
}

lbq_field *component_of(const lbq_field *field, int component) {
    lbq_field *const scalar = zero_field(field->space, 1);
    double *const values = values_of(scalar);
    assert_ok(lbq_field_get_component(field, component, length_of(scalar), values));
    assert_ok(lbq_field_set_component(scalar, 0, length_of(scalar), values));
    return scalar;
}

double *points_of(const lbq_space *space) {
    const int64_t length = lbq_space_point_count(space) * space->mesh->dimension;
    double *const points = kept_array(length, sizeof *points);
    assert_ok(lbq_space_get_points(space, length, points));
    return points;
}

double *values_of(const lbq_field *field) {
    double *const values = kept_array(length_of(field), sizeof *values);
    assert_ok(lbq_field_get_values(field, length_of(field), values));
    return values;
}

vector value_at(const lbq_field *field, double x, double y, double z) {
    vector value = {{0}};
    assert_ok(lbq_field_evaluate(field, 1, XYZ(x, y, z).at, lbq_field_components(field), value.at));
    return value;
}

double norm_of(const lbq_field *field, lbq_norm norm) {
    double value;
    assert_ok(lbq_field_norm(field, norm, &value));
    return value;
}

double integral_of(const lbq_field *field, int component) {
    double integral;
    assert_ok(lbq_field_integral(field, component, &integral));
    return integral;
}

double inner_product(const lbq_field *x, const lbq_field *y) {
    const double ratio = norm_of(x, LBQ_NORM_L2) / norm_of(y, LBQ_NORM_L2); /* against round-off */
    return (pow(norm_of(combination(1, x, ratio, y), LBQ_NORM_L2), 2) -
            pow(norm_of(combination(1, x, -ratio, y), LBQ_NORM_L2), 2)) /
           (4 * ratio);
}

double peak_of(const lbq_field *field) {
    double peak = 0, least, greatest;
    for (int c = 0; c < field->components; c++) {
        assert_ok(lbq_field_range(field, c, &least, &greatest));
        peak = fmax(peak, fmax(-least, greatest));
    }
    return peak;
}

double deviation(const lbq_field *field, const lbq_field *expected) {
    return peak_of(combination(1, field, -1, expected)) / peak_of(expected);
}

double error_of(const lbq_field *field, lbq_function exact, void *user, double time) {
    double error;
    assert_ok(lbq_field_error(field, LBQ_NORM_L2, exact, user, time, &error));
    return error;
}

static int evaluate_field(int64_t count, const double *points, double time, double *values,
                          void *field) {
    (void)time;
    return (int)lbq_field_evaluate(field, count, points, count * lbq_field_components(field),
                                   values);
}

/* From the distances of div w to q and to -q, so that the solver's own matrix plays no part. */
double weak_divergence(const lbq_field *w) {
    lbq_field *const random = random_field(pressure_for(w->space), 1, 5);
    const double size = norm_of(w, LBQ_NORM_GRADIENT), scale = size / norm_of(random, LBQ_NORM_L2);
    double distances[2];
    for (int k = 0; k < 2; k++)
        assert_ok(lbq_field_error(w, LBQ_NORM_DIVERGENCE, evaluate_field,
                                  combination(k ? -scale : scale, random, 0, random), 0,
                                  &distances[k]));
    return fabs(pow(distances[0] / size, 2) - pow(distances[1] / size, 2)) / 4;
}
