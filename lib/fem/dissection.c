#include "fem/dissection.h"

#include "core/threads.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    UNSEEN = -1, /* a node's number before it has one, */
    CLAIMED = -2 /* and once a separator has it */
};

typedef struct {
    const lbq_mesh *mesh;
    const int32_t *cell_nodes;
    int per_cell;
    int32_t *along[3];     /* the cells, sorted along each axis within each piece */
    int32_t *first, *last; /* the positions between which a node's cells lie */
    int32_t *spare;
    bool *is_left;
    int32_t *waiting; /* a stack of separators, numbered once both their halves are */
    int32_t waiting_count, next;
    int32_t *number;
    lbq_fill fill;
} dissection;

typedef struct {
    int axis;
    int32_t position;
    double cost;
} cut;

typedef struct {
    double key;
    int32_t cell;
} keyed_cell;

static int compare_cells(const void *left, const void *right) {
    const keyed_cell *const a = left, *const b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return (a->cell > b->cell) - (a->cell < b->cell);
}

static void sort_along(const lbq_mesh *mesh, int axis, keyed_cell *keyed, int32_t *cells) {
    for (int32_t cell = 0; cell < mesh->cell_count; cell++) {
        keyed[cell] = (keyed_cell){0, cell};
        for (int i = 0; i <= mesh->dimension; i++)
            keyed[cell].key += lbq_mesh_node(mesh, lbq_mesh_cell_corners(mesh, cell)[i])[axis];
    }
    qsort(keyed, (size_t)mesh->cell_count, sizeof *keyed, compare_cells);
    for (int32_t k = 0; k < mesh->cell_count; k++)
        cells[k] = keyed[k].cell;
}

static const int32_t *nodes_at(const dissection *d, int axis, int32_t position) {
    return &d->cell_nodes[(int64_t)d->along[axis][position] * d->per_cell];
}

static void find_spans(const dissection *d, lbq_range piece, int axis) {
    for (int32_t k = piece.begin; k < piece.end; k++) {
        const int32_t back = piece.end - 1 - (k - piece.begin);
        for (int i = 0; i < d->per_cell; i++) {
            d->last[nodes_at(d, axis, k)[i]] = k;
            d->first[nodes_at(d, axis, back)[i]] = back;
        }
    }
}

/* The cut across `axis` that separates the fewest open nodes, with a price on imbalance. */
static cut best_cut_across(const dissection *d, lbq_range piece, int axis) {
    const int32_t size = piece.end - piece.begin;
    cut best = {axis, piece.begin + size / 2, INFINITY};
    int32_t crossings = 0;
    find_spans(d, piece, axis);
    for (int32_t k = piece.begin; k + 1 < piece.end; k++) {
        for (int i = 0; i < d->per_cell; i++) {
            const int32_t node = nodes_at(d, axis, k)[i];
            if (d->number[node] == UNSEEN)
                crossings += (d->first[node] == k) - (d->last[node] == k);
        }
        const double imbalance = fabs(2.0 * (k + 1 - piece.begin) / size - 1);
        const double cost = (crossings + 0.5) * (1 + 4 * imbalance * imbalance);
        if (imbalance < 0.4 && cost < best.cost)
            best = (cut){axis, k + 1, cost};
    }
    return best;
}

/* Claims the nodes on both sides of the cut, or all that are left in a single cell. In a factor,
 * each of them couples to the later ones and to all that earlier cuts claimed around the piece. */
static void claim_separator(dissection *d, lbq_range piece, cut chosen) {
    int32_t claimed = 0, around = 0;
    find_spans(d, piece, chosen.axis);
    for (int32_t k = piece.begin; k < piece.end; k++)
        for (int i = 0; i < d->per_cell; i++) {
            const int32_t node = nodes_at(d, chosen.axis, k)[i];
            const bool separates = k < chosen.position && (d->last[node] >= chosen.position ||
                                                           chosen.position == piece.end);
            around += d->first[node] == k && d->number[node] == CLAIMED;
            if (separates && d->number[node] == UNSEEN) {
                d->number[node] = CLAIMED;
                d->waiting[d->waiting_count++] = node;
                claimed++;
            }
        }
    for (int32_t k = 1; k <= claimed; k++) {
        d->fill.entries += around + k;
        d->fill.operations += pow(around + k, 2);
    }
}

static void partition(const dissection *d, lbq_range piece, cut chosen) {
    for (int32_t k = piece.begin; k < piece.end; k++)
        d->is_left[d->along[chosen.axis][k]] = k < chosen.position;
    for (int axis = 0; axis < d->mesh->dimension; axis++) {
        int32_t *const cells = d->along[axis];
        int32_t left = piece.begin, right = chosen.position;
        for (int32_t k = piece.begin; k < piece.end; k++)
            d->spare[d->is_left[cells[k]] ? left++ : right++] = cells[k];
        memcpy(cells + piece.begin, d->spare + piece.begin,
               (size_t)(piece.end - piece.begin) * sizeof *cells);
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): the depth is logarithmic */
static void dissect(dissection *d, lbq_range piece) {
    const int32_t waiting_before = d->waiting_count;
    cut chosen = {0, piece.end, INFINITY};
    for (int axis = 0; piece.end - piece.begin > 1 && axis < d->mesh->dimension; axis++) {
        const cut candidate = best_cut_across(d, piece, axis);
        if (candidate.cost < chosen.cost)
            chosen = candidate;
    }
    claim_separator(d, piece, chosen);
    if (chosen.position < piece.end) {
        partition(d, piece, chosen);
        dissect(d, (lbq_range){piece.begin, chosen.position});
        dissect(d, (lbq_range){chosen.position, piece.end});
    }
    for (int32_t k = waiting_before; k < d->waiting_count; k++)
        d->number[d->waiting[k]] = d->next++;
    d->waiting_count = waiting_before;
}

static lbq_status prepare(dissection *d, lbq_pool *scratch, int32_t node_count) {
    const int32_t cell_count = d->mesh->cell_count;
    keyed_cell *keyed;
    LBQ_TAKE(scratch, keyed, cell_count);
    for (int axis = 0; axis < d->mesh->dimension; axis++) {
        if (axis > 0)
            LBQ_TAKE(scratch, d->along[axis], cell_count);
        sort_along(d->mesh, axis, keyed, d->along[axis]);
    }
    LBQ_TAKE(scratch, d->first, node_count);
    LBQ_TAKE(scratch, d->last, node_count);
    LBQ_TAKE(scratch, d->waiting, node_count);
    LBQ_TAKE(scratch, d->spare, cell_count);
    LBQ_TAKE(scratch, d->is_left, cell_count);
    for (int32_t node = 0; node < node_count; node++)
        d->number[node] = UNSEEN;
    return LBQ_OK;
}

lbq_status lbq_dissect(const lbq_mesh *mesh, const int32_t *cell_nodes, int per_cell,
                       int32_t node_count, int32_t *cell_order, int32_t *number, lbq_fill *fill) {
    dissection d = {.mesh = mesh, .cell_nodes = cell_nodes, .per_cell = per_cell};
    d.along[0] = cell_order;
    d.number = number;
    lbq_pool scratch = {0};
    const lbq_status status = prepare(&d, &scratch, node_count);
    if (status == LBQ_OK)
        dissect(&d, (lbq_range){0, mesh->cell_count});
    *fill = d.fill;
    lbq_pool_release(&scratch);
    return status;
}
