/* What crosses a boundary: scalars, momentum and volume. */
#include "flow/facet_loads.h"
#include "flow/stepper.h"

#include "fem/sample.h"

#include <math.h>

static lbq_status find_loads(lbq_stepper *stepper, lbq_load_survey *job, const lbq_scalar *scalar) {
    lbq_pool scratch = {0};
    LBQ_TRY(lbq_stepper_know_coefficients(stepper));
    LBQ_TRY(lbq_conditions_resolve(&job->equation->conditions,
                                   scalar ? lbq_scalar_space(scalar) : stepper->materials.fluid));
    job->materials = &stepper->materials;
    job->progress = &stepper->state.progress;
    job->crosses_interfaces = !scalar || scalar->is_heat;
    job->of_facet = job->equation->facet_loads.of_facet;
    stepper->busy = true;
    const lbq_status status = lbq_find_facet_loads(job, &scratch);
    stepper->busy = false;
    lbq_pool_release(&scratch);
    return status;
}

/* total = what enters the fluid of a scalar, or with NULL the force and the torque of the fluid. */
static lbq_status sum_over(lbq_stepper *stepper, lbq_load_survey job, const lbq_scalar *scalar,
                           const char *boundary, double *total) {
    lbq_facet_loads *const loads = &job.equation->facet_loads;
    const int components = lbq_load_width(job.field->components);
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
    const lbq_load_survey job = {.equation = &own->equation,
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

/* Copies `length` numbers of the force and the torque, from `first` on. */
static lbq_status get_force(lbq_stepper *stepper, const char *boundary, int first, int64_t length,
                            double *values) {
    const lbq_load_survey job = {.equation = &stepper->momentum.equation,
                                 .field = &stepper->views[LBQ_VELOCITY],
                                 .pressure = &stepper->views[LBQ_PRESSURE],
                                 .reaction = stepper->state.velocity.reaction};
    double total[6];
    LBQ_TRY(sum_over(stepper, job, NULL, boundary, total));
    lbq_vector_copy(length, total + first, values);
    return LBQ_OK;
}

lbq_status lbq_stepper_boundary_force(lbq_stepper *stepper, const char *boundary, int64_t length,
                                      double *force) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    LBQ_REQUIRE(force);
    LBQ_TRY(lbq_check_length("the force", length, stepper->space->mesh->dimension));
    return get_force(stepper, boundary, 0, length, force);
}

lbq_status lbq_stepper_boundary_torque(lbq_stepper *stepper, const char *boundary, int64_t length,
                                       double *torque) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(boundary);
    LBQ_REQUIRE(torque);
    const int d = stepper->space->mesh->dimension;
    LBQ_TRY(lbq_check_length("the torque", length, d == 2 ? 1 : 3));
    return get_force(stepper, boundary, d + 3 - (int)length, length, torque);
}

/* Inner and periodic facets have no outside, so they count along the axis that they face most. */
lbq_status lbq_stepper_boundary_flow_rate(const lbq_stepper *stepper, const char *boundary,
                                          double *rate) {
    LBQ_REQUIRE(stepper);
    LBQ_REQUIRE(boundary);
    LBQ_REQUIRE(rate);
    const lbq_space *const space = stepper->space;
    const int d = space->mesh->dimension;
    const int32_t *facets;
    int32_t count;
    LBQ_TRY(lbq_mesh_find_boundary(space->mesh, boundary, &facets, &count));
    double sums[7] = {0}, *const along = sums + 1, *const shadows = sums + 4;
    for (int32_t k = 0; k < count; k++)
        for (int q = 0; q < lbq_facet_point_count(space); q++) {
            const lbq_sample sample = lbq_sample_facet(space, facets[k], q);
            const bool inner = space->mesh->facets[facets[k]].interior;
            const double flux =
                sample.weight * lbq_sample_outflow(&sample, stepper->state.velocity.at[0], d);
            sums[0] -= inner ? 0 : flux;
            for (int a = 0; inner && a < d; a++) {
                along[a] += sample.normal[a] < 0 ? -flux : flux;
                shadows[a] += sample.weight * fabs(sample.normal[a]);
            }
        }
    lbq_reduce(space->mesh, LBQ_SUM, 7, sums);
    int axis = 0;
    for (int a = 1; a < d; a++)
        axis = shadows[a] > (1 + 1e-9) * shadows[axis] ? a : axis;
    *rate = sums[0] + along[axis];
    return LBQ_OK;
}
