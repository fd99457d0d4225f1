/* Variable-step BDF2 with linear extrapolation, as in Akbas and Bowers' Algorithm 4.1. */
#ifndef LBQ_FLOW_TIME_SCHEME_H
#define LBQ_FLOW_TIME_SCHEME_H

#include <stdbool.h>
#include <stdint.h>

enum {
    LBQ_LEVEL_COUNT = 2
};

/* The nodal values of an unknown at each level, from the newest back. */
typedef struct {
    int32_t length;
    double *at[LBQ_LEVEL_COUNT];
    double *reaction; /* the residual of the latest step, for loads on the boundary */
} lbq_levels;

/* At the new time,  z_t ~ lead z - (history . levels)  and  z ~ ahead . levels. */
typedef struct {
    int order;
    double lead, history[LBQ_LEVEL_COUNT], ahead[LBQ_LEVEL_COUNT];
} lbq_weights;

/* From one level, which has an `earlier_dt` of zero, or after a far shorter step, the order is 1.
 */
lbq_weights lbq_weights_of(double earlier_dt, double dt);

void lbq_combine_levels(const lbq_levels *levels, const double weights[LBQ_LEVEL_COUNT],
                        double *result, int threads);

/* Makes each level of `from` the one before it in `to`. */
void lbq_shift_levels(const lbq_levels *from, const lbq_levels *to);

/* What every stage of a step needs to know of it. */
typedef struct {
    double time, dt; /* the step ends at this time */
    lbq_weights weights;
    double tolerance;
    int threads;
    bool skew; /* the scheme is the paper's, with nothing added */
} lbq_step;

#endif
