/* Every allocation of a life cycle fails in turn, in two ways. When it fails alone, the call is
 * made again and the answer must be right. When memory stays exhausted, all is given up. */
#include "fem/space.h"
#include "linalg/factor.h"
#include "robustness/allocator.h"
#include "support/files.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    MESH_COUNT = 5
};

typedef struct {
    int d;
    lbq_method method;
    const char *series_path, *checkpoint_path, *wide_path;
    lbq_mesh *meshes[MESH_COUNT];
    lbq_space *space, *pressure;
    lbq_field *u, *a;
    lbq_helmholtz *helmholtz;
    lbq_deconvolution *deconvolution;
    lbq_indicator *indicator;
    lbq_filter *filter;
    lbq_stepper *stepper;
    lbq_snapshot *snapshot;
    lbq_series *series[2];
    lbq_average *average;
    double answers[12];
} life;

/* A failure is that of the allocation, says so, and leaves the stepper at its level. */
#define ATTEMPT(call)                                                                              \
    do {                                                                                           \
        const int64_t failures_ = ledger.failures, step_ = lbq_stepper_step_count(it->stepper);    \
        lbq_set_message("none");                                                                   \
        const lbq_status status_ = (call);                                                         \
        if (status_ == LBQ_OK)                                                                     \
            break;                                                                                 \
        assert_refused(status_, LBQ_ERROR_MEMORY, "out of memory");                                \
        assert_true(ledger.failures > failures_ && lbq_stepper_step_count(it->stepper) == step_);  \
        if (ledger.exhausted)                                                                      \
            return;                                                                                \
        assert_ok(call);                                                                           \
    } while (0)

static int swirl(int64_t count, const double *points, double time, double *values, void *user) {
    const int d = ((const life *)user)->d;
    for (int64_t k = 0; k < count * d; k++)
        values[k] = sin(1 + time + 3 * points[k - k % d + (k + 1) % d]);
    return 0;
}

static int warmth(int64_t count, const double *points, double time, double *values, void *user) {
    for (int64_t k = 0; k < count; k++)
        values[k] = 1 + time + points[k * ((const life *)user)->d];
    return 0;
}

static int thickening(int64_t count, const double *points, double time, const double *scalars,
                      double *values, void *user) {
    const int stride = lbq_stepper_scalar_count(((const life *)user)->stepper);
    (void)points, (void)time;
    for (int64_t k = 0; k < count; k++)
        values[k] = exp(scalars[k * stride + 1] / 4);
    return 0;
}

static void make_meshes(life *it) {
    static const double x[] = {0, 1, 0, 0.5, 0.6, 0}, y[] = {0, 0, 1, 0, 0.6, 0.5};
    static const int32_t nodes[] = {0, 1, 2, 3, 4, 5};
    lbq_mesh **const mesh = it->meshes;
    ATTEMPT(lbq_mesh_create_box(3, NULL, (double[]){1, 1, 1}, (int32_t[]){3, 1, 1},
                                (double[]){2, 1, 1}, &mesh[0]));
    ATTEMPT(lbq_mesh_set_periodic(mesh[0], "xmin", "xmax"));
    ATTEMPT(lbq_mesh_tag_cells(mesh[0], 5, "wall", 2, nodes));
    ATTEMPT(lbq_mesh_tag_cells(mesh[0], 2, NULL, 1, nodes));
    ATTEMPT(lbq_mesh_tag_cells(mesh[0], 5, NULL, 3, nodes + 1));
    ATTEMPT(lbq_mesh_refine(mesh[0], &mesh[1]));
    ATTEMPT(lbq_mesh_split(mesh[0], &mesh[2]));
    ATTEMPT(lbq_mesh_create_xyz(6, x, y, NULL, LBQ_CELL_QUADRATIC_GMSH, 1, nodes, 0, &mesh[3]));
    ATTEMPT(lbq_mesh_tag_facets(mesh[3], 4, "arc", 1, nodes + 1));
    ATTEMPT(lbq_mesh_tag_facets(mesh[3], 4, NULL, 1, nodes));
    ATTEMPT(lbq_mesh_refine(mesh[3], &mesh[4]));
    ATTEMPT(lbq_space_create(mesh[4], LBQ_CONTINUOUS, 3, &it->space));
    ATTEMPT(lbq_space_create(mesh[2], LBQ_DISCONTINUOUS, 1, &it->pressure));
    for (int k = 0; k < MESH_COUNT; k++) {
        int64_t facets;
        ATTEMPT(lbq_mesh_get_facet_count(mesh[k], "all", &facets));
        it->answers[k] = lbq_mesh_measure(mesh[k]) + (double)facets + lbq_mesh_tag_count(mesh[k]);
    }
    int64_t cells;
    ATTEMPT(lbq_mesh_get_region(mesh[1], 1, NULL, NULL, &cells));
    assert_int_equal(cells, 4 * 8);
    it->answers[5] = (double)lbq_space_unknown_count(it->space);
}

