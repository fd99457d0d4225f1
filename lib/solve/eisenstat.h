/* A whole iteration with incomplete factors in single precision. It hardly reads the system's
 * matrices, since the sweeps leave most of the product behind. GMRES's restarts on the true
 * residual make up for the rounding. */
#ifndef LBQ_SOLVE_EISENSTAT_H
#define LBQ_SOLVE_EISENSTAT_H

#include "solve/preconditioner.h"

/* As lbq_gmres_map's `rounded`, on the lowest rung. `work` is as long as the system. */
void lbq_eisenstat_apply(const lbq_ranges *ranges, const lbq_preconditioner *preconditioner,
                         const lbq_row_scales *scales, const float *r, float *z, float *defect,
                         double *work);

#endif
