#include "solve/solver.h"

#include <math.h>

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

/* In a stiff system a smooth error leaves little residual, and the load is small by just as much.
 */
double lbq_accuracy_target(lbq_accuracy accuracy, bool exact, double initial, double load) {
    const double start = fmax(fmin(initial, load), 1e-3 * initial);
    const double ceiling = accuracy.ceiling > 0 ? accuracy.ceiling * initial : INFINITY;
    return exact ? 1e-12 * initial
                 : fmax(accuracy.of_start * start, fmin(accuracy.of_load * load, ceiling));
}

/* A solution that has grown brings more round-off, but must still have solved something. */
double lbq_stall_limit(double initial, double first_scale, double scale) {
    const double noise = 1e-11;
    return fmax(noise * first_scale, fmin(noise * scale, 1e-4 * initial));
}

lbq_status lbq_solver_create(const lbq_system *system, const lbq_solver_setup *setup,
                             lbq_solver **solver) {
    const lbq_mesh *const mesh = system->space->mesh;
    return lbq_agree(mesh, (mesh->ranks ? mesh->ranks->methods->create_solver
                                        : lbq_ladder_create)(system, setup, solver));
}

void lbq_solver_destroy(lbq_solver *solver) {
    if (solver)
        solver->methods->destroy(solver);
}

void lbq_solver_notify(lbq_solver *solver, lbq_change change) {
    solver->methods->notify(solver, change);
}

lbq_status lbq_solver_solve(lbq_solver *solver, lbq_accuracy accuracy, const double *f, double *u,
                            double *p) {
    return solver->methods->solve(solver, accuracy, f, u, p);
}

int64_t lbq_solver_bytes(const lbq_solver *solver) {
    return solver ? solver->methods->bytes(solver) : 0;
}
