/* Filling the supernodes of a Cholesky factor. */
#include "linalg/supernodes.h"

/* P = [I; -C] D^-1, row by row. */
static LBQ_INLINE void invert_supernode(const lbq_supernode *supernode, int width,
                                        lbq_supernode_row *restrict inverse) {
    for (int32_t i = 0; i < supernode->height; i++) {
        float *const values = &supernode->values[(int64_t)i * width];
        lbq_supernode_row row = {0};
        for (int k = 0; k < width && k < i; k++)
            row -= values[k] * inverse[k];
        if (i < width) {
            row[i] = 1;
            inverse[i] = row /= values[i];
        }
        lbq_supernode_store(&row, width, values);
    }
}

static LBQ_KERNEL void invert_supernodes(const lbq_supernodes *supernodes, int owner) {
    lbq_supernode_row inverse[LBQ_SUPERNODE_WIDTH] = {{0}};
    for (int32_t p = supernodes->first[owner]; p < supernodes->first[owner + 1]; p++)
        LBQ_FOR_WIDTH(&supernodes->supernodes[p], invert_supernode, inverse);
}

void lbq_supernodes_invert(lbq_worker *worker, const lbq_supernodes *supernodes) {
    for (int owner = worker->thread; owner <= supernodes->threads; owner += worker->threads)
        invert_supernodes(supernodes, owner);
}

typedef struct {
    const lbq_supernodes *supernodes;
    const lbq_supernode_layout *layout;
    const double *values;
} filling;

static void fill(lbq_worker *worker, void *context) {
    const filling *const job = context;
    const lbq_supernode_layout *const layout = job->layout;
    const lbq_range own = lbq_worker_range(worker, job->supernodes->count);
    for (int32_t p = own.begin; p < own.end; p++) {
        const lbq_supernode *const supernode = &job->supernodes->supernodes[p];
        const int32_t s = supernode->origin;
        const int64_t stride = layout->first_row[s + 1] - layout->first_row[s];
        const double *const source = job->values + layout->first_value[s] +
                                     (supernode->column - layout->first_column[s]) * (stride + 1);
        for (int64_t i = 0; i < supernode->height; i++)
            for (int j = 0; j < supernode->width && j <= i; j++)
                supernode->values[i * supernode->width + j] = (float)source[j * stride + i];
    }
    lbq_barrier(worker);
    lbq_supernodes_invert(worker, job->supernodes);
}

void lbq_supernodes_fill(const lbq_supernodes *supernodes, const lbq_supernode_layout *layout,
                         const double *values) {
    lbq_team_run(supernodes->threads, fill, &(filling){supernodes, layout, values});
}
