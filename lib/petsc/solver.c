/* A distributed system under PETSc's FGMRES. The operator is never assembled: each rank applies its
 * own cells, and the parts are summed. Rows are weighted as in solve/iteration.h, so a tolerance
 * means the same here. */
#include "petsc/preconditioner.h"

#include "linalg/vector.h"
#include "solve/solver.h"

#include <stdio.h>

enum {
    MOST_ITERATIONS = 300,
    MULTIGRID_PRICE = 15, /* of a set-up, in iterations */
    MUMPS_PRICE = 30
};

typedef struct {
    lbq_solver base;
    lbq_pool pool;
    const lbq_system *system;
    lbq_solver_setup setup;
    char prefix[32];
    lbq_unknowns unknowns;
    lbq_petsc_preconditioner preconditioner;
    Mat shell;
    KSP krylov;
    Vec weights, sizes, residual, correction, unweighted;
    double *x, *input, *image; /* local */
    lbq_change change;         /* since the preconditioner was set up */
    double fresh_pace, wasted; /* as in solve/policy.h */
} petsc_solver;

static PetscErrorCode weigh(const petsc_solver *solver, double *local, Vec global) {
    lbq_constraints_slide(solver->system->constraints, lbq_all_nodes(solver->system->space), local);
    PetscCall(lbq_unknowns_sum(&solver->unknowns, local, global));
    return VecPointwiseMult(global, solver->weights, global);
}

static PetscErrorCode spread_free_part(const petsc_solver *solver, Vec global) {
    PetscCall(lbq_unknowns_spread(&solver->unknowns, global, solver->input));
    lbq_constraints_project(solver->system->constraints, lbq_all_nodes(solver->system->space),
                            solver->input);
    return 0;
}

static PetscErrorCode multiply(Mat shell, Vec x, Vec y) {
    const petsc_solver *solver;
    lbq_worker worker = lbq_lone_worker();
    PetscCall(MatShellGetContext(shell, &solver));
    PetscCall(spread_free_part(solver, x));
    lbq_system_apply(&worker, solver->system, solver->input, solver->image);
    return weigh(solver, solver->image, y);
}

static PetscErrorCode precondition(PC pc, Vec r, Vec z) {
    const petsc_solver *solver;
    PetscCall(PCShellGetContext(pc, &solver));
    PetscCall(VecPointwiseMult(solver->unweighted, solver->sizes, r));
    return PCApply(solver->preconditioner.pc, solver->unweighted, z);
}

static PetscErrorCode view_preconditioner(PC pc, PetscViewer viewer) {
    const petsc_solver *solver;
    PetscCall(PCShellGetContext(pc, &solver));
    return solver->preconditioner.pc ? PCView(solver->preconditioner.pc, viewer) : 0;
}

static PetscErrorCode measure_rows(const petsc_solver *solver) {
    const lbq_system *const system = solver->system;
    const int32_t offset = lbq_system_field_length(system);
    const int components = system->constraints->components;
    for (int32_t k = 0; k < solver->unknowns.count; k++) {
        const bool held = k < offset ? system->constraints->state[k / components] == LBQ_NODE_FIXED
                                     : system->divergence->idle[k - offset];
        solver->image[k] = held         ? 0
                           : k < offset ? lbq_system_node_size(system, k / components)
                                        : lbq_system_continuity_size(system, k - offset);
    }
    PetscCall(lbq_unknowns_sum(&solver->unknowns, solver->image, solver->sizes));
    PetscCall(VecCopy(solver->sizes, solver->weights));
    return VecReciprocal(solver->weights); /* it leaves zeros */
}

static PetscErrorCode find_residual(const petsc_solver *solver, const double *f, double *norm) {
    const lbq_system *const system = solver->system;
    const int32_t offset = lbq_system_field_length(system);
    lbq_worker worker = lbq_lone_worker();
    lbq_system_apply(&worker, system, solver->x, solver->image);
    if (system->divergence)
        lbq_system_make_consistent(&worker, system, solver->image + offset);
    for (int32_t k = 0; k < solver->unknowns.count; k++)
        solver->image[k] = (k < offset ? f[k] : 0) - solver->image[k];
    PetscCall(weigh(solver, solver->image, solver->residual));
    return VecNorm(solver->residual, NORM_2, norm);
}

static PetscErrorCode find_load(const petsc_solver *solver, const double *f, double *norm) {
    lbq_vector_fill(solver->unknowns.count, 0, solver->image);
    lbq_vector_copy(lbq_system_field_length(solver->system), f, solver->image);
    PetscCall(weigh(solver, solver->image, solver->residual));
    return VecNorm(solver->residual, NORM_2, norm);
}

