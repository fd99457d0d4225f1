/* Heat flux and force on the boundary.
 *
 * The reaction at a node is the exact discrete load on all the facets around it. Each facet takes
 * its own estimate from the gradient, and a share by area of what the estimates leave over. So the
 * loads add up to the discrete balance, and a corner between two boundaries is divided well. */
#include "flow/stepper.h"

#include "fem/sample.h"

#include <math.h>

typedef struct {
    const lbq_materials *materials;
    const lbq_progress *progress;
    lbq_equation *equation;
    const lbq_field *field;
    const double *pressure; /* or NULL */
    const double *reaction;
    bool crosses_interfaces; /* it has a load between solids and the fluid without a condition there
                              */
    double *leftover, *area; /* at each node; the area is that of the facets around it */
    double *fixed;           /* of each node: one if a condition prescribes it */
    double *of_facet;
} survey;

/* True if the reactions hold a facet's load. */
static bool is_held(const survey *job, int32_t facet) {
    const lbq_space *const space = job->equation->conditions.space;
    const lbq_facet where = space->mesh->facets[facet];
    if (job->equation->conditions.kinds[facet] != LBQ_BOUNDARY_FREE)
        return where.interior || !lbq_space_omits(space, where.cell);
    return job->crosses_interfaces && lbq_is_interface(job->materials, facet);
}

/* Where an interface ends on a wall with a prescribed scalar, the reaction is the wall's alone. */
static bool shares_in(const survey *job, int32_t facet, int32_t node) {
    return job->pressure || job->equation->conditions.kinds[facet] != LBQ_BOUNDARY_FREE ||
           job->fixed[node] == 0;
}

static double pressure_at(const survey *job, int32_t facet, int point) {
    const lbq_space *const space = job->materials->pressure;
    const lbq_facet where = space->mesh->facets[facet];
    lbq_shapes shapes;
    lbq_element_evaluate(&space->element,
                         job->field->space->side_tables[where.side].rule.points[point], &shapes);
    const lbq_sample sample = {.count = space->element.count,
                               .nodes = lbq_space_cell_nodes(space, where.cell),
                               .shapes = &shapes};
    return lbq_sample_value(&sample, job->pressure, 1, 0);
}

/* Integrates  diffusion dz/dn - p n  over a facet, and takes it from its nodes' reactions. Those of
 * a curved mesh lack the pressure on slip walls. */
static void estimate(const survey *job, int32_t facet) {
    const lbq_space *const space = job->field->space;
    const int components = job->field->components;
    const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
    const bool sealed =
        space->mesh->curved && job->equation->conditions.kinds[facet] == LBQ_BOUNDARY_SLIP;
    const int32_t cell = space->mesh->facets[facet].cell;
    const bool from_solid =
        lbq_is_interface(job->materials, facet) && lbq_space_omits(job->materials->fluid, cell);
    const double side = from_solid ? -1 : 1;
    const double diffusion =
        side * lbq_coefficient_in(&job->equation->diffusion, job->equation->conditions.space, cell);
    for (int q = 0; q < lbq_facet_point_count(space); q++) {
        const lbq_sample sample = lbq_sample_facet(space, facet, q);
        const double p = job->pressure ? side * pressure_at(job, facet, q) : 0;
        for (int c = 0; c < components; c++) {
            double gradient[3];
            lbq_sample_gradient(&sample, job->field->values, components, c, gradient);
            const double viscous = diffusion * lbq_dot(3, gradient, sample.normal);
            const double load = viscous - p * sample.normal[c];
            job->of_facet[facet * components + c] += sample.weight * load;
            for (int i = 0; i < on.count; i++)
                if (shares_in(job, facet, on.nodes[i]))
                    job->leftover[on.nodes[i] * components + c] -=
                        sample.weight * sample.shapes->value[on.local[i]] *
                        (sealed ? viscous : load);
        }
        for (int i = 0; i < on.count; i++)
            job->area[on.nodes[i]] += shares_in(job, facet, on.nodes[i]) ? sample.weight : 0;
    }
}

static void share_leftover(const survey *job, int32_t facet) {
    const int components = job->field->components;
    const lbq_facet_nodes on = lbq_facet_nodes_of(job->field->space, facet);
    const double area = lbq_facet_area(job->field->space, facet);
    for (int i = 0; i < on.count; i++)
        for (int c = 0; c < components && shares_in(job, facet, on.nodes[i]); c++) {
            const int32_t k = on.nodes[i] * components + c;
            job->of_facet[facet * components + c] +=
                (job->reaction[k] + job->leftover[k]) * area / job->area[on.nodes[i]];
        }
}

/* What a flux or heat transfer condition lets in. */
static lbq_status add_natural_flux(const survey *job, const lbq_patch *patch) {
    const lbq_condition *const condition = &patch->condition;
    const lbq_space *const space = job->field->space;
    const int points = lbq_facet_point_count(space);
    if (condition->kind != LBQ_BOUNDARY_FREE ||
        (!condition->data.function && condition->transfer == 0))
        return LBQ_OK;
    LBQ_TRY(lbq_patch_evaluate(patch, space, job->progress->time));
    for (int64_t f = 0; f < condition->facet_count; f++)
        for (int q = 0; q < points; q++) {
            const lbq_sample sample = lbq_sample_facet(space, condition->facets[f], q);
            const double data = condition->data.function ? patch->load.values[f * points + q] : 0;
            const double z = lbq_sample_value(&sample, job->field->values, 1, 0);
            job->of_facet[condition->facets[f]] +=
                sample.weight * (condition->scale * data - condition->transfer * z);
        }
    return LBQ_OK;
}

