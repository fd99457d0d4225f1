#include "grid/lattice.h"

#include <math.h>

lbq_status lbq_lattice_init(lbq_lattice *lattice, lbq_pool *pool, const lbq_grid *grid, int array) {
    lattice->grid = grid;
    lattice->array = array;
    lattice->block = lbq_block_of(grid->dimension, grid->cells, grid->periodic);
    LBQ_TAKE(pool, lattice->states, lattice->block.size);
    for (int a = 0; a < 3; a++) {
        lattice->block.count[a] = lbq_value_count(grid, array, a);
        for (int side = 0; side < 2; side++) {
            LBQ_TAKE(pool, lattice->links[a][side], lattice->block.count[a]);
            LBQ_TAKE(pool, lattice->obstacles[a][side], lattice->block.count[a]);
        }
    }
    return LBQ_OK;
}

static bool is_kept(const lbq_lattice *lattice, int a, lbq_boundary_kind kind) {
    return a < lattice->grid->dimension && !lattice->grid->periodic[a] &&
           (kind == LBQ_BOUNDARY_FIXED || (kind == LBQ_BOUNDARY_SLIP && lattice->array == a));
}

static bool has_ghost(const lbq_lattice *lattice, int a, int side) {
    const lbq_layout *const layout = &lattice->grid->layouts[lattice->array];
    return side ? layout->first[a] + lattice->block.count[a] < layout->extent[a]
                : layout->first[a] > 0;
}

static double squared_radius(const lbq_grid *grid, lbq_radius radius, double spacing) {
    const double alpha = radius.relative ? radius.value * spacing : radius.value / grid->unit;
    return alpha * alpha;
}

/* Finite volumes: alpha^2 over the distance and over the width of the point's own volume. */
static void link_points(lbq_lattice *lattice, int a, int side, lbq_radius radius, bool kept) {
    const lbq_grid *const grid = lattice->grid;
    for (int32_t i = 0; i < lattice->block.count[a]; i++) {
        double *const link = &lattice->links[a][side][i];
        if (lbq_on_faces(grid, lattice->array, a)) {
            const double distance = lbq_width(grid, a, i - 1 + side);
            const double own = (lbq_width(grid, a, i - 1) + lbq_width(grid, a, i)) / 2;
            *link = distance > 0 ? squared_radius(grid, radius, distance) / (distance * own) : 0;
            continue;
        }
        const double own = lbq_width(grid, a, i), other = lbq_width(grid, a, i - 1 + 2 * side);
        const double distance = (own + other) / 2;
        const double to_wall = 2 * squared_radius(grid, radius, own) / (own * own);
        if (other > 0)
            *link = squared_radius(grid, radius, distance) / (distance * own);
        else
            *link = kept ? to_wall : 0;
        lattice->obstacles[a][side][i] = lattice->array == LBQ_SCALAR_ARRAY ? 0 : to_wall;
    }
}

/* By the cells that the point touches. */
static uint8_t state_in_mask(const lbq_lattice *lattice, const int32_t at[3]) {
    const lbq_grid *const grid = lattice->grid;
    int32_t reach[3];
    bool fluid = false, solid = false;
    for (int a = 0; a < 3; a++)
        reach[a] = 1 + lbq_on_faces(grid, lattice->array, a);
    LBQ_FOR_POSITIONS(back, reach) {
        int64_t cell = 0;
        for (int a = 2; a >= 0; a--) {
            const int32_t n = grid->cells[a], beyond = grid->periodic[a] ? n - 1 : 0;
            const int32_t i = at[a] < back[a] ? beyond : at[a] - back[a];
            cell = cell * n + (i < n ? i : n - 1);
        }
        solid |= grid->solid[cell];
        fluid |= !grid->solid[cell];
    }
    if (!fluid)
        return LBQ_POINT_BURIED;
    return solid ? LBQ_POINT_HELD : LBQ_POINT_FREE;
}

/* The positions of a side, as offsets that leave axis `a` at zero. */
static void side_counts(const lbq_lattice *lattice, int a, int32_t counts[3]) {
    for (int b = 0; b < 3; b++)
        counts[b] = b == a ? 1 : lattice->block.count[b];
}

static void configure_side(lbq_lattice *lattice, int a, int side,
                           const lbq_grid_settings *settings) {
    const lbq_grid_block *const block = &lattice->block;
    const bool kept = is_kept(lattice, a, settings->kinds[a][side]);
    const bool between = !lbq_on_faces(lattice->grid, lattice->array, a);
    const bool may_rest =
        lattice->grid->placement == LBQ_PLACEMENT_STAGGERED && lattice->array != LBQ_SCALAR_ARRAY;
    const bool holds = kept && !(between && (may_rest || has_ghost(lattice, a, side)));
    const int64_t last = (block->count[a] - 1) * block->stride[a];
    int32_t counts[3];
    link_points(lattice, a, side, settings->radius, kept);
    lattice->reads_ghosts[a][side] = kept && between && has_ghost(lattice, a, side);
    side_counts(lattice, a, counts);
    LBQ_FOR_POSITIONS(at, counts) {
        uint8_t *const state = &lattice->states[lbq_block_index(block, at) + side * last];
        if (holds && *state == LBQ_POINT_FREE)
            *state = LBQ_POINT_HELD;
        if (block->periodic[a])
            state[side ? -last - block->stride[a] : last + block->stride[a]] = *state;
    }
}

