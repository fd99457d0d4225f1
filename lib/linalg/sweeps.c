/* The triangular sweeps over the supernodes of a Cholesky factor. Each thread has a work vector of
 * its own, so the only exchange is at the top of the tree, between the two sweeps. */
#include "linalg/supernodes.h"

typedef struct {
    const lbq_supernodes *factor;
    int components;
    const double *b;
    double *x;
} sweep;

static LBQ_INLINE void forward(const lbq_supernode *supernode, int width, const sweep *job,
                               int components, lbq_quad *restrict work) {
    lbq_quad own[LBQ_SUPERNODE_WIDTH];
    for (int j = 0; j < width; j++) {
        const int32_t column = supernode->column + j;
        const double *const b = &job->b[(int64_t)job->factor->unknown[column] * components];
        own[j] = work[column];
        work[column] = (lbq_quad){0};
        for (int c = 0; c < components; c++)
            own[j][c] += (float)(job->factor->scale[column] * b[c]);
    }
    const float *values = supernode->values;
    for (int32_t i = 0; i < supernode->height; i++, values += width) {
        lbq_quad sum = work[supernode->rows[i]];
        for (int j = 0; j < width; j++)
            sum += values[j] * own[j];
        work[supernode->rows[i]] = sum;
    }
}

/* Rows are read at full width, into the next row or the pool's tail, and the defect is ignored. */
static LBQ_INLINE void backward(const lbq_supernode *supernode, const sweep *job, int components,
                                lbq_quad *restrict work) {
    lbq_supernode_row own[3] = {{0}};
    const float *values = supernode->values + (int64_t)supernode->height * supernode->width;
#pragma GCC unroll 2
    for (int32_t i = supernode->height - 1; i >= 0; i--) {
        lbq_supernode_row row;
        memcpy(&row, values -= supernode->width, sizeof row);
        for (int c = 0; c < components; c++)
            own[c] += row * work[supernode->rows[i]][c];
    }
    for (int j = 0; j < supernode->width; j++) {
        const int32_t column = supernode->column + j;
        double *const x = &job->x[(int64_t)job->factor->unknown[column] * components];
        work[column] = (lbq_quad){own[0][j], own[1][j], own[2][j]};
        for (int c = 0; c < components; c++)
            x[c] = job->factor->scale[column] * own[c][j];
    }
}

static LBQ_INLINE void visit_all(const sweep *job, int components, bool forwards, int owner,
                                 lbq_quad *work) {
    const int32_t begin = job->factor->first[owner], end = job->factor->first[owner + 1];
    for (int32_t p = begin; forwards && p < end; p++)
        LBQ_FOR_WIDTH(&job->factor->supernodes[p], forward, job, components, work);
    for (int32_t p = end - 1; !forwards && p >= begin; p--)
        backward(&job->factor->supernodes[p], job, components, work);
}

static LBQ_KERNEL void sweep_supernodes(const sweep *job, bool forwards, int owner,
                                        lbq_quad *work) {
    if (job->components == 1)
        visit_all(job, 1, forwards, owner, work);
    else if (job->components == 2)
        visit_all(job, 2, forwards, owner, work);
    else
        visit_all(job, 3, forwards, owner, work);
}

static lbq_quad *work_of(const lbq_supernodes *supernodes, int thread) {
    return supernodes->work + (int64_t)thread * supernodes->size;
}

static void clear(const lbq_supernodes *supernodes, int owner, lbq_quad *work) {
    for (int32_t p = supernodes->first[owner]; p < supernodes->first[owner + 1]; p++)
        for (int32_t j = 0; j < supernodes->supernodes[p].width; j++)
            work[supernodes->supernodes[p].column + j] = (lbq_quad){0};
}

/* to = keep * to + from, in the columns at the top of the tree. */
static void pass_top(const lbq_supernodes *supernodes, const lbq_quad *from, bool keep,
                     lbq_quad *to) {
    for (int32_t p = supernodes->first[supernodes->threads]; p < supernodes->count; p++)
        for (int32_t j = 0; j < supernodes->supernodes[p].width; j++) {
            const int32_t column = supernodes->supernodes[p].column + j;
            to[column] = keep ? to[column] + from[column] : from[column];
        }
}

void lbq_supernodes_solve(lbq_worker *worker, const lbq_supernodes *supernodes, int components,
                          const double *b, double *x) {
    sweep job = {.factor = supernodes, .components = components, .b = b};
    job.x = x;
    const int top = supernodes->threads;
    for (int owner = worker->thread; owner < top; owner += worker->threads) {
        clear(supernodes, owner, work_of(supernodes, owner));
        clear(supernodes, top, work_of(supernodes, owner));
        sweep_supernodes(&job, true, owner, work_of(supernodes, owner));
    }
    lbq_barrier(worker);
    if (worker->thread == 0) {
        for (int owner = 1; owner < top; owner++)
            pass_top(supernodes, work_of(supernodes, owner), true, supernodes->work);
        sweep_supernodes(&job, true, top, supernodes->work);
        sweep_supernodes(&job, false, top, supernodes->work);
    }
    lbq_barrier(worker);
    for (int owner = worker->thread; owner < top; owner += worker->threads) {
        if (owner > 0)
            pass_top(supernodes, supernodes->work, false, work_of(supernodes, owner));
        sweep_supernodes(&job, false, owner, work_of(supernodes, owner));
    }
    lbq_barrier(worker);
}
