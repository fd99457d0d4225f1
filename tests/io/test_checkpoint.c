/* The format of checkpoints, and the files that are refused. */
#include "flow/stepper.h"
#include "io/checkpoint.h"
#include "io/sections.h"
#include "support/files.h"
#include "support/random.h"
#include "support/shapes.h"
#include "support/states.h"

#include <float.h>

/* Written when the format was laid down. Every later release must read them: never remake them. */
static const char *const version_1[] = {
    [2] = "tests/io/checkpoints/version_1_2d.lbq", [3] = "tests/io/checkpoints/version_1_3d.lbq"};

static const char *const version_2 = "tests/io/checkpoints/version_2_scalars.lbq";
static const char *const version_3 = "tests/io/checkpoints/version_3.lbq";
static const char *const version_4 = "tests/io/checkpoints/version_4.lbq";

static lbq_stepper *stepper_on(lbq_mesh *mesh, int degree) {
    return flow_on(mesh, &(variant){.degree = degree}).stepper;
}

static lbq_stepper *blank_sample(int d) {
    return stepper_on(d == 2 ? periodic_mesh(unit_box(2, 3), 0) : unit_box(3, 1), d);
}

static lbq_stepper *with_known_state(lbq_stepper *stepper) {
    fill_with_polynomials(stepper);
    stepper->state.progress = (lbq_progress){.step = 7,
                                             .time = 1.5,
                                             .time_rounding = 0x1p-55,
                                             .dt = 0.125,
                                             .earlier_dts = {0.25, 0.375},
                                             .proposed_order = 3,
                                             .proposed_dt = 0.5,
                                             .roughness = 0.625,
                                             .age = 1.25,
                                             .windows = {1.125, 1, 0.75},
                                             .computed = true,
                                             .scaling = LBQ_SCALING_RELATIVE,
                                             .indicator_maximum = 3,
                                             .largest_speed = 100};
    *stepper->state.scalars->largest_range = 200;
    *stepper->state.velocity.trend = (lbq_trend){{1, 2, 3}, 4};
    *stepper->state.scalars->levels.trend = (lbq_trend){{5, 6, 7}, 8};
    return stepper;
}

/* What versions 1 and 2 lack is zero, but for the surroundings, which are the newest level. */
static lbq_stepper *as_before_version_3(lbq_stepper *stepper) {
    lbq_state *const state = &stepper->state;
    lbq_progress *const progress = &state->progress;
    progress->earlier_dts[0] = progress->earlier_dts[1] = progress->proposed_dt = progress->age = 0;
    progress->roughness = 0;
    progress->proposed_order = 0;
    lbq_vector_fill(LBQ_WINDOW_COUNT, 0, progress->windows);
    lbq_vector_fill(state->velocity.length, 0, state->duct_velocity);
    for (int unknown = 0; unknown <= state->scalar_count; unknown++) {
        const lbq_levels *const levels = lbq_levels_of(state, unknown);
        lbq_vector_fill(levels->length, 0, levels->at[2]);
        lbq_vector_fill(levels->length, 0, levels->at[3]);
        *levels->trend = (lbq_trend){{0}, 0};
        if (unknown > 0)
            lbq_vector_copy(levels->length, levels->at[0],
                            state->scalars[unknown - 1].surroundings);
    }
    return stepper;
}

static lbq_stepper *known_sample(int d) {
    return with_known_state(blank_sample(d));
}

/* The second is as long as a name can be. */
static const char *const scalar_names[] = {
    "salt", "Dye_56789_123456789_123456789_123456789_123456789_123456789_123"};

static lbq_stepper *blank_with_scalars(int count, const char *const *names) {
    lbq_stepper *const stepper = stepper_on(unit_box(2, 3), 2);
    for (int k = 0, scalar; k < count; k++)
        assert_ok(lbq_stepper_add_scalar(stepper, names[k], &scalar));
    return stepper;
}

static lbq_stepper *known_with_scalars(void) {
    lbq_stepper *const stepper = with_known_state(blank_with_scalars(2, scalar_names));
    for (int s = 0; s < 3; s++) {
        *stepper->state.scalars[s].largest_range = 200 + s;
        *stepper->state.scalars[s].bounds = (lbq_bounds){{-1000 - s, 2000 + s}, 0.25 + s, 0.5 + s};
    }
    return stepper;
}

