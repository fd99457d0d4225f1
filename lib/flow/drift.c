#include "flow/drift.h"

#include <math.h>

/* Rates over nu / extent^2, at about ten times which the slowest other motion decays: the inertia
 * below which the drift is held, the drag, and the inertia that a wall's errors outweigh. */
static const double stiff_rate = 1e3, drag_rate = 2e-3, lost_rate = 1e-6;

/* The share of the gross force that its discretisation may leave as a net one. */
static const double flat_error = 1e-6, bent_error = 1e-3;

lbq_status lbq_drift_init(lbq_drift *drift, lbq_equation *momentum) {
    const lbq_space *const space = momentum->system.space;
    lbq_pool *const pool = &momentum->pool;
    *drift = (lbq_drift){0};
    LBQ_TRY(lbq_find_rigid_motions(&drift->motions, pool, space, &momentum->constraints));
    if (drift->motions.count == 0)
        return LBQ_OK;
    LBQ_TAKE(pool, drift->work, lbq_system_field_length(&momentum->system));
    LBQ_TAKE(pool, drift->image, lbq_system_field_length(&momentum->system));
    LBQ_TAKE(pool, drift->sums, 2 * (int64_t)space->parts.count);
    return LBQ_OK;
}

static double least_viscosity(const lbq_equation *momentum) {
    const lbq_space *const space = momentum->system.space;
    double least = INFINITY;
    if (!lbq_coefficient_varies(&momentum->diffusion))
        return momentum->diffusion.constant;
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++)
        if (!lbq_space_omits(space, cell))
            least = fmin(least, lbq_coefficient_in(&momentum->diffusion, space, cell));
    return -lbq_reduced(space->mesh, LBQ_MAX, -least);
}

/* The load less the earlier levels' part is that of the forces, but for its round-off. */
static bool is_driven(const lbq_drift *drift, const lbq_equation *momentum,
                      const lbq_levels *levels, const lbq_step *step) {
    const lbq_space *const space = momentum->system.space;
    const int d = space->mesh->dimension;
    const int32_t parts = space->parts.count;
    const double error = momentum->constraints.bent ? bent_error : flat_error;
    double *const net = drift->sums, *const doubt = net + parts;
    bool driven = false;
    lbq_combine_levels(levels, step->weights.history, drift->work, step->threads);
    lbq_matrix_multiply(&space->mass, d, drift->work, drift->image, step->threads);
    for (int m = 0; m < drift->motions.count; m++) {
        const double *const mode = &drift->motions.modes[(int64_t)m * levels->length];
        lbq_vector_fill(2 * (int64_t)parts, 0, net);
        for (int32_t k = 0; k < levels->length; k += d) {
            const int32_t part = space->parts.of_node[k / d];
            double force[3] = {0};
            for (int a = 0; a < d; a++)
                force[a] = momentum->load[k + a] - drift->image[k + a];
            net[part] += lbq_dot(d, force, &mode[k]);
            doubt[part] += sqrt(lbq_dot(d, &mode[k], &mode[k])) *
                           (error * sqrt(lbq_dot(d, force, force)) +
                            1e-14 * sqrt(lbq_dot(d, &drift->image[k], &drift->image[k])));
        }
        lbq_reduce(space->mesh, LBQ_SUM, 2 * parts, net);
        for (int32_t part = 0; part < parts; part++)
            driven |= fabs(net[part]) > doubt[part];
    }
    return driven;
}

lbq_status lbq_resist_drift(lbq_drift *drift, lbq_equation *momentum, const lbq_levels *levels,
                            lbq_step *step) {
    const lbq_space *const space = momentum->system.space;
    if (drift->motions.count == 0 && !drift->motions.rough)
        return LBQ_OK;
    const double rate = least_viscosity(momentum) / pow(drift->motions.extent, 2);
    drift->doubtful |= drift->motions.rough && step->weights.lead < rate;
    if (drift->motions.count == 0 || step->weights.lead > stiff_rate * rate)
        return LBQ_OK;
    drift->held = !is_driven(drift, momentum, levels, step);
    if (!drift->held && momentum->constraints.bent && step->weights.lead < lost_rate * rate)
        return LBQ_FAIL(LBQ_ERROR_SOLVER,
                        "a net torque or force acts on a fluid that its slip walls leave free to "
                        "turn or slide, and at this viscosity a step of %g cannot follow that; "
                        "balance the forces, or give one wall a velocity",
                        step->dt);
    const double drag = drag_rate * rate - step->weights.lead;
    if (!drift->held || drag <= 0)
        return LBQ_OK;
    step->weights.lead += drag;
    lbq_matrix_multiply(&space->mass, space->mesh->dimension, levels->at[0], drift->image,
                        step->threads);
    lbq_vector_combine(levels->length, 1, momentum->load, drag, drift->image, momentum->load,
                       step->threads);
    return LBQ_OK;
}

void lbq_remove_drift(const lbq_drift *drift, const lbq_space *space, const double *newest,
                      double *u) {
    const int32_t length = space->node_count * space->mesh->dimension;
    if (!drift->held)
        return;
    lbq_vector_combine(length, 1, newest, -1, u, drift->work, 1);
    lbq_matrix_multiply(&space->mass, space->mesh->dimension, drift->work, drift->image, 1);
    for (int64_t m = 0; m < drift->motions.count; m++) {
        lbq_work_in_parts(space, drift->image, &drift->motions.modes[m * length], drift->sums);
        lbq_add_in_parts(space, drift->sums, &drift->motions.modes[m * length], u);
    }
}
