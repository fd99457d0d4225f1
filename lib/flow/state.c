#include "flow/state.h"

#include "linalg/vector.h"

/* Two levels that are closer than this, beside the new step, give no slope to extrapolate by. */
static const double most_growth = 1000;

int lbq_state_components(int array, int dimension) {
    const bool is_vector = array == LBQ_VELOCITY || array == LBQ_FILTERED_VELOCITY ||
                           array == LBQ_EARLIER_VELOCITY || array == LBQ_MOMENTUM_REACTION;
    return is_vector ? dimension : 1;
}

lbq_status lbq_state_init(lbq_state *state, lbq_pool *pool, const lbq_space *space,
                          const lbq_space *pressure) {
    int64_t offsets[LBQ_ARRAY_COUNT];
    *state = (lbq_state){0};
    for (int array = 0; array < LBQ_ARRAY_COUNT; array++) {
        offsets[array] = state->length;
        state->length += (int64_t)(array == LBQ_PRESSURE ? pressure : space)->node_count *
                         lbq_state_components(array, space->mesh->dimension);
    }
    const int64_t values = state->length;
    state->length += space->parts.count * (int64_t)(sizeof(lbq_bounds) / sizeof(double));
    LBQ_TAKE(pool, state->arrays[0], state->length);
    state->bounds = (lbq_bounds *)(state->arrays[0] + values);
    for (int array = 1; array < LBQ_ARRAY_COUNT; array++)
        state->arrays[array] = state->arrays[0] + offsets[array];
    return LBQ_OK;
}

void lbq_state_copy(const lbq_state *from, lbq_state *to) {
    to->progress = from->progress;
    lbq_vector_copy(from->length, from->arrays[0], to->arrays[0]);
}

/* Kahan's summation: a hundred steps of 0.02 end at 2. */
lbq_progress lbq_progress_after(lbq_progress progress, double dt) {
    const double before = progress.time, sum = before + dt, taken = sum - before;
    const double lost = (before - (sum - taken)) + (dt - taken) + progress.time_rounding;
    progress.time = sum + lost;
    progress.time_rounding = lost - (progress.time - sum);
    progress.step++;
    progress.dt = dt;
    return progress;
}

lbq_weights lbq_weights_of(double earlier_dt, double dt) {
    const double ratio = dt <= most_growth * earlier_dt ? dt / earlier_dt : 0;
    return (lbq_weights){.lead = (1 + 2 * ratio) / (1 + ratio) / dt,
                         .history = {(1 + ratio) / dt, -ratio * ratio / (1 + ratio) / dt},
                         .ahead = {1 + ratio, -ratio}};
}
