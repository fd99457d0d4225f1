/* The periodic sides that a file offers, which stay walls until they are taken. */
#include "core/grow.h"
#include "mesh/build.h"
#include "mesh/geometry.h"
#include "mesh/periodic.h"
#include "mesh/ranks.h"
#include "mesh/topology.h"

#include <math.h>

/* Whether the nodes `to` lie to each other as the nodes `from` do. */
static bool is_shifted(const lbq_mesh *mesh, const int32_t from[2], const int32_t to[2],
                       double tolerance) {
    for (int a = 0; a < mesh->dimension; a++)
        if (fabs((lbq_mesh_node(mesh, from[0])[a] - lbq_mesh_node(mesh, from[1])[a]) -
                 (lbq_mesh_node(mesh, to[0])[a] - lbq_mesh_node(mesh, to[1])[a])) > tolerance)
            return false;
    return true;
}

static bool is_translated(const lbq_mesh *mesh, const lbq_periodic_link *link, const int32_t *first,
                          const int32_t *second) {
    for (int i = 0; i < mesh->dimension; i++) {
        const int j = (i + 1) % mesh->dimension;
        int32_t from[2] = {first[i], first[j]}, to[2] = {second[i], second[j]};
        const double tolerance = LBQ_PERIODIC_TOLERANCE * lbq_mesh_distance(mesh, from[0], from[1]);
        if (!is_shifted(mesh, from, to, tolerance))
            return false;
        if (!mesh->curved)
            continue;
        from[1] = lbq_mesh_mid_node(mesh, mesh->facets[link->facets[0]].cell, from[0], from[1]);
        to[1] = lbq_mesh_mid_node(mesh, mesh->facets[link->facets[1]].cell, to[0], to[1]);
        if (!is_shifted(mesh, from, to, tolerance))
            return false;
    }
    return true;
}

void lbq_mesh_mark_paired(lbq_mesh *mesh, const int32_t corners[3]) {
    lbq_facet sides[3];
    if (lbq_mesh_find_sides(mesh, corners, sides) == 1)
        mesh->facets[*lbq_mesh_side_facet(mesh, sides[0])].paired = mesh->notes.has_pairs = true;
}

/* Files also use periodicity just to copy a mesh, as to an inner side or a mirror image. That
 * offers nothing. */
lbq_status lbq_mesh_offer_link(lbq_mesh *mesh, const int32_t first[3], const int32_t second[3]) {
    lbq_facet sides[3];
    if (lbq_mesh_find_sides(mesh, first, sides) != 1 ||
        lbq_mesh_find_sides(mesh, second, sides) != 1)
        return LBQ_OK;
    const lbq_periodic_link link = lbq_mesh_link_of(mesh, first, second);
    if (!lbq_link_is_back_to_back(&link, mesh->dimension))
        return LBQ_OK;
    lbq_mesh_mark_paired(mesh, first);
    lbq_mesh_mark_paired(mesh, second);
    if (!is_translated(mesh, &link, first, second)) {
        mesh->notes.has_mismatch = true;
        return LBQ_OK;
    }
    LBQ_RESERVE(&mesh->pool, mesh->offers, mesh->offer_capacity, mesh->offer_count + 1);
    mesh->offers[mesh->offer_count++] = link;
    return LBQ_OK;
}

static bool is_open(const lbq_mesh *mesh, const lbq_periodic_link *offer) {
    return !mesh->facets[offer->facets[0]].interior && !mesh->facets[offer->facets[1]].interior;
}

lbq_status lbq_mesh_set_periodic_from_file(lbq_mesh *mesh) {
    LBQ_REQUIRE(mesh);
    LBQ_TRY(lbq_mesh_check_whole(mesh, "made periodic"));
    LBQ_TRY(lbq_mesh_check_unshared(mesh));
    if (mesh->notes.pairs_unusable)
        return LBQ_FAIL(LBQ_ERROR_MESH, "the file's $Periodic section is damaged or incomplete: "
                                        "join sides by name");
    if (mesh->notes.has_mismatch)
        return LBQ_FAIL(LBQ_ERROR_MESH,
                        "the file's $Periodic sides differ by a rotation or in shape, but only "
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
    return LBQ_OK;
}
