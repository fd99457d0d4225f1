#include "flow/inlets.h"

#include "fem/facet_mass.h"
#include "fem/sample.h"

#include <math.h>

static const double resolved_peclet = 4; /* over one spacing of the nodes */
static const double capacity_in_spacings = 1e6;

/* The inward spacing of the nodes if the facet needs holding, else zero. Fluid has to enter through
 * all of it, unlike through a wall that slides along a curve. `fluxes` may be NULL. */
static double unresolved_spacing(const lbq_equation *equation, int32_t facet,
                                 const double *velocity, const double *fluxes) {
    const lbq_space *const space = equation->system.space;
    const lbq_facet where = space->mesh->facets[facet];
    double fastest = 0, spacing = 0;
    for (int q = 0; q < lbq_facet_point_count(space); q++) {
        lbq_sample sample = lbq_sample_facet(space, facet, q);
        const double inflow = -lbq_sample_outflow(&sample, velocity, space->mesh->dimension);
        if (inflow <= 0 || (fluxes && fluxes[q] != 0))
            return 0;
        fastest = fmax(fastest, inflow);
        spacing = 1 / lbq_side_normal(&sample.map, where.side, sample.normal);
    }
    spacing /= space->element.degree;
    return fastest * spacing >
                   resolved_peclet * lbq_coefficient_in(&equation->diffusion, space, where.cell)
               ? spacing
               : 0;
}

static void hold_patch(lbq_equation *equation, const lbq_patch *patch, lbq_wind wind,
                       const double *newest, double *capacities) {
    const lbq_conditions *const flow = wind.conditions;
    const lbq_space *const space = equation->system.space;
    for (int64_t f = 0; f < patch->condition.facet_count; f++) {
        const int32_t facet = patch->condition.facets[f];
        const lbq_facet where = space->mesh->facets[facet];
        if (where.interior || flow->kinds[facet] != LBQ_BOUNDARY_FIXED ||
            !flow->patches[flow->owner[facet]].condition.data.function)
            continue;
        const double *const fluxes =
            patch->condition.data.function ? &patch->load.values[f * patch->load.per_item] : NULL;
        const lbq_facet_form hold = {.constant =
                                         capacity_in_spacings * equation->system.mass *
                                         unresolved_spacing(equation, facet, wind.nodal, fluxes),
                                     .outside_at = newest};
        if (hold.constant > 0)
            capacities[space->parts.of_cell[where.cell]] +=
                lbq_add_facet_mass(space, facet, &hold, &equation->system.matrix, equation->load);
    }
}

void lbq_hold_inlets(lbq_equation *equation, lbq_wind wind, const double *newest,
                     double *capacities) {
    for (int k = 0; k < equation->conditions.count; k++) {
        const lbq_patch *const patch = &equation->conditions.patches[k];
        if (patch->condition.kind == LBQ_BOUNDARY_FREE && patch->condition.transfer == 0)
            hold_patch(equation, patch, wind, newest, capacities);
    }
}
