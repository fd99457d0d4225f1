#include "flow/coriolis.h"

#include <math.h>

/* Below this, on the scale of the nodes, the fluid counts as resting. */
static const double least_rossby_number = 1e-5;

static void find_force(const lbq_space *space, const double omega[3], const double *u,
                       double *force) {
    const int d = space->mesh->dimension;
    for (int32_t k = 0; k < space->node_count * d; k += d) {
        const double whole[3] = {u[k], u[k + 1], d == 3 ? u[k + 2] : 0};
        for (int a = 0; a < d; a++)
            force[k + a] = 2 * (whole[(a + 1) % 3] * omega[(a + 2) % 3] -
                                whole[(a + 2) % 3] * omega[(a + 1) % 3]);
    }
}

double lbq_geostrophic_imbalance(const lbq_equation *momentum, const lbq_step *step,
                                 const lbq_reconstruction *reconstruction, const double omega[3],
                                 const double *u) {
    const lbq_space *const space = momentum->system.space;
    const int d = space->mesh->dimension;
    const double frequency = 2 * hypot(hypot(omega[0], omega[1]), omega[2]);
    double *const work = momentum->nodal_source, *const unheld = momentum->load;
    if (frequency == 0 || !reconstruction)
        return 0;
    find_force(space, omega, u, work);
    lbq_vector_fill(space->node_count * d, 0, unheld);
    lbq_add_reconstructed_load(reconstruction, (lbq_body_force){.nodal = work}, unheld,
                               step->threads);
    lbq_exchange(space, LBQ_SUM, d, unheld);

    double *const diagonals = work, squares[2] = {0};
    for (int32_t node = 0; node < space->node_count; node++) {
        const int32_t entry = space->diagonal[node];
        diagonals[2 * node] = momentum->system.matrix.values[entry];
        diagonals[2 * node + 1] = space->mass.values[entry];
    }
    lbq_exchange(space, LBQ_SUM, 2, diagonals);
    for (int32_t node = 0; node < space->node_count; node++) {
        if (momentum->constraints.state[node] != LBQ_NODE_FREE)
            continue;
        const double mass = diagonals[2 * node + 1], spacing = d == 2 ? sqrt(mass) : cbrt(mass);
        const double speed = sqrt(lbq_dot(d, &u[node * d], &u[node * d]));
        const double resistance = fmax(diagonals[2 * node] - step->weights.lead * mass, 0) +
                                  (frequency + speed / spacing) * mass;
        const double weight = space->mass.values[space->diagonal[node]];
        const double noise = least_rossby_number * frequency * spacing;
        const double *const push = &unheld[node * d];
        squares[0] += weight * lbq_dot(d, push, push) / (resistance * resistance);
        squares[1] += weight * (speed * speed + noise * noise);
    }
    lbq_reduce(space->mesh, LBQ_SUM, 2, squares);
    return squares[1] > 0 ? sqrt(squares[0] / squares[1]) : 0;
}
