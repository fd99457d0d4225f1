#include "flow/stepper.h"

#include <math.h>

/* A smooth peak may lie between the nodes of its data. With this share of the range as a margin
 * the limiter never touches a resolved solution, and so costs no order of convergence. */
static const double margin_share = 0.03, round_off = 1e-13;

/* BDF2 hands out a step's heat over the following steps too. Below this share it has ended. */
static const double forgotten = 0.01;

lbq_interval lbq_bounds_limits(const lbq_bounds *bounds) {
    const lbq_interval range = bounds->range;
    const double margin = margin_share * (range.high - range.low) + round_off * fabs(range.high);
    return (lbq_interval){range.low - margin, range.high + margin};
}

void lbq_bounds_admit(lbq_bounds *bounds, lbq_interval level) {
    const lbq_interval limits = lbq_bounds_limits(bounds);
    if (level.low < limits.low)
        bounds->range.low = level.low;
    if (level.high > limits.high)
        bounds->range.high = level.high;
}

static void widen(lbq_interval *interval, int64_t count, const double *values) {
    for (int64_t k = 0; k < count; k++) {
        interval->low = values[k] < interval->low ? values[k] : interval->low;
        interval->high = values[k] > interval->high ? values[k] : interval->high;
    }
}

static void widen_over_ranks(const lbq_mesh *mesh, lbq_interval *interval) {
    double ends[2] = {-interval->low, interval->high};
    lbq_reduce(mesh, LBQ_MAX, 2, ends);
    *interval = (lbq_interval){-ends[0], ends[1]};
}

static void widen_by_load(lbq_interval *interval, const lbq_load *load) {
    widen(interval, (int64_t)load->count * load->per_item, load->values);
}

/* Wall and ambient temperatures join `range`; fluxes join `supply`. */
static void survey_patch(const lbq_patch *patch, lbq_interval *range, lbq_interval *supply) {
    const lbq_condition *const condition = &patch->condition;
    if (condition->kind == LBQ_BOUNDARY_FIXED)
        widen(range, patch->node_count, patch->values);
    else if (condition->data.function && condition->scale > 0)
        widen_by_load(condition->transfer > 0 ? range : supply, &patch->load);
    else if (condition->transfer > 0 && condition->facet_count > 0)
        widen(range, 1, &(double){0});
}

/* Takes in this step's data. `memory` is the weight of the last step's change in this one's. */
static void survey_data(lbq_bounds *bounds, const lbq_equation *heat, double memory) {
    lbq_interval supply = {0, 0};
    if (heat->source.function)
        widen_by_load(&supply, &heat->source_load);
    if (heat->source_field)
        widen(&supply, lbq_field_length(heat->source_field), heat->source_field->values);
    for (int k = 0; k < heat->conditions.count; k++)
        survey_patch(&heat->conditions.patches[k], &bounds->range, &supply);
    widen_over_ranks(heat->system.space->mesh, &bounds->range);
    widen_over_ranks(heat->system.space->mesh, &supply);
    bounds->heating = supply.high > 0 ? 1 : memory * bounds->heating;
    bounds->cooling = supply.low < 0 ? 1 : memory * bounds->cooling;
}

bool lbq_update_bounds(lbq_stepper *stepper) {
    lbq_bounds *const bounds = &stepper->next.progress.bounds;
    lbq_interval reached = {INFINITY, -INFINITY};
    widen(&reached, stepper->space->node_count, stepper->next.arrays[LBQ_TEMPERATURE]);
    widen_over_ranks(stepper->space->mesh, &reached);
    survey_data(bounds, &stepper->heat, -stepper->weights.history[1] / stepper->weights.lead);
    if (bounds->heating > forgotten)
        bounds->range.high = fmax(bounds->range.high, reached.high);
    if (bounds->cooling > forgotten)
        bounds->range.low = fmin(bounds->range.low, reached.low);
    const lbq_interval limits = lbq_bounds_limits(bounds);
    return reached.low >= limits.low && reached.high <= limits.high;
}
