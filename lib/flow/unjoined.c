#include "flow/unjoined.h"

#include "mesh/geometry.h"
#include "mesh/ranks.h"

#include <math.h>

/* Whether any of `count` velocities has a part along the gradient of the barycentric coordinate
 * that vanishes on the facet. */
static bool crosses(const lbq_mesh *mesh, lbq_facet facet, int count, const double *velocity) {
    const lbq_cell_map map = lbq_mesh_map(mesh, facet.cell, (const double[3]){0});
    for (int i = 0; i < count; i++) {
        double across = 0, slope = 0, speed = 0;
        for (int a = 0; a < mesh->dimension; a++, velocity++) {
            const double normal = facet.side > 0
                                      ? map.inverse[facet.side - 1][a]
                                      : map.inverse[0][a] + map.inverse[1][a] + map.inverse[2][a];
            across += normal * *velocity;
            slope += fabs(normal), speed += fabs(*velocity);
        }
        if (fabs(across) > 1e-6 * slope * speed)
            return true;
    }
    return false;
}

typedef struct {
    const lbq_facet *any, *wall; /* one that is unjoined, and one that is stated or left a wall */
    bool crossed;                /* fluid may cross one */
} findings;

static void inspect(const lbq_patch *patch, const lbq_space *fluid, findings *found) {
    const lbq_mesh *const mesh = fluid->mesh;
    const lbq_condition *const condition = &patch->condition;
    const int nodes = lbq_element_side_count(&fluid->element);
    for (int64_t k = 0; k < condition->facet_count; k++) {
        const lbq_facet *const facet = &mesh->facets[condition->facets[k]];
        if (!facet->paired || facet->interior)
            continue;
        found->any = facet;
        if (lbq_lets_through(condition))
            found->crossed |=
                !lbq_gives_velocity(condition) ||
                crosses(mesh, *facet, nodes, &patch->values[k * nodes * mesh->dimension]);
        else if (!lbq_space_omits(fluid, facet->cell))
            found->wall = facet;
    }
}

/* A given velocity may rest for a while or in places, and the end of a solid is always closed. So
 * these count as walls only if fluid crosses none of the sides. */
void lbq_warn_of_unjoined_sides(const lbq_conditions *conditions, const lbq_space *fluid,
                                lbq_warnings *warnings) {
    const lbq_mesh *const mesh = fluid->mesh;
    if (!mesh->notes.has_pairs)
        return;
    findings found = {0};
    for (int k = 0; k < conditions->count; k++)
        inspect(&conditions->patches[k], fluid, &found);
    const lbq_facet *const wall = lbq_on_any_rank(mesh, found.crossed) ? found.wall : found.any;
    double x[3] = {0};
    if (wall) {
        int32_t corners[3];
        lbq_mesh_facet_corners(mesh, *wall, corners);
        lbq_mesh_centre(mesh, corners, mesh->dimension, x);
    }
    lbq_point_text place;
    if (lbq_first_place(mesh, wall ? x : NULL, &place))
        lbq_warn(warnings, LBQ_WARNING_PERIODIC_SIDES,
                 "the mesh file's $Periodic sides are being used as walls, as at %s; %s",
                 place.text,
                 mesh->notes.has_mismatch
                     ? "some differ by a rotation or in shape, and only translations can be joined"
                     : "to join them, set 'periodic = file' under [mesh], or call "
                       "lbq_mesh_set_periodic_from_file");
}
