#include "flow/state.h"

#include "linalg/vector.h"

#include <math.h>

enum {
    FLOW_ARRAYS = 5 + LBQ_LEVEL_COUNT,
    ARRAYS_PER_SCALAR = 2 + LBQ_LEVEL_COUNT,
    NUMBERS_IN_TREND = sizeof(lbq_trend) / sizeof(double)
};

_Static_assert(LBQ_LEVEL_COUNT == 4, "each level needs an array and a name here");

static double *take_numbers(lbq_state *state, int64_t count) {
    state->length += count;
    return state->numbers + state->length - count;
}

static double *add_array(lbq_state *state, const char *name, const lbq_space *space,
                         int components) {
    lbq_array *const array = &state->arrays[state->array_count++];
    *array = (lbq_array){.space = space, .components = components};
    lbq_format(array->name, sizeof array->name, "%s", name);
    return array->values = take_numbers(state, (int64_t)space->node_count * components);
}

static double *add_scalar_array(lbq_state *state, const char *prefix, int scalar,
                                const char *suffix) {
    char name[sizeof state->arrays->name];
    lbq_format(name, sizeof name, "%sscalar_%d%s", prefix, scalar, suffix);
    return add_array(state, name, state->arrays->space, 1);
}

static void add_cell_array(lbq_state *state, lbq_cell_array *array) {
    array->values = take_numbers(state, lbq_cell_array_length(state, array));
}

static int64_t numbers_in_bounds(const lbq_space *space) {
    return space->parts.count * (int64_t)(sizeof(lbq_bounds) / sizeof(double));
}

static void lay_out(lbq_state *state, const lbq_space *space, const lbq_space *pressure) {
    const int d = space->mesh->dimension;
    lbq_levels *const velocity = &state->velocity, *const temperature = &state->scalars->levels;
    velocity->length = space->node_count * d;
    velocity->at[0] = add_array(state, "velocity", space, d);
    state->pressure = add_array(state, "pressure", pressure, 1);
    temperature->at[0] = add_array(state, "temperature", space, 1);
    state->filtered_velocity = add_array(state, "filtered_velocity", space, d);
    state->indicator = add_array(state, "indicator", space, 1);
    velocity->at[1] = add_array(state, "earlier_velocity", space, d);
    temperature->at[1] = add_array(state, "earlier_temperature", space, 1);
    velocity->reaction = add_array(state, "momentum_reaction", space, d);
    temperature->reaction = add_array(state, "heat_reaction", space, 1);
    velocity->at[2] = add_array(state, "third_velocity", space, d);
    temperature->at[2] = add_array(state, "third_temperature", space, 1);
    velocity->at[3] = add_array(state, "fourth_velocity", space, d);
    temperature->at[3] = add_array(state, "fourth_temperature", space, 1);
    state->scalars->surroundings = add_array(state, "temperature_outside", space, 1);
    state->duct_velocity = add_array(state, "duct_velocity", space, d);
    add_cell_array(state, &state->jumps);
    add_cell_array(state, &state->eddy_viscosity);
    add_cell_array(state, &state->penalty_pressure);
    add_cell_array(state, &state->steadiness);
    velocity->trend = (lbq_trend *)take_numbers(state, NUMBERS_IN_TREND);
    for (int k = 0; k < state->scalar_count; k++) {
        lbq_scalar_state *const scalar = &state->scalars[k];
        scalar->levels.length = space->node_count;
        if (k > 0) {
            scalar->levels.at[0] = add_scalar_array(state, "", k, "");
            scalar->levels.at[1] = add_scalar_array(state, "earlier_", k, "");
            scalar->levels.reaction = add_scalar_array(state, "", k, "_reaction");
            scalar->levels.at[2] = add_scalar_array(state, "third_", k, "");
            scalar->levels.at[3] = add_scalar_array(state, "fourth_", k, "");
            scalar->surroundings = add_scalar_array(state, "", k, "_outside");
        }
        scalar->levels.trend = (lbq_trend *)take_numbers(state, NUMBERS_IN_TREND);
        scalar->bounds = (lbq_bounds *)take_numbers(state, numbers_in_bounds(space));
        scalar->largest_range = take_numbers(state, 1);
    }
}

