/* Applying the stars' matrices, which equilibration_setup.c makes. */
#include "fem/equilibration.h"

#include "core/team.h"
#include "linalg/vector.h"

void lbq_equilibration_clear(const lbq_equilibration *equilibration) {
    const lbq_stars *const stars = &equilibration->stars;
    for (int32_t k = 0; k < stars->shared_count; k++) {
        const int32_t star = stars->shared[k], *const facets = &equilibration->facet_start[star];
        lbq_vector_fill(lbq_star_size(stars, star), 0, &equilibration->sources[stars->start[star]]);
        lbq_vector_fill(2 * (int64_t)(facets[1] - facets[0]), 0,
                        &equilibration->fluxes[1 + 2 * facets[0]]);
    }
}

static LBQ_KERNEL void find_fluxes(lbq_worker *worker, void *context) {
    const lbq_equilibration *const job = context;
    const lbq_range own = lbq_worker_range(worker, job->stars.space->node_count);
    const double *row = &job->matrices[job->matrix_start[own.begin]];
    for (int32_t star = own.begin; star < own.end; star++) {
        const int32_t size = lbq_star_size(&job->stars, star);
        const double *const sources = &job->sources[job->stars.start[star]];
        for (int32_t f = job->facet_start[star]; f < job->facet_start[star + 1]; f++, row += size) {
            double flux = 0;
#pragma omp simd reduction(+ : flux)
            for (int32_t slot = 0; slot < size; slot++)
                flux += row[slot] * sources[slot];
            job->fluxes[1 + 2 * f] = flux;
            job->fluxes[2 + 2 * f] = -flux;
        }
    }
}

static LBQ_KERNEL void find_potentials(lbq_worker *worker, void *context) {
    const lbq_equilibration *const job = context;
    const lbq_range own = lbq_worker_range(worker, job->stars.space->node_count);
    const double *row = &job->matrices[job->matrix_start[own.begin]];
    for (int32_t star = own.begin; star < own.end; star++) {
        const int32_t size = lbq_star_size(&job->stars, star);
        double *restrict const potentials = &job->sources[job->stars.start[star]];
        for (int32_t slot = 0; slot < size; slot++)
            potentials[slot] = 0;
        for (int32_t f = job->facet_start[star]; f < job->facet_start[star + 1]; f++, row += size) {
            const double drop = job->fluxes[1 + 2 * f] - job->fluxes[2 + 2 * f];
            for (int32_t slot = 0; slot < size; slot++)
                potentials[slot] += drop * row[slot];
        }
    }
}

void lbq_equilibrate(const lbq_equilibration *equilibration, int threads) {
    lbq_equilibration job = *equilibration;
    lbq_stars_sum(&job.stars, job.sources);
    lbq_team_run(threads, find_fluxes, &job);
}

void lbq_equilibrate_transposed(const lbq_equilibration *equilibration, int threads) {
    lbq_equilibration job = *equilibration;
    lbq_team_run(threads, find_potentials, &job);
    lbq_stars_sum(&job.stars, job.sources);
}
