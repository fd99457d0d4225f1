/* The eddy viscosity and the divergence penalty, on irregular meshes far too coarse for the flow.
 */
#include "support/files.h"
#include "support/materials.h"
#include "support/random.h"

static const double water = 1e-6;

static vector eddies(place p) {
    const double x = 2 * M_PI * p.x, y = 2 * M_PI * p.y, z = 2 * M_PI * p.z;
    return XYZ(sin(x) * cos(y) * cos(z) + 0.5 * sin(2 * y), -cos(x) * sin(y) * cos(z),
               0.3 * sin(x + y));
}

static flow stirred_on(lbq_mesh *mesh, const variant *kind) {
    const flow f = flow_on(mesh, kind);
    set_physics(f, water, water, 0);
    start_from(f, eddies, NULL);
    return f;
}

static flow stirred(const variant *kind) {
    return stirred_on(small_mesh(kind), kind);
}

static lbq_mesh *periodic_box(const variant *kind) {
    lbq_mesh *mesh = irregular_mesh(kind->dimension, kind->dimension == 2 ? 6 : 3, 4);
    for (int axis = 0; axis < kind->dimension; axis++)
        mesh = periodic_mesh(mesh, axis);
    return mesh;
}

/* In each cell. */
static lbq_field *eddy_viscosity_of(flow f) {
    lbq_field *const field = zero_field(space_beside(f.space, LBQ_DISCONTINUOUS, 0), 1);
    assert_ok(lbq_stepper_eddy_viscosity(f.stepper, field));
    return field;
}

static double power_of(flow f) {
    double power;
    assert_ok(lbq_stepper_model_dissipation(f.stepper, &power));
    return power;
}

static flow with_mode(flow f, lbq_dissipation_mode mode) {
    assert_ok(lbq_stepper_set_dissipation(f.stepper, mode));
    return f;
}

static double square(const lbq_field *field, lbq_norm norm) {
    return pow(norm_of(field, norm), 2);
}

/* BDF2's derivative, tested with the new level, balances all that takes energy out. */
static void the_reported_power_closes_the_budget_of_energy(void **state) {
    const double dt = 0.01;
    const variant *const kind = *state; /* P3 gets curved cells among the straight ones */
    const flow f =
        kind->degree == 2 ? stirred(kind) : stirred_on(ball_mesh(kind->dimension, 1), kind);
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-11));
    const lbq_field *u0 = copy_of(run(f, 10, dt).u), *u1 = copy_of(run(f, 1, dt).u);
    for (int step = 0; step < 10; step++, u0 = u1, u1 = copy_of(f.u)) {
        const lbq_field *const change =
            combination(1.5, run(f, 1, dt).u, 1, combination(-2, u1, 0.5, u0));
        const double viscous = water * square(f.u, LBQ_NORM_GRADIENT);
        assert_relative(power_of(f) + viscous, -inner_product(change, f.u) / dt, 1e-7);
        assert_at_least(power_of(f), 10 * viscous);
    }
}

static void the_mode_turns_it_on_and_off_with_any_filter(void **state) {
    const bool by_default = ((const variant *)*state)->model == LBQ_MODEL_ADAPTIVE;
    const flow on = run(with_mode(stirred(*state), LBQ_DISSIPATION_ON), 10, 0.01);
    const flow off = run(with_mode(stirred(*state), LBQ_DISSIPATION_OFF), 10, 0.01);
    assert_at_least(peak_of(eddy_viscosity_of(on)), 10 * water);
    assert_at_most(norm_of(on.u, LBQ_NORM_L2), 0.99 * norm_of(off.u, LBQ_NORM_L2));
    assert_true(peak_of(eddy_viscosity_of(off)) == 0 && power_of(off) == 0);
    assert_at_most(deviation(run(stirred(*state), 10, 0.01).u, by_default ? on.u : off.u), 0);
    run(with_mode(on, LBQ_DISSIPATION_OFF), 1, 0.01);
    assert_true(peak_of(eddy_viscosity_of(on)) == 0 && power_of(on) == 0);
}

