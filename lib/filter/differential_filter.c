#include "filter/differential_filter.h"

#include "fem/floating.h"
#include "mesh/geometry.h"

#include <math.h>

/* About (alpha / h)^2. Beyond it a wrong mean leaves less residual than a solve can resolve. */
static const double most_stiffness = 1e8;

lbq_status lbq_radius_check(lbq_radius radius) {
    return lbq_check_positive(radius.relative ? "the relative radius" : "the radius alpha",
                              radius.value);
}

/* Cubic cells resolve more, so their width is two of their three node spacings. */
static double width_of(const lbq_space *space, int32_t cell) {
    return fmin(1, 2.0 / space->element.degree) * lbq_mesh_cell_width(space->mesh, cell);
}

static lbq_status init_radii(lbq_differential_filter *filter, const lbq_space *space,
                             lbq_radius radius) {
    LBQ_TAKE(&filter->pool, filter->squared_radii, space->batches.count);
    for (int32_t b = 0; b < space->batches.count; b++)
        for (int lane = 0; lane < LBQ_LANES; lane++) {
            const int32_t cell = space->batches.batches[b].cells[lane];
            const double unit = radius.relative ? width_of(space, cell) : 1;
            filter->squared_radii[b][lane] = pow(radius.value * unit, 2);
        }
    return LBQ_OK;
}

static lbq_status build(lbq_differential_filter *filter, const lbq_space *space,
                        const lbq_constraints *constraints, const lbq_divergence *divergence,
                        const lbq_solver_setup *setup) {
    LBQ_TRY(lbq_system_init(&filter->system, &filter->pool, space, constraints, divergence));
    filter->system.mass = 1;
    filter->threads = setup->threads;
    LBQ_TAKE(&filter->pool, filter->load, lbq_system_field_length(&filter->system));
    return lbq_solver_create(&filter->system, setup, &filter->solver);
}

lbq_status lbq_differential_filter_init(lbq_differential_filter *filter, const lbq_space *space,
                                        const lbq_constraints *constraints,
                                        const lbq_divergence *divergence, lbq_radius radius,
                                        const lbq_solver_setup *setup) {
    lbq_status status = init_radii(filter, space, radius);
    if (status == LBQ_OK)
        status = build(filter, space, constraints, divergence, setup);
    if (status != LBQ_OK)
        lbq_differential_filter_clear(filter);
    return status;
}

void lbq_differential_filter_clear(lbq_differential_filter *filter) {
    lbq_solver_destroy(filter->solver);
    lbq_pool_release(&filter->pool);
    *filter = (lbq_differential_filter){0};
}

typedef struct {
    const lbq_differential_filter *filter;
    double scale;
    lbq_lanes *values;
} weighing;

static void multiply_by_radii(lbq_worker *worker, void *context) {
    const weighing *const job = context;
    const lbq_space *const space = job->filter->system.space;
    const int points = space->cell_table.rule.count;
    const lbq_range own = lbq_worker_range(worker, space->batches.count);
    for (int64_t b = own.begin; b < own.end; b++)
        for (int q = 0; q < points; q++)
            job->values[b * points + q] *= job->scale * job->filter->squared_radii[b];
}

void lbq_differential_filter_weigh(lbq_differential_filter *filter, double scale,
                                   lbq_lanes *values) {
    const lbq_space *const space = filter->system.space;
    lbq_team_run(filter->threads, multiply_by_radii, &(weighing){filter, scale, values});
    const lbq_form form = {.mass = 1, .a = values};
    lbq_assemble(space, &form, &filter->system.matrix, filter->threads);
    lbq_solver_notify(filter->solver, LBQ_CHANGED_ANYTHING);
    filter->uniform = false;
}

lbq_status lbq_differential_filter_weigh_evenly(lbq_differential_filter *filter) {
    const lbq_space *const space = filter->system.space;
    if (filter->uniform)
        return LBQ_OK;
    lbq_lanes *ones = NULL;
    LBQ_TRY(lbq_agree(space->mesh, lbq_point_values_init(&ones, &filter->pool, space)));
    for (int64_t k = 0; k < (int64_t)space->batches.count * space->cell_table.rule.count; k++)
        ones[k] += 1;
    lbq_differential_filter_weigh(filter, 1, ones);
    lbq_pool_give_back(&filter->pool, ones);
    filter->uniform = true;
    return LBQ_OK;
}

lbq_status lbq_differential_filter_apply(lbq_differential_filter *filter, lbq_accuracy accuracy,
                                         const double *input, double *result) {
    const lbq_system *const system = &filter->system;
    const lbq_inertia inertia = {&system->matrix, system->mass, NULL, system->part_sums};
    if (lbq_mean_is_lost(system->space, system->constraints, inertia, most_stiffness))
        return LBQ_FAIL(LBQ_ERROR_SOLVER,
                        "the matrix is singular: no boundary is fixed, and the radius spans so "
                        "many cells that round-off would decide the mean");
    lbq_matrix_multiply(&system->space->mass, system->constraints->components, input, filter->load,
                        filter->threads);
    lbq_vector_copy(lbq_system_field_length(system), input, result);
    return lbq_solver_solve(filter->solver, accuracy, filter->load, result, NULL);
}

int64_t lbq_differential_filter_bytes(const lbq_differential_filter *filter) {
    return filter->pool.bytes + lbq_solver_bytes(filter->solver);
}
