#include "petsc/preconditioner.h"

#include "linalg/vector.h"
#include "solve/expand.h"
#include "solve/schur.h"

#include <stdio.h>

typedef struct {
    char text[160];
} option_name;

static option_name joined(const char *start, const char *middle, const char *end) {
    option_name name;
    (void)snprintf(name.text, sizeof name.text, "%.40s%.60s%.50s", start, middle, end);
    return name;
}

PetscErrorCode lbq_petsc_offer(const char *prefix, const char *name, const char *value) {
    const option_name option = joined("-", prefix, name);
    PetscBool given = PETSC_FALSE;
    PetscCall(PetscOptionsHasName(NULL, NULL, option.text, &given));
    return given ? 0 : PetscOptionsSetValue(NULL, option.text, value);
}

static PetscErrorCode offer_multigrid(const char *prefix) {
    static const char *const options[][2] = {
#ifdef PETSC_HAVE_HYPRE
        {"pc_type", "hypre"},
        {"pc_hypre_boomeramg_coarsen_type", "HMIS"},
        {"pc_hypre_boomeramg_interp_type", "ext+i"},
        {"pc_hypre_boomeramg_P_max", "4"},
        {"pc_hypre_boomeramg_strong_threshold", "0.4"},
        {"pc_hypre_boomeramg_no_CF", "true"},
#else
        {"pc_type", "gamg"},
#endif
    };
    for (size_t k = 0; k < sizeof options / sizeof *options; k++)
        PetscCall(lbq_petsc_offer(prefix, options[k][0], options[k][1]));
    return 0;
}

static PetscErrorCode apply_schur(PC pc, Vec r, Vec p) {
    const lbq_petsc_preconditioner *preconditioner;
    PetscCall(PCShellGetContext(pc, &preconditioner));
    const lbq_petsc_schur *const schur = &preconditioner->schur;
    PetscCall(KSPSolve(schur->laplacian, r, p));
    PetscCall(VecPointwiseMult(schur->scaled, schur->roots, r));
    PetscCall(KSPSolve(schur->mass, schur->scaled, schur->product));
    PetscCall(VecPointwiseMult(schur->product, schur->roots, schur->product));
    return VecAXPBY(p, -1, -LBQ_LAPLACIAN_WEIGHT * preconditioner->system->mass, schur->product);
}

static lbq_status create_inner_solver(const lbq_unknowns *unknowns, const lbq_matrix *local,
                                      const char *prefix, KSP *solver) {
    Mat matrix = NULL;
    LBQ_TRY(lbq_unknowns_assemble(unknowns, local, &matrix));
    LBQ_PETSC(KSPCreate(lbq_communicator(unknowns->mesh), solver));
    LBQ_PETSC(KSPSetOperators(*solver, matrix, matrix));
    LBQ_PETSC(MatDestroy(&matrix));
    LBQ_PETSC(KSPSetOptionsPrefix(*solver, prefix));
    LBQ_PETSC(KSPSetType(*solver, KSPPREONLY));
    LBQ_PETSC(KSPSetFromOptions(*solver));
    LBQ_PETSC(KSPSetUp(*solver));
    return LBQ_OK;
}

