/* A field's values and gradients at any points. */
#include "fem/recover.h"

#include <math.h>

/* Of the ranks that hold the point, those in which it lies deepest give their mean. */
static lbq_status evaluate(const lbq_field *field, lbq_pointwise rule, int width,
                           const double *point, double *values) {
    const lbq_mesh *const mesh = field->space->mesh;
    const lbq_location location = lbq_locate(field->space, point);
    const double deepest = lbq_reduced(mesh, LBQ_MAX, location.depth);
    double sums[10] = {location.depth == deepest}; /* the ranks, then their values */
    if (!isfinite(deepest))
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the point %s is outside the mesh",
                        lbq_describe_point(mesh->dimension, point).text);
    if (location.depth == deepest)
        lbq_evaluate_at(field, rule, &location, sums + 1);
    lbq_reduce(mesh, LBQ_SUM, 1 + width, sums);
    for (int c = 0; c < width; c++) {
        if (!isfinite(sums[1 + c]))
            return LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the field overflows at %s",
                            lbq_describe_point(mesh->dimension, point).text);
        values[c] = sums[1 + c] / sums[0];
    }
    return LBQ_OK;
}

static lbq_status evaluate_all(const lbq_field *field, lbq_pointwise rule, int width, int64_t count,
                               const double *points, int64_t length, double *values) {
    LBQ_TRY(lbq_check_between("the number of points", count, 0, INT64_MAX / 9));
    LBQ_TRY(lbq_check_length("the values", length, count * width));
    for (int64_t k = 0; k < count; k++)
        LBQ_TRY(evaluate(field, rule, width, &points[k * field->space->mesh->dimension],
                         &values[k * width]));
    return LBQ_OK;
}

lbq_status lbq_field_evaluate(const lbq_field *field, int64_t count, const double *points,
                              int64_t length, double *values) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(points);
    LBQ_REQUIRE(values);
    return evaluate_all(field, lbq_point_values, field->components, count, points, length, values);
}

lbq_status lbq_field_evaluate_gradient(const lbq_field *field, int64_t count, const double *points,
                                       int64_t length, double *values) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(points);
    LBQ_REQUIRE(values);
    return evaluate_all(field, lbq_point_gradients,
                        field->components * field->space->mesh->dimension, count, points, length,
                        values);
}
