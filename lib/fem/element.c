#include "fem/element.h"

#include "mesh/mesh.h"

/* The corner that each face of a tetrahedron lacks, in VTK's order. A triangle is the last. */
static const int corner_opposite_face[4] = {2, 0, 1, 3};

lbq_element lbq_element_of(int dimension, int degree) {
    lbq_element element = {.dimension = dimension, .degree = degree, .count = degree == 0};
    for (int corner = 0; degree > 0 && corner <= dimension; corner++)
        element.index[element.count++][corner] = (int8_t)degree;
    for (int edge = 0; edge < 3 * (dimension - 1); edge++)
        for (int k = 1; k < degree; k++) {
            int8_t *const index = element.index[element.count++];
            index[lbq_edge_corners[edge][0]] = (int8_t)(degree - k);
            index[lbq_edge_corners[edge][1]] = (int8_t)k;
        }
    for (int face = dimension == 2 ? 3 : 0; degree == 3 && face < 4; face++) {
        int8_t *const index = element.index[element.count++];
        for (int corner = 0; corner < 4; corner++)
            index[corner] = (int8_t)(corner != corner_opposite_face[face]);
    }
    return element;
}

void lbq_element_node(const lbq_element *element, int node, double reference[3]) {
    reference[2] = 0;
    for (int b = 0; b < element->dimension; b++)
        reference[b] = element->degree == 0 ? 1.0 / (element->dimension + 1)
                                            : (double)element->index[node][b + 1] / element->degree;
}

/* A basis function is the product over the corners of f_m(lambda), where m is the node's index and
 * f_m(lambda) is the product of (degree lambda - j) / (j + 1) for j < m. */
void lbq_element_evaluate(const lbq_element *element, const double reference[3],
                          lbq_shapes *shapes) {
    const double lambda[4] = {1 - reference[0] - reference[1] - reference[2], reference[0],
                              reference[1], reference[2]};
    double f[4][4] = {{1}, {1}, {1}, {1}}, slope[4][4] = {{0}};
    for (int corner = 0; corner < 4; corner++)
        for (int j = 0; j < element->degree; j++) {
            const double factor = element->degree * lambda[corner] - j;
            f[corner][j + 1] = f[corner][j] * factor / (j + 1);
            slope[corner][j + 1] =
                (slope[corner][j] * factor + f[corner][j] * element->degree) / (j + 1);
        }
    for (int node = 0; node < element->count; node++) {
        const int8_t *const m = element->index[node];
        double value = 1, partial[4] = {1, 1, 1, 1};
        for (int corner = 0; corner < 4; corner++) {
            value *= f[corner][m[corner]];
            for (int other = 0; other < 4; other++)
                partial[other] *= other == corner ? slope[corner][m[corner]] : f[corner][m[corner]];
        }
        shapes->value[node] = value;
        for (int b = 0; b < 3; b++)
            shapes->derivative[node][b] = b < element->dimension ? partial[b + 1] - partial[0] : 0;
    }
}

void lbq_element_at_nodes(const lbq_element *element, const lbq_element *other,
                          lbq_shapes *shapes) {
    for (int node = 0; node < other->count; node++) {
        double reference[3];
        lbq_element_node(other, node, reference);
        lbq_element_evaluate(element, reference, &shapes[node]);
    }
}

lbq_status lbq_table_init(lbq_table *table, lbq_pool *pool, const lbq_element *element,
                          const lbq_rule *rule) {
    table->rule = *rule;
    LBQ_TAKE(pool, table->shapes, rule->count);
    lbq_table_fill(table, element);
    return LBQ_OK;
}

void lbq_table_fill(const lbq_table *table, const lbq_element *element) {
    for (int q = 0; q < table->rule.count; q++)
        lbq_element_evaluate(element, table->rule.points[q], &table->shapes[q]);
}