static file_bytes checkpoint_of(const lbq_stepper *stepper) {
    assert_ok(lbq_stepper_write_checkpoint(stepper, scratch_path("state.lbq")));
    return load_file(scratch_path("state.lbq"));
}

static lbq_status read_into(lbq_stepper *stepper, file_bytes file) {
    const lbq_state before = state_of(stepper);
    const lbq_status status = lbq_checkpoint_parse(stepper, (lbq_content){file.bytes, file.size});
    assert_true(status == LBQ_OK || has_state(stepper, before));
    return status;
}

static void put_word(char *at, uint64_t word) {
    for (int i = 0; i < 8; i++)
        at[i] = (char)(word >> 8 * i);
}

/* Puts the checksum right again, one bit at a time. */
static file_bytes sealed(file_bytes file) {
    uint32_t remainder = UINT32_MAX;
    for (int64_t bit = 0; bit < 8 * (file.size - 8); bit++)
        remainder = remainder >> 1 ^
                    ((remainder ^ (uint8_t)file.bytes[bit / 8] >> bit % 8) & 1) * 0xEDB88320;
    put_word(file.bytes + file.size - 8, ~remainder);
    return file;
}

static char *section_in(file_bytes file, const char *name) {
    char *at = file.bytes;
    while (strcmp(at, name) != 0)
        at += 8;
    return at;
}

static file_bytes with_word(const char *name, uint64_t word) {
    const file_bytes file = load_file(version_1[2]);
    put_word(section_in(file, name) + 32, word);
    return sealed(file);
}

static file_bytes with_name(const char *name, const char *other) {
    const file_bytes file = load_file(version_1[2]);
    memcpy(memset(section_in(file, name), 0, 24), other, strlen(other) + 1);
    return sealed(file);
}

static void version_1_is_read(void **state) {
    (void)state;
    for (int d = 2; d <= 3; d++) {
        lbq_stepper *const stepper = blank_sample(d), *const known =
                                                          as_before_version_3(known_sample(d));
        assert_ok(lbq_stepper_read_checkpoint(stepper, version_1[d]));
        double *const values = stepper->state.numbers;
        for (int64_t k = 0; k < (double *)stepper->state.scalars->bounds - values; k++)
            assert_near(values[k], known->state.numbers[k], 1e-13);
        /* These files have no bounds for the limiter, which must then admit their temperature. */
        assert_at_least(stepper->state.scalars->bounds->range.high,
                        peak_of(lbq_stepper_field(stepper, LBQ_TEMPERATURE)));
        memcpy(values, known->state.numbers, (size_t)known->state.length * sizeof *values);
        assert_true(has_state(stepper, known->state));
    }
}

/* It has the limiter's sections too, for each of two parts. It must never be remade either. */
static void version_1_with_bounds_is_read(void **state) {
    (void)state;
    const lbq_bounds bounds[2] = {{{-1000, 2000}, 0.25, 0.5}, {{-3000, 4000}, 0.75, 0}};
    lbq_stepper *const stepper = stepper_on(doubled_mesh(unit_box(2, 1), aside), 2);
    assert_ok(lbq_stepper_read_checkpoint(stepper, "tests/io/checkpoints/version_1_parts.lbq"));
    assert_memory_equal(stepper->state.scalars->bounds, bounds, sizeof bounds);
}

static void assert_read_as(const char *path, lbq_state known) {
    lbq_stepper *const stepper = blank_with_scalars(2, scalar_names);
    assert_ok(lbq_stepper_read_checkpoint(stepper, path));
    for (int64_t k = 0; k < known.length; k++)
        assert_near(stepper->state.numbers[k], known.numbers[k], 1e-13);
    memcpy(stepper->state.numbers, known.numbers, (size_t)known.length * sizeof(double));
    assert_true(has_state(stepper, known));
}

static void version_2_is_read(void **state) {
    (void)state;
    assert_read_as(version_2, state_of(as_before_version_3(known_with_scalars())));
}

static void version_3_is_read(void **state) {
    (void)state;
    assert_read_as(version_3, state_of(known_with_scalars()));
}

