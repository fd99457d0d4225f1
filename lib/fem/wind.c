#include "fem/wind.h"

#include "core/team.h"

lbq_status lbq_wind_init(lbq_lanes **wind, lbq_pool *pool, const lbq_space *space) {
    LBQ_TAKE(pool, *wind,
             (int64_t)space->batches.count * space->cell_table.rule.count * space->mesh->dimension);
    return LBQ_OK;
}

typedef struct {
    const lbq_space *space;
    const double *velocity;
    lbq_lanes *wind;
} sampling;

static LBQ_INLINE void sample_batches(int d, int n, int points, const sampling *job,
                                      lbq_range batches) {
    for (int64_t b = batches.begin; b < batches.end; b++) {
        lbq_lanes divergence[LBQ_MAX_POINTS];
        lbq_sample_batch_wind(d, n, points, job->space, &job->space->batches.batches[b],
                              job->velocity, &job->wind[b * points * d], divergence);
    }
}

static LBQ_KERNEL void sample(lbq_worker *worker, void *context) {
    const sampling *const job = context;
    LBQ_SPECIALISE(job->space, sample_batches, job,
                   lbq_worker_range(worker, job->space->batches.count));
}

void lbq_sample_wind(const lbq_space *space, const double *velocity, lbq_lanes *wind, int threads) {
    lbq_team_run(threads, sample, &(sampling){space, velocity, wind});
}
