/* A partitioner for PETSc that cuts at random: into one blob for each rank, several, or crumbs. */
#include "petsc/ranks.h"
#include "support/random.h"

#include <petsc/private/matimpl.h>

static uint64_t seed;

static PetscInt random_below(PetscInt count) {
    return (PetscInt)random_between(&seed, 0, count);
}

/* Vertices without a rank take that of a random neighbour, until none is left. */
static void grow(PetscInt count, const PetscInt *start, const PetscInt *neighbours,
                 PetscInt *ranks) {
    for (int64_t attempt = 0; attempt < 200 * (int64_t)count; attempt++) {
        const PetscInt k = random_below(count);
        if (ranks[k] < 0 && start[k + 1] > start[k])
            ranks[k] = ranks[neighbours[start[k] + random_below(start[k + 1] - start[k])]];
    }
    for (PetscInt k = 0; k < count; k++)
        ranks[k] = ranks[k] < 0 ? 0 : ranks[k];
}

static PetscErrorCode cut(MatPartitioning job, IS *result) {
    const PetscInt *start, *neighbours;
    PetscInt count;
    PetscBool done;
    assert_false(
        MatGetRowIJ(job->adj, 0, PETSC_FALSE, PETSC_FALSE, &count, &start, &neighbours, &done));
    const PetscInt blobs = (PetscInt[]){job->n, 4 * job->n, count}[seed % 3];
    PetscInt *const ranks = kept_array(count, sizeof *ranks);
    int32_t *const order = kept_array(count, sizeof *order);
    random_permutation(&seed, (int32_t)count, order);
    for (PetscInt k = 0; k < count; k++)
        ranks[order[k]] = k < blobs ? k % job->n : -1;
    grow(count, start, neighbours, ranks);
    assert_false(ISCreateGeneral(PETSC_COMM_SELF, count, ranks, PETSC_COPY_VALUES, result));
    return MatRestoreRowIJ(job->adj, 0, PETSC_FALSE, PETSC_FALSE, &count, &start, &neighbours,
                           &done);
}

static PetscErrorCode create(MatPartitioning job) {
    job->ops->apply = cut;
    return 0;
}

lbq_mesh *ragged_part_of(const lbq_mesh *whole, uint64_t which) {
    lbq_mesh *part;
    assert_ok(lbq_petsc_mesh_create_box(team, 2, NULL, (const double[]){1, 1},
                                        (const int32_t[]){4, 4}, NULL, &part)); /* starts PETSc */
    lbq_mesh_destroy(part);
    seed = which;
    assert_false(MatPartitioningRegister("ragged", create));
    assert_false(PetscOptionsSetValue(NULL, "-lbq_mat_partitioning_type", "ragged"));
    assert_ok(lbq_petsc_mesh_distribute(team, whole, &part));
    assert_false(PetscOptionsClearValue(NULL, "-lbq_mat_partitioning_type"));
    return part;
}