/* A little mass makes K regular, and a heavier diagonal stands for p = 0 at an outlet. */
static lbq_status create_schur(lbq_petsc_preconditioner *preconditioner, lbq_pool *scratch) {
    const lbq_divergence *const divergence = preconditioner->system->divergence;
    const lbq_space *const pressure = divergence->pressure;
    const double shift = 1e-3 / pow(pressure->mesh->measure, 2.0 / pressure->mesh->dimension);
    const option_name laplacian = joined(preconditioner->prefix, "laplacian_", "");
    const option_name mass = joined(preconditioner->prefix, "mass_", "");
    lbq_petsc_schur *const schur = &preconditioner->schur;
    lbq_matrix matrix;
    LBQ_TAKE(&preconditioner->pool, schur->local, pressure->node_count);
    LBQ_TRY(lbq_matrix_init(&matrix, scratch, &pressure->mass.pattern, 1, 1));
    lbq_vector_combine(lbq_pattern_size(&matrix.pattern), 1, pressure->stiffness.values, shift,
                       pressure->mass.values, matrix.values, 1);
    for (int32_t i = 0; i < pressure->node_count; i++)
        matrix.values[pressure->diagonal[i]] *= divergence->at_outlet[i] ? 4 : 1;
    LBQ_TRY(lbq_unknowns_init(&schur->unknowns, &preconditioner->pool, pressure, 1, NULL));
    LBQ_PETSC(offer_multigrid(laplacian.text) || lbq_petsc_offer(mass.text, "pc_type", "sor") ||
              lbq_petsc_offer(mass.text, "pc_sor_its", "2"));
    LBQ_TRY(create_inner_solver(&schur->unknowns, &matrix, laplacian.text, &schur->laplacian));
    LBQ_TRY(create_inner_solver(&schur->unknowns, &pressure->mass, mass.text, &schur->mass));
    LBQ_PETSC(VecCreateMPI(lbq_communicator(pressure->mesh), schur->unknowns.owned, PETSC_DETERMINE,
                           &schur->roots));
    LBQ_PETSC(VecDuplicate(schur->roots, &schur->scaled) ||
              VecDuplicate(schur->roots, &schur->product));
    return LBQ_OK;
}

PetscErrorCode lbq_petsc_preconditioner_adjust(const lbq_petsc_preconditioner *preconditioner) {
    const lbq_petsc_schur *const schur = &preconditioner->schur;
    const lbq_system *const system = preconditioner->system;
    if (!schur->roots)
        return 0;
    for (int32_t i = 0; i < schur->unknowns.count; i++)
        schur->local[i] = lbq_schur_viscosity(system, i) + system->grad_div;
    PetscCall(lbq_unknowns_sum(&schur->unknowns, schur->local, schur->roots));
    lbq_vector_fill(schur->unknowns.count, 1, schur->local);
    PetscCall(lbq_unknowns_sum(&schur->unknowns, schur->local, schur->scaled));
    PetscCall(VecPointwiseDivide(schur->roots, schur->roots, schur->scaled));
    return VecSqrtAbs(schur->roots);
}

static PetscErrorCode add_field(PC pc, const char *name, PetscInt first, PetscInt count,
                                int components) {
    IS field;
    PetscCall(ISCreateStride(PetscObjectComm((PetscObject)pc), count, first, 1, &field));
    PetscCall(ISSetBlockSize(field, components));
    PetscCall(PCFieldSplitSetIS(pc, name, field));
    return ISDestroy(&field);
}

static PetscErrorCode set_up_split(lbq_petsc_preconditioner *preconditioner) {
    const lbq_unknowns *const unknowns = preconditioner->unknowns;
    const char *const prefix = preconditioner->prefix;
    PC pc = preconditioner->pc, schur;
    PetscBool is_split, is_ours = PETSC_FALSE;
    KSP *blocks;
    PetscCall(PCSetType(pc, PCFIELDSPLIT));
    PetscCall(add_field(pc, "u", unknowns->first, unknowns->owned_field,
                        preconditioner->system->constraints->components));
    PetscCall(add_field(pc, "p", unknowns->first + unknowns->owned_field,
                        unknowns->owned - unknowns->owned_field, 1));
    PetscCall(PCFieldSplitSetType(pc, PC_COMPOSITE_SCHUR));
    PetscCall(PCFieldSplitSetSchurFactType(pc, PC_FIELDSPLIT_SCHUR_FACT_UPPER));
    PetscCall(offer_multigrid(joined(prefix, "fieldsplit_u_", "").text));
    PetscCall(lbq_petsc_offer(prefix, "fieldsplit_u_ksp_type", "preonly"));
    PetscCall(lbq_petsc_offer(prefix, "fieldsplit_p_ksp_type", "preonly"));
    PetscCall(lbq_petsc_offer(prefix, "fieldsplit_p_pc_type", "shell"));
    PetscCall(PCSetFromOptions(pc));
    PetscCall(PCSetUp(pc));
    PetscCall(PetscObjectTypeCompare((PetscObject)pc, PCFIELDSPLIT, &is_split));
    if (!is_split)
        return 0;
    PetscCall(PCFieldSplitGetSubKSP(pc, NULL, &blocks));
    PetscCall(KSPGetPC(blocks[1], &schur));
    PetscCall(PetscFree(blocks));
    PetscCall(PetscObjectTypeCompare((PetscObject)schur, PCSHELL, &is_ours));
    return is_ours ? PCShellSetContext(schur, preconditioner) || PCShellSetApply(schur, apply_schur)
                   : 0;
}

