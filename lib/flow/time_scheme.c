#include "flow/time_scheme.h"

#include "linalg/vector.h"

#include <math.h>

/* Levels that are closer than this, beside the new step, give no slope, or no higher derivative. */
static const double most_growth[LBQ_LEVEL_COUNT] = {1, 1000, 30, 20};

static bool reaches(int order, const double steps[LBQ_LEVEL_COUNT]) {
    for (int k = 1; k < order; k++)
        if (steps[0] > most_growth[order - 1] * steps[k])
            return false;
    return true;
}

/* With a_j the age of level j at the new time, extrapolation weighs it by Lagrange's product of
 * a_m / (a_m - a_j), and the derivative by that over a_j. */
lbq_weights lbq_weights_of(int order, const double steps[LBQ_LEVEL_COUNT]) {
    lbq_weights weights = {.order = order};
    double ages[LBQ_LEVEL_COUNT] = {1}; /* in new steps */
    while (!reaches(weights.order, steps))
        weights.order--;
    for (int j = 1; j < weights.order; j++)
        ages[j] = ages[j - 1] + steps[j] / steps[0];
    for (int j = 0; j < weights.order; j++) {
        weights.ahead[j] = 1;
        for (int m = 0; m < weights.order; m++)
            weights.ahead[j] *= m == j ? 1 : ages[m] / (ages[m] - ages[j]);
        weights.history[j] = weights.ahead[j] / ages[j] / steps[0];
        weights.lead += 1 / ages[j];
    }
    weights.lead /= steps[0];
    return weights;
}

/* Half of the third order and half of the second are A-stable. */
lbq_weights lbq_temper_weights(lbq_weights weights, const lbq_weights *lower, double roughness) {
    const double share = weights.order > 2 ? fmin(roughness * roughness, 0.5) : 0;
    weights.lead += share * (lower->lead - weights.lead);
    for (int k = 0; k < LBQ_LEVEL_COUNT; k++)
        weights.history[k] += share * (lower->history[k] - weights.history[k]);
    return weights;
}

void lbq_combine_levels(const lbq_levels *levels, const double weights[LBQ_LEVEL_COUNT],
                        double *result, int threads) {
    lbq_vector_combine(levels->length, weights[0], levels->at[0], weights[1], levels->at[1], result,
                       threads);
    for (int k = 2; k < LBQ_LEVEL_COUNT && weights[k] != 0; k++)
        lbq_vector_combine(levels->length, 1, result, weights[k], levels->at[k], result, threads);
}

void lbq_shift_levels(const lbq_levels *from, const lbq_levels *to) {
    for (int k = 1; k < LBQ_LEVEL_COUNT; k++)
        lbq_vector_copy(from->length, from->at[k - 1], to->at[k]);
    *to->trend = *from->trend;
}
