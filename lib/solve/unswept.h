/* What the sweeps of incomplete factors do not see: slip walls, and the coupling of components. */
#ifndef LBQ_SOLVE_UNSWEPT_H
#define LBQ_SOLVE_UNSWEPT_H

#include "solve/system.h"

typedef struct {
    const lbq_system *system;
    bool *beside_slip, *coupled; /* of each node's rows; NULL if that holds for none */
    float (*removed)[3];         /* from the solution at each slip node */
} lbq_unswept;

lbq_status lbq_unswept_init(lbq_unswept *unswept, lbq_pool *pool, const lbq_system *system);

/* Zeroes what slip walls hold of a vector. Where there are any, it starts with a barrier. */
void lbq_unswept_slide(lbq_worker *worker, const lbq_unswept *unswept, float *values);

/* Slides the sweeps' solution z, and brings its weighted `defect` up to date with that and with the
 * coupling. The two work vectors are as long as the field. It may hold barriers. */
void lbq_unswept_mend(const lbq_ranges *ranges, const lbq_unswept *unswept, const double *weights,
                      float *z, float *defect, double *const work[2]);

#endif
