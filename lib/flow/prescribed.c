#include "flow/prescribed.h"

#include "flow/flow_rates.h"
#include "flow/net_flux.h"

#include <float.h>
#include <math.h>

static double slowness_of(int d, const double *velocity) {
    return -fmin(lbq_dot(d, velocity, velocity), DBL_MAX);
}

/* The slower velocity holds, so that a lid does not leak past the walls at its ends. Of two that
 * are as slow, the later holds. */
static void set_slowest(const lbq_equation *momentum, double *slowest, double *u) {
    const lbq_conditions *const conditions = &momentum->conditions;
    const lbq_space *const space = conditions->space;
    const int d = space->mesh->dimension;
    lbq_vector_fill(space->node_count, -INFINITY, slowest);
    lbq_vector_fill(space->node_count, -1, momentum->priorities);
    for (int k = 0; k < conditions->count; k++) {
        const lbq_patch *const patch = &conditions->patches[k];
        for (int64_t i = 0; i < patch->node_count; i++) {
            const double *const given = &patch->values[i * d];
            if (slowness_of(d, given) >= slowest[patch->nodes[i]]) {
                slowest[patch->nodes[i]] = slowness_of(d, given);
                momentum->priorities[patch->nodes[i]] = k;
                lbq_vector_copy(d, given, &u[patch->nodes[i] * d]);
            }
        }
    }
    lbq_exchange(space, LBQ_MAX, 1, slowest);
    for (int32_t node = 0; space->halo && node < space->node_count; node++)
        if (slowness_of(d, &u[node * d]) < slowest[node])
            momentum->priorities[node] = -1;
    lbq_exchange_best(space, momentum->priorities, d, u);
}

/* Leaves a one at each node of a solid in `at_rest`, and zeros elsewhere. */
static void find_solids(const lbq_space *space, double *at_rest) {
    lbq_vector_fill(space->node_count, 0, at_rest);
    for (int32_t cell = 0; space->capacities && cell < space->mesh->cell_count; cell++)
        for (int i = 0; lbq_space_omits(space, cell) && i < space->element.count; i++)
            at_rest[lbq_space_cell_nodes(space, cell)[i]] = 1;
}

static void stop(const lbq_space *space, double *at_rest, double *u) {
    lbq_exchange(space, LBQ_MAX, 1, at_rest);
    for (int32_t node = 0; node < space->node_count; node++)
        if (at_rest[node] > 0)
            lbq_vector_fill(space->mesh->dimension, 0, &u[node * space->mesh->dimension]);
}

void lbq_stop_at_walls(const lbq_equation *momentum, double *u) {
    const lbq_conditions *const conditions = &momentum->conditions;
    lbq_constraints_slide(&momentum->constraints, lbq_all_nodes(conditions->space), u);
    find_solids(conditions->space, momentum->priorities);
    for (const lbq_patch *patch = conditions->patches;
         patch < conditions->patches + conditions->count; patch++)
        for (int64_t i = 0; !patch->condition.data.function && i < patch->node_count; i++)
            momentum->priorities[patch->nodes[i]] = 1;
    stop(conditions->space, momentum->priorities, u);
}

static void impose(const lbq_equation *momentum, double *slowness, double *u) {
    lbq_constraints_slide(&momentum->constraints, lbq_all_nodes(momentum->system.space), u);
    set_slowest(momentum, slowness, u);
    lbq_restore_flow_rates(momentum, u);
    if (momentum->system.space->capacities) {
        find_solids(momentum->system.space, slowness);
        stop(momentum->system.space, slowness, u);
    }
}

/* Whether other amounts of fluid cross the fixed boundaries in `u` than in `other`. */
static bool crosses_otherwise(const lbq_equation *momentum, const double *u, const double *other) {
    const lbq_constraints *const constraints = &momentum->constraints;
    const int d = constraints->components;
    double sums[2] = {0};
    for (int32_t i = 0; i < constraints->fixed_count; i++) {
        const int32_t node = constraints->fixed[i];
        if (!constraints->outer[node] || !lbq_owns(momentum->system.space, node))
            continue;
        const double *const area = &momentum->system.divergence->areas[node * d];
        sums[0] += fabs(lbq_dot(d, &u[node * d], area) - lbq_dot(d, &other[node * d], area));
        sums[1] += sqrt(lbq_dot(d, area, area) * lbq_dot(d, &u[node * d], &u[node * d]));
    }
    lbq_reduce(momentum->system.space->mesh, LBQ_SUM, 2, sums);
    return sums[0] > 1e-4 * sums[1];
}

lbq_status lbq_open_inlets(const lbq_equation *momentum, double time, double *slowness,
                           double *work, double *u) {
    const lbq_space *const space = momentum->system.space;
    const int32_t length = space->node_count * space->mesh->dimension;
    for (int k = 0; k < momentum->conditions.count; k++)
        LBQ_TRY(lbq_patch_evaluate(&momentum->conditions.patches[k], space, time));
    lbq_vector_copy(length, u, work);
    impose(momentum, slowness, work);
    LBQ_TRY(lbq_balance_flux(momentum, NULL, work));
    if (crosses_otherwise(momentum, work, u))
        lbq_vector_copy(length, work, u);
    return LBQ_OK;
}

lbq_status lbq_prescribe_velocity(const lbq_equation *momentum, double time, double *slowness,
                                  double *u) {
    impose(momentum, slowness, u);
    return lbq_balance_flux(momentum, &time, u);
}
