#include "flow/resolution.h"

#include "fem/sample.h"

#include <math.h>

/* To spare time, one level in so many is judged. */
enum {
    STEPS_APART = 4
};

/* The model is still right with 30% of the energy below the mesh, if there is room for a cascade
 * above it. A mesh of under 15 nodes across has no such room, and must resolve nearly all. */
static const double most_unresolved = 1.0 / 3, most_without_cascade = 0.05,
                    nodes_for_cascade = 14.5;

/* The viscous sublayer ends at 5, and errors reach 20 to 30% from about here. */
static const double most_wall_units = 7;

/* In a resolved layer, a scalar rises half as much to the first nodes as to the second. Wiggles
 * of a small share of its range do not count. */
static const double most_first_rise = 0.9, least_first_rise = 0.2;

/* A start from given data may be rough for a moment. These many turnovers forgive that. */
static const double model_patience = 0.25, wall_patience = 50;

typedef struct {
    double share;        /* of the kinetic energy, without that of the mean stream */
    double nodes_across; /* a cube of as many cells */
    double rate;         /* at which the eddies of the mesh's size turn over */
} unresolved_eddies;

/* Pope's measure (New J. Phys. 6, 2004). The energy k below the mesh follows from the eddy
 * viscosity, as nu_t = 0.094 h sqrt(k) in the one-equation model. */
static unresolved_eddies find_unresolved(const lbq_space *space, const lbq_state *level) {
    enum {
        CELLS,
        VOLUME,
        UNRESOLVED,
        RATE,
        SQUARE,
        MEAN,
        COUNT = MEAN + 3
    };
    const int d = space->mesh->dimension, n = space->element.count;
    double sums[COUNT] = {0};
    for (int32_t k = 0; k < space->mesh->cell_count; k++) {
        const int32_t cell = space->cell_order[k];
        if (lbq_space_omits(space, cell))
            continue;
        const double size = space->batches.batches[k / LBQ_LANES].geometry[d * d][k % LBQ_LANES];
        const double h = (d == 2 ? sqrt(size) : cbrt(size)) / space->element.degree;
        const double speed = level->eddy_viscosity.values[cell] / (0.094 * h);
        sums[CELLS]++;
        sums[VOLUME] += size;
        sums[UNRESOLVED] += size * speed * speed;
        sums[RATE] += size * speed * speed * speed / h;
        for (int i = 0; i < n; i++)
            for (int a = 0; a < d; a++) {
                const double u =
                    level->velocity.at[0][lbq_space_cell_nodes(space, cell)[i] * d + a];
                sums[SQUARE] += size / n * u * u;
                sums[MEAN + a] += size / n * u;
            }
    }
    lbq_reduce(space->mesh, LBQ_SUM, COUNT, sums);
    if (!(sums[UNRESOLVED] > 0))
        return (unresolved_eddies){0};
    const double resolved =
        (sums[SQUARE] - lbq_dot(3, &sums[MEAN], &sums[MEAN]) / sums[VOLUME]) / 2;
    return (unresolved_eddies){sums[UNRESOLVED] / (sums[UNRESOLVED] + fmax(resolved, 0)),
                               space->element.degree * pow(sums[CELLS] / (d == 2 ? 2 : 6), 1.0 / d),
                               sums[RATE] / sums[UNRESOLVED]};
}

/* A side of a cell at whose nodes an equation holds its unknown. For momentum that is a wall, a
 * plate or a solid's face. */
typedef struct {
    int32_t cell;
    int side;
    double area, normal[3];
    double y; /* the distance of the first nodes */
} wall_side;

static bool find_wall(const lbq_equation *equation, int32_t cell, int side, wall_side *wall) {
    const lbq_space *const space = equation->system.space;
    for (int i = 0; i < space->element.count; i++)
        if (lbq_element_node_is_on(&space->element, i, side) &&
            equation->constraints.state[lbq_space_cell_nodes(space, cell)[i]] != LBQ_NODE_FIXED)
            return false;
    const lbq_cell_map map = lbq_mesh_map(space->mesh, cell, (const double[3]){0});
    *wall = (wall_side){.cell = cell, .side = side};
    const double height = 1 / lbq_side_normal(&map, side, wall->normal);
    wall->area = map.determinant / height;
    wall->y = height / space->element.degree;
    return true;
}

/* The mean of a component over the cell's nodes in a layer, counted from the wall, less that on the
 * wall. */
static double rise_to(const lbq_space *space, const wall_side *wall, int layer,
                      const double *values, int components) {
    double sums[2] = {0}, counts[2] = {0};
    for (int i = 0; i < space->element.count; i++) {
        const int own = (uint8_t)space->element.index[i][wall->side];
        if (own == 0 || own == layer) {
            sums[own > 0] += values[lbq_space_cell_nodes(space, wall->cell)[i] * components];
            counts[own > 0]++;
        }
    }
    return sums[1] / counts[1] - sums[0] / counts[0];
}

/* The speed at which the first nodes slide past the wall. */
static double slip_along(const lbq_space *space, const wall_side *wall, const double *velocity) {
    const int d = space->mesh->dimension;
    double slip[3] = {0};
    for (int a = 0; a < d; a++)
        slip[a] = rise_to(space, wall, 1, velocity + a, d);
    return sqrt(fmax(lbq_dot(3, slip, slip) - pow(lbq_dot(3, slip, wall->normal), 2), 0));
}

/* Means over the walls, weighted by the flux through them, so that calm walls hide nothing. */
typedef struct {
    double flux;
    double wall_units;    /* of the first nodes */
    double first, second; /* the sizes of a scalar's rise to those, and to the next */
    double rate;          /* at which shear or diffusion renews the fluid there */
} wall_means;

