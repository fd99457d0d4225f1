#include "flow/equation.h"

#include "fem/assembly.h"
#include "fem/coupling.h"
#include "fem/facet_mass.h"

#include <string.h>

bool lbq_equation_is_current(const lbq_equation *equation) {
    const size_t size =
        (size_t)equation->conditions.space->mesh->facet_count * sizeof(lbq_boundary_kind);
    const bool current =
        equation->solver && equation->grad_div == equation->system.grad_div &&
        memcmp(equation->constraints.kinds, equation->conditions.kinds, size) == 0 &&
        !(equation->constraints.bent && equation->diffusion != equation->assembled_diffusion);
    return !lbq_on_any_rank(equation->conditions.space->mesh, !current);
}

static lbq_status init_coupling(lbq_equation *equation) {
    lbq_system *const system = &equation->system;
    const lbq_space *const space = system->space;
    if (equation->grad_div == 0 && !equation->constraints.bent)
        return LBQ_OK;
    LBQ_TRY(lbq_matrix_init(&system->coupling, &equation->pool, &space->mass.pattern,
                            space->mesh->dimension, space->mesh->dimension));
    system->grad_div = equation->grad_div;
    if (equation->grad_div > 0)
        lbq_add_grad_div(space, equation->grad_div, &system->coupling);
    if (equation->constraints.bent)
        lbq_add_slip_curvature(space, equation->constraints.kinds, equation->diffusion,
                               &system->coupling);
    return LBQ_OK;
}

static lbq_status build(lbq_equation *equation, const lbq_space *pressure,
                        const lbq_solver_setup *setup) {
    const lbq_space *const space = equation->conditions.space;
    const int components = equation->source.components;
    lbq_pool *const pool = &equation->pool;
    lbq_boundary_kind *kinds;
    LBQ_TAKE(pool, kinds, space->mesh->facet_count);
    memcpy(kinds, equation->conditions.kinds, (size_t)space->mesh->facet_count * sizeof *kinds);
    LBQ_TRY(lbq_constraints_init(&equation->constraints, pool, space, components, kinds));
    if (pressure)
        LBQ_TRY(lbq_divergence_init(&equation->divergence, pool, space, pressure,
                                    &equation->constraints));
    else
        LBQ_TRY(lbq_limiter_init(&equation->limiter, pool, space, &equation->constraints));
    LBQ_TRY(lbq_system_init(&equation->system, pool, space, &equation->constraints,
                            pressure ? &equation->divergence : NULL));
    equation->system.convects = true;
    LBQ_TRY(init_coupling(equation));
    LBQ_TAKE(pool, equation->nodal_source, space->node_count * components);
    LBQ_TAKE(pool, equation->load, space->node_count * components);
    LBQ_TAKE(pool, equation->work, space->node_count * components);
    LBQ_TAKE(pool, equation->priorities, space->node_count);
    LBQ_TAKE(pool, equation->part_values[0], space->parts.count);
    LBQ_TAKE(pool, equation->part_values[1], space->parts.count);
    equation->assembled_diffusion = equation->diffusion;
    equation->threads = setup->threads;
    return lbq_solver_create(&equation->system, setup, &equation->solver);
}

lbq_status lbq_equation_build(lbq_equation *equation, const lbq_space *pressure,
                              const lbq_solver_setup *setup) {
    lbq_equation_clear(equation);
    const lbq_status status = build(equation, pressure, setup);
    if (status != LBQ_OK)
        lbq_equation_clear(equation);
    return status;
}

void lbq_equation_clear(lbq_equation *equation) {
    lbq_solver_destroy(equation->solver);
    lbq_pool_release(&equation->pool);
    equation->solver = NULL;
    equation->source_load = (lbq_load){0};
}

void lbq_equation_assemble(lbq_equation *equation, const lbq_conditions *flow, double lead,
                           lbq_convecting wind) {
    lbq_system *const system = &equation->system;
    const lbq_form form = {.mass = lead, .diffusion = equation->diffusion, .wind = wind.at_points};
    lbq_assemble(system->space, &form, &system->matrix, equation->threads);
    for (int k = 0; k < flow->count; k++) {
        const lbq_condition *const condition = &flow->patches[k].condition;
        if (condition->kind != LBQ_BOUNDARY_FREE && !condition->data.function)
            continue;
        for (int32_t f = 0; f < condition->facet_count; f++)
            if (!system->space->mesh->facets[condition->facets[f]].interior)
                lbq_add_facet_mass(system->space, condition->facets[f],
                                   &(lbq_facet_form){.wind = wind.nodal, .crossing = 0.5},
                                   &system->matrix, NULL);
    }
    const bool same = lead == system->mass && equation->diffusion == equation->assembled_diffusion;
    system->mass = lead;
    equation->assembled_diffusion = equation->diffusion;
    lbq_solver_notify(equation->solver, same ? LBQ_CHANGED_CONVECTION : LBQ_CHANGED_ANYTHING);
}

static lbq_status add_source_function(lbq_equation *equation, double time) {
    const lbq_space *const space = equation->system.space;
    if (!equation->source_load.values)
        LBQ_TRY(lbq_load_init(&equation->source_load, &equation->pool, space,
                              equation->source.components, NULL, space->mesh->cell_count));
    LBQ_TRY(lbq_load_evaluate(&equation->source_load, &equation->source, time));
    lbq_load_add(&equation->source_load, 1, equation->load);
    return LBQ_OK;
}

lbq_status lbq_equation_load(lbq_equation *equation, double time) {
    const lbq_space *const space = equation->system.space;
    if (equation->source_field)
        lbq_vector_combine(lbq_field_length(equation->source_field), 1, equation->nodal_source, 1,
                           equation->source_field->values, equation->nodal_source,
                           equation->threads);
    lbq_matrix_multiply(&space->mass, equation->source.components, equation->nodal_source,
                        equation->load, equation->threads);
    if (equation->source.function)
        LBQ_TRY(add_source_function(equation, time));
    for (int k = 0; k < equation->conditions.count; k++) {
        const lbq_patch *const patch = &equation->conditions.patches[k];
        LBQ_TRY(lbq_patch_evaluate(patch, space, time));
        if (patch->condition.kind == LBQ_BOUNDARY_FREE && patch->condition.data.function)
            lbq_load_add(&patch->load, patch->condition.scale, equation->load);
    }
    return LBQ_OK;
}

int64_t lbq_equation_bytes(const lbq_equation *equation) {
    return equation->pool.bytes + equation->conditions.pool.bytes +
           lbq_solver_bytes(equation->solver);
}
