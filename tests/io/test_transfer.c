/* Fields on their way to another mesh or degree, directly and through a checkpoint. */
#include "fem/field.h"
#include "support/files.h"
#include "support/materials.h"

#include <string.h>

static vector quadratic(place p) {
    return XYZ(p.x * p.y + 2 * p.z, 3 * p.x * p.x - p.y * p.z, p.x * p.z - 5 * p.y);
}

static lbq_field *moved_to(lbq_space *space, const lbq_field *source, double *distance) {
    lbq_field *const field = zero_field(space, source->components);
    assert_ok(lbq_field_transfer(field, source, distance));
    return field;
}

static void polynomials_pass_exactly_between_meshes_and_degrees(void **state) {
    const variant *const kind = *state;
    const int d = kind->dimension;
    lbq_space *const from = space_on(irregular_mesh(d, 2, 1), kind->degree);
    lbq_space *const other = space_on(irregular_mesh(d, 3, 2), 5 - kind->degree);
    lbq_space *const targets[] = {from, space_beside(from, LBQ_CONTINUOUS, 5 - kind->degree), other,
                                  space_beside(other, LBQ_DISCONTINUOUS, 0)};
    for (int k = 0; k < 4; k++) {
        double distance = -1;
        assert_at_most(
            deviation(moved_to(targets[k], field_of(from, VECTOR(d, quadratic)), &distance),
                      field_of(targets[k], VECTOR(d, quadratic))),
            1e-13);
        assert_near(distance, 0, 0);
    }
}

static vector enlarged(place p) {
    return XYZ(3 * p.x - 1, 3 * p.y - 1, 3 * p.z - 1);
}

static vector at_nearest_of_box(place p) {
    return quadratic((place){fmin(fmax(p.x, 0), 1), fmin(fmax(p.y, 0), 1), fmin(fmax(p.z, 0), 1), 0,
                             p.dimension});
}

static void points_outside_a_box_take_the_nearest_face_edge_or_corner(void **state) {
    const int d = ((const variant *)*state)->dimension;
    lbq_space *const to = space_on(mapped_mesh(irregular_mesh(d, 4, 3), enlarged), 2);
    const lbq_field *const source =
        field_of(space_on(irregular_mesh(d, 4, 1), 2), VECTOR(d, quadratic));
    double distance;
    assert_at_most(
        deviation(moved_to(to, source, &distance), field_of(to, VECTOR(d, at_nearest_of_box))),
        1e-7);
    assert_near(distance, sqrt(d), 1e-12);
}

static vector position(place p) {
    return XYZ(p.x, p.y, p.z);
}

static vector at_nearest_of_ball(place p) {
    const double r = fmax(1, sqrt(p.x * p.x + p.y * p.y + p.z * p.z));
    return XYZ(p.x / r, p.y / r, p.z / r);
}

/* The field is the position itself, so it tells which point was taken. Straight cells would be off
 * by half their width. */
static void points_outside_a_ball_take_its_curved_wall(void **state) {
    const int d = ((const variant *)*state)->dimension;
    lbq_space *const to = space_on(mapped_mesh(irregular_mesh(d, 6 - d, 3), enlarged), 2);
    const lbq_field *const source = field_of(space_on(ball_mesh(d, 5 - d), 2), VECTOR(d, position));
    double distance;
    assert_at_most(
        deviation(moved_to(to, source, &distance), field_of(to, VECTOR(d, at_nearest_of_ball))),
        d == 2 ? 1e-3 : 2e-2);
    assert_near(distance, 2 * sqrt(d) - 1, 2e-3);
}

static double wave(place p) {
    return sin(2 * p.x + p.y) * cos(p.y - p.z);
}

static void a_smooth_field_converges_between_discs(void **state) {
    (void)state;
    lbq_space *const to = space_on(ball_mesh(2, 4), 3);
    double errors[2];
    for (int k = 0; k < 2; k++)
        errors[k] = error_of(
            moved_to(to, field_of(space_on(ball_mesh(2, 2 + k), 2), SCALAR(2, wave)), NULL),
            SCALAR(2, wave), 0);
    assert_at_least(log2(errors[0] / errors[1]), 2.7);
}

