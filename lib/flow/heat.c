/* The heat equation:  (DT, s) + b(U, T, s) + kappa (grad T, grad s) = (gamma, s). */
#include "flow/stepper.h"

#include "fem/facet_mass.h"

static void multiply_ones(lbq_equation *heat, double *image) {
    lbq_vector_fill(heat->system.space->node_count, 1, heat->nodal_source);
    lbq_matrix_multiply(&heat->system.matrix, 1, heat->nodal_source, image, heat->threads);
}

/* The wind is solenoidal only to the solver's tolerance, so b(U, 1, s) is not quite zero. Taking
 * that defect off the diagonal keeps constants exactly, also in kelvins. */
static void keep_constants(lbq_equation *heat, double *defect) {
    const lbq_space *const space = heat->system.space;
    multiply_ones(heat, defect);
    for (int32_t i = 0; i < space->node_count; i++) {
        defect[i] -= heat->system.mass * space->node_volumes[i];
        heat->system.matrix.values[space->diagonal[i]] -= defect[i];
    }
}

/* Adds heat transfer through walls, and lets fluid that flows back through an open boundary bring
 * the mean temperature with it. Gives for each part the heat that this takes for each degree. */
static void add_exchange(lbq_stepper *stepper, const double *velocity, double *capacities) {
    lbq_equation *const heat = &stepper->heat;
    const lbq_space *const space = stepper->space;
    double *const means = heat->part_values[1];
    lbq_parts_means(space, stepper->state.arrays[LBQ_TEMPERATURE], means);
    lbq_vector_fill(space->parts.count, 0, capacities);
    for (int k = 0; k < heat->conditions.count; k++) {
        const lbq_condition *const condition = &heat->conditions.patches[k].condition;
        for (int32_t f = 0; condition->kind == LBQ_BOUNDARY_FREE && f < condition->facet_count;
             f++) {
            const int32_t facet = condition->facets[f];
            const int32_t part = space->parts.of_cell[space->mesh->facets[facet].cell];
            const lbq_facet_form wall = {.constant = condition->transfer};
            const lbq_facet_form back = {.wind = velocity, .entering = 0.5, .outside = means[part]};
            if (condition->transfer > 0)
                capacities[part] +=
                    lbq_add_facet_mass(space, facet, &wall, &heat->system.matrix, NULL);
            if (lbq_facet_is_open(space->mesh, stepper->momentum.conditions.kinds, facet))
                capacities[part] +=
                    lbq_add_facet_mass(space, facet, &back, &heat->system.matrix, heat->load);
        }
    }
}

static void prescribe_temperature(const lbq_equation *heat, double *temperature) {
    const lbq_conditions *const conditions = &heat->conditions;
    lbq_vector_fill(conditions->space->node_count, -1, heat->priorities);
    for (int k = 0; k < conditions->count; k++) {
        const lbq_patch *const patch = &conditions->patches[k];
        for (int64_t i = 0; i < patch->node_count; i++) {
            temperature[patch->nodes[i]] = patch->values[i];
            heat->priorities[patch->nodes[i]] = k;
        }
    }
    lbq_exchange_best(conditions->space, heat->priorities, 1, temperature);
}

/* Where no temperature is prescribed, a constant closes the heat balance that the iterations left
 * open at the level of their tolerance: by their residual, and by twice the wind's defect. */
static void close_balance(const lbq_equation *heat, const double *capacities, const double *defect,
                          const double *reaction, double *temperature) {
    const lbq_parts *const parts = &heat->system.space->parts;
    double *const shifts = heat->part_values[1], *const gains = heat->nodal_source;
    lbq_parts_means(heat->system.space, temperature, shifts);
    for (int32_t i = 0; i < heat->system.space->node_count; i++)
        gains[i] = reaction[i] + 2 * defect[i] * (temperature[i] - shifts[parts->of_node[i]]);
    lbq_parts_dot(parts, lbq_all_nodes(heat->system.space), gains, NULL, shifts);
    lbq_reduce(heat->system.space->mesh, LBQ_SUM, parts->count, shifts);
    for (int32_t part = 0; part < parts->count; part++)
        if (heat->constraints.floating[part])
            shifts[part] /= -(capacities[part] + heat->system.mass * parts->volumes[part]);
        else
            shifts[part] = 0;
    lbq_parts_add(parts, lbq_all_nodes(heat->system.space), shifts, NULL, temperature);
}

