/* A stepper's first level from a checkpoint of any mesh and degree. */
#include "fem/transfer.h"
#include "flow/stepper.h"
#include "io/saved_space.h"

#include <leraybq/checkpoint.h>

/* What is gathered before the stepper changes. */
typedef struct {
    lbq_pool pool;
    lbq_saved_space saved;
    lbq_field source; /* room for any one field in the saved space */
    lbq_field velocity;
    lbq_field *scalars; /* each with its surroundings as a second component, or without values */
    lbq_field level;    /* room for one of them alone */
    double distance;
} arrival;

/* The number of a further scalar in the file, or -1. */
static lbq_status find_scalar(lbq_content file, const char *name, int *number) {
    for (*number = 1;; ++*number) {
        char section[24];
        lbq_section saved;
        lbq_format(section, sizeof section, "name_%d", *number);
        LBQ_TRY(lbq_sections_find(file, section, LBQ_NAME_SIZE / 8, &saved));
        *number = saved.bytes ? *number : -1;
        if (!saved.bytes || strncmp(saved.bytes, name, LBQ_NAME_SIZE) == 0)
            return LBQ_OK;
    }
}

static lbq_status bring(arrival *job, lbq_space *space, lbq_field *field) {
    *field = lbq_field_view(space, job->source.components, NULL);
    LBQ_TAKE(&job->pool, field->values, lbq_field_length(field));
    return lbq_transfer(field, &job->source, &job->distance);
}

static lbq_status bring_scalar(arrival *job, const lbq_stepper *stepper, int scalar) {
    char name[24] = "temperature", outside[32];
    int number = 0;
    if (scalar > 0) {
        LBQ_TRY(find_scalar(job->saved.file, stepper->scalars[scalar]->name, &number));
        lbq_format(name, sizeof name, "scalar_%d", number);
    }
    if (number < 0)
        return LBQ_OK;
    lbq_format(outside, sizeof outside, "%s_outside", name);
    job->source.components = 2;
    LBQ_TRY(lbq_saved_space_read(&job->saved, name, 0, 1, &job->source));
    LBQ_TRY(lbq_saved_space_read(&job->saved, outside, 1, 1, &job->source));
    return bring(job, stepper->space, &job->scalars[scalar]);
}

static lbq_status gather(arrival *job, const lbq_stepper *stepper, lbq_content file) {
    const int d = stepper->space->mesh->dimension;
    LBQ_TRY(lbq_sections_verify(file, true));
    LBQ_TRY(lbq_saved_space_init(&job->saved, file, d));
    job->source = lbq_field_view(job->saved.space, d, NULL);
    job->level = lbq_field_view(stepper->space, 1, NULL);
    LBQ_TAKE(&job->pool, job->source.values, lbq_field_length(&job->source));
    LBQ_TAKE(&job->pool, job->level.values, lbq_field_length(&job->level));
    LBQ_TAKE(&job->pool, job->scalars, stepper->scalar_count);
    LBQ_TRY(lbq_saved_space_read(&job->saved, "velocity", 0, d, &job->source));
    LBQ_TRY(bring(job, stepper->space, &job->velocity));
    for (int k = 0; k < stepper->scalar_count; k++)
        LBQ_TRY(bring_scalar(job, stepper, k));
    return LBQ_OK;
}

static void pick(const lbq_field *pair, int component, double *values) {
    for (int32_t node = 0; node < pair->space->node_count; node++)
        values[node] = pair->values[2 * node + component];
}

/* A start takes its own values for the surroundings, which would put the plume of the other run
 * outside the opening that it leaves by. */
static lbq_status start(const arrival *job, lbq_stepper *stepper, double time) {
    pick(job->scalars, 0, job->level.values);
    LBQ_TRY(lbq_stepper_start(stepper, time, &job->velocity, &job->level));
    for (int k = 0; k < stepper->scalar_count; k++) {
        if (!job->scalars[k].values) {
            lbq_warn(&stepper->warnings, LBQ_WARNING_MISSING_SCALAR,
                     "the checkpoint has no scalar \"%s\", so that keeps its initial values",
                     stepper->scalars[k]->name);
            continue;
        }
        pick(&job->scalars[k], 0, job->level.values);
        LBQ_TRY(lbq_stepper_overwrite_scalar(stepper, k, &job->level));
        pick(&job->scalars[k], 1, stepper->state.scalars[k].surroundings);
    }
    return LBQ_OK;
}

lbq_status lbq_stepper_start_from_checkpoint(lbq_stepper *stepper, double time, const char *path,
                                             double *distance) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(path);
    LBQ_TRY(lbq_check_finite("the time", time));
    arrival job = {0};
    lbq_content file;
    lbq_status status = lbq_content_load(path, &job.pool, &file);
    if (status == LBQ_OK && (status = gather(&job, stepper, file)) != LBQ_OK)
        lbq_set_message("%s: %s", path, lbq_error_message());
    status = lbq_conclude(stepper->space->mesh, status);
    if (status == LBQ_OK)
        status = start(&job, stepper, time);
    if (status == LBQ_OK && distance)
        *distance = job.distance;
    lbq_space_destroy(job.saved.space);
    lbq_pool_release(&job.pool);
    return status;
}