static PetscErrorCode create_pc(lbq_petsc_preconditioner *preconditioner) {
    const option_name prefix =
        joined(preconditioner->prefix, preconditioner->exact ? "direct_" : "", "");
    PetscCall(PCCreate(lbq_communicator(preconditioner->unknowns->mesh), &preconditioner->pc));
    PetscCall(PCSetOptionsPrefix(preconditioner->pc, prefix.text));
    if (!preconditioner->system->divergence)
        PetscCall(MatSetBlockSize(preconditioner->matrix,
                                  preconditioner->system->constraints->components));
    PetscCall(PCSetOperators(preconditioner->pc, preconditioner->matrix, preconditioner->matrix));
    if (preconditioner->exact) {
        PetscCall(PCSetType(preconditioner->pc, PCLU));
        PetscCall(PCFactorSetMatSolverType(preconditioner->pc, MATSOLVERMUMPS));
        PetscCall(lbq_petsc_offer(prefix.text, "mat_mumps_icntl_14", "200")); /* room for pivots */
    } else if (preconditioner->system->divergence) {
        return set_up_split(preconditioner);
    } else {
        PetscCall(offer_multigrid(prefix.text));
    }
    return PCSetFromOptions(preconditioner->pc);
}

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

static lbq_status update(lbq_petsc_preconditioner *preconditioner, lbq_pool *scratch) {
    const lbq_system *const system = preconditioner->system;
    lbq_matrix matrix;
    LBQ_TRY(lbq_expand(system, system->divergence ? LBQ_EXTENT_WHOLE : LBQ_EXTENT_BLOCK, scratch,
                       &matrix));
    if (!preconditioner->exact && system->convects)
        keep_symmetric_part(&matrix);
    LBQ_TRY(lbq_unknowns_assemble(preconditioner->unknowns, &matrix, &preconditioner->matrix));
    lbq_pool_release(scratch);
    if (!preconditioner->pc && !preconditioner->exact && system->divergence)
        LBQ_TRY(create_schur(preconditioner, scratch));
    if (!preconditioner->pc)
        LBQ_PETSC(create_pc(preconditioner));
    LBQ_PETSC(PCSetReusePreconditioner(preconditioner->pc, PETSC_FALSE) ||
              PCSetUp(preconditioner->pc));
    return LBQ_OK;
}

lbq_status lbq_petsc_preconditioner_update(lbq_petsc_preconditioner *preconditioner) {
    lbq_pool scratch = {0};
    const lbq_status status =
        lbq_agree(preconditioner->unknowns->mesh, update(preconditioner, &scratch));
    lbq_pool_release(&scratch);
    if (status != LBQ_OK)
        lbq_petsc_preconditioner_clear(preconditioner);
    return status;
}

void lbq_petsc_preconditioner_clear(lbq_petsc_preconditioner *preconditioner) {
    lbq_petsc_schur *const schur = &preconditioner->schur;
    if (!PetscFinalizeCalled) {
        (void)PCDestroy(&preconditioner->pc), (void)MatDestroy(&preconditioner->matrix);
        (void)KSPDestroy(&schur->laplacian), (void)KSPDestroy(&schur->mass);
        (void)VecDestroy(&schur->roots), (void)VecDestroy(&schur->scaled),
            (void)VecDestroy(&schur->product);
        (void)PetscSFDestroy(&schur->unknowns.forest);
    }
    lbq_pool_release(&preconditioner->pool);
}
