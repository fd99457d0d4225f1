#include "mesh/inherit.h"

#include "mesh/build.h"
#include "mesh/periodic.h"

#include <string.h>

lbq_status lbq_mesh_allocate_child(const lbq_mesh *parent, int64_t node_count, int64_t cell_count,
                                   bool quadratic, lbq_mesh **child) {
    LBQ_TRY(lbq_mesh_allocate(parent->dimension, node_count, cell_count, quadratic, child));
    memcpy((*child)->coordinates, parent->coordinates,
           (size_t)parent->node_count * (size_t)parent->dimension * sizeof(double));
    return LBQ_OK;
}

static int pieces_per_facet(const lbq_descent *descent) {
    return descent->edges ? 1 << (descent->parent->dimension - 1) : 1;
}

/* The corners of one of the child's facets within a parent's: the piece at each corner, and then
 * the central one of a triangle. */
static void find_piece(const lbq_descent *descent, const int32_t whole[3], int piece,
                       int32_t *corners) {
    const int dimension = descent->parent->dimension;
    for (int i = 0; i < dimension; i++) {
        const int other = piece < dimension ? piece : (i + 1) % dimension;
        corners[i] = !descent->edges || other == i
                         ? whole[i]
                         : lbq_descent_middle(descent, whole[i], whole[other]);
    }
}

static lbq_status inherit_tag(lbq_mesh *child, const lbq_descent *descent,
                              const lbq_facet_group *group, lbq_pool *scratch) {
    const lbq_mesh *const parent = descent->parent;
    const int pieces = pieces_per_facet(descent);
    int32_t *corners;
    LBQ_TAKE(scratch, corners, (int64_t)group->facet_count * pieces * child->dimension);
    int64_t count = 0;
    for (int32_t k = 0; k < group->facet_count; k++) {
        int32_t whole[3];
        lbq_mesh_facet_corners(parent, parent->facets[group->facets[k]], whole);
        for (int piece = 0; piece < pieces; piece++)
            find_piece(descent, whole, piece, &corners[count++ * child->dimension]);
    }
    return lbq_mesh_add_to_tag(child, group->tag, group->name, count, corners);
}

/* The children of a cell follow each other. */
static lbq_status inherit_region(lbq_mesh *child, const lbq_mesh *parent, const lbq_region *region,
                                 lbq_pool *scratch) {
    const int32_t children = child->cell_count / parent->cell_count;
    const int32_t count = region->cell_count * children;
    int32_t *cells;
    LBQ_TAKE(scratch, cells, count);
    for (int32_t k = 0; k < count; k++)
        cells[k] = region->cells[k / children] * children + k % children;
    return lbq_mesh_add_to_region(child, region->tag, region->name, count, cells, 0);
}

static void cut_links(const lbq_mesh *child, const lbq_descent *descent, int32_t count,
                      const lbq_periodic_link *links, lbq_periodic_link *pieces) {
    for (int32_t k = 0; k < count; k++) {
        int32_t whole[2][3], first[3], second[3];
        lbq_mesh_link_corners(descent->parent, &links[k], whole[0], whole[1]);
        for (int piece = 0; piece < pieces_per_facet(descent); piece++) {
            find_piece(descent, whole[0], piece, first);
            find_piece(descent, whole[1], piece, second);
            *pieces++ = lbq_mesh_link_of(child, first, second);
        }
    }
}

static lbq_status inherit_links(lbq_mesh *child, const lbq_descent *descent, lbq_pool *scratch) {
    const lbq_mesh *const parent = descent->parent;
    const int32_t count = parent->link_count * pieces_per_facet(descent);
    lbq_periodic_link *links;
    LBQ_TAKE(scratch, links, count);
    cut_links(child, descent, parent->link_count, parent->links, links);
    child->offer_capacity = child->offer_count = parent->offer_count * pieces_per_facet(descent);
    LBQ_TAKE(&child->pool, child->offers, child->offer_count);
    cut_links(child, descent, parent->offer_count, parent->offers, child->offers);
    return lbq_mesh_add_links(child, links, count);
}

static void inherit_notes(lbq_mesh *child, const lbq_descent *descent) {
    const lbq_mesh *const parent = descent->parent;
    child->notes = parent->notes;
    for (int32_t k = 0; k < parent->facet_count; k++)
        for (int piece = 0; parent->facets[k].paired && piece < pieces_per_facet(descent);
             piece++) {
            int32_t whole[3], corners[3];
            lbq_mesh_facet_corners(parent, parent->facets[k], whole);
            find_piece(descent, whole, piece, corners);
            lbq_mesh_mark_paired(child, corners);
        }
}

lbq_status lbq_mesh_inherit(lbq_mesh *child, const lbq_descent *descent) {
    lbq_pool scratch = {0};
    lbq_status status = lbq_mesh_complete(child, 0, NULL);
    for (int index = 0; status == LBQ_OK && index < descent->parent->group_count; index++)
        status = inherit_tag(child, descent, &descent->parent->groups[index], &scratch);
    for (int index = 0; status == LBQ_OK && index < descent->parent->region_count; index++)
        status = inherit_region(child, descent->parent, &descent->parent->regions[index], &scratch);
    if (status == LBQ_OK)
        status = inherit_links(child, descent, &scratch);
    if (status == LBQ_OK)
        inherit_notes(child, descent);
    lbq_pool_release(&scratch);
    child->index_base = descent->parent->index_base; /* only now: the tags were counted from zero */
    return status;
}