static lbq_stepper *known_with_dissipation(void) {
    lbq_stepper *const stepper = known_with_scalars();
    lbq_state *const own = &stepper->state;
    own->progress.long_dt = 0.875;
    for (int k = 0; k < lbq_cell_array_length(own, &own->eddy_viscosity); k++) {
        own->eddy_viscosity.values[k] = k / 8.0;
        own->steadiness.values[k] = k / 32.0;
    }
    for (int k = 0; k < lbq_cell_array_length(own, &own->penalty_pressure); k++)
        own->penalty_pressure.values[k] = 5 - k / 4.0;
    return stepper;
}

static void version_4_is_read(void **state) {
    (void)state;
    const file_bytes file = load_file(version_4);
    assert_read_as(version_4, state_of(known_with_dissipation()));
    put_word(section_in(file, "eddy_viscosity") + 32, lbq_word_of_real(-1));
    assert_refused(read_into(known_with_scalars(), sealed(file)), LBQ_ERROR_FORMAT,
                   "eddy_viscosity");
}

static void other_scalars_are_refused_and_nothing_is_lost(void **state) {
    (void)state;
    const char *const salt = scalar_names[0], *const dye = scalar_names[1];
    const struct {
        int count;
        const char *names[3], *cause;
    } others[] = {{0, {NULL}, "2 scalars beside the temperature, and the stepper has 0"},
                  {1, {salt}, "the stepper has 1"},
                  {3, {salt, dye, "smoke"}, "the stepper has 3"},
                  {2, {dye, salt}, "scalar 1 is not \"Dye"},
                  {2, {"salty", dye}, "scalar 1 is not \"salty\""},
                  {2, {salt, kept_text("%.62s", dye)}, "scalar 2 is not"}};
    for (int k = 0; k < COUNT_OF(others); k++) {
        lbq_stepper *const stepper = blank_with_scalars(others[k].count, others[k].names);
        assert_refused(read_into(with_known_state(stepper), load_file(version_2)),
                       LBQ_ERROR_ARGUMENT, others[k].cause);
    }
    assert_refused(read_into(known_with_scalars(), checkpoint_of(blank_with_scalars(0, NULL))),
                   LBQ_ERROR_ARGUMENT, "has 0 scalars");
}

static void a_damaged_scalar_is_refused_by_its_section(void **state) {
    (void)state;
    const char *const sections[] = {"scalar_1", "earlier_scalar_2", "scalar_2_reaction",
                                    "largest_range_1", "upper_bound_2"};
    for (int k = 0; k < COUNT_OF(sections); k++) {
        const file_bytes file = load_file(version_2);
        put_word(section_in(file, sections[k]) + 32, lbq_word_of_real(NAN));
        assert_refused(read_into(known_with_scalars(), sealed(file)), LBQ_ERROR_NOT_FINITE,
                       sections[k]);
    }
}

static void files_follow_their_description(void **state) {
    (void)state;
    for (int d = 2; d <= 3; d++) {
        (void)checkpoint_of(known_sample(d));
        assert_python("zlib", kept_text("tests/io/read_checkpoint.py %s '%s'", version_1[d],
                                        scratch_path("state.lbq")));
    }
    const char *const later[] = {version_2, version_3, version_4};
    (void)checkpoint_of(known_with_dissipation());
    for (int k = 0; k < COUNT_OF(later); k++)
        assert_python("zlib", kept_text("tests/io/read_checkpoint.py %s '%s'", later[k],
                                        scratch_path("state.lbq")));
}

static void unknown_sections_are_skipped_and_absent_ones_are_zero(void **state) {
    (void)state;
    lbq_stepper *const stepper = known_sample(2);
    for (int twice = 0; twice < 2; twice++) /* so that both of its states hold temperatures */
        assert_ok(read_into(stepper, load_file(version_1[2])));
    assert_ok(read_into(stepper, with_name("temperature", "salinity")));
    assert_true(peak_of(lbq_stepper_field(stepper, LBQ_TEMPERATURE)) == 0);
    assert_ok(read_into(stepper, with_name("indicator_maximum", "humidity")));
    assert_true(stepper->state.progress.indicator_maximum == 0);
    assert_true(lbq_stepper_time(stepper) == 1.5);
}

