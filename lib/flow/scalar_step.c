/* One step of a scalar. */
#include "flow/scalar.h"

#include "fem/facet_mass.h"
#include "flow/inlets.h"
#include "flow/interface.h"

#include <math.h>

static LBQ_KERNEL void sum_rows(const lbq_matrix *matrix, double *sums) {
    for (int32_t i = 0; i < matrix->pattern.rows; i++)
        sums[i] = lbq_matrix_row_total(matrix, i, false);
}

/* The wind is solenoidal only to the solver's tolerance, so b(wind, 1, s) is not quite zero. Taking
 * that defect off the diagonal keeps constants exactly, also in kelvins. */
static void keep_constants(lbq_system *system, double *defect) {
    const lbq_space *const space = system->space;
    sum_rows(&system->matrix, defect);
    for (int32_t i = 0; i < space->node_count; i++) {
        defect[i] -= system->mass * space->node_volumes[i];
        system->matrix.values[space->diagonal[i]] -= defect[i];
    }
}

static bool has_region_sources(const lbq_scalar *scalar) {
    bool any = false;
    for (int k = 0; scalar->is_heat && k < scalar->view.space->mesh->region_count; k++)
        any |= scalar->materials->of_region[k].heat_source.function != NULL;
    return any;
}

static lbq_status add_region_source(lbq_scalar *scalar, int index, double time) {
    const lbq_space *const space = scalar->equation.system.space;
    const lbq_region *const region = &space->mesh->regions[index];
    lbq_load *const load = &scalar->region_sources[index];
    if (!load->values)
        LBQ_TRY(lbq_load_init_on_cells(load, &scalar->equation.pool, space, 1, region->cells,
                                       region->cell_count));
    LBQ_TRY(lbq_load_evaluate(load, &scalar->materials->of_region[index].heat_source, time));
    for (int64_t k = 0; k < region->cell_count; k++)
        for (int q = 0; q < load->per_item; q++)
            scalar->equation.source_load.values[(int64_t)region->cells[k] * load->per_item + q] +=
                load->values[k * load->per_item + q];
    return LBQ_OK;
}

/* The sum of the source functions at the quadrature points, or NULL if there is none. */
static lbq_status sample_sources(lbq_scalar *scalar, double time, const lbq_load **sources) {
    *sources = NULL;
    if (!scalar->equation.source.function && !has_region_sources(scalar))
        return LBQ_OK;
    LBQ_TRY(lbq_equation_sample_source(&scalar->equation, time));
    for (int k = 0; scalar->is_heat && k < scalar->view.space->mesh->region_count; k++)
        if (scalar->materials->of_region[k].heat_source.function)
            LBQ_TRY(add_region_source(scalar, k, time));
    *sources = &scalar->equation.source_load;
    return LBQ_OK;
}

/* The earlier levels count with the capacities, and a source without them. */
static void load_cells(lbq_scalar *scalar, const lbq_step *step, const lbq_load *sources) {
    lbq_equation *const equation = &scalar->equation;
    const lbq_space *const space = equation->system.space;
    lbq_matrix_multiply(&space->mass, 1, equation->nodal_source, equation->load, step->threads);
    if (equation->source_field) {
        double *const image = scalar->limiter.changes;
        lbq_matrix_multiply(scalar->is_heat ? &scalar->view.space->mass : &space->mass, 1,
                            equation->source_field->values, image, step->threads);
        lbq_vector_combine(space->node_count, 1, equation->load, 1, image, equation->load,
                           step->threads);
    }
    if (sources)
        lbq_load_add(sources, 1, equation->load);
}

/* Gives each part's capacity what the walls take for each unit of the scalar. */
static void add_transfer(lbq_scalar *scalar) {
    lbq_equation *const equation = &scalar->equation;
    const lbq_space *const space = equation->system.space;
    lbq_vector_fill(space->parts.count, 0, scalar->capacities);
    for (int k = 0; k < equation->conditions.count; k++) {
        const lbq_condition *const condition = &equation->conditions.patches[k].condition;
        const lbq_facet_form wall = {.constant = condition->transfer};
        for (int32_t f = 0; condition->transfer > 0 && f < condition->facet_count; f++)
            scalar->capacities[lbq_part_of_facet(space, condition->facets[f])] +=
                lbq_add_facet_mass(space, condition->facets[f], &wall, &equation->system.matrix,
                                   NULL);
    }
}

static void prescribe(const lbq_equation *equation, double *values) {
    const lbq_conditions *const conditions = &equation->conditions;
    lbq_vector_fill(conditions->space->node_count, -1, equation->priorities);
    for (int k = 0; k < conditions->count; k++) {
        const lbq_patch *const patch = &conditions->patches[k];
        for (int64_t i = 0; i < patch->node_count; i++) {
            values[patch->nodes[i]] = patch->values[i];
            equation->priorities[patch->nodes[i]] = k;
        }
    }
    lbq_exchange_best(conditions->space, equation->priorities, 1, values);
}

/* Where no value is prescribed, a constant closes the balance that the iterations left open at the
 * level of their tolerance: by their residual, and by twice the wind's defect. */
