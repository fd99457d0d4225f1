#include "filter/gauge.h"

#include "fem/magnitude.h"

#include <float.h>
#include <math.h>

/* Each order costs a solve, and a handful is all that helps. */
enum {
    HIGHEST_ORDER = 100
};

lbq_status lbq_check_order(int order) {
    return lbq_check_between("the order of deconvolution", order, 0, HIGHEST_ORDER);
}

lbq_status lbq_check_scaling(lbq_scaling scaling) {
    return lbq_check_between("the scaling", scaling, LBQ_SCALING_PLAIN, LBQ_SCALING_AUTO);
}

lbq_scaling lbq_scaling_in_use(lbq_scaling chosen, lbq_radius radius) {
    if (chosen != LBQ_SCALING_AUTO)
        return chosen;
    return radius.relative ? LBQ_SCALING_RELATIVE : LBQ_SCALING_NORMALISED;
}

lbq_status lbq_gauge_init(lbq_gauge *gauge, lbq_pool *pool, lbq_space *space, int components) {
    gauge->remainder = lbq_field_view(space, components, NULL);
    LBQ_TAKE(pool, gauge->remainder.values, lbq_field_length(&gauge->remainder));
    LBQ_TAKE(pool, gauge->filtered, lbq_field_length(&gauge->remainder));
    LBQ_TAKE(pool, gauge->factors, space->batches.count);
    return lbq_point_values_init(&gauge->lengths, pool, space);
}

lbq_status lbq_take_away_filtered(lbq_smoother *helmholtz, double tolerance, double *z,
                                  double *work) {
    LBQ_TRY(lbq_smoother_weigh_evenly(helmholtz));
    LBQ_TRY(lbq_smoother_apply(helmholtz, tolerance, z, work));
    lbq_vector_combine(lbq_system_field_length(&helmholtz->system), 1, z, -1, work, z,
                       helmholtz->threads);
    return LBQ_OK;
}

lbq_status lbq_gauge_measure(lbq_gauge *gauge, lbq_smoother *helmholtz, double tolerance,
                             const lbq_field *input) {
    const lbq_space *const space = input->space;
    gauge->remainder.components = input->components;
    lbq_vector_copy(lbq_field_length(input), input->values, gauge->remainder.values);
    for (int n = 0; n <= gauge->order; n++)
        LBQ_TRY(
            lbq_take_away_filtered(helmholtz, tolerance, gauge->remainder.values, gauge->filtered));
    const double longest = lbq_magnitudes(space, &gauge->remainder, &space->cell_table,
                                          gauge->lengths, helmholtz->threads);
    gauge->maximum =
        fmax(gauge->maximum,
             gauge->scaling == LBQ_SCALING_RELATIVE ? lbq_largest_magnitude(input) : longest);
    return LBQ_OK;
}

double lbq_gauge_scale(const lbq_gauge *gauge) {
    if (gauge->scaling == LBQ_SCALING_PLAIN)
        return 1;
    return 1 / fmax(gauge->maximum, gauge->scaling == LBQ_SCALING_NORMALISED ? 1 : sqrt(DBL_MIN));
}

void lbq_gauge_read(const lbq_gauge *gauge, double *values) {
    const double scale = lbq_gauge_scale(gauge);
    for (int32_t node = 0; node < gauge->remainder.space->node_count; node++)
        values[node] = scale * lbq_node_magnitude(&gauge->remainder, node);
}