static void every_cut_and_every_changed_byte_is_refused(void **state) {
    (void)state;
    lbq_stepper *const stepper = blank_sample(2);
    const lbq_state before = state_of(stepper);
    const file_bytes file = load_file(version_1[2]);
    for (int64_t k = 1; k < file.size; k++)
        assert_refused(lbq_checkpoint_parse(stepper, (lbq_content){file.bytes, k}),
                       LBQ_ERROR_FORMAT, "cut short");
    for (int64_t k = 0; k < file.size; k++) {
        ((uint8_t *)file.bytes)[k] ^= (uint8_t)(1 << k % 8);
        assert_refused(lbq_checkpoint_parse(stepper, (lbq_content){file.bytes, file.size}),
                       LBQ_ERROR_FORMAT,
                       k < 8    ? "not a"
                       : k < 16 ? "version"
                                : "damaged");
        ((uint8_t *)file.bytes)[k] ^= (uint8_t)(1 << k % 8);
    }
    assert_true(has_state(stepper, before));
    assert_refused(read_into(stepper, (file_bytes){file.bytes, file.size + 1}), LBQ_ERROR_FORMAT,
                   "does not end with its checksum");
}

static void foreign_and_newer_files_are_refused_by_name(void **state) {
    (void)state;
    lbq_stepper *const stepper = blank_sample(2);
    const char *const path = scratch_path("other");
    const file_bytes newer = load_file(version_1[2]);
    put_word(newer.bytes + 8, 5);
    save_file(path, sealed(newer));
    assert_refused(lbq_stepper_read_checkpoint(stepper, path), LBQ_ERROR_FORMAT,
                   "other: the checkpoint has format version 5");
    save_text(path, "");
    assert_refused(lbq_stepper_read_checkpoint(stepper, path), LBQ_ERROR_FORMAT, "empty");
    assert_refused(lbq_stepper_read_checkpoint(stepper, "tests/io/samples/gmsh_41.msh"),
                   LBQ_ERROR_FORMAT, "not a leraybq checkpoint");
    assert_refused(lbq_stepper_read_checkpoint(stepper, "tests"), LBQ_ERROR_FILE, "directory");
    assert_refused(lbq_stepper_read_checkpoint(stepper, "absent"), LBQ_ERROR_FILE, "absent");
}

static void senseless_content_is_refused_despite_a_right_checksum(void **state) {
    (void)state;
    lbq_stepper *const stepper = blank_sample(2);
    const char *const reals[] = {"time", "step_size", "velocity", "pressure", "heat_reaction"};
    const char *const bounded[] = {"step",      "computed",      "scaling",
                                   "step_size", "time_rounding", "indicator_maximum"};
    for (int k = 0; k < 2 * COUNT_OF(reals); k++)
        assert_refused(
            read_into(stepper, with_word(reals[k / 2], lbq_word_of_real(k % 2 ? NAN : INFINITY))),
            LBQ_ERROR_NOT_FINITE, reals[k / 2]);
    for (int k = 0; k < COUNT_OF(bounded); k++)
        assert_refused(read_into(stepper, with_word(bounded[k], lbq_word_of_real(-1))),
                       LBQ_ERROR_FORMAT, bounded[k]);
    assert_refused(read_into(stepper, with_name("indicator", "temperature")), LBQ_ERROR_FORMAT,
                   "twice");
    assert_refused(read_into(stepper, with_name("largest_range", "velocity")), LBQ_ERROR_FORMAT,
                   "length");
    assert_refused(read_into(stepper, with_name("mesh", "grid")), LBQ_ERROR_FORMAT, "no mesh");
    assert_refused(read_into(stepper, with_word("points", lbq_word_of_real(NAN))), LBQ_ERROR_MESH,
                   "off by");
}

static vector mirrored(place p) {
    return XYZ(p.y, p.x, 0);
}

