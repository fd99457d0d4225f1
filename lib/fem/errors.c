/* The distance between a field and a function, by a rule finer than the space's own. */
#include "fem/field.h"

#include "core/callback.h"
#include "fem/sample.h"
#include "linalg/vector.h"

#include <math.h>

enum {
    CELLS_PER_CALL = 64
};

typedef struct {
    const lbq_field *field;
    lbq_norm norm;
    lbq_callback exact;
    lbq_table table;
    double *points, *weights, *ours, *theirs;
} comparison;

/* Puts what the norm measures into `values`. */
static void measure(const lbq_field *field, lbq_norm norm, const lbq_sample *sample,
                    double *values) {
    const int dimension = field->space->mesh->dimension;
    values[0] = 0;
    for (int c = 0; c < field->components; c++) {
        double gradient[3];
        if (norm == LBQ_NORM_L2) {
            values[c] = lbq_sample_value(sample, field->values, field->components, c);
            continue;
        }
        lbq_sample_gradient(sample, field->values, field->components, c, gradient);
        if (norm == LBQ_NORM_GRADIENT)
            lbq_vector_copy(dimension, gradient, &values[c * dimension]);
        else
            values[0] += gradient[c];
    }
}

static lbq_status add_cells(const comparison *job, lbq_range cells, double time, double *sum) {
    const lbq_space *const space = job->field->space;
    const int dimension = space->mesh->dimension, width = job->exact.components;
    int64_t count = 0;
    for (int32_t cell = cells.begin; cell < cells.end; cell++)
        for (int q = 0; lbq_field_is_in(job->field, cell) && q < job->table.rule.count;
             q++, count++) {
            const lbq_sample sample = lbq_sample_cell(space, &job->table, cell, q);
            lbq_vector_copy(dimension, sample.map.x, &job->points[count * dimension]);
            job->weights[count] = sample.weight;
            measure(job->field, job->norm, &sample, &job->ours[count * width]);
        }
    if (count > 0)
        LBQ_TRY(
            lbq_callback_evaluate(&job->exact, dimension, count, job->points, time, job->theirs));
    for (int64_t k = 0; k < count * width; k++)
        *sum += job->weights[k / width] * pow(job->ours[k] - job->theirs[k], 2);
    return LBQ_OK;
}

static lbq_status compare(comparison *job, lbq_pool *scratch, double time, double *value) {
    const lbq_space *const space = job->field->space;
    const int32_t cell_count = space->mesh->cell_count;
    lbq_rule rule;
    LBQ_TRY(lbq_rule_init(&rule, scratch, space->mesh->dimension, 2 * space->element.degree + 3));
    LBQ_TRY(lbq_table_init(&job->table, scratch, &space->element, &rule));
    const int64_t room = (int64_t)CELLS_PER_CALL * rule.count;
    LBQ_TAKE(scratch, job->points, room * space->mesh->dimension);
    LBQ_TAKE(scratch, job->weights, room);
    LBQ_TAKE(scratch, job->ours, room * job->exact.components);
    LBQ_TAKE(scratch, job->theirs, room * job->exact.components);
    double sum = 0;
    for (int32_t first = 0; first < cell_count; first += CELLS_PER_CALL) {
        const int32_t end =
            cell_count - first < CELLS_PER_CALL ? cell_count : first + CELLS_PER_CALL;
        LBQ_TRY(add_cells(job, (lbq_range){first, end}, time, &sum));
    }
    sum = lbq_reduced(space->mesh, LBQ_SUM, sum);
    if (!isfinite(sum))
        return LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the error is too large to integrate");
    *value = sqrt(sum);
    return LBQ_OK;
}

lbq_status lbq_field_error(const lbq_field *field, lbq_norm norm, lbq_function exact, void *user,
                           double time, double *value) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(exact);
    LBQ_REQUIRE(value);
    LBQ_TRY(lbq_field_check_norm(field, norm));
    LBQ_TRY(lbq_check_finite("the time", time));
    const int widths[] = {[LBQ_NORM_L2] = field->components,
                          [LBQ_NORM_GRADIENT] = field->components * field->space->mesh->dimension,
                          [LBQ_NORM_DIVERGENCE] = 1};
    comparison job = {
        .field = field, .norm = norm, .exact = {exact, user, "exact solution", widths[norm]}};
    lbq_pool scratch = {0};
    const lbq_status status = compare(&job, &scratch, time, value);
    lbq_pool_release(&scratch);
    return lbq_conclude(field->space->mesh, status);
}
