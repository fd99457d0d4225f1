#include "fem/average.h"

#include "linalg/vector.h"

#include <math.h>

static lbq_status take_fields(lbq_average *average) {
    for (lbq_field *field = average->fields; field < average->fields + LBQ_AVERAGE_FIELDS; field++)
        LBQ_TAKE(&average->pool, field->values, lbq_field_length(field));
    return LBQ_OK;
}

lbq_status lbq_average_create(const lbq_field *like, lbq_average **average) {
    LBQ_REQUIRE(average);
    *average = NULL;
    LBQ_REQUIRE(like);
    lbq_space *const space = like->space;
    lbq_average *created;
    LBQ_NEW_ON(space->mesh, created);
    lbq_space_retain(space);
    for (int k = 0; k < LBQ_AVERAGE_FIELDS; k++)
        created->fields[k] = lbq_field_view(space, like->components, NULL);
    const lbq_status status = lbq_conclude(space->mesh, take_fields(created));
    if (status == LBQ_OK)
        *average = created;
    else
        lbq_average_destroy(created);
    return status;
}

void lbq_average_destroy(lbq_average *average) {
    if (!average || !lbq_release(&average->references))
        return;
    lbq_space_destroy(average->fields->space);
    lbq_pool_release(&average->pool);
}

void lbq_averages_release(const lbq_named_average *list) {
    for (; list; list = list->next)
        lbq_average_destroy(list->average);
}

/* So that no square of a difference overflows. */
static lbq_status check_size(const lbq_field *field) {
    for (int32_t k = 0; k < lbq_field_length(field); k++)
        if (fabs(field->values[k]) > 1e150)
            return LBQ_FAIL(LBQ_ERROR_BLOW_UP, "a value of %g is too large for a variance",
                            field->values[k]);
    return LBQ_OK;
}

/* Merges the two ends of the new interval, which has this `share` of all the time, with the rest.
 * Only deviations are squared, so a small variance about a large mean keeps its digits. */
static void merge_interval(const lbq_average *average, const double *values, double share) {
    double *const mean = average->fields[LBQ_MEAN].values;
    double *const variance = average->fields[LBQ_VARIANCE].values;
    const double *const latest = average->fields[LBQ_LATEST].values;
    for (int32_t k = 0; k < lbq_field_length(average->fields); k++) {
        const double half = (values[k] - latest[k]) / 2, shift = (latest[k] - mean[k]) + half;
        mean[k] += share * shift;
        variance[k] = (1 - share) * (variance[k] + share * shift * shift) + share * half * half;
    }
}

lbq_status lbq_average_add(lbq_average *average, const lbq_field *field, double time) {
    LBQ_REQUIRE(average);
    LBQ_REQUIRE(field);
    lbq_field *const mean = &average->fields[LBQ_MEAN];
    LBQ_TRY(lbq_field_check(field, "what is averaged", mean->space, mean->components));
    LBQ_TRY(lbq_check_finite("the time", time));
    if (average->begun && time < average->last_time)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the time %.15g lies before the average's last, %.15g",
                        time, average->last_time);
    const double first_time = average->begun ? average->first_time : time;
    LBQ_TRY(lbq_check_finite("the duration", time - first_time));
    LBQ_TRY(lbq_conclude(mean->space->mesh, check_size(field)));
    if (time > first_time)
        merge_interval(average, field->values, (time - average->last_time) / (time - first_time));
    else
        lbq_vector_copy(lbq_field_length(field), field->values, mean->values);
    lbq_vector_copy(lbq_field_length(field), field->values, average->fields[LBQ_LATEST].values);
    average->begun = true;
    average->first_time = first_time;
    average->last_time = time;
    return LBQ_OK;
}

lbq_status lbq_average_reset(lbq_average *average) {
    LBQ_REQUIRE(average);
    average->begun = false;
    average->first_time = average->last_time = 0;
    for (int k = 0; k < LBQ_AVERAGE_FIELDS; k++)
        lbq_vector_fill(lbq_field_length(average->fields), 0, average->fields[k].values);
    return LBQ_OK;
}

double lbq_average_duration(const lbq_average *average) {
    return average ? average->last_time - average->first_time : 0;
}

const lbq_field *lbq_average_mean(const lbq_average *average) {
    return average ? &average->fields[LBQ_MEAN] : NULL;
}

const lbq_field *lbq_average_variance(const lbq_average *average) {
    return average ? &average->fields[LBQ_VARIANCE] : NULL;
}
