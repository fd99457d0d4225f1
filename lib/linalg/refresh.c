/* Left-looking: each supernode collects the updates of those below it in the tree. */
#include "linalg/refresh.h"

#include <math.h>

/* The scaled diagonal is one. A smaller pivot is round-off, and is raised to keep L regular. */
static const float least_pivot = 1e-6F;

/* Counts each supernode's updates in `counts`, and stores them too once there is room. */
static void visit_updates(const lbq_supernodes *supernodes, const int32_t *supernode_of_column,
                          const int32_t *first, int32_t *counts, lbq_update *updates) {
    for (int32_t p = 0; p < supernodes->count; p++) {
        const lbq_supernode *const supernode = &supernodes->supernodes[p];
        for (int32_t i = supernode->width; i < supernode->height; i++) {
            const int32_t target = supernode_of_column[supernode->rows[i]];
            if (target == supernode_of_column[supernode->rows[i - 1]])
                continue;
            if (updates)
                updates[first[target] + counts[target]] = (lbq_update){p, i};
            counts[target]++;
        }
    }
}

lbq_status lbq_refresh_init(lbq_refresh *refresh, lbq_pool *pool,
                            const lbq_supernodes *supernodes) {
    int32_t *first, *counts;
    LBQ_TAKE(pool, first, supernodes->count + 1);
    LBQ_TAKE(pool, counts, supernodes->count);
    LBQ_TAKE(pool, refresh->column_of_unknown, supernodes->size);
    LBQ_TAKE(pool, refresh->places, (int64_t)supernodes->size * supernodes->threads);
    int32_t *const supernode_of_column = refresh->places;
    for (int32_t p = 0; p < supernodes->count; p++) {
        const lbq_supernode *const supernode = &supernodes->supernodes[p];
        refresh->tallest =
            supernode->height > refresh->tallest ? supernode->height : refresh->tallest;
        for (int32_t j = supernode->column; j < supernode->column + supernode->width; j++) {
            supernode_of_column[j] = p;
            refresh->column_of_unknown[supernodes->unknown[j]] = j;
        }
    }
    visit_updates(supernodes, supernode_of_column, NULL, first + 1, NULL);
    for (int32_t p = 0; p < supernodes->count; p++)
        first[p + 1] += first[p];
    LBQ_TAKE(pool, refresh->updates, first[supernodes->count]);
    LBQ_TAKE(pool, refresh->sums, (int64_t)refresh->tallest * supernodes->threads);
    visit_updates(supernodes, supernode_of_column, first, counts, refresh->updates);
    lbq_pool_give_back(pool, counts);
    refresh->first = first;
    return LBQ_OK;
}

typedef struct {
    const lbq_refresh *refresh;
    const lbq_supernodes *supernodes;
    const lbq_matrix *matrix;
} factorisation;

static LBQ_INLINE void load_matrix(const factorisation *job, const lbq_supernode *supernode,
                                   const int32_t *places, lbq_supernode_row *sums) {
    const lbq_pattern *const pattern = &job->matrix->pattern;
    const double *const scale = job->supernodes->scale;
    for (int j = 0; j < supernode->width; j++) {
        const int32_t column = supernode->column + j, unknown = job->supernodes->unknown[column];
        for (int32_t k = pattern->start[unknown]; k < pattern->start[unknown + 1]; k++) {
            const int32_t row = job->refresh->column_of_unknown[pattern->column[k]];
            if (row > column && scale[row] * scale[column] != 0)
                sums[places[row]][j] = (float)(job->matrix->values[k] * scale[row] * scale[column]);
        }
        sums[j][j] = 1;
    }
}