static bool is_limited(const lbq_stepper *stepper) {
    if (stepper->limiter_mode != LBQ_LIMITER_AUTO)
        return stepper->limiter_mode == LBQ_LIMITER_ON;
    return stepper->wind.model == LBQ_MODEL_ADAPTIVE && stepper->wind.radius.relative &&
           stepper->heat_convection == LBQ_HEAT_CONVECTION_CONSERVATIVE;
}

/* A node's capacity is what it takes to warm it by one degree, with what the walls then take. So
 * the heat balance holds for the limited temperature too. */
static void limit(lbq_equation *heat, double *temperature) {
    multiply_ones(heat, heat->limiter.capacities);
    lbq_limiter_apply(&heat->limiter, temperature);
}

/* An isothermal flow: the temperature has been zero throughout, and no data can change that. */
static bool stays_zero(const lbq_stepper *stepper) {
    const lbq_equation *const heat = &stepper->heat;
    const lbq_state *const state = &stepper->state;
    bool disturbed = state->progress.largest_range > 0 || heat->source.function ||
                     heat->source_field || state->arrays[LBQ_TEMPERATURE][0] != 0 ||
                     state->arrays[LBQ_EARLIER_TEMPERATURE][0] != 0;
    for (int k = 0; k < heat->conditions.count; k++)
        disturbed |= heat->conditions.stated[k].data.function != NULL;
    return !disturbed;
}

static lbq_status solve_heat(lbq_stepper *stepper) {
    lbq_equation *const heat = &stepper->heat;
    const bool conservative = stepper->heat_convection == LBQ_HEAT_CONVECTION_CONSERVATIVE;
    const double *const velocity = stepper->heat_velocity == LBQ_HEAT_VELOCITY_NEW
                                       ? stepper->next.arrays[LBQ_VELOCITY]
                                       : stepper->ahead.values;
    double *const temperature = stepper->next.arrays[LBQ_TEMPERATURE];
    double *const reaction = stepper->next.arrays[LBQ_HEAT_REACTION];
    double *const capacities = heat->part_values[0];

    lbq_equation_assemble(heat, &stepper->momentum.conditions, stepper->weights.lead,
                          lbq_wind_of(stepper, velocity));
    if (conservative)
        keep_constants(heat, heat->work);
    lbq_stepper_combine_levels(stepper, LBQ_TEMPERATURE, stepper->weights.history,
                               heat->nodal_source);
    LBQ_TRY(lbq_equation_load(heat, stepper->next.progress.time));
    add_exchange(stepper, velocity, capacities);
    lbq_hold_inlets(stepper, velocity, capacities);
    lbq_reduce(stepper->space->mesh, LBQ_SUM, stepper->space->parts.count, capacities);
    LBQ_TRY(lbq_stepper_check_mean(stepper, heat, capacities));

    lbq_vector_copy(stepper->space->node_count, stepper->state.arrays[LBQ_TEMPERATURE],
                    temperature);
    prescribe_temperature(heat, temperature);
    LBQ_TRY(lbq_solver_solve(heat->solver, (lbq_accuracy){.of_start = stepper->tolerance},
                             heat->load, temperature, NULL));
    lbq_system_reaction(&heat->system, heat->load, temperature, NULL, reaction, heat->threads);
    if (conservative)
        close_balance(heat, capacities, heat->work, reaction, temperature);
    lbq_exchange(stepper->space, LBQ_SUM, 1, reaction);
    if (is_limited(stepper) && !lbq_update_bounds(stepper, heat->limiter.limits))
        limit(heat, temperature);
    return LBQ_OK;
}

lbq_status lbq_advance_heat(lbq_stepper *stepper) {
    if (!stays_zero(stepper))
        return solve_heat(stepper);
    lbq_vector_fill(stepper->space->node_count, 0, stepper->next.arrays[LBQ_TEMPERATURE]);
    lbq_vector_fill(stepper->space->node_count, 0, stepper->next.arrays[LBQ_HEAT_REACTION]);
    return LBQ_OK;
}
