/* A stepper's state as sections. The names are promised for good: add to them, and change none.
 * A section that a file lacks reads as zero, so zero must be a sound value for whatever is added.
 */
#include "io/checkpoint.h"

#include "io/averages.h"
#include "io/collate.h"
#include "io/fingerprint.h"

#include <float.h>
#include <math.h>

typedef struct {
    const char *name;
    size_t offset; /* in its struct */
    bool has_sign;
} real_member;

static const real_member reals[] = {
    {"time", offsetof(lbq_progress, time), true},
    {"time_rounding", offsetof(lbq_progress, time_rounding), true},
    {"step_size", offsetof(lbq_progress, dt), false},
    {"indicator_maximum", offsetof(lbq_progress, indicator_maximum), false},
    {"largest_speed", offsetof(lbq_progress, largest_speed), false},
    {"earlier_step_size", offsetof(lbq_progress, earlier_dts[0]), false},
    {"third_step_size", offsetof(lbq_progress, earlier_dts[1]), false},
    {"long_step_size", offsetof(lbq_progress, long_dt), false},
    {"proposed_step_size", offsetof(lbq_progress, proposed_dt), false},
    {"roughness", offsetof(lbq_progress, roughness), false},
    {"age", offsetof(lbq_progress, age), false},
    {"window", offsetof(lbq_progress, windows[0]), false},
    {"earlier_window", offsetof(lbq_progress, windows[1]), false},
    {"third_window", offsetof(lbq_progress, windows[2]), false},
};

static const real_member range = {"largest_range", 0, false}, trend = {"trend", 0, false},
                         velocity_trend = {"velocity_trend", 0, false};

/* These have a number for each connected part. */
static const real_member bounds[] = {
    {"lower_bound", offsetof(lbq_bounds, range.low), true},
    {"upper_bound", offsetof(lbq_bounds, range.high), true},
    {"heating", offsetof(lbq_bounds, heating), false},
    {"cooling", offsetof(lbq_bounds, cooling), false},
};

enum {
    REAL_COUNT = sizeof reals / sizeof *reals,
    BOUND_COUNT = sizeof bounds / sizeof *bounds,
    TREND_COUNT = sizeof(lbq_trend) / sizeof(double)
};

_Static_assert(sizeof(lbq_progress) <= 24 + REAL_COUNT * sizeof(double),
               "each member of lbq_progress needs a section");

_Static_assert(sizeof(lbq_bounds) == BOUND_COUNT * sizeof(double),
               "each member of lbq_bounds needs a section");

enum {
    NAME_WORDS = LBQ_NAME_SIZE / 8
};

typedef struct {
    char text[24];
} section_name;

/* The temperature's sections have the bare name, and those of a further scalar its number too. */
static section_name name_for(const char *name, int scalar) {
    section_name full;
    if (scalar == 0)
        lbq_format(full.text, sizeof full.text, "%s", name);
    else
        lbq_format(full.text, sizeof full.text, "%s_%d", name, scalar);
    return full;
}

static uint64_t word_of_name(const char *name, int index) {
    return lbq_section_word((lbq_section){name}, index);
}

static void write_word(lbq_section_writer *writer, const char *name, uint64_t word) {
    lbq_sections_begin(writer, name, 1);
    lbq_sections_put(writer, word);
}

/* One member of each of `count` structs of `size` bytes. */
static void write_member(lbq_section_writer *writer, real_member member, int scalar,
                         const void *structs, size_t size, int32_t count) {
    lbq_sections_begin(writer, name_for(member.name, scalar).text, count);
    for (size_t k = 0; k < (size_t)count; k++) {
        uint64_t word;
        memcpy(&word, (const char *)structs + k * size + member.offset, sizeof word);
        lbq_sections_put(writer, word);
    }
}

