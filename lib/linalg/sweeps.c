/* The triangular sweeps over the panels of a Cholesky factor. Each thread has a work vector of its
 * own, so the only exchange is at the top of the tree, between the two sweeps. */
#include "linalg/panels.h"

typedef struct {
    const lbq_panels *factor;
    int components;
    const double *b;
    double *x;
} sweep;

static LBQ_INLINE void forward(const lbq_panel *panel, int width, const sweep *job, int components,
                               lbq_quad *restrict work) {
    lbq_quad own[LBQ_PANEL_WIDTH];
    for (int j = 0; j < width; j++) {
        const int32_t column = panel->column + j;
        const double *const b = &job->b[(int64_t)job->factor->unknown[column] * components];
        own[j] = work[column];
        work[column] = (lbq_quad){0};
        for (int c = 0; c < components; c++)
            own[j][c] += (float)(job->factor->scale[column] * b[c]);
    }
    const float *values = panel->values;
    for (int32_t i = 0; i < panel->height; i++, values += width) {
        lbq_quad sum = work[panel->rows[i]];
        for (int j = 0; j < width; j++)
            sum += values[j] * own[j];
        work[panel->rows[i]] = sum;
    }
}

/* Rows are read at full width, into the next row or the pool's tail, and the excess is ignored. */
static LBQ_INLINE void backward(const lbq_panel *panel, const sweep *job, int components,
                                lbq_quad *restrict work) {
    lbq_panel_row own[3] = {{0}};
    const float *values = panel->values + (int64_t)panel->height * panel->width;
#pragma GCC unroll 2
    for (int32_t i = panel->height - 1; i >= 0; i--) {
        lbq_panel_row row;
        memcpy(&row, values -= panel->width, sizeof row);
        for (int c = 0; c < components; c++)
            own[c] += row * work[panel->rows[i]][c];
    }
    for (int j = 0; j < panel->width; j++) {
        const int32_t column = panel->column + j;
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
        LBQ_FOR_WIDTH(&job->factor->panels[p], forward, job, components, work);
    for (int32_t p = end - 1; !forwards && p >= begin; p--)
        backward(&job->factor->panels[p], job, components, work);
}

static LBQ_KERNEL void sweep_panels(const sweep *job, bool forwards, int owner, lbq_quad *work) {
    if (job->components == 1)
        visit_all(job, 1, forwards, owner, work);
    else if (job->components == 2)
        visit_all(job, 2, forwards, owner, work);
    else
        visit_all(job, 3, forwards, owner, work);
}

static lbq_quad *work_of(const lbq_panels *panels, int thread) {
    return panels->work + (int64_t)thread * panels->size;
}

static void clear(const lbq_panels *panels, int owner, lbq_quad *work) {
    for (int32_t p = panels->first[owner]; p < panels->first[owner + 1]; p++)
        for (int32_t j = 0; j < panels->panels[p].width; j++)
            work[panels->panels[p].column + j] = (lbq_quad){0};
}

/* to = keep * to + from, in the columns at the top of the tree. */
static void pass_top(const lbq_panels *panels, const lbq_quad *from, bool keep, lbq_quad *to) {
    for (int32_t p = panels->first[panels->threads]; p < panels->count; p++)
        for (int32_t j = 0; j < panels->panels[p].width; j++) {
            const int32_t column = panels->panels[p].column + j;
            to[column] = keep ? to[column] + from[column] : from[column];
        }
}

void lbq_panels_solve(lbq_worker *worker, const lbq_panels *panels, int components, const double *b,
                      double *x) {
    sweep job = {.factor = panels, .components = components, .b = b};
    job.x = x;
    const int top = panels->threads;
    for (int owner = worker->share; owner < top; owner += worker->threads) {
        clear(panels, owner, work_of(panels, owner));
        clear(panels, top, work_of(panels, owner));
        sweep_panels(&job, true, owner, work_of(panels, owner));
    }
    lbq_wait(worker);
    if (worker->share == 0) {
        for (int owner = 1; owner < top; owner++)
            pass_top(panels, work_of(panels, owner), true, panels->work);
        sweep_panels(&job, true, top, panels->work);
        sweep_panels(&job, false, top, panels->work);
    }
    lbq_wait(worker);
    for (int owner = worker->share; owner < top; owner += worker->threads) {
        if (owner > 0)
            pass_top(panels, panels->work, false, work_of(panels, owner));
        sweep_panels(&job, false, owner, work_of(panels, owner));
    }
    lbq_wait(worker);
}
