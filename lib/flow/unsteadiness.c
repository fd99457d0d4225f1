#include "flow/unsteadiness.h"

#include <math.h>

/* Chosen on driven and heated cavities, which must settle, and on a seiche, which must not decay.
 */
static const double least_acceleration = 0.3, most_acceleration = 12;

/* Of the change in a step, and of the velocity. */
static void find_squares(const lbq_space *space, const double *ahead, const double *newest,
                         double (*squares)[2]) {
    const int d = space->mesh->dimension;
    for (int32_t node = 0; node < space->node_count; node++) {
        squares[node][0] = squares[node][1] = 0;
        for (int32_t k = node * d; k < (node + 1) * d; k++) {
            squares[node][0] += (ahead[k] - newest[k]) * (ahead[k] - newest[k]);
            squares[node][1] += ahead[k] * ahead[k];
        }
    }
}

/* `turnovers` is dt m / h, and the rest are the squares of m, a dt and U. */
static double unsteadiness_now(double turnovers, double eddies, double change, double speed) {
    const double least = pow(least_acceleration * turnovers, 2) * eddies;
    const double most = pow(most_acceleration * turnovers, 2) * speed;
    return least > 0 ? change / (change + least) / (1 + pow(change / most, 2)) : 0;
}

double lbq_follow_unsteadiness(const lbq_subgrid *subgrid, const lbq_step *step,
                               const double *ahead, const lbq_state *next, double (*work)[2]) {
    const lbq_space *const space = subgrid->space;
    const int n = space->element.count;
    const bool has_rate = step->weights.order > 1; /* one level tells nothing of du/dt */
    double energies[2] = {0};                      /* of the eddies, and its unsteady part */
    find_squares(space, ahead, next->velocity.at[1], work);
    for (int32_t k = 0; k < space->mesh->cell_count; k++) {
        const int32_t cell = space->cell_order[k];
        const double h = subgrid->spacings[k / LBQ_LANES][k % LBQ_LANES];
        const double m = subgrid->speeds[k / LBQ_LANES][k % LBQ_LANES];
        if (h == 0)
            continue;
        double *const steadiness = &next->steadiness.values[cell], change = 0, speed = 0;
        for (int i = 0; i < n; i++) {
            change += work[lbq_space_cell_nodes(space, cell)[i]][0];
            speed += work[lbq_space_cell_nodes(space, cell)[i]][1];
        }
        const double turnovers = step->dt * m / h,
                     elapsed = turnovers + step->dt / next->progress.age;
        const double now = unsteadiness_now(turnovers, m * m, change / n, speed / n + m * m);
        if (has_rate)
            *steadiness += (1 - 1 / (1 + elapsed)) * (1 - now - *steadiness);
        const double unsteadiness = 1 - *steadiness;
        subgrid->rates[cell] *= unsteadiness * unsteadiness * unsteadiness;
        const double energy = h * h * (space->mesh->dimension == 3 ? h : 1) * m * m;
        energies[0] += energy;
        energies[1] += energy * unsteadiness;
    }
    lbq_reduce(space->mesh, LBQ_SUM, 2, energies);
    return energies[0] > 0 ? energies[1] / energies[0] : 1;
}
