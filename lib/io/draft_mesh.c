/* From a draft to a mesh. Cells keep the file's order. So do the nodes, but corners come before
 * mid-edge nodes, and unused nodes are dropped. */
#include "io/draft.h"
#include "mesh/build.h"
#include "mesh/topology.h"

#include <math.h>
#include <stdlib.h>

/* Mesh generators place nodes less exactly than they print them, and printf drops final zeros:
 * the coordinates of any file are taken to be good to between this many digits. */
enum {
    LEAST_DIGITS = 6,
    MOST_DIGITS = 12
};

typedef struct {
    int32_t label, cell;
} membership;

typedef struct {
    lbq_draft *draft;
    int dimension;
    lbq_element_list *cells;
    lbq_cell_kind kind;
    int nodes_per_cell;
    int32_t *numbers;    /* for each of the draft's nodes: the mesh's, or -1 */
    membership *members; /* each time that the file lists a cell */
    int64_t member_count;
    int32_t node_count;
    double low[3], high[3]; /* around the nodes in use */
} assembly;

static const int32_t *nodes_of(const lbq_element_list *list, int64_t index) {
    return &list->nodes[list->elements[index].first];
}

/* The number of the cell among the different ones so far. It is known by its lowest corner and the
 * number of the side opposite that, made negative, since a table's tuples hold three indices at
 * most. */
static int32_t number_cell(const int32_t *corners, lbq_tuple_table *sides, lbq_tuple_table *seen) {
    int32_t lowest = corners[0], others[3];
    for (int i = 0; i < sides->width; i++) {
        others[i] = corners[i + 1] > lowest ? corners[i + 1] : lowest;
        lowest = corners[i + 1] > lowest ? lowest : corners[i + 1];
    }
    return lbq_tuple_table_add(seen,
                               (const int32_t[]){lowest, -1 - lbq_tuple_table_add(sides, others)});
}

/* Files repeat a cell for each group or partition that has it. */
static lbq_status drop_repeated_cells(assembly *work, lbq_pool *scratch) {
    lbq_element_list *const cells = work->cells;
    lbq_tuple_table sides, seen;
    LBQ_TRY(lbq_tuple_table_init(&sides, scratch, work->dimension, cells->count));
    LBQ_TRY(lbq_tuple_table_init(&seen, scratch, 2, cells->count));
    LBQ_TAKE(&work->draft->pool, work->members, cells->count);
    work->member_count = cells->count;
    int64_t kept = 0;
    for (int64_t cell = 0; cell < cells->count; cell++) {
        if (cells->elements[cell].kind != work->kind)
            return LBQ_FAIL_AT(
                &work->draft->scanner, cells->elements[cell].place, LBQ_ERROR_MESH,
                "cells of first and of second order are mixed: mesh again with one order");
        const int32_t number = number_cell(nodes_of(cells, cell), &sides, &seen);
        work->members[cell] = (membership){cells->elements[cell].label, number};
        if (number == kept)
            cells->elements[kept++] = cells->elements[cell];
    }
    cells->count = kept;
    return LBQ_OK;
}

static void keep_node(assembly *work, int32_t node) {
    for (int a = 0; a < 3; a++) {
        const double x = work->draft->points[node][a];
        work->low[a] = work->node_count > 0 ? fmin(work->low[a], x) : x;
        work->high[a] = work->node_count > 0 ? fmax(work->high[a], x) : x;
    }
    work->numbers[node] = work->node_count++;
}

static lbq_status number_nodes(assembly *work) {
    enum {
        CORNER = 1,
        MID_EDGE = 2
    };
    const int32_t count = work->draft->nodes.count;
    uint8_t *roles;
    LBQ_TAKE(&work->draft->pool, roles, count);
    LBQ_TAKE(&work->draft->pool, work->numbers, count);
    for (int64_t cell = 0; cell < work->cells->count; cell++)
        for (int i = 0; i < work->nodes_per_cell; i++)
            roles[nodes_of(work->cells, cell)[i]] |=
                (uint8_t)(i <= work->dimension ? CORNER : MID_EDGE);
    for (int32_t node = 0; node < count; node++)
        if (roles[node] & CORNER)
            keep_node(work, node);
        else
            work->numbers[node] = -1;
    for (int32_t node = 0; node < count; node++)
        if (roles[node] == MID_EDGE)
            keep_node(work, node);
    return LBQ_OK;
}

