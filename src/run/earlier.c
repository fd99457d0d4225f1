#include "earlier.h"

#include "../base/failure.h"
#include "folder.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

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

bool start_from_earlier(const flow_problem *problem, const entry *from) {
    if (word_of(find_entry(problem->setup, "time", "start")) == START_GIVEN)
        return FAIL(from->origin, "'from' gives one level, and 'start = given' needs two");
    const char *const path = find_checkpoint(problem->setup, from->text);
    const double size =
        pow(lbq_mesh_measure(problem->mesh), 1.0 / lbq_mesh_dimension(problem->mesh));
    double distance;
    TRY_LBQ(lbq_stepper_start_from_checkpoint(problem->stepper, 0, path, &distance), from->origin);
    if (sibling(from, "velocity") || sibling(from, "temperature"))
        tell("starting from %s, in place of the other keys of [initial]", path);
    if (distance > 0.01 * size) /* two meshes of one curved wall differ by far less */
        tell("warning: the mesh reaches %.3g beyond that of %s, and takes the nearest values there",
             distance, path);
    return true;
}