lbq_status lbq_state_init(lbq_state *state, const lbq_space *space, const lbq_space *pressure,
                          int scalar_count) {
    const lbq_mesh *const mesh = space->mesh;
    const int width = pressure->continuous ? pressure->element.count : 0;
    const bool may_jump = mesh->ranks || mesh->outer_count < mesh->facet_count;
    *state = (lbq_state){.scalar_count = scalar_count,
                         .jumps = {"pressure_jumps", may_jump ? width : 0, NULL},
                         .eddy_viscosity = {"eddy_viscosity", 1, NULL},
                         .penalty_pressure = {"penalty_pressure", width, NULL},
                         .steadiness = {"steadiness", 1, NULL}};
    const int64_t in_cells = (int64_t)mesh->cell_count * (state->jumps.width + 2 + width);
    const int64_t nodes = space->node_count;
    const int64_t of_flow = ((LBQ_LEVEL_COUNT + 3) * mesh->dimension + 1) * nodes +
                            pressure->node_count + in_cells + NUMBERS_IN_TREND;
    const int64_t of_scalar =
        ARRAYS_PER_SCALAR * nodes + NUMBERS_IN_TREND + numbers_in_bounds(space) + 1;
    LBQ_TAKE(&state->pool, state->scalars, scalar_count);
    LBQ_TAKE(&state->pool, state->arrays, FLOW_ARRAYS + ARRAYS_PER_SCALAR * scalar_count);
    LBQ_TAKE(&state->pool, state->numbers, of_flow + of_scalar * scalar_count);
    lay_out(state, space, pressure);
    return LBQ_OK;
}

void lbq_state_copy(const lbq_state *from, lbq_state *to) {
    to->progress = from->progress;
    lbq_vector_copy(from->length, from->numbers, to->numbers);
}

/* Kahan's summation: a hundred steps of 0.02 end at 2. */
static lbq_progress progress_after(lbq_progress progress, double dt) {
    const double before = progress.time, sum = before + dt, taken = sum - before;
    const double lost = (before - (sum - taken)) + (dt - taken) + progress.time_rounding;
    progress.time = sum + lost;
    progress.time_rounding = lost - (progress.time - sum);
    progress.step++;
    progress.age += dt;
    progress.earlier_dts[1] = progress.earlier_dts[0];
    progress.earlier_dts[0] = progress.dt;
    progress.dt = dt;
    progress.long_dt = fmax(dt, progress.long_dt - dt / 5);
    progress.proposed_dt = progress.roughness = 0;
    progress.proposed_order = 0;
    return progress;
}

static void clear_cell_array(const lbq_state *state, const lbq_cell_array *array) {
    lbq_vector_fill(lbq_cell_array_length(state, array), 0, array->values);
}

void lbq_state_advance(const lbq_state *state, double dt, lbq_state *next) {
    next->progress = progress_after(state->progress, dt);
    lbq_shift_levels(&state->velocity, &next->velocity);
    clear_cell_array(next, &next->eddy_viscosity);
    clear_cell_array(next, &next->penalty_pressure);
    lbq_vector_copy(lbq_cell_array_length(state, &state->steadiness), state->steadiness.values,
                    next->steadiness.values);
    for (int k = 0; k < state->scalar_count; k++) {
        const lbq_scalar_state *const from = &state->scalars[k], *const to = &next->scalars[k];
        lbq_shift_levels(&from->levels, &to->levels);
        lbq_vector_copy(from->levels.length, from->surroundings, to->surroundings);
        *to->largest_range = *from->largest_range;
        for (int32_t part = 0; part < state->arrays->space->parts.count; part++)
            to->bounds[part] = from->bounds[part];
    }
}
