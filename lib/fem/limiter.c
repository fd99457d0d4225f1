#include "fem/limiter.h"

#include "linalg/vector.h"

#include <math.h>

/* Each pass carries an excess one cell further. What is left then is spread over the whole part. */
enum {
    LOCAL_PASSES = 8
};

/* An excess of content, with the room and the capacity of the nodes that are to take it. */
typedef struct lbq_handover {
    double excess, room, capacity;
} handover;

lbq_status lbq_limiter_init(lbq_limiter *limiter, lbq_pool *pool, const lbq_space *space,
                            const lbq_constraints *constraints) {
    limiter->space = space;
    LBQ_TAKE(pool, limiter->capacities, space->node_count);
    LBQ_TAKE(pool, limiter->receives, space->node_count);
    LBQ_TAKE(pool, limiter->changes, space->node_count);
    LBQ_TAKE(pool, limiter->of_part, space->parts.count);
    /* Some basis functions, as those at the corners of quadratic cells, have no positive volume. */
    for (int32_t node = 0; node < space->node_count; node++)
        limiter->receives[node] =
            constraints->state[node] != LBQ_NODE_FIXED &&
            space->node_volumes[node] > 0.5 * *lbq_matrix_at(&space->mass, node, node);
    return LBQ_OK;
}

static double clipped(lbq_interval limits, double value) {
    return value < limits.low ? limits.low : value > limits.high ? limits.high : value;
}

/* How far a value can move in the direction of the excess. */
static double gap(const handover *job, lbq_interval limits, double value) {
    return (job->excess > 0 ? limits.high : limits.low) - clipped(limits, value);
}

static void enlist(handover *job, lbq_interval limits, double capacity, double value) {
    job->room += capacity * gap(job, limits, value);
    job->capacity += capacity;
}

/* The change of a value that was enlisted: in proportion to its gap, and even once all are full. */
static double share(const handover *job, lbq_interval limits, double value) {
    const double filled = fabs(job->excess) < fabs(job->room) ? job->excess / job->room : 1;
    return filled * gap(job, limits, value) + (job->excess - filled * job->room) / job->capacity;
}

static void hand_to_neighbours(const lbq_limiter *limiter, lbq_interval limits,
                               const double *values, int32_t node) {
    const lbq_pattern *const pattern = &limiter->space->mass.pattern;
    const int32_t *const first = &pattern->column[pattern->start[node]];
    const int32_t *const end = &pattern->column[pattern->start[node + 1]];
    const double cut = values[node] - clipped(limits, values[node]);
    handover job = {.excess = limiter->capacities[node] * cut};
    for (const int32_t *other = first; other < end; other++)
        if (limiter->receives[*other])
            enlist(&job, limits, limiter->capacities[*other], values[*other]);
    for (const int32_t *other = first; other < end; other++)
        if (limiter->receives[*other])
            limiter->changes[*other] += share(&job, limits, values[*other]);
    if (job.capacity == 0) /* hemmed in by fixed nodes */
        limiter->changes[node] += cut;
}

/* False if there was nothing to do. */
static bool pass_locally(const lbq_limiter *limiter, lbq_interval limits, double *values) {
    const int32_t count = limiter->space->node_count;
    bool found = false;
    lbq_vector_fill(count, 0, limiter->changes);
    for (int32_t node = 0; node < count; node++)
        if (values[node] < limits.low || values[node] > limits.high) {
            hand_to_neighbours(limiter, limits, values, node);
            found = true;
        }
    for (int32_t node = 0; found && node < count; node++)
        values[node] = clipped(limits, values[node]) + limiter->changes[node];
    return found;
}

static void spread_over_parts(const lbq_limiter *limiter, lbq_interval limits, double *values) {
    const lbq_space *const space = limiter->space;
    handover *const jobs = limiter->of_part;
    const int32_t *const part = space->parts.of_node;
    for (int32_t k = 0; k < space->parts.count; k++)
        jobs[k] = (handover){0};
    for (int32_t i = 0; i < space->node_count; i++)
        jobs[part[i]].excess += limiter->capacities[i] * (values[i] - clipped(limits, values[i]));
    for (int32_t i = 0; i < space->node_count; i++)
        if (limiter->receives[i])
            enlist(&jobs[part[i]], limits, limiter->capacities[i], values[i]);
    for (int32_t i = 0; i < space->node_count; i++)
        if (jobs[part[i]].capacity > 0)
            values[i] = clipped(limits, values[i]) +
                        (limiter->receives[i] ? share(&jobs[part[i]], limits, values[i]) : 0);
}

void lbq_limiter_apply(const lbq_limiter *limiter, lbq_interval limits, double *values) {
    for (int pass = 0; pass < LOCAL_PASSES; pass++)
        if (!pass_locally(limiter, limits, values))
            return;
    spread_over_parts(limiter, limits, values);
}
