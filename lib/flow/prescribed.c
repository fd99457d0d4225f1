#include "flow/prescribed.h"

#include "fem/sample.h"

#include <float.h>
#include <math.h>

/* The share of the gross flux that may be missing, as from a rounded constant in a profile. */
static const double flux_slack = 1e-4;

/* The angle by which a sliding wall may miss its facets, as from rounded coordinates. */
static const double angle_slack = 1e-5;

typedef struct {
    double net, gross, speed; /* the integrals of u.n, |u.n| and |u| */
    double uncertainty;       /* what the mesh's coarseness explains */
} flux_budget;

static bool gives_velocity(const lbq_patch *patch) {
    return patch->condition.kind == LBQ_BOUNDARY_FIXED && patch->condition.data.function;
}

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

/* The outward flux that a patch has lost where slower neighbours hold its nodes. */
static double lost_flux(const lbq_space *space, const lbq_patch *patch, const double *u) {
    const int d = space->mesh->dimension;
    double lost = 0;
    for (int32_t f = 0; f < patch->condition.facet_count; f++) {
        const int32_t facet = patch->condition.facets[f];
        const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
        for (int i = 0; !space->mesh->facets[facet].interior && i < on.count; i++) {
            const int64_t k = (int64_t)f * on.count + i;
            double missing[3] = {0};
            for (int a = 0; a < d; a++)
                missing[a] = patch->values[k * d + a] - u[patch->nodes[k] * d + a];
            for (int q = 0; lbq_dot(d, missing, missing) > 0 && q < lbq_facet_point_count(space);
                 q++) {
                const lbq_sample sample = lbq_sample_facet(space, facet, q);
                lost += sample.weight * sample.shapes->value[on.local[i]] *
                        lbq_dot(d, missing, sample.normal);
            }
        }
    }
    return lost;
}

/* What crosses at the nodes that patch `k` holds. */
static flux_budget held_flux(const lbq_equation *momentum, int k, const double *u) {
    const lbq_constraints *const constraints = &momentum->constraints;
    const int d = constraints->components;
    flux_budget flux = {0};
    for (int32_t i = 0; i < constraints->fixed_count; i++) {
        const int32_t node = constraints->fixed[i];
        if (momentum->priorities[node] != k || !constraints->outer[node] ||
            !lbq_owns(momentum->system.space, node))
            continue;
        const double *const area = &momentum->system.divergence->areas[node * d];
        const double crossing = lbq_dot(d, &u[node * d], area);
        flux.net += crossing;
        flux.gross += fabs(crossing);
        flux.speed += sqrt(lbq_dot(d, area, area) * lbq_dot(d, &u[node * d], &u[node * d]));
    }
    return flux;
}

/* An inlet delivers its function's flow rate: its other nodes speed up for the rim. A patch is an
 * inlet, or an outlet, if fluid crosses it mostly one way and does not just graze it. */
static void restore_flow_rates(const lbq_equation *momentum, double *u) {
    const lbq_conditions *const conditions = &momentum->conditions;
    const lbq_constraints *const constraints = &momentum->constraints;
    const int d = constraints->components;
    for (int k = 0; k < conditions->count; k++) {
        const lbq_patch *const patch = &conditions->patches[k];
        if (!gives_velocity(patch))
            continue;
        const flux_budget held = held_flux(momentum, k, u);
        double sums[] = {lost_flux(conditions->space, patch, u), held.net, held.gross, held.speed};
        lbq_reduce(conditions->space->mesh, LBQ_SUM, 4, sums);
        if (fabs(sums[1]) <= fmax(0.5 * sums[2], 0.01 * sums[3]))
            continue;
        for (int32_t i = 0; i < constraints->fixed_count; i++) {
            const int32_t node = constraints->fixed[i];
            for (int a = 0; momentum->priorities[node] == k && a < d; a++)
                u[node * d + a] *= 1 + sums[0] / sums[1];
        }
    }
}

/* The flux is uncertain where quadrature and interpolation disagree, and where it changes sign
 * within the facet, as when a wall slides along a curve that the facets only approximate. */
static void add_facet_flux(const lbq_space *space, const lbq_patch *patch, int64_t index,
                           flux_budget *budget) {
    const int d = space->mesh->dimension;
    const int32_t facet = patch->condition.facets[index];
    const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
    double net = 0, gross = 0, difference = 0;
    for (int q = 0; q < patch->load.per_item; q++) {
        const lbq_sample sample = lbq_sample_facet(space, facet, q);
        const double *const u = &patch->load.values[(index * patch->load.per_item + q) * d];
        const double flux = sample.weight * lbq_dot(d, u, sample.normal);
        net += flux;
        gross += fabs(flux);
        budget->speed += sample.weight * sqrt(lbq_dot(d, u, u));
        difference += flux;
        for (int i = 0; i < on.count; i++)
            difference -= sample.weight * sample.shapes->value[on.local[i]] *
                          lbq_dot(d, &patch->values[(index * on.count + i) * d], sample.normal);
    }
    budget->net += net;
    budget->gross += gross;
    budget->uncertainty += fabs(difference) + fmin(fabs(net), gross - fabs(net));
}

