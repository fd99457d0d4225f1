#include "domain.h"

#include "../base/failure.h"
#include "../base/words.h"
#include "boundaries.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

static const double MOST_CELLS = 1e8;

static bool check_cell_count(double count, const char *origin) {
    return count <= MOST_CELLS ||
           FAIL(origin, "the mesh would have %.3g cells, more than the limit of %.0f", count,
                MOST_CELLS);
}

static bool fit_entries(flow_case *setup, int dimension) {
    for (entry *line = setup->first; line; line = line->next)
        TRY(!line->key || fit_dimension(line, dimension));
    return true;
}

static const double *numbers_of(const entry *line) {
    return line ? line->value.constants : NULL;
}

bool wants_scott_vogelius(const flow_case *setup) {
    return word_of(find_entry(setup, "elements", "pair")) == SCOTT_VOGELIUS;
}

/* Whether the mesh is a box as it is made, so that no rank ever needs the whole of it. */
static bool is_plain_box(const flow_case *setup) {
    return find_entry(setup, "mesh", "box") && !find_entry(setup, "mesh", "periodic") &&
           word_of(find_entry(setup, "mesh", "diagonals")) == LBQ_DIAGONALS_RISING &&
           number_or(find_entry(setup, "mesh", "refine"), 0) == 0 &&
           word_of(find_entry(setup, "mesh", "split")) != SPLIT_ON && !wants_scott_vogelius(setup);
}

static bool create_box(flow_case *setup, entry *box, lbq_mesh **mesh) {
    const int dimension = box->value.count;
    if (dimension != 2 && dimension != 3)
        return FAIL(box->origin, "'box' takes 2 or 3 lengths, but '%s' has %d", excerpt(box->text),
                    dimension);
    TRY(fit_entries(setup, dimension));
    const entry *const cells = sibling(box, "cells"), *const grading = sibling(box, "grading");
    int32_t counts[3];
    double cell_count = dimension == 2 ? 2 : 6;
    for (int axis = 0; axis < dimension; axis++)
        cell_count *= counts[axis] = (int32_t)cells->value.constants[axis];
    TRY(check_cell_count(cell_count, cells->origin));
    const double *const origin = numbers_of(sibling(box, "origin"));
    return succeeded(is_plain_box(setup)
                         ? create_shared_box(dimension, origin, numbers_of(box), counts,
                                             numbers_of(grading), mesh)
                         : lbq_mesh_create_cut_box(
                               dimension, origin, numbers_of(box), counts, numbers_of(grading),
                               (lbq_diagonals)word_of(sibling(box, "diagonals")), mesh),
                     (grading ? grading : box)->origin);
}

/* A relative path starts at the case's folder; one from --set may also start at the working one. */
static const char *mesh_path(const flow_case *setup, const entry *file) {
    const char *const slash = strrchr(setup->path, '/');
    if (!slash || *file->text == '/')
        return file->text;
    const char *const beside =
        format("%.*s/%s", (int)(slash - setup->path), setup->path, file->text);
    return file->overrides && access(beside, F_OK) ? file->text : beside;
}

static bool read_mesh(flow_case *setup, const entry *file, lbq_mesh **mesh) {
    TRY_LBQ(lbq_mesh_read(mesh_path(setup, file), mesh), file->origin);
    return fit_entries(setup, lbq_mesh_dimension(*mesh));
}

static bool replace_mesh(lbq_status (*derive)(const lbq_mesh *, lbq_mesh **), lbq_mesh **mesh,
                         const char *origin) {
    lbq_mesh *derived;
    TRY_LBQ(derive(*mesh, &derived), origin);
    lbq_mesh_destroy(*mesh);
    *mesh = derived;
    return true;
}

static bool refine(lbq_mesh **mesh, const entry *levels) {
    const double count = number_or(levels, 0);
    TRY(check_cell_count((double)lbq_mesh_cell_count(*mesh) *
                             exp2(count * lbq_mesh_dimension(*mesh)),
                         levels->origin));
    for (int level = 0; level < count; level++)
        TRY(replace_mesh(lbq_mesh_refine, mesh, levels->origin));
    return true;
}

static bool split_if_needed(const flow_case *setup, lbq_mesh **mesh) {
    const entry *cause = find_entry(setup, "mesh", "split");
    if (word_of(cause) != SPLIT_ON) {
        if (!wants_scott_vogelius(setup) || lbq_mesh_is_split(*mesh))
            return true;
        if (word_of(cause) == SPLIT_OFF)
            return FAIL(cause->origin,
                        "Scott-Vogelius elements need a split mesh, and this one is not");
        cause = find_entry(setup, "elements", "pair");
        tell("splitting each cell at its barycentre, as Scott-Vogelius elements need");
    }
    if (lbq_mesh_is_curved(*mesh))
        tell("splitting straightens the mesh's curved cells");
    return replace_mesh(lbq_mesh_split, mesh, cause->origin);
}

void tell_mesh_warnings(const lbq_mesh *mesh) {
    for (int i = 0; i < lbq_mesh_warning_count(mesh); i++)
        tell("warning: %s", lbq_mesh_warning(mesh, i));
}

static bool make_periodic(lbq_mesh *mesh, const entry *periodic) {
    return strcmp(periodic->text, "file") != 0
               ? join_sides(mesh, periodic)
               : succeeded(lbq_mesh_set_periodic_from_file(mesh), periodic->origin);
}

static bool shape_mesh(flow_case *setup, lbq_mesh **mesh) {
    const entry *const file = find_entry(setup, "mesh", "file");
    const entry *const periodic = find_entry(setup, "mesh", "periodic");
    const entry *const levels = find_entry(setup, "mesh", "refine");
    TRY(file ? read_mesh(setup, file, mesh)
             : create_box(setup, find_entry(setup, "mesh", "box"), mesh));
    tell_mesh_warnings(*mesh);
    TRY(resolve_sections(setup, *mesh));
    TRY(!periodic || make_periodic(*mesh, periodic));
    TRY(!levels || refine(mesh, levels));
    return split_if_needed(setup, mesh);
}

bool build_mesh(flow_case *setup, lbq_mesh **mesh) {
    TRY(agreed(shape_mesh(setup, mesh)));
    return is_plain_box(setup) || succeeded(share_mesh(mesh), setup->path);
}
