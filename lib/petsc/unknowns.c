#include "petsc/unknowns.h"

_Static_assert(sizeof(PetscScalar) == sizeof(double), "PETSc must be real, in double precision");

static PetscInt count_owned(const lbq_space *space) {
    PetscInt count = 0;
    for (int32_t node = 0; space && node < space->node_count; node++)
        count += lbq_owns(space, node);
    return count;
}

/* The owners number their nodes from `next`, and tell the others. */
static void number_nodes(const lbq_space *space, int components, PetscInt next, double *work,
                         PetscInt *numbers) {
    for (int32_t node = 0; node < space->node_count; node++) {
        work[node] = (double)next;
        next += lbq_owns(space, node) ? components : 0;
    }
    lbq_exchange_best(space, NULL, 1, work);
    for (int32_t k = 0; k < space->node_count * components; k++)
        numbers[k] = (PetscInt)work[k / components] + k % components;
}

lbq_status lbq_unknowns_init(lbq_unknowns *unknowns, lbq_pool *pool, const lbq_space *space,
                             int components, const lbq_space *pressure) {
    const int32_t offset = space->node_count * components;
    int64_t total = 0;
    double *work;
    *unknowns = (lbq_unknowns){.mesh = space->mesh,
                               .count = offset + (pressure ? pressure->node_count : 0),
                               .owned_field = count_owned(space) * components};
    unknowns->owned = unknowns->owned_field + count_owned(pressure);
    LBQ_TAKE(pool, unknowns->numbers, unknowns->count);
    LBQ_TAKE(pool, work, unknowns->count);
    LBQ_TRY(lbq_agree(space->mesh, LBQ_OK));
    unknowns->first = (PetscInt)lbq_petsc_count_before(space->mesh, unknowns->owned, &total);
    if (total > PETSC_MAX_INT)
        return LBQ_FAIL(LBQ_ERROR_MESH, "so many unknowns need a PETSc with 64-bit indices");
    unknowns->total = (PetscInt)total;
    number_nodes(space, components, unknowns->first, work, unknowns->numbers);
    if (pressure)
        number_nodes(pressure, 1, unknowns->first + unknowns->owned_field, work,
                     unknowns->numbers + offset);
    lbq_pool_give_back(pool, work);
    return lbq_petsc_forest(space->mesh, unknowns->owned, unknowns->count, unknowns->numbers,
                            &unknowns->forest);
}

PetscErrorCode lbq_unknowns_spread(const lbq_unknowns *unknowns, Vec global, double *local) {
    const double *roots;
    PetscCall(VecGetArrayRead(global, &roots));
    PetscCall(PetscSFBcastBegin(unknowns->forest, MPI_DOUBLE, roots, local, MPI_REPLACE));
    PetscCall(PetscSFBcastEnd(unknowns->forest, MPI_DOUBLE, roots, local, MPI_REPLACE));
    return VecRestoreArrayRead(global, &roots);
}

PetscErrorCode lbq_unknowns_sum(const lbq_unknowns *unknowns, const double *local, Vec global) {
    double *roots;
    PetscCall(VecZeroEntries(global));
    PetscCall(VecGetArray(global, &roots));
    PetscCall(PetscSFReduceBegin(unknowns->forest, MPI_DOUBLE, local, roots, MPI_SUM));
    PetscCall(PetscSFReduceEnd(unknowns->forest, MPI_DOUBLE, local, roots, MPI_SUM));
    return VecRestoreArray(global, &roots);
}

static PetscErrorCode insert_rows(const lbq_unknowns *unknowns, const lbq_matrix *local,
                                  PetscInt *columns, Mat global) {
    const lbq_pattern *const pattern = &local->pattern;
    for (int32_t i = 0; i < pattern->rows; i++) {
        const int32_t first = pattern->start[i], length = pattern->start[i + 1] - first;
        for (int32_t k = 0; k < length; k++)
            columns[k] = unknowns->numbers[pattern->column[first + k]];
        PetscCall(MatSetValues(global, 1, &unknowns->numbers[i], length, columns,
                               &local->values[first], ADD_VALUES));
    }
    PetscCall(MatAssemblyBegin(global, MAT_FINAL_ASSEMBLY));
    return MatAssemblyEnd(global, MAT_FINAL_ASSEMBLY);
}

