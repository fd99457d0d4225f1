#include "petsc/krylov.h"

#include "linalg/history.h"
#include "linalg/vector.h"

enum {
    MOST_ITERATIONS = 300,
    SLIDING_WINDOW = 3 /* PETSc's number for that model of Fischer's guess */
};

/* PETSc multiplies this by a residual, so the largest real number would overflow. */
static const PetscReal no_divergence = 1e30;

static PetscErrorCode weigh(const lbq_krylov *krylov, double *local, Vec global) {
    lbq_constraints_slide(krylov->system->constraints, lbq_all_nodes(krylov->system->space), local);
    PetscCall(lbq_unknowns_sum(&krylov->unknowns, local, global));
    return VecPointwiseMult(global, krylov->weights, global);
}

static PetscErrorCode spread_free_part(const lbq_krylov *krylov, Vec global) {
    PetscCall(lbq_unknowns_spread(&krylov->unknowns, global, krylov->input));
    lbq_constraints_project(krylov->system->constraints, lbq_all_nodes(krylov->system->space),
                            krylov->input);
    return 0;
}

static PetscErrorCode multiply(Mat shell, Vec x, Vec y) {
    const lbq_krylov *krylov;
    lbq_worker worker = lbq_lone_worker();
    PetscCall(MatShellGetContext(shell, &krylov));
    PetscCall(spread_free_part(krylov, x));
    lbq_system_apply(&worker, krylov->system, krylov->input, krylov->image);
    return weigh(krylov, krylov->image, y);
}

static PetscErrorCode precondition(PC pc, Vec r, Vec z) {
    const lbq_krylov *krylov;
    PetscCall(PCShellGetContext(pc, &krylov));
    PetscCall(VecPointwiseMult(krylov->unweighted, krylov->sizes, r));
    return lbq_petsc_preconditioner_apply(krylov->preconditioner, krylov->unweighted, z);
}

static PetscErrorCode view_preconditioner(PC pc, PetscViewer viewer) {
    const lbq_krylov *krylov;
    PetscCall(PCShellGetContext(pc, &krylov));
    return lbq_petsc_preconditioner_view(krylov->preconditioner, viewer);
}

PetscErrorCode lbq_krylov_measure(const lbq_krylov *krylov) {
    const lbq_system *const system = krylov->system;
    const int32_t offset = lbq_system_field_length(system);
    const int components = system->constraints->components;
    for (int32_t k = 0; k < krylov->unknowns.count; k++) {
        const bool held = k < offset ? system->constraints->state[k / components] == LBQ_NODE_FIXED
                                     : system->divergence->null_rows[k - offset];
        krylov->image[k] = held         ? 0
                           : k < offset ? lbq_system_node_size(system, k / components)
                                        : lbq_system_continuity_size(system, k - offset);
    }
    PetscCall(lbq_unknowns_sum(&krylov->unknowns, krylov->image, krylov->sizes));
    PetscCall(VecCopy(krylov->sizes, krylov->weights));
    return VecReciprocal(krylov->weights); /* it leaves zeros */
}

PetscErrorCode lbq_krylov_find_load(const lbq_krylov *krylov, const double *f, double *norm) {
    lbq_vector_fill(krylov->unknowns.count, 0, krylov->image);
    lbq_vector_copy(lbq_system_field_length(krylov->system), f, krylov->image);
    PetscCall(weigh(krylov, krylov->image, krylov->residual));
    return VecNorm(krylov->residual, NORM_2, norm);
}

PetscErrorCode lbq_krylov_find_residual(const lbq_krylov *krylov, const double *f, double *norm) {
    const lbq_system *const system = krylov->system;
    const int32_t offset = lbq_system_field_length(system);
    lbq_worker worker = lbq_lone_worker();
    lbq_system_apply(&worker, system, krylov->x, krylov->image);
    if (system->divergence)
        lbq_system_make_consistent(&worker, system, krylov->image + offset);
    for (int32_t k = 0; k < krylov->unknowns.count; k++)
        krylov->image[k] = (k < offset ? f[k] : 0) - krylov->image[k];
    PetscCall(weigh(krylov, krylov->image, krylov->residual));
    return VecNorm(krylov->residual, NORM_2, norm);
}

PetscErrorCode lbq_krylov_improve(const lbq_krylov *krylov, double reduction, double budget,
                                  PetscInt *iterations) {
    const PetscInt most = (PetscInt)fmin(ceil(budget), (double)krylov->most_iterations);
    PetscCall(KSPSetTolerances(krylov->method, reduction, 0, no_divergence, most));
    PetscCall(KSPSolve(krylov->method, krylov->residual, krylov->correction));
    PetscCall(KSPGetIterationNumber(krylov->method, iterations));
    PetscCall(spread_free_part(krylov, krylov->correction));
    lbq_vector_combine(krylov->unknowns.count, 1, krylov->x, 1, krylov->input, krylov->x, 1);
    return 0;
}