static void write_progress(const lbq_progress *progress, lbq_section_writer *writer) {
    write_word(writer, "step", (uint64_t)progress->step);
    write_word(writer, "computed", progress->computed);
    write_word(writer, "proposed_order", (uint64_t)progress->proposed_order);
    write_word(writer, "scaling", (uint64_t)progress->scaling);
    for (int k = 0; k < REAL_COUNT; k++)
        write_member(writer, reals[k], 0, progress, sizeof *progress, 1);
}

static void write_scalars(const lbq_stepper *stepper, lbq_section_writer *writer) {
    if (stepper->scalar_count > 1)
        write_word(writer, "further_scalars", (uint64_t)stepper->scalar_count - 1);
    for (int s = 0; s < stepper->scalar_count; s++) {
        const lbq_scalar_state *const state = &stepper->state.scalars[s];
        write_member(writer, range, s, state->largest_range, sizeof(double), 1);
        write_member(writer, trend, s, state->levels.trend, sizeof(double), TREND_COUNT);
        for (int k = 0; k < BOUND_COUNT; k++)
            write_member(writer, bounds[k], s, state->bounds, sizeof(lbq_bounds),
                         stepper->space->parts.count);
        if (s > 0)
            lbq_sections_begin(writer, name_for("name", s).text, NAME_WORDS);
        for (int k = 0; s > 0 && k < NAME_WORDS; k++)
            lbq_sections_put(writer, word_of_name(stepper->scalars[s]->name, k));
    }
}

static void write_cell_array(lbq_section_writer *writer, const lbq_stepper *stepper,
                             const lbq_cell_array *array) {
    if (array->width > 0)
        lbq_write_cell_array(
            writer, array->name,
            &(lbq_point_array){stepper->space, array->width, array->values, false});
}

static lbq_status write_state(const lbq_stepper *stepper, const char *path) {
    const lbq_mesh *const mesh = stepper->space->mesh;
    const lbq_state *const state = &stepper->state;
    lbq_section_writer writer;
    LBQ_TRY(lbq_sections_open(&writer, path, !lbq_is_first_rank(mesh)));
    lbq_fingerprint_write(stepper, &writer);
    write_progress(&state->progress, &writer);
    write_member(&writer, velocity_trend, 0, state->velocity.trend, sizeof(double), TREND_COUNT);
    write_scalars(stepper, &writer);
    lbq_averages_write(stepper, &writer);
    if (stepper->momentum.plates.cut)
        write_cell_array(&writer, stepper, &state->jumps);
    write_cell_array(&writer, stepper, &state->eddy_viscosity);
    write_cell_array(&writer, stepper, &state->penalty_pressure);
    write_cell_array(&writer, stepper, &state->steadiness);
    for (const lbq_array *array = state->arrays; array < state->arrays + state->array_count;
         array++)
        lbq_write_point_array(
            &writer, array->name,
            &(lbq_point_array){array->space, array->components, array->values, false});
    const lbq_status status = lbq_agree(mesh, LBQ_OK);
    if (status != LBQ_OK && !writer.silent)
        lbq_sink_abandon(&writer.sink);
    return status == LBQ_OK ? lbq_sections_close(&writer) : status;
}

lbq_status lbq_stepper_write_checkpoint(const lbq_stepper *stepper, const char *path) {
    LBQ_REQUIRE(stepper);
    LBQ_REQUIRE(path);
    return lbq_conclude(stepper->space->mesh, write_state(stepper, path));
}

static lbq_status refuse_value(const char *name, double value) {
    return LBQ_FAIL(isfinite(value) ? LBQ_ERROR_FORMAT : LBQ_ERROR_NOT_FINITE,
                    "the checkpoint is damaged: its %s holds %g", name, value);
}

static lbq_status read_integer(lbq_content file, const char *name, uint64_t most, uint64_t *value) {
    lbq_section section;
    LBQ_TRY(lbq_sections_find(file, name, 1, &section));
    *value = lbq_section_word(section, 0);
    return *value <= most ? LBQ_OK : refuse_value(name, (double)*value);
}

