#include "flow/unsteadiness.h"

/* Chosen on driven and heated cavities, which must settle. */
static const double least_acceleration = 0.3;

double lbq_follow_unsteadiness(const lbq_subgrid *subgrid, const lbq_step *step,
                               const double *ahead, const lbq_state *next, double *work) {
    const lbq_space *const space = subgrid->space;
    const int d = space->mesh->dimension, n = space->element.count;
    const bool has_rate = step->weights.order > 1; /* one level tells nothing of du/dt */
    double energies[2] = {0};                      /* of the eddies, and its unsteady part */
    for (int32_t node = 0; node < space->node_count; node++) {
        work[node] = 0;
        for (int32_t k = node * d; k < (node + 1) * d; k++)
            work[node] +=
                (ahead[k] - next->velocity.at[1][k]) * (ahead[k] - next->velocity.at[1][k]);
    }
    for (int32_t k = 0; k < space->mesh->cell_count; k++) {
        const int32_t cell = space->cell_order[k];
        const double h = subgrid->spacings[k / LBQ_LANES][k % LBQ_LANES];
        const double m = subgrid->speeds[k / LBQ_LANES][k % LBQ_LANES];
        if (h == 0)
            continue;
        const double turnovers = step->dt * m / h, least = least_acceleration * turnovers * m;
        double *const steadiness = &next->steadiness.values[cell], square = 0;
        for (int i = 0; i < n; i++)
            square += work[lbq_space_cell_nodes(space, cell)[i]];
        if (has_rate && least * least > 0) {
            const double now = 1 - square / (square + n * least * least);
            *steadiness += turnovers / (1 + turnovers) * (now - *steadiness);
        }
        const double energy = h * h * (d == 3 ? h : 1) * m * m;
        energies[0] += energy;
        energies[1] += energy * (1 - *steadiness);
    }
    lbq_reduce(space->mesh, LBQ_SUM, 2, energies);
    return energies[0] > 0 ? energies[1] / energies[0] : 1;
}
