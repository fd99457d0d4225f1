/* The momentum equation:
 *
 *     (Du, v) + b(w, u, v) + nu (grad u, grad v) - (p, div v) = (f + Ri (T - T_ref) k, v)
 *
 * In an enclosed part the buoyancy of the mean temperature is a gradient. It goes to the pressure
 * without passing through the solver, so the velocity does not depend on the zero of temperature.
 */
#include "flow/stepper.h"

#include "fem/facet_mass.h"
#include "fem/sample.h"
#include "mesh/periodic.h"

#include <math.h>

static double height_of(const lbq_stepper *stepper, const double *point) {
    return lbq_dot(stepper->space->mesh->dimension, stepper->up, point);
}

/* True if the two sides of a periodic join are at different heights. */
static bool climbs(const lbq_stepper *stepper, const lbq_periodic_link *link) {
    const lbq_mesh *const mesh = stepper->space->mesh;
    int32_t from[3] = {0}, to[3] = {0};
    lbq_mesh_link_corners(mesh, link, from, to);
    double shift[3] = {0};
    for (int a = 0; a < mesh->dimension; a++)
        shift[a] = lbq_mesh_node(mesh, to[0])[a] - lbq_mesh_node(mesh, from[0])[a];
    return fabs(height_of(stepper, shift)) > 1e-8 * sqrt(lbq_dot(3, shift, shift));
}

/* For each part, the excess of temperature whose buoyancy a hydrostatic pressure carries. */
static void find_carried_excess(const lbq_stepper *stepper, const double *temperature,
                                double *excess) {
    const lbq_space *const space = stepper->space;
    const lbq_mesh *const mesh = space->mesh;
    double *const climbing = stepper->momentum.part_values[1]; /* each part's joins that climb */
    lbq_vector_fill(space->parts.count, 0, climbing);
    for (int32_t k = 0; k < mesh->link_count; k++)
        climbing[space->parts.of_cell[mesh->facets[mesh->links[k].facets[0]].cell]] +=
            climbs(stepper, &mesh->links[k]);
    lbq_reduce(mesh, LBQ_SUM, space->parts.count, climbing);
    lbq_parts_means(space, temperature, excess);
    for (int32_t part = 0; part < space->parts.count; part++) {
        const bool carried = stepper->momentum.divergence.enclosed[part] && climbing[part] == 0;
        excess[part] = carried ? excess[part] - stepper->reference_temperature : 0;
    }
}

/* The velocity that carried heat lacked its second difference. Buoyancy makes up for two thirds of
 * that by the temperature's own, so that internal waves are damped a little and never grow. */
static void find_buoyant_temperature(const lbq_stepper *stepper, double *temperature) {
    const double lead = stepper->weights.ahead[1] != 0 ? 2.0 / 3 : 0;
    lbq_stepper_combine_levels(stepper, LBQ_TEMPERATURE, stepper->weights.ahead, temperature);
    if (stepper->heat_convection != LBQ_HEAT_CONVECTION_SKEW &&
        stepper->heat_velocity == LBQ_HEAT_VELOCITY_EXTRAPOLATED)
        lbq_vector_combine(stepper->space->node_count, 1 + lead,
                           stepper->next.arrays[LBQ_TEMPERATURE], -lead, temperature, temperature,
                           stepper->team_size);
}

static void find_buoyancy(const lbq_stepper *stepper, const double *temperature,
                          const double *excess, double *force) {
    const lbq_space *const space = stepper->space;
    const int dimension = space->mesh->dimension;
    for (int32_t i = 0; i < space->node_count; i++) {
        const double neutral = stepper->reference_temperature + excess[space->parts.of_node[i]];
        for (int a = 0; a < dimension; a++)
            force[i * dimension + a] =
                stepper->buoyancy * stepper->up[a] * (temperature[i] - neutral);
    }
}

/* Each body force works on the wind that carries heat, and not on the velocity itself. */
static void reconstruct_forces(const lbq_stepper *stepper, const double *buoyancy) {
    const lbq_equation *const momentum = &stepper->momentum;
    const lbq_body_force forces[] = {
        {.nodal = stepper->buoyancy != 0 ? buoyancy : NULL},
        {.nodal = momentum->source_field ? momentum->source_field->values : NULL},
        {.sampled = momentum->source.function ? &momentum->source_load : NULL}};
    for (size_t k = 0; k < sizeof forces / sizeof *forces; k++)
        if (forces[k].nodal || forces[k].sampled)
            lbq_add_reconstructed_load(&stepper->wind.reconstruction, forces[k], momentum->load,
                                       stepper->team_size);
}

static void add_hydrostatic_pressure(const lbq_stepper *stepper, const double *excess, double sign,
                                     double *p) {
    const lbq_space *const space = stepper->pressure_space;
    for (int32_t i = 0; i < space->node_count; i++)
        p[i] += sign * stepper->buoyancy * excess[space->parts.of_node[i]] *
                height_of(stepper, lbq_space_node_point(space, i));
    lbq_worker worker = lbq_lone_worker();
    lbq_system_level_pressure(&worker, &stepper->momentum.system, p);
}

/* A linear pressure misses the hydrostatic one in a curved cell, by as much as the cell bulges.
 * This adds (what it misses, div v), so that the walls bear the whole of the buoyancy. */
