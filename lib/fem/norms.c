/* Integrals, ranges and norms of a field. */
#include "fem/field.h"

#include "fem/sample.h"

#include <math.h>

static lbq_status check_result(double value) {
    if (isfinite(value))
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the field is too large to integrate");
}

static double integrate_by_nodes(const lbq_field *field, int component) {
    double sum = 0;
    for (int32_t node = 0; node < field->space->node_count; node++)
        sum +=
            field->space->node_volumes[node] * field->values[node * field->components + component];
    return sum;
}

static double integrate_by_cells(const lbq_field *field, int component) {
    const lbq_space *const space = field->space;
    double sum = 0;
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++)
        for (int q = 0; lbq_field_is_in(field, cell) && q < space->cell_table.rule.count; q++) {
            const lbq_sample sample = lbq_sample_cell(space, &space->cell_table, cell, q);
            sum += sample.weight *
                   lbq_sample_value(&sample, field->values, field->components, component);
        }
    return sum;
}

lbq_status lbq_field_integral(const lbq_field *field, int component, double *integral) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(integral);
    LBQ_TRY(lbq_check_between("the component", component, 0, field->components - 1));
    const double sum = (field->absent ? integrate_by_cells : integrate_by_nodes)(field, component);
    *integral = lbq_reduced(field->space->mesh, LBQ_SUM, sum);
    return check_result(*integral);
}

lbq_status lbq_field_range(const lbq_field *field, int component, double *minimum,
                           double *maximum) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(minimum);
    LBQ_REQUIRE(maximum);
    LBQ_TRY(lbq_check_between("the component", component, 0, field->components - 1));
    double least = INFINITY, greatest = -INFINITY;
    const lbq_space *const space = field->space;
    const int n = space->element.count;
    const int64_t count = field->absent ? (int64_t)space->mesh->cell_count * n : space->node_count;
    for (int64_t k = 0; k < count; k++) {
        if (field->absent && field->absent[k / n])
            continue;
        const int64_t node = field->absent ? space->cell_nodes[k] : k;
        const double value = field->values[node * field->components + component];
        least = value < least ? value : least;
        greatest = value > greatest ? value : greatest;
    }
    *minimum = -lbq_reduced(field->space->mesh, LBQ_MAX, -least);
    *maximum = lbq_reduced(field->space->mesh, LBQ_MAX, greatest);
    return LBQ_OK;
}

/* Adds what the norm squares at one point. */
static LBQ_INLINE void add_square(int d, int n, int components, lbq_norm norm,
                                  const lbq_shapes *shapes, const lbq_lanes *inverse,
                                  lbq_lanes nodal[][3], lbq_lanes *square) {
    lbq_lanes divergence = {0};
    for (int c = 0; c < components; c++) {
        lbq_lanes value = {0}, derivative[3] = {{0}};
        for (int i = 0; norm == LBQ_NORM_L2 && i < n; i++)
            value += shapes->value[i] * nodal[i][c];
        for (int i = 0; norm != LBQ_NORM_L2 && i < n; i++)
            for (int b = 0; b < d; b++)
                derivative[b] += shapes->derivative[i][b] * nodal[i][c];
        *square += value * value;
        for (int a = 0; norm != LBQ_NORM_L2 && a < d; a++) {
            lbq_lanes slope = {0};
            for (int b = 0; b < d; b++)
                slope += derivative[b] * inverse[b * d + a];
            if (norm == LBQ_NORM_GRADIENT)
                *square += slope * slope;
            else if (a == c)
                divergence += slope;
        }
    }
    *square += divergence * divergence;
}

static LBQ_INLINE double integrate_square(int d, int n, int points, const lbq_field *field,
                                          lbq_norm norm) {
    const lbq_space *const space = field->space;
    lbq_lanes sum = {0};
    for (int32_t b = 0; b < space->batches.count; b++) {
        const lbq_batch *const batch = &space->batches.batches[b];
        lbq_lanes nodal[LBQ_MAX_NODES][3];
        lbq_batch_gather(batch, space->cell_nodes, n, field->components, field->values, nodal);
        for (int lane = 0; field->absent && lane < batch->count; lane++)
            for (int k = 0; field->absent[batch->cells[lane]] && k < n * field->components; k++)
                nodal[k % n][k / n][lane] = 0;
        for (int q = 0; q < points; q++) {
            const lbq_lanes *const geometry = batch->geometry + q * batch->stride;
            lbq_lanes square = {0};
            add_square(d, n, field->components, norm, &space->cell_table.shapes[q], geometry, nodal,
                       &square);
            sum += space->cell_table.rule.weights[q] * geometry[d * d] * square;
        }
    }
    double total = 0;
    for (int lane = 0; lane < LBQ_LANES; lane++)
        total += sum[lane];
    return total;
}

static LBQ_KERNEL double squared_norm(const lbq_field *field, lbq_norm norm) {
    return LBQ_SPECIALISE(field->space, integrate_square, field, norm);
}

lbq_status lbq_field_check_norm(const lbq_field *field, lbq_norm norm) {
    LBQ_TRY(lbq_check_between("the norm", norm, LBQ_NORM_L2, LBQ_NORM_DIVERGENCE));
    if (norm != LBQ_NORM_DIVERGENCE)
        return LBQ_OK;
    return lbq_field_check(field, "a field with a divergence", field->space,
                           field->space->mesh->dimension);
}

lbq_status lbq_field_norm(const lbq_field *field, lbq_norm norm, double *value) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(value);
    LBQ_TRY(lbq_field_check_norm(field, norm));
    *value = sqrt(lbq_reduced(field->space->mesh, LBQ_SUM, squared_norm(field, norm)));
    return check_result(*value);
}
