/* Left-looking: each panel collects the updates of those below it in the tree. */
#include "linalg/refresh.h"

#include <math.h>

/* The scaled diagonal is one. A smaller pivot is round-off, and is raised to keep L regular. */
static const float least_pivot = 1e-6F;

/* Counts each panel's updates in `counts`, and stores them too once there is room. */
static void visit_updates(const lbq_panels *panels, const int32_t *panel_of_column,
                          const int32_t *first, int32_t *counts, lbq_update *updates) {
    for (int32_t p = 0; p < panels->count; p++) {
        const lbq_panel *const panel = &panels->panels[p];
        for (int32_t i = panel->width; i < panel->height; i++) {
            const int32_t target = panel_of_column[panel->rows[i]];
            if (target == panel_of_column[panel->rows[i - 1]])
                continue;
            if (updates)
                updates[first[target] + counts[target]] = (lbq_update){p, i};
            counts[target]++;
        }
    }
}

lbq_status lbq_refresh_init(lbq_refresh *refresh, lbq_pool *pool, const lbq_panels *panels) {
    int32_t *first, *counts;
    LBQ_TAKE(pool, first, panels->count + 1);
    LBQ_TAKE(pool, counts, panels->count);
    LBQ_TAKE(pool, refresh->column_of_unknown, panels->size);
    LBQ_TAKE(pool, refresh->places, (int64_t)panels->size * panels->threads);
    int32_t *const panel_of_column = refresh->places;
    for (int32_t p = 0; p < panels->count; p++) {
        const lbq_panel *const panel = &panels->panels[p];
        refresh->tallest = panel->height > refresh->tallest ? panel->height : refresh->tallest;
        for (int32_t j = panel->column; j < panel->column + panel->width; j++) {
            panel_of_column[j] = p;
            refresh->column_of_unknown[panels->unknown[j]] = j;
        }
    }
    visit_updates(panels, panel_of_column, NULL, first + 1, NULL);
    for (int32_t p = 0; p < panels->count; p++)
        first[p + 1] += first[p];
    LBQ_TAKE(pool, refresh->updates, first[panels->count]);
    LBQ_TAKE(pool, refresh->sums, (int64_t)refresh->tallest * panels->threads);
    visit_updates(panels, panel_of_column, first, counts, refresh->updates);
    lbq_pool_give_back(pool, counts);
    refresh->first = first;
    return LBQ_OK;
}

typedef struct {
    const lbq_refresh *refresh;
    const lbq_panels *panels;
    const lbq_matrix *matrix;
} factorisation;

static LBQ_INLINE void load_matrix(const factorisation *job, const lbq_panel *panel,
                                   const int32_t *places, lbq_panel_row *sums) {
    const lbq_pattern *const pattern = &job->matrix->pattern;
    const double *const scale = job->panels->scale;
    for (int j = 0; j < panel->width; j++) {
        const int32_t column = panel->column + j, unknown = job->panels->unknown[column];
        for (int32_t k = pattern->start[unknown]; k < pattern->start[unknown + 1]; k++) {
            const int32_t row = job->refresh->column_of_unknown[pattern->column[k]];
            if (row > column && scale[row] * scale[column] != 0)
                sums[places[row]][j] = (float)(job->matrix->values[k] * scale[row] * scale[column]);
        }
        sums[j][j] = 1;
    }
}

/* sums -= C C_1^T, where C_1 is the part of the source's rows C that faces the target's columns. */
static LBQ_INLINE void subtract(const lbq_panel *source, int width, int32_t first_row,
                                const lbq_panel *target, const int32_t *places,
                                lbq_panel_row *restrict sums) {
    lbq_panel_row facing[LBQ_PANEL_WIDTH] = {{0}};
    for (int64_t i = first_row;
         i < source->height && source->rows[i] < target->column + target->width; i++) {
        static const lbq_panel_row units[LBQ_PANEL_WIDTH] = {{1},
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
        lbq_panel_row sum = sums[places[source->rows[i]]];
        for (int k = 0; k < width; k++)
            sum -= source->values[i * width + k] * facing[k];
        sums[places[source->rows[i]]] = sum;
    }
}

/* Stores row i of the triangle D on top, and puts column i of D^-T in `transposed`. */
static LBQ_INLINE void factorise_row(float *values, int width, int i, const lbq_panel_row *sums,
                                     lbq_panel_row *transposed) {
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

static LBQ_INLINE void finish_panel(const lbq_panel *panel, int width, const lbq_panel_row *sums) {
    lbq_panel_row transposed[LBQ_PANEL_WIDTH] = {{0}};
    for (int i = 0; i < width; i++)
        factorise_row(panel->values, width, i, sums, transposed);
    for (int64_t i = width; i < panel->height; i++) {
        lbq_panel_row row = {0};
        for (int k = 0; k < width; k++)
            row += sums[i][k] * transposed[k];
        lbq_panel_store(&row, width, &panel->values[i * width]);
    }
}

static LBQ_KERNEL void factorise_panels(const factorisation *job, int owner, int thread) {
    const lbq_refresh *const refresh = job->refresh;
    const lbq_panels *const panels = job->panels;
    int32_t *const places = refresh->places + (int64_t)thread * panels->size;
    lbq_panel_row *const sums = refresh->sums + (int64_t)thread * refresh->tallest;
    for (int32_t p = panels->first[owner]; p < panels->first[owner + 1]; p++) {
        const lbq_panel *const panel = &panels->panels[p];
        for (int32_t i = 0; i < panel->height; i++) {
            places[panel->rows[i]] = i;
            sums[i] = (lbq_panel_row){0};
        }
        load_matrix(job, panel, places, sums);
        for (int32_t k = refresh->first[p]; k < refresh->first[p + 1]; k++) {
            const lbq_panel *const source = &panels->panels[refresh->updates[k].panel];
            LBQ_FOR_WIDTH(source, subtract, refresh->updates[k].first_row, panel, places, sums);
        }
        LBQ_FOR_WIDTH(panel, finish_panel, sums);
    }
}

static void factorise(lbq_worker *worker, void *context) {
    const factorisation *const job = context;
    for (int owner = worker->share; owner < job->panels->threads; owner += worker->threads)
        factorise_panels(job, owner, worker->share);
    lbq_wait(worker);
    if (worker->share == 0)
        factorise_panels(job, job->panels->threads, 0);
    lbq_wait(worker);
    lbq_panels_invert(worker, job->panels);
}

void lbq_refresh_run(const lbq_refresh *refresh, const lbq_panels *panels,
                     const lbq_matrix *matrix) {
    lbq_team_run(panels->threads, factorise, &(factorisation){refresh, panels, matrix});
}
