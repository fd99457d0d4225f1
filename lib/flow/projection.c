/* A velocity that a user gives need not be discretely solenoidal, nor fit the walls. It is
 * projected before it convects. The level itself stays as given: the pressure takes up its gradient
 * part. */
#include "flow/stepper.h"

#include "fem/halo.h"

#include <math.h>

/* The extrapolation of two levels that were solved for has up to three times their residual. */
static const double residual_slack = 3;

static void stop_at_walls(const lbq_equation *momentum, double *u) {
    const lbq_conditions *const conditions = &momentum->conditions;
    const lbq_space *const space = conditions->space;
    const int d = space->mesh->dimension;
    double *const at_wall = momentum->priorities;
    lbq_constraints_slide(&momentum->constraints, lbq_all_nodes(space), u);
    lbq_vector_fill(space->node_count, 0, at_wall);
    for (const lbq_patch *patch = conditions->patches;
         patch < conditions->patches + conditions->count; patch++)
        for (int64_t i = 0; !patch->condition.data.function && i < patch->node_count; i++)
            at_wall[patch->nodes[i]] = 1;
    lbq_exchange(space, LBQ_MAX, 1, at_wall);
    for (int32_t node = 0; node < space->node_count; node++)
        if (at_wall[node] > 0)
            lbq_vector_fill(d, 0, &u[node * d]);
}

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
        if (lbq_owns(pressure, i) && !system->divergence->idle[i])
            squares[0] += pow(work[i] / lbq_system_continuity_size(system, i), 2);
    for (int32_t i = 0; i < space->node_count; i++)
        if (lbq_owns(space, i))
            squares[1] += lbq_dot(d, &u[i * d], &u[i * d]);
    lbq_reduce(space->mesh, LBQ_SUM, 2, squares);
    return squares[0] <= pow(residual_slack * tolerance, 2) * squares[1];
}

lbq_status lbq_project_ahead(lbq_stepper *stepper) {
    lbq_smoother *const projection = &stepper->wind.projection;
    const lbq_equation *const momentum = &stepper->momentum;
    double *const ahead = stepper->ahead.values;
    const bool doubtful =
        stepper->given_levels > 0 && stepper->heat_convection != LBQ_HEAT_CONVECTION_SKEW;
    if (doubtful)
        stop_at_walls(momentum, ahead);
    if (!doubtful ||
        is_solenoidal(&momentum->system, ahead, stepper->tolerance, stepper->wind.divergence)) {
        lbq_smoother_clear(projection);
        return LBQ_OK;
    }
    if (!projection->solver) {
        lbq_solver_setup setup = lbq_stepper_solver_setup(stepper, LBQ_PHASE_MOMENTUM);
        setup.name = "projection";
        setup.predicts = false;
        setup.effort = &stepper->efforts[LBQ_PHASE_ALL];
        LBQ_TRY(lbq_smoother_init(projection, stepper->space, &momentum->constraints,
                                  &momentum->divergence, (lbq_radius){0, false}, &setup));
    }
    LBQ_TRY(lbq_smoother_weigh_evenly(projection));
    return lbq_smoother_apply(projection, stepper->tolerance, ahead, ahead);
}