static void read_meshes(life *it) {
    const char *const paths[] = {
        it->wide_path, "tests/io/samples/gmsh_22.msh", "tests/io/samples/gmsh_41_binary.msh",
        "tests/io/samples/freefem_3d.mesh", "tests/io/samples/freefem_2d.msh"};
    for (int k = 0; k < COUNT_OF(paths); k++) {
        ATTEMPT(lbq_mesh_read(paths[k], &it->meshes[k]));
        it->answers[k] = lbq_mesh_measure(it->meshes[k]) + lbq_mesh_tag_count(it->meshes[k]);
    }
}

static void make_fields(life *it) {
    ATTEMPT(lbq_mesh_create_box(it->d, NULL, (double[]){1, 1, 1}, (int32_t[]){2, 4 - it->d, 1},
                                NULL, &it->meshes[0]));
    ATTEMPT(lbq_mesh_tag_cells(it->meshes[0], 1, "corner", 2, (int32_t[]){0, 1}));
    ATTEMPT(lbq_space_create(it->meshes[0], LBQ_CONTINUOUS, 2, &it->space));
    ATTEMPT(lbq_space_create(it->meshes[0], LBQ_CONTINUOUS, 1, &it->pressure));
    ATTEMPT(lbq_field_create(it->space, it->d, &it->u));
    ATTEMPT(lbq_field_interpolate_in_region(it->u, "corner", swirl, it, 0));
    ATTEMPT(lbq_field_interpolate(it->u, swirl, it, 0));
    ATTEMPT(lbq_field_create(it->space, 1, &it->a));
}

static void use_filters(life *it) {
    ATTEMPT(lbq_helmholtz_create(it->space, &it->helmholtz));
    ATTEMPT(lbq_helmholtz_set_method(it->helmholtz, it->method));
    ATTEMPT(lbq_helmholtz_set_boundary(it->helmholtz, "ymin", LBQ_BOUNDARY_SLIP));
    ATTEMPT(lbq_helmholtz_apply(it->helmholtz, it->u, it->u));
    ATTEMPT(lbq_deconvolution_create(it->helmholtz, 1, &it->deconvolution));
    ATTEMPT(lbq_deconvolution_apply(it->deconvolution, it->u, it->u));
    ATTEMPT(lbq_indicator_create(it->helmholtz, 1, &it->indicator));
    ATTEMPT(lbq_indicator_apply(it->indicator, it->u, it->a));
    ATTEMPT(lbq_indicator_eddy_viscosity(it->indicator, it->u, 1e-3, it->a));
    ATTEMPT(lbq_helmholtz_apply(it->helmholtz, it->a, it->a));
    ATTEMPT(lbq_filter_create(it->space, it->pressure, &it->filter));
    ATTEMPT(lbq_filter_set_method(it->filter, it->method));
    ATTEMPT(lbq_filter_set_boundary(it->filter, "xmax", LBQ_BOUNDARY_FREE));
    ATTEMPT(lbq_filter_apply(it->filter, it->u, it->u));
    ATTEMPT(lbq_filter_set_indicator(it->filter, it->indicator));
    ATTEMPT(lbq_filter_apply(it->filter, it->u, it->u));
    ATTEMPT(lbq_field_error(it->u, LBQ_NORM_L2, swirl, it, 0, &it->answers[0]));
    ATTEMPT(lbq_field_norm(it->a, LBQ_NORM_GRADIENT, &it->answers[1]));
    ATTEMPT(lbq_field_integral(it->a, 0, &it->answers[2]));
    ATTEMPT(lbq_field_evaluate(it->u, 1, (double[]){0.3, 0.4, 0.5}, lbq_field_components(it->u),
                               &it->answers[3]));
}

