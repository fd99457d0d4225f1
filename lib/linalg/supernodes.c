/* Building the supernodes of a Cholesky factor. */
#include "linalg/supernodes.h"

#include <math.h>
#include <stdlib.h>

enum {
    WINDOW = 512
};

/* The elimination tree of the supernodes, which are in postorder. */
typedef struct {
    int32_t count;
    lbq_supernode *supernodes;
    int32_t *parent; /* -1 at a root */
    double *work;    /* of a supernode's whole subtree */
    int32_t *level;  /* the height above the leaves of its window */
    int *owner;      /* a thread, or the thread count for the top */
} supernode_tree;

static double work_of(const lbq_supernode *supernode) {
    return (double)supernode->height * (supernode->width + 2) + 40;
}

static lbq_status cut_supernodes(supernode_tree *tree, lbq_pool *scratch,
                                 const lbq_supernode_layout *layout, const int32_t *rows) {
    LBQ_TAKE(scratch, tree->supernodes, layout->count + layout->size / LBQ_SUPERNODE_WIDTH);
    for (int32_t s = 0; s < layout->count; s++) {
        const int32_t first = (int32_t)layout->first_column[s];
        const int32_t width = (int32_t)layout->first_column[s + 1] - first;
        const int32_t height = (int32_t)(layout->first_row[s + 1] - layout->first_row[s]);
        for (int32_t j = 0; j < width; j += LBQ_SUPERNODE_WIDTH)
            tree->supernodes[tree->count++] = (lbq_supernode){
                .column = first + j,
                .width = width - j < LBQ_SUPERNODE_WIDTH ? width - j : LBQ_SUPERNODE_WIDTH,
                .height = height - j,
                .origin = s,
                .rows = rows + layout->first_row[s] + j};
    }
    return LBQ_OK;
}

static lbq_status link_tree(supernode_tree *tree, lbq_pool *scratch, int32_t size) {
    int32_t *supernode_of_column;
    LBQ_TAKE(scratch, supernode_of_column, size);
    LBQ_TAKE(scratch, tree->parent, tree->count);
    LBQ_TAKE(scratch, tree->work, tree->count);
    LBQ_TAKE(scratch, tree->owner, tree->count);
    LBQ_TAKE(scratch, tree->level, tree->count);
    for (int32_t p = 0; p < tree->count; p++)
        for (int32_t j = 0; j < tree->supernodes[p].width; j++)
            supernode_of_column[tree->supernodes[p].column + j] = p;
    for (int32_t p = 0; p < tree->count; p++) {
        const lbq_supernode *const supernode = &tree->supernodes[p];
        tree->parent[p] = supernode->height > supernode->width
                              ? supernode_of_column[supernode->rows[supernode->width]]
                              : -1;
        tree->work[p] += work_of(supernode);
        if (tree->parent[p] >= 0)
            tree->work[tree->parent[p]] += tree->work[p];
    }
    return LBQ_OK;
}

/* Deals out, in order, the subtrees of at most `limit` work. Gives the time that a sweep takes. */
static double deal_subtrees(supernode_tree *tree, int threads, double total, double limit) {
    double load[LBQ_MAX_THREADS] = {0}, top = 0, dealt = 0, longest = 0;
    for (int32_t p = 0; p < tree->count; p++)
        top += tree->work[p] > limit ? work_of(&tree->supernodes[p]) : 0;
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
static void share_tree(supernode_tree *tree, int threads) {
    double total = 0;
    for (int32_t p = 0; p < tree->count; p++)
        total += work_of(&tree->supernodes[p]);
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
    int32_t supernode;
} ranked_supernode;

static int compare_supernodes(const void *left, const void *right) {
    const ranked_supernode *const a = left, *const b = right;
    for (int k = 0; k < 5; k++)
        if (a->keys[k] != b->keys[k])
            return a->keys[k] < b->keys[k] ? -1 : 1;
    return (a->supernode > b->supernode) - (a->supernode < b->supernode);
}

/* Within a window that fits the cache, supernodes go level by level and shape by shape. Neighbours
 * then do not wait for each other, and the processor foresees the lengths of their loops. */
static void rank_supernodes(const supernode_tree *tree, ranked_supernode *ranked) {
    for (int32_t p = 0; p < tree->count; p++) {
        const int32_t parent = tree->parent[p];
        if (parent >= 0 && parent / WINDOW == p / WINDOW && tree->level[parent] <= tree->level[p])
            tree->level[parent] = tree->level[p] + 1;
        ranked[p] = (ranked_supernode){{tree->owner[p], p / WINDOW, tree->level[p],
                                        tree->supernodes[p].width, tree->supernodes[p].height},
                                       p};
    }
    qsort(ranked, (size_t)tree->count, sizeof *ranked, compare_supernodes);
}

static lbq_status lay_out(lbq_supernodes *supernodes, lbq_pool *pool, const supernode_tree *tree,
                          const ranked_supernode *ranked) {
    float *values;
    for (int32_t p = 0; p < tree->count; p++)
        supernodes->entries += (int64_t)tree->supernodes[p].height * tree->supernodes[p].width;
    LBQ_TAKE(pool, values, supernodes->entries);
    LBQ_TAKE(pool, supernodes->supernodes, tree->count);
    LBQ_TAKE(pool, supernodes->first, supernodes->threads + 2);
    for (; supernodes->count < tree->count; supernodes->count++) {
        const int32_t p = ranked[supernodes->count].supernode;
        supernodes->supernodes[supernodes->count] = tree->supernodes[p];
        supernodes->supernodes[supernodes->count].values = values;
        values += (int64_t)tree->supernodes[p].height * tree->supernodes[p].width;
        supernodes->first[tree->owner[p] + 1]++;
    }
    for (int owner = 0; owner <= supernodes->threads; owner++)
        supernodes->first[owner + 1] += supernodes->first[owner];
    return LBQ_OK;
}

static lbq_status build(lbq_supernodes *supernodes, lbq_pool *pool, lbq_pool *scratch,
                        const lbq_supernode_layout *layout) {
    const int64_t row_count = layout->first_row[layout->count];
    int32_t *rows;
    LBQ_TAKE(pool, rows, row_count);
    LBQ_TAKE(pool, supernodes->unknown, supernodes->size);
    LBQ_TAKE(pool, supernodes->scale, supernodes->size);
    LBQ_TAKE(pool, supernodes->work, (int64_t)supernodes->size * supernodes->threads);
    for (int64_t k = 0; k < row_count; k++)
        rows[k] = (int32_t)layout->rows[k];
    for (int32_t j = 0; j < supernodes->size; j++)
        supernodes->unknown[j] = (int32_t)layout->permutation[j];

    supernode_tree tree = {0};
    LBQ_TRY(cut_supernodes(&tree, scratch, layout, rows));
    LBQ_TRY(link_tree(&tree, scratch, supernodes->size));
    share_tree(&tree, supernodes->threads);
    ranked_supernode *ranked;
    LBQ_TAKE(scratch, ranked, tree.count);
    rank_supernodes(&tree, ranked);
    return lay_out(supernodes, pool, &tree, ranked);
}

lbq_status lbq_supernodes_init(lbq_supernodes *supernodes, lbq_pool *pool,
                               const lbq_supernode_layout *layout, int threads) {
    lbq_pool scratch = {0};
    *supernodes = (lbq_supernodes){.size = layout->size, .threads = threads};
    const lbq_status status = build(supernodes, pool, &scratch, layout);
    lbq_pool_release(&scratch);
    return status;
}
