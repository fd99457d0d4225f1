#include "flow/facet_loads.h"

#include "fem/sample.h"
#include "mesh/topology.h"

typedef lbq_load_survey survey;

/* A side of a cell that bears a load. */
typedef struct {
    lbq_facet where;
    lbq_boundary_kind kind;
    double *loads;
} face;

static face face_of(const survey *job, int32_t facet) {
    return (face){job->field->space->mesh->facets[facet], job->equation->conditions.kinds[facet],
                  &job->of_facet[(int64_t)facet * lbq_load_width(job->field->components)]};
}

/* True if the reactions hold a facet's load. */
static bool is_held(const survey *job, face at) {
    if (at.kind != LBQ_BOUNDARY_FREE)
        return at.where.interior ||
               !lbq_space_omits(job->equation->conditions.space, at.where.cell);
    return job->crosses_interfaces && at.where.tagged && !at.where.twin &&
           lbq_is_interface(job->materials, at.where);
}

/* Where an interface ends on a wall with a prescribed scalar, the reaction is the wall's alone. */
static bool shares_in(const survey *job, face at, int32_t node) {
    return job->pressure || at.kind != LBQ_BOUNDARY_FREE || job->fixed[node] == 0;
}

/* A plate's estimate is of one face. So where it ends on a wall, what is left over is its own. */
static bool takes_leftover(const survey *job, face at, int32_t node) {
    return shares_in(job, at, node) && (!job->on_plate[node] || at.where.interior);
}

static void add_torque(const survey *job, face at, const double *x, int c, double force) {
    const int d = job->field->components, next = (c + 1) % 3, last = (c + 2) % 3;
    at.loads[d + next] += last < d ? x[last] * force : 0;
    at.loads[d + last] -= next < d ? x[next] * force : 0;
}

/* Adds one component of a load that acts at x. */
static void add_load(const survey *job, face at, const double *x, int c, double amount) {
    at.loads[c] += amount;
    if (job->pressure)
        add_torque(job, at, x, c, amount);
}

/* The Laplacian lacks the stress nu (grad u)^T n. It adds no force to a closed body, but a torque
 * to one that turns. Less (div u) n, it depends on the velocity along the wall alone. */
static void add_transposed_torque(const survey *job, face at, const lbq_sample *sample,
                                  double viscosity) {
    const int d = job->field->components;
    double stress[3] = {0};
    for (int b = 0; b < d; b++) {
        double gradient[3];
        lbq_sample_gradient(sample, job->field->values, d, b, gradient);
        for (int a = 0; a < d; a++)
            stress[a] += sample->normal[b] * gradient[a] - sample->normal[a] * gradient[b];
    }
    const bool slips = at.kind == LBQ_BOUNDARY_SLIP;
    for (int a = 0; a < d; a++) /* a slip wall has the shear of itself */
        add_torque(
            job, at, sample->map.x, a,
            sample->weight * viscosity *
                (slips ? lbq_dot(d, stress, sample->normal) * sample->normal[a] : stress[a]));
}

static double pressure_at(const survey *job, lbq_facet where, int point) {
    const lbq_space *const space = job->pressure->space;
    lbq_shapes shapes;
    lbq_element_evaluate(&space->element,
                         job->field->space->side_tables[where.side].rule.points[point], &shapes);
    const lbq_sample sample = {.count = space->element.count,
                               .nodes = lbq_space_cell_nodes(space, where.cell),
                               .shapes = &shapes};
    return lbq_sample_value(&sample, job->pressure->values, 1, 0);
}

static void take_from_nodes(const survey *job, face at, const lbq_sample *sample, int component,
                            double load) {
    const lbq_facet_nodes on = lbq_side_nodes_of(job->field->space, at.where);
    for (int i = 0; i < on.count; i++)
        if (shares_in(job, at, on.nodes[i]))
            job->leftover[on.nodes[i] * job->field->components + component] -=
                sample->weight * sample->shapes->value[on.local[i]] * load;
}

/* Integrates  diffusion dz/dn - p n  over a face, and takes it from its nodes' reactions. Those of
 * a curved mesh lack the pressure on slip walls. */
static void estimate(const survey *job, face at) {
    const lbq_space *const space = job->field->space;
    const int components = job->field->components;
    const lbq_facet_nodes on = lbq_side_nodes_of(space, at.where);
    const bool sealed = space->mesh->curved && at.kind == LBQ_BOUNDARY_SLIP;
    const int32_t cell = at.where.cell;
    const bool from_solid =
        lbq_is_interface(job->materials, at.where) && lbq_space_omits(job->materials->fluid, cell);
    const double side = from_solid ? -1 : 1;
    const double diffusion =
        side * lbq_coefficient_in(&job->equation->diffusion, job->equation->conditions.space, cell);
    for (int q = 0; q < lbq_facet_point_count(space); q++) {
        const lbq_sample sample = lbq_sample_side(space, at.where, q);
        const double p = job->pressure ? side * pressure_at(job, at.where, q) : 0;
        for (int c = 0; c < components; c++) {
            double gradient[3];
            lbq_sample_gradient(&sample, job->field->values, components, c, gradient);
            const double viscous = diffusion * lbq_dot(3, gradient, sample.normal);
            const double load = viscous - p * sample.normal[c];
            add_load(job, at, sample.map.x, c, sample.weight * load);
            take_from_nodes(job, at, &sample, c, sealed ? viscous : load);
        }
        for (int i = 0; i < on.count; i++)
            job->area[on.nodes[i]] += takes_leftover(job, at, on.nodes[i]) ? sample.weight : 0;
        if (job->pressure && !at.where.interior &&
            !lbq_coefficient_varies(&job->equation->diffusion))
            add_transposed_torque(job, at, &sample, diffusion);
    }
}