static double field_norm(const petsc_solver *solver) {
    const double square =
        lbq_vector_dot(lbq_system_field_length(solver->system), solver->x, solver->x);
    return sqrt(lbq_reduced(solver->system->space->mesh, LBQ_SUM, square));
}

static double pressure_terms(const petsc_solver *solver) {
    lbq_worker worker = lbq_lone_worker();
    return lbq_system_pressure_terms(&worker, solver->system,
                                     solver->x + lbq_system_field_length(solver->system));
}

static bool is_stale(const petsc_solver *solver) {
    return solver->change >=
           (solver->preconditioner.exact ? LBQ_CHANGED_CONVECTION : LBQ_CHANGED_ANYTHING);
}

static lbq_status refresh(petsc_solver *solver) {
    solver->setup.effort->factorisations++;
    solver->change = LBQ_CHANGED_NOTHING;
    solver->fresh_pace = INFINITY;
    solver->wasted = 0;
    return lbq_petsc_preconditioner_update(&solver->preconditioner);
}

static void record(petsc_solver *solver, PetscInt iterations, double digits) {
    const double pace = (double)iterations / fmax(digits, 0.1);
    solver->setup.effort->iterations += iterations;
    solver->fresh_pace = is_stale(solver) ? fmin(solver->fresh_pace, pace) : pace;
    solver->wasted += (double)iterations - fmax(solver->fresh_pace * digits, 1);
}

/* One run of FGMRES. A correction that does not help is dropped. */
static lbq_status improve(petsc_solver *solver, const double *f, double target, double *residual) {
    const int32_t length = (int32_t)solver->unknowns.count;
    const double before = *residual;
    PetscInt iterations = 0;
    double estimate = 0;
    LBQ_PETSC(lbq_petsc_preconditioner_adjust(&solver->preconditioner));
    LBQ_PETSC(
        KSPSetTolerances(solver->krylov, 0.95 * target / before, 0, PETSC_DEFAULT, PETSC_DEFAULT));
    LBQ_PETSC(KSPSolve(solver->krylov, solver->residual, solver->correction));
    LBQ_PETSC(KSPGetIterationNumber(solver->krylov, &iterations) ||
              VecNorm(solver->correction, NORM_2, &estimate));
    if (isfinite(estimate)) {
        LBQ_PETSC(spread_free_part(solver, solver->correction));
        lbq_vector_combine(length, 1, solver->x, 1, solver->input, solver->x, 1);
    }
    LBQ_PETSC(find_residual(solver, f, residual));
    record(solver, iterations, log10(before / fmax(*residual, target)));
    return LBQ_OK;
}

/* Refreshes a stale preconditioner, or else turns to MUMPS. */
static lbq_status escalate(petsc_solver *solver, double residual, double target) {
    if (is_stale(solver))
        return refresh(solver);
    if (solver->preconditioner.exact)
        return LBQ_FAIL(LBQ_ERROR_SOLVER,
                        "the solve did not converge, even with fresh factors by MUMPS: the "
                        "residual is %.3g where %.3g is needed",
                        residual, target);
    lbq_petsc_preconditioner_clear(&solver->preconditioner);
    solver->preconditioner.exact = true;
    return refresh(solver);
}

static lbq_status converge(petsc_solver *solver, lbq_accuracy accuracy, const double *f) {
    const bool direct = solver->setup.method == LBQ_METHOD_DIRECT;
    double load = 0, residual = 0;
    LBQ_PETSC(measure_rows(solver) || find_load(solver, f, &load) ||
              find_residual(solver, f, &residual));
    const double scale = load + field_norm(solver), initial = residual;
    const double target =
        fmax(lbq_accuracy_target(accuracy, direct, residual, load), LBQ_ROUND_OFF * scale);
    if (!isfinite(residual + scale))
        return LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the terms of the equation overflow");
    const double first_scale = scale + pressure_terms(solver);
    const double price = direct ? -1 : solver->preconditioner.exact ? MUMPS_PRICE : MULTIGRID_PRICE;
    if (residual > target &&
        (!solver->preconditioner.pc || (is_stale(solver) && solver->wasted > price)))
        LBQ_TRY(refresh(solver));
    while (!(residual <= target)) {
        const double before = residual;
        LBQ_TRY(improve(solver, f, target, &residual));
        if (residual <= target || residual < 1e-3 * before)
            continue;
        if (residual <= lbq_stall_limit(initial, first_scale, load + field_norm(solver)))
            break;
        LBQ_TRY(escalate(solver, residual, target));
    }
    return LBQ_OK;
}