/* The largest error to expect in the first `axes` coordinates. */
static double rounding_of(const assembly *work, int axes) {
    const lbq_scanner *const scanner = &work->draft->scanner;
    const double digits =
        scanner->binary ? MOST_DIGITS : fmin(fmax(scanner->digits, LEAST_DIGITS), MOST_DIGITS);
    double reach = 0;
    for (int a = 0; a < axes; a++)
        reach = fmax(reach, fmax(-work->low[a], work->high[a]));
    return reach * pow(10, 1 - digits);
}

static lbq_status check_plane(const assembly *work) {
    const double width = fmax(work->high[0] - work->low[0], work->high[1] - work->low[1]);
    const double allowed = fmin(fmax(rounding_of(work, 3), 1e-7 * width), 1e-4 * width);
    if (work->dimension == 3 || work->high[2] - work->low[2] <= allowed)
        return LBQ_OK;
    return LBQ_FAIL(
        LBQ_ERROR_MESH,
        "%s: the triangles form a surface in 3D, with z from %g to %g, and there are no "
        "tetrahedra: put a 2D mesh in a plane of constant z, or mesh the volume (in Gmsh, with -3 "
        "and a Physical Volume)",
        work->draft->scanner.name, work->low[2], work->high[2]);
}

static lbq_status make_cells(const assembly *work, lbq_mesh **mesh) {
    const lbq_draft *const draft = work->draft;
    LBQ_TRY(lbq_mesh_allocate(work->dimension, work->node_count, work->cells->count,
                              work->kind != LBQ_CELL_LINEAR, mesh));
    for (int32_t node = 0; node < draft->nodes.count; node++)
        for (int a = 0; a < work->dimension && work->numbers[node] >= 0; a++)
            (*mesh)->coordinates[(int64_t)work->numbers[node] * work->dimension + a] =
                draft->points[node][a];
    for (int32_t cell = 0; cell < (*mesh)->cell_count; cell++) {
        int32_t nodes[10];
        for (int i = 0; i < work->nodes_per_cell; i++)
            nodes[i] = work->numbers[nodes_of(work->cells, cell)[i]];
        lbq_mesh_set_cell(*mesh, cell, work->kind, nodes, 0);
    }
    int32_t culprit = -1;
    const lbq_status status =
        lbq_mesh_complete(*mesh, rounding_of(work, work->dimension), &culprit);
    if (culprit >= 0)
        lbq_scan_locate_message(&draft->scanner, work->cells->elements[culprit].place);
    return status;
}

/* Appends a facet's corners. One that reaches outside the cells belongs to a part of the geometry
 * that has none, and is left out. */
static lbq_status add_facet(const assembly *work, const lbq_mesh *mesh, int64_t index,
                            int32_t *corners, int64_t *count) {
    const lbq_element_list *const facets = work->cells - 1;
    int32_t *const nodes = &corners[*count * work->dimension];
    for (int i = 0; i < work->dimension; i++) {
        nodes[i] = work->numbers[nodes_of(facets, index)[i]];
        if (nodes[i] < 0)
            return LBQ_OK;
    }
    lbq_facet sides[3];
    if (lbq_mesh_find_sides(mesh, nodes, sides) == 0)
        return LBQ_FAIL_AT(&work->draft->scanner, facets->elements[index].place, LBQ_ERROR_MESH,
                           "the facet of tag %d at %s is no side of a cell: embed it in the "
                           "domain, or take it out of its group",
                           facets->elements[index].label,
                           lbq_mesh_place(mesh, nodes, work->dimension).text);
    ++*count;
    return LBQ_OK;
}

static int compare_labels(const void *left, const void *right) {
    const lbq_draft_element *const a = left, *const b = right;
    return a->label != b->label ? a->label - b->label
                                : (a->first > b->first) - (a->first < b->first);
}

static const char *name_of(const lbq_draft *draft, int dimension, int label) {
    const int32_t name = lbq_numbering_find(&draft->named, lbq_label_key(dimension, label));
    return name < 0 ? NULL : draft->names[name];
}

