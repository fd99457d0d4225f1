/* Fields: their life, and values going in and out. */
#include "fem/field.h"

#include "core/callback.h"
#include "fem/halo.h"
#include "linalg/vector.h"

#include <math.h>
#include <string.h>

lbq_status lbq_field_create(lbq_space *space, int components, lbq_field **field) {
    LBQ_REQUIRE(field);
    *field = NULL;
    LBQ_REQUIRE(space);
    LBQ_TRY(lbq_check_between("the number of components", components, 1, 3));
    lbq_field *created;
    LBQ_NEW_ON(space->mesh, created);
    created->space = lbq_space_retain(space);
    created->components = components;
    created->values = lbq_pool_take(&created->pool, lbq_field_length(created), sizeof(double));
    const lbq_status status =
        lbq_conclude(space->mesh, created->values ? LBQ_OK : LBQ_ERROR_MEMORY);
    if (status == LBQ_OK)
        *field = created;
    else
        lbq_field_destroy(created);
    return status;
}

void lbq_field_destroy(lbq_field *field) {
    if (!field || !lbq_release(&field->references) || !field->pool.blocks)
        return;
    lbq_space_destroy(field->space);
    lbq_pool_release(&field->pool);
}

void lbq_field_hold(lbq_field **held, lbq_field *field) {
    if (field)
        lbq_retain(&field->references);
    lbq_field_destroy(*held);
    *held = field;
}

int lbq_field_components(const lbq_field *field) {
    return field ? field->components : 0;
}

int lbq_field_dimension(const lbq_field *field) {
    return field ? field->space->mesh->dimension : 0;
}

lbq_status lbq_field_check(const lbq_field *field, const char *name, const lbq_space *space,
                           int components) {
    const lbq_space *const given = field->space;
    if (given->mesh != space->mesh)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "%s is a field on another mesh", name);
    if (given->element.degree != space->element.degree)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "%s is a field in another space: of degree %d, not %d",
                        name, given->element.degree, space->element.degree);
    if (given != space && given->uncut != space)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "%s is a field in another space: create it from the same handle", name);
    if (field->components != components)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "%s must have %d components, not %d", name, components,
                        field->components);
    return LBQ_OK;
}

lbq_status lbq_field_check_mesh(const lbq_field *field, const char *name, const lbq_mesh *mesh,
                                int components) {
    if (field->space->mesh != mesh)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "%s is a field on another mesh", name);
    return lbq_field_check(field, name, field->space, components);
}

lbq_status lbq_field_copy(lbq_field *field, const lbq_field *source) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(source);
    LBQ_TRY(lbq_field_check(source, "the source", field->space, field->components));
    lbq_vector_copy(lbq_field_length(field), source->values, field->values);
    return LBQ_OK;
}

lbq_status lbq_check_label(const char *name) {
    return lbq_check_between("the length of a name", (int64_t)strlen(name), 1, 100);
}

lbq_status lbq_field_accept(lbq_field *field, const double *values) {
    const lbq_space *const space = field->space;
    for (int32_t k = 0; k < lbq_field_length(field); k++)
        if (!isfinite(values[k]))
            return LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the result overflows at %s",
                            lbq_describe_point(space->mesh->dimension,
                                               lbq_space_node_point(space, k / field->components))
                                .text);
    LBQ_TRY(lbq_agree(space->mesh, LBQ_OK));
    lbq_vector_copy(lbq_field_length(field), values, field->values);
    return LBQ_OK;
}

lbq_status lbq_field_accept_means(lbq_field *field, double *sums, double *weights) {
    lbq_exchange(field->space, LBQ_SUM, field->components, sums);
    lbq_exchange(field->space, LBQ_SUM, 1, weights);
    for (int32_t k = 0; k < lbq_field_length(field); k++)
        if (weights[k / field->components] > 0)
            sums[k] /= weights[k / field->components];
    return lbq_field_accept(field, sums);
}

/* Marks the nodes of the region's cells with a one, or all nodes if there is no region. */
static void mark_nodes(const lbq_space *space, const lbq_region *region, double *marks) {
    lbq_vector_fill(space->node_count, region ? 0 : 1, marks);
    for (int32_t k = 0; region && k < region->cell_count; k++)
        for (int i = 0; i < space->element.count; i++)
            marks[lbq_space_cell_nodes(space, region->cells[k])[i]] = 1;
}

