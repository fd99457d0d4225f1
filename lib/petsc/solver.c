/* The solver for a distributed mesh: which preconditioner it takes, and when it renews that. Every
 * choice follows from numbers that all ranks share. */
#include "petsc/krylov.h"

#include "linalg/vector.h"
#include "solve/solver.h"
#include "solve/staleness.h"

/* Of a set-up, in iterations. */
static const double prices[] = {
    [LBQ_INVERSE_INCOMPLETE] = 15, [LBQ_INVERSE_MULTIGRID] = 15, [LBQ_INVERSE_EXACT] = 30};

/* The iterations that ILU needs grow as the root of the stiffness. Above this, multigrid is
 * cheaper. */
static const double most_stiffness = 80;

typedef struct {
    lbq_solver base;
    lbq_pool pool;
    const lbq_system *system;
    lbq_solver_setup setup;
    lbq_krylov krylov;
    lbq_petsc_preconditioner preconditioner;
    const double *f, *u, *p; /* of the solve under way */
    lbq_change change;       /* since the preconditioner was set up */
    lbq_change unfollowed;   /* since the last solve that it served */
    bool unmeasured;         /* the rows have changed since they were weighted */
    lbq_staleness staleness;
    lbq_inverse_kind least_kind; /* those before it have failed, */
    double failed_mass;          /* with this coefficient of mass */
} petsc_solver;

static bool is_stale(const petsc_solver *solver) {
    return solver->change >= (solver->preconditioner.kind == LBQ_INVERSE_MULTIGRID
                                  ? LBQ_CHANGED_ANYTHING
                                  : LBQ_CHANGED_CONVECTION);
}

static lbq_status refresh(petsc_solver *solver) {
    solver->setup.effort->factorisations++;
    solver->change = LBQ_CHANGED_NOTHING;
    solver->unfollowed = LBQ_CHANGED_ANYTHING;
    solver->staleness = lbq_fresh();
    return lbq_petsc_preconditioner_update(&solver->preconditioner);
}

/* The largest entry of the matrix's diagonal, in units of its mass term. The mean would miss a
 * filter that is wide in few places. */
static double stiffness_of(const lbq_system *system) {
    const lbq_space *const space = system->space;
    double largest = 0;
    for (int32_t i = 0; i < space->node_count; i++) {
        const int32_t entry = space->diagonal[i];
        largest = fmax(largest, system->matrix.values[entry] / space->mass.values[entry]);
    }
    return lbq_reduced(space->mesh, LBQ_MAX, largest) / system->mass;
}

/* Multigrid is given up only well below the limit, so that the choice does not flicker. */
static lbq_inverse_kind choose_kind(const petsc_solver *solver) {
    const lbq_system *const system = solver->system;
    if (solver->setup.method == LBQ_METHOD_DIRECT ||
        (system->divergence && !system->divergence->pressure->continuous))
        return LBQ_INVERSE_EXACT;
    if (solver->least_kind != LBQ_INVERSE_INCOMPLETE && system->mass < 1.9 * solver->failed_mass)
        return solver->least_kind; /* until the step is halved */
    const bool has_multigrid = solver->preconditioner.kind == LBQ_INVERSE_MULTIGRID;
    return stiffness_of(system) > most_stiffness / (has_multigrid ? 2 : 1) ? LBQ_INVERSE_MULTIGRID
                                                                           : LBQ_INVERSE_INCOMPLETE;
}

static lbq_status prepare(petsc_solver *solver) {
    lbq_petsc_preconditioner *const preconditioner = &solver->preconditioner;
    const lbq_inverse_kind kind = choose_kind(solver);
    LBQ_TRY(lbq_agree(solver->system->space->mesh, LBQ_OK));
    if (kind != preconditioner->kind)
        lbq_petsc_preconditioner_move(preconditioner, kind);
    const bool renew =
        solver->setup.method == LBQ_METHOD_DIRECT || solver->staleness.wasted > prices[kind];
    return !preconditioner->ready || (is_stale(solver) && renew) ? refresh(solver) : LBQ_OK;
}

/* Renews a stale preconditioner, or else takes the next kind. Either starts from nothing, since
 * PETSc's objects remember a failure. */
static lbq_status escalate(petsc_solver *solver, double residual, double target) {
    lbq_inverse_kind kind = solver->preconditioner.kind;
    if (!is_stale(solver)) {
        if (kind == LBQ_INVERSE_EXACT)
            return LBQ_FAIL(LBQ_ERROR_SOLVER,
                            "the solve did not converge, even with fresh factors by MUMPS: the "
                            "residual is %.3g where %.3g is needed",
                            residual, target);
        solver->least_kind = ++kind;
        solver->failed_mass = solver->system->mass;
    }
    lbq_petsc_preconditioner_move(&solver->preconditioner, kind);
    return refresh(solver);
}

static lbq_status return_to_start(const petsc_solver *solver, double *residual) {
    const int32_t offset = lbq_system_field_length(solver->system);
    lbq_vector_copy(offset, solver->u, solver->krylov.x);
    for (int32_t i = 0; i < lbq_system_pressure_length(solver->system); i++)
        solver->krylov.x[offset + i] = solver->p ? solver->p[i] : 0;
    LBQ_PETSC(lbq_krylov_find_residual(&solver->krylov, solver->f, residual));
    return LBQ_OK;
}

/* A stale preconditioner may lose as much in one solve as a new one costs. */
static double budget_for(const petsc_solver *solver, double digits) {
    return is_stale(solver) ? solver->staleness.fresh_iterations_per_digit * digits +
                                  prices[solver->preconditioner.kind]
                            : INFINITY;
}