static void add_bulge_load(const lbq_stepper *stepper, int32_t cell, double slope, double *load) {
    const lbq_space *const space = stepper->space;
    const int dimension = space->mesh->dimension;
    const lbq_jacobian straight = lbq_mesh_straight_jacobian(space->mesh, cell);
    const double *const first =
        lbq_mesh_node(space->mesh, lbq_mesh_cell_corners(space->mesh, cell)[0]);
    for (int q = 0; q < space->cell_table.rule.count; q++) {
        const lbq_sample sample = lbq_sample_cell(space, &space->cell_table, cell, q);
        double gradients[LBQ_MAX_NODES][3];
        double bulge = height_of(stepper, sample.map.x) - height_of(stepper, first);
        for (int b = 0; b < dimension; b++)
            bulge -= space->cell_table.rule.points[q][b] * height_of(stepper, straight.along[b]);
        lbq_sample_basis_gradients(&sample, gradients);
        for (int i = 0; i < sample.count; i++)
            for (int a = 0; a < dimension; a++)
                load[sample.nodes[i] * dimension + a] +=
                    sample.weight * slope * bulge * gradients[i][a];
    }
}

static void add_carried_load(const lbq_stepper *stepper, const double *excess, double *load) {
    const lbq_space *const space = stepper->space;
    const int dimension = space->mesh->dimension;
    for (int a = 0; a < dimension; a++)
        for (int32_t i = 0; stepper->up[a] != 0 && i < space->node_count; i++)
            load[i * dimension + a] += stepper->buoyancy * stepper->up[a] *
                                       excess[space->parts.of_node[i]] * space->node_volumes[i];
    if (!space->mesh->curved || stepper->pressure_space->element.degree > 1)
        return;
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++) {
        const double slope = stepper->buoyancy * excess[space->parts.of_cell[cell]];
        if (slope != 0 && lbq_mesh_cell_is_curved(space->mesh, cell))
            add_bulge_load(stepper, cell, slope, load);
    }
}

/* Cancels the energy that fluid would bring in through an open boundary. */
static void damp_backflow(lbq_equation *momentum, const double *wind) {
    const lbq_space *const space = momentum->system.space;
    const lbq_facet_form form = {.wind = wind, .entering = 0.5};
    for (int32_t facet = 0; facet < space->mesh->facet_count; facet++)
        if (lbq_facet_is_open(space->mesh, momentum->conditions.kinds, facet))
            lbq_add_facet_mass(space, facet, &form, &momentum->system.matrix, NULL);
}

lbq_status lbq_advance_momentum(lbq_stepper *stepper) {
    lbq_equation *const momentum = &stepper->momentum;
    const lbq_state *const state = &stepper->state, *const next = &stepper->next;
    const double *const wind = stepper->wind.model == LBQ_MODEL_NONE
                                   ? stepper->ahead.values
                                   : next->arrays[LBQ_FILTERED_VELOCITY];
    double *const u = next->arrays[LBQ_VELOCITY], *const p = next->arrays[LBQ_PRESSURE];
    double *const temperature = momentum->priorities, *const buoyancy = momentum->work;
    double *const excess = momentum->part_values[0];

    lbq_equation_assemble(momentum, &momentum->conditions, stepper->weights.lead,
                          lbq_wind_of(stepper, wind));
    damp_backflow(momentum, wind);
    LBQ_TRY(lbq_stepper_check_mean(stepper, momentum, NULL));
    lbq_stepper_combine_levels(stepper, LBQ_VELOCITY, stepper->weights.history,
                               momentum->nodal_source);
    find_buoyant_temperature(stepper, temperature);
    find_carried_excess(stepper, temperature, excess);
    find_buoyancy(stepper, temperature, excess, buoyancy);
    lbq_vector_combine(lbq_field_length(&stepper->ahead), 1, momentum->nodal_source, 1, buoyancy,
                       momentum->nodal_source, momentum->threads);
    LBQ_TRY(lbq_equation_load(momentum, next->progress.time));
    if (lbq_stepper_reconstructs(stepper))
        reconstruct_forces(stepper, buoyancy);

    lbq_vector_copy(lbq_field_length(&stepper->ahead), state->arrays[LBQ_VELOCITY], u);
    LBQ_TRY(lbq_prescribe_velocity(momentum, next->progress.time, u));
    lbq_vector_copy(stepper->pressure_space->node_count, state->arrays[LBQ_PRESSURE], p);
    if (state->progress.computed)
        add_hydrostatic_pressure(stepper, excess, -1, p);
    LBQ_TRY(lbq_solver_solve(momentum->solver, (lbq_accuracy){.of_start = stepper->tolerance},
                             momentum->load, u, p));
    lbq_settle_tips(momentum, p);
    add_hydrostatic_pressure(stepper, excess, 1, p);
    add_carried_load(stepper, excess, momentum->load);
    lbq_system_reaction(&momentum->system, momentum->load, u, p,
                        next->arrays[LBQ_MOMENTUM_REACTION], momentum->threads);
    if (momentum->constraints.bent && !stepper->space->mesh->curved)
        lbq_unseal_reaction(&momentum->divergence, stepper->space, momentum->constraints.kinds, p,
                            next->arrays[LBQ_MOMENTUM_REACTION]);
    lbq_exchange(stepper->space, LBQ_SUM, stepper->ahead.components,
                 next->arrays[LBQ_MOMENTUM_REACTION]);
    return LBQ_OK;
}
