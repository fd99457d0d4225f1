#include "fem/average.h"

#include "fem/recover.h"

#include <math.h>

static lbq_status take_fields(lbq_average *average) {
    for (lbq_field *field = average->fields; field < average->fields + LBQ_AVERAGE_FIELDS; field++)
        LBQ_TAKE(&average->pool, field->values, lbq_field_length(field));
    return LBQ_OK;
}

lbq_status lbq_average_create(lbq_space *space, int components, lbq_average **average) {
    LBQ_REQUIRE(average);
    *average = NULL;
    LBQ_REQUIRE(space);
    LBQ_TRY(lbq_check_between("the number of components", components, 1, 3));
    lbq_average *created;
    LBQ_NEW_ON(space->mesh, created);
    lbq_space_retain(space);
    for (int k = 0; k < LBQ_AVERAGE_FIELDS; k++)
        created->fields[k] = lbq_field_view(space, components, NULL);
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

static lbq_status take_in(lbq_average *average, const lbq_field *field, double time,
                          lbq_pool *scratch) {
    lbq_field *const mean = &average->fields[LBQ_MEAN];
    lbq_field own = lbq_field_view(mean->space, mean->components, field->values);
    if (field->space != own.space) {
        LBQ_TAKE(scratch, own.values, lbq_field_length(&own));
        LBQ_TRY(lbq_recover(&own, field, lbq_point_values));
    }
    LBQ_TRY(lbq_agree(own.space->mesh, check_size(&own)));
    if (!average->begun)
        average->first_time = time;
    if (time > average->first_time)
        merge_interval(average, own.values,
                       (time - average->last_time) / (time - average->first_time));
    else
        lbq_vector_copy(lbq_field_length(&own), own.values, mean->values);
    lbq_vector_copy(lbq_field_length(&own), own.values, average->fields[LBQ_LATEST].values);
    average->begun = true;
    average->last_time = time;
    return LBQ_OK;
}

lbq_status lbq_average_add(lbq_average *average, const lbq_field *field, double time) {
    LBQ_REQUIRE(average);
    LBQ_REQUIRE(field);
    const lbq_space *const space = average->fields->space;
    LBQ_TRY(
        lbq_field_check_mesh(field, "what is averaged", space->mesh, average->fields->components));
    if (field->space->uncut && space->continuous)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "the pressure jumps at plates, so its average needs a discontinuous space");
    LBQ_TRY(lbq_check_finite("the time", time));
    LBQ_TRY(lbq_check_finite("the duration", time - average->first_time));
    if (average->begun && time < average->last_time)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the time %.15g lies before the average's last, %.15g",
                        time, average->last_time);
    lbq_pool scratch = {0};
    const lbq_status status = take_in(average, field, time, &scratch);
    lbq_pool_release(&scratch);
    return lbq_conclude(space->mesh, status);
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
