#include "fem/regroup.h"

#include "core/threads.h"

#include <stdlib.h>

enum {
    LARGEST_WINDOW = 2048,
    COLOURS = 64
};

typedef struct {
    int32_t colour, length, lower, node;
} ranked_node;

static int compare_nodes(const void *left, const void *right) {
    const ranked_node *const a = left, *const b = right;
    if (a->colour != b->colour)
        return a->colour < b->colour ? -1 : 1;
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    if (a->lower != b->lower)
        return a->lower < b->lower ? -1 : 1;
    return (a->node > b->node) - (a->node < b->node);
}

/* The first colour that no earlier neighbour in the window has, or else the last. */
static int32_t free_colour(const lbq_pattern *pattern, lbq_range window, const ranked_node *ranked,
                           int32_t node) {
    uint64_t taken = 0;
    for (int32_t k = pattern->start[node]; pattern->column[k] < node; k++)
        if (pattern->column[k] >= window.begin)
            taken |= UINT64_C(1) << ranked[pattern->column[k]].colour;
    int32_t colour = 0;
    while (colour + 1 < COLOURS && (taken >> colour & 1))
        colour++;
    return colour;
}

static void rank_window(const lbq_pattern *pattern, lbq_range window, ranked_node *ranked) {
    for (int32_t i = window.begin; i < window.end; i++)
        ranked[i] = (ranked_node){free_colour(pattern, window, ranked, i),
                                  pattern->start[i + 1] - pattern->start[i], 0, i};
    for (int32_t i = window.begin; i < window.end; i++)
        for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++) {
            const int32_t j = pattern->column[k];
            ranked[i].lower +=
                j < window.begin || (j < window.end && ranked[j].colour < ranked[i].colour);
        }
    qsort(ranked + window.begin, (size_t)(window.end - window.begin), sizeof *ranked,
          compare_nodes);
}

static lbq_status regroup(lbq_pool *scratch, lbq_incidence nodes, int32_t *number) {
    lbq_pattern pattern;
    ranked_node *ranked;
    LBQ_TRY(lbq_pattern_init(&pattern, scratch, nodes, nodes));
    LBQ_TAKE(scratch, ranked, nodes.count);
    int windows = 1; /* a power of two, so that the shares of threads seldom cut one */
    while (nodes.count / windows > LARGEST_WINDOW)
        windows *= 2;
    for (int w = 0; w < windows; w++)
        rank_window(&pattern, lbq_range_of(nodes.count, w, windows), ranked);
    for (int32_t k = 0; k < nodes.count; k++)
        number[ranked[k].node] = k;
    return LBQ_OK;
}

lbq_status lbq_regroup(lbq_incidence nodes, int32_t *number) {
    lbq_pool scratch = {0};
    const lbq_status status = regroup(&scratch, nodes, number);
    lbq_pool_release(&scratch);
    return status;
}
