#include "flow/stepper.h"

#include <math.h>

/* A smooth peak may lie between the nodes of its data. With this share of the range as a margin
 * the limiter never touches a resolved solution, and so costs no order of convergence. */
static const double margin_share = 0.03, round_off = 1e-13;

/* BDF2 hands out a step's heat over the following steps too. Below this share it has ended. */
static const double forgotten = 0.01;

/* What the temperature may reach: the range, and a margin. */
static lbq_interval limits_of(const lbq_bounds *bounds) {
    const lbq_interval range = bounds->range;
    const double margin = margin_share * (range.high - range.low) + round_off * fabs(range.high);
    return (lbq_interval){range.low - margin, range.high + margin};
}

static void widen(lbq_interval *interval, int64_t count, const double *values) {
    double low = interval->low, high = interval->high;
    for (int64_t k = 0; k < count; k++) {
        low = values[k] < low ? values[k] : low;
        high = values[k] > high ? values[k] : high;
    }
    *interval = (lbq_interval){low, high};
}

/* A distributed mesh has one part. */
static void widen_over_ranks(const lbq_mesh *mesh, lbq_interval *interval) {
    double ends[2] = {-interval->low, interval->high};
    lbq_reduce(mesh, LBQ_MAX, 2, ends);
    *interval = (lbq_interval){-ends[0], ends[1]};
}

/* Widens the interval of each part by a function's values at its nodes. */
static void widen_by_nodes(lbq_interval *intervals, const lbq_parts *parts, const double *values) {
    for (const lbq_run *run = parts->runs; run < parts->runs + parts->run_count; run++)
        widen(&intervals[run->part], run->nodes.end - run->nodes.begin, values + run->nodes.begin);
}

static void find_spans(const lbq_space *space, const double *temperature, lbq_interval *spans) {
    for (int32_t part = 0; part < space->parts.count; part++)
        spans[part] = (lbq_interval){INFINITY, -INFINITY};
    widen_by_nodes(spans, &space->parts, temperature);
    widen_over_ranks(space->mesh, spans);
}

void lbq_admit_level(lbq_stepper *stepper) {
    lbq_state *const state = &stepper->state;
    lbq_interval whole = {INFINITY, -INFINITY};
    find_spans(stepper->space, state->arrays[LBQ_TEMPERATURE], stepper->spans);
    for (int32_t part = 0; part < stepper->space->parts.count; part++) {
        lbq_bounds *const bounds = &state->bounds[part];
        const lbq_interval span = stepper->spans[part], limits = limits_of(bounds);
        if (state->progress.step == 0 || span.low < limits.low)
            bounds->range.low = span.low;
        if (state->progress.step == 0 || span.high > limits.high)
            bounds->range.high = span.high;
        widen(&whole, 2, (const double[]){span.low, span.high});
    }
    state->progress.largest_range = fmax(state->progress.largest_range, whole.high - whole.low);
}

/* Wall and ambient temperatures join `range`; fluxes join `supply`. */
static void survey_facet(const lbq_patch *patch, int64_t index, lbq_interval *range,
                         lbq_interval *supply) {
    const lbq_condition *const condition = &patch->condition;
    const int64_t nodes = patch->node_count / condition->facet_count, points = patch->load.per_item;
    if (condition->kind == LBQ_BOUNDARY_FIXED)
        widen(range, nodes, &patch->values[index * nodes]);
    else if (condition->data.function && condition->scale > 0)
        widen(condition->transfer > 0 ? range : supply, points,
              &patch->load.values[index * points]);
    else if (condition->transfer > 0)
        widen(range, 1, &(double){0});
}

/* Takes in this step's data: temperatures into `bounds`, and sources into `supplies`. */
static void survey_data(const lbq_equation *heat, lbq_bounds *bounds, lbq_interval *supplies) {
    const lbq_space *const space = heat->system.space;
    const lbq_parts *const parts = &space->parts;
    const lbq_load *const source = &heat->source_load;
    for (int32_t part = 0; part < parts->count; part++)
        supplies[part] = (lbq_interval){0, 0};
    for (int64_t cell = 0; heat->source.function && cell < source->count; cell++)
        widen(&supplies[parts->of_cell[cell]], source->per_item,
              &source->values[cell * source->per_item]);
    if (heat->source_field)
        widen_by_nodes(supplies, parts, heat->source_field->values);
    for (int k = 0; k < heat->conditions.count; k++) {
        const lbq_patch *const patch = &heat->conditions.patches[k];
        for (int32_t f = 0; f < patch->condition.facet_count; f++) {
            const int32_t part =
                parts->of_cell[space->mesh->facets[patch->condition.facets[f]].cell];
            survey_facet(patch, f, &bounds[part].range, &supplies[part]);
        }
    }
    widen_over_ranks(space->mesh, &bounds->range);
    widen_over_ranks(space->mesh, supplies);
}

/* `memory` is the weight of the last step's change in this one's. */
static void follow_sources(lbq_bounds *bounds, lbq_interval supply, lbq_interval span,
                           double memory) {
    bounds->heating = supply.high > 0 ? 1 : memory * bounds->heating;
    bounds->cooling = supply.low < 0 ? 1 : memory * bounds->cooling;
    if (bounds->heating > forgotten)
        bounds->range.high = fmax(bounds->range.high, span.high);
    if (bounds->cooling > forgotten)
        bounds->range.low = fmin(bounds->range.low, span.low);
}

bool lbq_update_bounds(lbq_stepper *stepper, lbq_interval *limits) {
    lbq_bounds *const bounds = stepper->next.bounds;
    lbq_interval *const spans = stepper->spans;
    bool within = true;
    find_spans(stepper->space, stepper->next.arrays[LBQ_TEMPERATURE], spans);
    survey_data(&stepper->heat, bounds, stepper->supplies);
    for (int32_t part = 0; part < stepper->space->parts.count; part++) {
        follow_sources(&bounds[part], stepper->supplies[part], spans[part],
                       -stepper->weights.history[1] / stepper->weights.lead);
        limits[part] = limits_of(&bounds[part]);
        within &= spans[part].low >= limits[part].low && spans[part].high <= limits[part].high;
    }
    return within;
}
