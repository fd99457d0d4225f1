/* A host of a grid for the tests: its geometry, its arrays, and its own measures of them. */
#ifndef TESTS_GRID_HOSTS_H
#define TESTS_GRID_HOSTS_H

#include "grid/block.h"
#include "support/check.h"
#include "support/random.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_CELLS = 130
};

typedef struct {
    int d, components, ghosts;
    lbq_placement placement;
    lbq_array_order order;
    bool periodic[3], interleaved;
    lbq_boundary_kind kinds[3][2];
    int32_t n[3];
    double faces[3][MOST_CELLS + 1];
    int32_t *solid; /* with x fastest */
    /* Made by open_host. Unless they are interleaved, the arrays have the shapes of set_ghosts. */
    int32_t count[3][3], extent[3][3];
    int64_t length;
    double *memory, *u[3];
    lbq_grid_filter *filter;
} host;

/* Spacing that is symmetric about the middle, and finer at both ends for a positive `stretch`. */
static inline void space_axis(host *h, int a, double size, double stretch) {
    for (int i = 0; i <= h->n[a]; i++) {
        const double s = (2.0 * i - h->n[a]) / h->n[a];
        h->faces[a][i] = size / 2 * (stretch > 0 ? tanh(stretch * s) / tanh(stretch) : s);
    }
}

static inline bool on_faces(const host *h, int c, int a) {
    return a < h->d && (h->placement == LBQ_PLACEMENT_NODES ||
                        (h->placement == LBQ_PLACEMENT_STAGGERED && h->components > 1 && a == c));
}

static inline double *entry(const host *h, int c, const int32_t at[3]) {
    int64_t index = 0;
    for (int k = 0; k < 3; k++) {
        const int a = h->order == LBQ_X_FASTEST ? 2 - k : k;
        if (a < h->d)
            index = index * h->extent[c][a] + at[a] + h->ghosts;
    }
    return h->u[c] + index * (h->interleaved ? h->components : 1);
}

static inline double coordinate(const host *h, int c, int a, int32_t i) {
    return on_faces(h, c, a) ? h->faces[a][i] : (h->faces[a][i] + h->faces[a][i + 1]) / 2;
}

static inline double width(const host *h, int a, int32_t i) {
    return i < 0 || i >= h->n[a] ? 0 : h->faces[a][i + 1] - h->faces[a][i];
}

static inline int cell_of(const host *h, const int32_t at[3]) {
    return at[0] + h->n[0] * (at[1] + h->n[1] * at[2]);
}

static inline int cell_count(const host *h) {
    return h->n[0] * h->n[1] * h->n[2];
}

static inline void make_arrays(host *h) {
    int64_t starts[3] = {0};
    h->length = 0;
    for (int c = 0; c < h->components; c++) {
        int64_t entries = 1;
        for (int a = 0; a < 3; a++) {
            h->count[c][a] = h->n[a] + on_faces(h, c, a);
            h->extent[c][a] = 2 * h->ghosts + (h->interleaved ? h->n[a] + 3 : h->count[c][a]);
            entries *= a < h->d ? h->extent[c][a] : 1;
        }
        starts[c] = h->interleaved ? c : h->length;
        h->length += entries;
    }
    h->memory = calloc((size_t)h->length + 1, sizeof(double));
    for (int c = 0; c < 3; c++)
        h->u[c] = c < h->components ? h->memory + starts[c] : NULL;
}

static inline void open_host(host *h) {
    static const char *const sides[] = {"xmin", "xmax", "ymin", "ymax", "zmin", "zmax"};
    const int32_t first[] = {h->ghosts, h->ghosts, h->ghosts};
    lbq_grid *grid;
    if (h->d == 2) {
        h->n[2] = 1;
        space_axis(h, 2, 1, 0);
    }
    make_arrays(h);
    assert_ok(
        lbq_grid_create(h->d, h->n, h->faces[0], h->faces[1], h->faces[2], h->placement, &grid));
    if (h->order != LBQ_X_FASTEST || h->ghosts > 0)
        assert_ok(lbq_grid_set_ghosts(grid, h->order, h->ghosts));
    for (int c = 0; c < h->components && h->interleaved; c++)
        assert_ok(lbq_grid_set_layout(grid, h->components > 1 ? c : -1, h->order, h->extent[c],
                                      first, h->components));
    for (int a = 0; a < h->d; a++)
        if (h->periodic[a])
            assert_ok(lbq_grid_set_periodic(grid, a));
    if (h->solid)
        assert_ok(lbq_grid_set_mask(grid, LBQ_X_FASTEST, cell_count(h), h->solid));
    assert_ok(lbq_grid_filter_create(grid, &h->filter));
    lbq_grid_destroy(grid);
    for (int k = 0; k < 2 * h->d; k++)
        if (!h->periodic[k / 2])
            assert_ok(lbq_grid_filter_set_boundary(h->filter, sides[k], h->kinds[k / 2][k % 2]));
}

