/* A stepper's state as sections. The names are promised for good: add to them, and change none.
 * A section that a file lacks reads as zero, so zero must be a sound value for whatever is added.
 */
#include "io/checkpoint.h"

#include "io/collate.h"
#include "io/fingerprint.h"

#include <float.h>
#include <math.h>

static const char *const array_names[] = {
    [LBQ_VELOCITY] = "velocity",
    [LBQ_PRESSURE] = "pressure",
    [LBQ_TEMPERATURE] = "temperature",
    [LBQ_FILTERED_VELOCITY] = "filtered_velocity",
    [LBQ_INDICATOR] = "indicator",
    [LBQ_EARLIER_VELOCITY] = "earlier_velocity",
    [LBQ_EARLIER_TEMPERATURE] = "earlier_temperature",
    [LBQ_MOMENTUM_REACTION] = "momentum_reaction",
    [LBQ_HEAT_REACTION] = "heat_reaction",
};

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
    {"largest_range", offsetof(lbq_progress, largest_range), false},
};

/* These have a number for each connected part. */
static const real_member bounds[] = {
    {"lower_bound", offsetof(lbq_bounds, range.low), true},
    {"upper_bound", offsetof(lbq_bounds, range.high), true},
    {"heating", offsetof(lbq_bounds, heating), false},
    {"cooling", offsetof(lbq_bounds, cooling), false},
};

enum {
    REAL_COUNT = sizeof reals / sizeof *reals,
    BOUND_COUNT = sizeof bounds / sizeof *bounds
};

_Static_assert(sizeof array_names / sizeof *array_names == LBQ_ARRAY_COUNT,
               "each array of a state needs a name in array_names");
_Static_assert(sizeof(lbq_progress) <= 16 + REAL_COUNT * sizeof(double),
               "each member of lbq_progress needs a section");

_Static_assert(sizeof(lbq_bounds) == BOUND_COUNT * sizeof(double),
               "each member of lbq_bounds needs a section");

static const lbq_space *space_of(const lbq_stepper *stepper, int array) {
    return array == LBQ_PRESSURE ? stepper->pressure_space : stepper->space;
}

static void write_word(lbq_section_writer *writer, const char *name, uint64_t word) {
    lbq_sections_begin(writer, name, 1);
    lbq_sections_put(writer, word);
}

/* One member of each of `count` structs of `size` bytes. */
static void write_member(lbq_section_writer *writer, real_member member, const void *structs,
                         size_t size, int32_t count) {
    lbq_sections_begin(writer, member.name, count);
    for (size_t k = 0; k < (size_t)count; k++) {
        uint64_t word;
        memcpy(&word, (const char *)structs + k * size + member.offset, sizeof word);
        lbq_sections_put(writer, word);
    }
}

static void write_progress(const lbq_progress *progress, lbq_section_writer *writer) {
    write_word(writer, "step", (uint64_t)progress->step);
    write_word(writer, "computed", progress->computed);
    write_word(writer, "scaling", (uint64_t)progress->scaling);
    for (int k = 0; k < REAL_COUNT; k++)
        write_member(writer, reals[k], progress, sizeof *progress, 1);
}

static lbq_status write_state(const lbq_stepper *stepper, const char *path) {
    const lbq_mesh *const mesh = stepper->space->mesh;
    lbq_section_writer writer;
    LBQ_TRY(lbq_sections_open(&writer, path, !lbq_is_first_rank(mesh)));
    lbq_fingerprint_write(stepper, &writer);
    write_progress(&stepper->state.progress, &writer);
    for (int k = 0; k < BOUND_COUNT; k++)
        write_member(&writer, bounds[k], stepper->state.bounds, sizeof(lbq_bounds),
                     stepper->space->parts.count);
    for (int array = 0; array < LBQ_ARRAY_COUNT; array++)
        lbq_write_point_array(&writer, array_names[array],
                              &(lbq_point_array){space_of(stepper, array),
                                                 lbq_state_components(array, mesh->dimension),
                                                 stepper->state.arrays[array], false});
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

static lbq_status read_member(lbq_content file, real_member member, void *structs, size_t size,
                              int32_t count) {
    lbq_section section;
    LBQ_TRY(lbq_sections_find(file, member.name, count, &section));
    for (int32_t k = 0; k < count; k++) {
        const double value = lbq_real_of_word(lbq_section_word(section, k));
        if (!isfinite(value) || (value < 0 && !member.has_sign))
            return refuse_value(member.name, value);
        memcpy((char *)structs + (size_t)k * size + member.offset, &value, sizeof value);
    }
    return LBQ_OK;
}

static lbq_status read_progress(lbq_content file, lbq_progress *progress) {
    uint64_t step, computed, scaling;
    LBQ_TRY(read_integer(file, "step", INT64_MAX / 2, &step));
    LBQ_TRY(read_integer(file, "computed", 1, &computed));
    LBQ_TRY(read_integer(file, "scaling", LBQ_SCALING_RELATIVE, &scaling));
    *progress = (lbq_progress){
        .step = (int64_t)step, .computed = computed == 1, .scaling = (lbq_scaling)scaling};
    for (int k = 0; k < REAL_COUNT; k++)
        LBQ_TRY(read_member(file, reals[k], progress, sizeof *progress, 1));
    if (fabs(progress->time_rounding) > DBL_EPSILON * fabs(progress->time))
        return refuse_value("time_rounding", progress->time_rounding);
    return LBQ_OK;
}

static lbq_status read_array(lbq_stepper *stepper, int array, lbq_content file) {
    const lbq_space *const space = space_of(stepper, array);
    const int components = lbq_state_components(array, space->mesh->dimension);
    double *values = stepper->next.arrays[array];
    lbq_section section;
    LBQ_TRY(lbq_sections_find(file, array_names[array], lbq_global_point_count(space) * components,
                              &section));
    for (int32_t node = 0; node < space->node_count; node++)
        for (int c = 0; c < components; c++, values++) {
            const int64_t index = lbq_first_twin(space, node) * components + c;
            *values = lbq_real_of_word(lbq_section_word(section, index));
            if (!isfinite(*values))
                return refuse_value(array_names[array], *values);
        }
    return LBQ_OK;
}

lbq_status lbq_checkpoint_parse(lbq_stepper *stepper, lbq_content file) {
    LBQ_TRY(lbq_sections_verify(file, lbq_is_first_rank(stepper->space->mesh)));
    LBQ_TRY(lbq_fingerprint_check(stepper, file));
    LBQ_TRY(read_progress(file, &stepper->next.progress));
    for (int k = 0; k < BOUND_COUNT; k++)
        LBQ_TRY(read_member(file, bounds[k], stepper->next.bounds, sizeof(lbq_bounds),
                            stepper->space->parts.count));
    for (int array = 0; array < LBQ_ARRAY_COUNT; array++)
        LBQ_TRY(read_array(stepper, array, file));
    LBQ_TRY(lbq_agree(stepper->space->mesh, LBQ_OK));
    lbq_stepper_commit(stepper);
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
