#include "solve/iteration.h"

#include "linalg/vector.h"
#include "solve/eisenstat.h"

#include <math.h>

lbq_status lbq_iteration_init(lbq_iteration *iteration, lbq_pool *pool) {
    const lbq_system *const system = iteration->system;
    const int32_t offset = lbq_system_field_length(system), length = lbq_system_length(system);
    LBQ_TAKE(pool, iteration->scales.sizes, length);
    LBQ_TAKE(pool, iteration->scales.weights, length);
    LBQ_TAKE(pool, iteration->x, length);
    LBQ_TAKE(pool, iteration->start, length);
    for (int32_t i = 0; i < length - offset; i++) {
        const double size = lbq_system_continuity_size(system, i);
        iteration->scales.sizes[offset + i] = size;
        iteration->scales.weights[offset + i] = system->divergence->null_rows[i] ? 0 : 1 / size;
    }
    iteration->unmeasured = true;
    return LBQ_OK;
}

static LBQ_KERNEL void measure_rows(const lbq_worker *worker, const lbq_iteration *job) {
    const lbq_system *const system = job->system;
    const int components = system->constraints->components;
    const lbq_range rows = lbq_worker_range(worker, system->space->node_count);
    for (int32_t i = rows.begin; i < rows.end; i++) {
        const double size = lbq_system_node_size(system, i);
        const double weight = system->constraints->state[i] == LBQ_NODE_FIXED ? 0 : 1 / size;
        for (int c = 0; c < components; c++) {
            job->scales.sizes[i * components + c] = size;
            job->scales.weights[i * components + c] = weight;
        }
    }
}

static LBQ_KERNEL void weigh(const lbq_ranges *ranges, const lbq_iteration *job,
                             double *restrict r) {
    const lbq_system *const system = job->system;
    const double *const weights = job->scales.weights;
    LBQ_FOR_OWN (i, ranges)
        r[i] *= weights[i];
    lbq_constraints_slide(system->constraints,
                          lbq_worker_range(ranges->worker, system->space->node_count), r);
}

/* `rest` is the residual that the preconditioner solved for. Its block form has taken B^T p from
 * that, so the image goes without it too. */
static LBQ_KERNEL void find_defect(const lbq_ranges *ranges, const double *weights,
                                   const double *image, const double *rest,
                                   float *restrict defect) {
    LBQ_FOR_OWN (i, ranges)
        defect[i] = (float)(weights[i] * (image[i] - rest[i]));
}

static void map_precisely(const lbq_ranges *ranges, void *context, const float *r, double *z,
                          float *defect) {
    const lbq_iteration *const job = context;
    double *const image = job->gmres->residual;
    lbq_preconditioner_apply(ranges, job->preconditioner, &job->scales, r, z);
    (lbq_uses_schur(job->preconditioner) ? lbq_system_apply_unforced
                                         : lbq_system_apply)(ranges->worker, job->system, z, image);
    lbq_constraints_slide(job->system->constraints,
                          lbq_worker_range(ranges->worker, job->system->space->node_count), image);
    find_defect(ranges, job->scales.weights, image, job->preconditioner->residual, defect);
}

static void map_rounded(const lbq_ranges *ranges, void *context, const float *r, float *z,
                        float *defect) {
    const lbq_iteration *const job = context;
    lbq_eisenstat_apply(ranges, job->preconditioner, &job->scales, r, z, defect,
                        job->gmres->residual);
}

static double find_residual(const lbq_ranges *ranges, const lbq_iteration *job) {
    const lbq_system *const system = job->system;
    double *const r = job->gmres->residual;
    lbq_barrier(ranges->worker);
    lbq_system_apply(ranges->worker, system, job->x, r);
    if (system->divergence)
        lbq_system_make_consistent(ranges->worker, system, r + lbq_system_field_length(system));
    for (int32_t i = ranges->pieces[0].begin; i < ranges->pieces[0].end; i++)
        r[i] = job->f[i] - r[i];
    for (int32_t i = ranges->pieces[1].begin; i < ranges->pieces[1].end; i++)
        r[i] = -r[i];
    weigh(ranges, job, r);
    return lbq_ranges_norm(ranges, r);
}

static double load_norm(const lbq_ranges *ranges, const lbq_iteration *job) {
    const lbq_ranges field = lbq_ranges_piece(ranges, 0);
    double *const weighted = job->gmres->residual;
    LBQ_FOR_OWN (i, &field)
        weighted[i] = job->scales.weights[i] * job->f[i];
    return lbq_ranges_norm(&field, weighted);
}

/* The size of the terms that cancel in the residual. */
static double scale_of(const lbq_ranges *ranges, const lbq_iteration *job, double load) {
    const lbq_ranges field = lbq_ranges_piece(ranges, 0);
    return load + lbq_ranges_norm(&field, job->x);
}

