#include "solve/iteration.h"

#include "linalg/vector.h"

#include <math.h>

lbq_status lbq_iteration_init(lbq_iteration *iteration, lbq_pool *pool) {
    const lbq_system *const system = iteration->system;
    const int32_t offset = lbq_system_field_length(system), length = lbq_system_length(system);
    LBQ_TAKE(pool, iteration->sizes, length);
    LBQ_TAKE(pool, iteration->weights, length);
    LBQ_TAKE(pool, iteration->x, length);
    LBQ_TAKE(pool, iteration->start, length);
    for (int32_t i = 0; i < length - offset; i++) {
        const double size = lbq_system_continuity_size(system, i);
        iteration->sizes[offset + i] = size;
        iteration->weights[offset + i] = system->divergence->idle[i] ? 0 : 1 / size;
    }
    iteration->unmeasured = true;
    return LBQ_OK;
}

static void measure_rows(const lbq_worker *worker, const lbq_iteration *job) {
    const lbq_system *const system = job->system;
    const int components = system->constraints->components;
    const lbq_range rows = lbq_worker_range(worker, system->space->node_count);
    for (int32_t i = rows.begin; i < rows.end; i++) {
        const double size = lbq_system_node_size(system, i);
        const double weight = system->constraints->state[i] == LBQ_NODE_FIXED ? 0 : 1 / size;
        for (int c = 0; c < components; c++) {
            job->sizes[i * components + c] = size;
            job->weights[i * components + c] = weight;
        }
    }
}

static LBQ_KERNEL void weigh(const lbq_share *share, const lbq_iteration *job, double *restrict r) {
    const lbq_system *const system = job->system;
    const double *const weights = job->weights;
    LBQ_FOR_OWN (i, share)
        r[i] *= weights[i];
    lbq_constraints_slide(system->constraints,
                          lbq_worker_range(share->worker, system->space->node_count), r);
}

/* As `weigh`, for an image that lacks B^T p. The preconditioner has taken just that from r. */
static LBQ_KERNEL void weigh_with_force(const lbq_share *share, const lbq_iteration *job,
                                        const float *r, double *restrict image) {
    const double *const weights = job->weights, *const rest = job->preconditioner->residual;
    const lbq_range field = share->pieces[0];
    for (int32_t i = field.begin; i < field.end; i++)
        image[i] = r[i] + weights[i] * (image[i] - rest[i]);
    weigh(&(lbq_share){share->worker, {share->pieces[1]}}, job, image);
}

static void precondition_and_multiply(const lbq_share *share, void *context, const float *r,
                                      double *z, double *image) {
    const lbq_iteration *const job = context;
    lbq_preconditioner_apply(share, job->preconditioner, job->sizes, r, z);
    if (lbq_uses_schur(job->preconditioner)) {
        lbq_system_apply_unforced(share->worker, job->system, z, image);
        weigh_with_force(share, job, r, image);
    } else {
        lbq_system_apply(share->worker, job->system, z, image);
        weigh(share, job, image);
    }
}

static double find_residual(const lbq_share *share, const lbq_iteration *job) {
    const lbq_system *const system = job->system;
    double *const r = job->gmres->residual;
    lbq_wait(share->worker);
    lbq_system_apply(share->worker, system, job->x, r);
    if (system->divergence)
        lbq_system_make_consistent(share->worker, system, r + lbq_system_field_length(system));
    for (int32_t i = share->pieces[0].begin; i < share->pieces[0].end; i++)
        r[i] = job->f[i] - r[i];
    for (int32_t i = share->pieces[1].begin; i < share->pieces[1].end; i++)
        r[i] = -r[i];
    weigh(share, job, r);
    return lbq_share_norm(share, r);
}

static lbq_share field_part(const lbq_share *share) {
    return (lbq_share){share->worker, {share->pieces[0], {0, 0}}};
}

static double load_norm(const lbq_share *share, const lbq_iteration *job) {
    const lbq_share field = field_part(share);
    double *const weighted = job->gmres->residual;
    LBQ_FOR_OWN (i, &field)
        weighted[i] = job->weights[i] * job->f[i];
    return lbq_share_norm(&field, weighted);
}