/* Nobody asks for the load on a solid's faces without a tag, but their neighbours must not get it.
 * Each is found from its fluid cell, so once among all ranks. */
static void estimate_untagged_interfaces(const survey *job) {
    const lbq_mesh *const mesh = job->field->space->mesh;
    double unasked[6] = {0};
    for (lbq_facet side = {.interior = true}; side.cell < mesh->cell_count; side.cell++)
        for (side.side = 0; side.side <= mesh->dimension; side.side++) {
            const int32_t facet = *lbq_mesh_side_facet(mesh, side);
            const lbq_facet where = facet < 0 ? side : mesh->facets[facet];
            if (!where.tagged && !lbq_space_omits(job->materials->fluid, side.cell) &&
                lbq_is_interface(job->materials, where))
                estimate(job, (face){where, LBQ_BOUNDARY_FREE, unasked});
        }
}

static void share_leftover(const survey *job, int32_t facet) {
    const lbq_space *const space = job->field->space;
    const int components = job->field->components;
    const face at = face_of(job, facet);
    const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
    const int32_t *const points = &space->cell_points[at.where.cell * space->element.count];
    const double area = lbq_facet_area(space, facet);
    for (int i = 0; i < on.count; i++)
        for (int c = 0; c < components && takes_leftover(job, at, on.nodes[i]); c++) {
            const int32_t k = on.nodes[i] * components + c;
            add_load(job, at, &space->points[points[on.local[i]] * space->mesh->dimension], c,
                     (job->reaction[k] + job->leftover[k]) * area / job->area[on.nodes[i]]);
        }
}

/* What a given flux, heat transfer, traction or pressure lets in. On a slip wall it completes the
 * reactions. */
static lbq_status add_natural_load(const survey *job, const lbq_patch *patch) {
    const lbq_condition *const condition = &patch->condition;
    const lbq_space *const space = job->field->space;
    const int points = lbq_facet_point_count(space), components = job->field->components;
    if (condition->kind == LBQ_BOUNDARY_FIXED ||
        (!condition->data.function && condition->transfer == 0))
        return LBQ_OK;
    LBQ_TRY(lbq_patch_evaluate(patch, space, job->progress->time));
    for (int64_t k = 0; k < (int64_t)condition->facet_count * points; k++) {
        const int32_t facet = condition->facets[k / points];
        const lbq_sample sample = lbq_sample_facet(space, facet, (int)(k % points));
        for (int c = 0; c < components; c++) {
            double load =
                -condition->transfer * lbq_sample_value(&sample, job->field->values, components, c);
            if (condition->data.function)
                load += condition->opening == LBQ_OPEN_PRESSURE
                            ? -patch->load.values[k] * sample.normal[c]
                            : condition->scale * patch->load.values[k * components + c];
            if (condition->kind == LBQ_BOUNDARY_FREE)
                add_load(job, face_of(job, facet), sample.map.x, c, sample.weight * load);
            for (int i = 0; condition->kind == LBQ_BOUNDARY_SLIP && i < sample.count; i++)
                job->leftover[sample.nodes[i] * components + c] +=
                    sample.weight * sample.shapes->value[i] * load;
        }
    }
    return LBQ_OK;
}

lbq_status lbq_find_facet_loads(survey *job, lbq_pool *scratch) {
    const lbq_conditions *const conditions = &job->equation->conditions;
    const int32_t facet_count = job->field->space->mesh->facet_count;
    LBQ_TAKE(scratch, job->leftover, lbq_field_length(job->field));
    LBQ_TAKE(scratch, job->area, job->field->space->node_count);
    LBQ_TAKE(scratch, job->fixed, job->field->space->node_count);
    for (int k = 0; k < conditions->count; k++)
        for (int64_t i = 0; i < conditions->patches[k].node_count; i++)
            job->fixed[conditions->patches[k].nodes[i]] = 1;
    lbq_exchange(job->field->space, LBQ_MAX, 1, job->fixed);
    LBQ_TAKE(scratch, job->on_plate, job->field->space->node_count);
    (void)lbq_flag_plates(job->field->space, conditions->kinds, job->on_plate);
    lbq_vector_fill((int64_t)facet_count * lbq_load_width(job->field->components), 0,
                    job->of_facet);
    for (int32_t facet = 0; facet < facet_count; facet++)
        if (is_held(job, face_of(job, facet)))
            estimate(job, face_of(job, facet));
    if (job->crosses_interfaces && job->materials->on_interface)
        estimate_untagged_interfaces(job);
    for (int k = 0; k < conditions->count; k++)
        LBQ_TRY(add_natural_load(job, &conditions->patches[k]));
    lbq_exchange(job->field->space, LBQ_SUM, job->field->components, job->leftover);
    lbq_exchange(job->field->space, LBQ_SUM, 1, job->area);
    for (int32_t facet = 0; job->progress->computed && facet < facet_count; facet++)
        if (is_held(job, face_of(job, facet)))
            share_leftover(job, facet);
    return LBQ_OK;
}
