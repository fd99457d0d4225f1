/* The shear stress and the flux of a scalar at each node of a boundary: the mean, by area, of what
 * the cells at its facets give. An inner facet has the sum of its two sides. */
#include "flow/stepper.h"

#include "fem/recover.h"

#include <math.h>

typedef struct {
    const lbq_stepper *stepper;
    const lbq_scalar *scalar; /* NULL for the shear */
    const lbq_equation *equation;
    const lbq_space *space; /* the equation's view */
    bool balanced;          /* each facet's total is known from the latest step's equation */
    int components;
    double *sums, *areas; /* at each node */
    bool *inner;          /* of each node: it lies on an inner facet of the boundary */
} wall;

/* A coefficient that varies is known at the quadrature points. The linear function nearest to its
 * logarithm carries it to the wall, where it so stays positive. */
static double coefficient_at(const wall *job, int32_t cell, const double reference[3]) {
    const lbq_coefficient *const coefficient = &job->equation->diffusion;
    if (!lbq_coefficient_varies(coefficient))
        return lbq_coefficient_in(coefficient, job->space, cell);
    const lbq_rule *const rule = &job->space->cell_table.rule;
    const int d = job->space->mesh->dimension;
    double sum = 0, volume = 0;
    for (int q = 0; q < rule->count; q++) {
        double kernel = -1;
        for (int corner = 0; corner <= d; corner++)
            kernel += (d + 2) * lbq_barycentric(reference, corner) *
                      lbq_barycentric(rule->points[q], corner);
        sum += rule->weights[q] * kernel * log(lbq_coefficient_at_points(coefficient, cell)[q]);
        volume += rule->weights[q];
    }
    return exp((d + 1) * sum / volume);
}

/* kappa dz/dn, or the tangential part of -nu (grad u + grad u^T) n. */
static void load_at(const wall *job, lbq_facet side, const double reference[3], double *load) {
    const int d = job->space->mesh->dimension;
    const lbq_location location = {side.cell, {reference[0], reference[1], reference[2]}, 0};
    const lbq_cell_map map = lbq_mesh_map(job->space->mesh, side.cell, reference);
    const double coefficient = coefficient_at(job, side.cell, reference);
    double n[3], g[9], stress[3] = {0};
    (void)lbq_side_normal(&map, side.side, n);
    lbq_evaluate_at(job->scalar ? &job->scalar->view : &job->stepper->views[LBQ_VELOCITY],
                    lbq_point_gradients, &location, g);
    if (job->scalar) {
        *load = coefficient * lbq_dot(d, g, n);
        return;
    }
    for (int a = 0; a < d; a++)
        for (int b = 0; b < d; b++)
            stress[a] -= coefficient * (g[a * d + b] + g[b * d + a]) * n[b];
    for (int a = 0; a < d; a++)
        load[a] = stress[a] - lbq_dot(d, stress, n) * n[a];
}

/* If the facet's total is known, the gradient gives only the variation about it. */
static void add_side(const wall *job, lbq_facet side) {
    const lbq_space *const space = job->space;
    const lbq_table *const table = &space->side_tables[side.side];
    double area = 0, total = 0, load[3] = {0}, reference[3];
    for (int q = 0; q < table->rule.count; q++) {
        const lbq_sample sample = lbq_sample_side(space, side, q);
        area += sample.weight;
        if (job->balanced) {
            load_at(job, side, table->rule.points[q], load);
            total += sample.weight * *load;
        }
    }
    for (int i = 0; i < space->element.count; i++) {
        if (!lbq_element_node_is_on(&space->element, i, side.side))
            continue;
        const int32_t node = lbq_space_cell_nodes(space, side.cell)[i];
        lbq_element_node(&space->element, i, reference);
        load_at(job, side, reference, load);
        for (int c = 0; c < job->components; c++)
            job->sums[node * job->components + c] += area * load[c] - total;
    }
}

