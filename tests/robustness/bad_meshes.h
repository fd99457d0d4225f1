/* The part of test_arguments.c for a mesh's survey and file, and for the sizes of arrays. */
#ifndef TESTS_ROBUSTNESS_BAD_MESHES_H
#define TESTS_ROBUSTNESS_BAD_MESHES_H

#include "robustness/bad_calls.h"

static void try_mesh_surveys(void) {
    int64_t parts;
    NO_NULL(lbq_mesh_set_periodic_from_file(NULL));
    REFUSED_AS(LBQ_ERROR_STATE, "space", lbq_mesh_set_periodic_from_file(h.mesh));
    REFUSED_AS(LBQ_ERROR_MESH, "no $Periodic",
               lbq_mesh_set_periodic_from_file(keep_mesh(unit_box(2, 2))));
    GIVES_ZERO(lbq_mesh_warning_count(NULL));
    GIVES_ZERO(lbq_mesh_warning(NULL, 0)[0]);
    GIVES_ZERO(lbq_mesh_warning(h.mesh, -1)[0]);
    GIVES_ZERO(lbq_mesh_warning(h.mesh, 0)[0]);
    NO_NULL(lbq_mesh_survey(NULL, &parts, x, 2, x + 1));
    NO_NULL(lbq_mesh_survey(h.mesh, NULL, x, 2, x + 1));
    NO_NULL(lbq_mesh_survey(h.mesh, &parts, NULL, 2, x + 1));
    NO_NULL(lbq_mesh_survey(h.mesh, &parts, x, 2, NULL));
    FOR_WRONG(2, lbq_mesh_survey(h.mesh, &parts, x, length, x + 1));
}

static void try_array_sizes(void) {
    GIVES_ZERO(lbq_field_dimension(NULL));
    NO_NULL(lbq_check_array_size(NULL, 1, 1));
    REFUSED("u has 2 elements, but 3", lbq_check_array_size("u", 2, 3));
}

#endif
