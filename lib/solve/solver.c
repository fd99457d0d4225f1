/* Residuals are measured with each row divided by its size. They then have the unit of the unknown
 * field, in the continuity rows too, and a tolerance means the same on every mesh. */
#include "solve/solver.h"

#include "linalg/history.h"
#include "solve/policy.h"

#include <math.h>

/* Residuals relative to the solution: one that is never asked for less than, and one that is
 * accepted once round-off stops all progress. */
static const double round_off = 2e-15, stalled_round_off = 1e-11;

struct lbq_solver {
    lbq_pool pool;
    const lbq_system *system;
    lbq_solver_setup setup;
    lbq_policy policy;
    lbq_history history; /* of the corrections to the starting values */
    bool measured;       /* the sizes are those of the present matrix */
    double *sizes, *weights, *constant_sizes;
    double *x, *start;
};

/* One solve in progress. */
typedef struct {
    lbq_solver *solver;
    const double *f;
    double load;     /* the norm of f */
    double target;   /* for the residual */
    double residual; /* its norm; the vector is in the GMRES workspace */
} attempt;

lbq_status lbq_check_method(lbq_method method) {
    return lbq_check_between("the method", method, LBQ_METHOD_REUSE, LBQ_METHOD_DIRECT);
}

lbq_status lbq_check_tolerance(double tolerance) {
    if (tolerance > 0 && tolerance < 1)
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the tolerance must be between 0 and 1, not %g", tolerance);
}

lbq_status lbq_check_threads(int threads) {
    return lbq_check_between("the number of threads", threads, 0, 1 << 16);
}

static void measure_constant_rows(const lbq_solver *solver) {
    const lbq_system *const system = solver->system;
    const int32_t offset = lbq_system_field_length(system);
    if (system->coupling.values)
        lbq_matrix_row_sizes(&system->coupling, (lbq_range){0, system->space->node_count},
                             solver->constant_sizes);
    for (int32_t i = 0; i < lbq_system_pressure_length(system); i++) {
        lbq_matrix_row_sizes(&system->divergence->matrix, (lbq_range){i, i + 1},
                             solver->sizes + offset);
        solver->weights[offset + i] =
            system->divergence->idle[i] ? 0 : 1 / solver->sizes[offset + i];
    }
}

lbq_status lbq_solver_create(const lbq_system *system, const lbq_solver_setup *setup,
                             lbq_solver **solver) {
    const int32_t length = lbq_system_length(system);
    lbq_solver *created;
    LBQ_NEW(created);
    *solver = created;
    created->system = system;
    created->setup = *setup;
    created->setup.predicts &= setup->method == LBQ_METHOD_REUSE;
    created->policy = lbq_policy_of(system, setup);
    LBQ_TAKE(&created->pool, created->sizes, length);
    LBQ_TAKE(&created->pool, created->weights, length);
    LBQ_TAKE(&created->pool, created->constant_sizes, system->space->node_count);
    LBQ_TAKE(&created->pool, created->x, length);
    LBQ_TAKE(&created->pool, created->start, length);
    if (created->setup.predicts)
        LBQ_TRY(lbq_history_init(&created->history, &created->pool, length, setup->threads));
    measure_constant_rows(created);
    return lbq_gmres_prepare(setup->gmres, length, setup->threads);
}

void lbq_solver_destroy(lbq_solver *solver) {
    if (!solver)
        return;
    lbq_preconditioner_move(&solver->policy.preconditioner, LBQ_RUNG_CHOLESKY);
    lbq_pool_release(&solver->pool);
}

void lbq_solver_notify(lbq_solver *solver, lbq_change change) {
    solver->measured = false;
    if (change > solver->policy.change)
        solver->policy.change = change;
    if (change == LBQ_CHANGED_ANYTHING)
        lbq_preconditioner_adjust(&solver->policy.preconditioner);
}

int64_t lbq_solver_bytes(const lbq_solver *solver) {
    return solver ? solver->pool.bytes + lbq_preconditioner_bytes(&solver->policy.preconditioner)
                  : 0;
}

static void measure_rows(lbq_solver *solver) {
    const lbq_system *const system = solver->system;
    const int components = system->constraints->components, threads = solver->setup.threads;
    LBQ_FOR_EACH_SHARE (share, threads) {
        const lbq_range rows = lbq_share_of(system->space->node_count, share, threads);
        lbq_matrix_row_sizes(&system->matrix, rows, solver->x);
        for (int32_t i = rows.begin; i < rows.end; i++) {
            const double size = solver->x[i] + solver->constant_sizes[i] / components;
            const double weight = system->constraints->state[i] == LBQ_NODE_FIXED ? 0 : 1 / size;
            for (int c = 0; c < components; c++) {
                solver->sizes[i * components + c] = size;
                solver->weights[i * components + c] = weight;
            }
        }
    }
    solver->measured = true;
}

static void apply_matrix(void *context, const double *x, double *y) {
    const lbq_solver *const solver = context;
    lbq_system_apply(solver->system, solver->weights, x, y, solver->setup.threads);
    lbq_constraints_slide(solver->system->constraints, y);
}

static void apply_preconditioner(void *context, const double *r, double *z) {
    const lbq_solver *const solver = context;
    lbq_preconditioner_apply(&solver->policy.preconditioner, solver->sizes, r, z);
}

