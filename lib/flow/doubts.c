#include "flow/doubts.h"

#include "fem/sample.h"
#include "flow/scales.h"

#include <math.h>

/* Sums over quadrature points of openings. */
typedef struct {
    double area, height, change;
} opening_sums;

static void add_facet(opening_sums *sums, const lbq_stepper *stepper, int scalar, int32_t facet) {
    const lbq_space *const space = stepper->materials.fluid;
    const int points = lbq_facet_point_count(space);
    for (int q = 0; q < points; q++) {
        const lbq_sample sample = lbq_sample_facet(space, facet, q);
        sums->area += sample.weight;
        sums->height += sample.weight *
                        lbq_dot(space->mesh->dimension, stepper->momentum.gravity.up, sample.map.x);
        sums->change +=
            sample.weight *
            (stepper->scalars[scalar]->outside[(int64_t)facet * points + q] -
             lbq_sample_value(&sample, stepper->state.scalars[scalar].surroundings, 1, 0));
    }
}

static void take_means(const lbq_mesh *mesh, opening_sums *sums) {
    double values[3] = {sums->area, sums->height, sums->change};
    lbq_reduce(mesh, LBQ_SUM, 3, values);
    if (values[0] > 0)
        *sums = (opening_sums){values[0], values[1] / values[0], values[2] / values[0]};
}

static bool are_apart(const lbq_stepper *stepper, opening_sums a, opening_sums b) {
    return a.area > 0 && b.area > 0 &&
           fabs(a.height - b.height) >
               0.05 * lbq_depth_of(stepper->box, &stepper->momentum.gravity);
}

/* True if a given pressure or traction lies higher or lower than the other openings. */
static bool pressures_are_apart(const lbq_stepper *stepper, int scalar) {
    const lbq_conditions *const flow = &stepper->momentum.equation.conditions;
    const lbq_mesh *const mesh = flow->space->mesh;
    bool apart = false;
    for (int k = 0; k < flow->count; k++) {
        opening_sums sums[2] = {{0}};
        if (flow->stated[k].opening == LBQ_OPEN_OUTFLOW)
            continue;
        for (int32_t facet = 0; facet < mesh->facet_count; facet++)
            if (lbq_facet_is_open(mesh, flow->kinds, facet))
                add_facet(&sums[flow->owner[facet] == k], stepper, scalar, facet);
        take_means(mesh, &sums[0]);
        take_means(mesh, &sums[1]);
        apart |= are_apart(stepper, sums[0], sums[1]);
    }
    return apart;
}

/* Values such as kelvins lie far from a reference that was left at zero. */
static void doubt_reference(lbq_stepper *stepper, int k) {
    const lbq_scalar *const scalar = stepper->scalars[k];
    const lbq_mesh *const mesh = stepper->space->mesh;
    const lbq_levels *const levels = &stepper->next.scalars[k].levels;
    const lbq_space *const fluid = stepper->materials.fluid;
    double ends[2] = {-INFINITY, -INFINITY};
    for (int32_t node = 0; node < levels->length; node++) {
        if (fluid->node_volumes[node] == 0)
            continue;
        ends[0] = fmax(ends[0], -levels->at[0][node]);
        ends[1] = fmax(ends[1], levels->at[0][node]);
    }
    lbq_reduce(mesh, LBQ_MAX, 2, ends);
    if (scalar->reference != 0 || -ends[0] < fmax(ends[0] + ends[1], 2))
        return;
    const bool climbs = lbq_joins_climb(&stepper->momentum.buoyancy);
    if (climbs || pressures_are_apart(stepper, k))
        lbq_warn(&stepper->warnings, LBQ_WARNING_REFERENCE,
                 "the reference value of %s is 0, far from its values of %g and more; between %s "
                 "at different heights, the buoyancy of that difference drives a flow; unless "
                 "that is meant, make the reference the ambient value",
                 scalar->is_heat ? "the temperature" : scalar->name, -ends[0],
                 climbs ? "periodic sides" : "given pressures");
}

static bool states_outside(const lbq_scalar *scalar, int32_t facet) {
    return scalar->equation.conditions.kinds[facet] == LBQ_BOUNDARY_FIXED ||
           scalar->inflow.patches[scalar->inflow.owner[facet]].condition.data.function;
}

static void doubt_surroundings(lbq_stepper *stepper, int k) {
    const lbq_scalar *const scalar = stepper->scalars[k];
    const lbq_conditions *const flow = &stepper->momentum.equation.conditions;
    const lbq_mesh *const mesh = flow->space->mesh;
    opening_sums sums[2] = {{0}};
    for (int32_t facet = 0; facet < mesh->facet_count; facet++)
        if (lbq_facet_is_open(mesh, flow->kinds, facet) &&
            flow->patches[flow->owner[facet]].condition.opening == LBQ_OPEN_OUTFLOW)
            add_facet(&sums[states_outside(scalar, facet)], stepper, k, facet);
    take_means(mesh, &sums[0]);
    take_means(mesh, &sums[1]);
    if (are_apart(stepper, sums[0], sums[1]) &&
        fabs(sums[1].change) > 0.05 * *stepper->next.scalars[k].largest_range +
                                   lbq_round_off_in(stepper, &stepper->next, k + 1))
        lbq_warn(&stepper->warnings, LBQ_WARNING_SURROUNDINGS,
                 "one outflow states %s of its surroundings, and one at another height does not, "
                 "so the initial value stands outside that one and sets the draught; give every "
                 "outflow its inflow value",
                 scalar->is_heat ? "the temperature" : scalar->name);
}

void lbq_doubt_setup(lbq_stepper *stepper) {
    if (stepper->momentum.drift.doubtful)
        lbq_warn(&stepper->warnings, LBQ_WARNING_DRIFT,
                 "the slip walls are nearly round, so the errors of their facets may decide how so "
                 "viscous a fluid turns as a whole; if they are meant to be round, take curved "
                 "cells (in Gmsh, -order 2)");
    if (stepper->given_levels == 0 || stepper->momentum.gravity.ups)
        return;
    for (int k = 0; k < stepper->scalar_count; k++)
        if (stepper->scalars[k]->buoyancy != 0) {
            doubt_reference(stepper, k);
            doubt_surroundings(stepper, k);
        }
}