void lbq_lattice_configure(lbq_lattice *lattice, const lbq_grid_settings *settings) {
    LBQ_FOR_POSITIONS(at, lattice->block.count) {
        lattice->states[lbq_block_index(&lattice->block, at)] =
            lattice->grid->solid ? state_in_mask(lattice, at) : LBQ_POINT_FREE;
    }
    for (int a = 0; a < lattice->grid->dimension; a++)
        for (int side = 0; side < 2; side++)
            configure_side(lattice, a, side, settings);
}

/* Its square must not overflow. */
static bool is_usable(double value) {
    return islessequal(fabs(value), 1e150);
}

static lbq_status refuse(const lbq_lattice *lattice, const int32_t at[3], double value) {
    static const char *const names[] = {"first component", "second component", "third component",
                                        "scalar"};
    return LBQ_FAIL(LBQ_ERROR_NOT_FINITE, "the %s is %g at the position (%d, %d, %d)",
                    names[lattice->array], value, at[0], at[1], at[2]);
}

static lbq_status import_side(const lbq_lattice *lattice, int a, int side, const double *host,
                              double *values) {
    const lbq_layout *const layout = &lattice->grid->layouts[lattice->array];
    int32_t counts[3];
    side_counts(lattice, a, counts);
    LBQ_FOR_POSITIONS(on_side, counts) {
        int32_t at[3] = {on_side[0], on_side[1], on_side[2]};
        at[a] = side * (lattice->block.count[a] - 1);
        const int64_t inner = lbq_block_index(&lattice->block, at);
        if (lattice->states[inner] != LBQ_POINT_FREE)
            continue;
        at[a] += 2 * side - 1;
        const double ghost = host[lbq_layout_index(layout, at)];
        if (!is_usable(ghost))
            return refuse(lattice, at, ghost);
        values[lbq_block_index(&lattice->block, at)] = (ghost + values[inner]) / 2;
    }
    return LBQ_OK;
}

lbq_status lbq_lattice_import(const lbq_lattice *lattice, const double *host, double *values,
                              double *largest) {
    const lbq_layout *const layout = &lattice->grid->layouts[lattice->array];
    const int32_t *const count = lattice->block.count, rows[3] = {1, count[1], count[2]};
    double top = *largest;
    LBQ_FOR_POSITIONS(at, rows) {
        const double *const source = host + lbq_layout_index(layout, at);
        const int64_t start = lbq_block_index(&lattice->block, at);
        for (int32_t i = 0; i < count[0]; i++) {
            const double value =
                lattice->states[start + i] == LBQ_POINT_BURIED ? 0 : source[i * layout->stride[0]];
            if (!is_usable(value))
                return refuse(lattice, (int32_t[]){i, at[1], at[2]}, value);
            values[start + i] = value;
            top = lbq_larger(top, fabs(value));
        }
    }
    *largest = top;
    lbq_fill_ghosts(&lattice->block, LBQ_GHOSTS_ZERO, values);
    for (int k = 0; k < 6; k++)
        if (lattice->reads_ghosts[k / 2][k % 2])
            LBQ_TRY(import_side(lattice, k / 2, k % 2, host, values));
    return LBQ_OK;
}

void lbq_lattice_export(const lbq_lattice *lattice, const double *values, double *host) {
    const lbq_layout *const layout = &lattice->grid->layouts[lattice->array];
    const int32_t *const count = lattice->block.count;
    int32_t written[3];
    for (int a = 0; a < 3; a++)
        written[a] = count[a] + (lattice->block.periodic[a] && has_ghost(lattice, a, 1) &&
                                 lbq_on_faces(lattice->grid, lattice->array, a));
    const int32_t rows[3] = {1, written[1], written[2]};
    LBQ_FOR_POSITIONS(at, rows) {
        double *const target = host + lbq_layout_index(layout, at);
        const int64_t start =
            lbq_block_index(&lattice->block, (int32_t[]){0, at[1] % count[1], at[2] % count[2]});
        for (int32_t i = 0; i < written[0]; i++) {
            const int64_t p = start + (i < count[0] ? i : 0);
            if (lattice->states[p] != LBQ_POINT_BURIED)
                target[i * layout->stride[0]] = values[p];
        }
    }
}