static void a_given_radius_and_the_papers_scheme_leave_it_off(void **state) {
    const flow given = stirred(*state), paper = stirred(*state);
    assert_ok(lbq_stepper_set_radius(given.stepper, 0.1));
    assert_ok(lbq_stepper_set_heat_convection(paper.stepper, LBQ_HEAT_CONVECTION_SKEW));
    assert_true(power_of(run(given, 3, 0.01)) == 0 && power_of(run(paper, 3, 0.01)) == 0);
}

static double filtered_share(flow f) {
    const lbq_field *const u1 = copy_of(run(f, 5, 0.01).u), *const u2 = copy_of(run(f, 1, 0.01).u);
    return deviation(run(f, 1, 0.01).w, combination(2, u2, -1, u1));
}

static void in_3d_turbulence_the_default_filter_gives_way(void **state) {
    const flow f = stirred(*state), unsteered = stirred(*state), given = stirred(*state);
    assert_ok(lbq_stepper_set_indicator_scaling(unsteered.stepper, LBQ_SCALING_RELATIVE));
    assert_ok(lbq_stepper_set_relative_radius(given.stepper, 1));
    assert_true((filtered_share(f) > 1e-3) == (f.d == 2));
    assert_at_least(filtered_share(unsteered), 1e-3);
    assert_at_least(filtered_share(given), 1e-3);
}

static flow driven_cavity(const variant *kind) {
    const flow f = flow_on(irregular_mesh(kind->dimension, kind->dimension == 2 ? 8 : 3, 3), kind);
    set_physics(f, kind->dimension == 2 ? 1e-3 : 3e-3, 1, 0);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymax", UNIFORM(f.d, 1, 0, 0)));
    return f;
}

/* No velocity is solenoidal at the lid's ends, so a penalty that stayed on would lock them. */
static void a_steady_flow_settles_as_it_does_without(void **state) {
    const flow f = run(driven_cavity(*state), 2000, 0.25);
    double left;
    assert_ok(lbq_stepper_distance_from_steady(f.stepper, &left));
    assert_at_most(left, 1e-4);
    assert_at_least(filtered_share(f), 1e-3);
    const lbq_field *const settled = copy_of(f.u);
    assert_at_most(deviation(run(with_mode(f, LBQ_DISSIPATION_OFF), 400, 0.25).u, settled), 2e-3);
}

static void the_penalty_holds_the_divergence_down(void **state) {
    const flow on = run(stirred_on(periodic_box(*state), *state), 50, 0.004);
    const flow off =
        run(with_mode(stirred_on(periodic_box(*state), *state), LBQ_DISSIPATION_OFF), 50, 0.004);
    assert_at_most(norm_of(on.u, LBQ_NORM_DIVERGENCE), 0.2 * norm_of(off.u, LBQ_NORM_DIVERGENCE));
}

static vector squeezed(place p) {
    return XYZ(p.x, 0.05 * p.y * (1 + p.y), p.z);
}

/* The penalty is explicit, and nothing but the model damps this flow. Orders 3 and 4 amplify
 * convected waves a little of themselves. */
static void no_order_or_sequence_of_steps_makes_it_unstable(void **state) {
    const variant *const kind = *state;
    uint64_t seed = 7;
    for (int k = 0; k < 9; k++) {
        const int order = k < 6 ? 2 + k % 3 : 2;
        const double dt = order > 2 ? 1e-3 : pow(10, k % 3 - 2);
        const flow f = stirred_on(k < 3 ? ball_mesh(kind->dimension, kind->dimension == 2)
                                        : mapped_mesh(small_mesh(kind), squeezed),
                                  kind);
        assert_ok(lbq_stepper_set_time_order(f.stepper, order));
        assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-4));
        const double start = norm_of(run(f, 6, dt).u, LBQ_NORM_L2); /* the walls have stopped it */
        for (int step = 0; step < 60; step++)
            run(f, 1, dt * random_between(&seed, 0.8, 1.2));
        assert_at_most(norm_of(f.u, LBQ_NORM_L2), (order > 2 ? 1.05 : 1) * start);
        assert_at_most(norm_of(f.u, LBQ_NORM_DIVERGENCE), 0.5 * norm_of(f.u, LBQ_NORM_GRADIENT));
    }
}

