/* The periodic sides that a file offers, which stay walls until they are taken. */
#include "core/grow.h"
#include "mesh/build.h"
#include "mesh/geometry.h"
#include "mesh/periodic.h"
#include "mesh/ranks.h"
#include "mesh/topology.h"

#include <math.h>

static bool is_translated(const lbq_mesh *mesh, const int32_t *first, const int32_t *second) {
    for (int i = 0; i < mesh->dimension; i++) {
        const int j = (i + 1) % mesh->dimension;
        for (int a = 0; a < mesh->dimension; a++)
            if (fabs(lbq_mesh_node(mesh, first[i])[a] - lbq_mesh_node(mesh, first[j])[a] -
                     lbq_mesh_node(mesh, second[i])[a] + lbq_mesh_node(mesh, second[j])[a]) >
                LBQ_PERIODIC_TOLERANCE * lbq_mesh_distance(mesh, first[i], first[j]))
                return false;
    }
    return true;
}

/* Files also use periodicity just to copy a mesh, as to an inner side. That offers nothing. */
lbq_status lbq_mesh_offer_link(lbq_mesh *mesh, const int32_t first[3], const int32_t second[3]) {
    lbq_facet sides[3];
    if (lbq_mesh_find_sides(mesh, first, sides) != 1 ||
        lbq_mesh_find_sides(mesh, second, sides) != 1)
        return LBQ_OK;
    if (!is_translated(mesh, first, second)) {
        mesh->offers_rotation = true;
        lbq_warn(&mesh->warnings, LBQ_WARNING_ROTATED_SIDES,
                 "the file makes the side at %s periodic by a rotation or a reflection, which is "
                 "not supported: it is a wall unless it is given another condition",
                 lbq_mesh_place(mesh, first, mesh->dimension).text);
        return LBQ_OK;
    }
    const lbq_periodic_link link = lbq_mesh_link_of(mesh, first, second);
    if (!lbq_link_is_back_to_back(&link, mesh->dimension))
        return LBQ_OK;
    LBQ_RESERVE(&mesh->pool, mesh->offers, mesh->offer_capacity, mesh->offer_count + 1);
    mesh->offers[mesh->offer_count++] = link;
    return LBQ_OK;
}

static bool is_open(const lbq_mesh *mesh, const lbq_periodic_link *offer) {
    return !mesh->facets[offer->facets[0]].interior && !mesh->facets[offer->facets[1]].interior;
}

void lbq_mesh_review_offers(lbq_mesh *mesh) {
    lbq_withdraw_warning(&mesh->warnings, LBQ_WARNING_PERIODIC_SIDES);
    for (int32_t k = 0; k < mesh->offer_count; k++) {
        if (!is_open(mesh, &mesh->offers[k]))
            continue;
        int32_t first[3], second[3];
        lbq_mesh_link_corners(mesh, &mesh->offers[k], first, second);
        lbq_warn(&mesh->warnings, LBQ_WARNING_PERIODIC_SIDES,
                 "the file's $Periodic sides at %s and %s are not joined, so they are walls unless "
                 "they are given another condition; to join them, set 'periodic = file' under "
                 "[mesh], or call lbq_mesh_set_periodic_from_file",
                 lbq_mesh_place(mesh, first, mesh->dimension).text,
                 lbq_mesh_place(mesh, second, mesh->dimension).text);
        return;
    }
}

lbq_status lbq_mesh_set_periodic_from_file(lbq_mesh *mesh) {
    LBQ_REQUIRE(mesh);
    LBQ_TRY(lbq_mesh_check_whole(mesh, "made periodic"));
    LBQ_TRY(lbq_mesh_check_unshared(mesh));
    if (mesh->offers_rotation)
        return LBQ_FAIL(LBQ_ERROR_MESH,
                        "the file's $Periodic section has a rotation or a reflection, but only "
                        "translations can be joined: mesh the whole domain, or join sides by name");
    if (mesh->offer_count == 0)
        return LBQ_FAIL(LBQ_ERROR_MESH,
                        "the mesh has no $Periodic section that pairs opposite sides: in Gmsh, add "
                        "Periodic Curve or Periodic Surface, or else join sides by name");
    LBQ_RESERVE(&mesh->pool, mesh->links, mesh->link_capacity,
                (int64_t)mesh->link_count + mesh->offer_count);
    for (int32_t k = 0; k < mesh->offer_count; k++)
        if (is_open(mesh, &mesh->offers[k]))
            lbq_mesh_append_link(mesh, mesh->offers[k]);
    lbq_mesh_prune_outer(mesh);
    lbq_mesh_review_offers(mesh);
    return LBQ_OK;
}