static void assert_read_as_transferred(lbq_mesh *mesh, const variant *kind) {
    const int d = kind->dimension;
    const char *const path = scratch_path("saved.lbq");
    const flow f = flow_on(mesh, kind);
    const flow to = flow_on(irregular_mesh(d, 2, 5), &(variant){d, 5 - kind->degree, kind->model});
    double distance, expected;
    assert_ok(
        lbq_stepper_start(f.stepper, 0, random_field(f.space, d, 1), random_field(f.space, 1, 2)));
    (void)add_scalar(f, "salt", 1, height);
    const lbq_field *const dye = lbq_stepper_scalar_field(f.stepper, add_scalar(f, "dye", 1, wave));
    assert_ok(lbq_stepper_write_checkpoint(f.stepper, path));
    (void)add_scalar(to, "dye", 1, height);
    (void)add_scalar(to, "ink", 1, height);
    assert_ok(lbq_stepper_start_from_checkpoint(to.stepper, 7, path, &distance));
    assert_at_most(deviation(to.u, moved_to(to.space, f.u, &expected)), 1e-5);
    assert_at_most(deviation(to.T, moved_to(to.space, f.T, NULL)), 1e-5);
    assert_at_most(
        deviation(lbq_stepper_scalar_field(to.stepper, 1), moved_to(to.space, dye, NULL)), 1e-5);
    assert_near(
        deviation(lbq_stepper_scalar_field(to.stepper, 2), field_of(to.space, SCALAR(d, height))),
        0, 0);
    assert_non_null(strstr(lbq_stepper_warning(to.stepper, 0), "ink"));
    assert_near(distance, expected, 1e-12);
    assert_near(lbq_stepper_time(to.stepper), 7, 0);
}

static void a_checkpoint_gives_what_its_stepper_would(void **state) {
    const variant *const kind = *state;
    assert_read_as_transferred(ball_mesh(kind->dimension, 1), kind);
    assert_read_as_transferred(periodic_mesh(irregular_mesh(kind->dimension, 3, 1), 0), kind);
}

static flow open_tank(lbq_mesh *mesh) {
    const flow f = flow_on(mesh, &(variant){2, 2, LBQ_MODEL_NONE});
    set_physics(f, 1, 1e-4, 0);
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmin"));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmax", UNIFORM(2, 1, 0, 0)));
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "ymin"));
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "ymax"));
    return f;
}

/* The first run began at 3, and was then heated to 8. What the second draws in must have 3. */
static void the_surroundings_are_those_of_the_earlier_run(void **state) {
    (void)state;
    const char *const path = scratch_path("tank.lbq");
    const flow first = open_tank(unit_box(2, 2)), second = open_tank(irregular_mesh(2, 4, 1));
    assert_ok(lbq_stepper_start(first.stepper, 0, NULL, field_of(first.space, CONSTANT(3))));
    assert_ok(lbq_stepper_push_level(first.stepper, 1, NULL, field_of(first.space, CONSTANT(8))));
    assert_ok(lbq_stepper_write_checkpoint(first.stepper, path));
    assert_ok(lbq_stepper_start_from_checkpoint(second.stepper, 0, path, NULL));
    assert_near(integral_of(second.T, 0), 8, 1e-12);
    assert_near(integral_of(run(second, 30, 0.1).T, 0), 3, 0.05);
}

static void checkpoints_that_cannot_serve_are_refused(void **state) {
    (void)state;
    const char *const path = scratch_path("saved.lbq");
    const flow f = flow_on(unit_box(2, 2), &(variant){2, 2, LBQ_MODEL_NONE});
    const flow cube = flow_on(unit_box(3, 2), &(variant){3, 2, LBQ_MODEL_NONE});
    assert_ok(lbq_stepper_write_checkpoint(run(f, 1, 1).stepper, path));
    assert_refused(lbq_stepper_start_from_checkpoint(cube.stepper, 0, path, NULL), LBQ_ERROR_MESH,
                   "in 2D, not 3D");
    assert_refused(lbq_stepper_start_from_checkpoint(f.stepper, 0,
                                                     "tests/io/checkpoints/version_1_2d.lbq", NULL),
                   LBQ_ERROR_FORMAT, "earlier release");
    const file_bytes file = load_file(path);
    file.bytes[file.size / 2] ^= 1;
    save_file(path, file);
    assert_refused(lbq_stepper_start_from_checkpoint(f.stepper, 0, path, NULL), LBQ_ERROR_FORMAT,
                   "saved.lbq: the checkpoint is damaged");
    assert_int_equal(lbq_stepper_step_count(f.stepper), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(polynomials_pass_exactly_between_meshes_and_degrees, NONE),
        EACH_DIMENSION(points_outside_a_box_take_the_nearest_face_edge_or_corner, NONE),
        EACH_DIMENSION(points_outside_a_ball_take_its_curved_wall, NONE),
        TEST(a_smooth_field_converges_between_discs),
        EACH_ELEMENT(a_checkpoint_gives_what_its_stepper_would, NONE),
        TEST(the_surroundings_are_those_of_the_earlier_run),
        TEST(checkpoints_that_cannot_serve_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