/* As when a host lands on the times of its output. */
static void short_steps_among_long_ones_add_no_energy(void **state) {
    uint64_t seed = 3;
    const flow f = run(stirred_on(periodic_box(*state), *state), 2, 0.02);
    for (int round = 0; round < 30; round++) {
        const double before = norm_of(f.u, LBQ_NORM_L2);
        run(f, (int)random_between(&seed, 1, 30), 0.02 * pow(10, random_between(&seed, -3, 0)));
        run(f, (int)random_between(&seed, 1, 4), 0.02);
        assert_at_most(norm_of(f.u, LBQ_NORM_L2), 1.01 * before);
    }
}

static vector in_millimetres(place p) {
    return XYZ(1e3 * p.x, 1e3 * p.y, 1e3 * p.z);
}

/* Lengths in millimetres and times in hours. */
static void the_units_do_not_matter(void **state) {
    const double speed = 3.6e6, viscosity = 3.6e9;
    const flow f = stirred(*state),
               other = flow_on(mapped_mesh(small_mesh(*state), in_millimetres), *state);
    lbq_field *const u = zero_field(other.space, f.d);
    const int64_t length = lbq_space_point_count(f.space) * f.d;
    assert_ok(lbq_field_set_values(u, length, values_of(combination(speed, f.u, 0, f.u))));
    set_physics(other, water * viscosity, 1, 0);
    assert_ok(lbq_stepper_start(other.stepper, 0, u, NULL));
    run(f, 10, 0.01);
    run(other, 10, 0.01 / 3600);
    assert_relative(peak_of(other.u), speed * peak_of(f.u), 1e-5);
    assert_relative(peak_of(eddy_viscosity_of(other)), viscosity * peak_of(eddy_viscosity_of(f)),
                    1e-4);
    assert_relative(power_of(other), pow(1e3, f.d) * speed * speed * 3600 * power_of(f), 1e-4);
}

/* At this tolerance the eddies are below the accuracy of a solve that goes by the whole velocity.
 */
static void a_fast_stream_hides_no_eddies(void **state) {
    const flow still = stirred_on(periodic_box(*state), *state),
               fast = stirred_on(periodic_box(*state), *state);
    lbq_field *const stream = field_of(still.space, UNIFORM(still.d, 300, -200, 0));
    const lbq_field *const u = copy_of(run(still, 1, 1e-5).u);
    lbq_field *const sum = zero_field(fast.space, fast.d);
    assert_ok(lbq_field_set_values(sum, lbq_space_point_count(fast.space) * fast.d,
                                   values_of(combination(1, u, 1, stream))));
    assert_ok(lbq_stepper_start(still.stepper, 0, u, NULL));
    assert_ok(lbq_stepper_start(fast.stepper, 0, sum, NULL));
    assert_ok(lbq_stepper_set_tolerance(fast.stepper, 1e-3));
    assert_relative(integral_of(eddy_viscosity_of(run(fast, 1, 1e-5)), 0),
                    integral_of(eddy_viscosity_of(run(still, 1, 1e-5)), 0), 0.1);
}

static vector poiseuille(place p) {
    return XYZ(4 * p.y * (1 - p.y), 0, 0);
}

static vector rigid_rotation(place p) {
    return XYZ(-p.y, p.x, 0);
}

