/* The life of a scalar. scalar_step.c advances it. */
#include "flow/scalar.h"

#include <math.h>

static void choose_phrases(lbq_scalar *scalar) {
    lbq_scalar_phrases *const phrases = &scalar->phrases;
    const char *const amount = scalar->is_heat ? "heat" : scalar->name;
    lbq_format(phrases->value, LBQ_PHRASE_SIZE, "boundary %s", scalar->name);
    lbq_format(phrases->ambient, LBQ_PHRASE_SIZE, "ambient %s", scalar->name);
    lbq_format(phrases->inflow, LBQ_PHRASE_SIZE, "inflow %s", scalar->name);
    lbq_format(phrases->flux, LBQ_PHRASE_SIZE, "%s flux", amount);
    lbq_format(phrases->source, LBQ_PHRASE_SIZE, "%s source", amount);
    lbq_format(phrases->equation, LBQ_PHRASE_SIZE, "%s equation", amount);
    if (!scalar->is_heat)
        lbq_format(phrases->of, LBQ_PHRASE_SIZE, " of %s", scalar->name);
}

lbq_status lbq_scalar_create(lbq_space *space, const lbq_materials *materials, const char *name,
                             lbq_scalar **scalar) {
    LBQ_NEW(*scalar);
    lbq_scalar *const created = *scalar;
    lbq_format(created->name, sizeof created->name, "%s", name ? name : "temperature");
    created->is_heat = !name;
    created->materials = materials;
    created->stated = (lbq_interval){-INFINITY, INFINITY};
    created->view = lbq_field_view(space, 1, NULL);
    choose_phrases(created);
    LBQ_TRY(lbq_equation_init(&created->equation, &created->pool, space,
                              (lbq_callback){.role = created->phrases.source, .components = 1},
                              (lbq_condition){.kind = LBQ_BOUNDARY_FREE}));
    LBQ_TRY(lbq_conditions_init(&created->inflow, &created->pool, space,
                                (lbq_condition){.kind = LBQ_BOUNDARY_FREE}));
    created->equation.diffusion.kind = "diffusivity";
    created->equation.diffusion.of = created->phrases.of;
    LBQ_TAKE(&created->pool, created->ahead, space->node_count);
    LBQ_TAKE(&created->pool, created->spans, space->parts.count);
    LBQ_TAKE(&created->pool, created->supplies, space->parts.count);
    return LBQ_OK;
}

void lbq_scalar_destroy(lbq_scalar *scalar) {
    if (!scalar)
        return;
    lbq_equation_release(&scalar->equation);
    lbq_pool_release(&scalar->inflow.pool);
    lbq_pool_release(&scalar->pool);
}

static lbq_status build(lbq_scalar *scalar, const lbq_solver_setup *setup) {
    lbq_equation *const equation = &scalar->equation;
    const lbq_space *const space = equation->conditions.space;
    lbq_pool *const pool = &equation->pool;
    LBQ_TRY(lbq_equation_build(equation));
    LBQ_TRY(lbq_limiter_init(&scalar->limiter, pool, space, &equation->constraints));
    LBQ_TRY(lbq_system_init(&equation->system, pool, space, &equation->constraints, NULL));
    equation->system.convects = true;
    LBQ_TAKE(pool, scalar->region_sources, space->mesh->region_count);
    LBQ_TAKE(pool, scalar->defect, space->node_count);
    LBQ_TAKE(pool, scalar->means, space->parts.count);
    LBQ_TAKE(pool, scalar->capacities, space->parts.count);
    LBQ_TAKE(pool, scalar->shifts, space->parts.count);
    return lbq_solver_create(&equation->system, setup, &equation->solver);
}

lbq_status lbq_scalar_prepare(lbq_scalar *scalar, const lbq_solver_setup *setup) {
    const lbq_space *const space = lbq_scalar_space(scalar);
    LBQ_TRY(lbq_conditions_resolve(&scalar->equation.conditions, space));
    if (!lbq_on_any_rank(space->mesh, !lbq_equation_is_current(&scalar->equation)))
        return LBQ_OK;
    const lbq_status status = build(scalar, setup);
    if (status != LBQ_OK)
        lbq_equation_clear(&scalar->equation);
    return status;
}

bool lbq_scalar_stays_zero(const lbq_scalar *scalar, const lbq_scalar_state *state) {
    const lbq_equation *const equation = &scalar->equation;
    bool disturbed = *state->largest_range > 0 || state->surroundings[0] != 0 ||
                     equation->source.function || equation->source_field;
    for (int k = 0; k < LBQ_LEVEL_COUNT; k++)
        disturbed |= state->levels.at[k][0] != 0;
    for (int k = 0; k < equation->conditions.count; k++)
        disturbed |= equation->conditions.stated[k].data.function != NULL;
    for (int k = 0; k < scalar->inflow.count; k++)
        disturbed |= scalar->inflow.stated[k].data.function != NULL;
    for (int k = 0; scalar->is_heat && k < scalar->view.space->mesh->region_count; k++)
        disturbed |= scalar->materials->of_region[k].heat_source.function != NULL;
    return !disturbed;
}

/* Leaves the spans of the parts in the scalar. */
static double range_of(const lbq_scalar *scalar, const double *values) {
    lbq_interval whole = {INFINITY, -INFINITY};
    lbq_find_spans(scalar->view.space, values, scalar->spans);
    for (int32_t part = 0; part < scalar->view.space->parts.count; part++)
        whole = (lbq_interval){fmin(whole.low, scalar->spans[part].low),
                               fmax(whole.high, scalar->spans[part].high)};
    return whole.high - whole.low;
}

void lbq_scalar_admit(const lbq_scalar *scalar, const lbq_scalar_state *state) {
    *state->largest_range = fmax(*state->largest_range, range_of(scalar, state->levels.at[0]));
    for (int32_t part = 0; part < scalar->view.space->parts.count; part++)
        lbq_bounds_admit(&state->bounds[part], scalar->spans[part]);
}

void lbq_scalar_admit_first(const lbq_scalar *scalar, const lbq_scalar_state *state,
                            const lbq_scalar_state *earlier) {
    *state->largest_range = range_of(scalar, state->levels.at[0]);
    lbq_vector_copy(state->levels.length, state->levels.at[0], state->surroundings);
    for (int32_t part = 0; part < scalar->view.space->parts.count; part++)
        state->bounds[part] = lbq_bounds_at_start(scalar->spans[part], &earlier->bounds[part]);
}
