#include "flow/momentum.h"

#include "fem/coupling.h"
#include "fem/sample.h"
#include "fem/spurious_modes.h"
#include "flow/prescribed.h"

lbq_status lbq_momentum_init(lbq_momentum *momentum, lbq_pool *pool,
                             const lbq_materials *materials) {
    const int d = materials->whole->mesh->dimension;
    *momentum = (lbq_momentum){.materials = materials};
    momentum->gravity.up[d - 1] = 1;
    return lbq_equation_init(&momentum->equation, pool, materials->whole,
                             (lbq_callback){.role = "force", .components = d},
                             (lbq_condition){.kind = LBQ_BOUNDARY_FIXED});
}

void lbq_momentum_release(lbq_momentum *momentum) {
    lbq_equation_release(&momentum->equation);
    lbq_plates_release(&momentum->plates);
    lbq_surroundings_clear(&momentum->surroundings);
    lbq_ducts_clear(&momentum->ducts);
}

/* The symmetric gradient has no shear stress on a slip wall of itself. */
static lbq_couplings couplings_of(const lbq_momentum *momentum) {
    const lbq_coefficient *const viscosity = &momentum->equation.diffusion;
    const double *const omega = momentum->rotation;
    const bool stress = lbq_coefficient_varies(viscosity);
    return (lbq_couplings){
        .grad_div = momentum->grad_div,
        .rotation = {omega[0], omega[1], omega[2]},
        .slip_viscosity = momentum->equation.constraints.bent && !stress ? viscosity->constant : 0,
        .stress = stress};
}

static bool are_same(lbq_couplings a, lbq_couplings b) {
    return a.grad_div == b.grad_div && a.slip_viscosity == b.slip_viscosity &&
           a.stress == b.stress && a.rotation[0] == b.rotation[0] &&
           a.rotation[1] == b.rotation[1] && a.rotation[2] == b.rotation[2];
}

lbq_status lbq_momentum_is_current(lbq_momentum *momentum, bool *current) {
    const lbq_space *const space = momentum->materials->fluid;
    LBQ_TRY(lbq_conditions_resolve(&momentum->equation.conditions, space));
    *current =
        !lbq_on_any_rank(space->mesh, !lbq_equation_is_current(&momentum->equation) ||
                                          !are_same(momentum->coupled, couplings_of(momentum)));
    return LBQ_OK;
}

static lbq_status init_coupling(lbq_momentum *momentum) {
    lbq_equation *const equation = &momentum->equation;
    lbq_system *const system = &equation->system;
    const lbq_space *const space = system->space;
    const lbq_couplings terms = momentum->coupled = couplings_of(momentum);
    const bool any_fixed = !are_same(terms, (lbq_couplings){.stress = terms.stress});
    const int d = space->mesh->dimension;
    momentum->fixed_terms = (lbq_matrix){0};
    system->grad_div = terms.grad_div;
    system->coupling_varies = terms.stress;
    if (terms.stress)
        LBQ_TRY(lbq_matrix_init(&system->coupling, &equation->pool, &space->mass.pattern, d, d));
    if (!any_fixed)
        return LBQ_OK;
    lbq_matrix *const fixed = terms.stress ? &momentum->fixed_terms : &system->coupling;
    LBQ_TRY(lbq_matrix_init(fixed, &equation->pool, &space->mass.pattern, d, d));
    lbq_add_coriolis(space, terms.rotation, fixed);
    if (terms.grad_div > 0)
        lbq_add_grad_div(space, terms.grad_div, fixed);
    if (terms.slip_viscosity > 0)
        lbq_add_slip_curvature(space, equation->constraints.kinds, terms.slip_viscosity, fixed);
    return LBQ_OK;
}