/* One run of FGMRES. `overran` tells whether it has used up its budget. */
static lbq_status improve(petsc_solver *solver, double target, double *residual, bool *overran) {
    const double before = *residual, budget = budget_for(solver, log10(before / target));
    PetscInt iterations = 0;
    if (solver->unfollowed == LBQ_CHANGED_ANYTHING)
        LBQ_PETSC(lbq_petsc_preconditioner_adjust(&solver->preconditioner));
    solver->unfollowed = LBQ_CHANGED_NOTHING;
    LBQ_PETSC(lbq_krylov_improve(&solver->krylov, 0.95 * target / before, budget, &iterations));
    LBQ_PETSC(lbq_krylov_find_residual(&solver->krylov, solver->f, residual));
    *overran = (double)iterations >= budget;
    solver->setup.effort->iterations += iterations;
    lbq_staleness_record(&solver->staleness, is_stale(solver), (double)iterations,
                         fmax(log10(before / fmax(*residual, target)), 0.1));
    return LBQ_OK;
}

static double field_norm(const petsc_solver *solver) {
    const double *const x = solver->krylov.x;
    const double square = lbq_vector_dot(lbq_system_field_length(solver->system), x, x);
    return sqrt(lbq_reduced(solver->system->space->mesh, LBQ_SUM, square));
}

static double pressure_terms(const petsc_solver *solver) {
    lbq_worker worker = lbq_lone_worker();
    return lbq_system_pressure_terms(&worker, solver->system,
                                     solver->krylov.x + lbq_system_field_length(solver->system));
}

/* `scale` is the size of the terms at the start, and `load` that of the right-hand side. */
static lbq_status iterate(petsc_solver *solver, double initial, double target, double scale,
                          double load) {
    LBQ_TRY(prepare(solver));
    for (double residual = initial;;) {
        const double before = residual;
        bool overran = false;
        LBQ_TRY(improve(solver, target, &residual, &overran));
        if (residual <= target)
            return LBQ_OK;
        LBQ_PETSC(lbq_krylov_forget(&solver->krylov));
        if (!(residual <= initial)) /* a bad preconditioner has spoilt x */
            LBQ_TRY(return_to_start(solver, &residual));
        if (overran)
            LBQ_TRY(refresh(solver));
        else if (residual < 1e-3 * before)
            continue;
        else if (residual <= lbq_stall_limit(initial, scale, load + field_norm(solver)))
            return LBQ_OK;
        else
            LBQ_TRY(escalate(solver, residual, target));
    }
}

static lbq_status converge(petsc_solver *solver, lbq_accuracy accuracy) {
    const bool direct = solver->setup.method == LBQ_METHOD_DIRECT;
    double load = 0, initial = 0;
    if (solver->unmeasured)
        LBQ_PETSC(lbq_krylov_measure(&solver->krylov));
    solver->unmeasured = false;
    LBQ_PETSC(lbq_krylov_find_load(&solver->krylov, solver->f, &load));
    LBQ_TRY(return_to_start(solver, &initial));
    const double scale = load + field_norm(solver);
    const double target =
        fmax(lbq_accuracy_target(accuracy, direct, initial, load), LBQ_ROUND_OFF * scale);
    if (!isfinite(initial + scale))
        return LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the terms of the equation overflow");
    return initial <= target
               ? LBQ_OK
               : iterate(solver, initial, target, scale + pressure_terms(solver), load);
}

static lbq_status solve(lbq_solver *base, lbq_accuracy accuracy, const double *f, double *u,
                        double *p) {
    petsc_solver *const solver = (petsc_solver *)base;
    const lbq_system *const system = solver->system;
    const int32_t offset = lbq_system_field_length(system);
    double *const x = solver->krylov.x;
    lbq_worker worker = lbq_lone_worker();
    LBQ_TRY(lbq_agree(system->space->mesh, LBQ_OK));
    solver->f = f;
    solver->u = u;
    solver->p = p;
    LBQ_TRY(converge(solver, accuracy));
    if (system->divergence)
        lbq_system_level_pressure(&worker, system, x + offset);
    lbq_vector_copy(offset, x, u);
    if (p)
        lbq_vector_copy(lbq_system_pressure_length(system), x + offset, p);
    return LBQ_OK;
}

static void notify(lbq_solver *base, lbq_change change) {
    petsc_solver *const solver = (petsc_solver *)base;
    solver->unmeasured = true;
    if (change > solver->change)
        solver->change = change;
    if (change > solver->unfollowed)
        solver->unfollowed = change;
}

/* Ours alone: PETSc, hypre and MUMPS do not tell what they hold. */
static int64_t bytes(const lbq_solver *base) {
    const petsc_solver *const solver = (const petsc_solver *)base;
    return solver->pool.bytes + solver->preconditioner.pool.bytes;
}

static void destroy(lbq_solver *base) {
    petsc_solver *const solver = (petsc_solver *)base;
    lbq_petsc_preconditioner_move(&solver->preconditioner, LBQ_INVERSE_INCOMPLETE);
    lbq_krylov_clear(&solver->krylov);
    lbq_pool_release(&solver->pool);
}

static const lbq_solver_methods methods = {solve, notify, bytes, destroy};

lbq_status lbq_petsc_create_solver(const lbq_system *system, const lbq_solver_setup *setup,
                                   lbq_solver **solver) {
    petsc_solver *created;
    LBQ_NEW(created);
    *solver = &created->base;
    created->base.methods = &methods;
    created->system = system;
    created->setup = *setup;
    created->unmeasured = true;
    created->preconditioner = (lbq_petsc_preconditioner){.system = system, .equation = setup->name};
    return lbq_krylov_init(&created->krylov, &created->pool, &created->preconditioner,
                           setup->predicts && setup->method == LBQ_METHOD_REUSE);
}
