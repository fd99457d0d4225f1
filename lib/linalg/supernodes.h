/* A Cholesky factor laid out for fast sweeps: single precision, all components at once, and one
 * set of subtrees of the elimination tree for each thread.
 *
 * A supernode is a few adjacent columns [D; C] of L with a triangle D on top. It is stored by rows
 * as P = [D^-1; -C D^-1], so that the forward sweep multiplies by P and the backward one by P^T. */
#ifndef LBQ_LINALG_SUPERNODES_H
#define LBQ_LINALG_SUPERNODES_H

#include "core/pool.h"
#include "core/simd.h"
#include "core/team.h"

#include <string.h>

enum {
    LBQ_SUPERNODE_WIDTH = 8
};

typedef float lbq_supernode_row __attribute__((vector_size(LBQ_SUPERNODE_WIDTH * sizeof(float))));

/* The supernodes of L, as CHOLMOD describes them. */
typedef struct {
    int32_t size, count;
    const int64_t *permutation;  /* the unknown that each column of L stands for */
    const int64_t *first_column; /* count + 1 */
    const int64_t *first_row;    /* count + 1, into `rows` */
    const int64_t *first_value;  /* count + 1; a supernode's values go by columns */
    const int64_t *rows;
} lbq_supernode_layout;

typedef struct {
    int32_t column, width, height;
    int32_t origin;      /* CHOLMOD's supernode, which is cut up if it is wide */
    const int32_t *rows; /* its own columns first */
    float *values;
} lbq_supernode;

typedef struct {
    int32_t size, count;
    int threads;
    int64_t entries;
    lbq_supernode *supernodes; /* each thread's in turn, and last the top of the tree */
    int32_t *first;            /* threads + 2, into `supernodes` */
    int32_t *unknown;          /* of each column */
    double *scale;             /* of each column: it keeps L within the range of floats */
    lbq_quad *work;            /* `size` for each thread */
} lbq_supernodes;

/* Calls `body(supernode, width, ...)` with the supernode's width as a constant. */
#define LBQ_FOR_WIDTH(supernode, body, ...)                                                        \
    do {                                                                                           \
        switch ((supernode)->width) { /* clang-format off */ \
        case 1: body(supernode, 1, __VA_ARGS__); break; \
        case 2: body(supernode, 2, __VA_ARGS__); break; \
        case 3: body(supernode, 3, __VA_ARGS__); break; \
        case 4: body(supernode, 4, __VA_ARGS__); break; \
        case 5: body(supernode, 5, __VA_ARGS__); break; \
        case 6: body(supernode, 6, __VA_ARGS__); break; \
        case 7: body(supernode, 7, __VA_ARGS__); break; \
        default: body(supernode, 8, __VA_ARGS__); break; \
        } /* clang-format on */                                                                    \
    } while (0)

static LBQ_INLINE void lbq_supernode_store(const lbq_supernode_row *row, int width, float *values) {
    memcpy(values, row, (size_t)width * sizeof *values);
}

/* Lays the supernodes out and shares them among the threads. */
lbq_status lbq_supernodes_init(lbq_supernodes *supernodes, lbq_pool *pool,
                               const lbq_supernode_layout *layout, int threads);

/* Turns each supernode from columns of L into P. */
void lbq_supernodes_invert(lbq_worker *worker, const lbq_supernodes *supernodes);

/* Takes the values of L, the factor of A scaled by `scale` from both sides. */
void lbq_supernodes_fill(const lbq_supernodes *supernodes, const lbq_supernode_layout *layout,
                         const double *values);

/* x = A^-1 b for each of 1 to 3 interleaved components; x may be b. It ends in a barrier. */
void lbq_supernodes_solve(lbq_worker *worker, const lbq_supernodes *supernodes, int components,
                          const double *b, double *x);

#endif