static void take_steps(life *it) {
    ATTEMPT(lbq_stepper_create(it->space, it->pressure, &it->stepper));
    lbq_stepper *const stepper = it->stepper;
    ATTEMPT(lbq_stepper_set_method(stepper, it->method));
    ATTEMPT(lbq_stepper_set_tolerance(stepper, 1e-8));
    ATTEMPT(lbq_stepper_set_buoyancy(stepper, 2));
    ATTEMPT(lbq_stepper_set_force(stepper, swirl, it));
    ATTEMPT(lbq_stepper_set_boundary_velocity(stepper, "xmin", swirl, it));
    ATTEMPT(lbq_stepper_set_boundary_outflow(stepper, "xmax"));
    ATTEMPT(lbq_stepper_set_boundary_slip(stepper, "ymax"));
    ATTEMPT(lbq_stepper_set_boundary_temperature(stepper, "xmin", warmth, it));
    ATTEMPT(lbq_stepper_set_boundary_heat_transfer(stepper, "ymin", 2, warmth, it));
    ATTEMPT(lbq_stepper_start(stepper, 0, it->u, NULL));
    ATTEMPT(lbq_stepper_step(stepper, 0.1));
    ATTEMPT(lbq_snapshot_create(stepper, &it->snapshot));
    ATTEMPT(lbq_stepper_step(stepper, 0.1));
    ATTEMPT(lbq_stepper_restore(stepper, it->snapshot));
    ATTEMPT(lbq_stepper_set_grad_div(stepper, 1));
    ATTEMPT(lbq_stepper_set_model(stepper, LBQ_MODEL_ALPHA));
    ATTEMPT(lbq_stepper_set_boundary_heat_flux(stepper, "ymax", warmth, it));
    ATTEMPT(lbq_stepper_step(stepper, 0.2));
    ATTEMPT(lbq_stepper_boundary_heat_flux(stepper, "xmin", &it->answers[0]));
    ATTEMPT(lbq_stepper_boundary_force(stepper, "ymin", it->d, &it->answers[1]));
    for (lbq_quantity k = LBQ_VELOCITY; k <= LBQ_INDICATOR; k++)
        ATTEMPT(lbq_field_norm(lbq_stepper_field(stepper, k), LBQ_NORM_L2, &it->answers[4 + k]));
}

static void add_physics(life *it) {
    int salt, dye;
    ATTEMPT(lbq_stepper_create(it->space, it->pressure, &it->stepper));
    lbq_stepper *const stepper = it->stepper;
    ATTEMPT(lbq_stepper_set_model(stepper, LBQ_MODEL_NONE));
    ATTEMPT(lbq_stepper_set_method(stepper, it->method));
    ATTEMPT(lbq_stepper_set_tolerance(stepper, 1e-9));
    ATTEMPT(lbq_stepper_add_scalar(stepper, "salt", &salt));
    ATTEMPT(lbq_field_interpolate(it->a, warmth, it, 0));
    ATTEMPT(lbq_stepper_overwrite_scalar(stepper, salt, it->a));
    ATTEMPT(lbq_stepper_set_scalar_buoyancy(stepper, salt, -20, 1));
    ATTEMPT(lbq_stepper_set_scalar_diffusivity_law(stepper, salt, thickening, it));
    ATTEMPT(lbq_stepper_set_boundary_scalar(stepper, salt, "xmax", warmth, it));
    ATTEMPT(lbq_stepper_set_viscosity_law(stepper, thickening, it));
    ATTEMPT(lbq_stepper_set_viscosity_field(stepper, it->a));
    ATTEMPT(lbq_stepper_set_rotation(stepper, 3, (double[]){0, 0, 1}));
    ATTEMPT(lbq_stepper_set_gravity_function(stepper, swirl, it));
    ATTEMPT(lbq_stepper_set_region_solid(stepper, "corner", 1));
    ATTEMPT(lbq_stepper_set_region_ratios(stepper, "corner", 5, 2));
    ATTEMPT(lbq_stepper_set_region_heat_source(stepper, "corner", warmth, it));
    ATTEMPT(lbq_stepper_boundary_scalar_flux(stepper, salt, "xmax", &it->answers[0]));
    ATTEMPT(lbq_stepper_step(stepper, 0.1));
    ATTEMPT(lbq_stepper_add_scalar(stepper, "dye", &dye));
    ATTEMPT(lbq_stepper_set_scalar_source(stepper, dye, warmth, it));
    ATTEMPT(lbq_stepper_write_checkpoint(stepper, it->checkpoint_path));
    ATTEMPT(lbq_stepper_read_checkpoint(stepper, it->checkpoint_path));
    ATTEMPT(lbq_stepper_step(stepper, 0.1));
    ATTEMPT(lbq_stepper_boundary_force(stepper, "xmax", it->d, &it->answers[1]));
    ATTEMPT(lbq_field_norm(lbq_stepper_field(stepper, LBQ_VELOCITY), LBQ_NORM_L2, &it->answers[4]));
    for (int k = 0; k <= dye; k++)
        ATTEMPT(
            lbq_field_norm(lbq_stepper_scalar_field(stepper, k), LBQ_NORM_L2, &it->answers[5 + k]));
}

