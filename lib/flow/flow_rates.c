#include "flow/flow_rates.h"

#include "fem/sample.h"

#include <math.h>

/* The flux of a patch's function, that of u, and that at the nodes which the patch holds. */
enum {
    WANTED,
    DELIVERED,
    HELD,
    HELD_GROSS,
    HELD_SPEED,
    SUM_COUNT
};

static void add_facet(const lbq_equation *momentum, int k, int64_t index, const double *u,
                      double sums[SUM_COUNT]) {
    const lbq_patch *const patch = &momentum->conditions.patches[k];
    const lbq_space *const space = momentum->conditions.space;
    const int d = space->mesh->dimension;
    const int32_t facet = patch->condition.facets[index];
    const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
    double areas[LBQ_MAX_SIDE_NODES][3] = {{0}}, own[SUM_COUNT] = {0};
    for (int q = 0; q < lbq_facet_point_count(space); q++) {
        const lbq_sample sample = lbq_sample_facet(space, facet, q);
        for (int i = 0; i < on.count; i++)
            for (int a = 0; a < d; a++)
                areas[i][a] += sample.weight * sample.shapes->value[on.local[i]] * sample.normal[a];
    }
    for (int i = 0; i < on.count; i++) {
        const double *const velocity = &u[on.nodes[i] * d];
        const double crossing = lbq_dot(d, velocity, areas[i]);
        own[WANTED] += lbq_dot(d, &patch->values[(index * on.count + i) * d], areas[i]);
        own[DELIVERED] += crossing;
        if (momentum->priorities[on.nodes[i]] != k)
            continue;
        own[HELD] += crossing;
        own[HELD_GROSS] += fabs(crossing);
        own[HELD_SPEED] += sqrt(lbq_dot(d, areas[i], areas[i]) * lbq_dot(d, velocity, velocity));
    }
    const bool turned =
        space->mesh->facets[facet].interior && own[WANTED] < 0; /* it has no outside */
    for (int s = 0; s < SUM_COUNT; s++)
        sums[s] += turned && s <= HELD ? -own[s] : own[s];
}

static bool has_lost_nodes(const lbq_patch *patch, int d, const double *u) {
    bool lost = false;
    for (int64_t k = 0; k < patch->node_count * d; k++)
        lost |= patch->values[k] != u[patch->nodes[k / d] * d + k % d];
    return lost;
}

/* A patch counts if fluid crosses it mostly one way, and does not just graze it. */
void lbq_restore_flow_rates(const lbq_equation *momentum, double *u) {
    const lbq_mesh *const mesh = momentum->conditions.space->mesh;
    const lbq_constraints *const constraints = &momentum->constraints;
    const int d = mesh->dimension;
    for (int k = 0; k < momentum->conditions.count; k++) {
        const lbq_patch *const patch = &momentum->conditions.patches[k];
        double sums[SUM_COUNT] = {0};
        if (!lbq_gives_velocity(&patch->condition) ||
            !lbq_on_any_rank(mesh, has_lost_nodes(patch, d, u)))
            continue;
        for (int32_t f = 0; f < patch->condition.facet_count; f++)
            add_facet(momentum, k, f, u, sums);
        lbq_reduce(mesh, LBQ_SUM, SUM_COUNT, sums);
        if (fabs(sums[HELD]) <= fmax(0.5 * sums[HELD_GROSS], 0.01 * sums[HELD_SPEED]))
            continue;
        for (int32_t i = 0; i < constraints->fixed_count; i++) {
            const int32_t node = constraints->fixed[i];
            for (int a = 0; momentum->priorities[node] == k && a < d; a++)
                u[node * d + a] *= 1 + (sums[WANTED] - sums[DELIVERED]) / sums[HELD];
        }
    }
}