static lbq_status interpolate(lbq_field *field, lbq_pool *scratch, const lbq_region *region,
                              const lbq_callback *callback, double time) {
    const lbq_space *const space = field->space;
    const int dimension = space->mesh->dimension, components = field->components;
    double *marks, *points, *values;
    LBQ_TAKE(scratch, marks, space->node_count);
    LBQ_TAKE(scratch, points, (int64_t)space->node_count * dimension);
    LBQ_TAKE(scratch, values, lbq_field_length(field));
    mark_nodes(space, region, marks);
    int32_t count = 0;
    for (int32_t node = 0; node < space->node_count; node++)
        if (marks[node] > 0)
            lbq_vector_copy(dimension, lbq_space_node_point(space, node),
                            &points[count++ * dimension]);
    LBQ_TRY(lbq_callback_evaluate(callback, dimension, count, points, time, values));
    LBQ_TRY(lbq_agree(space->mesh, LBQ_OK));
    for (int32_t node = 0, k = 0; node < space->node_count; node++)
        if (marks[node] > 0)
            lbq_vector_copy(components, &values[k++ * components],
                            &field->values[node * components]);
    lbq_exchange_best(space, region ? marks : NULL, components, field->values);
    return LBQ_OK;
}

static lbq_status interpolate_in(lbq_field *field, const lbq_region *region, lbq_function function,
                                 void *user, double time) {
    LBQ_REQUIRE(function);
    LBQ_TRY(lbq_check_finite("the time", time));
    const lbq_callback callback = {function, user, "interpolated value", field->components};
    lbq_pool scratch = {0};
    const lbq_status status = interpolate(field, &scratch, region, &callback, time);
    lbq_pool_release(&scratch);
    return lbq_conclude(field->space->mesh, status);
}

lbq_status lbq_field_interpolate(lbq_field *field, lbq_function function, void *user, double time) {
    LBQ_REQUIRE(field);
    return interpolate_in(field, NULL, function, user, time);
}

lbq_status lbq_field_interpolate_in_region(lbq_field *field, const char *region,
                                           lbq_function function, void *user, double time) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(region);
    const lbq_mesh *const mesh = field->space->mesh;
    int index;
    LBQ_TRY(lbq_mesh_find_region(mesh, region, &index));
    return interpolate_in(field, &mesh->regions[index], function, user, time);
}

lbq_status lbq_field_import(lbq_field *field, const lbq_host_arrays *arrays) {
    const lbq_space *const space = field->space;
    for (int c = 0; c < field->components; c++)
        for (int32_t node = 0; arrays->data[c] && node < space->node_count; node++) {
            const double value = arrays->data[c][space->point_of_node[node] * arrays->stride];
            if (!isfinite(value))
                return LBQ_FAIL(LBQ_ERROR_NOT_FINITE, "the array holds %g for point %d", value,
                                space->point_of_node[node] + space->mesh->index_base);
        }
    LBQ_TRY(lbq_agree(space->mesh, LBQ_OK));
    for (int c = 0; c < field->components; c++)
        for (int32_t node = 0; arrays->data[c] && node < space->node_count; node++)
            field->values[node * field->components + c] =
                arrays->data[c][space->point_of_node[node] * arrays->stride];
    lbq_exchange_best(space, NULL, field->components, field->values);
    return LBQ_OK;
}

void lbq_field_export(const lbq_field *field, int component, int stride, double *data) {
    const lbq_space *const space = field->space;
    for (int32_t point = 0; point < space->point_count; point++)
        if (space->node_of_point[point] >= 0)
            data[(int64_t)point * stride] =
                field->values[space->node_of_point[point] * field->components + component];
}

static lbq_status check_interleaved(const lbq_field *field, int64_t length) {
    return lbq_check_length("the values", length,
                            (int64_t)field->space->point_count * field->components);
}

static lbq_status check_component(const lbq_field *field, int component, int64_t length) {
    LBQ_TRY(lbq_check_between("the component", component, 0, field->components - 1));
    return lbq_check_length("the values", length, field->space->point_count);
}

lbq_status lbq_field_set_values(lbq_field *field, int64_t length, const double *values) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(values);
    LBQ_TRY(lbq_conclude(field->space->mesh, check_interleaved(field, length)));
    lbq_host_arrays arrays = {.stride = field->components};
    for (int c = 0; c < field->components; c++)
        arrays.data[c] = values + c;
    return lbq_conclude(field->space->mesh, lbq_field_import(field, &arrays));
}

lbq_status lbq_field_get_values(const lbq_field *field, int64_t length, double *values) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(values);
    LBQ_TRY(lbq_conclude(field->space->mesh, check_interleaved(field, length)));
    for (int c = 0; c < field->components; c++)
        lbq_field_export(field, c, field->components, values + c);
    return LBQ_OK;
}

lbq_status lbq_field_set_component(lbq_field *field, int component, int64_t length,
                                   const double *values) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(values);
    LBQ_TRY(lbq_conclude(field->space->mesh, check_component(field, component, length)));
    lbq_host_arrays arrays = {.stride = 1};
    arrays.data[component] = values;
    return lbq_conclude(field->space->mesh, lbq_field_import(field, &arrays));
}

lbq_status lbq_field_get_component(const lbq_field *field, int component, int64_t length,
                                   double *values) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(values);
    LBQ_TRY(lbq_conclude(field->space->mesh, check_component(field, component, length)));
    lbq_field_export(field, component, 1, values);
    return LBQ_OK;
}