/* The indicator is far from zero in both, since the cells differ. */
static void parallel_shear_and_rigid_rotation_get_no_viscosity(void **state) {
    const vector_formula flows[] = {poiseuille, rigid_rotation};
    for (int k = 0; k < COUNT_OF(flows); k++) {
        const flow f = small_flow(*state);
        set_physics(f, water, water, 0);
        assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "all", VECTOR(f.d, flows[k])));
        start_from(f, flows[k], NULL);
        assert_at_most(peak_of(eddy_viscosity_of(run(f, 1, 0.01))), 1e-3 * water);
    }
}

static void it_fades_where_viscosity_resolves_the_flow(void **state) {
    const flow f = stirred(*state);
    set_physics(f, 0.1, 1, 0);
    assert_at_most(peak_of(eddy_viscosity_of(run(f, 5, 0.01))), 1e-6 * 0.1);
    assert_at_most(power_of(f), 1e-3 * 0.1 * square(f.u, LBQ_NORM_GRADIENT));
}

static double tilted_layers(place p) {
    return 280 + 0.5 * (p.y + 0.05 * cos(M_PI * p.x / 200) * sin(M_PI * p.y / 20));
}

/* A seiche of a few millimetres a second, for about three periods. */
static void a_wave_is_not_damped(void **state) {
    double energies[2];
    for (int k = 0; k < 2; k++) {
        lbq_mesh *lake;
        assert_ok(
            lbq_mesh_create_box(2, NULL, (double[]){200, 20}, (int32_t[]){50, 5}, NULL, &lake));
        const flow f = flow_on(lake, *state);
        set_physics(f, water, 1.4e-7, 2e-3);
        assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
        start_from(f, NULL, tilted_layers);
        energies[k] =
            square(run(with_mode(f, k ? LBQ_DISSIPATION_OFF : LBQ_DISSIPATION_AUTO), 325, 20).u,
                   LBQ_NORM_L2);
    }
    assert_relative(energies[0], energies[1], 0.007);
}

static bool is_left(place p) {
    return p.x < 0.25;
}

static void solids_get_none(void **state) {
    const flow f =
        flow_on(with_region(layered_mesh(((const variant *)*state)->dimension, 4), "wall", is_left),
                *state);
    make_solid(f, "wall", 1, 1);
    set_physics(f, water, water, 0);
    start_from(f, eddies, NULL);
    const lbq_field *const viscosity = eddy_viscosity_of(run(f, 5, 0.01));
    assert_true(value_at(viscosity, 0.24, 0.4, 0.4).at[0] == 0 &&
                value_at(f.u, 0.24, 0.4, 0.4).at[1] == 0);
    assert_at_least(value_at(viscosity, 0.26, 0.4, 0.4).at[0], 10 * water);
}

static void a_host_gets_the_steppers_eddy_viscosity(void **state) {
    const flow f = stirred(*state);
    const lbq_field *const u1 = copy_of(run(f, 5, 0.01).u), *const u2 = copy_of(run(f, 1, 0.01).u);
    lbq_field *const own = zero_field(space_beside(f.space, LBQ_DISCONTINUOUS, 0), 1);
    lbq_helmholtz *helmholtz;
    lbq_indicator *indicator;
    assert_ok(lbq_helmholtz_create(f.space, &helmholtz));
    assert_ok(lbq_indicator_create(keep_helmholtz(helmholtz), 0, &indicator));
    assert_ok(lbq_indicator_eddy_viscosity(keep_indicator(indicator), combination(2, u2, -1, u1),
                                           water, own));
    assert_at_most(deviation(own, eddy_viscosity_of(run(f, 1, 0.01))), 1e-4);
    assert_true(lbq_indicator_maximum(indicator) == 0);
}

static double spike(place p) {
    return p.x == 0 && p.y == 0 && p.z == 0;
}