static inline void close_host(const host *h) {
    lbq_grid_filter_destroy(h->filter);
    free(h->memory);
}

#define ARRAYS(h) (h).length, (h).u[0], (h).u[1], (h).u[2]

/* Visits each position `at` of each component `c`. */
// NOLINTBEGIN(bugprone-macro-parentheses): `c` is declared
#define FOR_VALUES(h, c, at)                                                                       \
    for (int c = 0; (c) < (h).components; (c)++)                                                   \
    LBQ_FOR_POSITIONS(at, (h).count[c])
// NOLINTEND(bugprone-macro-parentheses)

/* Whether a face of a staggered grid is a wall's or an obstacle's. */
static inline bool is_sealed(const host *h, int c, const int32_t at[3]) {
    bool sealed = false;
    for (int side = 0; side < 2; side++) {
        int32_t cell[3] = {at[0], at[1], at[2]};
        cell[c] += side - 1;
        if (width(h, c, cell[c]) == 0 && !h->periodic[c]) {
            sealed |= h->kinds[c][side] != LBQ_BOUNDARY_FREE;
            continue;
        }
        cell[c] = (cell[c] + h->n[c]) % h->n[c];
        sealed |= h->solid && h->solid[cell_of(h, cell)];
    }
    return sealed;
}

static inline void fill_with_noise(const host *h, uint64_t seed, double size) {
    FOR_VALUES(*h, c, at) {
        const bool staggered = h->placement == LBQ_PLACEMENT_STAGGERED && h->components > 1;
        int32_t twin[3];
        for (int a = 0; a < 3; a++)
            twin[a] = h->periodic[a] ? at[a] % h->n[a] : at[a];
        *entry(h, c, at) =
            staggered && is_sealed(h, c, at) ? 0 : random_between(&seed, -size, size);
        *entry(h, c, at) = *entry(h, c, twin);
    }
}

/* The integral of the values to the power 1 or 2. */
static inline double integral(const host *h, int power) {
    double sum = 0;
    FOR_VALUES(*h, c, at) {
        double term = pow(*entry(h, c, at), power);
        for (int a = 0; a < 3; a++)
            term *= (width(h, a, at[a]) + width(h, a, at[a] - on_faces(h, c, a))) / 2;
        sum += term;
    }
    return sum;
}

/* The largest divergence in a fluid cell, times that cell's smallest width. */
static inline double largest_divergence(const host *h) {
    double largest = 0;
    LBQ_FOR_POSITIONS(at, h->n) {
        double divergence = 0, thinnest = INFINITY;
        for (int a = 0; a < (h->d == 2 ? 2 : 3); a++) {
            int32_t next[3] = {at[0], at[1], at[2]};
            next[a]++;
            divergence += (*entry(h, a, next) - *entry(h, a, at)) / width(h, a, at[a]);
            thinnest = fmin(thinnest, width(h, a, at[a]));
        }
        if (!h->solid || !h->solid[cell_of(h, at)])
            largest = lbq_larger(largest, fabs(divergence) * thinnest);
    }
    return largest;
}

/* Any small grid that is its own mirror image. `solid` has room for a mask of 13^3 cells. */
static inline host random_host(uint64_t *seed, lbq_placement placement, int32_t *solid) {
    host h = {.d = (int)random_between(seed, 2, 4), .placement = placement, .n = {1, 1, 1}};
    const double size = pow(10, random_between(seed, -7, 7));
    h.components = h.d;
    for (int a = 0; a < h.d; a++) {
        const int kind = (int)random_between(seed, 0, 4);
        h.n[a] = (int32_t)random_between(seed, 1, h.d == 2 ? 40 : 14);
        h.periodic[a] = kind == 3;
        h.kinds[a][0] = h.kinds[a][1] = (lbq_boundary_kind)(kind % 3);
        space_axis(&h, a, size * pow(10, random_between(seed, -1, 1)), random_between(seed, -2, 3));
    }
    const double share = random_between(seed, -0.5, 0.5);
    h.solid = share > 0 ? solid : NULL;
    LBQ_FOR_POSITIONS(at, h.n) {
        int32_t image[3];
        for (int a = 0; a < 3; a++)
            image[a] = 2 * at[a] < h.n[a] ? at[a] : h.n[a] - 1 - at[a];
        solid[cell_of(&h, at)] = random_between(seed, 0, 1) < share;
        solid[cell_of(&h, at)] = solid[cell_of(&h, image)];
    }
    return h;
}

#endif
