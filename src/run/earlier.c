#include "earlier.h"

#include "../base/failure.h"
#include "folder.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const flow_problem *problem;
    const char *path, *origin;
    lbq_field *velocity, *scalar;
} earlier_run;

/* A relative path is tried from the case's folder, and then from the working one. */
static const char *find_checkpoint(const flow_case *setup, const char *path) {
    const char *const slash = strrchr(setup->path, '/');
    if (slash && *path != '/') {
        const char *const beside =
            path_in(copy_text(setup->path, (size_t)(slash + 1 - setup->path)), path);
        path = FIRST_RANK_FINDS(!access(beside, F_OK)) ? beside : path;
    }
    return FIRST_RANK_FINDS(is_folder(path)) ? path_in(path, CHECKPOINT_NAME) : path;
}

/* Two meshes of one curved wall differ by far less. */
static void warn_of_gap(const earlier_run *run, double distance) {
    const lbq_mesh *const mesh = run->problem->mesh;
    if (distance > 0.01 * pow(lbq_mesh_measure(mesh), 1.0 / lbq_mesh_dimension(mesh)))
        tell("warning: the mesh reaches %.3g beyond that of %s, and takes the nearest values there",
             distance, run->path);
}

static bool take_scalar(const earlier_run *run, const entry *heading) {
    const lbq_status status =
        lbq_field_read_checkpoint(run->scalar, run->path, heading->name, NULL);
    if (status == LBQ_ERROR_ARGUMENT) {
        tell("%s has no scalar %s, which starts from %s", run->path, heading->name,
             sibling(heading, "initial") ? "its 'initial'" : "zero");
        return true;
    }
    TRY_LBQ(status, run->origin);
    return succeeded(
        lbq_stepper_overwrite_scalar(run->problem->stepper, heading->scalar, run->scalar),
        run->origin);
}

static bool take_fields(earlier_run *run) {
    const flow_problem *const problem = run->problem;
    double distance;
    TRY_LBQ(lbq_field_create(problem->space, lbq_mesh_dimension(problem->mesh), &run->velocity),
            run->origin);
    TRY_LBQ(lbq_field_create(problem->space, 1, &run->scalar), run->origin);
    TRY_LBQ(lbq_field_read_checkpoint(run->velocity, run->path, "velocity", &distance),
            run->origin);
    TRY_LBQ(lbq_field_read_checkpoint(run->scalar, run->path, "temperature", NULL), run->origin);
    TRY_LBQ(lbq_stepper_start(problem->stepper, 0, run->velocity, run->scalar), run->origin);
    warn_of_gap(run, distance);
    for (const entry *line = problem->setup->first; line; line = line->next)
        TRY(!opens(line, "scalar") || take_scalar(run, line));
    return true;
}

bool start_from_earlier(const flow_problem *problem, const entry *from) {
    if (word_of(find_entry(problem->setup, "time", "start")) == START_GIVEN)
        return FAIL(from->origin, "'from' gives one level, and 'start = given' needs two");
    earlier_run run = {.problem = problem,
                       .path = find_checkpoint(problem->setup, from->text),
                       .origin = from->origin};
    const bool taken = take_fields(&run);
    lbq_field_destroy(run.velocity);
    lbq_field_destroy(run.scalar);
    if (taken && (sibling(from, "velocity") || sibling(from, "temperature")))
        tell("starting from %s, in place of the other keys of [initial]", run.path);
    return taken;
}
