#include "io/saved_space.h"

#include "core/tuple_table.h"
#include "io/fingerprint.h"

#include <math.h>

static lbq_status refuse_damage(const char *part) {
    return LBQ_FAIL(LBQ_ERROR_FORMAT, "the checkpoint is damaged: its %s not valid", part);
}

static int64_t point_of(const lbq_saved_space *saved, int64_t cell, int node) {
    return (int64_t)lbq_section_word(saved->cells, cell * saved->element.count + node);
}

static lbq_status find_mesh(lbq_saved_space *saved, int dimension) {
    lbq_saved_mesh facts;
    LBQ_TRY(lbq_fingerprint_read(saved->file, &facts));
    if (facts.dimension != (uint64_t)dimension)
        return LBQ_FAIL(LBQ_ERROR_MESH, "the checkpoint is of a mesh in %dD, not %dD",
                        (int)facts.dimension, dimension);
    if (facts.degree < 2 || facts.degree > LBQ_MAX_NODES || facts.cells > LBQ_MOST_CELLS ||
        facts.points > LBQ_MOST_NODES)
        return refuse_damage("mesh is");
    const int k = (int)facts.degree;
    if (k > lbq_max_degree(dimension))
        return refuse_damage("degree is");
    saved->element = lbq_element_of(dimension, k);
    saved->cell_count = (int64_t)facts.cells;
    saved->point_count = (int64_t)facts.points;
    const int64_t count = saved->cell_count * saved->element.count;
    LBQ_TRY(
        lbq_sections_find(saved->file, "points", saved->point_count * dimension, &saved->points));
    LBQ_TRY(lbq_sections_find(saved->file, "cells", count, &saved->cells));
    if (!saved->cells.bytes)
        return LBQ_FAIL(LBQ_ERROR_FORMAT,
                        "the checkpoint is of an earlier release, and lacks its cells: restart "
                        "its own case from it, which writes it anew");
    for (int64_t i = 0; i < count; i++)
        if (!saved->points.bytes || lbq_section_word(saved->cells, i) >= facts.points)
            return refuse_damage("cells are");
    return LBQ_OK;
}

/* Where the cell's map takes a node of the quadratic element. */
static void place_node(const lbq_saved_space *saved, int64_t cell, const lbq_shapes *shapes,
                       double *x) {
    const int d = saved->element.dimension;
    for (int a = 0; a < d; a++) {
        x[a] = 0;
        for (int i = 0; i < saved->element.count; i++)
            x[a] +=
                shapes->value[i] *
                lbq_real_of_word(lbq_section_word(saved->points, point_of(saved, cell, i) * d + a));
    }
}

/* A mesh of quadratic cells. Each node is named by the two points that it lies between. */
static lbq_status rebuild_mesh(const lbq_saved_space *saved, lbq_pool *scratch, lbq_mesh **mesh) {
    const int d = saved->element.dimension;
    const lbq_element quadratic = lbq_element_of(d, 2);
    const int64_t count = saved->cell_count * quadratic.count;
    lbq_tuple_table named;
    lbq_shapes *shapes;
    double *coordinates;
    int32_t *nodes;
    LBQ_TRY(lbq_tuple_table_init(&named, scratch, 2, count));
    LBQ_TAKE(scratch, shapes, quadratic.count);
    LBQ_TAKE(scratch, coordinates, count * d);
    LBQ_TAKE(scratch, nodes, count);
    lbq_element_at_nodes(&saved->element, &quadratic, shapes);
    for (int64_t k = 0; k < count; k++) {
        const int64_t cell = k / quadratic.count;
        const int i = (int)(k % quadratic.count);
        int32_t ends[2];
        for (int end = 0; end < 2; end++)
            ends[end] =
                (int32_t)point_of(saved, cell, i <= d ? i : lbq_edge_corners[i - d - 1][end]);
        nodes[k] = lbq_tuple_table_add(&named, ends);
        place_node(saved, cell, &shapes[i], &coordinates[(int64_t)nodes[k] * d]);
    }
    return lbq_mesh_create(d, named.count, coordinates, LBQ_CELL_QUADRATIC_VTK, saved->cell_count,
                           nodes, 0, mesh);
}

lbq_status lbq_saved_space_init(lbq_saved_space *saved, lbq_content file, int dimension) {
    lbq_pool scratch = {0};
    lbq_mesh *mesh = NULL;
    *saved = (lbq_saved_space){.file = file};
    LBQ_TRY(find_mesh(saved, dimension));
    lbq_status status = rebuild_mesh(saved, &scratch, &mesh);
    lbq_pool_release(&scratch);
    if (status == LBQ_OK)
        status = lbq_space_create(mesh, LBQ_CONTINUOUS, saved->element.degree, &saved->space);
    lbq_mesh_destroy(mesh);
    return status;
}

/* The bound on the values leaves their interpolant room below that of a stepper. */
lbq_status lbq_saved_space_read(const lbq_saved_space *saved, const char *name, int first,
                                int count, const lbq_field *field) {
    const int n = saved->element.count;
    lbq_section section;
    LBQ_TRY(lbq_sections_find(saved->file, name, saved->point_count * count, &section));
    for (int64_t k = 0; k < saved->cell_count * n; k++)
        for (int c = 0; c < count; c++) {
            const int64_t index = (int64_t)lbq_section_word(saved->cells, k) * count + c;
            const double value = lbq_real_of_word(lbq_section_word(section, index));
            if (!(fabs(value) < 1e90))
                return LBQ_FAIL(isfinite(value) ? LBQ_ERROR_BLOW_UP : LBQ_ERROR_NOT_FINITE,
                                "the checkpoint's %s holds %g", name, value);
            field->values[saved->space->cell_nodes[k] * field->components + first + c] = value;
        }
    return LBQ_OK;
}
