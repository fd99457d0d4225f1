#include "petsc/schur.h"

#include "linalg/vector.h"
#include "solve/schur.h"

/* A little mass makes K regular, and a heavier diagonal stands for p = 0 at an outlet. */
static lbq_status invert_laplacian(lbq_petsc_schur *schur, lbq_pool *pool, lbq_prefix prefix) {
    const lbq_divergence *const divergence = schur->system->divergence;
    const lbq_space *const pressure = divergence->pressure;
    const double shift = 1e-3 / pow(pressure->mesh->measure, 2.0 / pressure->mesh->dimension);
    lbq_matrix matrix;
    LBQ_TRY(lbq_matrix_init(&matrix, pool, &pressure->mass.pattern, 1, 1));
    lbq_vector_combine(lbq_pattern_size(&matrix.pattern), 1, pressure->stiffness.values, shift,
                       pressure->mass.values, matrix.values, 1);
    for (int32_t i = 0; i < pressure->node_count; i++)
        matrix.values[pressure->diagonal[i]] *= divergence->at_outlet[i] ? 4 : 1;
    LBQ_TRY(lbq_inverse_update(&schur->laplacian, &matrix, 1, LBQ_INVERSE_MULTIGRID, prefix));
    lbq_pool_give_back(pool, matrix.values);
    return LBQ_OK;
}

lbq_status lbq_petsc_schur_init(lbq_petsc_schur *schur, lbq_pool *pool, const lbq_system *system,
                                const char *equation) {
    const lbq_space *const pressure = system->divergence->pressure;
    schur->system = system;
    LBQ_TAKE(pool, schur->local, pressure->node_count);
    LBQ_TRY(lbq_unknowns_init(&schur->laplacian.unknowns, pool, pressure, 1, NULL));
    LBQ_TRY(lbq_unknowns_init(&schur->mass.unknowns, pool, pressure, 1, NULL));
    LBQ_TRY(invert_laplacian(schur, pool, lbq_prefix_of(equation, "laplacian_")));
    LBQ_TRY(lbq_inverse_update(&schur->mass, &pressure->mass, 1, LBQ_INVERSE_INCOMPLETE,
                               lbq_prefix_of(equation, "mass_")));
    LBQ_PETSC(MatCreateVecs(schur->mass.matrix, &schur->scaled, &schur->product));
    LBQ_PETSC(VecDuplicate(schur->scaled, &schur->roots));
    return LBQ_OK;
}

/* At a shared node it takes the mean of what the ranks find. */
PetscErrorCode lbq_petsc_schur_adjust(const lbq_petsc_schur *schur) {
    const lbq_unknowns *const unknowns = &schur->mass.unknowns;
    for (int32_t i = 0; i < unknowns->count; i++)
        schur->local[i] = lbq_schur_viscosity(schur->system, i) + schur->system->grad_div;
    PetscCall(lbq_unknowns_sum(unknowns, schur->local, schur->roots));
    lbq_vector_fill(unknowns->count, 1, schur->local);
    PetscCall(lbq_unknowns_sum(unknowns, schur->local, schur->scaled));
    PetscCall(VecPointwiseDivide(schur->roots, schur->roots, schur->scaled));
    return VecSqrtAbs(schur->roots);
}

PetscErrorCode lbq_petsc_schur_apply(const lbq_petsc_schur *schur, Vec r, Vec p) {
    PetscCall(KSPSolve(schur->laplacian.solver, r, p));
    PetscCall(VecPointwiseMult(schur->scaled, schur->roots, r));
    PetscCall(KSPSolve(schur->mass.solver, schur->scaled, schur->product));
    PetscCall(VecPointwiseMult(schur->product, schur->roots, schur->product));
    return VecAXPBY(p, -1, -LBQ_LAPLACIAN_WEIGHT * schur->system->mass, schur->product);
}

void lbq_petsc_schur_clear(lbq_petsc_schur *schur) {
    lbq_inverse_clear(&schur->laplacian);
    lbq_inverse_clear(&schur->mass);
    lbq_petsc_destroy_vectors(3, (Vec *const[]){&schur->roots, &schur->scaled, &schur->product});
}