static lbq_status read_member(lbq_content file, real_member member, int scalar, void *structs,
                              size_t size, int32_t count) {
    const section_name name = name_for(member.name, scalar);
    lbq_section section;
    LBQ_TRY(lbq_sections_find(file, name.text, count, &section));
    for (int32_t k = 0; k < count; k++) {
        const double value = lbq_real_of_word(lbq_section_word(section, k));
        if (!isfinite(value) || (value < 0 && !member.has_sign))
            return refuse_value(name.text, value);
        memcpy((char *)structs + (size_t)k * size + member.offset, &value, sizeof value);
    }
    return LBQ_OK;
}

static lbq_status read_progress(lbq_content file, lbq_progress *progress) {
    uint64_t step, computed, order, scaling;
    LBQ_TRY(read_integer(file, "step", INT64_MAX / 2, &step));
    LBQ_TRY(read_integer(file, "computed", 1, &computed));
    LBQ_TRY(read_integer(file, "proposed_order", LBQ_LEVEL_COUNT, &order));
    LBQ_TRY(read_integer(file, "scaling", LBQ_SCALING_RELATIVE, &scaling));
    *progress = (lbq_progress){.step = (int64_t)step,
                               .proposed_order = (int64_t)order,
                               .computed = computed == 1,
                               .scaling = (lbq_scaling)scaling};
    for (int k = 0; k < REAL_COUNT; k++)
        LBQ_TRY(read_member(file, reals[k], 0, progress, sizeof *progress, 1));
    if (fabs(progress->time_rounding) > DBL_EPSILON * fabs(progress->time))
        return refuse_value("time_rounding", progress->time_rounding);
    return LBQ_OK;
}

static lbq_status read_array(const lbq_array *array, lbq_content file) {
    const lbq_space *const space = array->space;
    const int components = array->components;
    double *values = array->values;
    lbq_section section;
    LBQ_TRY(
        lbq_sections_find(file, array->name, lbq_global_point_count(space) * components, &section));
    for (int32_t node = 0; node < space->node_count; node++)
        for (int c = 0; c < components; c++, values++) {
            const int64_t index = lbq_first_twin(space, node) * components + c;
            *values = lbq_real_of_word(lbq_section_word(section, index));
            if (!isfinite(*values))
                return refuse_value(array->name, *values);
        }
    return LBQ_OK;
}

static lbq_status check_name(const lbq_scalar *scalar, int number, lbq_content file) {
    lbq_section saved;
    LBQ_TRY(lbq_sections_find(file, name_for("name", number).text, NAME_WORDS, &saved));
    for (int k = 0; k < NAME_WORDS; k++)
        if (lbq_section_word(saved, k) != word_of_name(scalar->name, k))
            return LBQ_FAIL(
                LBQ_ERROR_ARGUMENT,
                "the checkpoint's scalar %d is not \"%s\": add the same scalars in the same order",
                number, scalar->name);
    return LBQ_OK;
}

static lbq_status read_scalars(const lbq_stepper *stepper, lbq_content file) {
    uint64_t further;
    LBQ_TRY(read_integer(file, "further_scalars", INT32_MAX, &further));
    if ((int)further != stepper->scalar_count - 1)
        return LBQ_FAIL(
            LBQ_ERROR_ARGUMENT,
            "the checkpoint has %d scalars beside the temperature, and the stepper has %d",
            (int)further, stepper->scalar_count - 1);
    for (int s = 0; s < stepper->scalar_count; s++) {
        const lbq_scalar_state *const state = &stepper->next.scalars[s];
        if (s > 0)
            LBQ_TRY(check_name(stepper->scalars[s], s, file));
        LBQ_TRY(read_member(file, range, s, state->largest_range, sizeof(double), 1));
        LBQ_TRY(read_member(file, trend, s, state->levels.trend, sizeof(double), TREND_COUNT));
        for (int k = 0; k < BOUND_COUNT; k++)
            LBQ_TRY(read_member(file, bounds[k], s, state->bounds, sizeof(lbq_bounds),
                                stepper->space->parts.count));
    }
    return LBQ_OK;
}

