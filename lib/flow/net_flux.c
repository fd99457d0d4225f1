#include "flow/net_flux.h"

#include "fem/sample.h"

#include <math.h>

/* The share of the gross flux that may be missing, as from a rounded constant in a profile. */
static const double flux_slack = 1e-4;

/* The angle by which a sliding wall may miss its facets, as from rounded coordinates. */
static const double angle_slack = 1e-5;

/* What crosses a plate is known only from its nodes, to about this share of its terms. */
static const double plate_slack = 5e-4;

typedef struct {
    double net, gross, speed; /* the integrals of u.n, |u.n| and |u| */
    double uncertainty;       /* what the mesh's coarseness explains */
} flux_budget;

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
static lbq_status check_true_flux(const lbq_equation *momentum, int32_t part, double time,
                                  double through_plates, double size_on_plates) {
    const lbq_conditions *const conditions = &momentum->conditions;
    const lbq_space *const space = conditions->space, *const pressure =
                                                          momentum->system.divergence->pressure;
    flux_budget budget = {0};
    for (int k = 0; k < conditions->count; k++) {
        const lbq_patch *const patch = &conditions->patches[k];
        if (!lbq_gives_velocity(&patch->condition))
            continue;
        LBQ_TRY(lbq_load_evaluate(&patch->load, &patch->condition.data, time));
        for (int32_t f = 0; f < patch->condition.facet_count; f++) {
            const lbq_facet facet = space->mesh->facets[patch->condition.facets[f]];
            if (!facet.interior && pressure->parts.of_cell[facet.cell] == part)
                add_facet_flux(space, patch, f, &budget);
        }
    }
    double sums[] = {budget.net, budget.gross, budget.speed, budget.uncertainty};
    lbq_reduce(space->mesh, LBQ_SUM, 4, sums);
    budget = (flux_budget){sums[0] + through_plates, sums[1], sums[2],
                           sums[3] + plate_slack * size_on_plates};
    if (fabs(budget.net) <=
        2 * budget.uncertainty + flux_slack * budget.gross + angle_slack * budget.speed)
        return LBQ_OK;
    return LBQ_FAIL(
        LBQ_ERROR_NET_FLUX,
        "at t = %g the prescribed velocities give a net flux of %g %s a closed domain%s; "
        "balance them, or make a boundary an outflow",
        time, fabs(budget.net), budget.net < 0 ? "into" : "out of",
        pressure->uncut ? ", which an inner plate may have closed off" : "");
}

/* The integral of a node's basis function times the part's outward normal, over this rank's cells.
 * Gives the size of its terms, which is zero if the node is not in the part. */
static double area_in(const lbq_divergence *divergence, int32_t part, int32_t node,
                      double area[3]) {
    const lbq_matrix *const force = &divergence->transpose;
    const int d = force->height == 2 ? 2 : 3;
    double size = 0;
    area[0] = area[1] = area[2] = 0;
    for (int32_t k = force->pattern.start[node]; k < force->pattern.start[node + 1]; k++)
        for (int a = 0;
             divergence->pressure->parts.of_node[force->pattern.column[k]] == part && a < d; a++) {
            area[a] -= lbq_matrix_block(force, k)[a];
            size += fabs(lbq_matrix_block(force, k)[a]);
        }
    return size;
}

typedef struct {
    double net, through_plates;
    double size, size_on_plates; /* of the terms of those sums */
    double response;             /* of the flux to a correction of one */
} discrete_flux;

/* Takes `correction` from the normal velocities, in proportion to what crosses at each node.
 * Gives the flux from before. Plates keep their velocity. */
static discrete_flux correct_flux(const lbq_equation *momentum, int32_t part, double correction,
                                  double *u) {
    const lbq_constraints *const constraints = &momentum->constraints;
    const int d = constraints->components == 2 ? 2 : 3;
    double sums[5] = {0}, own[3] = {0};
    for (int32_t k = 0; k < constraints->fixed_count; k++) {
        const int32_t node = constraints->fixed[k];
        double *const held = &u[node * d];
        const double speed = sqrt(lbq_dot(d, held, held));
        const double terms = speed > 0 ? area_in(momentum->system.divergence, part, node, own) : 0;
        if (terms == 0)
            continue;
        sums[0] += lbq_dot(d, held, own);
        sums[1] += constraints->on_plate[node] ? lbq_dot(d, held, own) : 0;
        sums[2] += terms * speed;
        sums[3] += constraints->on_plate[node] ? terms * speed : 0;
        const double *const area = &momentum->system.divergence->areas[node * d];
        const double size = sqrt(lbq_dot(d, area, area)), crossing = fabs(lbq_dot(d, held, area));
        for (int a = 0; !constraints->on_plate[node] && size > 0 && a < d; a++) {
            sums[4] += crossing * area[a] / size * own[a];
            held[a] -= correction * crossing * area[a] / size;
        }
    }
    lbq_reduce(momentum->system.space->mesh, LBQ_SUM, 5, sums);
    return (discrete_flux){sums[0], sums[1], sums[2], sums[3], sums[4]};
}

lbq_status lbq_balance_flux(const lbq_equation *momentum, const double *time, double *u) {
    const lbq_divergence *const divergence = momentum->system.divergence;
    for (int32_t part = 0; part < divergence->pressure->parts.count; part++) {
        if (!divergence->enclosed[part])
            continue;
        const discrete_flux flux = correct_flux(momentum, part, 0, u);
        if (fabs(flux.net) <= 2e-14 * flux.size)
            continue;
        if (time)
            LBQ_TRY(
                check_true_flux(momentum, part, *time, flux.through_plates, flux.size_on_plates));
        if (flux.response > 0)
            (void)correct_flux(momentum, part, flux.net / flux.response, u);
    }
    return LBQ_OK;
}
