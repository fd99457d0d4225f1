/* A field's values at any points. */
#include "fem/field.h"

#include "fem/locate.h"
#include "fem/sample.h"

#include <math.h>

static void evaluate_in_cell(const lbq_field *field, const lbq_location *location, double *values) {
    const lbq_space *const space = field->space;
    lbq_shapes shapes;
    lbq_element_evaluate(&space->element, location->reference, &shapes);
    const lbq_sample sample = {.count = space->element.count,
                               .nodes = lbq_space_cell_nodes(space, location->cell),
                               .shapes = &shapes};
    for (int c = 0; c < field->components; c++)
        values[c] = lbq_sample_value(&sample, field->values, field->components, c);
}

/* Of the ranks that hold the point, those in which it lies deepest give their mean. */
static lbq_status evaluate(const lbq_field *field, const double *point, double *values) {
    const lbq_mesh *const mesh = field->space->mesh;
    const lbq_location location = lbq_locate(field->space, point);
    const double deepest = lbq_reduced(mesh, LBQ_MAX, location.depth);
    double sums[4] = {0, 0, 0, location.depth == deepest};
    if (!isfinite(deepest))
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the point %s is outside the mesh",
                        lbq_describe_point(mesh->dimension, point).text);
    if (location.depth == deepest)
        evaluate_in_cell(field, &location, sums);
    lbq_reduce(mesh, LBQ_SUM, 4, sums);
    for (int c = 0; c < field->components; c++) {
        if (!isfinite(sums[c]))
            return LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the field overflows at %s",
                            lbq_describe_point(mesh->dimension, point).text);
        values[c] = sums[c] / sums[3];
    }
    return LBQ_OK;
}

lbq_status lbq_field_evaluate(const lbq_field *field, int64_t count, const double *points,
                              int64_t length, double *values) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(points);
    LBQ_REQUIRE(values);
    LBQ_TRY(lbq_check_between("the number of points", count, 0, INT64_MAX / 3));
    LBQ_TRY(lbq_check_length("the values", length, count * field->components));
    for (int64_t k = 0; k < count; k++)
        LBQ_TRY(evaluate(field, &points[k * field->space->mesh->dimension],
                         &values[k * field->components]));
    return LBQ_OK;
}
