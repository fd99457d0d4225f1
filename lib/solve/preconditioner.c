#include "solve/preconditioner.h"

#include "solve/expand.h"

static lbq_extent extent_of(const lbq_preconditioner *preconditioner) {
    return preconditioner->rung == LBQ_RUNG_WHOLE_LU ? LBQ_EXTENT_WHOLE
                                                     : lbq_extent_of_block(preconditioner->system);
}

void lbq_preconditioner_move(lbq_preconditioner *preconditioner, lbq_rung rung) {
    lbq_factor_destroy(preconditioner->factor);
    lbq_factor_destroy(preconditioner->schur.laplacian);
    lbq_pool_release(&preconditioner->pool);
    *preconditioner = (lbq_preconditioner){
        .system = preconditioner->system, .threads = preconditioner->threads, .rung = rung};
}

static lbq_status set_up_incomplete(lbq_preconditioner *preconditioner) {
    const lbq_system *const system = preconditioner->system;
    lbq_pool *const pool = &preconditioner->pool;
    LBQ_TRY(lbq_unswept_init(&preconditioner->unswept, pool, system));
    return lbq_incomplete_init(&preconditioner->incomplete, pool, &system->matrix.pattern,
                               system->constraints->components, preconditioner->threads);
}

static lbq_status set_up(lbq_preconditioner *preconditioner, const lbq_pattern *pattern) {
    const lbq_system *const system = preconditioner->system;
    const int threads = preconditioner->threads;
    lbq_pool *const pool = &preconditioner->pool;
    LBQ_TAKE(pool, preconditioner->residual, lbq_system_length(system));
    if (lbq_uses_schur(preconditioner))
        LBQ_TRY(lbq_schur_init(&preconditioner->schur, pool, system, threads));
    if (preconditioner->rung == LBQ_RUNG_INCOMPLETE)
        return set_up_incomplete(preconditioner);
    if (preconditioner->rung == LBQ_RUNG_CHOLESKY)
        return lbq_cholesky_create(pattern, system->space->elimination_order,
                                   pattern->rows / system->space->node_count, threads,
                                   &preconditioner->factor);
    return lbq_lu_create(pattern, lbq_pivots_on_pressure(system), &preconditioner->factor);
}

/* Puts it in the work vector, with zeros at fixed nodes. */
static const double *gather_diagonal(const lbq_preconditioner *preconditioner, lbq_range nodes) {
    const lbq_system *const system = preconditioner->system;
    for (int32_t i = nodes.begin; i < nodes.end; i++)
        preconditioner->residual[i] = system->constraints->state[i] == LBQ_NODE_FIXED
                                          ? 0
                                          : system->matrix.values[system->space->diagonal[i]];
    return preconditioner->residual;
}

static lbq_status factorise(lbq_preconditioner *preconditioner, bool roughly, lbq_pool *scratch) {
    const lbq_system *const system = preconditioner->system;
    lbq_matrix matrix = system->matrix;
    if (preconditioner->rung != LBQ_RUNG_INCOMPLETE && !(roughly && preconditioner->ready))
        LBQ_TRY(lbq_expand(system, extent_of(preconditioner), scratch, &matrix));
    if (!preconditioner->ready)
        LBQ_TRY(set_up(preconditioner, &matrix.pattern));
    preconditioner->ready = true;
    lbq_factor *const factor = preconditioner->factor;
    if (roughly)
        return lbq_cholesky_refresh(factor, &system->matrix,
                                    gather_diagonal(preconditioner, lbq_all_nodes(system->space)));
    return factor ? factor->methods->update(factor, &matrix) : LBQ_OK;
}

lbq_status lbq_preconditioner_factorise(lbq_preconditioner *preconditioner, bool roughly) {
    lbq_pool scratch = {0};
    const lbq_status status = factorise(preconditioner, roughly, &scratch);
    lbq_pool_release(&scratch);
    if (status != LBQ_OK)
        lbq_preconditioner_move(preconditioner, preconditioner->rung);
    return status;
}

void lbq_preconditioner_adjust(lbq_worker *worker, const lbq_preconditioner *preconditioner,
                               const lbq_row_scales *scales, bool thoroughly) {
    const lbq_system *const system = preconditioner->system;
    if (thoroughly && lbq_uses_schur(preconditioner))
        lbq_schur_update(worker, &preconditioner->schur, system);
    if (preconditioner->rung == LBQ_RUNG_INCOMPLETE) {
        lbq_incomplete_update(worker, &preconditioner->incomplete, &system->matrix,
                              scales->weights);
        if (system->divergence && system->convects)
            lbq_schur_convect(worker, &preconditioner->schur, system,
                              preconditioner->incomplete.convection);
    }
    /* An old factor, scaled to the new diagonal, follows a coefficient that changes smoothly. */
    if (thoroughly && preconditioner->rung == LBQ_RUNG_CHOLESKY &&
        extent_of(preconditioner) == LBQ_EXTENT_SHARED) {
        const double *const diagonal =
            gather_diagonal(preconditioner, lbq_worker_range(worker, system->space->node_count));
        lbq_barrier(worker);
        lbq_cholesky_rescale(worker, preconditioner->factor, diagonal);
        lbq_barrier(worker);
    }
}

static void solve_with_factor(lbq_worker *worker, const lbq_preconditioner *preconditioner,
                              double *z) {
    const int components = preconditioner->system->constraints->components;
    lbq_factor *const factor = preconditioner->factor;
    lbq_barrier(worker);
    factor->methods->solve(worker, factor,
                           extent_of(preconditioner) == LBQ_EXTENT_SHARED ? components : 1,
                           preconditioner->residual, z);
}

void lbq_preconditioner_apply(const lbq_ranges *ranges, const lbq_preconditioner *preconditioner,
                              const lbq_row_scales *scales, const float *r, double *z) {
    lbq_worker *const worker = ranges->worker;
    const lbq_system *const system = preconditioner->system;
    const lbq_range rows = lbq_worker_range(worker, system->space->node_count);
    const int32_t offset = lbq_system_field_length(system);
    double *const residual = preconditioner->residual;
    lbq_ranges_widen(ranges, scales->sizes, r, residual);
    if (lbq_uses_schur(preconditioner)) {
        lbq_schur_apply(worker, &preconditioner->schur, system, residual + offset, z + offset);
        lbq_matrix_add_block_product(&system->divergence->transpose, rows, -1, z + offset,
                                     residual);
        lbq_constraints_project(system->constraints, rows, residual);
    }
    solve_with_factor(worker, preconditioner, z);
    if (system->constraints->slip_count > 0) {
        lbq_constraints_slide(system->constraints, rows, z);
        lbq_barrier(worker);
    }
}

int64_t lbq_preconditioner_bytes(const lbq_preconditioner *preconditioner) {
    return preconditioner->pool.bytes + lbq_factor_bytes(preconditioner->factor) +
           lbq_factor_bytes(preconditioner->schur.laplacian);
}