/* sums -= C C_1^T, where C_1 is the part of the source's rows C that faces the target's columns. */
static LBQ_INLINE void subtract(const lbq_supernode *source, int width, int32_t first_row,
                                const lbq_supernode *target, const int32_t *places,
                                lbq_supernode_row *restrict sums) {
    lbq_supernode_row facing[LBQ_SUPERNODE_WIDTH] = {{0}};
    for (int64_t i = first_row;
         i < source->height && source->rows[i] < target->column + target->width; i++) {
        static const lbq_supernode_row units[LBQ_SUPERNODE_WIDTH] = {{1},
                                                                     {0, 1},
                                                                     {0, 0, 1},
                                                                     {0, 0, 0, 1},
                                                                     {0, 0, 0, 0, 1},
                                                                     {0, 0, 0, 0, 0, 1},
                                                                     {0, 0, 0, 0, 0, 0, 1},
                                                                     {0, 0, 0, 0, 0, 0, 0, 1}};
        for (int k = 0; k < width; k++)
            facing[k] += source->values[i * width + k] * units[source->rows[i] - target->column];
    }
    for (int64_t i = first_row; i < source->height; i++) {
        lbq_supernode_row sum = sums[places[source->rows[i]]];
        for (int k = 0; k < width; k++)
            sum -= source->values[i * width + k] * facing[k];
        sums[places[source->rows[i]]] = sum;
    }
}

/* Stores row i of the triangle D on top, and puts column i of D^-T in `transposed`. */
static LBQ_INLINE void factorise_row(float *values, int width, int i, const lbq_supernode_row *sums,
                                     lbq_supernode_row *transposed) {
    float *const row = &values[i * width];
    for (int j = 0; j <= i; j++) {
        float sum = sums[i][j];
        for (int k = 0; k < j; k++)
            sum -= row[k] * values[j * width + k];
        row[j] = j < i ? sum * transposed[j][j] : sqrtf(sum > least_pivot ? sum : least_pivot);
    }
    for (int j = 0; j <= i; j++) {
        float sum = j == i ? 1.0F : 0.0F;
        for (int k = j; k < i; k++)
            sum -= row[k] * transposed[j][k];
        transposed[j][i] = sum / row[i];
    }
}

static LBQ_INLINE void finish_supernode(const lbq_supernode *supernode, int width,
                                        const lbq_supernode_row *sums) {
    lbq_supernode_row transposed[LBQ_SUPERNODE_WIDTH] = {{0}};
    for (int i = 0; i < width; i++)
        factorise_row(supernode->values, width, i, sums, transposed);
    for (int64_t i = width; i < supernode->height; i++) {
        lbq_supernode_row row = {0};
        for (int k = 0; k < width; k++)
            row += sums[i][k] * transposed[k];
        lbq_supernode_store(&row, width, &supernode->values[i * width]);
    }
}

static LBQ_KERNEL void factorise_supernodes(const factorisation *job, int owner, int thread) {
    const lbq_refresh *const refresh = job->refresh;
    const lbq_supernodes *const supernodes = job->supernodes;
    int32_t *const places = refresh->places + (int64_t)thread * supernodes->size;
    lbq_supernode_row *const sums = refresh->sums + (int64_t)thread * refresh->tallest;
    for (int32_t p = supernodes->first[owner]; p < supernodes->first[owner + 1]; p++) {
        const lbq_supernode *const supernode = &supernodes->supernodes[p];
        for (int32_t i = 0; i < supernode->height; i++) {
            places[supernode->rows[i]] = i;
            sums[i] = (lbq_supernode_row){0};
        }
        load_matrix(job, supernode, places, sums);
        for (int32_t k = refresh->first[p]; k < refresh->first[p + 1]; k++) {
            const lbq_supernode *const source =
                &supernodes->supernodes[refresh->updates[k].supernode];
            LBQ_FOR_WIDTH(source, subtract, refresh->updates[k].first_row, supernode, places, sums);
        }
        LBQ_FOR_WIDTH(supernode, finish_supernode, sums);
    }
}

static void factorise(lbq_worker *worker, void *context) {
    const factorisation *const job = context;
    for (int owner = worker->thread; owner < job->supernodes->threads; owner += worker->threads)
        factorise_supernodes(job, owner, worker->thread);
    lbq_barrier(worker);
    if (worker->thread == 0)
        factorise_supernodes(job, job->supernodes->threads, 0);
    lbq_barrier(worker);
    lbq_supernodes_invert(worker, job->supernodes);
}

void lbq_refresh_run(const lbq_refresh *refresh, const lbq_supernodes *supernodes,
                     const lbq_matrix *matrix) {
    lbq_team_run(supernodes->threads, factorise, &(factorisation){refresh, supernodes, matrix});
}
