#include "solve/eisenstat.h"

/* Sets the pressure of z, and `rest` = r - W B^T p in the field's rows. */
static void solve_for_pressure(const lbq_ranges *ranges, const lbq_preconditioner *preconditioner,
                               const lbq_row_scales *scales, const float *r, float *z, float *rest,
                               double *work) {
    const lbq_system *const system = preconditioner->system;
    const int32_t offset = lbq_system_field_length(system);
    const lbq_ranges pressures = lbq_ranges_piece(ranges, 1);
    lbq_ranges_widen(&pressures, scales->sizes, r, preconditioner->residual);
    lbq_schur_apply(ranges->worker, &preconditioner->schur, system,
                    preconditioner->residual + offset, work + offset);
    lbq_ranges_narrow(&pressures, NULL, work, z);
    lbq_barrier(ranges->worker);
    lbq_rounded_residual(ranges->worker, &system->divergence->rounded_transpose, 1, r,
                         scales->weights, z + offset, rest);
    lbq_unswept_slide(ranges->worker, &preconditioner->unswept, rest);
}

void lbq_eisenstat_apply(const lbq_ranges *ranges, const lbq_preconditioner *preconditioner,
                         const lbq_row_scales *scales, const float *r, float *z, float *defect,
                         double *work) {
    lbq_worker *const worker = ranges->worker;
    const lbq_system *const system = preconditioner->system;
    const int32_t offset = lbq_system_field_length(system);
    if (system->divergence)
        solve_for_pressure(ranges, preconditioner, scales, r, z, defect, work);
    lbq_barrier(worker);
    lbq_incomplete_solve(worker, &preconditioner->incomplete, system->divergence ? defect : r, z);
    lbq_incomplete_defect(worker, &preconditioner->incomplete, defect);
    lbq_unswept_mend(ranges, &preconditioner->unswept, scales->weights, z, defect,
                     (double *[]){work, preconditioner->residual});
    if (system->divergence)
        lbq_rounded_residual(worker, &system->divergence->rounded, -1, r + offset,
                             scales->weights + offset, z, defect + offset);
    lbq_barrier(worker);
}
