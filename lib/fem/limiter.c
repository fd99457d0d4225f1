#include "fem/limiter.h"

#include "fem/halo.h"
#include "linalg/vector.h"

#include <math.h>

/* Each pass carries an overshoot one cell further. What is left then is spread over the whole part.
 */
enum {
    LOCAL_PASSES = 8
};

/* An overshoot of content, with the room and the capacity of the nodes that are to take it. */
typedef struct lbq_handover {
    double overshoot, room, capacity;
} handover;

lbq_status lbq_limiter_init(lbq_limiter *limiter, lbq_pool *pool, const lbq_space *space,
                            const lbq_constraints *constraints) {
    limiter->space = space;
    LBQ_TAKE(pool, limiter->capacities, space->node_count);
    LBQ_TAKE(pool, limiter->receives, space->node_count);
    LBQ_TAKE(pool, limiter->changes, space->node_count);
    LBQ_TAKE(pool, limiter->takers, 2 * (int64_t)space->node_count);
    LBQ_TAKE(pool, limiter->limits, space->parts.count);
    LBQ_TAKE(pool, limiter->of_part, space->parts.count);
    /* Some basis functions, as those at the corners of quadratic cells, have no positive volume. */
    double *const surplus = limiter->changes;
    for (int32_t node = 0; node < space->node_count; node++)
        surplus[node] = space->node_volumes[node] - 0.5 * space->mass.values[space->diagonal[node]];
    lbq_exchange(space, LBQ_SUM, 1, surplus);
    for (int32_t node = 0; node < space->node_count; node++)
        limiter->receives[node] = constraints->state[node] != LBQ_NODE_FIXED && surplus[node] > 0;
    return LBQ_OK;
}

static lbq_interval limits_at(const lbq_limiter *limiter, int32_t node) {
    return limiter->limits[limiter->space->parts.of_node[node]];
}

static double clipped(lbq_interval limits, double value) {
    return value < limits.low ? limits.low : value > limits.high ? limits.high : value;
}

/* How far a value can move in the direction of the overshoot. */
static double gap(const handover *job, lbq_interval limits, double value) {
    return (job->overshoot > 0 ? limits.high : limits.low) - clipped(limits, value);
}

static void enlist(handover *job, lbq_interval limits, double capacity, double value) {
    job->room += capacity * gap(job, limits, value);
    job->capacity += capacity;
}

/* The change of a value that was enlisted: in proportion to its gap, and even once all are full. */
static double share(const handover *job, lbq_interval limits, double value) {
    const double filled = fabs(job->overshoot) < fabs(job->room) ? job->overshoot / job->room : 1;
    return filled * gap(job, limits, value) + (job->overshoot - filled * job->room) / job->capacity;
}

static bool is_outside(lbq_interval limits, double value) {
    return value < limits.low || value > limits.high;
}

static handover handover_at(const lbq_limiter *limiter, const double *values, int32_t node) {
    const lbq_interval limits = limits_at(limiter, node);
    return (handover){limiter->capacities[node] * (values[node] - clipped(limits, values[node])),
                      limiter->takers[2 * node], limiter->takers[2 * node + 1]};
}

/* How much a neighbour counts here: not at all if it receives nothing, and less if ranks share it.
 */
static double weight_of(const lbq_limiter *limiter, int32_t entry) {
    const lbq_space *const space = limiter->space;
    if (!limiter->receives[space->mass.pattern.column[entry]])
        return 0;
    return space->halo ? 1.0 / space->halo->entry_ranks[entry] : 1;
}

static void enlist_neighbours(const lbq_limiter *limiter, const double *values, int32_t node) {
    const lbq_pattern *const pattern = &limiter->space->mass.pattern;
    const lbq_interval limits = limits_at(limiter, node);
    handover job = handover_at(limiter, values, node);
    for (int32_t k = pattern->start[node]; k < pattern->start[node + 1]; k++)
        enlist(&job, limits, weight_of(limiter, k) * limiter->capacities[pattern->column[k]],
               values[pattern->column[k]]);
    limiter->takers[2 * node] = job.room;
    limiter->takers[2 * node + 1] = job.capacity;
}