/* The basis function of a corner is negative in part of each of its cells. */
static void a_viscosity_field_may_undershoot_between_its_nodes(void **state) {
    const flow f = stirred(*state);
    assert_ok(lbq_stepper_set_viscosity_field(f.stepper, field_of(f.space, SCALAR(f.d, spike))));
    assert_at_least(deviation(run(f, 2, 0.01).u, run(stirred(*state), 2, 0.01).u), 1e-4);
    assert_ok(lbq_stepper_set_viscosity_field(f.stepper, field_of(f.space, CONSTANT(-2 * water))));
    assert_refused(lbq_stepper_step(f.stepper, 0.01), LBQ_ERROR_ARGUMENT, "must be positive");
}

static void a_restart_goes_on_bit_for_bit(void **state) {
    const flow f = stirred(*state), again = stirred(*state);
    assert_ok(lbq_stepper_set_method(f.stepper, LBQ_METHOD_DIRECT));
    assert_ok(lbq_stepper_set_method(again.stepper, LBQ_METHOD_DIRECT));
    assert_ok(lbq_stepper_write_checkpoint(run(f, 5, 0.01).stepper, scratch_path("eddies.lbq")));
    assert_ok(lbq_stepper_read_checkpoint(again.stepper, scratch_path("eddies.lbq")));
    assert_true(power_of(again) == power_of(f));
    assert_at_most(deviation(run(again, 3, 0.01).u, run(f, 3, 0.01).u), 0);
}

static void threads_agree(void **state) {
    const variant *const kind = *state;
    flow runs[2];
    for (int k = 0; k < 2; k++) {
        runs[k] =
            stirred_on(irregular_mesh(kind->dimension, kind->dimension == 2 ? 30 : 7, 1), kind);
        assert_ok(lbq_stepper_set_threads(runs[k].stepper, k + 1));
        assert_ok(lbq_stepper_set_tolerance(runs[k].stepper, 1e-10));
        run(runs[k], 5, 0.002);
    }
    assert_at_most(deviation(runs[1].u, runs[0].u), 1e-6);
    assert_relative(power_of(runs[1]), power_of(runs[0]), 1e-4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(the_reported_power_closes_the_budget_of_energy, ADAPTIVE),
        EACH_MODEL(the_mode_turns_it_on_and_off_with_any_filter),
        EACH_DIMENSION(a_given_radius_and_the_papers_scheme_leave_it_off, ADAPTIVE),
        EACH_DIMENSION(in_3d_turbulence_the_default_filter_gives_way, ADAPTIVE),
        EACH_DIMENSION(a_steady_flow_settles_as_it_does_without, ADAPTIVE),
        EACH_ELEMENT(the_penalty_holds_the_divergence_down, ADAPTIVE),
        EACH_ELEMENT(no_order_or_sequence_of_steps_makes_it_unstable, ADAPTIVE),
        VARIANT(no_order_or_sequence_of_steps_makes_it_unstable, 2, 6, ADAPTIVE),
        EACH_ELEMENT(short_steps_among_long_ones_add_no_energy, ADAPTIVE),
        EACH_DIMENSION(the_units_do_not_matter, ADAPTIVE),
        EACH_DIMENSION(a_fast_stream_hides_no_eddies, ADAPTIVE),
        EACH_ELEMENT(parallel_shear_and_rigid_rotation_get_no_viscosity, ADAPTIVE),
        EACH_DIMENSION(it_fades_where_viscosity_resolves_the_flow, ADAPTIVE),
        VARIANT(a_wave_is_not_damped, 2, 2, ADAPTIVE),
        EACH_DIMENSION(solids_get_none, ADAPTIVE),
        EACH_ELEMENT(a_host_gets_the_steppers_eddy_viscosity, ADAPTIVE),
        EACH_DIMENSION(a_viscosity_field_may_undershoot_between_its_nodes, ADAPTIVE),
        EACH_DIMENSION(a_restart_goes_on_bit_for_bit, ADAPTIVE),
        EACH_DIMENSION(threads_agree, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
