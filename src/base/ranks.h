/* The processes that share a run: one, until join_ranks(). ranks.c is the version without MPI, and
 * petsc/ranks.c takes its place with PETSC=1. All ranks call these together, but the first two. */
#ifndef COMMAND_RANKS_H
#define COMMAND_RANKS_H

#include <leraybq.h>
#include <stdbool.h>
#include <stddef.h>

int own_rank(void);
int rank_count(void);

/* Starts MPI, until release_all(), and silences the standard output of all ranks but the first.
 * False if the command was built without it. */
bool join_ranks(void);

double greatest_of_ranks(double value);

/* Every rank gets the bytes that `rank` has. */
void share_from_rank(int rank, void *bytes, size_t size);

/* As lbq_mesh_create_box, but distributed once the ranks have joined. */
lbq_status create_shared_box(int dimension, const double *origin, const double *size,
                             const int32_t *cells, const double *grading, lbq_mesh **mesh);

/* Once the ranks have joined, replaces a whole mesh by this rank's part, or NULL on failure. */
lbq_status share_mesh(lbq_mesh **mesh);

static inline bool is_first_rank(void) {
    return own_rank() == 0;
}

/* What the first rank finds. The others do not evaluate `condition`. */
#define FIRST_RANK_FINDS(condition) (greatest_of_ranks(is_first_rank() && (condition)) > 0)

#endif
