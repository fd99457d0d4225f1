/* Building the panels of a Cholesky factor. */
#include "linalg/panels.h"

#include <math.h>
#include <stdlib.h>

enum {
    WINDOW = 512
};

/* The elimination tree of the panels, which are in postorder. */
typedef struct {
    int32_t count;
    lbq_panel *panels;
    int32_t *parent; /* -1 at a root */
    double *work;    /* of a panel's whole subtree */
    int32_t *level;  /* the height above the leaves of its window */
    int *owner;      /* a thread, or the thread count for the top */
} panel_tree;

static double work_of(const lbq_panel *panel) {
    return (double)panel->height * (panel->width + 2) + 40;
}

static lbq_status cut_supernodes(panel_tree *tree, lbq_pool *scratch,
                                 const lbq_supernodes *supernodes, const int32_t *rows) {
    LBQ_TAKE(scratch, tree->panels, supernodes->count + supernodes->size / LBQ_PANEL_WIDTH);
    for (int32_t s = 0; s < supernodes->count; s++) {
        const int32_t first = (int32_t)supernodes->first_column[s];
        const int32_t width = (int32_t)supernodes->first_column[s + 1] - first;
        const int32_t height = (int32_t)(supernodes->first_row[s + 1] - supernodes->first_row[s]);
        for (int32_t j = 0; j < width; j += LBQ_PANEL_WIDTH)
            tree->panels[tree->count++] =
                (lbq_panel){.column = first + j,
                            .width = width - j < LBQ_PANEL_WIDTH ? width - j : LBQ_PANEL_WIDTH,
                            .height = height - j,
                            .supernode = s,
                            .rows = rows + supernodes->first_row[s] + j};
    }
    return LBQ_OK;
}

static lbq_status link_tree(panel_tree *tree, lbq_pool *scratch, int32_t size) {
    int32_t *panel_of_column;
    LBQ_TAKE(scratch, panel_of_column, size);
    LBQ_TAKE(scratch, tree->parent, tree->count);
    LBQ_TAKE(scratch, tree->work, tree->count);
    LBQ_TAKE(scratch, tree->owner, tree->count);
    LBQ_TAKE(scratch, tree->level, tree->count);
    for (int32_t p = 0; p < tree->count; p++)
        for (int32_t j = 0; j < tree->panels[p].width; j++)
            panel_of_column[tree->panels[p].column + j] = p;
    for (int32_t p = 0; p < tree->count; p++) {
        const lbq_panel *const panel = &tree->panels[p];
        tree->parent[p] =
            panel->height > panel->width ? panel_of_column[panel->rows[panel->width]] : -1;
        tree->work[p] += work_of(panel);
        if (tree->parent[p] >= 0)
            tree->work[tree->parent[p]] += tree->work[p];
    }
    return LBQ_OK;
}

/* Deals out, in order, the subtrees of at most `limit` work. Gives the time that a sweep takes. */
static double deal_subtrees(panel_tree *tree, int threads, double total, double limit) {
    double load[LBQ_MAX_THREADS] = {0}, top = 0, dealt = 0, longest = 0;
    for (int32_t p = 0; p < tree->count; p++)
        top += tree->work[p] > limit ? work_of(&tree->panels[p]) : 0;
    for (int32_t p = tree->count - 1; p >= 0; p--) {
        const int32_t parent = tree->parent[p];
        if (tree->work[p] > limit) {
            tree->owner[p] = threads;
        } else if (parent >= 0 && tree->work[parent] <= limit) {
            tree->owner[p] = tree->owner[parent];
        } else {
            const int owner = (int)(threads * (1 - (dealt + tree->work[p] / 2) / (total - top)));
            tree->owner[p] = owner;
            dealt += tree->work[p];
            load[owner] += tree->work[p];
            longest = fmax(longest, load[owner]);
        }
    }
    return top + longest;
}