static lbq_status take_survey(survey *job, lbq_pool *scratch) {
    const lbq_conditions *const conditions = &job->equation->conditions;
    const int32_t facet_count = job->field->space->mesh->facet_count;
    LBQ_TAKE(scratch, job->leftover, lbq_field_length(job->field));
    LBQ_TAKE(scratch, job->area, job->field->space->node_count);
    LBQ_TAKE(scratch, job->fixed, job->field->space->node_count);
    for (int k = 0; k < conditions->count; k++)
        for (int64_t i = 0; i < conditions->patches[k].node_count; i++)
            job->fixed[conditions->patches[k].nodes[i]] = 1;
    lbq_exchange(job->field->space, LBQ_MAX, 1, job->fixed);
    lbq_vector_fill((int64_t)facet_count * job->field->components, 0, job->of_facet);
    for (int32_t facet = 0; facet < facet_count; facet++)
        if (is_held(job, facet))
            estimate(job, facet);
    lbq_exchange(job->field->space, LBQ_SUM, job->field->components, job->leftover);
    lbq_exchange(job->field->space, LBQ_SUM, 1, job->area);
    for (int32_t facet = 0; job->progress->computed && facet < facet_count; facet++)
        if (is_held(job, facet))
            share_leftover(job, facet);
    for (int k = 0; k < conditions->count; k++)
        LBQ_TRY(add_natural_flux(job, &conditions->patches[k]));
    return LBQ_OK;
}

static lbq_status find_loads(lbq_stepper *stepper, survey *job, const lbq_scalar *scalar) {
    lbq_pool scratch = {0};
    LBQ_TRY(lbq_stepper_know_coefficients(stepper));
    LBQ_TRY(lbq_conditions_resolve(&job->equation->conditions,
                                   scalar ? lbq_scalar_space(scalar) : stepper->materials.fluid));
    job->materials = &stepper->materials;
    job->progress = &stepper->state.progress;
    job->crosses_interfaces = !scalar || scalar->is_heat;
    job->of_facet = job->equation->facet_loads.of_facet;
    stepper->busy = true;
    const lbq_status status = take_survey(job, &scratch);
    stepper->busy = false;
    lbq_pool_release(&scratch);
    return status;
}

/* total = what enters the fluid of a scalar, or with NULL the momentum that leaves it. */
static lbq_status sum_over(lbq_stepper *stepper, survey job, const lbq_scalar *scalar,
                           const char *boundary, double *total) {
    lbq_facet_loads *const loads = &job.equation->facet_loads;
    const int components = job.field->components;
    const double sign = scalar ? 1 : -1;
    const int32_t *facets;
    int32_t count;
    LBQ_TRY(lbq_mesh_find_boundary(stepper->space->mesh, boundary, &facets, &count));
    if (!loads->known)
        LBQ_TRY(lbq_conclude(stepper->space->mesh, find_loads(stepper, &job, scalar)));
    loads->known = true;
    lbq_vector_fill(components, 0, total);
    for (int32_t k = 0; k < count; k++)
        for (int c = 0; c < components; c++)
            total[c] += sign * loads->of_facet[facets[k] * components + c];
    lbq_reduce(job.field->space->mesh, LBQ_SUM, components, total);
    for (int c = 0; c < components; c++)
        if (!isfinite(total[c]))
            return LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the load on %s overflows", boundary);
    return LBQ_OK;
}

lbq_status lbq_stepper_boundary_scalar_flux(lbq_stepper *stepper, int scalar, const char *boundary,
                                            double *flux) {
    LBQ_REQUIRE_SCALAR(stepper, scalar);
    LBQ_REQUIRE(boundary);
    LBQ_REQUIRE(flux);
    lbq_scalar *const own = stepper->scalars[scalar];
    const survey job = {.equation = &own->equation,
                        .field = &own->view,
                        .reaction = stepper->state.scalars[scalar].levels.reaction};
    return sum_over(stepper, job, own, boundary, flux);
}

lbq_status lbq_stepper_boundary_heat_flux(lbq_stepper *stepper, const char *boundary,
                                          double *flux) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    LBQ_REQUIRE(flux);
    return lbq_stepper_boundary_scalar_flux(stepper, 0, boundary, flux);
}

lbq_status lbq_stepper_boundary_force(lbq_stepper *stepper, const char *boundary, int64_t length,
                                      double *force) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    LBQ_REQUIRE(force);
    LBQ_TRY(lbq_check_length("the force", length, stepper->space->mesh->dimension));
    const survey job = {.equation = &stepper->momentum.equation,
                        .field = &stepper->views[LBQ_VELOCITY],
                        .pressure = stepper->state.pressure,
                        .reaction = stepper->state.velocity.reaction};
    return sum_over(stepper, job, NULL, boundary, force);
}