/* The size of the terms that cancel in the residual. */
static double scale_of(const lbq_share *share, const lbq_iteration *job, double load) {
    const lbq_share field = field_part(share);
    return load + lbq_share_norm(&field, job->x);
}

static double return_to_start(const lbq_share *share, const lbq_iteration *job) {
    LBQ_FOR_OWN (i, share)
        job->x[i] = job->start[i];
    return find_residual(share, job);
}

static void publish(const lbq_share *share, lbq_iteration *job, const lbq_standing *now) {
    lbq_wait(share->worker);
    if (share->worker->share == 0)
        job->standing = *now;
}

void lbq_iteration_begin(lbq_worker *worker, void *iteration) {
    lbq_iteration *const job = iteration;
    const lbq_share own = lbq_system_share(job->system, worker), *const share = &own;
    const int32_t offset = lbq_system_field_length(job->system);
    if (job->unmeasured)
        measure_rows(worker, job);
    for (int32_t i = own.pieces[0].begin; i < own.pieces[0].end; i++)
        job->start[i] = job->u[i];
    for (int32_t i = own.pieces[1].begin; i < own.pieces[1].end; i++)
        job->start[i] = job->p ? job->p[i - offset] : 0;

    lbq_standing now = {.load = load_norm(share, job)};
    now.residual = now.initial = return_to_start(share, job);
    now.target = lbq_accuracy_target(job->accuracy, job->exact, now.initial, now.load);
    now.scale = scale_of(share, job, now.load);
    now.target = fmax(now.target, LBQ_ROUND_OFF * now.scale);
    if (job->history) {
        lbq_history_predict(share, job->history, job->gmres->residual, job->x);
        now.residual = find_residual(share, job);
        if (!(now.residual <= now.initial) || now.initial <= now.target)
            now.residual = return_to_start(share, job);
    }
    now.converged = now.residual <= now.target;
    publish(share, job, &now);
}

static double stall_limit(const lbq_share *share, const lbq_iteration *job,
                          const lbq_standing *now) {
    const double *const p = job->start + lbq_system_field_length(job->system);
    const double first_scale =
        now->scale + lbq_system_pressure_terms(share->worker, job->system, p);
    return lbq_stall_limit(now->initial, first_scale, scale_of(share, job, now->load));
}

/* One cycle of GMRES. False if more of them would be in vain. */
static bool run_cycle(const lbq_share *share, lbq_iteration *job, lbq_standing *now) {
    const double before = now->residual;
    const int count = lbq_gmres_cycle(share, job->gmres, precondition_and_multiply, job, before,
                                      0.95 * now->target, job->x);
    now->iterations += count;
    now->residual = find_residual(share, job);
    now->converged =
        now->residual <= now->target ||
        (now->residual > 0.5 * before && now->residual <= stall_limit(share, job, now));
    const double to_come = count * log(now->target / now->residual) / log(now->residual / before);
    return !now->converged && now->residual < before && now->iterations + to_come <= job->budget;
}

void lbq_iteration_run(lbq_worker *worker, void *iteration) {
    lbq_iteration *const job = iteration;
    const lbq_share own = lbq_system_share(job->system, worker), *const share = &own;
    lbq_standing now = job->standing;
    if (job->unfollowed != LBQ_CHANGED_NOTHING)
        lbq_preconditioner_adjust(worker, job->preconditioner,
                                  job->unfollowed == LBQ_CHANGED_ANYTHING);
    now.iterations = 0;
    while (run_cycle(share, job, &now))
        continue;
    if (!now.converged && !(now.residual <= now.initial)) /* a bad factor has spoilt x */
        now.residual = return_to_start(share, job);
    publish(share, job, &now);
}

void lbq_iteration_end(lbq_worker *worker, void *iteration) {
    const lbq_iteration *const job = iteration;
    const lbq_share own = lbq_system_share(job->system, worker);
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
