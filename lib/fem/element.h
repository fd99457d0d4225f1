/* Lagrange elements on the reference simplex, with nodes in VTK's order: corners, edges, faces and
 * the inside. Up to degree 3 they are evenly spaced. Beyond that they are the recursive Lobatto
 * nodes of Isaac (SIAM J. Sci. Comput. 42, 2020), which keep the basis well conditioned. */
#ifndef LBQ_FEM_ELEMENT_H
#define LBQ_FEM_ELEMENT_H

#include "fem/degrees.h"
#include "fem/quadrature.h"

#include <stdbool.h>

typedef struct {
    int dimension, degree, count;
    /* A node's place in the lattice: were it evenly spaced, its barycentric coordinates times the
     * degree. */
    int8_t index[LBQ_MAX_NODES][4];
    double barycentric[LBQ_MAX_NODES][4];
    /* [i][j]: basis function j where node i would be, were it evenly spaced. */
    double at_lattice[LBQ_MAX_NODES][LBQ_MAX_NODES];
} lbq_element;

/* The basis functions at one point, with their derivatives along the reference axes. */
typedef struct {
    double value[LBQ_MAX_NODES];
    double derivative[LBQ_MAX_NODES][3];
} lbq_shapes;

/* An element's basis at the points of a rule. */
typedef struct {
    lbq_rule rule;
    lbq_shapes *shapes;
} lbq_table;

/* From degree 0 to lbq_max_degree. */
lbq_element lbq_element_of(int dimension, int degree);

static inline bool lbq_element_is_even(const lbq_element *element) {
    return element->degree <= LBQ_MAX_EVEN_DEGREE;
}

void lbq_element_node(const lbq_element *element, int node, double reference[3]);

static inline bool lbq_element_node_is_on(const lbq_element *element, int node, int side) {
    return element->index[node][side] == 0;
}

/* The nodes on one side. */
static inline int lbq_element_side_count(const lbq_element *element) {
    const int n = element->degree + 1;
    return element->dimension == 2 ? n : n * (n + 1) / 2;
}

void lbq_element_evaluate(const lbq_element *element, const double reference[3],
                          lbq_shapes *shapes);

/* An element's basis at each node of another. */
void lbq_element_at_nodes(const lbq_element *element, const lbq_element *other, lbq_shapes *shapes);

/* The table shares the rule's arrays. */
lbq_status lbq_table_init(lbq_table *table, lbq_pool *pool, const lbq_element *element,
                          const lbq_rule *rule);

void lbq_table_fill(const lbq_table *table, const lbq_element *element);

#endif
