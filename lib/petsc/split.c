#include "petsc/split.h"

#include "linalg/vector.h"

static PetscErrorCode find_force(Mat shell, Vec p, Vec force) {
    const lbq_petsc_split *split;
    PetscCall(MatShellGetContext(shell, &split));
    const lbq_petsc_schur *const schur = &split->schur;
    const lbq_system *const system = schur->system;
    const lbq_range nodes = lbq_all_nodes(system->space);
    PetscCall(lbq_unknowns_spread(&schur->mass.unknowns, p, schur->local));
    lbq_vector_fill(split->field.count, 0, split->local);
    lbq_matrix_add_block_product(&system->divergence->transpose, nodes, 1, schur->local,
                                 split->local);
    lbq_constraints_project(system->constraints, nodes, split->local);
    return lbq_unknowns_sum(&split->field, split->local, force);
}

static PetscErrorCode apply_block(PC pc, Vec r, Vec u) {
    lbq_petsc_block *block;
    PetscCall(PCShellGetContext(pc, &block));
    return lbq_petsc_block_apply(block, r, u);
}

static PetscErrorCode apply_schur(PC pc, Vec r, Vec p) {
    const lbq_petsc_schur *schur;
    PetscCall(PCShellGetContext(pc, &schur));
    return lbq_petsc_schur_apply(schur, r, p);
}

/* The upper triangle multiplies by B^T alone, so the other blocks only tell their sizes. */
static PetscErrorCode create_nest(lbq_petsc_split *split) {
    const lbq_mesh *const mesh = split->field.mesh;
    const lbq_layout fields[] = {{split->field.owned, mesh->dimension},
                                 {split->schur.mass.unknowns.owned, 1}};
    for (int k = 0; k < 4; k++) {
        PetscCall(lbq_petsc_create_matrix(mesh, MATSHELL, fields[k / 2], fields[k % 2],
                                          &split->blocks[k]));
        PetscCall(MatSetUp(split->blocks[k]));
    }
    PetscCall(MatShellSetContext(split->blocks[1], split));
    PetscCall(MatShellSetOperation(split->blocks[1], MATOP_MULT, (void (*)(void))find_force));
    return MatCreateNest(lbq_communicator(mesh), 2, NULL, 2, NULL, split->blocks, &split->nest);
}

static PetscErrorCode apply_once(KSP solver, PetscErrorCode (*apply)(PC, Vec, Vec), void *context) {
    PC pc;
    PetscCall(KSPSetType(solver, KSPPREONLY));
    PetscCall(KSPGetPC(solver, &pc));
    PetscCall(PCSetType(pc, PCSHELL));
    PetscCall(PCShellSetContext(pc, context));
    return PCShellSetApply(pc, apply);
}

static PetscErrorCode create_pc(lbq_petsc_split *split, lbq_petsc_block *block, lbq_prefix prefix) {
    IS fields[2];
    KSP *parts;
    PetscCall(MatNestGetISs(split->nest, fields, NULL));
    PetscCall(PCCreate(lbq_communicator(split->field.mesh), &split->pc));
    PetscCall(PCSetOptionsPrefix(split->pc, prefix.text)); /* to keep the host's options out */
    PetscCall(PCSetOperators(split->pc, split->nest, split->nest));
    PetscCall(PCSetType(split->pc, PCFIELDSPLIT));
    PetscCall(PCFieldSplitSetIS(split->pc, "u", fields[0]));
    PetscCall(PCFieldSplitSetIS(split->pc, "p", fields[1]));
    PetscCall(PCFieldSplitSetType(split->pc, PC_COMPOSITE_SCHUR));
    PetscCall(PCFieldSplitSetSchurFactType(split->pc, PC_FIELDSPLIT_SCHUR_FACT_UPPER));
    PetscCall(PCSetUp(split->pc));
    PetscCall(PCFieldSplitGetSubKSP(split->pc, NULL, &parts));
    KSP velocity = parts[0], pressure = parts[1];
    PetscCall(PetscFree(parts));
    PetscCall(apply_once(velocity, apply_block, block));
    return apply_once(pressure, apply_schur, &split->schur);
}

lbq_status lbq_petsc_split_init(lbq_petsc_split *split, lbq_pool *pool, const lbq_system *system,
                                lbq_petsc_block *block, const char *equation) {
    LBQ_TAKE(pool, split->local, lbq_system_field_length(system));
    LBQ_TRY(lbq_unknowns_init(&split->field, pool, system->space, system->constraints->components,
                              NULL));
    LBQ_TRY(lbq_petsc_schur_init(&split->schur, pool, system, equation));
    LBQ_PETSC(create_nest(split));
    LBQ_PETSC(create_pc(split, block, lbq_prefix_of(equation, "")));
    return LBQ_OK;
}

void lbq_petsc_split_clear(lbq_petsc_split *split) {
    lbq_petsc_schur_clear(&split->schur);
    if (!lbq_petsc_is_running())
        return;
    (void)PCDestroy(&split->pc);
    (void)MatDestroy(&split->nest);
    for (int k = 0; k < 4; k++)
        (void)MatDestroy(&split->blocks[k]);
    (void)PetscSFDestroy(&split->field.forest);
}
