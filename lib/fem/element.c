#include "fem/element.h"

#include "mesh/mesh.h"

#include <string.h>

/* The corners of a tetrahedron's faces, in VTK's order. */
static const int face_corners[4][3] = {{0, 1, 3}, {2, 3, 1}, {0, 3, 2}, {0, 2, 1}};
static const int all_corners[4] = {0, 1, 2, 3};

/* Adds a node of the simplex with these `corners`, `depth` layers from its sides. */
static int8_t *add_node(lbq_element *element, int dimension, const int *corners, int depth) {
    int8_t *const index = element->index[element->count++];
    for (int k = 0; k <= dimension; k++)
        index[corners[k]] = (int8_t)depth;
    return index;
}

/* The corners and edges of the smaller simplex that lies that deep. */
static void add_frame(lbq_element *element, int dimension, const int *corners, int depth) {
    const int degree = element->degree - (dimension + 1) * depth;
    for (int k = 0; k <= (degree > 0 ? dimension : 0); k++)
        add_node(element, dimension, corners, depth)[corners[k]] = (int8_t)(depth + degree);
    for (int edge = 0; edge < 3 * (dimension - 1); edge++)
        for (int k = 1; k < degree; k++) {
            int8_t *const index = add_node(element, dimension, corners, depth);
            index[corners[lbq_edge_corners[edge][0]]] = (int8_t)(depth + degree - k);
            index[corners[lbq_edge_corners[edge][1]]] = (int8_t)(depth + k);
        }
}

static void list_nodes(lbq_element *element) {
    const int d = element->dimension;
    _Static_assert(LBQ_MAX_DEGREE_3D < 7, "an inner tetrahedron would have nodes on its faces");
    add_frame(element, d, all_corners, 0);
    for (int face = 0; d == 3 && face < 4; face++)
        for (int depth = 1; 3 * depth <= element->degree; depth++)
            add_frame(element, 2, face_corners[face], depth);
    for (int depth = 1; (d + 1) * depth <= element->degree; depth++)
        add_frame(element, d, all_corners, depth);
}

/* lobatto[n][i]: point i of the n + 1 Gauss-Lobatto points on [0, 1]. */
typedef double lobatto_points[LBQ_MAX_DEGREE + 1][LBQ_MAX_DEGREE + 1];

/* Adds `weight` times the node's place on the simplex of the corners in the bit set `corners`: a
 * mean of its places on the sides of that simplex. */
/* NOLINTNEXTLINE(misc-no-recursion): once for each dimension */
static void add_place(lobatto_points lobatto, const int8_t *index, int corners, double weight,
                      double *place) {
    int degree = 0;
    double shares[4] = {0}, total = 0;
    for (int v = 0; v < 4; v++)
        degree += (corners >> v & 1) * index[v];
    for (int v = 0; v < 4; v++) {
        if (corners >> v & 1 && index[v] == degree) {
            place[v] += weight;
            return;
        }
        total += shares[v] = corners >> v & 1 ? lobatto[degree][degree - index[v]] : 0;
    }
    for (int v = 0; v < 4; v++)
        if (shares[v] > 0)
            add_place(lobatto, index, corners & ~(1 << v), weight * shares[v] / total, place);
}

static void place_nodes(lbq_element *element) {
    const int d = element->dimension, degree = element->degree;
    lobatto_points lobatto = {{0}};
    for (int n = 1; n <= degree; n++)
        lbq_lobatto_points(n, lobatto[n]);
    for (int i = 0; i < element->count; i++) {
        if (!lbq_element_is_even(element))
            add_place(lobatto, element->index[i], (2 << d) - 1, 1, element->barycentric[i]);
        for (int v = 0; v <= d && lbq_element_is_even(element); v++)
            element->barycentric[i][v] =
                degree == 0 ? 1.0 / (d + 1) : (double)element->index[i][v] / degree;
    }
}

/* The basis of the evenly spaced nodes. A function is the product over the corners of f_m(lambda),
 * where m is the node's index and f_m(lambda) is the product of (degree lambda - j) / (j + 1) for
 * j < m. */
static void evaluate_on_lattice(const lbq_element *element, const double lambda[4],
                                lbq_shapes *shapes) {
    double f[4][LBQ_MAX_DEGREE + 1] = {{1}, {1}, {1}, {1}}, slope[4][LBQ_MAX_DEGREE + 1] = {{0}};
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

/* Inverts the Vandermonde matrix in place, by Gauss and Jordan. The nodes are near enough to the
 * lattice that it needs no pivoting. */
static void relate_to_lattice(lbq_element *element) {
    double(*const a)[LBQ_MAX_NODES] = element->at_lattice;
    const int n = element->count;
    for (int i = 0; i < n; i++) {
        lbq_shapes shapes;
        evaluate_on_lattice(element, element->barycentric[i], &shapes);
        memcpy(a[i], shapes.value, (size_t)n * sizeof **a);
    }
    for (int p = 0; p < n; p++) {
        const double pivot = a[p][p];
        a[p][p] = 1;
        for (int j = 0; j < n; j++)
            a[p][j] /= pivot;
        for (int i = 0; i < n; i++) {
            const double factor = i == p ? 0 : a[i][p];
            a[i][p] -= factor;
            for (int j = 0; j < n; j++)
                a[i][j] -= factor * a[p][j];
        }
    }
}

lbq_element lbq_element_of(int dimension, int degree) {
    lbq_element element = {.dimension = dimension, .degree = degree};
    list_nodes(&element);
    place_nodes(&element);
    relate_to_lattice(&element);
    return element;
}

void lbq_element_node(const lbq_element *element, int node, double reference[3]) {
    memcpy(reference, &element->barycentric[node][1], 3 * sizeof *reference);
}

void lbq_element_evaluate(const lbq_element *element, const double reference[3],
                          lbq_shapes *shapes) {
    const double lambda[4] = {lbq_barycentric(reference, 0), reference[0], reference[1],
                              reference[2]};
    evaluate_on_lattice(element, lambda, shapes);
    if (lbq_element_is_even(element))
        return;
    const lbq_shapes even = *shapes;
    *shapes = (lbq_shapes){0};
    for (int i = 0; i < element->count; i++)
        for (int j = 0; j < element->count; j++) {
            shapes->value[j] += even.value[i] * element->at_lattice[i][j];
            for (int b = 0; b < 3; b++)
                shapes->derivative[j][b] += even.derivative[i][b] * element->at_lattice[i][j];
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
