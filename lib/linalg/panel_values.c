/* Filling the panels of a Cholesky factor. */
#include "linalg/panels.h"

/* P = [I; -C] D^-1, row by row. */
static LBQ_INLINE void invert_panel(const lbq_panel *panel, int width,
                                    lbq_panel_row *restrict inverse) {
    for (int32_t i = 0; i < panel->height; i++) {
        float *const values = &panel->values[(int64_t)i * width];
        lbq_panel_row row = {0};
        for (int k = 0; k < width && k < i; k++)
            row -= values[k] * inverse[k];
        if (i < width) {
            row[i] = 1;
            inverse[i] = row /= values[i];
        }
        lbq_panel_store(&row, width, values);
    }
}

static LBQ_KERNEL void invert_panels(const lbq_panels *panels, int owner) {
    lbq_panel_row inverse[LBQ_PANEL_WIDTH] = {{0}};
    for (int32_t p = panels->first[owner]; p < panels->first[owner + 1]; p++)
        LBQ_FOR_WIDTH(&panels->panels[p], invert_panel, inverse);
}

void lbq_panels_invert(lbq_worker *worker, const lbq_panels *panels) {
    for (int owner = worker->share; owner <= panels->threads; owner += worker->threads)
        invert_panels(panels, owner);
}

typedef struct {
    const lbq_panels *panels;
    const lbq_supernodes *supernodes;
    const double *values;
} filling;

static void fill(lbq_worker *worker, void *context) {
    const filling *const job = context;
    const lbq_supernodes *const supernodes = job->supernodes;
    const lbq_range own = lbq_worker_range(worker, job->panels->count);
    for (int32_t p = own.begin; p < own.end; p++) {
        const lbq_panel *const panel = &job->panels->panels[p];
        const int32_t s = panel->supernode;
        const int64_t stride = supernodes->first_row[s + 1] - supernodes->first_row[s];
        const double *const source = job->values + supernodes->first_value[s] +
                                     (panel->column - supernodes->first_column[s]) * (stride + 1);
        for (int64_t i = 0; i < panel->height; i++)
            for (int j = 0; j < panel->width && j <= i; j++)
                panel->values[i * panel->width + j] = (float)source[j * stride + i];
    }
    lbq_wait(worker);
    lbq_panels_invert(worker, job->panels);
}

void lbq_panels_fill(const lbq_panels *panels, const lbq_supernodes *supernodes,
                     const double *values) {
    lbq_team_run(panels->threads, fill, &(filling){panels, supernodes, values});
}