PetscErrorCode lbq_petsc_create_matrix(const lbq_mesh *mesh, MatType type, lbq_layout rows,
                                       lbq_layout columns, Mat *matrix) {
    PetscCall(MatCreate(lbq_communicator(mesh), matrix));
    PetscCall(MatSetSizes(*matrix, rows.owned, columns.owned, PETSC_DETERMINE, PETSC_DETERMINE));
    PetscCall(MatSetBlockSizes(*matrix, rows.width, columns.width));
    return MatSetType(*matrix, type);
}

/* Rows are given room for the sum of their lengths on the ranks, inside and outside the owner's
 * columns alike if they are shared; that is a little too much, and only along the seams. */
static PetscErrorCode make_room(const lbq_unknowns *unknowns, const lbq_pattern *pattern,
                                PetscInt *work, Mat global) {
    PetscInt *const local = work, *const inside = work + unknowns->count,
                    *const outside = inside + unknowns->count;
    const PetscInt first = unknowns->first, end = first + unknowns->owned;
    for (int side = 0; side < 2; side++) {
        for (int32_t i = 0; i < pattern->rows; i++) {
            const bool ours = unknowns->numbers[i] >= first && unknowns->numbers[i] < end;
            local[i] = 0;
            for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++) {
                const PetscInt column = unknowns->numbers[pattern->column[k]];
                local[i] += !ours || (column >= first && column < end) == (side == 0);
            }
        }
        PetscCall(PetscSFReduceBegin(unknowns->forest, MPIU_INT, local, side ? outside : inside,
                                     MPI_SUM));
        PetscCall(
            PetscSFReduceEnd(unknowns->forest, MPIU_INT, local, side ? outside : inside, MPI_SUM));
    }
    for (PetscInt i = 0; i < unknowns->owned; i++) {
        inside[i] = PetscMin(inside[i], unknowns->owned);
        outside[i] = PetscMin(outside[i], unknowns->total - unknowns->owned);
    }
    PetscCall(MatSeqAIJSetPreallocation(global, 0, inside)); /* only one of the two applies */
    return MatMPIAIJSetPreallocation(global, 0, inside, 0, outside);
}

static lbq_status assemble(const lbq_unknowns *unknowns, const lbq_matrix *local, int width,
                           lbq_pool *scratch, Mat *global) {
    PetscInt *work;
    LBQ_TAKE(scratch, work, 3 * (int64_t)unknowns->count);
    LBQ_TRY(lbq_agree(unknowns->mesh, LBQ_OK));
    if (*global) {
        LBQ_PETSC(MatZeroEntries(*global));
    } else {
        const lbq_layout layout = {unknowns->owned, width};
        LBQ_PETSC(lbq_petsc_create_matrix(unknowns->mesh, MATAIJ, layout, layout, global));
        LBQ_PETSC(make_room(unknowns, &local->pattern, work, *global));
    }
    LBQ_PETSC(insert_rows(unknowns, local, work, *global));
    return LBQ_OK;
}

lbq_status lbq_unknowns_assemble(const lbq_unknowns *unknowns, const lbq_matrix *local, int width,
                                 Mat *global) {
    lbq_pool scratch = {0};
    const lbq_status status = assemble(unknowns, local, width, &scratch, global);
    lbq_pool_release(&scratch);
    return status;
}

void lbq_petsc_destroy_vectors(int count, Vec *const *vectors) {
    for (int k = 0; k < count && lbq_petsc_is_running(); k++)
        (void)VecDestroy(vectors[k]);
}
