#include "solve/schur.h"

#include "linalg/vector.h"

#include <math.h>

/* K is singular. At an outlet a heavier diagonal stands for p = 0. In an enclosed part it is
 * enough to weight one node, since the residual sums to zero there. */
static lbq_status factorise_laplacian(lbq_schur *schur, lbq_pool *scratch,
                                      const lbq_divergence *divergence, int threads) {
    const lbq_space *const pressure = divergence->pressure;
    lbq_matrix matrix;
    bool *anchored;
    LBQ_TRY(lbq_matrix_init(&matrix, scratch, &pressure->stiffness.pattern, 1, 1));
    LBQ_TAKE(scratch, anchored, pressure->parts.count);
    lbq_vector_copy(lbq_pattern_size(&matrix.pattern), pressure->stiffness.values, matrix.values);
    for (int32_t i = pressure->node_count - 1; i >= 0; i--) {
        const int32_t part = pressure->parts.of_node[i];
        if (divergence->enclosed[part] ? !anchored[part] : divergence->at_outlet[i]) {
            *lbq_matrix_at(&matrix, i, i) *= 4;
            anchored[part] = true;
        }
    }
    LBQ_TRY(lbq_cholesky_create(&matrix.pattern, lbq_threads_for(threads, pressure->node_count),
                                &schur->laplacian));
    return schur->laplacian->methods->update(schur->laplacian, &matrix);
}

lbq_status lbq_schur_init(lbq_schur *schur, lbq_pool *pool, const lbq_system *system, int threads) {
    const int32_t nodes = system->space->node_count;
    LBQ_TAKE(pool, schur->viscous, lbq_system_pressure_length(system));
    LBQ_TAKE(pool, schur->viscosity, nodes);
    LBQ_TAKE(pool, schur->diagonal, nodes);
    for (int32_t i = 0; i < nodes; i++)
        schur->diagonal[i] = lbq_pattern_find(&system->matrix.pattern, i, i);
    lbq_pool scratch = {0};
    const lbq_status status = factorise_laplacian(schur, &scratch, system->divergence, threads);
    lbq_pool_release(&scratch);
    return status;
}

/* The mean viscosity around a pressure node, weighted by the strength of the coupling. */
static double viscosity_around(const lbq_schur *schur, const lbq_matrix *divergence, int32_t node) {
    double sum = 0, total = 0;
    for (int32_t k = divergence->pattern.start[node]; k < divergence->pattern.start[node + 1];
         k++) {
        double weight = 0;
        for (int a = 0; a < divergence->width; a++)
            weight += pow(lbq_matrix_block(divergence, k)[a], 2);
        sum += weight * schur->viscosity[divergence->pattern.column[k]];
        total += weight;
    }
    return total > 0 ? sum / total : 0;
}

void lbq_schur_update(const lbq_schur *schur, const lbq_system *system, int threads) {
    const lbq_space *const space = system->space, *const pressure = system->divergence->pressure;
    /* Skew convection adds nothing to the diagonal. */
    LBQ_FOR_EACH_SHARE (share, threads) {
        const lbq_range own = lbq_share_of(space->node_count, share, threads);
        for (int32_t i = own.begin; i < own.end; i++) {
            const int32_t k = schur->diagonal[i];
            schur->viscosity[i] =
                (system->matrix.values[k] - system->mass * space->mass.values[k]) /
                space->stiffness.values[k];
        }
    }
    LBQ_FOR_EACH_SHARE (share, threads) {
        const lbq_range own = lbq_share_of(pressure->node_count, share, threads);
        for (int32_t i = own.begin; i < own.end; i++)
            schur->viscous[i] = (fmax(viscosity_around(schur, &system->divergence->matrix, i), 0) +
                                 system->grad_div) /
                                *lbq_matrix_at(&pressure->mass, i, i);
    }
}

void lbq_schur_apply(const lbq_schur *schur, const lbq_system *system, const double *r, double *p) {
    const int32_t length = lbq_system_pressure_length(system);
    schur->laplacian->methods->solve(schur->laplacian, 1, r, p);
    for (int32_t i = 0; i < length; i++)
        p[i] = -(system->mass * p[i] + schur->viscous[i] * r[i]);
}