static lbq_status build(lbq_momentum *momentum, const lbq_solver_setup *setup) {
    lbq_equation *const equation = &momentum->equation;
    const lbq_space *const space = momentum->materials->fluid;
    lbq_pool *const pool = &equation->pool;
    LBQ_TRY(lbq_equation_build(equation));
    lbq_surroundings_clear(&momentum->surroundings);
    lbq_ducts_clear(&momentum->ducts);
    LBQ_TRY(lbq_plates_resolve(&momentum->plates, momentum->materials, equation->conditions.kinds));
    LBQ_TRY(lbq_divergence_init(&momentum->divergence, pool, space,
                                momentum->plates.cut ? momentum->plates.pressure
                                                     : momentum->materials->pressure,
                                &equation->constraints));
    LBQ_TRY(lbq_system_init(&equation->system, pool, space, &equation->constraints,
                            &momentum->divergence));
    equation->system.convects = true;
    LBQ_TRY(init_coupling(momentum));
    LBQ_TRY(lbq_buoyancy_init(&momentum->buoyancy, pool, &equation->system, &momentum->gravity));
    LBQ_TRY(lbq_drift_init(&momentum->drift, equation));
    LBQ_TAKE(pool, momentum->levels, 4 * (int64_t)momentum->divergence.pressure->parts.count);
    LBQ_TAKE(pool, momentum->slowness, space->node_count);
    return lbq_solver_create(&equation->system, setup, &equation->solver);
}

lbq_status lbq_momentum_build(lbq_momentum *momentum, const lbq_solver_setup *setup) {
    const lbq_status status = build(momentum, setup);
    if (status != LBQ_OK)
        lbq_equation_clear(&momentum->equation);
    return status;
}

static void assemble_stress(lbq_momentum *momentum, int threads) {
    lbq_equation *const equation = &momentum->equation;
    lbq_matrix *const coupling = &equation->system.coupling;
    const lbq_space *const space = equation->system.space;
    const int64_t length =
        (int64_t)lbq_pattern_size(&coupling->pattern) * coupling->height * coupling->width;
    if (momentum->fixed_terms.values)
        lbq_vector_copy(length, momentum->fixed_terms.values, coupling->values);
    else
        lbq_vector_fill(length, 0, coupling->values);
    lbq_add_transposed_stress(space, equation->diffusion.values, coupling, threads);
    for (int32_t facet = 0; facet < space->mesh->facet_count; facet++)
        if (lbq_facet_is_open(space->mesh, equation->conditions.kinds, facet))
            lbq_add_open_stress(
                space, facet,
                lbq_coefficient_at_points(&equation->diffusion, space->mesh->facets[facet].cell),
                coupling);
}

/* It needs the load. The Coriolis force turns any drift, so that is not kept under rotation. */
static lbq_status assemble(lbq_momentum *momentum, lbq_step step, lbq_wind wind,
                           const lbq_levels *levels) {
    momentum->drift.held = false;
    if (lbq_dot(3, momentum->rotation, momentum->rotation) == 0)
        LBQ_TRY(lbq_resist_drift(&momentum->drift, &momentum->equation, levels, &step));
    lbq_equation_assemble(&momentum->equation, &step, wind);
    if (momentum->coupled.stress)
        assemble_stress(momentum, step.threads);
    return LBQ_OK;
}