/* Convection so strong that the solvers must climb from their cheapest factors to others. */
static void escalate(life *it) {
    ATTEMPT(lbq_stepper_create(it->space, it->pressure, &it->stepper));
    ATTEMPT(lbq_stepper_set_model(it->stepper, LBQ_MODEL_NONE));
    ATTEMPT(lbq_stepper_set_viscosity(it->stepper, 1e-6));
    ATTEMPT(lbq_stepper_set_tolerance(it->stepper, 1e-11));
    ATTEMPT(lbq_stepper_set_boundary_slip(it->stepper, "all"));
    ATTEMPT(lbq_stepper_start(it->stepper, 0, it->u, NULL));
    ATTEMPT(lbq_stepper_step(it->stepper, 1e3));
    assert_true(lbq_stepper_factorisations(it->stepper, LBQ_PHASE_MOMENTUM) > 1);
    ATTEMPT(lbq_field_norm(lbq_stepper_field(it->stepper, LBQ_VELOCITY), LBQ_NORM_L2, it->answers));
}

/* Solvers refresh a factor only on meshes too large to run a thousand times. */
static lbq_status refresh_a_factor(const lbq_space *space, double *answer) {
    double diagonal[25], x[25];
    lbq_factor *factor = NULL;
    assert_int_equal(space->node_count, COUNT_OF(x));
    for (int node = 0; node < COUNT_OF(x); node++)
        diagonal[node] = space->mass.values[space->diagonal[node]];
    lbq_status status =
        lbq_cholesky_create(&space->mass.pattern, space->elimination_order, 1, 1, &factor);
    if (status == LBQ_OK)
        status = lbq_cholesky_refresh(factor, &space->mass, diagonal);
    if (status == LBQ_OK) {
        factor->methods->solve(&(lbq_worker){.threads = 1}, factor, 1, space->node_volumes, x);
        assert_near(*answer = x[0], 1, 1e-5);
    }
    lbq_factor_destroy(factor);
    return status;
}

static void refresh(life *it) {
    ATTEMPT(refresh_a_factor(it->space, it->answers));
}

static void use_files(life *it) {
    ATTEMPT(lbq_stepper_create(it->space, it->pressure, &it->stepper));
    ATTEMPT(lbq_series_create(it->series_path, &it->series[0]));
    ATTEMPT(lbq_series_write(it->series[0], it->stepper));
    ATTEMPT(lbq_stepper_push_level(it->stepper, 1, it->u, NULL));
    ATTEMPT(lbq_series_write(it->series[0], it->stepper));
    ATTEMPT(lbq_stepper_write_checkpoint(it->stepper, it->checkpoint_path));
    ATTEMPT(lbq_stepper_start(it->stepper, 0, NULL, NULL));
    ATTEMPT(lbq_stepper_read_checkpoint(it->stepper, it->checkpoint_path));
    ATTEMPT(lbq_series_resume(it->series_path, 1, &it->series[1]));
    ATTEMPT(lbq_series_write(it->series[1], it->stepper));
    ATTEMPT(lbq_field_norm(lbq_stepper_field(it->stepper, LBQ_VELOCITY), LBQ_NORM_L2, it->answers));
}

