/* Solves a system again and again as its matrix changes, keeping factors as long as they pay. */
#ifndef LBQ_SOLVE_SOLVER_H
#define LBQ_SOLVE_SOLVER_H

#include "linalg/gmres.h"
#include "solve/system.h"

typedef struct lbq_solver lbq_solver;

typedef struct {
    int64_t iterations, factorisations;
} lbq_effort;

/* What a solver takes from its owner. The pointers must outlive it. */
typedef struct lbq_solver_setup {
    const char *name; /* of the equation */
    lbq_method method;
    int threads;
    bool predicts; /* successive solutions are alike, so earlier ones give a first guess */
    lbq_gmres *gmres;
    lbq_effort *effort;
} lbq_solver_setup;

/* A solve ends when its residual meets either bound, or round-off. */
typedef struct {
    double of_start; /* relative to the residual of the values that it starts from */
    double of_load;  /* relative to the right-hand side */
    double ceiling;  /* unless zero, the latter bound is at most this times the first residual */
} lbq_accuracy;

/* What has changed in a matrix. */
typedef enum {
    LBQ_CHANGED_NOTHING,
    LBQ_CHANGED_CONVECTION,
    LBQ_CHANGED_ANYTHING
} lbq_change;

/* What a back end supplies. */
typedef struct {
    lbq_status (*solve)(lbq_solver *solver, lbq_accuracy accuracy, const double *f, double *u,
                        double *p);
    void (*notify)(lbq_solver *solver, lbq_change change);
    int64_t (*bytes)(const lbq_solver *solver);
    void (*destroy)(lbq_solver *solver);
} lbq_solver_methods;

/* The first member of a back end's solver. */
struct lbq_solver {
    const lbq_solver_methods *methods;
};

/* The back end for a whole mesh: our own ladder of cached factors. */
lbq_status lbq_ladder_create(const lbq_system *system, const lbq_solver_setup *setup,
                             lbq_solver **solver);

/* No residual is asked to be less than this, relative to the load and the solution. */
#define LBQ_ROUND_OFF 2e-15

/* The residual that is accepted once round-off stops all progress. It follows from its first norm,
 * the size of the terms at the start (load, field and lbq_system_pressure_terms), and their size
 * now. */
double lbq_stall_limit(double initial, double first_scale, double scale);

/* The residual that is small enough, from its first norm and that of the right-hand side. */
double lbq_accuracy_target(lbq_accuracy accuracy, bool exact, double initial, double load);

/* It leaves a solver to destroy even if it fails. `system` must outlive it. */
lbq_status lbq_solver_create(const lbq_system *system, const lbq_solver_setup *setup,
                             lbq_solver **solver);

void lbq_solver_destroy(lbq_solver *solver);

/* To be called after the values of the system's matrix have changed. */
void lbq_solver_notify(lbq_solver *solver, lbq_change change);

/* Solves for the right-hand side f, starting from u and p. Whatever the constraints hold in u
 * stays. p may be NULL; else it ends with a mean of zero where the flow is enclosed. A failure
 * leaves both as they were. */
lbq_status lbq_solver_solve(lbq_solver *solver, lbq_accuracy accuracy, const double *f, double *u,
                            double *p);

int64_t lbq_solver_bytes(const lbq_solver *solver);

/* Each refuses a setting that is out of range. */
lbq_status lbq_check_method(lbq_method method);
lbq_status lbq_check_tolerance(double tolerance);
lbq_status lbq_check_threads(int threads);

#endif
