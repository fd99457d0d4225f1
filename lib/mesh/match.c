/* Matching the facets of two boundaries under a translation. The facets of one are sorted by their
 * height along a slanted direction, so that few lie within the tolerance of any height. */
#include "mesh/build.h"
#include "mesh/geometry.h"
#include "mesh/periodic.h"
#include "mesh/ranks.h"
#include "mesh/topology.h"

#include <math.h>
#include <stdlib.h>

/* Its entries have no simple ratio, and their sum is under one. */
static const double SLANT[3] = {0.43015970900194673, 0.32471795724474603, 0.24512233375330723};

typedef struct {
    const char *name;
    const int32_t *facets;
    int32_t count;
    double low[3]; /* the lowest corner of the bounding box, which the translation carries over */
} periodic_side;

typedef struct {
    double height;
    int32_t facet;
    bool taken;
} candidate;

typedef struct {
    const lbq_mesh *mesh;
    periodic_side from, to;
    candidate *candidates;
} matching;

static lbq_status find_side(const lbq_mesh *mesh, const char *name, periodic_side *side) {
    *side = (periodic_side){.name = name, .low = {INFINITY, INFINITY, INFINITY}};
    LBQ_TRY(lbq_mesh_find_boundary(mesh, name, &side->facets, &side->count));
    for (int32_t k = 0; k < side->count; k++) {
        int32_t nodes[3];
        lbq_mesh_facet_corners(mesh, mesh->facets[side->facets[k]], nodes);
        if (mesh->facets[side->facets[k]].interior)
            return LBQ_FAIL(LBQ_ERROR_MESH,
                            "the facet of \"%s\" at %s is interior or periodic already", name,
                            lbq_mesh_place(mesh, nodes, mesh->dimension).text);
        for (int i = 0; i < mesh->dimension; i++)
            for (int a = 0; a < mesh->dimension; a++)
                side->low[a] = fmin(side->low[a], lbq_mesh_node(mesh, nodes[i])[a]);
    }
    return LBQ_OK;
}

static double height_of(const lbq_mesh *mesh, const periodic_side *side, int32_t facet) {
    int32_t nodes[3];
    double centre[3], height = 0;
    lbq_mesh_facet_corners(mesh, mesh->facets[facet], nodes);
    lbq_mesh_centre(mesh, nodes, mesh->dimension, centre);
    for (int a = 0; a < mesh->dimension && a < 3; a++)
        height += SLANT[a] * (centre[a] - side->low[a]);
    return height;
}

static int compare_heights(const void *left, const void *right) {
    const candidate *const a = left, *const b = right;
    return (a->height > b->height) - (a->height < b->height);
}

static int32_t first_candidate_above(const matching *match, double height) {
    int32_t low = 0, high = match->to.count;
    while (low < high) {
        const int32_t middle = low + (high - low) / 2;
        if (match->candidates[middle].height < height)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool nodes_meet(const matching *match, int32_t from, int32_t to, double tolerance) {
    for (int a = 0; a < match->mesh->dimension; a++)
        if (fabs((lbq_mesh_node(match->mesh, from)[a] - match->from.low[a]) -
                 (lbq_mesh_node(match->mesh, to)[a] - match->to.low[a])) > tolerance)
            return false;
    return true;
}

/* Whether the facets meet in all their nodes. `second` takes the partners of the first's corners.
 */
static bool facets_meet(const matching *match, lbq_facet from, lbq_facet to, double tolerance,
                        int32_t second[3]) {
    const lbq_mesh *const mesh = match->mesh;
    int32_t first[3], offered[3];
    lbq_mesh_facet_corners(mesh, from, first);
    lbq_mesh_facet_corners(mesh, to, offered);
    for (int i = 0; i < mesh->dimension; i++) {
        int j = 0;
        while (j < mesh->dimension && !nodes_meet(match, first[i], offered[j], tolerance))
            j++;
        if (j == mesh->dimension)
            return false;
        second[i] = offered[j];
        for (j = 0; mesh->curved && j < i; j++)
            if (!nodes_meet(match, lbq_mesh_mid_node(mesh, from.cell, first[i], first[j]),
                            lbq_mesh_mid_node(mesh, to.cell, second[i], second[j]), tolerance))
                return false;
    }
    return true;
}

static lbq_status match_facet(matching *match, int32_t facet, lbq_periodic_link *link) {
    const lbq_mesh *const mesh = match->mesh;
    const int dimension = mesh->dimension;
    int32_t first[3], second[3];
    lbq_mesh_facet_corners(mesh, mesh->facets[facet], first);
    double tolerance = INFINITY;
    for (int i = 0; i < dimension; i++)
        tolerance =
            fmin(tolerance, LBQ_PERIODIC_TOLERANCE *
                                lbq_mesh_distance(mesh, first[i], first[(i + 1) % dimension]));
    const double height = height_of(mesh, &match->from, facet);
    const char *fault = "has no partner; mesh both sides alike (in Gmsh, with Periodic)";
    for (int32_t k = first_candidate_above(match, height - tolerance);
         k < match->to.count && match->candidates[k].height <= height + tolerance; k++) {
        candidate *const other = &match->candidates[k];
        if (other->taken ||
            !facets_meet(match, mesh->facets[facet], mesh->facets[other->facet], tolerance, second))
            continue;
        *link = lbq_mesh_link_of(mesh, first, second);
        other->taken = lbq_link_is_back_to_back(link, dimension);
        if (other->taken)
            return LBQ_OK;
        fault = "faces the same way as its partner";
    }
    return LBQ_FAIL(
        LBQ_ERROR_MESH, "\"%s\" and \"%s\" do not match under a translation: the facet at %s %s",
        match->from.name, match->to.name, lbq_mesh_place(mesh, first, dimension).text, fault);
}

static lbq_status join(lbq_mesh *mesh, matching *match, lbq_pool *scratch) {
    const int32_t count = match->from.count;
    if (count != match->to.count || count == 0)
        return LBQ_FAIL(LBQ_ERROR_MESH,
                        "\"%s\" and \"%s\" cannot be joined: they have %d and %d facets",
                        match->from.name, match->to.name, count, match->to.count);
    lbq_periodic_link *links;
    LBQ_TAKE(scratch, links, count);
    LBQ_TAKE(scratch, match->candidates, count);
    for (int32_t k = 0; k < count; k++) {
        const int32_t facet = match->to.facets[k];
        match->candidates[k] = (candidate){height_of(mesh, &match->to, facet), facet, false};
    }
    qsort(match->candidates, (size_t)count, sizeof *match->candidates, compare_heights);
    for (int32_t k = 0; k < count; k++)
        LBQ_TRY(match_facet(match, match->from.facets[k], &links[k]));
    return lbq_mesh_add_links(mesh, links, count);
}

lbq_status lbq_mesh_set_periodic(lbq_mesh *mesh, const char *boundary, const char *opposite) {
    LBQ_REQUIRE(mesh);
    LBQ_REQUIRE(boundary);
    LBQ_REQUIRE(opposite);
    LBQ_TRY(lbq_mesh_check_whole(mesh, "made periodic"));
    LBQ_TRY(lbq_mesh_check_unshared(mesh));
    matching match = {.mesh = mesh};
    LBQ_TRY(find_side(mesh, boundary, &match.from));
    LBQ_TRY(find_side(mesh, opposite, &match.to));
    if (match.from.facets == match.to.facets)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "\"%s\" cannot be joined to itself", boundary);
    lbq_pool scratch = {0};
    const lbq_status status = join(mesh, &match, &scratch);
    lbq_pool_release(&scratch);
    return status;
}
