#include "petsc/inverse.h"

#include <stdio.h>

enum {
    MOST_DEFAULTS = 8
};

/* Names and values of options. Some of these settings have no function in PETSc. */
static const char *const defaults[][MOST_DEFAULTS][2] = {
    [LBQ_INVERSE_INCOMPLETE] = {{"sub_pc_type", "ilu"},
                                {"sub_pc_factor_zeropivot", "0"}}, /* it is not relative */
#ifdef PETSC_HAVE_HYPRE
    [LBQ_INVERSE_MULTIGRID] = {{"pc_type", "hypre"},
                               {"pc_hypre_boomeramg_coarsen_type", "HMIS"},
                               {"pc_hypre_boomeramg_interp_type", "ext+i"},
                               {"pc_hypre_boomeramg_P_max", "4"},
                               {"pc_hypre_boomeramg_strong_threshold", "0.4"},
                               {"pc_hypre_boomeramg_no_CF", "true"}},
#else
    [LBQ_INVERSE_MULTIGRID] = {{"pc_type", "gamg"}},
#endif
    [LBQ_INVERSE_EXACT] = {{"pc_type", "lu"},
                           {"pc_factor_mat_solver_type", "mumps"},
                           {"mat_mumps_icntl_14", "200"}}}; /* room for pivots */

/* The options that we have put into PETSc's database, which is the host's too. */
typedef struct {
    int count;
    char names[MOST_DEFAULTS][160];
} loan;

lbq_prefix lbq_prefix_of(const char *equation, const char *part) {
    lbq_prefix prefix;
    (void)snprintf(prefix.text, sizeof prefix.text, "lbq_%.40s_%.40s", equation, part);
    return prefix;
}

/* Sets those that the user has not. */
static PetscErrorCode lend_defaults(lbq_inverse_kind kind, const char *prefix, loan *lent) {
    for (int k = 0; k < MOST_DEFAULTS && defaults[kind][k][0]; k++) {
        char *const name = lent->names[lent->count];
        PetscBool given = PETSC_FALSE;
        (void)snprintf(name, sizeof *lent->names, "-%.96s%.60s", prefix, defaults[kind][k][0]);
        PetscCall(PetscOptionsHasName(NULL, NULL, name, &given));
        if (!given)
            PetscCall(PetscOptionsSetValue(NULL, name, defaults[kind][k][1]));
        lent->count += !given;
    }
    return 0;
}

/* Without an overlap, iterations grow with the number of ranks. A lone rank saves its copies. */
static PetscErrorCode create_solver(lbq_inverse *inverse, const char *prefix) {
    PC pc;
    PetscCall(KSPCreate(lbq_communicator(inverse->unknowns.mesh), &inverse->solver));
    PetscCall(KSPSetOperators(inverse->solver, inverse->matrix, inverse->matrix));
    PetscCall(KSPSetOptionsPrefix(inverse->solver, prefix));
    PetscCall(KSPSetType(inverse->solver, KSPPREONLY));
    PetscCall(KSPGetPC(inverse->solver, &pc));
    PetscCall(PCSetType(pc, inverse->unknowns.mesh->ranks->size > 1 ? PCASM : PCBJACOBI));
    return KSPSetFromOptions(inverse->solver);
}

/* Factors and subdomains read their options only here. */
static PetscErrorCode set_up(lbq_inverse *inverse, lbq_inverse_kind kind, const char *prefix,
                             loan *lent) {
    PetscCall(lend_defaults(kind, prefix, lent));
    if (!inverse->solver)
        PetscCall(create_solver(inverse, prefix));
    PetscCall(KSPSetUp(inverse->solver));
    return KSPSetUpOnBlocks(inverse->solver);
}

/* PETSc only takes note of a factorisation that fails. Other causes show in the solve. */
static lbq_status check_memory(const lbq_inverse *inverse) {
    PCFailedReason reason = PC_NOERROR;
    PC pc;
    LBQ_PETSC(KSPGetPC(inverse->solver, &pc));
    LBQ_PETSC(PCGetFailedReason(pc, &reason));
    if (reason != PC_FACTOR_OUTMEMORY)
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_MEMORY, "out of memory: the factors of a solve do not fit");
}

lbq_status lbq_inverse_update(lbq_inverse *inverse, const lbq_matrix *local, int width,
                              lbq_inverse_kind kind, lbq_prefix prefix) {
    loan lent = {0};
    LBQ_TRY(lbq_unknowns_assemble(&inverse->unknowns, local, width, &inverse->matrix));
    const lbq_status status = LBQ_PETSC_STATUS(set_up(inverse, kind, prefix.text, &lent));
    for (int k = 0; k < lent.count; k++)
        (void)PetscOptionsClearValue(NULL, lent.names[k]);
    return lbq_agree(inverse->unknowns.mesh, status == LBQ_OK ? check_memory(inverse) : status);
}

void lbq_inverse_clear(lbq_inverse *inverse) {
    if (!lbq_petsc_is_running())
        return;
    (void)KSPDestroy(&inverse->solver);
    (void)MatDestroy(&inverse->matrix);
    (void)PetscSFDestroy(&inverse->unknowns.forest);
}