/* With the stress nu U / y, for the slip U, the distance y in wall units is the root of U y / nu.
 * `scalar` is NULL for momentum. */
static wall_means measure_wall(const lbq_equation *equation, const wall_side *wall,
                               const double *velocity, const double *scalar) {
    const lbq_space *const space = equation->system.space;
    const double diffusion = lbq_coefficient_in(&equation->diffusion, space, wall->cell);
    const double slip = slip_along(space, wall, velocity), y = wall->y;
    const double first = scalar ? fabs(rise_to(space, wall, 1, scalar, 1)) : slip;
    return (wall_means){.flux = wall->area * diffusion * first / y,
                        .wall_units = sqrt(slip * y / diffusion),
                        .first = first,
                        .second = scalar ? fabs(rise_to(space, wall, 2, scalar, 1)) : 0,
                        .rate = slip / y + diffusion / (y * y)};
}

static wall_means survey_walls(const lbq_equation *equation, const lbq_space *fluid,
                               const double *velocity, const double *scalar) {
    double sums[5] = {0};
    wall_side wall;
    for (int32_t cell = 0; equation->constraints.fixed_count > 0 && cell < fluid->mesh->cell_count;
         cell++)
        for (int side = 0; !lbq_space_omits(fluid, cell) && side <= fluid->mesh->dimension; side++)
            if (find_wall(equation, cell, side, &wall)) {
                const wall_means own = measure_wall(equation, &wall, velocity, scalar);
                const double terms[5] = {1, own.wall_units, own.first, own.second, own.rate};
                for (int k = 0; k < 5; k++)
                    sums[k] += own.flux * terms[k];
            }
    lbq_reduce(fluid->mesh, LBQ_SUM, 5, sums);
    for (int k = 1; sums[0] > 0 && k < 5; k++)
        sums[k] /= sums[0];
    return (wall_means){sums[0], sums[1], sums[2], sums[3], sums[4]};
}

/* Counts the turnovers for which a fault has lasted, less those since for which it has not. */
static double count_turnovers(double *count, bool faulty, double rate, const lbq_state *level) {
    const double turnovers = STEPS_APART * level->progress.dt * rate;
    return *count = fmax(*count + (faulty ? turnovers : -turnovers), 0);
}

static void judge_model(const lbq_space *fluid, const lbq_state *level, double *count,
                        lbq_warnings *warnings) {
    const unresolved_eddies eddies = find_unresolved(fluid, level);
    const double most =
        eddies.nodes_across < nodes_for_cascade ? most_without_cascade : most_unresolved;
    if (count_turnovers(count, eddies.share > most, eddies.rate, level) > model_patience)
        lbq_warn(
            warnings, LBQ_WARNING_COARSE_MESH,
            "at t = %g the mesh is far too coarse for the model: it cuts into the largest "
            "eddies, and leaves about %.0f%% of the kinetic energy unresolved; take finer cells",
            level->progress.time, 100 * eddies.share);
}

static void judge_friction(const lbq_equation *momentum, const lbq_state *level, double *count,
                           lbq_warnings *warnings) {
    const wall_means walls =
        survey_walls(momentum, momentum->system.space, level->velocity.at[0], NULL);
    const double excess = walls.wall_units / most_wall_units; /* a gross one is named sooner */
    if (count_turnovers(count, excess > 1, fmax(excess, 1) * walls.rate, level) > wall_patience)
        lbq_warn(
            warnings, LBQ_WARNING_COARSE_WALL,
            "at t = %g the mesh is far too coarse for the walls: the first nodes lie %.0f wall "
            "units or more from them, where 4 would do, so friction and heat transfer are "
            "unreliable; take thinner cells at the walls",
            level->progress.time, walls.wall_units);
}

/* The scalars share one count, which goes by the fastest that is at fault, or else by the fastest.
 */
static void judge_layers(const lbq_space *fluid, lbq_scalar *const *scalars, const lbq_state *level,
                         double *count, lbq_warnings *warnings) {
    const lbq_scalar *culprit = NULL;
    double rates[2] = {0};
    for (int k = 0; k < level->scalar_count; k++) {
        const wall_means walls = survey_walls(&scalars[k]->equation, fluid, level->velocity.at[0],
                                              level->scalars[k].levels.at[0]);
        const bool faulty = walls.first > most_first_rise * walls.second &&
                            walls.first > least_first_rise * *level->scalars[k].largest_range;
        rates[faulty] = fmax(rates[faulty], walls.rate);
        culprit = faulty ? scalars[k] : culprit;
    }
    if (count_turnovers(count, culprit, rates[culprit != NULL], level) > wall_patience && culprit)
        lbq_warn(
            warnings, LBQ_WARNING_COARSE_LAYER,
            "at t = %g the mesh is far too coarse for the walls: the boundary layer of the %s "
            "ends before the first nodes, so its flux is unreliable; take thinner cells at the "
            "walls",
            level->progress.time, culprit->name);
}

void lbq_warn_of_coarseness(const lbq_equation *momentum, lbq_scalar *const *scalars,
                            const lbq_state *level, lbq_coarseness *coarseness,
                            lbq_warnings *warnings) {
    if (level->progress.step % STEPS_APART != 0)
        return;
    if (momentum->eddy_viscosity)
        judge_model(momentum->system.space, level, &coarseness->model, warnings);
    judge_friction(momentum, level, &coarseness->friction, warnings);
    judge_layers(momentum->system.space, scalars, level, &coarseness->layers, warnings);
}
