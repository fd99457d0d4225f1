#include "flow/equation.h"

#include "fem/assembly.h"
#include "fem/facet_mass.h"
#include "fem/floating.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* The share of a mean that round-off may take, by a pessimistic bound. */
static const double mean_error = 1e-4;

lbq_status lbq_equation_init(lbq_equation *equation, lbq_pool *pool, const lbq_space *space,
                             lbq_callback source, lbq_condition fallback) {
    *equation = (lbq_equation){.diffusion = {.kind = "viscosity", .of = "", .constant = 1},
                               .source = source};
    fallback.data.components = source.components;
    LBQ_TAKE(pool, equation->facet_loads.of_facet,
             (int64_t)space->mesh->facet_count * lbq_load_width(source.components));
    return lbq_conditions_init(&equation->conditions, pool, space, fallback);
}

void lbq_equation_clear(lbq_equation *equation) {
    lbq_solver_destroy(equation->solver);
    lbq_pool_release(&equation->pool);
    equation->solver = NULL;
    equation->source_load = (lbq_load){0};
}

void lbq_equation_release(lbq_equation *equation) {
    lbq_equation_clear(equation);
    lbq_coefficient_clear(&equation->diffusion);
    lbq_pool_release(&equation->conditions.pool);
    lbq_field_destroy(equation->diffusion.field);
    lbq_field_destroy(equation->source_field);
}

static size_t size_of_kinds(const lbq_equation *equation) {
    return (size_t)equation->conditions.space->mesh->facet_count * sizeof(lbq_boundary_kind);
}

bool lbq_equation_is_current(const lbq_equation *equation) {
    return equation->solver && memcmp(equation->constraints.kinds, equation->conditions.kinds,
                                      size_of_kinds(equation)) == 0;
}

lbq_status lbq_equation_build(lbq_equation *equation) {
    const lbq_space *const space = equation->conditions.space;
    const int components = equation->source.components;
    lbq_pool *const pool = &equation->pool;
    lbq_boundary_kind *kinds;
    lbq_equation_clear(equation);
    LBQ_TAKE(pool, kinds, space->mesh->facet_count);
    memcpy(kinds, equation->conditions.kinds, size_of_kinds(equation));
    LBQ_TAKE(pool, equation->nodal_source, space->node_count * components);
    LBQ_TAKE(pool, equation->load, space->node_count * components);
    LBQ_TAKE(pool, equation->priorities, space->node_count);
    LBQ_TAKE(pool, equation->traces, space->parts.count);
    return lbq_constraints_init(&equation->constraints, pool, space, components, kinds);
}

static void add_crossing(lbq_system *system, lbq_wind wind) {
    for (int k = 0; k < wind.conditions->count; k++) {
        const lbq_condition *const condition = &wind.conditions->patches[k].condition;
        if (!lbq_lets_through(condition))
            continue;
        for (int32_t f = 0; f < condition->facet_count; f++)
            if (!system->space->mesh->facets[condition->facets[f]].interior)
                lbq_add_facet_mass(system->space, condition->facets[f],
                                   &(lbq_facet_form){.wind = wind.nodal, .crossing = 0.5},
                                   &system->matrix, NULL);
    }
}

/* True if the two matrices differ only by a multiple of the stiffness that loses few digits. */
static bool can_follow(const lbq_equation *equation, const lbq_equation *leader) {
    return leader->system.space == equation->system.space && !leader->eddy_viscosity &&
           !lbq_coefficient_varies(&leader->diffusion) &&
           !lbq_coefficient_varies(&equation->diffusion) &&
           leader->diffusion.constant <= 100 * equation->diffusion.constant;
}

/* A small one changes the matrix too little for a preconditioner to follow. */
static bool has_eddy_viscosity(const lbq_equation *equation) {
    const lbq_mesh *const mesh = equation->system.space->mesh;
    bool matters = false;
    if (!equation->eddy_viscosity)
        return false;
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        matters |= equation->eddy_viscosity[cell] > 0.1 * equation->diffusion.constant;
    return lbq_on_any_rank(mesh, matters);
}