static double weighted_norm(const lbq_solver *solver, const double *f) {
    const int32_t length = lbq_system_field_length(solver->system);
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int32_t i = 0; i < length; i++)
        sum += pow(solver->weights[i] * f[i], 2);
    return sqrt(sum);
}

static void find_residual(attempt *now) {
    const lbq_solver *const solver = now->solver;
    const lbq_system *const system = solver->system;
    const int threads = solver->setup.threads;
    const int32_t offset = lbq_system_field_length(system), length = lbq_system_length(system);
    double *const r = lbq_gmres_residual(solver->setup.gmres);
    lbq_system_apply(system, NULL, solver->x, r, threads);
    if (system->divergence)
        lbq_system_make_consistent(system, r + offset);
    LBQ_FOR_EACH_SHARE (share, threads) {
        const lbq_range own = lbq_share_of(length, share, threads);
        for (int32_t i = own.begin; i < own.end; i++)
            r[i] = solver->weights[i] * ((i < offset ? now->f[i] : 0) - r[i]);
    }
    lbq_constraints_slide(system->constraints, r);
    now->residual = lbq_vector_norm(length, r, threads);
}

/* The size of the terms that cancel in the residual. */
static double scale_of(const attempt *now) {
    const lbq_solver *const solver = now->solver;
    return now->load + lbq_vector_norm(lbq_system_field_length(solver->system), solver->x,
                                       solver->setup.threads);
}

/* Runs GMRES with the present preconditioner until it succeeds, or would overrun its budget. */
static bool iterate(attempt *now) {
    lbq_solver *const solver = now->solver;
    const double first = now->residual, budget = lbq_policy_budget(&solver->policy);
    for (int iterations = 0;;) {
        const double before = now->residual;
        const int count = lbq_gmres_cycle(solver->setup.gmres, (lbq_map){apply_matrix, solver},
                                          (lbq_map){apply_preconditioner, solver}, before,
                                          0.95 * now->target, solver->x);
        iterations += count;
        solver->setup.effort->iterations += count;
        find_residual(now);
        const bool stalled = count < LBQ_GMRES_RESTART && now->residual > 0.5 * before;
        if (now->residual <= now->target ||
            now->residual <= (stalled ? stalled_round_off : round_off) * scale_of(now)) {
            lbq_policy_record(&solver->policy, iterations, log10(first / now->target));
            return true;
        }
        const double to_come =
            count * log(now->target / now->residual) / log(now->residual / before);
        if (!(now->residual < before) || iterations + to_come > budget)
            return false;
    }
}

static lbq_status converge(attempt *now) {
    lbq_solver *const solver = now->solver;
    LBQ_TRY(lbq_policy_prepare(&solver->policy));
    for (;;) {
        const double before = now->residual;
        if (iterate(now))
            return LBQ_OK;
        if (!(now->residual <= before)) { /* a bad factor has spoilt x */
            lbq_vector_copy(lbq_system_length(solver->system), solver->start, solver->x);
            find_residual(now);
        }
        if (!lbq_policy_can_escalate(&solver->policy))
            return LBQ_FAIL(LBQ_ERROR_SOLVER,
                            "the solve did not converge, even with fresh LU factors: the residual "
                            "is %.3g where %.3g is needed",
                            now->residual, now->target);
        LBQ_TRY(lbq_policy_escalate(&solver->policy));
    }
}

static lbq_status solve(attempt *now, lbq_accuracy accuracy) {
    lbq_solver *const solver = now->solver;
    find_residual(now);
    const double floor = round_off * scale_of(now);
    if (!isfinite(now->residual + floor))
        return LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the terms of the equation overflow");
    now->target = fmax(accuracy.of_start * now->residual, accuracy.of_load * now->load);
    if (solver->setup.method == LBQ_METHOD_DIRECT)
        now->target = fmin(now->target, 1e-12 * now->residual);
    now->target = fmax(now->target, floor);
    if (now->residual > now->target && solver->history.count > 0) {
        lbq_history_guess(&solver->history, solver->setup.gmres, (lbq_map){apply_matrix, solver},
                          solver->x);
        find_residual(now);
    }
    return now->residual <= now->target ? LBQ_OK : converge(now);
}

lbq_status lbq_solver_solve(lbq_solver *solver, lbq_accuracy accuracy, const double *f, double *u,
                            double *p) {
    const lbq_system *const system = solver->system;
    const int32_t offset = lbq_system_field_length(system), length = lbq_system_length(system);
    LBQ_TRY(lbq_gmres_prepare(solver->setup.gmres, length, solver->setup.threads));
    if (!solver->measured)
        measure_rows(solver);
    lbq_vector_copy(offset, u, solver->start);
    if (p)
        lbq_vector_copy(length - offset, p, solver->start + offset);
    else
        lbq_vector_fill(length - offset, 0, solver->start + offset);
    lbq_vector_copy(length, solver->start, solver->x);

    attempt now = {.solver = solver, .f = f, .load = weighted_norm(solver, f)};
    LBQ_TRY(solve(&now, accuracy));

    if (system->divergence)
        lbq_system_level_pressure(system, solver->x + offset);
    lbq_vector_copy(offset, solver->x, u);
    if (p)
        lbq_vector_copy(length - offset, solver->x + offset, p);
    if (solver->setup.predicts) {
        lbq_vector_combine(length, 1, solver->x, -1, solver->start, solver->x,
                           solver->setup.threads);
        lbq_history_record(&solver->history, solver->x);
    }
    return LBQ_OK;
}