static void open_results(life *it) {
    ATTEMPT(lbq_stepper_create(it->space, it->pressure, &it->stepper));
    ATTEMPT(lbq_stepper_start(it->stepper, 0, it->u, NULL));
    ATTEMPT(lbq_average_create(it->pressure, 2, &it->average));
    ATTEMPT(lbq_stepper_attach_average(it->stepper, "u", it->average));
    ATTEMPT(lbq_average_add(it->average, it->u, 0));
    ATTEMPT(lbq_stepper_wall_flux(it->stepper, 0, "all", it->a));
    ATTEMPT(lbq_stepper_eddy_viscosity(it->stepper, it->a));
    ATTEMPT(lbq_stepper_wall_shear(it->stepper, "all", it->u));
    ATTEMPT(lbq_average_add(it->average, it->u, 1));
    ATTEMPT(lbq_stepper_write_checkpoint(it->stepper, it->checkpoint_path));
    ATTEMPT(lbq_stepper_read_checkpoint(it->stepper, it->checkpoint_path));
    ATTEMPT(lbq_stepper_start_from_checkpoint(it->stepper, 0, it->checkpoint_path, NULL));
    ATTEMPT(lbq_field_transfer(it->u, lbq_average_variance(it->average), NULL));
    ATTEMPT(lbq_field_combine(it->u, 2, it->u, 1, lbq_stepper_field(it->stepper, LBQ_VELOCITY)));
    ATTEMPT(lbq_field_derive(it->a, LBQ_DERIVATIVE_VORTICITY, it->u));
    ATTEMPT(lbq_field_norm(it->a, LBQ_NORM_L2, it->answers));
    ATTEMPT(lbq_series_create(it->series_path, &it->series[0]));
    ATTEMPT(lbq_series_add_field(it->series[0], "p", lbq_stepper_field(it->stepper, LBQ_PRESSURE)));
    ATTEMPT(lbq_series_add_field(it->series[0], "curl", it->a));
    ATTEMPT(lbq_series_write_fields(it->series[0], 0, 0));
}

static void end_life(life *it) {
    for (int k = 0; k < MESH_COUNT; k++)
        lbq_mesh_destroy(it->meshes[k]);
    lbq_space_destroy(it->space);
    lbq_space_destroy(it->pressure);
    lbq_field_destroy(it->u);
    lbq_field_destroy(it->a);
    lbq_helmholtz_destroy(it->helmholtz);
    lbq_deconvolution_destroy(it->deconvolution);
    lbq_indicator_destroy(it->indicator);
    lbq_filter_destroy(it->filter);
    lbq_stepper_destroy(it->stepper);
    lbq_snapshot_destroy(it->snapshot);
    lbq_series_destroy(it->series[0]);
    lbq_series_destroy(it->series[1]);
    lbq_average_destroy(it->average);
}

typedef struct {
    void (*story)(life *it);
    int d; /* zero if the story makes its own meshes */
    lbq_method method;
} plan;

/* The fields come first, and their allocations fail only in the story that is theirs alone. */
static life live(const plan *what, life it, int64_t doomed, bool exhausted) {
    ledger = (allocation_ledger){0};
    if (what->d > 0 && what->story != make_fields)
        make_fields(&it);
    ledger = (allocation_ledger){.live = ledger.live, .doomed = doomed, .exhausted = exhausted};
    what->story(&it);
    end_life(&it);
    assert_int_equal(ledger.live, 0);
    assert_true((ledger.failures > 0) == (doomed > 0));
    return it;
}