static lbq_status tag_facets(const assembly *work, lbq_mesh *mesh) {
    lbq_draft *const draft = work->draft;
    const lbq_element_list *const facets = work->cells - 1;
    int32_t *corners;
    LBQ_TAKE(&draft->pool, corners, facets->count * work->dimension);
    if (facets->count > 0)
        qsort(facets->elements, (size_t)facets->count, sizeof *facets->elements, compare_labels);
    for (int64_t index = 0; index < facets->count;) {
        const int label = facets->elements[index].label;
        int64_t count = 0;
        for (; index < facets->count && facets->elements[index].label == label; index++)
            if (label > 0)
                LBQ_TRY(add_facet(work, mesh, index, corners, &count));
        if (count > 0)
            LBQ_TRY(lbq_mesh_add_to_tag(mesh, label, name_of(draft, work->dimension - 1, label),
                                        count, corners));
    }
    return LBQ_OK;
}

static int compare_members(const void *left, const void *right) {
    const membership *const a = left, *const b = right;
    return a->label != b->label ? a->label - b->label : a->cell - b->cell;
}

/* FreeFEM counts regions from zero, so that label makes one too, unless it is the only one. */
static lbq_status tag_cells(const assembly *work, lbq_mesh *mesh) {
    membership *const members = work->members;
    bool rising = true;
    int32_t *cells;
    for (int64_t k = 1; k < work->member_count; k++)
        rising &= members[k - 1].label <= members[k].label;
    if (!rising)
        qsort(members, (size_t)work->member_count, sizeof *members, compare_members);
    if (members[work->member_count - 1].label == 0)
        return LBQ_OK;
    LBQ_TAKE(&work->draft->pool, cells, work->member_count);
    for (int64_t k = 0; k < work->member_count;) {
        const int label = members[k].label;
        int64_t count = 0;
        for (; k < work->member_count && members[k].label == label; k++)
            cells[count++] = members[k].cell;
        LBQ_TRY(lbq_mesh_add_to_region(mesh, label, name_of(work->draft, work->dimension, label),
                                       count, cells, 0));
    }
    return LBQ_OK;
}

static void warn_of_lost_tags(const lbq_draft *draft, lbq_mesh *mesh) {
    mesh->notes.may_lack_tags = draft->may_lose_tags && !mesh->group_count && !mesh->region_count;
    if (mesh->notes.may_lack_tags && draft->named.count > 0)
        lbq_warn(
            &mesh->notes.warnings, LBQ_WARNING_LOST_TAGS,
            "the file names physical groups, but no element is in one, since Gmsh's -save_all "
            "(Mesh.SaveAll) zeroes the tags in format 2.2: save without it, or with -format msh41");
}

lbq_status lbq_draft_finish(lbq_draft *draft, lbq_mesh **mesh) {
    if (draft->refused.refusal)
        return LBQ_FAIL_AT(&draft->scanner, draft->refused_place, LBQ_ERROR_MESH, "the mesh has %s",
                           draft->refused.refusal);
    assembly work = {.draft = draft, .dimension = draft->lists[3].count > 0 ? 3 : 2};
    work.cells = &draft->lists[work.dimension];
    if (work.cells->count == 0)
        return LBQ_FAIL(
            LBQ_ERROR_MESH,
            "%s: the file has no cells, neither triangles nor tetrahedra: in Gmsh, mesh with "
            "-2 or -3, and put the domain in a Physical Surface or Physical Volume",
            draft->scanner.name);
    work.kind = work.cells->elements->kind;
    work.nodes_per_cell =
        (work.dimension + 1) * (work.kind == LBQ_CELL_LINEAR ? 2 : work.dimension + 2) / 2;
    lbq_pool scratch = {0};
    const lbq_status status = drop_repeated_cells(&work, &scratch);
    lbq_pool_release(&scratch);
    LBQ_TRY(status);
    LBQ_TRY(number_nodes(&work));
    LBQ_TRY(check_plane(&work));
    LBQ_TRY(make_cells(&work, mesh));
    LBQ_TRY(tag_cells(&work, *mesh));
    LBQ_TRY(tag_facets(&work, *mesh));
    warn_of_lost_tags(draft, *mesh);
    LBQ_TRY(lbq_draft_offer_links(draft, work.numbers, *mesh));
    return lbq_mesh_warn_of_contact(*mesh);
}