void lbq_equation_assemble(lbq_equation *equation, const lbq_step *step, lbq_wind wind) {
    lbq_system *const system = &equation->system;
    const bool varies = lbq_coefficient_varies(&equation->diffusion);
    const lbq_form form = {.mass = step->weights.lead,
                           .diffusion = varies ? 0 : equation->diffusion.constant,
                           .a = varies ? equation->diffusion.values : NULL,
                           .e = equation->eddy_viscosity,
                           .wind = wind.at_points};
    const bool led = wind.leader && wind.leader->system.mass == form.mass;
    if (led && wind.leader == equation)
        return;
    if (led && can_follow(equation, wind.leader)) {
        lbq_vector_combine(lbq_pattern_size(&system->matrix.pattern), 1,
                           wind.leader->system.matrix.values,
                           form.diffusion - wind.leader->diffusion.constant,
                           system->space->stiffness.values, system->matrix.values, step->threads);
    } else {
        lbq_assemble(system->space, &form, &system->matrix, step->threads);
        add_crossing(system, wind);
    }
    const bool same = !varies && !has_eddy_viscosity(equation) && form.mass == system->mass &&
                      form.diffusion == equation->assembled_diffusion;
    system->mass = form.mass;
    equation->assembled_diffusion = form.diffusion;
    lbq_solver_notify(equation->solver, same ? LBQ_CHANGED_CONVECTION : LBQ_CHANGED_ANYTHING);
}

lbq_status lbq_equation_sample_source(lbq_equation *equation, double time) {
    const lbq_space *const space = equation->system.space;
    if (!equation->source_load.values)
        LBQ_TRY(lbq_load_init(&equation->source_load, &equation->pool, space,
                              equation->source.components, NULL, space->mesh->cell_count));
    return lbq_load_evaluate(&equation->source_load, &equation->source, time);
}

lbq_status lbq_equation_load_boundary(lbq_equation *equation, double time) {
    for (int k = 0; k < equation->conditions.count; k++) {
        const lbq_patch *const patch = &equation->conditions.patches[k];
        LBQ_TRY(lbq_patch_evaluate(patch, equation->system.space, time));
        if (patch->condition.scale != 0 && patch->condition.data.function)
            lbq_load_add(&patch->load, patch->condition.scale, equation->load);
    }
    return LBQ_OK;
}

lbq_status lbq_equation_check_mean(const lbq_equation *equation, const double *capacities,
                                   double dt) {
    const lbq_system *const system = &equation->system;
    const lbq_inertia inertia = {&system->matrix, system->mass, capacities, equation->traces};
    if (!lbq_mean_is_lost(system->space, system->constraints, inertia, mean_error / DBL_EPSILON))
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_SOLVER,
                    "the matrix is singular: no boundary prescribes a value, and a step of %g is "
                    "so long that round-off would decide the mean; take a shorter one",
                    dt);
}

/* The mass term's share of the matrix's diagonal. */
static double share_of_mass(const lbq_system *system) {
    const lbq_space *const space = system->space;
    double sums[2] = {0};
    for (int32_t i = 0; i < space->node_count; i++) {
        sums[0] += system->mass * space->node_volumes[i];
        sums[1] += fabs(system->matrix.values[space->diagonal[i]]);
    }
    lbq_reduce(space->mesh, LBQ_SUM, 2, sums);
    return sums[1] > 0 ? sums[0] / sums[1] : 1;
}

/* A smooth error leaves a residual that is smaller by that share: by a millionth in a metal that
 * only air cools, or in a stiff lump that a thin fluid carries. It is kept to 100 tolerances, and
 * to a tenth of the change, lest it grow from step to step. Where the mass is negligible, the walls
 * hold it instead, so there is a floor. */
lbq_status lbq_equation_solve(const lbq_equation *equation, const lbq_step *step, double *u,
                              double *p) {
    const double smooth = fmin(100 * step->tolerance, 0.1) * share_of_mass(&equation->system);
    const lbq_accuracy accuracy = {.of_start = fmin(step->tolerance, fmax(smooth, 1e-9))};
    return lbq_solver_solve(equation->solver, accuracy, equation->load, u, p);
}

int64_t lbq_equation_bytes(const lbq_equation *equation) {
    return equation->pool.bytes + equation->conditions.pool.bytes + equation->diffusion.pool.bytes +
           lbq_solver_bytes(equation->solver);
}
