/* Derived fields, transfers and averages on ranks, against the same on the whole mesh. */
#include "fem/field.h"
#include "petsc/ranks.h"
#include "support/materials.h"

static bool is_plate(place p) {
    return fabs(p.x - 0.5) < 1e-9 && p.y < 0.8;
}

static flow heated(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-10));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "plate", NULL, NULL));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "plate", CONSTANT(2)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "ymax", NULL, NULL));
    return run(f, 2, 0.05);
}

static lbq_field *derived(flow f, int which) {
    lbq_field *const field = zero_field(f.space, which < 2 ? f.d : 1);
    const char *const boundary = which % 2 ? "plate" : "all";
    assert_ok(which < 2    ? lbq_stepper_wall_shear(f.stepper, boundary, field)
              : which < 4  ? lbq_stepper_wall_flux(f.stepper, 0, boundary, field)
              : which == 4 ? lbq_field_derive(field, LBQ_DERIVATIVE_Q_CRITERION, f.u)
                           : lbq_field_transfer(field, f.p, NULL));
    return field;
}

static void derived_fields_are_those_of_the_whole(const variant *kind) {
    lbq_mesh *const mesh = tagged_mesh(layered_mesh(kind->dimension, 4), "plate", is_plate);
    const flow part = heated(part_of(mesh), kind), whole = heated(mesh, kind);
    const double point[] = {0.31, 0.62, 0.43};
    double found[9], expected[9];
    for (int which = 0; which < 6; which++)
        assert_at_most(distance_from(derived(part, which), derived(whole, which)), 1e-6);
    assert_ok(lbq_field_evaluate_gradient(part.u, 1, point, part.d * part.d, found));
    assert_ok(lbq_field_evaluate_gradient(whole.u, 1, point, part.d * part.d, expected));
    for (int k = 0; k < part.d * part.d; k++)
        assert_near(found[k], expected[k], 1e-7);
}

static lbq_average *attached(flow f) {
    lbq_average *average;
    assert_ok(lbq_average_create(f.space, f.d, &average));
    assert_ok(lbq_stepper_attach_average(f.stepper, "u", keep_average(average)));
    return average;
}

static void averages_and_fields_leave_the_ranks_through_a_checkpoint(const variant *kind) {
    const char *const path = team_path("means.lbq");
    lbq_mesh *const mesh = small_mesh(kind);
    const flow part = buoyant_flow(part_of(mesh), kind), whole = flow_on(mesh, kind);
    lbq_average *const shared = attached(part), *const serial = attached(whole);
    for (int k = 0; k < 2; k++)
        assert_ok(lbq_average_add(shared, run(part, 1, 0.05).u, k));
    assert_ok(lbq_stepper_write_checkpoint(part.stepper, path));
    assert_ok(lbq_stepper_read_checkpoint(whole.stepper, path));
    assert_ok(lbq_stepper_read_checkpoint(part.stepper, path));
    assert_at_most(distance_from(lbq_average_variance(shared), lbq_average_variance(serial)),
                   1e-12);

    lbq_mesh *const ball = ball_mesh(kind->dimension, 1);
    const flow next = flow_on(part_of(ball), kind);
    const lbq_field *const found = next.u;
    lbq_field *const expected = zero_field(space_on(ball, 2), part.d);
    double distances[2];
    assert_ok(lbq_stepper_start_from_checkpoint(next.stepper, 0, path, &distances[0]));
    assert_ok(lbq_field_transfer(expected, whole.u, &distances[1]));
    assert_at_most(distance_from(found, expected), 1e-10);
    assert_near(distances[0], distances[1], 1e-12);
    assert_all_refused(
        lbq_stepper_start_from_checkpoint(next.stepper, 0, team_rank == 1 ? "none" : path, NULL),
        LBQ_ERROR_FILE, "none");
    for (int k = 0; k < 3; k++) {
        lbq_field *const moved = zero_field((k < 2 ? found : expected)->space, part.d);
        assert_ok(lbq_field_transfer(moved, k == 0 ? whole.u : part.u, &distances[0]));
        assert_at_most(distance_from(moved, expected), 1e-10);
        assert_near(distances[0], distances[1], 1e-12);
    }
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        ON_RANKS(4, derived_fields_are_those_of_the_whole, 2, 3, NONE),
        ON_RANKS(2, derived_fields_are_those_of_the_whole, 3, 2, NONE),
        ON_RANKS(3, averages_and_fields_leave_the_ranks_through_a_checkpoint, 2, 2, NONE),
        ON_RANKS(2, averages_and_fields_leave_the_ranks_through_a_checkpoint, 3, 2, NONE),
    };
    start_ranks(argc, argv);
    return finish_ranks(cmocka_run_group_tests(tests, NULL, NULL));
}