static void close_balance(const lbq_scalar *scalar, const lbq_levels *levels) {
    const lbq_system *const system = &scalar->equation.system;
    const lbq_parts *const parts = &system->space->parts;
    double *const shifts = scalar->shifts;
    lbq_parts_dot(parts, lbq_all_nodes(system->space), levels->reaction, NULL, shifts);
    for (const lbq_run *run = parts->runs; run < parts->runs + parts->run_count; run++) {
        double gain = 0;
        for (int32_t i = run->nodes.begin; i < run->nodes.end; i++)
            gain += scalar->defect[i] * (levels->at[0][i] - scalar->means[run->part]);
        shifts[run->part] += 2 * gain;
    }
    lbq_reduce(system->space->mesh, LBQ_SUM, parts->count, shifts);
    for (int32_t part = 0; part < parts->count; part++)
        shifts[part] =
            system->constraints->floating[part]
                ? -shifts[part] / (scalar->capacities[part] + system->mass * parts->volumes[part])
                : 0;
    lbq_parts_add(parts, lbq_all_nodes(system->space), shifts, NULL, levels->at[0]);
}

static lbq_interval limits_in(const lbq_scalar *scalar, const lbq_bounds *bounds) {
    const lbq_interval earned = lbq_limits_of(bounds), stated = scalar->stated;
    return (lbq_interval){isfinite(stated.low) ? stated.low : fmin(earned.low, stated.high),
                          isfinite(stated.high) ? stated.high : fmax(earned.high, stated.low)};
}

/* By the spans that the scalar holds. */
static bool is_within(const lbq_scalar *scalar, const lbq_bounds *bounds) {
    bool within = true;
    for (int32_t part = 0; part < scalar->view.space->parts.count; part++) {
        const lbq_interval limits = limits_in(scalar, &bounds[part]);
        within &= scalar->spans[part].low >= limits.low && scalar->spans[part].high <= limits.high;
    }
    return within;
}

bool lbq_scalar_keeps_limits(const lbq_scalar *scalar, const lbq_scalar_state *state) {
    lbq_find_spans(scalar->view.space, state->levels.at[0], scalar->spans);
    return is_within(scalar, state->bounds);
}

/* A node's capacity is what it takes to raise it by one, with what the walls then take. So the
 * balance holds for the limited values too. */
static void limit(lbq_scalar *scalar, const lbq_scalar_data *data, const lbq_scalar_state *next) {
    const lbq_space *const whole = data->space, *const space = scalar->limiter.space;
    lbq_find_spans(whole, next->levels.at[0], scalar->spans);
    lbq_bounds_follow(next->bounds, data, scalar->spans, scalar->supplies);
    if (is_within(scalar, next->bounds))
        return;
    for (int32_t part = 0; part < space->parts.count; part++) /* for those that other ranks hold */
        scalar->limiter.limits[part] = limits_in(scalar, next->bounds);
    for (const lbq_run *run = space->parts.runs; run < space->parts.runs + space->parts.run_count;
         run++)
        scalar->limiter.limits[run->part] =
            limits_in(scalar, &next->bounds[whole->parts.of_node[run->nodes.begin]]);
    sum_rows(&scalar->equation.system.matrix, scalar->limiter.capacities);
    lbq_limiter_apply(&scalar->limiter, next->levels.at[0]);
}

static lbq_status assemble(lbq_scalar *scalar, const lbq_step *step, lbq_wind wind,
                           const lbq_levels *levels, const lbq_load *sources) {
    lbq_equation *const equation = &scalar->equation;
    const lbq_space *const space = equation->system.space;
    lbq_equation_assemble(equation, step, wind);
    if (!step->skew)
        keep_constants(&equation->system, scalar->defect);
    lbq_combine_levels(levels, step->weights.history, equation->nodal_source, step->threads);
    load_cells(scalar, step, sources);
    LBQ_TRY(lbq_equation_load_boundary(equation, step->time));
    lbq_parts_means(space, levels->at[0], scalar->means);
    add_transfer(scalar);
    lbq_admit_inflow(scalar, wind, levels->at[0]);
    lbq_reduce(space->mesh, LBQ_SUM, space->parts.count, scalar->capacities);
    return lbq_equation_check_mean(equation, scalar->capacities, step->dt);
}

lbq_status lbq_scalar_advance(lbq_scalar *scalar, const lbq_step *step, lbq_wind wind, bool limited,
                              const lbq_scalar_state *state, const lbq_scalar_state *next) {
    lbq_equation *const equation = &scalar->equation;
    const lbq_levels *const levels = &next->levels;
    lbq_scalar_data data = {.space = scalar->view.space,
                            .conditions = &equation->conditions,
                            .inflow = scalar->outside ? &scalar->inflow : NULL,
                            .source_field =
                                equation->source_field ? equation->source_field->values : NULL,
                            .memory = -step->weights.history[1] / step->weights.lead};
    LBQ_TRY(sample_sources(scalar, step->time, &data.source));
    LBQ_TRY(assemble(scalar, step, wind, &state->levels, data.source));

    lbq_vector_copy(levels->length, state->levels.at[0], levels->at[0]);
    prescribe(equation, levels->at[0]);
    LBQ_TRY(lbq_equation_solve(equation, step, levels->at[0], NULL));
    lbq_system_reaction(&equation->system, equation->load, levels->at[0], NULL, levels->reaction,
                        step->threads);
    if (!step->skew)
        close_balance(scalar, levels);
    if (scalar->is_heat && scalar->materials->on_interface)
        lbq_take_solids_share(equation, scalar->materials, data.source, levels);
    lbq_exchange(scalar->view.space, LBQ_SUM, 1, levels->reaction);
    if (limited)
        limit(scalar, &data, next);
    return LBQ_OK;
}
