/* Prescribed velocities: which holds where two meet, and their net flux into a closed domain. */
#include "flow/stepper.h"

#include "fem/sample.h"

#include <math.h>

/* The share of the gross flux that may be missing, as from a rounded constant in a profile. */
static const double flux_slack = 1e-4;

typedef struct {
    double net, gross, speed; /* the integrals of u.n, |u.n| and |u| */
    double uncertainty;       /* what the mesh's coarseness explains */
} flux_budget;

/* The slower velocity holds, so that a lid does not leak past the walls at its ends. */
static void set_slowest(const lbq_conditions *conditions, double *u) {
    const int d = conditions->space->mesh->dimension;
    for (int pass = 0; pass < 2; pass++)
        for (int k = 0; k < conditions->count; k++) {
            const lbq_patch *const patch = &conditions->patches[k];
            for (int32_t i = 0; i < patch->condition.facet_count * patch->per_facet; i++) {
                const double *const given = &patch->values[i * d];
                double *const held = &u[patch->nodes[i] * d];
                if (pass == 0 || lbq_dot(d, given, given) <= lbq_dot(d, held, held))
                    lbq_vector_copy(d, given, held);
            }
        }
}

/* The flux is uncertain where quadrature and interpolation disagree, and where it changes sign
 * within the facet, as when a wall slides along a curve that the facets only approximate. */
static void add_facet_flux(const lbq_space *space, const lbq_patch *patch, int32_t index,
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
        if (!patch->condition.data.function)
            continue;
        LBQ_TRY(lbq_load_evaluate(&patch->load, &patch->condition.data, time));
        for (int32_t f = 0; f < patch->condition.facet_count; f++) {
            const lbq_facet facet = space->mesh->facets[patch->condition.facets[f]];
            if (!facet.interior && space->parts.of_cell[facet.cell] == part)
                add_facet_flux(space, patch, f, &budget);
        }
    }
    if (fabs(budget.net) <=
        2 * budget.uncertainty + flux_slack * budget.gross + 1e-10 * budget.speed)
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_NET_FLUX,
                    "at t = %g the prescribed velocities give a net flux of %g %s a closed domain; "
                    "balance them, or make a boundary an outflow",
                    time, fabs(budget.net), budget.net < 0 ? "into" : "out of");
}

/* The integral of a node's basis function times the outward normal. */
static void outward_area(const lbq_equation *momentum, int32_t node, double area[3]) {
    const lbq_matrix *const force = &momentum->divergence.transpose;
    lbq_vector_fill(3, 0, area);
    for (int32_t k = force->pattern.start[node]; k < force->pattern.start[node + 1]; k++)
        for (int a = 0; a < force->height; a++)
            area[a] -= lbq_matrix_block(force, k)[a];
}

typedef struct {
    double net, speed; /* the discrete flux, and the size of its terms */
    double response;   /* of the flux to a correction of one */
} discrete_flux;

/* Takes `correction` from the normal velocities, in proportion to what crosses at each node.
 * Gives the flux from before. */
static discrete_flux correct_flux(const lbq_equation *momentum, int32_t part, double correction,
                                  double *u) {
    const lbq_constraints *const constraints = &momentum->constraints;
    const int d = constraints->components;
    discrete_flux flux = {0};
    for (int32_t k = 0; k < constraints->fixed_count; k++) {
        const int32_t node = constraints->fixed[k];
        double *const held = &u[node * d], area[3];
        if (momentum->system.space->parts.of_node[node] != part || lbq_dot(d, held, held) == 0)
            continue;
        outward_area(momentum, node, area);
        const double size = sqrt(lbq_dot(d, area, area)), crossing = lbq_dot(d, held, area);
        flux.net += crossing;
        flux.speed += size * sqrt(lbq_dot(d, held, held));
        flux.response += fabs(crossing) * size;
        for (int a = 0; size > 0 && a < d; a++)
            held[a] -= correction * fabs(crossing) * area[a] / size;
    }
    return flux;
}

lbq_status lbq_prescribe_velocity(const lbq_equation *momentum, double time, double *u) {
    lbq_constraints_slide(&momentum->constraints, lbq_all_nodes(momentum->system.space), u);
    set_slowest(&momentum->conditions, u);
    for (int32_t part = 0; part < momentum->system.space->parts.count; part++) {
        if (!momentum->divergence.enclosed[part])
            continue;
        const discrete_flux flux = correct_flux(momentum, part, 0, u);
        if (fabs(flux.net) <= 1e-13 * flux.speed)
            continue;
        LBQ_TRY(check_true_flux(&momentum->conditions, part, time));
        correct_flux(momentum, part, flux.net / flux.response, u);
    }
    return LBQ_OK;
}