static void add_facet(const wall *job, int32_t facet) {
    const lbq_facet side = job->space->mesh->facets[facet];
    const lbq_facet_nodes on = lbq_facet_nodes_of(job->space, facet);
    const double area = lbq_facet_area(job->space, facet);
    const double total = job->scalar ? job->equation->facet_loads.of_facet[facet] : 0;
    const bool insulated =
        job->scalar && job->equation->conditions.kinds[facet] == LBQ_BOUNDARY_FREE && total == 0;
    if (!side.interior && lbq_space_omits(job->space, side.cell))
        return;
    for (int i = 0; i < on.count; i++) {
        job->areas[on.nodes[i]] += area;
        job->inner[on.nodes[i]] |= side.interior && !insulated;
        if (job->balanced)
            job->sums[on.nodes[i]] += total;
    }
    if (!side.interior && !insulated)
        add_side(job, side);
}

/* The cell behind an inner facet may be another rank's, so its side is known by its nodes. Where a
 * solid meets the fluid, only the fluid's side counts. */
static bool is_inner_side(const wall *job, lbq_facet side) {
    const lbq_materials *const materials = &job->stepper->materials;
    const lbq_facet_nodes on = lbq_side_nodes_of(job->space, side);
    for (int i = 0; i < on.count; i++)
        if (!job->inner[on.nodes[i]])
            return false;
    const bool faces_fluid =
        lbq_is_interface(materials, side) && lbq_space_omits(materials->fluid, side.cell);
    return !faces_fluid && !lbq_space_omits(job->space, side.cell);
}

static lbq_status survey_wall(wall *job, const char *boundary, lbq_field *field,
                              lbq_pool *scratch) {
    const lbq_mesh *const mesh = job->space->mesh;
    const int32_t *facets;
    int32_t count;
    LBQ_TRY(lbq_mesh_find_boundary(mesh, boundary, &facets, &count));
    LBQ_TAKE(scratch, job->sums, lbq_field_length(field));
    LBQ_TAKE(scratch, job->areas, job->space->node_count);
    LBQ_TAKE(scratch, job->inner, job->space->node_count);
    job->components = field->components;
    for (int32_t k = 0; k < count; k++)
        add_facet(job, facets[k]);
    lbq_exchange_flags(field->space, job->inner);
    for (lbq_facet side = {.interior = true}; side.cell < mesh->cell_count; side.cell++)
        for (side.side = 0; side.side <= mesh->dimension; side.side++)
            if (is_inner_side(job, side))
                add_side(job, side);
    return lbq_field_accept_means(field, job->sums, job->areas);
}

static lbq_status fill_field(wall job, const char *boundary, lbq_field *field) {
    lbq_pool scratch = {0};
    const lbq_status status = survey_wall(&job, boundary, field, &scratch);
    lbq_pool_release(&scratch);
    return lbq_conclude(field->space->mesh, status);
}

lbq_status lbq_stepper_wall_shear(lbq_stepper *stepper, const char *boundary, lbq_field *field) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    LBQ_REQUIRE(field);
    const lbq_mesh *const mesh = stepper->space->mesh;
    LBQ_TRY(lbq_field_check(field, "the wall shear", stepper->space, mesh->dimension));
    LBQ_TRY(lbq_conclude(mesh, lbq_stepper_know_coefficients(stepper)));
    return fill_field((wall){.stepper = stepper,
                             .equation = &stepper->momentum.equation,
                             .space = stepper->materials.fluid},
                      boundary, field);
}

lbq_status lbq_stepper_wall_flux(lbq_stepper *stepper, int scalar, const char *boundary,
                                 lbq_field *field) {
    LBQ_REQUIRE_SCALAR(stepper, scalar);
    LBQ_REQUIRE(boundary);
    LBQ_REQUIRE(field);
    const lbq_scalar *const own = stepper->scalars[scalar];
    double total;
    LBQ_TRY(lbq_field_check(field, "the wall flux", stepper->space, 1));
    LBQ_TRY(lbq_conclude(stepper->space->mesh, lbq_stepper_know_coefficients(stepper)));
    LBQ_TRY(lbq_stepper_boundary_scalar_flux(stepper, scalar, boundary, &total));
    return fill_field((wall){.stepper = stepper,
                             .scalar = own,
                             .equation = &own->equation,
                             .space = lbq_scalar_space(own),
                             .balanced = stepper->state.progress.computed},
                      boundary, field);
}
