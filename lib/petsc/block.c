#include "petsc/block.h"

#include "solve/expand.h"

static void keep_symmetric_part(const lbq_matrix *matrix) {
    const lbq_pattern *const pattern = &matrix->pattern;
    for (int32_t i = 0; i < pattern->rows; i++)
        for (int32_t k = pattern->start[i]; pattern->column[k] < i; k++) {
            const int32_t mirror = lbq_pattern_find(pattern, pattern->column[k], i);
            if (mirror >= 0)
                matrix->values[k] = matrix->values[mirror] =
                    0.5 * (matrix->values[k] + matrix->values[mirror]);
        }
}

static lbq_status invert(lbq_petsc_block *block, lbq_pool *scratch, const lbq_system *system,
                         lbq_inverse_kind kind, lbq_prefix prefix) {
    const int width = system->constraints->components / block->copies;
    lbq_matrix matrix;
    LBQ_TRY(
        lbq_expand(system, width == 1 ? LBQ_EXTENT_SHARED : LBQ_EXTENT_BLOCK, scratch, &matrix));
    if (kind == LBQ_INVERSE_MULTIGRID && system->convects)
        keep_symmetric_part(&matrix);
    return lbq_inverse_update(&block->inverse, &matrix, width, kind, prefix);
}

/* Slip nodes on one rank decide for all. */
static lbq_status number_unknowns(lbq_petsc_block *block, lbq_pool *pool,
                                  const lbq_system *system) {
    const int components = system->constraints->components;
    const bool coupled =
        lbq_on_any_rank(system->space->mesh, lbq_extent_of_block(system) != LBQ_EXTENT_SHARED);
    block->copies = coupled ? 1 : components;
    return lbq_unknowns_init(&block->inverse.unknowns, pool, system->space,
                             components / block->copies, NULL);
}

lbq_status lbq_petsc_block_update(lbq_petsc_block *block, lbq_pool *pool, const lbq_system *system,
                                  lbq_inverse_kind kind, const char *equation) {
    const char *const part = kind == LBQ_INVERSE_EXACT ? "direct_" : "block_";
    const bool first = !block->inverse.solver;
    lbq_pool scratch = {0};
    if (first)
        LBQ_TRY(number_unknowns(block, pool, system));
    const lbq_status status = invert(block, &scratch, system, kind, lbq_prefix_of(equation, part));
    lbq_pool_release(&scratch);
    LBQ_TRY(status);
    for (int c = 0; first && block->copies > 1 && c < block->copies; c++)
        LBQ_PETSC(MatCreateVecs(block->inverse.matrix, &block->z[c], &block->r[c]));
    return LBQ_OK;
}

PetscErrorCode lbq_petsc_block_apply(lbq_petsc_block *block, Vec r, Vec z) {
    if (block->copies == 1)
        return KSPSolve(block->inverse.solver, r, z);
    PetscCall(VecStrideGatherAll(r, block->r, INSERT_VALUES));
    for (int c = 0; c < block->copies; c++)
        PetscCall(KSPSolve(block->inverse.solver, block->r[c], block->z[c]));
    return VecStrideScatterAll(block->z, z, INSERT_VALUES);
}

void lbq_petsc_block_clear(lbq_petsc_block *block) {
    lbq_inverse_clear(&block->inverse);
    for (int c = 0; c < 3; c++)
        lbq_petsc_destroy_vectors(2, (Vec *const[]){&block->r[c], &block->z[c]});
}
