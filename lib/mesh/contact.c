/* Finding parts that touch or overlap without sharing nodes. Probes stand just outside each facet
 * of the boundary, and each cell looks for those of other parts in a k-d tree. A slit within one
 * part is taken as meant. */
#include "mesh/build.h"
#include "mesh/geometry.h"
#include "mesh/ranks.h"
#include "mesh/sites.h"
#include "mesh/topology.h"

#include <math.h>
#include <string.h>

/* How far a probe is from its facet, and how far from a cell it still counts as inside, both in
 * barycentric coordinates. */
static const double REACH = 1e-5, SLACK = 1e-9;

enum {
    LEAF = 16,
    NEWTON_STEPS = 8
};

/* The branches 2 b and 2 b + 1 hold the halves of the probes of branch b. */
typedef struct {
    lbq_site *probes;
    lbq_extent *boxes;
} probe_tree;

typedef struct {
    const lbq_mesh *mesh;
    int32_t cell, part;
    lbq_extent box;
    lbq_cell_map map; /* at its first corner */
} seeker;

/* Probe `which` is near that corner of the cell, or in the facet's middle for the opposite one.
 * Two polygons on one curve leave gaps, but the corners of one reach into the other. */
static void place_probe(const lbq_mesh *mesh, lbq_facet facet, int which, double x[3]) {
    const double share = which == facet.side ? 1.0 / mesh->dimension : 0.05;
    double lambda[4] = {0};
    for (int i = 0; i <= mesh->dimension; i++)
        lambda[i] = (1 + REACH) * (i == which ? 1 - (mesh->dimension - 1) * share : share);
    lambda[facet.side] = -REACH;
    const lbq_cell_map map = lbq_mesh_map(mesh, facet.cell, lambda + 1);
    memcpy(x, map.x, sizeof map.x);
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is logarithmic
static void grow(probe_tree tree, int64_t branch, int64_t first, int64_t count) {
    tree.boxes[branch] = lbq_sites_sort(tree.probes + first, count);
    if (count <= LEAF)
        return;
    grow(tree, 2 * branch, first, count / 2);
    grow(tree, 2 * branch + 1, first + count / 2, count - count / 2);
}

/* A quadratic cell strays from the straight one by at most 3/2 of its mid-edge nodes' offsets. */
static seeker seeker_of(const lbq_mesh *mesh, int32_t cell, int32_t part) {
    seeker self = {mesh, cell, part, .map = lbq_mesh_map(mesh, cell, (const double[3]){0})};
    const int32_t *const corners = lbq_mesh_cell_corners(mesh, cell);
    const int bent = lbq_mesh_cell_is_curved(mesh, cell) ? lbq_mesh_edges_per_cell(mesh) : 0;
    for (int a = 0; a < mesh->dimension; a++) {
        double x[4] = {0}, low = INFINITY, high = -INFINITY, bulge = 0;
        for (int i = 0; i <= mesh->dimension; i++) {
            x[i] = lbq_mesh_node(mesh, corners[i])[a];
            low = fmin(low, x[i]), high = fmax(high, x[i]);
        }
        for (int e = 0; e < bent; e++) {
            const double middle = (x[lbq_edge_corners[e][0]] + x[lbq_edge_corners[e][1]]) / 2;
            const double *const node = lbq_mesh_node(mesh, lbq_mesh_cell_mid_nodes(mesh, cell)[e]);
            bulge = fmax(bulge, 1.5 * fabs(node[a] - middle));
        }
        self.box.low[a] = low - bulge, self.box.high[a] = high + bulge;
    }
    return self;
}

/* The cell's own sides count too, or a long, slanted cell would visit much of the tree. */
static bool may_meet(const seeker *self, const lbq_extent *box) {
    const int d = self->mesh->dimension;
    for (int a = 0; a < d; a++)
        if (box->low[a] > self->box.high[a] || box->high[a] < self->box.low[a])
            return false;
    const double(*const inverse)[3] = self->map.inverse;
    for (int i = 0; i <= d && !lbq_mesh_cell_is_curved(self->mesh, self->cell); i++) {
        double most = i == 0; /* of barycentric coordinate i in the box */
        for (int a = 0; a < d; a++) {
            const double slope =
                i > 0 ? inverse[i - 1][a] : -inverse[0][a] - inverse[1][a] - inverse[2][a];
            most += slope * ((slope > 0 ? box->high[a] : box->low[a]) - self->map.x[a]);
        }
        if (most < -SLACK)
            return false;
    }
    return true;
}

static bool curved_cell_holds(const seeker *self, const double x[3]) {
    double r[3] = {0.25, 0.25, self->mesh->dimension == 3 ? 0.25 : 0};
    for (int step = 0; step < NEWTON_STEPS; step++) {
        const lbq_cell_map map = lbq_mesh_map(self->mesh, self->cell, r);
        double moved = 0;
        for (int b = 0; b < 3; b++) {
            double change = 0;
            for (int a = 0; a < 3; a++)
                change += map.inverse[b][a] * (x[a] - map.x[a]);
            r[b] += change, moved += fabs(change);
        }
        if (moved < 0.01 * REACH)
            return fmin(fmin(r[0], r[1]), fmin(r[2], 1 - r[0] - r[1] - r[2])) >= -SLACK;
        if (!(moved < 4))
            break;
    }
    return false;
}

static bool holds(const seeker *self, const double x[3]) {
    return may_meet(self, &(const lbq_extent){{x[0], x[1], x[2]}, {x[0], x[1], x[2]}}) &&
           (!lbq_mesh_cell_is_curved(self->mesh, self->cell) || curved_cell_holds(self, x));
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is logarithmic
static const lbq_site *seek(const seeker *self, probe_tree tree, int64_t branch, int64_t first,
                            int64_t count) {
    if (!may_meet(self, &tree.boxes[branch]))
        return NULL;
    if (count > LEAF) {
        const lbq_site *const found = seek(self, tree, 2 * branch, first, count / 2);
        return found ? found
                     : seek(self, tree, 2 * branch + 1, first + count / 2, count - count / 2);
    }
    for (const lbq_site *probe = tree.probes + first; count > 0; count--, probe++)
        if (probe->owner != self->part && holds(self, probe->x))
            return probe;
    return NULL;
}

/* The probes of all ranks. Each travels as its coordinates and its part. */
static lbq_status gather_probes(const lbq_mesh *mesh, const int32_t *parts, lbq_pool *scratch,
                                lbq_site **probes, int32_t *count) {
    const int width = mesh->dimension + 1;
    const int64_t own = (int64_t)mesh->outer_count * width;
    double *numbers;
    if (4 * lbq_reduced(mesh, LBQ_SUM, (double)own) > INT32_MAX)
        return LBQ_FAIL(LBQ_ERROR_MESH, "the mesh has too many boundary facets: merge its parts");
    LBQ_TAKE(scratch, numbers, 4 * own);
    for (int64_t k = 0; k < own; k++) {
        const lbq_facet facet = mesh->facets[mesh->outer[k / width]];
        place_probe(mesh, facet, (int)(k % width), &numbers[4 * k]);
        numbers[4 * k + 3] = parts[facet.cell];
    }
    *count = (int32_t)(4 * own);
    LBQ_TRY(lbq_gather(mesh, scratch, count, &numbers));
    *count /= 4;
    LBQ_TAKE(scratch, *probes, *count);
    for (int32_t k = 0; k < *count; k++, numbers += 4)
        (*probes)[k] =
            (lbq_site){.x = {numbers[0], numbers[1], numbers[2]}, .owner = (int32_t)numbers[3]};
    return LBQ_OK;
}

lbq_status lbq_mesh_find_contact(lbq_mesh *mesh, const int32_t *parts, lbq_pool *scratch) {
    probe_tree tree;
    int32_t count = 0;
    LBQ_TRY(gather_probes(mesh, parts, scratch, &tree.probes, &count));
    if (count == 0)
        return LBQ_OK;
    LBQ_TAKE(scratch, tree.boxes, 4 * (int64_t)(count / LEAF + 1));
    grow(tree, 1, 0, count);
    const lbq_site *found = NULL;
    for (int32_t cell = 0; cell < mesh->cell_count && !found; cell++) {
        const seeker self = seeker_of(mesh, cell, parts[cell]);
        found = seek(&self, tree, 1, 0, count);
    }
    lbq_point_text place;
    if (lbq_first_place(mesh, found ? found->x : NULL, &place))
        lbq_warn(&mesh->notes.warnings, LBQ_WARNING_CONTACT,
                 "parts of the mesh touch or overlap near %s without sharing nodes, so neither "
                 "fluid nor heat passes between them; unless a wall is meant there, merge them "
                 "(in Gmsh, with Coherence or BooleanFragments)",
                 place.text);
    return LBQ_OK;
}

lbq_status lbq_mesh_warn_of_contact(lbq_mesh *mesh) {
    lbq_pool scratch = {0};
    int32_t *parts, count = 0;
    lbq_status status = lbq_mesh_label_parts(mesh, &scratch, &parts, &count);
    if (status == LBQ_OK && count > 1)
        status = lbq_mesh_find_contact(mesh, parts, &scratch);
    lbq_pool_release(&scratch);
    return status;
}
