#include "fem/recover.h"

#include "fem/halo.h"

void lbq_point_values(const lbq_field *field, const lbq_sample *sample, double *values) {
    for (int c = 0; c < field->components; c++)
        values[c] = lbq_sample_value(sample, field->values, field->components, c);
}

void lbq_point_gradients(const lbq_field *field, const lbq_sample *sample, double *values) {
    const int d = field->space->mesh->dimension;
    for (int c = 0; c < field->components; c++) {
        double gradient[3];
        lbq_sample_gradient(sample, field->values, field->components, c, gradient);
        lbq_vector_copy(d, gradient, &values[c * d]);
    }
}

static lbq_sample sample_at(const lbq_space *space, const lbq_location *location,
                            const lbq_shapes *shapes) {
    return (lbq_sample){.map = lbq_mesh_map(space->mesh, location->cell, location->reference),
                        .count = space->element.count,
                        .nodes = lbq_space_cell_nodes(space, location->cell),
                        .shapes = shapes};
}

void lbq_evaluate_at(const lbq_field *field, lbq_pointwise rule, const lbq_location *location,
                     double *values) {
    lbq_shapes shapes;
    lbq_element_evaluate(&field->space->element, location->reference, &shapes);
    const lbq_sample sample = sample_at(field->space, location, &shapes);
    rule(field, &sample, values);
}

/* As a velocity does in a solid, whose cells would halve the derivatives on its faces. */
static bool vanishes_in(const lbq_field *field, int32_t cell) {
    const int32_t *const nodes = lbq_space_cell_nodes(field->space, cell);
    for (int i = 0; i < field->space->element.count; i++)
        for (int c = 0; c < field->components; c++)
            if (field->values[nodes[i] * field->components + c] != 0)
                return false;
    return true;
}

static void add_cell(const lbq_field *sums, const lbq_field *source, lbq_pointwise rule,
                     const lbq_shapes *shapes, int32_t cell, double *visits) {
    for (int i = 0; i < sums->space->element.count; i++) {
        const int32_t node = lbq_space_cell_nodes(sums->space, cell)[i];
        lbq_location location = {.cell = cell};
        double values[9];
        lbq_element_node(&sums->space->element, i, location.reference);
        const lbq_sample sample = sample_at(source->space, &location, &shapes[i]);
        rule(source, &sample, values);
        for (int c = 0; c < sums->components; c++)
            sums->values[node * sums->components + c] += values[c];
        visits[node]++;
    }
}

static lbq_status recover(lbq_field *field, const lbq_field *source, lbq_pointwise rule,
                          lbq_pool *scratch) {
    const lbq_space *const space = field->space;
    lbq_field sums = lbq_field_view(field->space, field->components, NULL);
    lbq_shapes *shapes;
    double *visits;
    LBQ_TAKE(scratch, sums.values, lbq_field_length(field));
    LBQ_TAKE(scratch, visits, space->node_count);
    LBQ_TAKE(scratch, shapes, space->element.count);
    lbq_element_at_nodes(&source->space->element, &space->element, shapes);
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++)
        if (rule == lbq_point_values ||
            (lbq_field_is_in(source, cell) && !vanishes_in(source, cell)))
            add_cell(&sums, source, rule, shapes, cell, visits);
    return lbq_field_accept_means(field, sums.values, visits);
}

lbq_status lbq_recover(lbq_field *field, const lbq_field *source, lbq_pointwise rule) {
    lbq_pool scratch = {0};
    const lbq_status status = recover(field, source, rule, &scratch);
    lbq_pool_release(&scratch);
    return status;
}

static lbq_status spread(lbq_field *field, const double *values, const bool *absent,
                         lbq_pool *scratch) {
    const lbq_space *const space = field->space;
    double *sums, *visits;
    LBQ_TAKE(scratch, sums, space->node_count);
    LBQ_TAKE(scratch, visits, space->node_count);
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++)
        for (int i = 0; !(absent && absent[cell]) && i < space->element.count; i++) {
            sums[lbq_space_cell_nodes(space, cell)[i]] += values[cell];
            visits[lbq_space_cell_nodes(space, cell)[i]]++;
        }
    return lbq_field_accept_means(field, sums, visits);
}

lbq_status lbq_recover_cell_values(lbq_field *field, const double *values, const bool *absent) {
    lbq_pool scratch = {0};
    const lbq_status status = spread(field, values, absent, &scratch);
    lbq_pool_release(&scratch);
    return status;
}