/* A plate parts the square, whose right half is open. */
static void part_and_open(life *it) {
    it->d = 2;
    ATTEMPT(
        lbq_mesh_create_box(2, NULL, (double[]){1, 1}, (int32_t[]){2, 2}, NULL, &it->meshes[0]));
    ATTEMPT(lbq_mesh_tag_facets(it->meshes[0], 9, "plate", 2, (int32_t[]){1, 4, 4, 7}));
    ATTEMPT(lbq_space_create(it->meshes[0], LBQ_CONTINUOUS, 2, &it->space));
    ATTEMPT(lbq_space_create(it->meshes[0], LBQ_CONTINUOUS, 1, &it->pressure));
    ATTEMPT(lbq_stepper_create(it->space, it->pressure, &it->stepper));
    ATTEMPT(lbq_stepper_set_model(it->stepper, LBQ_MODEL_NONE));
    ATTEMPT(lbq_stepper_set_buoyancy(it->stepper, 10));
    ATTEMPT(lbq_stepper_set_boundary_velocity(it->stepper, "plate", NULL, NULL));
    ATTEMPT(lbq_stepper_set_boundary_temperature(it->stepper, "plate", warmth, it));
    ATTEMPT(lbq_stepper_set_boundary_outflow(it->stepper, "xmax"));
    ATTEMPT(lbq_stepper_set_boundary_inflow(it->stepper, 0, "xmax", warmth, it));
    ATTEMPT(lbq_stepper_set_boundary_pressure(it->stepper, "xmin", warmth, it));
    ATTEMPT(lbq_stepper_set_time_order(it->stepper, 3));
    ATTEMPT(lbq_stepper_step(it->stepper, 0.1));
    ATTEMPT(lbq_stepper_write_checkpoint(it->stepper, it->checkpoint_path));
    ATTEMPT(lbq_stepper_read_checkpoint(it->stepper, it->checkpoint_path));
    ATTEMPT(lbq_stepper_boundary_torque(it->stepper, "plate", 1, &it->answers[0]));
}

/* A triangle in FreeFEM's format, as UTF-16. */
static const char *save_wide_mesh(void) {
    static const char text[] = "3 1 0\n0 0 0\n1 0 0\n0 1 0\n1 2 3 0\n";
    char wide[2 * (sizeof text - 1)] = {0};
    for (size_t k = 0; text[k]; k++)
        wide[2 * k] = text[k];
    save_file(scratch_path("wide.msh"), (file_bytes){wide, sizeof wide});
    return scratch_path("wide.msh");
}

static void every_allocation_may_fail(void **state) {
    const plan *const what = *state;
    const life born = {what->d, what->method, .series_path = scratch_path("run.pvd"),
                       .checkpoint_path = scratch_path("state.lbq"), .wide_path = save_wide_mesh()};
    const life untroubled = live(what, born, 0, false);
    const allocation_ledger all = ledger;
    for (int64_t doomed = 1; doomed <= all.ours + all.suitesparse; doomed++) {
        (void)live(what, born, doomed, true);
        const life troubled = live(what, born, doomed, false);
        for (int k = 0; k < COUNT_OF(born.answers); k++)
            assert_relative(troubled.answers[k], untroubled.answers[k], 1e-6);
    }
    ledger = (allocation_ledger){0};
    assert_null(strstr(scratch_listing(), ".tmp"));
    print_message("failed %" PRId64 " of ours and %" PRId64 " of SuiteSparse's\n", all.ours,
                  all.suitesparse);
    assert_true(all.ours > 0);
    assert_true(all.suitesparse > 0 || (what->story != use_filters && what->story != take_steps));
}

// clang-format off
#define STORY(story, d, method)                                                                    \
    {"every_allocation_may_fail (" #story ", " #d ", " #method ")", every_allocation_may_fail,     \
     NULL, release_kept, &(plan){story, d, LBQ_METHOD_##method}}
// clang-format on

int main(void) {
    const struct CMUnitTest tests[] = {
        STORY(make_meshes, 0, REUSE),  STORY(read_meshes, 0, REUSE),
        STORY(make_fields, 3, REUSE),  STORY(use_filters, 2, REUSE),
        STORY(use_filters, 2, DIRECT), STORY(take_steps, 2, REUSE),
        STORY(take_steps, 2, DIRECT),  STORY(escalate, 2, REUSE),
        STORY(refresh, 2, REUSE),      STORY(use_files, 2, REUSE),
        STORY(add_physics, 2, REUSE),  STORY(part_and_open, 0, REUSE),
        STORY(open_results, 2, REUSE),
    };
    return cmocka_run_group_tests(tests, watch_suitesparse, NULL);
}
