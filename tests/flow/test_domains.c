/* Awkward domains: disconnected parts, inner walls, and cells with nothing left free. */
#include "support/solutions.h"

static vector two_along(place p) {
    return XYZ(p.x + 2, p.y, p.z);
}

static double hot_and_cold_parts(place p) {
    return p.x < 1.5 ? lopsided_heat(p) : 100 + lopsided_heat(moved(p, 0, -2));
}

static bool far_side(place p) {
    return p.x == 3;
}

static bool near_side(place p) {
    return p.x == 0;
}

static void assert_same_at(const lbq_field *field, double x, const lbq_field *expected) {
    assert_near(value_at(field, x + 0.3, 0.6, 0.4).at[0], value_at(expected, 0.3, 0.6, 0.4).at[0],
                1e-5 * peak_of(expected));
}

static void disconnected_parts_flow_as_if_alone(void **state) {
    const flow alone = buoyant_flow(small_mesh(*state), *state);
    const flow both = buoyant_flow(doubled_mesh(small_mesh(*state), two_along), *state);
    start_from(both, NULL, hot_and_cold_parts);
    run(alone, 4, 0.1);
    run(both, 4, 0.1);
    assert_same_at(both.u, 0, alone.u);
    assert_same_at(both.u, 2, alone.u);
    assert_same_at(both.p, 0, alone.p);
    assert_same_at(both.T, 0, alone.T);
}

static void an_outlet_serves_only_its_own_part(void **state) {
    lbq_mesh *const mesh = doubled_mesh(small_mesh(*state), two_along);
    const flow f =
        buoyant_flow(tagged_mesh(tagged_mesh(mesh, "far", far_side), "near", near_side), *state);
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "far"));
    assert_same_at(run(f, 1, 0.1).p, 0, run(buoyant_flow(small_mesh(*state), *state), 1, 0.1).p);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "near", UNIFORM(f.d, 2, 0, 0)));
    assert_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_NET_FLUX, "2 into");
}

static bool middle(place p) {
    return p.y == 0.5;
}

static vector two_channels(place p) {
    return XYZ(fabs(p.y - 0.5) * (0.5 - fabs(p.y - 0.5)) / 2, 0, 0);
}

static double tent(place p) {
    return 1 - 2 * fabs(p.y - 0.5);
}

static void an_inner_plate_takes_force_and_gives_heat_on_both_faces(void **state) {
    const int d = ((const variant *)*state)->dimension;
    lbq_mesh *const mesh = periodic_mesh(tagged_mesh(unit_box(d, 4), "plate", middle), 0);
    const flow f = flow_on(d == 3 ? periodic_mesh(mesh, 2) : mesh, *state);
    assert_ok(lbq_stepper_set_force(f.stepper, UNIFORM(d, 1, 0, 0)));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "plate", NULL, NULL));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "all", NULL, NULL));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "plate", CONSTANT(1)));
    assert_at_most(velocity_error(run(f, 4, 1e3), two_channels), 1e-9);
    assert_relative(force_on(f, "plate").at[0], 0.5, 1e-7);
    assert_relative(heat_flux_through(f, "plate"), 4, 1e-7);
    assert_ok(lbq_stepper_set_boundary_heat_flux(f.stepper, "plate", CONSTANT(4)));
    assert_at_most(scalar_error(run(f, 2, 1e3), f.T, tent), 1e-7);
    assert_refused(lbq_stepper_set_boundary_slip(f.stepper, "plate"), LBQ_ERROR_ARGUMENT,
                   "interior");
}

static void assert_both_methods_agree(const flow runs[2]) {
    assert_ok(lbq_stepper_set_method(runs[1].stepper, LBQ_METHOD_DIRECT));
    for (int k = 0; k < 2; k++) {
        assert_at_most(peak_of(run(runs[k], 3, 0.1).p), 10);
        assert_at_most(peak_of(runs[k].u), 1);
    }
    assert_at_most(peak_of(combination(1, runs[0].u, -1, runs[1].u)), 1e-6);
}

/* With a discontinuous pressure, each room has a level of its own. */
static void a_wall_may_divide_a_box_in_two(void **state) {
    const int d = ((const variant *)*state)->dimension;
    for (int split = 0; split <= (((const variant *)*state)->degree >= d); split++) {
        flow runs[2];
        for (int k = 0; k < 2; k++) {
            lbq_mesh *const mesh = tagged_mesh(unit_box(d, d == 2 ? 4 : 2), "plate", middle);
            runs[k] = buoyant_flow(split ? split_mesh(mesh) : mesh, *state);
            assert_ok(lbq_stepper_set_boundary_velocity(runs[k].stepper, "plate", NULL, NULL));
        }
        assert_both_methods_agree(runs);
    }
}

/* The unit simplex. Each refinement leaves cells at its corners with all sides but one on walls. */
static lbq_mesh *simplex(int d, int level) {
    const double corners[2][12] = {{0, 0, 1, 0, 0, 1}, {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}};
    lbq_mesh *mesh;
    if (level > 0)
        return refined_mesh(simplex(d, level - 1));
    assert_ok(lbq_mesh_create(d, d + 1, corners[d - 2], LBQ_CELL_LINEAR, 1,
                              (const int32_t[]){0, 1, 2, 3}, 0, &mesh));
    return mesh;
}

