/* The processes that share a distributed mesh. On a whole mesh, all of this does nothing.
 *
 * Each rank holds its own cells. Values at nodes are the same on every rank that has the node;
 * matrices, loads and integrals are each rank's part of a sum.
 *
 * Every collective operation starts by asking whether any rank has failed. A rank that fails
 * returns to its public function, whose lbq_conclude answers that question. The others then skip
 * all communication until their own lbq_conclude, so all end with one status and none waits. */
#ifndef LBQ_MESH_RANKS_H
#define LBQ_MESH_RANKS_H

#include "mesh/mesh.h"

struct lbq_space;
struct lbq_system;
struct lbq_solver;
struct lbq_solver_setup;

typedef enum {
    LBQ_SUM,
    LBQ_MAX
} lbq_reduction;

enum {
    LBQ_MOST_KEYS = 7
};

/* Notes with equal keys, on whichever ranks, learn their number and their least value. */
typedef struct {
    int64_t key[LBQ_MOST_KEYS];
    int64_t value, count;
} lbq_note;

/* What a distributed back end supplies. The first is the only one called without agreeing first. */
typedef struct {
    /* The first failure among the ranks, whose message it then sets; LBQ_OK if there is none. */
    lbq_status (*agree)(struct lbq_ranks *ranks, lbq_status status);
    void (*reduce)(struct lbq_ranks *ranks, lbq_reduction how, int count, double *values);
    /* Rank 0 gets the greatest of each word. */
    void (*merge)(struct lbq_ranks *ranks, int count, uint64_t *words);
    lbq_status (*rendezvous)(const lbq_mesh *mesh, int64_t count, lbq_note *notes);
    lbq_status (*create_halo)(struct lbq_space *space);
    void (*exchange)(const struct lbq_space *space, lbq_reduction how, int components,
                     double *values);
    void (*destroy_halo)(struct lbq_space *space);
    lbq_status (*create_solver)(const struct lbq_system *system,
                                const struct lbq_solver_setup *setup, struct lbq_solver **solver);
    void (*destroy)(struct lbq_ranks *ranks);
} lbq_rank_methods;

typedef struct lbq_ranks {
    const lbq_rank_methods *methods;
    int rank, size;
    lbq_status failure; /* agreed during the public call under way */
    char message[1024];
    int64_t node_count, vertex_count, cell_count; /* of the whole mesh */
    int64_t *global_nodes, *global_cells;         /* the numbers there of this rank's own */
} lbq_ranks;

/* `status`, or any rank's failure. */
lbq_status lbq_agree(const lbq_mesh *mesh, lbq_status status);

/* The same, as the last act of a public function. Such functions must not call each other. */
lbq_status lbq_conclude(const lbq_mesh *mesh, lbq_status status);

/* Combines each of `count` values over the ranks. */
void lbq_reduce(const lbq_mesh *mesh, lbq_reduction how, int count, double *values);

static inline double lbq_reduced(const lbq_mesh *mesh, lbq_reduction how, double value) {
    lbq_reduce(mesh, how, 1, &value);
    return value;
}

static inline bool lbq_on_any_rank(const lbq_mesh *mesh, bool condition) {
    return lbq_reduced(mesh, LBQ_MAX, condition) > 0;
}

/* Replaces this rank's `count` values by those of all ranks, in a new array from `pool`. */
lbq_status lbq_gather(const lbq_mesh *mesh, lbq_pool *pool, int32_t *count, double **values);

/* Describes the point `x` of the first rank where that is not NULL; false if there is none. */
bool lbq_first_place(const lbq_mesh *mesh, const double *x, lbq_point_text *place);

/* Puts the key's first `length` numbers in rising order. */
void lbq_note_sort_key(lbq_note *note, int length);

/* Lets the notes of one process meet. */
lbq_status lbq_match_notes(int64_t count, lbq_note *notes);

static inline lbq_status lbq_rendezvous(const lbq_mesh *mesh, int64_t count, lbq_note *notes) {
    return mesh->ranks ? mesh->ranks->methods->rendezvous(mesh, count, notes)
                       : lbq_match_notes(count, notes);
}

/* That of a note for each facet of a distributed mesh. It sets their keys, so that the two sides of
 * a facet between ranks meet. */
lbq_status lbq_facet_rendezvous(const lbq_mesh *mesh, lbq_note *notes);

static inline bool lbq_is_first_rank(const lbq_mesh *mesh) {
    return !mesh->ranks || mesh->ranks->rank == 0;
}

static inline int64_t lbq_global_cell(const lbq_mesh *mesh, int32_t cell) {
    return mesh->ranks ? mesh->ranks->global_cells[cell] : cell;
}

/* Refuses a distributed mesh, which cannot be `treated` so. */
lbq_status lbq_mesh_check_whole(const lbq_mesh *mesh, const char *treated);

/* LBQ_NEW for a public function that makes a handle on `mesh`. */
#define LBQ_NEW_ON(mesh, object)                                                                   \
    do {                                                                                           \
        lbq_pool own_ = {0};                                                                       \
        (object) = lbq_pool_take(&own_, 1, sizeof *(object));                                      \
        if (!(object))                                                                             \
            return lbq_conclude(mesh, LBQ_ERROR_MEMORY);                                           \
        (object)->pool = own_;                                                                     \
    } while (0)

#endif
