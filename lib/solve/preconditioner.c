#include "solve/preconditioner.h"

#include "solve/expand.h"

lbq_rung lbq_lowest_rung(const lbq_system *system) {
    const bool discontinuous = system->divergence && !system->divergence->pressure->continuous;
    return discontinuous ? LBQ_RUNG_WHOLE_LU : LBQ_RUNG_CHOLESKY;
}

lbq_rung lbq_highest_rung(const lbq_system *system) {
    return system->divergence ? LBQ_RUNG_WHOLE_LU : LBQ_RUNG_BLOCK_LU;
}

static bool uses_schur(const lbq_preconditioner *preconditioner) {
    return preconditioner->system->divergence && preconditioner->rung != LBQ_RUNG_WHOLE_LU;
}

static lbq_extent extent_of(const lbq_preconditioner *preconditioner) {
    return preconditioner->rung == LBQ_RUNG_WHOLE_LU ? LBQ_EXTENT_WHOLE
                                                     : lbq_extent_of_block(preconditioner->system);
}

/* How many components one sweep of the factor serves. */
static int components_per_sweep(const lbq_preconditioner *preconditioner) {
    const bool shared = extent_of(preconditioner) == LBQ_EXTENT_SHARED;
    return shared ? preconditioner->system->constraints->components : 1;
}

void lbq_preconditioner_move(lbq_preconditioner *preconditioner, lbq_rung rung) {
    lbq_factor_destroy(preconditioner->factor);
    lbq_factor_destroy(preconditioner->schur.laplacian);
    lbq_pool_release(&preconditioner->pool);
    *preconditioner = (lbq_preconditioner){
        .system = preconditioner->system, .threads = preconditioner->threads, .rung = rung};
}

static lbq_status set_up(lbq_preconditioner *preconditioner, const lbq_pattern *pattern) {
    const lbq_system *const system = preconditioner->system;
    LBQ_TAKE(&preconditioner->pool, preconditioner->residual, lbq_system_length(system));
    if (uses_schur(preconditioner))
        LBQ_TRY(lbq_schur_init(&preconditioner->schur, &preconditioner->pool, system,
                               preconditioner->threads));
    if (preconditioner->rung == LBQ_RUNG_CHOLESKY)
        return lbq_cholesky_create(pattern, preconditioner->threads, &preconditioner->factor);
    return lbq_lu_create(pattern, &preconditioner->factor);
}

static lbq_status factorise(lbq_preconditioner *preconditioner, lbq_pool *scratch) {
    lbq_matrix matrix;
    LBQ_TRY(lbq_expand(preconditioner->system, extent_of(preconditioner), scratch, &matrix));
    if (!preconditioner->factor)
        LBQ_TRY(set_up(preconditioner, &matrix.pattern));
    return preconditioner->factor->methods->update(preconditioner->factor, &matrix);
}

lbq_status lbq_preconditioner_factorise(lbq_preconditioner *preconditioner) {
    lbq_pool scratch = {0};
    const lbq_status status = factorise(preconditioner, &scratch);
    lbq_pool_release(&scratch);
    if (status == LBQ_OK)
        lbq_preconditioner_adjust(preconditioner);
    else
        lbq_preconditioner_move(preconditioner, preconditioner->rung);
    return status;
}

void lbq_preconditioner_adjust(const lbq_preconditioner *preconditioner) {
    if (preconditioner->factor && uses_schur(preconditioner))
        lbq_schur_update(&preconditioner->schur, preconditioner->system, preconditioner->threads);
}

static void multiply(int32_t begin, int32_t end, const double *x, const double *y,
                     double *product) {
    for (int32_t i = begin; i < end; i++)
        product[i] = x[i] * y[i];
}

void lbq_preconditioner_apply(const lbq_preconditioner *preconditioner, const double *sizes,
                              const double *r, double *z) {
    const lbq_system *const system = preconditioner->system;
    const int components = system->constraints->components, threads = preconditioner->threads;
    const int32_t offset = lbq_system_field_length(system);
    double *const residual = preconditioner->residual;
    multiply(offset, lbq_system_length(system), sizes, r, residual);
    if (uses_schur(preconditioner))
        lbq_schur_apply(&preconditioner->schur, system, residual + offset, z + offset);
    LBQ_FOR_EACH_SHARE (share, threads) {
        const lbq_range rows = lbq_share_of(system->space->node_count, share, threads);
        multiply(rows.begin * components, rows.end * components, sizes, r, residual);
        if (uses_schur(preconditioner))
            lbq_matrix_add_block_product(&system->divergence->transpose, rows, -1, z + offset,
                                         residual);
    }
    lbq_constraints_project(system->constraints, residual);
    preconditioner->factor->methods->solve(preconditioner->factor,
                                           components_per_sweep(preconditioner), residual, z);
    lbq_constraints_slide(system->constraints, z);
}

double lbq_preconditioner_price(const lbq_preconditioner *preconditioner) {
    const lbq_system *const system = preconditioner->system;
    const double product =
        (system->divergence ? 4.0 : 2.0) * lbq_pattern_size(&system->matrix.pattern);
    return preconditioner->factor->update_work / (preconditioner->factor->solve_work + product);
}

int64_t lbq_preconditioner_bytes(const lbq_preconditioner *preconditioner) {
    return preconditioner->pool.bytes + lbq_factor_bytes(preconditioner->factor) +
           lbq_factor_bytes(preconditioner->schur.laplacian);
}
