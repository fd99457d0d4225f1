#include "flow/time_scheme.h"

#include "linalg/vector.h"

/* Two levels that are closer than this, beside the new step, give no slope to extrapolate by. */
static const double most_growth = 1000;

lbq_weights lbq_weights_of(double earlier_dt, double dt) {
    const double ratio = dt <= most_growth * earlier_dt ? dt / earlier_dt : 0;
    return (lbq_weights){.order = ratio > 0 ? 2 : 1,
                         .lead = (1 + 2 * ratio) / (1 + ratio) / dt,
                         .history = {(1 + ratio) / dt, -ratio * ratio / (1 + ratio) / dt},
                         .ahead = {1 + ratio, -ratio}};
}

void lbq_combine_levels(const lbq_levels *levels, const double weights[LBQ_LEVEL_COUNT],
                        double *result, int threads) {
    for (int k = 1; k < LBQ_LEVEL_COUNT; k++)
        lbq_vector_combine(levels->length, k == 1 ? weights[0] : 1, k == 1 ? levels->at[0] : result,
                           weights[k], levels->at[k], result, threads);
}

void lbq_shift_levels(const lbq_levels *from, const lbq_levels *to) {
    for (int k = 1; k < LBQ_LEVEL_COUNT; k++)
        lbq_vector_copy(from->length, from->at[k - 1], to->at[k]);
}