/* Each body force works on the wind that carries the scalars, and not on the velocity itself. */
static lbq_status load_cells(lbq_momentum *momentum, const lbq_step *step,
                             const lbq_reconstruction *reconstruction, const lbq_levels *levels) {
    lbq_equation *const equation = &momentum->equation;
    const lbq_body_force forces[] = {
        {.nodal = momentum->buoyancy.acts ? momentum->buoyancy.force : NULL},
        {.nodal = equation->source_field ? equation->source_field->values : NULL},
        {.sampled = equation->source.function ? &equation->source_load : NULL}};
    const lbq_body_force *const end = forces + sizeof forces / sizeof *forces;
    if (equation->source.function)
        LBQ_TRY(lbq_equation_sample_source(equation, step->time));
    lbq_combine_levels(levels, step->weights.history, equation->nodal_source, step->threads);
    for (const lbq_body_force *force = forces; force < end; force++)
        if (force->nodal)
            lbq_vector_combine(levels->length, 1, equation->nodal_source, 1, force->nodal,
                               equation->nodal_source, step->threads);
    lbq_matrix_multiply(&equation->system.space->mass, equation->source.components,
                        equation->nodal_source, equation->load, step->threads);
    for (const lbq_body_force *force = forces; force < end; force++) {
        if (force->sampled)
            lbq_load_add(force->sampled, 1, equation->load);
        if (reconstruction && (force->nodal || force->sampled))
            lbq_add_reconstructed_load(reconstruction, *force, equation->load, step->threads);
    }
    return LBQ_OK;
}

/* On straight cells it holds the pressure on slip walls, as checkpoints have it. */
static void find_reaction(lbq_momentum *momentum, const lbq_state *next, const double *p,
                          int threads) {
    lbq_equation *const equation = &momentum->equation;
    const lbq_space *const space = equation->system.space;
    double *const reaction = next->velocity.reaction;
    lbq_add_carried_load(&momentum->buoyancy, equation->load);
    lbq_system_reaction(&equation->system, equation->load, next->velocity.at[0], p, reaction,
                        threads);
    if (equation->constraints.bent && !space->mesh->curved)
        lbq_unseal_reaction(&momentum->divergence, space, equation->constraints.kinds, p, reaction);
    lbq_exchange(space, LBQ_SUM, space->mesh->dimension, reaction);
}

lbq_status lbq_momentum_advance(lbq_momentum *momentum, const lbq_step *step,
                                lbq_momentum_data data, const lbq_state *state,
                                const lbq_state *next) {
    lbq_equation *const equation = &momentum->equation;
    double *const u = next->velocity.at[0];
    double *const p = momentum->plates.cut ? momentum->plates.work : next->pressure;

    LBQ_TRY(load_cells(momentum, step, data.reconstruction, &state->velocity));
    if (data.dissipation)
        lbq_load_dissipation(data.dissipation, step, data.ahead, state, next, equation->load);
    LBQ_TRY(lbq_equation_load_boundary(equation, step->time));
    LBQ_TRY(assemble(momentum, *step, data.wind, &state->velocity));
    lbq_add_openings(equation, data.wind.nodal, data.hydrostatic);
    const lbq_duct_data ducts = {step->dt,
                                 data.wind.nodal,
                                 data.ahead,
                                 state->velocity.at[0],
                                 state->duct_velocity,
                                 next->duct_velocity,
                                 &momentum->buoyancy};
    LBQ_TRY(lbq_add_ducts(&momentum->ducts, equation, &ducts));
    LBQ_TRY(lbq_equation_check_mean(equation, NULL, step->dt));

    lbq_vector_copy(state->velocity.length, state->velocity.at[0], u);
    LBQ_TRY(lbq_prescribe_velocity(equation, step->time, momentum->slowness, u));
    lbq_unfold_pressure(&momentum->plates, state, p);
    if (state->progress.computed)
        lbq_add_hydrostatic_pressure(&momentum->buoyancy, -1, p);
    lbq_guess_pressure_level(equation, momentum->levels, p);
    LBQ_TRY(lbq_equation_solve(equation, step, u, p));
    lbq_remove_drift(&momentum->drift, equation->system.space, state->velocity.at[0], u);
    lbq_settle_spurious_modes(momentum->divergence.pressure, equation->conditions.kinds, p);
    lbq_add_hydrostatic_pressure(&momentum->buoyancy, 1, p);
    find_reaction(momentum, next, p, step->threads);
    lbq_measure_ducts(&momentum->ducts, equation, &ducts, u);
    lbq_fold_pressure(&momentum->plates, p, next);
    return LBQ_OK;
}
