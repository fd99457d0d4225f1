/* Hosts that trap invalid operations, division by zero and overflow. A trap ends the test. */
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#include "support/files.h"
#include "support/filters.h"
#include "support/states.h"

#include <fenv.h>

/* Each test calls this, as the handler of an earlier trap leaves them off. */
static void enable_traps(void) {
#ifdef __GLIBC__
    if (feclearexcept(FE_ALL_EXCEPT) == 0 &&
        feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) != -1)
        return;
#endif
    skip();
}

static void step_and_measure(flow f) {
    double value, other;
    run_unevenly(f, lbq_stepper_step_count(f.stepper) + 4);
    assert_ok(lbq_stepper_cfl(f.stepper, 0.5, &value));
    assert_ok(lbq_stepper_longest_step(f.stepper, &value));
    assert_ok(lbq_stepper_rate_of_change(f.stepper, &value));
    assert_ok(lbq_field_range(f.T, 0, &value, &other));
    assert_ok(lbq_field_norm(f.u, LBQ_NORM_DIVERGENCE, &value));
    assert_ok(lbq_field_evaluate(f.T, 1, (double[]){0.3, 0.4, 0.5}, 1, &value));
    heat_flux_through(f, "all");
    force_on(f, "all");
}

static void stirred_flows_raise_nothing(void **state) {
    const variant *const kind = *state;
    enable_traps();
    step_and_measure(stirred_flow(small_mesh(kind), kind, LBQ_METHOD_REUSE));
    step_and_measure(stirred_flow(small_mesh(kind), kind, LBQ_METHOD_DIRECT));
}

/* Every norm and every range is zero here. */
static void a_fluid_at_rest_raises_nothing(void **state) {
    enable_traps();
    const flow f = small_flow(*state);
    step_and_measure(f);
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "all", CONSTANT(1)));
    step_and_measure(f);
}

static void every_kind_of_boundary_raises_nothing(void **state) {
    const variant *const kind = *state;
    enable_traps();
    const flow f = stirred_flow(unit_box(kind->dimension, 3), kind, LBQ_METHOD_REUSE);
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "ymax"));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", CONSTANT(1)));
    step_and_measure(f);
    assert_ok(lbq_stepper_set_heat_convection(f.stepper, LBQ_HEAT_CONVECTION_SKEW));
    step_and_measure(f);
}

static int thickening(int64_t count, const double *points, double time, const double *scalars,
                      double *values, void *user) {
    (void)points, (void)time, (void)user;
    for (int64_t i = 0; i < count; i++)
        values[i] = 0.01 * (1 + scalars[2 * i + 1] * scalars[2 * i + 1]);
    return 0;
}

static void further_physics_raises_nothing(void **state) {
    const variant *const kind = *state;
    int salt;
    enable_traps();
    const flow f = stirred_flow(small_mesh(kind), kind, LBQ_METHOD_REUSE);
    assert_ok(lbq_stepper_add_scalar(f.stepper, "salt", &salt));
    assert_ok(lbq_stepper_set_scalar_buoyancy(f.stepper, salt, -1, 0));
    assert_ok(lbq_stepper_set_boundary_scalar_flux(f.stepper, salt, "all", CONSTANT(1)));
    assert_ok(lbq_stepper_set_viscosity_law(f.stepper, thickening, NULL));
    assert_ok(lbq_stepper_set_rotation(f.stepper, 3, (double[]){f.d - 2, 0, 2}));
    assert_ok(lbq_stepper_set_grad_div(f.stepper, 1));
    step_and_measure(f);
}

/* A wide filter on this many cells makes the solver refresh a factor, too. */
static void a_team_raises_nothing(void **state) {
    enable_traps();
    const flow f = stirred_flow(unit_box(2, 28), *state, LBQ_METHOD_REUSE);
    assert_ok(lbq_stepper_set_threads(f.stepper, 2));
    step_and_measure(f);
    assert_ok(lbq_stepper_set_radius(f.stepper, 2));
    step_and_measure(f);
}

static void filters_raise_nothing(void **state) {
    const variant *const kind = *state;
    enable_traps();
    const flow stirred = stirred_flow(small_mesh(kind), kind, LBQ_METHOD_REUSE);
    const flow flows[] = {stirred, small_flow(kind)};
    for (int k = 0; k < COUNT_OF(flows); k++) {
        const flow f = flows[k];
        lbq_helmholtz *const helmholtz = helmholtz_on(f.space, 0.1);
        lbq_filter *const filter = filter_on(f.space, pressure_for(f.space), 0.1);
        deconvolved(helmholtz, 2, f.T);
        filtered(filter, f.u);
        for (int scaling = 0; scaling < 2; scaling++) {
            lbq_indicator *const indicator = indicator_of(helmholtz, 1, (lbq_scaling)scaling);
            assert_ok(lbq_filter_set_indicator(filter, indicator));
            filtered(filter, f.u);
        }
    }
}

static void files_raise_nothing(void **state) {
    const char *const meshes[] = {"gmsh_22.msh", "gmsh_41_binary.msh", "gmsh_medit.mesh",
                                  "freefem_2d.msh", "freefem_3d.mesh"};
    enable_traps();
    for (int m = 0; m < COUNT_OF(meshes); m++) {
        lbq_mesh *mesh;
        lbq_series *series;
        assert_ok(lbq_mesh_read(kept_text("tests/io/samples/%s", meshes[m]), &mesh));
        const flow f = stirred_flow(mesh, *state, LBQ_METHOD_REUSE);
        assert_ok(lbq_series_create(scratch_path("run.pvd"), &series));
        assert_ok(lbq_series_write(series, run(f, 2, 0.01).stepper));
        lbq_series_destroy(series);
        assert_ok(lbq_stepper_write_checkpoint(f.stepper, scratch_path("state.lbq")));
        assert_ok(lbq_stepper_read_checkpoint(f.stepper, scratch_path("state.lbq")));
        run(f, 1, 0.01);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        VARIANT(a_team_raises_nothing, 2, 2, ADAPTIVE),
        EACH_MODEL(stirred_flows_raise_nothing),
        EACH_MODEL(a_fluid_at_rest_raises_nothing),
        EACH_DIMENSION(every_kind_of_boundary_raises_nothing, ADAPTIVE),
        EACH_DIMENSION(further_physics_raises_nothing, ADAPTIVE),
        EACH_DIMENSION(filters_raise_nothing, NONE),
        VARIANT(files_raise_nothing, 2, 2, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
