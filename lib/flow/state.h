/* Everything about a run that changes from step to step. */
#ifndef LBQ_FLOW_STATE_H
#define LBQ_FLOW_STATE_H

#include "flow/bounds.h"

#include <leraybq/stepper.h>

/* The arrays of a state: those of lbq_quantity, and then these. */
enum {
    LBQ_QUANTITY_COUNT = 5,
    LBQ_EARLIER_VELOCITY = LBQ_QUANTITY_COUNT,
    LBQ_EARLIER_TEMPERATURE,
    LBQ_MOMENTUM_REACTION, /* the residuals of the latest step, for loads on the boundary */
    LBQ_HEAT_REACTION,
    LBQ_ARRAY_COUNT
};

typedef struct {
    int64_t step;
    double time, time_rounding; /* their sum is the sum of the steps, to twice the precision */
    double dt;                  /* since the earlier level; zero if there is none */
    bool computed;              /* a step made this level, so it has a pressure and reactions */
    lbq_scaling scaling;        /* that the indicator's maximum belongs to */
    double indicator_maximum;
    double largest_speed, largest_range; /* met so far; the range is that of the temperature */
} lbq_progress;

typedef struct {
    lbq_progress progress;
    int64_t length;                  /* of all arrays and bounds, which lie together */
    double *arrays[LBQ_ARRAY_COUNT]; /* node by node */
    lbq_bounds *bounds;              /* of each part */
} lbq_state;

/* Every array but the pressure is in the velocity's space. */
int lbq_state_components(int array, int dimension);

/* At rest at step 0. */
lbq_status lbq_state_init(lbq_state *state, lbq_pool *pool, const lbq_space *space,
                          const lbq_space *pressure);

void lbq_state_copy(const lbq_state *from, lbq_state *to);

/* The progress after one more step. */
lbq_progress lbq_progress_after(lbq_progress progress, double dt);

/* The weights of the newest and the earlier level in a step of BDF2 with linear extrapolation:
 * z_t ~ lead z - (history . levels)  and  z ~ ahead . levels. From one level, or after a far
 * shorter step, it is backward Euler. */
typedef struct {
    double lead, history[2], ahead[2];
} lbq_weights;

lbq_weights lbq_weights_of(double earlier_dt, double dt);

#endif
