/* Factorises new values straight into the supernodes that CHOLMOD has laid out, in single precision
 * and on all threads. A filter's matrix changes at every step, and this is ten times as fast as a
 * new factor by CHOLMOD on such small supernodes. */
#ifndef LBQ_LINALG_REFRESH_H
#define LBQ_LINALG_REFRESH_H

#include "linalg/matrix.h"
#include "linalg/supernodes.h"

/* A supernode whose rows from `first_row` on update a later one. */
typedef struct {
    int32_t supernode, first_row;
} lbq_update;

typedef struct {
    int32_t *first; /* for each supernode, into `updates`; set last */
    lbq_update *updates;
    int32_t *column_of_unknown;
    int32_t tallest;
    int32_t *places;         /* for each thread: the place of each row in the supernode at hand */
    lbq_supernode_row *sums; /* for each thread: that supernode */
} lbq_refresh;

lbq_status lbq_refresh_init(lbq_refresh *refresh, lbq_pool *pool, const lbq_supernodes *supernodes);

/* Factorises the symmetric matrix, scaled by the supernodes' scale; a scale of zero leaves a row
 * out.
 */
void lbq_refresh_run(const lbq_refresh *refresh, const lbq_supernodes *supernodes,
                     const lbq_matrix *matrix);

#endif