static void hand_to_neighbours(const lbq_limiter *limiter, const double *values, int32_t node) {
    const lbq_pattern *const pattern = &limiter->space->mass.pattern;
    const lbq_interval limits = limits_at(limiter, node);
    const handover job = handover_at(limiter, values, node);
    for (int32_t k = pattern->start[node]; job.capacity != 0 && k < pattern->start[node + 1]; k++)
        limiter->changes[pattern->column[k]] +=
            weight_of(limiter, k) * share(&job, limits, values[pattern->column[k]]);
    if (job.capacity == 0 && lbq_owns(limiter->space, node)) /* hemmed in by fixed nodes */
        limiter->changes[node] += values[node] - clipped(limits, values[node]);
}

/* False if there was nothing to do. */
static bool pass_locally(const lbq_limiter *limiter, double *values) {
    const lbq_space *const space = limiter->space;
    const int32_t count = space->node_count;
    bool found = false;
    lbq_vector_fill(count, 0, limiter->changes);
    lbq_vector_fill(2 * (int64_t)count, 0, limiter->takers);
    for (int32_t node = 0; node < count; node++)
        if (is_outside(limits_at(limiter, node), values[node])) {
            enlist_neighbours(limiter, values, node);
            found = true;
        }
    if (!lbq_on_any_rank(space->mesh, found))
        return false;
    lbq_exchange(space, LBQ_SUM, 2, limiter->takers);
    for (int32_t node = 0; node < count; node++)
        if (is_outside(limits_at(limiter, node), values[node]))
            hand_to_neighbours(limiter, values, node);
    lbq_exchange(space, LBQ_SUM, 1, limiter->changes);
    for (int32_t node = 0; node < count; node++)
        values[node] = clipped(limits_at(limiter, node), values[node]) + limiter->changes[node];
    return true;
}

static void spread_over_parts(const lbq_limiter *limiter, double *values) {
    const lbq_space *const space = limiter->space;
    handover *const jobs = limiter->of_part;
    const lbq_interval *const limits = limiter->limits;
    const int32_t *const part = space->parts.of_node;
    for (int32_t k = 0; k < space->parts.count; k++)
        jobs[k] = (handover){0};
    for (int32_t i = 0; i < space->node_count; i++)
        if (lbq_owns(space, i))
            jobs[part[i]].overshoot +=
                limiter->capacities[i] * (values[i] - clipped(limits[part[i]], values[i]));
    for (int32_t k = 0; k < space->parts.count; k++)
        lbq_reduce(space->mesh, LBQ_SUM, 1, &jobs[k].overshoot);
    for (int32_t i = 0; i < space->node_count; i++)
        if (limiter->receives[i] && lbq_owns(space, i))
            enlist(&jobs[part[i]], limits[part[i]], limiter->capacities[i], values[i]);
    for (int32_t k = 0; k < space->parts.count; k++) {
        lbq_reduce(space->mesh, LBQ_SUM, 1, &jobs[k].room);
        lbq_reduce(space->mesh, LBQ_SUM, 1, &jobs[k].capacity);
    }
    for (int32_t i = 0; i < space->node_count; i++)
        if (jobs[part[i]].capacity > 0)
            values[i] =
                clipped(limits[part[i]], values[i]) +
                (limiter->receives[i] ? share(&jobs[part[i]], limits[part[i]], values[i]) : 0);
}

void lbq_limiter_apply(const lbq_limiter *limiter, double *values) {
    lbq_exchange(limiter->space, LBQ_SUM, 1, limiter->capacities);
    for (int pass = 0; pass < LOCAL_PASSES; pass++)
        if (!pass_locally(limiter, values))
            return;
    spread_over_parts(limiter, values);
}
