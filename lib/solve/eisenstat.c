#include "solve/eisenstat.h"

/* Sets the pressure of z, and `rest` = r - W B^T p in the field's rows. */
static void solve_for_pressure(const lbq_share *share, const lbq_preconditioner *preconditioner,
                               const lbq_row_scales *scales, const float *r, float *z, float *rest,
                               double *work) {
    const lbq_system *const system = preconditioner->system;
    const int32_t offset = lbq_system_field_length(system);
    const lbq_share pressures = lbq_share_piece(share, 1);
    lbq_share_widen(&pressures, scales->sizes, r, preconditioner->residual);
    lbq_schur_apply(share->worker, &preconditioner->schur, system,
                    preconditioner->residual + offset, work + offset);
    lbq_share_narrow(&pressures, NULL, work, z);
    lbq_wait(share->worker);
    lbq_rounded_residual(share->worker, &preconditioner->force, 1, r, scales->weights, z + offset,
                         rest);
}

void lbq_eisenstat_apply(const lbq_share *share, const lbq_preconditioner *preconditioner,
                         const lbq_row_scales *scales, const float *r, float *z, float *excess,
                         double *work) {
    lbq_worker *const worker = share->worker;
    const lbq_system *const system = preconditioner->system;
    const int32_t offset = lbq_system_field_length(system);
    if (system->divergence)
        solve_for_pressure(share, preconditioner, scales, r, z, excess, work);
    lbq_wait(worker);
    lbq_incomplete_solve(worker, &preconditioner->incomplete, system->divergence ? excess : r, z);
    lbq_incomplete_defect(worker, &preconditioner->incomplete, excess);
    if (system->divergence)
        lbq_rounded_residual(worker, &preconditioner->divergence, -1, r + offset,
                             scales->weights + offset, z, excess + offset);
    lbq_wait(worker);
}