static void copy_start(const lbq_ranges *ranges, const lbq_iteration *job) {
    LBQ_FOR_OWN (i, ranges)
        job->x[i] = job->start[i];
}

static double return_to_start(const lbq_ranges *ranges, const lbq_iteration *job) {
    copy_start(ranges, job);
    return find_residual(ranges, job);
}

static void publish(const lbq_ranges *ranges, lbq_iteration *job, const lbq_standing *now) {
    lbq_barrier(ranges->worker);
    if (ranges->worker->thread == 0)
        job->standing = *now;
}

void lbq_iteration_begin(lbq_worker *worker, void *iteration) {
    lbq_iteration *const job = iteration;
    const lbq_ranges own = lbq_system_ranges(job->system, worker), *const ranges = &own;
    const int32_t offset = lbq_system_field_length(job->system);
    if (job->unmeasured)
        measure_rows(worker, job);
    for (int32_t i = own.pieces[0].begin; i < own.pieces[0].end; i++)
        job->start[i] = job->u[i];
    for (int32_t i = own.pieces[1].begin; i < own.pieces[1].end; i++)
        job->start[i] = job->p ? job->p[i - offset] : 0;

    lbq_standing now = {.load = load_norm(ranges, job)};
    now.residual = now.initial = return_to_start(ranges, job);
    now.target = lbq_accuracy_target(job->accuracy, job->exact, now.initial, now.load);
    now.scale = scale_of(ranges, job, now.load);
    now.target = fmax(now.target, LBQ_ROUND_OFF * now.scale);
    if (job->history) {
        lbq_history_predict(ranges, job->history, job->gmres->residual, job->x);
        if (now.initial <= now.target)
            copy_start(ranges, job);
        else if (job->history->count > 0)
            now.residual = find_residual(ranges, job);
        if (!(now.residual <= now.initial))
            now.residual = return_to_start(ranges, job);
    }
    now.converged = now.residual <= now.target;
    publish(ranges, job, &now);
}

static double stall_limit(const lbq_ranges *ranges, const lbq_iteration *job,
                          const lbq_standing *now) {
    const double *const p = job->start + lbq_system_field_length(job->system);
    const double first_scale =
        now->scale + lbq_system_pressure_terms(ranges->worker, job->system, p);
    return lbq_stall_limit(now->initial, first_scale, scale_of(ranges, job, now->load));
}

/* One cycle of GMRES. False if more of them would be in vain. */
static bool run_cycle(const lbq_ranges *ranges, lbq_iteration *job, lbq_standing *now) {
    const double before = now->residual;
    const lbq_gmres_map map = lbq_uses_eisenstat(job->preconditioner)
                                  ? (lbq_gmres_map){.rounded = map_rounded, .context = job}
                                  : (lbq_gmres_map){.precise = map_precisely, .context = job};
    const lbq_gmres_outcome outcome =
        lbq_gmres_cycle(ranges, job->gmres, &map, before, 0.95 * now->target, job->x);
    const int count = outcome.iterations;
    now->iterations += count;
    now->residual = outcome.bound <= now->target ? outcome.bound : find_residual(ranges, job);
    now->converged =
        now->residual <= now->target ||
        (now->residual > 0.5 * before && now->residual <= stall_limit(ranges, job, now));
    const double to_come = count * log(now->target / now->residual) / log(now->residual / before);
    return !now->converged && now->residual < before && now->iterations + to_come <= job->budget;
}

void lbq_iteration_run(lbq_worker *worker, void *iteration) {
    lbq_iteration *const job = iteration;
    const lbq_ranges own = lbq_system_ranges(job->system, worker), *const ranges = &own;
    lbq_standing now = job->standing;
    if (job->unfollowed != LBQ_CHANGED_NOTHING)
        lbq_preconditioner_adjust(worker, job->preconditioner, &job->scales,
                                  job->unfollowed == LBQ_CHANGED_ANYTHING);
    now.iterations = 0;
    while (run_cycle(ranges, job, &now))
        continue;
    if (!now.converged && !(now.residual <= now.initial)) /* a bad factor has spoilt x */
        now.residual = return_to_start(ranges, job);
    publish(ranges, job, &now);
}

void lbq_iteration_end(lbq_worker *worker, void *iteration) {
    const lbq_iteration *const job = iteration;
    const lbq_ranges own = lbq_system_ranges(job->system, worker);
    const int32_t offset = lbq_system_field_length(job->system);
    if (job->system->divergence)
        lbq_system_level_pressure(worker, job->system, job->x + offset);
    for (int32_t i = own.pieces[0].begin; i < own.pieces[0].end; i++)
        job->u[i] = job->x[i];
    for (int32_t i = own.pieces[1].begin; job->p && i < own.pieces[1].end; i++)
        job->p[i - offset] = job->x[i];
    if (job->history)
        lbq_history_record(&own, job->history, job->start, job->x);
}