/* The combination of the latest residuals that best matches a new one is applied to their
 * corrections, as in linalg/history.h. */
static PetscErrorCode create_guess(const lbq_krylov *krylov) {
    KSPGuess guess;
    PetscCall(KSPGetGuess(krylov->method, &guess));
    PetscCall(KSPGuessSetType(guess, KSPGUESSFISCHER));
    return KSPGuessFischerSetModel(guess, SLIDING_WINDOW, LBQ_HISTORY_DEPTH);
}

/* A guess starts anew when its matrix has another state. */
PetscErrorCode lbq_krylov_forget(const lbq_krylov *krylov) {
    PetscCall(MatAssemblyBegin(krylov->shell, MAT_FINAL_ASSEMBLY));
    return MatAssemblyEnd(krylov->shell, MAT_FINAL_ASSEMBLY);
}

static PetscErrorCode create_shell(lbq_krylov *krylov) {
    const int width = krylov->system->divergence ? 1 : krylov->system->constraints->components;
    const lbq_layout layout = {krylov->unknowns.owned, width};
    PetscCall(
        lbq_petsc_create_matrix(krylov->unknowns.mesh, MATSHELL, layout, layout, &krylov->shell));
    PetscCall(MatShellSetContext(krylov->shell, krylov));
    PetscCall(MatShellSetOperation(krylov->shell, MATOP_MULT, (void (*)(void))multiply));
    PetscCall(MatSetUp(krylov->shell));
    PetscCall(MatCreateVecs(krylov->shell, &krylov->correction, &krylov->residual));
    PetscCall(MatCreateVecs(krylov->shell, &krylov->weights, &krylov->sizes));
    return MatCreateVecs(krylov->shell, &krylov->unweighted, NULL);
}

static PetscErrorCode create_method(lbq_krylov *krylov, bool predicts) {
    const lbq_prefix prefix = lbq_prefix_of(krylov->preconditioner->equation, "");
    PC pc;
    PetscCall(KSPCreate(lbq_communicator(krylov->unknowns.mesh), &krylov->method));
    PetscCall(KSPSetOptionsPrefix(krylov->method, prefix.text));
    PetscCall(KSPSetOperators(krylov->method, krylov->shell, krylov->shell));
    PetscCall(KSPSetType(krylov->method, KSPFGMRES));
    PetscCall(KSPSetPCSide(krylov->method, PC_RIGHT)); /* for any other method too */
    PetscCall(KSPSetTolerances(krylov->method, 0, 0, no_divergence, MOST_ITERATIONS));
    PetscCall(KSPSetSkipPCSetFromOptions(krylov->method, PETSC_TRUE));
    PetscCall(KSPGetPC(krylov->method, &pc));
    PetscCall(PCSetType(pc, PCSHELL));
    PetscCall(PCShellSetContext(pc, krylov));
    PetscCall(PCShellSetApply(pc, precondition));
    PetscCall(PCShellSetView(pc, view_preconditioner));
    if (predicts)
        PetscCall(create_guess(krylov));
    PetscCall(KSPSetFromOptions(krylov->method));
    return KSPGetTolerances(krylov->method, NULL, NULL, NULL, &krylov->most_iterations);
}

lbq_status lbq_krylov_init(lbq_krylov *krylov, lbq_pool *pool,
                           lbq_petsc_preconditioner *preconditioner, bool predicts) {
    const lbq_system *const system = preconditioner->system;
    *krylov = (lbq_krylov){.system = system, .preconditioner = preconditioner};
    LBQ_TAKE(pool, krylov->x, lbq_system_length(system));
    LBQ_TAKE(pool, krylov->input, lbq_system_length(system));
    LBQ_TAKE(pool, krylov->image, lbq_system_length(system));
    LBQ_TRY(lbq_unknowns_init(&krylov->unknowns, pool, system->space,
                              system->constraints->components,
                              system->divergence ? system->divergence->pressure : NULL));
    LBQ_PETSC(create_shell(krylov));
    LBQ_PETSC(create_method(krylov, predicts));
    return LBQ_OK;
}

void lbq_krylov_clear(lbq_krylov *krylov) {
    if (!lbq_petsc_is_running())
        return;
    (void)KSPDestroy(&krylov->method);
    (void)MatDestroy(&krylov->shell);
    lbq_petsc_destroy_vectors(5, (Vec *const[]){&krylov->weights, &krylov->sizes, &krylov->residual,
                                                &krylov->correction, &krylov->unweighted});
    (void)PetscSFDestroy(&krylov->unknowns.forest);
}