/* Smaller subtrees balance better, but leave a larger top for one thread alone. */
static void share_tree(panel_tree *tree, int threads) {
    double total = 0;
    for (int32_t p = 0; p < tree->count; p++)
        total += work_of(&tree->panels[p]);
    double limit = total, best_limit = total, best_time = INFINITY;
    for (int attempt = 0; attempt < 32; attempt++) {
        const double time = deal_subtrees(tree, threads, total, limit);
        if (time < best_time) {
            best_time = time;
            best_limit = limit;
        }
        limit *= 0.8;
    }
    deal_subtrees(tree, threads, total, best_limit);
}

typedef struct {
    int32_t keys[5];
    int32_t panel;
} ranked_panel;

static int compare_panels(const void *left, const void *right) {
    const ranked_panel *const a = left, *const b = right;
    for (int k = 0; k < 5; k++)
        if (a->keys[k] != b->keys[k])
            return a->keys[k] < b->keys[k] ? -1 : 1;
    return (a->panel > b->panel) - (a->panel < b->panel);
}

/* Within a window that fits the cache, panels go level by level and shape by shape. Neighbours
 * then do not wait for each other, and the processor foresees the lengths of their loops. */
static void rank_panels(const panel_tree *tree, ranked_panel *ranked) {
    for (int32_t p = 0; p < tree->count; p++) {
        const int32_t parent = tree->parent[p];
        if (parent >= 0 && parent / WINDOW == p / WINDOW && tree->level[parent] <= tree->level[p])
            tree->level[parent] = tree->level[p] + 1;
        ranked[p] = (ranked_panel){{tree->owner[p], p / WINDOW, tree->level[p],
                                    tree->panels[p].width, tree->panels[p].height},
                                   p};
    }
    qsort(ranked, (size_t)tree->count, sizeof *ranked, compare_panels);
}

static lbq_status lay_out(lbq_panels *panels, lbq_pool *pool, const panel_tree *tree,
                          const ranked_panel *ranked) {
    float *values;
    for (int32_t p = 0; p < tree->count; p++)
        panels->entries += (int64_t)tree->panels[p].height * tree->panels[p].width;
    LBQ_TAKE(pool, values, panels->entries);
    LBQ_TAKE(pool, panels->panels, tree->count);
    LBQ_TAKE(pool, panels->first, panels->threads + 2);
    for (; panels->count < tree->count; panels->count++) {
        const int32_t p = ranked[panels->count].panel;
        panels->panels[panels->count] = tree->panels[p];
        panels->panels[panels->count].values = values;
        values += (int64_t)tree->panels[p].height * tree->panels[p].width;
        panels->first[tree->owner[p] + 1]++;
    }
    for (int owner = 0; owner <= panels->threads; owner++)
        panels->first[owner + 1] += panels->first[owner];
    return LBQ_OK;
}

static lbq_status build(lbq_panels *panels, lbq_pool *pool, lbq_pool *scratch,
                        const lbq_supernodes *supernodes) {
    const int64_t row_count = supernodes->first_row[supernodes->count];
    int32_t *rows;
    LBQ_TAKE(pool, rows, row_count);
    LBQ_TAKE(pool, panels->unknown, panels->size);
    LBQ_TAKE(pool, panels->scale, panels->size);
    LBQ_TAKE(pool, panels->work, (int64_t)panels->size * panels->threads);
    for (int64_t k = 0; k < row_count; k++)
        rows[k] = (int32_t)supernodes->rows[k];
    for (int32_t j = 0; j < panels->size; j++)
        panels->unknown[j] = (int32_t)supernodes->permutation[j];

    panel_tree tree = {0};
    LBQ_TRY(cut_supernodes(&tree, scratch, supernodes, rows));
    LBQ_TRY(link_tree(&tree, scratch, panels->size));
    share_tree(&tree, panels->threads);
    ranked_panel *ranked;
    LBQ_TAKE(scratch, ranked, tree.count);
    rank_panels(&tree, ranked);
    return lay_out(panels, pool, &tree, ranked);
}

lbq_status lbq_panels_init(lbq_panels *panels, lbq_pool *pool, const lbq_supernodes *supernodes,
                           int threads) {
    lbq_pool scratch = {0};
    *panels = (lbq_panels){.size = supernodes->size, .threads = threads};
    const lbq_status status = build(panels, pool, &scratch, supernodes);
    lbq_pool_release(&scratch);
    return status;
}
