/* A field of a checkpoint, taken onto any mesh. The file's cells and points give its own. */
#include "core/tuple_table.h"
#include "fem/transfer.h"
#include "flow/scalar.h"
#include "io/fingerprint.h"

#include <leraybq/checkpoint.h>

#include <math.h>

typedef struct {
    lbq_pool pool;
    lbq_content file;
    lbq_element element;
    int64_t cell_count, point_count;
    lbq_section cells, points, values;
    lbq_mesh *mesh;
    lbq_space *space;
} saved_field;

static lbq_status refuse_damage(const char *part) {
    return LBQ_FAIL(LBQ_ERROR_FORMAT, "the checkpoint is damaged: its %s not valid", part);
}

static int64_t point_of(const saved_field *saved, int64_t cell, int node) {
    return (int64_t)lbq_section_word(saved->cells, cell * saved->element.count + node);
}

static lbq_status find_mesh(saved_field *saved, int dimension) {
    lbq_saved_mesh facts;
    LBQ_TRY(lbq_fingerprint_read(saved->file, &facts));
    if (facts.dimension != (uint64_t)dimension)
        return LBQ_FAIL(LBQ_ERROR_MESH, "the checkpoint is of a mesh in %dD, not %dD",
                        (int)facts.dimension, dimension);
    if (facts.degree < 2 || facts.degree > LBQ_MAX_NODES || facts.cells > LBQ_MOST_CELLS ||
        facts.points > LBQ_MOST_NODES)
        return refuse_damage("mesh is");
    const int k = (int)facts.degree;
    if ((k + 1) * (k + 2) * (k + 3) / 6 > LBQ_MAX_NODES)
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

/* The section of a further scalar goes by its number. */
static lbq_status find_scalar(lbq_content file, const char *name, char *section, size_t size) {
    for (int number = 1;; number++) {
        lbq_section saved;
        lbq_format(section, size, "name_%d", number);
        LBQ_TRY(lbq_sections_find(file, section, LBQ_NAME_SIZE / 8, &saved));
        if (!saved.bytes)
            return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                            "\"%.80s\" is not velocity, temperature or one of the checkpoint's %d "
                            "further scalars",
                            name, number - 1);
        lbq_format(section, size, "scalar_%d", number);
        if (strncmp(saved.bytes, name, LBQ_NAME_SIZE) == 0)
            return LBQ_OK;
    }
}

static lbq_status find_values(saved_field *saved, const char *name, const lbq_field *field) {
    const bool is_velocity = strcmp(name, "velocity") == 0;
    char section[24];
    lbq_format(section, sizeof section, "%s", name);
    if (!is_velocity && strcmp(name, "temperature") != 0)
        LBQ_TRY(find_scalar(saved->file, name, section, sizeof section));
    LBQ_TRY(lbq_field_check(field, "the field", field->space,
                            is_velocity ? saved->element.dimension : 1));
    return lbq_sections_find(saved->file, section, saved->point_count * field->components,
                             &saved->values);
}

/* Where the cell's map takes a node of the quadratic element. */
static void place_node(const saved_field *saved, int64_t cell, const lbq_shapes *shapes,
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
static lbq_status rebuild_mesh(saved_field *saved, lbq_pool *scratch) {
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
                           nodes, 0, &saved->mesh);
}

static lbq_status fill(const saved_field *saved, const lbq_field *source) {
    const int components = source->components;
    for (int32_t cell = 0; cell < saved->cell_count; cell++)
        for (int i = 0; i < saved->element.count; i++)
            for (int c = 0; c < components; c++) {
                const double value = lbq_real_of_word(
                    lbq_section_word(saved->values, point_of(saved, cell, i) * components + c));
                if (!isfinite(value))
                    return LBQ_FAIL(LBQ_ERROR_NOT_FINITE,
                                    "the checkpoint is damaged: the field holds %g", value);
                source->values[lbq_space_cell_nodes(saved->space, cell)[i] * components + c] =
                    value;
            }
    return LBQ_OK;
}

static lbq_status take_field(saved_field *saved, lbq_field *field, const char *name,
                             double *distance) {
    LBQ_TRY(lbq_sections_verify(saved->file, true));
    LBQ_TRY(find_mesh(saved, field->space->mesh->dimension));
    LBQ_TRY(find_values(saved, name, field));
    const lbq_status status = rebuild_mesh(saved, &saved->pool);
    lbq_pool_release(&saved->pool);
    LBQ_TRY(status);
    LBQ_TRY(lbq_space_create(saved->mesh, LBQ_CONTINUOUS, saved->element.degree, &saved->space));
    lbq_field source = lbq_field_view(saved->space, field->components, NULL);
    LBQ_TAKE(&saved->pool, source.values, lbq_field_length(&source));
    LBQ_TRY(fill(saved, &source));
    return lbq_transfer(field, &source, distance);
}

lbq_status lbq_field_read_checkpoint(lbq_field *field, const char *path, const char *name,
                                     double *distance) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(path);
    LBQ_REQUIRE(name);
    lbq_pool bytes = {0};
    saved_field saved = {0};
    lbq_status status = lbq_content_load(path, &bytes, &saved.file);
    if (status == LBQ_OK && (status = take_field(&saved, field, name, distance)) != LBQ_OK)
        lbq_set_message("%s: %s", path, lbq_error_message());
    lbq_space_destroy(saved.space);
    lbq_mesh_destroy(saved.mesh);
    lbq_pool_release(&saved.pool);
    lbq_pool_release(&bytes);
    return lbq_conclude(field->space->mesh, status);
}