static lbq_status solve(lbq_solver *base, lbq_accuracy accuracy, const double *f, double *u,
                        double *p) {
    petsc_solver *const solver = (petsc_solver *)base;
    const lbq_system *const system = solver->system;
    const int32_t offset = lbq_system_field_length(system),
                  pressures = lbq_system_pressure_length(system);
    lbq_worker worker = lbq_lone_worker();
    LBQ_TRY(lbq_agree(system->space->mesh, LBQ_OK));
    lbq_vector_copy(offset, u, solver->x);
    for (int32_t i = 0; i < pressures; i++)
        solver->x[offset + i] = p ? p[i] : 0;
    LBQ_TRY(converge(solver, accuracy, f));
    if (system->divergence)
        lbq_system_level_pressure(&worker, system, solver->x + offset);
    lbq_vector_copy(offset, solver->x, u);
    if (p)
        lbq_vector_copy(pressures, solver->x + offset, p);
    return LBQ_OK;
}

static void notify(lbq_solver *base, lbq_change change) {
    petsc_solver *const solver = (petsc_solver *)base;
    solver->change = change > solver->change ? change : solver->change;
}

/* Ours alone: PETSc, hypre and MUMPS do not tell what they hold. */
static int64_t bytes(const lbq_solver *base) {
    const petsc_solver *const solver = (const petsc_solver *)base;
    return solver->pool.bytes + solver->preconditioner.pool.bytes;
}

static void destroy(lbq_solver *base) {
    petsc_solver *const solver = (petsc_solver *)base;
    Vec *const vectors[] = {&solver->weights, &solver->sizes, &solver->residual,
                            &solver->correction, &solver->unweighted};
    lbq_petsc_preconditioner_clear(&solver->preconditioner);
    if (!PetscFinalizeCalled) {
        (void)KSPDestroy(&solver->krylov), (void)MatDestroy(&solver->shell);
        for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++)
            (void)VecDestroy(vectors[k]);
        (void)PetscSFDestroy(&solver->unknowns.forest);
    }
    lbq_pool_release(&solver->pool);
}

static const lbq_solver_methods methods = {solve, notify, bytes, destroy};

static PetscErrorCode create_krylov(petsc_solver *solver) {
    MPI_Comm communicator = lbq_communicator(solver->unknowns.mesh);
    const PetscInt owned = solver->unknowns.owned;
    PC pc;
    PetscCall(MatCreateShell(communicator, owned, owned, PETSC_DETERMINE, PETSC_DETERMINE, solver,
                             &solver->shell));
    PetscCall(MatShellSetOperation(solver->shell, MATOP_MULT, (void (*)(void))multiply));
    PetscCall(MatCreateVecs(solver->shell, &solver->correction, &solver->residual));
    PetscCall(MatCreateVecs(solver->shell, &solver->weights, &solver->sizes));
    PetscCall(MatCreateVecs(solver->shell, &solver->unweighted, NULL));
    PetscCall(KSPCreate(communicator, &solver->krylov));
    PetscCall(KSPSetOperators(solver->krylov, solver->shell, solver->shell));
    PetscCall(KSPSetType(solver->krylov, KSPFGMRES));
    PetscCall(KSPSetTolerances(solver->krylov, PETSC_DEFAULT, 0, PETSC_DEFAULT, MOST_ITERATIONS));
    PetscCall(KSPSetOptionsPrefix(solver->krylov, solver->prefix));
    PetscCall(
        KSPSetSkipPCSetFromOptions(solver->krylov, PETSC_TRUE)); /* they are for the inner one */
    PetscCall(KSPGetPC(solver->krylov, &pc));
    PetscCall(PCSetType(pc, PCSHELL));
    PetscCall(PCShellSetContext(pc, solver));
    PetscCall(PCShellSetApply(pc, precondition));
    PetscCall(PCShellSetView(pc, view_preconditioner));
    return KSPSetFromOptions(solver->krylov);
}

lbq_status lbq_petsc_create_solver(const lbq_system *system, const lbq_solver_setup *setup,
                                   lbq_solver **solver) {
    const lbq_space *const pressure = system->divergence ? system->divergence->pressure : NULL;
    petsc_solver *created;
    LBQ_NEW(created);
    *solver = &created->base;
    created->base.methods = &methods;
    created->system = system;
    created->setup = *setup;
    (void)snprintf(created->prefix, sizeof created->prefix, "lbq_%s_", setup->name);
    created->preconditioner = (lbq_petsc_preconditioner){
        .system = system,
        .unknowns = &created->unknowns,
        .prefix = created->prefix,
        .exact = setup->method == LBQ_METHOD_DIRECT || (pressure && !pressure->continuous)};
    LBQ_TAKE(&created->pool, created->x, lbq_system_length(system));
    LBQ_TAKE(&created->pool, created->input, lbq_system_length(system));
    LBQ_TAKE(&created->pool, created->image, lbq_system_length(system));
    LBQ_TRY(lbq_unknowns_init(&created->unknowns, &created->pool, system->space,
                              system->constraints->components, pressure));
    LBQ_PETSC(create_krylov(created));
    return LBQ_OK;
}
