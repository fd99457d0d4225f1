#include "mesh/sites.h"

#include <math.h>
#include <stdlib.h>

static int compare_sites(const void *left, const void *right) {
    const lbq_site *const a = left, *const b = right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->owner - b->owner;
}

lbq_extent lbq_sites_sort(lbq_site *sites, int64_t count) {
    lbq_extent box;
    int axis = 0;
    for (int a = 0; a < 3; a++) {
        box.low[a] = box.high[a] = sites->x[a];
        for (int64_t k = 1; k < count; k++) {
            box.low[a] = fmin(box.low[a], sites[k].x[a]);
            box.high[a] = fmax(box.high[a], sites[k].x[a]);
        }
        if (box.high[a] - box.low[a] > box.high[axis] - box.low[axis])
            axis = a;
    }
    for (int64_t k = 0; k < count; k++)
        sites[k].key = sites[k].x[axis];
    qsort(sites, (size_t)count, sizeof *sites, compare_sites);
    return box;
}
