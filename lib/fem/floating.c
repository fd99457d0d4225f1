#include "fem/floating.h"

#include "linalg/vector.h"

lbq_status lbq_find_floating_parts(lbq_constraints *constraints, lbq_pool *pool,
                                   const lbq_space *space) {
    const lbq_parts *const parts = &space->parts;
    const int components = constraints->components;
    double *held; /* the nodes that hold each component in each part */
    LBQ_TAKE(pool, held, parts->count * components);
    LBQ_TAKE(pool, constraints->floating, parts->count);
    for (int32_t node = 0; node < space->node_count; node++) {
        const int32_t state = constraints->state[node];
        for (int c = 0; state != LBQ_NODE_FREE && c < components; c++)
            held[parts->of_node[node] * components + c] +=
                state == LBQ_NODE_FIXED ||
                constraints->slip_nodes[state].projector[c][c] < 1 - 1e-12;
    }
    lbq_reduce(space->mesh, LBQ_SUM, parts->count * components, held);
    for (int32_t k = 0; k < parts->count * components; k++)
        constraints->floating[k / components] |= held[k] == 0;
    return LBQ_OK;
}

static double trace_of(const lbq_space *space, const lbq_matrix *matrix, lbq_range nodes) {
    double trace = 0;
    for (int32_t node = nodes.begin; node < nodes.end; node++)
        trace += matrix->values[space->diagonal[node]];
    return trace;
}

bool lbq_mean_is_lost(const lbq_space *space, const lbq_constraints *constraints,
                      lbq_inertia inertia, double ratio) {
    const lbq_parts *const parts = &space->parts;
    double *const traces = inertia.work;
    bool floats = false, lost = false;
    for (int32_t part = 0; part < parts->count; part++) /* also those that only other ranks hold */
        floats |= constraints->floating[part];
    if (!floats)
        return false;
    lbq_vector_fill(parts->count, 0, traces);
    for (const lbq_run *run = parts->runs; run < parts->runs + parts->run_count; run++)
        if (constraints->floating[run->part])
            traces[run->part] += trace_of(space, inertia.matrix, run->nodes);
    lbq_reduce(space->mesh, LBQ_SUM, parts->count, traces);
    for (int32_t part = 0; part < parts->count; part++)
        lost |= traces[part] > ratio * (inertia.mass * parts->volumes[part] +
                                        (inertia.capacities ? inertia.capacities[part] : 0));
    return lost;
}