static lbq_status read_cell_array(const lbq_mesh *mesh, const lbq_cell_array *array, double least,
                                  double most, lbq_content file) {
    const int n = array->width;
    lbq_section section;
    if (n == 0)
        return LBQ_OK;
    LBQ_TRY(lbq_sections_find(file, array->name, lbq_mesh_cell_count(mesh) * n, &section));
    for (int64_t k = 0; k < (int64_t)mesh->cell_count * n; k++) {
        const int64_t index = lbq_global_cell(mesh, (int32_t)(k / n)) * n + k % n;
        const double value = array->values[k] = lbq_real_of_word(lbq_section_word(section, index));
        if (!(value >= least && value <= most))
            return refuse_value(array->name, value);
    }
    return LBQ_OK;
}

/* The plates must be known for the pressure to show its jumps. */
static lbq_status read_cell_arrays(lbq_stepper *stepper, lbq_content file) {
    const lbq_mesh *const mesh = stepper->space->mesh;
    const lbq_state *const next = &stepper->next;
    lbq_section jumps;
    LBQ_TRY(read_cell_array(mesh, &next->eddy_viscosity, 0, DBL_MAX, file));
    LBQ_TRY(read_cell_array(mesh, &next->penalty_pressure, -DBL_MAX, DBL_MAX, file));
    LBQ_TRY(read_cell_array(mesh, &next->steadiness, 0, 1, file));
    LBQ_TRY(read_cell_array(mesh, &next->jumps, -DBL_MAX, DBL_MAX, file));
    LBQ_TRY(lbq_sections_find(file, next->jumps.name,
                              lbq_mesh_cell_count(mesh) * stepper->pressure_space->element.count,
                              &jumps));
    return jumps.bytes ? lbq_stepper_find_plates(stepper) : LBQ_OK;
}

/* Before version 3 the initial state was not kept. The newest level stands in for it. */
static void migrate(const lbq_state *state, lbq_content file) {
    for (int s = 0; lbq_sections_version(file) < 3 && s < state->scalar_count; s++)
        lbq_vector_copy(state->scalars[s].levels.length, state->scalars[s].levels.at[0],
                        state->scalars[s].surroundings);
}

lbq_status lbq_checkpoint_parse(lbq_stepper *stepper, lbq_content file) {
    LBQ_TRY(lbq_sections_verify(file, lbq_is_first_rank(stepper->space->mesh)));
    LBQ_TRY(lbq_fingerprint_check(stepper, file));
    LBQ_TRY(read_progress(file, &stepper->next.progress));
    LBQ_TRY(read_member(file, velocity_trend, 0, stepper->next.velocity.trend, sizeof(double),
                        TREND_COUNT));
    LBQ_TRY(read_scalars(stepper, file));
    for (int k = 0; k < stepper->next.array_count; k++)
        LBQ_TRY(read_array(&stepper->next.arrays[k], file));
    LBQ_TRY(lbq_averages_check(stepper, file));
    migrate(&stepper->next, file);
    LBQ_TRY(lbq_agree(stepper->space->mesh, read_cell_arrays(stepper, file)));
    lbq_stepper_commit(stepper);
    lbq_averages_read(stepper, file);
    return LBQ_OK;
}

lbq_status lbq_stepper_read_checkpoint(lbq_stepper *stepper, const char *path) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(path);
    lbq_pool scratch = {0};
    const lbq_mesh *const mesh = stepper->space->mesh;
    lbq_content file = {0};
    lbq_status status =
        mesh->ranks ? lbq_content_map(path, &file) : lbq_content_load(path, &scratch, &file);
    if (status == LBQ_OK && (status = lbq_checkpoint_parse(stepper, file)) != LBQ_OK)
        lbq_set_message("%s: %s", path, lbq_error_message());
    if (mesh->ranks)
        lbq_content_unmap(file);
    lbq_pool_release(&scratch);
    return lbq_conclude(mesh, status);
}
