/* The degrees that spaces may have, and all that is sized or chosen by them. */
#ifndef LBQ_FEM_DEGREES_H
#define LBQ_FEM_DEGREES_H

enum {
    LBQ_MAX_DEGREE = 7,      /* on triangles */
    LBQ_MAX_DEGREE_3D = 4,   /* on tetrahedra */
    LBQ_MAX_EVEN_DEGREE = 3, /* whose nodes are evenly spaced */
    LBQ_MAX_NODES = 36,      /* of a cell */
    LBQ_MAX_SIDE_NODES = 15,
    LBQ_MAX_POINTS = 81, /* of a space's cell rule */
    LBQ_MAX_RULE_DEGREE = 3 * LBQ_MAX_DEGREE
};

static inline int lbq_max_degree(int dimension) {
    return dimension == 2 ? LBQ_MAX_DEGREE : LBQ_MAX_DEGREE_3D;
}

/* The degree of a space's cell rule. Convection on a straight cell needs 3 k - 1. Beyond k = 3 it
 * gets less: 2 k is enough to keep constants, contents, energy and the order of convergence. */
static inline int lbq_cell_rule_degree(int degree) {
    return degree < 3 ? 5 : 2 * degree + 2;
}

static inline int lbq_side_rule_degree(int degree) {
    return degree < 3 ? 7 : 3 * degree;
}

/* Calls `body(dimension, nodes, points, ...)` with constant sizes for the common elements. */
#define LBQ_SPECIALISE(space, body, ...)                                                           \
    ((space)->element.dimension == 2                                                               \
         ? ((space)->element.degree == 2   ? body(2, 6, 7, __VA_ARGS__)                            \
            : (space)->element.degree == 3 ? body(2, 10, 16, __VA_ARGS__)                          \
            : (space)->element.degree == 4 ? body(2, 15, 25, __VA_ARGS__)                          \
                                           : LBQ_ANY_DEGREE(2, space, body, __VA_ARGS__))          \
     : (space)->element.degree == 2 ? body(3, 10, 14, __VA_ARGS__)                                 \
                                    : LBQ_ANY_DEGREE(3, space, body, __VA_ARGS__))
#define LBQ_ANY_DEGREE(d, space, body, ...)                                                        \
    body(d, (space)->element.count, (space)->cell_table.rule.count, __VA_ARGS__)

#endif