static void other_meshes_and_elements_are_refused_by_cause(void **state) {
    (void)state;
    const file_bytes box = checkpoint_of(stepper_on(unit_box(2, 3), 2));
    const struct {
        lbq_stepper *stepper;
        const char *cause;
    } others[] = {{stepper_on(unit_box(3, 1), 2), "dimension is 2, not 3"},
                  {stepper_on(unit_box(2, 4), 2), "cells is 18, not 32"},
                  {stepper_on(unit_box(2, 3), 3), "velocity has degree 2, not 3"},
                  {stepper_on(irregular_mesh(2, 3, 1), 2), "numbered differently"},
                  {stepper_on(mapped_mesh(unit_box(2, 3), mirrored), 2), "another mesh"},
                  {stepper_on(periodic_mesh(unit_box(2, 3), 1), 2), "periodic sides"}};
    for (int k = 0; k < COUNT_OF(others); k++)
        assert_refused(read_into(others[k].stepper, box), LBQ_ERROR_MESH, others[k].cause);

    const flow jumping = flow_on(split_mesh(unit_box(2, 1)), &(variant){.degree = 2});
    lbq_stepper *smooth;
    assert_ok(
        lbq_stepper_create(jumping.space, space_beside(jumping.space, LBQ_CONTINUOUS, 1), &smooth));
    assert_refused(read_into(keep_stepper(smooth), checkpoint_of(jumping.stepper)), LBQ_ERROR_MESH,
                   "one pressure is continuous");
}

static double unit, origin, noise, nudge;

/* Another machine's rounding, and a real shift of the node at the middle. */
static vector perturbed(place p) {
    static uint64_t seed = 1;
    vector image = XYZ(p.x + (p.x == 0.5 && p.y == 0.5) * nudge, p.y, p.z);
    for (int b = 0; b < 3; b++)
        image.at[b] = (origin + image.at[b]) * unit * (1 + noise * random_between(&seed, -1, 1));
    return image;
}

static lbq_stepper *perturbed_box(const variant *kind, double rounding, double shift) {
    noise = rounding;
    nudge = shift;
    return stepper_on(mapped_mesh(unit_box(kind->dimension, 2), perturbed), kind->degree);
}

static void last_bits_of_coordinates_do_not_matter_but_one_moved_node_does(void **state) {
    const double places[][2] = {{1, 0}, {1e-9, 0}, {1e9, -0.5}, {0.1, 1e9}};
    for (int k = 0; k < COUNT_OF(places); k++) {
        unit = places[k][0];
        origin = places[k][1];
        const file_bytes file = checkpoint_of(perturbed_box(*state, 0, 0));
        assert_ok(read_into(perturbed_box(*state, 4 * DBL_EPSILON, 0), file));
        assert_refused(read_into(perturbed_box(*state, 0, 2e-5), file), LBQ_ERROR_MESH, "off by");
    }
}

/* This tetrahedron can be refined in three equally good ways. */
static lbq_stepper *refined_corner(int nudged) {
    double corners[13] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1};
    lbq_mesh *mesh;
    corners[nudged] += 2 * DBL_EPSILON;
    assert_ok(
        lbq_mesh_create(3, 4, corners, LBQ_CELL_LINEAR, 1, (int32_t[]){0, 1, 2, 3}, 0, &mesh));
    return stepper_on(refined_mesh(refined_mesh(mesh)), 2);
}

static void last_bits_do_not_matter_after_refinement(void **state) {
    (void)state;
    const file_bytes file = checkpoint_of(refined_corner(12));
    for (int coordinate = 0; coordinate < 12; coordinate++)
        assert_ok(read_into(refined_corner(coordinate), file));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(version_1_is_read),
        TEST(version_1_with_bounds_is_read),
        TEST(version_2_is_read),
        TEST(version_3_is_read),
        TEST(version_4_is_read),
        TEST(other_scalars_are_refused_and_nothing_is_lost),
        TEST(a_damaged_scalar_is_refused_by_its_section),
        TEST(files_follow_their_description),
        TEST(unknown_sections_are_skipped_and_absent_ones_are_zero),
        TEST(every_cut_and_every_changed_byte_is_refused),
        TEST(foreign_and_newer_files_are_refused_by_name),
        TEST(senseless_content_is_refused_despite_a_right_checksum),
        TEST(other_meshes_and_elements_are_refused_by_cause),
        EACH_ELEMENT(last_bits_of_coordinates_do_not_matter_but_one_moved_node_does, NONE),
        TEST(last_bits_do_not_matter_after_refinement),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
