#include "petsc/preconditioner.h"

#include "solve/expand.h"

void lbq_petsc_preconditioner_move(lbq_petsc_preconditioner *preconditioner,
                                   lbq_inverse_kind kind) {
    lbq_petsc_split_clear(&preconditioner->split);
    lbq_petsc_block_clear(&preconditioner->block);
    lbq_inverse_clear(&preconditioner->whole);
    lbq_pool_release(&preconditioner->pool);
    *preconditioner = (lbq_petsc_preconditioner){
        .system = preconditioner->system, .equation = preconditioner->equation, .kind = kind};
}

static lbq_status factorise_whole(lbq_petsc_preconditioner *preconditioner, lbq_pool *scratch) {
    const lbq_system *const system = preconditioner->system;
    lbq_matrix matrix;
    if (!preconditioner->ready)
        LBQ_TRY(lbq_unknowns_init(&preconditioner->whole.unknowns, &preconditioner->pool,
                                  system->space, system->constraints->components,
                                  system->divergence->pressure));
    LBQ_TRY(lbq_expand(system, LBQ_EXTENT_WHOLE, scratch, &matrix));
    return lbq_inverse_update(&preconditioner->whole, &matrix, 1, LBQ_INVERSE_EXACT,
                              lbq_prefix_of(preconditioner->equation, "direct_"));
}

static lbq_status update(lbq_petsc_preconditioner *preconditioner, lbq_pool *scratch) {
    const lbq_system *const system = preconditioner->system;
    if (system->divergence && preconditioner->kind == LBQ_INVERSE_EXACT)
        return factorise_whole(preconditioner, scratch);
    LBQ_TRY(lbq_petsc_block_update(&preconditioner->block, &preconditioner->pool, system,
                                   preconditioner->kind, preconditioner->equation));
    if (!system->divergence || preconditioner->ready)
        return LBQ_OK;
    return lbq_petsc_split_init(&preconditioner->split, &preconditioner->pool, system,
                                &preconditioner->block, preconditioner->equation);
}

lbq_status lbq_petsc_preconditioner_update(lbq_petsc_preconditioner *preconditioner) {
    lbq_pool scratch = {0};
    const lbq_status status =
        lbq_agree(preconditioner->system->space->mesh, update(preconditioner, &scratch));
    lbq_pool_release(&scratch);
    preconditioner->ready = true;
    if (status != LBQ_OK)
        lbq_petsc_preconditioner_move(preconditioner, preconditioner->kind);
    return status;
}

PetscErrorCode lbq_petsc_preconditioner_adjust(const lbq_petsc_preconditioner *preconditioner) {
    return preconditioner->split.pc ? lbq_petsc_schur_adjust(&preconditioner->split.schur) : 0;
}

PetscErrorCode lbq_petsc_preconditioner_apply(lbq_petsc_preconditioner *preconditioner, Vec r,
                                              Vec z) {
    if (preconditioner->whole.solver)
        return KSPSolve(preconditioner->whole.solver, r, z);
    if (preconditioner->split.pc)
        return PCApply(preconditioner->split.pc, r, z);
    return lbq_petsc_block_apply(&preconditioner->block, r, z);
}

PetscErrorCode lbq_petsc_preconditioner_view(const lbq_petsc_preconditioner *preconditioner,
                                             PetscViewer viewer) {
    const lbq_petsc_schur *const schur = &preconditioner->split.schur;
    const lbq_inverse *const parts[] = {&preconditioner->whole, &preconditioner->block.inverse,
                                        &schur->laplacian, &schur->mass, NULL};
    for (int k = 0; parts[k]; k++)
        if (parts[k]->solver)
            PetscCall(KSPView(parts[k]->solver, viewer));
    return 0;
}
