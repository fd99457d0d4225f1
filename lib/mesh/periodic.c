#include "mesh/periodic.h"

#include "core/grow.h"
#include "mesh/topology.h"

lbq_periodic_link lbq_mesh_link_of(const lbq_mesh *mesh, const int32_t first[3],
                                   const int32_t second[3]) {
    lbq_facet from[3], to[3];
    (void)lbq_mesh_find_sides(mesh, first, from);
    (void)lbq_mesh_find_sides(mesh, second, to);
    lbq_periodic_link link = {
        .facets = {*lbq_mesh_side_facet(mesh, *from), *lbq_mesh_side_facet(mesh, *to)}};
    link.partner[from->side] = to->side;
    for (int i = 0; i < mesh->dimension; i++)
        link.partner[lbq_mesh_corner_of(mesh, from->cell, first[i])] =
            (int8_t)lbq_mesh_corner_of(mesh, to->cell, second[i]);
    return link;
}

/* Positively oriented cells lie on either side of their join if its permutation is odd. */
bool lbq_link_is_back_to_back(const lbq_periodic_link *link, int dimension) {
    bool odd = false;
    for (int i = 0; i <= dimension; i++)
        for (int j = 0; j < i; j++)
            odd ^= link->partner[j] > link->partner[i];
    return odd;
}

void lbq_mesh_append_link(lbq_mesh *mesh, lbq_periodic_link link) {
    mesh->links[mesh->link_count++] = link;
    mesh->facets[link.facets[0]].interior = mesh->facets[link.facets[1]].interior = true;
}

lbq_status lbq_mesh_add_links(lbq_mesh *mesh, const lbq_periodic_link *links, int32_t count) {
    LBQ_RESERVE(&mesh->pool, mesh->links, mesh->link_capacity, mesh->link_count + count);
    for (int32_t i = 0; i < count; i++)
        lbq_mesh_append_link(mesh, links[i]);
    lbq_mesh_prune_outer(mesh);
    return LBQ_OK;
}

void lbq_mesh_prune_outer(lbq_mesh *mesh) {
    int32_t kept = 0;
    for (int32_t i = 0; i < mesh->outer_count; i++)
        if (!mesh->facets[mesh->outer[i]].interior)
            mesh->outer[kept++] = mesh->outer[i];
    mesh->outer_count = kept;
}

void lbq_mesh_link_corners(const lbq_mesh *mesh, const lbq_periodic_link *link, int32_t first[3],
                           int32_t second[3]) {
    const lbq_facet from = mesh->facets[link->facets[0]], to = mesh->facets[link->facets[1]];
    lbq_mesh_facet_corners(mesh, from, first);
    for (int i = 0; i < mesh->dimension; i++)
        second[i] = lbq_mesh_cell_corners(mesh, to.cell)[link->partner[i + (i >= from.side)]];
}
