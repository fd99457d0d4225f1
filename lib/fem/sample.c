#include "fem/sample.h"

#include <math.h>

lbq_sample lbq_sample_cell(const lbq_space *space, const lbq_table *table, int32_t cell,
                           int point) {
    lbq_sample sample = {.map = lbq_mesh_map(space->mesh, cell, table->rule.points[point]),
                         .count = space->element.count,
                         .nodes = lbq_space_cell_nodes(space, cell),
                         .shapes = &table->shapes[point]};
    sample.weight = table->rule.weights[point] * sample.map.determinant;
    return sample;
}

/* The barycentric coordinate of the opposite corner rises inward, and its slope scales the area. */
double lbq_side_normal(const lbq_cell_map *map, int side, double normal[3]) {
    for (int a = 0; a < 3; a++)
        normal[a] = side > 0 ? -map->inverse[side - 1][a]
                             : map->inverse[0][a] + map->inverse[1][a] + map->inverse[2][a];
    const double slope = sqrt(lbq_dot(3, normal, normal));
    for (int a = 0; a < 3; a++)
        normal[a] /= slope;
    return slope;
}

lbq_sample lbq_sample_side(const lbq_space *space, lbq_facet where, int point) {
    lbq_sample sample = lbq_sample_cell(space, &space->side_tables[where.side], where.cell, point);
    sample.weight *= lbq_side_normal(&sample.map, where.side, sample.normal);
    return sample;
}

double lbq_facet_area(const lbq_space *space, int32_t facet) {
    double area = 0;
    for (int q = 0; q < lbq_facet_point_count(space); q++)
        area += lbq_sample_facet(space, facet, q).weight;
    return area;
}

void lbq_sample_basis_gradients(const lbq_sample *sample, double gradients[][3]) {
    for (int i = 0; i < sample->count; i++)
        lbq_sample_push(sample, sample->shapes->derivative[i], gradients[i]);
}

double lbq_sample_value(const lbq_sample *sample, const double *values, int components,
                        int component) {
    double sum = 0;
    for (int i = 0; i < sample->count; i++)
        sum += sample->shapes->value[i] * values[sample->nodes[i] * components + component];
    return sum;
}

void lbq_sample_gradient(const lbq_sample *sample, const double *values, int components,
                         int component, double gradient[3]) {
    double derivative[3] = {0};
    for (int i = 0; i < sample->count; i++)
        for (int b = 0; b < 3; b++)
            derivative[b] += sample->shapes->derivative[i][b] *
                             values[sample->nodes[i] * components + component];
    lbq_sample_push(sample, derivative, gradient);
}

double lbq_sample_outflow(const lbq_sample *sample, const double *values, int dimension) {
    double sum = 0;
    for (int a = 0; a < dimension; a++)
        sum += sample->normal[a] * lbq_sample_value(sample, values, dimension, a);
    return sum;
}