static void the_coarsest_meshes_are_solved(void **state) {
    const int d = ((const variant *)*state)->dimension;
    for (int level = 0; level < 3; level++)
        assert_both_methods_agree((const flow[]){buoyant_flow(simplex(d, level), *state),
                                                 buoyant_flow(simplex(d, level), *state)});
    assert_both_methods_agree(
        (const flow[]){buoyant_flow(unit_box(d, 1), *state), buoyant_flow(unit_box(d, 1), *state)});
}

static double tilted_pressure(place p) {
    return p.x - 1.0 / (p.dimension + 1);
}

/* At the tip of a tetrahedron it can only be as good as the cell is small. */
static void the_pressure_has_no_spike_in_cells_that_are_nearly_all_wall(void **state) {
    const int d = ((const variant *)*state)->dimension;
    for (int method = LBQ_METHOD_REUSE; method <= LBQ_METHOD_DIRECT; method++) {
        const flow f = flow_on(simplex(d, 2), *state);
        assert_ok(lbq_stepper_set_method(f.stepper, (lbq_method)method));
        assert_ok(lbq_stepper_set_force(f.stepper, UNIFORM(d, 1, 0, 0)));
        assert_at_most(peak_of(run(f, 3, 0.1).u), 1e-8);
        const lbq_field *const exact = field_of(pressure_for(f.space), SCALAR(d, tilted_pressure));
        assert_at_most(peak_of(combination(1, f.p, -1, exact)), d == 2 ? 1e-6 : 0.25);
    }
}

static vector shear(place p) {
    return XYZ(1 + p.t + p.y + p.z, 2 + p.t, p.dimension == 3 ? 1 - p.t : 0);
}

/* The skew form reproduces any quadratic flow. The default does if the force is a gradient. */
static void a_flow_passes_through_such_cells(void **state) {
    const int d = ((const variant *)*state)->dimension;
    const flow f = following(flow_on(simplex(d, 2), *state), &parabolas);
    assert_ok(lbq_stepper_set_heat_convection(f.stepper, LBQ_HEAT_CONVECTION_SKEW));
    push_exact_level(f, &parabolas, 1e-3);
    assert_at_most(errors_of(run(f, 2, 1e-3), &parabolas, LBQ_NORM_L2).u, 1e-6);
    const solution shearing = {shear, height, height};
    const flow usual = following(flow_on(simplex(d, 2), *state), &shearing);
    push_exact_level(usual, &shearing, 1e-3);
    assert_at_most(errors_of(run(usual, 2, 1e-3), &shearing, LBQ_NORM_L2).u, 1e-6);
}

static vector flattened(place p) {
    return XYZ(100 * p.x, p.y, p.z);
}

static void stretched_cells_are_solved(void **state) {
    assert_both_methods_agree(
        (const flow[]){buoyant_flow(mapped_mesh(small_mesh(*state), flattened), *state),
                       buoyant_flow(mapped_mesh(small_mesh(*state), flattened), *state)});
}

static void a_torus_of_one_brick_is_refused(void **state) {
    const int d = ((const variant *)*state)->dimension;
    lbq_mesh *mesh = unit_box(d, 1);
    lbq_stepper *stepper;
    for (int axis = 0; axis < d; axis++)
        mesh = periodic_mesh(mesh, axis);
    lbq_space *const space = space_on(mesh, 2);
    assert_refused(lbq_stepper_create(space, pressure_for(space), &stepper), LBQ_ERROR_MESH,
                   "too coarse");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_MODEL(disconnected_parts_flow_as_if_alone),
        EACH_DIMENSION(an_outlet_serves_only_its_own_part, ADAPTIVE),
        EACH_DIMENSION(an_inner_plate_takes_force_and_gives_heat_on_both_faces, NONE),
        VARIANT(an_inner_plate_takes_force_and_gives_heat_on_both_faces, 2, 3, NONE),
        VARIANT(an_inner_plate_takes_force_and_gives_heat_on_both_faces, 2, 4, NONE),
        EACH_ELEMENT(a_wall_may_divide_a_box_in_two, ADAPTIVE),
        EACH_ELEMENT(the_coarsest_meshes_are_solved, ADAPTIVE),
        VARIANT(the_coarsest_meshes_are_solved, 2, 7, ADAPTIVE),
        EACH_ELEMENT(the_pressure_has_no_spike_in_cells_that_are_nearly_all_wall, NONE),
        VARIANT(the_pressure_has_no_spike_in_cells_that_are_nearly_all_wall, 3, 4, NONE),
        EACH_ELEMENT(a_flow_passes_through_such_cells, NONE),
        EACH_DIMENSION(stretched_cells_are_solved, ADAPTIVE),
        EACH_DIMENSION(a_torus_of_one_brick_is_refused, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
