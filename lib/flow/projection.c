/* A velocity that a user gives need not be discretely solenoidal, nor fit the walls. It is
 * projected before it convects. The step's history stays as given: the pressure takes up its
 * gradient part. */
#include "flow/regularisation.h"

#include "flow/prescribed.h"

#include <math.h>

/* The extrapolation of two levels that were solved for has up to three times their residual. */
static const double residual_slack = 3;

/* The rows of B u are weighted as a solver weighs them. */
static bool is_solenoidal(const lbq_system *system, const double *u, double tolerance,
                          double *work) {
    const lbq_space *const space = system->space, *const pressure = system->divergence->pressure;
    const int d = space->mesh->dimension;
    double squares[2] = {0};
    lbq_vector_fill(pressure->node_count, 0, work);
    lbq_matrix_add_block_product(&system->divergence->matrix, lbq_all_nodes(pressure), 1, u, work);
    lbq_exchange(pressure, LBQ_SUM, 1, work);
    for (int32_t i = 0; i < pressure->node_count; i++)
        if (lbq_owns(pressure, i) && !system->divergence->null_rows[i] &&
            lbq_system_continuity_size(system, i) > 0)
            squares[0] += pow(work[i] / lbq_system_continuity_size(system, i), 2);
    for (int32_t i = 0; i < space->node_count; i++)
        if (lbq_owns(space, i))
            squares[1] += lbq_dot(d, &u[i * d], &u[i * d]);
    lbq_reduce(space->mesh, LBQ_SUM, 2, squares);
    return squares[0] <= pow(residual_slack * tolerance, 2) * squares[1];
}

lbq_status lbq_project(lbq_regularisation *regularisation, const lbq_step *step,
                       lbq_solver_setup setup, double *velocity) {
    lbq_differential_filter *const projection = &regularisation->projection;
    const lbq_system *const system = &regularisation->momentum->system;
    lbq_stop_at_walls(regularisation->momentum, velocity);
    if (is_solenoidal(system, velocity, step->tolerance, regularisation->divergence))
        return LBQ_OK;
    if (!projection->solver)
        LBQ_TRY(lbq_differential_filter_init(projection, system->space, system->constraints,
                                             system->divergence, (lbq_radius){0, false}, &setup));
    LBQ_TRY(lbq_differential_filter_weigh_evenly(projection));
    return lbq_differential_filter_apply(projection, (lbq_accuracy){.of_load = step->tolerance},
                                         velocity, velocity);
}
