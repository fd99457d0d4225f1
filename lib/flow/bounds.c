#include "flow/bounds.h"

#include <math.h>

/* A smooth peak may lie between the nodes of its data. With this share of the range as a margin
 * the limiter never touches a resolved solution, and so costs no order of convergence. */
static const double margin_share = 0.03, round_off = 1e-13;

/* BDF2 hands out a step's heat over the following steps too. Below this share it has ended. */
static const double forgotten = 0.01;

static double margin_of(lbq_interval range) {
    return margin_share * (range.high - range.low) + round_off * fabs(range.high);
}

lbq_interval lbq_limits_of(const lbq_bounds *bounds) {
    const double margin = margin_of(bounds->range);
    return (lbq_interval){bounds->range.low - margin, bounds->range.high + margin};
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

void lbq_find_spans(const lbq_space *space, const double *values, lbq_interval *spans) {
    for (int32_t part = 0; part < space->parts.count; part++)
        spans[part] = (lbq_interval){INFINITY, -INFINITY};
    widen_by_nodes(spans, &space->parts, values);
    widen_over_ranks(space->mesh, spans);
}

/* A value that passes the limit by less than the margin moves the range by just as much, so that
 * margins do not add up when a host touches the scalar at each step. One further out is new data.
 */
void lbq_bounds_admit(lbq_bounds *bounds, lbq_interval span) {
    const lbq_interval limits = lbq_limits_of(bounds);
    const double margin = margin_of(bounds->range);
    const double below = limits.low - span.low, above = span.high - limits.high;
    if (below > 0)
        bounds->range.low = below < margin ? bounds->range.low - below : span.low;
    if (above > 0)
        bounds->range.high = above < margin ? bounds->range.high + above : span.high;
}

lbq_bounds lbq_bounds_at_start(lbq_interval span, const lbq_bounds *earlier) {
    lbq_bounds kept = {.range = earlier->range};
    lbq_bounds_admit(&kept, span);
    return (lbq_bounds){.range = {fmin(fmax(span.low, kept.range.low), span.high),
                                  fmax(fmin(span.high, kept.range.high), span.low)}};
}

/* Wall and ambient values join `range`; fluxes join `supply`. */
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

/* Takes in this step's data: values into `bounds`, and sources into `supplies`. */
static void survey_data(const lbq_scalar_data *data, lbq_bounds *bounds, lbq_interval *supplies) {
    const lbq_space *const space = data->space;
    const lbq_parts *const parts = &space->parts;
    const lbq_load *const source = data->source;
    for (int32_t part = 0; part < parts->count; part++)
        supplies[part] = (lbq_interval){0, 0};
    for (int64_t cell = 0; source && cell < source->count; cell++)
        widen(&supplies[parts->of_cell[cell]], source->per_item,
              &source->values[cell * source->per_item]);
    if (data->source_field)
        widen_by_nodes(supplies, parts, data->source_field);
    for (int k = 0; k < data->conditions->count; k++) {
        const lbq_patch *const patch = &data->conditions->patches[k];
        for (int32_t f = 0; f < patch->condition.facet_count; f++) {
            const int32_t part = lbq_part_of_facet(space, patch->condition.facets[f]);
            survey_facet(patch, f, &bounds[part].range, &supplies[part]);
        }
    }
    for (int k = 0; data->inflow && k < data->inflow->count; k++) {
        const lbq_load *const load = &data->inflow->patches[k].load;
        for (int64_t f = 0; f < load->count; f++)
            widen(&bounds[lbq_part_of_facet(space, load->facets[f])].range, load->per_item,
                  &load->values[f * load->per_item]);
    }
    widen_over_ranks(space->mesh, &bounds->range);
    widen_over_ranks(space->mesh, supplies);
}

static void follow_sources(lbq_bounds *bounds, lbq_interval supply, lbq_interval span,
                           double memory) {
    bounds->heating = supply.high > 0 ? 1 : memory * bounds->heating;
    bounds->cooling = supply.low < 0 ? 1 : memory * bounds->cooling;
    if (bounds->heating > forgotten)
        bounds->range.high = fmax(bounds->range.high, span.high);
    if (bounds->cooling > forgotten)
        bounds->range.low = fmin(bounds->range.low, span.low);
}

void lbq_bounds_follow(lbq_bounds *bounds, const lbq_scalar_data *data, const lbq_interval *spans,
                       lbq_interval *supplies) {
    survey_data(data, bounds, supplies);
    for (int32_t part = 0; part < data->space->parts.count; part++)
        follow_sources(&bounds[part], supplies[part], spans[part], data->memory);
}
