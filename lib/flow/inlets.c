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

static double *outside_of(const lbq_scalar *scalar, int32_t facet) {
    return &scalar->outside[(int64_t)facet * lbq_facet_point_count(scalar->view.space)];
}

static void sample_outside(const lbq_scalar *scalar, int32_t facet, const double *values) {
    const lbq_space *const space = scalar->view.space;
    const lbq_facet where = space->mesh->facets[facet];
    lbq_sample sample = {.count = space->element.count,
                         .nodes = lbq_space_cell_nodes(space, where.cell)};
    for (int q = 0; q < lbq_facet_point_count(space); q++) {
        sample.shapes = &space->side_tables[where.side].shapes[q];
        outside_of(scalar, facet)[q] = lbq_sample_value(&sample, values, 1, 0);
    }
}

/* A prescribed value counts only on openings. */
static lbq_status take_stated(lbq_scalar *scalar, const lbq_patch *patch,
                              const lbq_conditions *flow, double time) {
    const lbq_condition *const condition = &patch->condition;
    const int points = lbq_facet_point_count(flow->space);
    bool opens = false;
    for (int32_t f = 0; f < condition->facet_count; f++)
        opens |= lbq_facet_is_open(flow->space->mesh, flow->kinds, condition->facets[f]);
    scalar->states_outside |= opens;
    if (!opens && condition->kind == LBQ_BOUNDARY_FIXED)
        return LBQ_OK;
    if (condition->data.function)
        LBQ_TRY(lbq_load_evaluate(&patch->load, &condition->data, time));
    for (int64_t f = 0; f < condition->facet_count; f++)
        for (int q = 0; q < points; q++)
            outside_of(scalar, condition->facets[f])[q] =
                condition->data.function ? patch->load.values[f * points + q] : 0;
    return LBQ_OK;
}

lbq_status lbq_look_outside(lbq_scalar *scalar, const lbq_conditions *flow, const double *initial,
                            double time) {
    const lbq_conditions *const own = &scalar->equation.conditions, *const inflow = &scalar->inflow;
    const lbq_mesh *const mesh = flow->space->mesh;
    bool crossed = false;
    for (int k = 0; k < flow->count; k++)
        crossed |= lbq_lets_through(&flow->stated[k]);
    scalar->states_outside = false;
    LBQ_TRY(lbq_conditions_resolve(&scalar->inflow, scalar->view.space));
    if (!crossed)
        return LBQ_OK;
    if (!scalar->outside)
        LBQ_TAKE(&scalar->pool, scalar->outside,
                 (int64_t)mesh->facet_count * lbq_facet_point_count(flow->space));
    for (int32_t facet = 0; facet < mesh->facet_count; facet++)
        if (lbq_facet_is_open(mesh, flow->kinds, facet))
            sample_outside(scalar, facet, initial);
    for (int k = 0; k < own->count; k++)
        if (own->patches[k].condition.kind == LBQ_BOUNDARY_FIXED)
            LBQ_TRY(take_stated(scalar, &own->patches[k], flow, time));
    for (int k = 0; k < inflow->count; k++)
        if (inflow->patches[k].condition.data.function)
            LBQ_TRY(take_stated(scalar, &inflow->patches[k], flow, time));
    return LBQ_OK;
}

static bool has_function(const lbq_conditions *conditions, int32_t facet) {
    return conditions->patches[conditions->owner[facet]].condition.data.function;
}

/* The term on the facet that stands at `index` in a patch without a prescribed value. */
static lbq_facet_form form_on(const lbq_scalar *scalar, const lbq_patch *patch, int64_t index,
                              lbq_wind wind, const double *newest) {
    const lbq_condition *const condition = &patch->condition;
    const lbq_conditions *const flow = wind.conditions;
    const int32_t facet = condition->facets[index];
    const bool inlet = lbq_gives_velocity(&flow->patches[flow->owner[facet]].condition);
    if (flow->kinds[facet] == LBQ_BOUNDARY_FREE || (inlet && has_function(&scalar->inflow, facet)))
        return (lbq_facet_form){
            .wind = wind.nodal, .entering = 1, .outside = outside_of(scalar, facet)};
    if (!inlet || condition->transfer > 0)
        return (lbq_facet_form){0};
    const double spacing = unresolved_spacing(
        &scalar->equation, facet, wind.nodal,
        condition->data.function ? &patch->load.values[index * patch->load.per_item] : NULL);
    sample_outside(scalar, facet, newest);
    return (lbq_facet_form){.constant =
                                capacity_in_spacings * scalar->equation.system.mass * spacing,
                            .outside = spacing > 0 ? outside_of(scalar, facet) : NULL};
}

void lbq_admit_inflow(lbq_scalar *scalar, lbq_wind wind, const double *newest) {
    lbq_equation *const equation = &scalar->equation;
    const lbq_space *const space = equation->system.space;
    for (int k = 0; scalar->outside && k < equation->conditions.count; k++) {
        const lbq_patch *const patch = &equation->conditions.patches[k];
        for (int64_t f = 0;
             patch->condition.kind == LBQ_BOUNDARY_FREE && f < patch->condition.facet_count; f++) {
            const int32_t facet = patch->condition.facets[f];
            const lbq_facet_form form = space->mesh->facets[facet].interior
                                            ? (lbq_facet_form){0}
                                            : form_on(scalar, patch, f, wind, newest);
            if (form.outside)
                scalar->capacities[lbq_part_of_facet(space, facet)] += lbq_add_facet_mass(
                    space, facet, &form, &equation->system.matrix, equation->load);
        }
    }
}