/* Integrates the user's functions themselves, which tells a real flux from interpolation error. */
static lbq_status check_true_flux(const lbq_conditions *conditions, int32_t part, double time) {
    const lbq_space *const space = conditions->space;
    flux_budget budget = {0};
    for (int k = 0; k < conditions->count; k++) {
        const lbq_patch *const patch = &conditions->patches[k];
        if (!gives_velocity(patch))
            continue;
        LBQ_TRY(lbq_load_evaluate(&patch->load, &patch->condition.data, time));
        for (int32_t f = 0; f < patch->condition.facet_count; f++) {
            const lbq_facet facet = space->mesh->facets[patch->condition.facets[f]];
            if (!facet.interior && space->parts.of_cell[facet.cell] == part)
                add_facet_flux(space, patch, f, &budget);
        }
    }
    double sums[] = {budget.net, budget.gross, budget.speed, budget.uncertainty};
    lbq_reduce(space->mesh, LBQ_SUM, 4, sums);
    budget = (flux_budget){sums[0], sums[1], sums[2], sums[3]};
    if (fabs(budget.net) <=
        2 * budget.uncertainty + flux_slack * budget.gross + angle_slack * budget.speed)
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_NET_FLUX,
                    "at t = %g the prescribed velocities give a net flux of %g %s a closed domain; "
                    "balance them, or make a boundary an outflow",
                    time, fabs(budget.net), budget.net < 0 ? "into" : "out of");
}

typedef struct {
    double net, speed; /* the discrete flux, and the size of its terms */
    double response;   /* of the flux to a correction of one */
} discrete_flux;

/* Takes `correction` from the normal velocities, in proportion to what crosses at each node.
 * Gives the flux from before. Inner nodes take no part: their areas are mere round-off. */
static discrete_flux correct_flux(const lbq_equation *momentum, int32_t part, double correction,
                                  double *u) {
    const lbq_constraints *const constraints = &momentum->constraints;
    const int d = constraints->components;
    const lbq_space *const space = momentum->system.space;
    double sums[3] = {0};
    for (int32_t k = 0; k < constraints->fixed_count; k++) {
        const int32_t node = constraints->fixed[k];
        double *const held = &u[node * d];
        const double *const area = &momentum->system.divergence->areas[node * d];
        if (space->parts.of_node[node] != part || !constraints->outer[node] ||
            lbq_dot(d, held, held) == 0)
            continue;

        const double size = sqrt(lbq_dot(d, area, area)), crossing = lbq_dot(d, held, area);
        if (lbq_owns(space, node)) {
            sums[0] += crossing;
            sums[1] += size * sqrt(lbq_dot(d, held, held));
            sums[2] += fabs(crossing) * size;
        }
        for (int a = 0; size > 0 && a < d; a++)
            held[a] -= correction * fabs(crossing) * area[a] / size;
    }
    lbq_reduce(space->mesh, LBQ_SUM, 3, sums);
    return (discrete_flux){.net = sums[0], .speed = sums[1], .response = sums[2]};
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
    restore_flow_rates(momentum, u);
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
    return sums[0] > flux_slack * sums[1];
}

lbq_status lbq_open_inlets(const lbq_equation *momentum, double time, double *slowness,
                           double *work, double *u) {
    const lbq_space *const space = momentum->system.space;
    const int32_t length = space->node_count * space->mesh->dimension;
    for (int k = 0; k < momentum->conditions.count; k++)
        LBQ_TRY(lbq_patch_evaluate(&momentum->conditions.patches[k], space, time));
    lbq_vector_copy(length, u, work);
    impose(momentum, slowness, work);
    for (int32_t part = 0; part < space->parts.count; part++) {
        if (!momentum->system.divergence->enclosed[part])
            continue;
        const discrete_flux flux = correct_flux(momentum, part, 0, work);
        if (flux.response > 0)
            correct_flux(momentum, part, flux.net / flux.response, work);
    }
    if (crosses_otherwise(momentum, work, u))
        lbq_vector_copy(length, work, u);
    return LBQ_OK;
}

lbq_status lbq_prescribe_velocity(const lbq_equation *momentum, double time, double *slowness,
                                  double *u) {
    impose(momentum, slowness, u);
    for (int32_t part = 0; part < momentum->system.space->parts.count; part++) {
        if (!momentum->system.divergence->enclosed[part])
            continue;
        const discrete_flux flux = correct_flux(momentum, part, 0, u);
        if (fabs(flux.net) <= 1e-13 * flux.speed)
            continue;
        LBQ_TRY(check_true_flux(&momentum->conditions, part, time));
        correct_flux(momentum, part, flux.net / flux.response, u);
    }
    return LBQ_OK;
}
