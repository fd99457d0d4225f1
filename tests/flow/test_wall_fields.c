/* Wall shear and local fluxes. */
#include "fem/field.h"
#include "fem/sample.h"
#include "support/materials.h"

static lbq_field *shear_on(flow f, const char *boundary) {
    lbq_field *const field = random_field(f.space, f.d, 1);
    assert_ok(lbq_stepper_wall_shear(f.stepper, boundary, field));
    return field;
}

static lbq_field *flux_on(flow f, int scalar, const char *boundary) {
    lbq_field *const field = random_field(f.space, 1, 1);
    assert_ok(lbq_stepper_wall_flux(f.stepper, scalar, boundary, field));
    return field;
}

static vector channel(place p) {
    return XYZ(p.y * (1 - p.y), 0, 2 * p.y);
}

static void a_channel_drags_its_walls_along(void **state) {
    const flow f = small_flow(*state);
    set_physics(f, 1e-6, 1, 0);
    start_from(f, channel, NULL);
    const vector below = value_at(shear_on(f, "ymin"), 0.3, 0, 0.6);
    const vector above = value_at(shear_on(f, "ymax"), 0.3, 1, 0.6);
    assert_near(below.at[0], 1e-6, 1e-18);
    assert_near(above.at[0], 1e-6, 1e-18);
    assert_near(below.at[1], 0, 1e-18);
    assert_near(f.d == 3 ? above.at[2] : -2e-6, -2e-6, 1e-18);
    assert_near(value_at(shear_on(f, "ymin"), 0.5, 0.8, 0.5).at[0], 0, 0);
}

static int thickening(int64_t count, const double *points, double time, const double *scalars,
                      double *values, void *user) {
    (void)points, (void)time, (void)user;
    for (int64_t k = 0; k < count; k++)
        values[k] = exp(3 * scalars[k]);
    return 0;
}

static double along_y(place p) {
    return p.y;
}

static void a_law_counts_with_its_value_at_the_wall(void **state) {
    const flow f = small_flow(*state);
    assert_ok(lbq_stepper_set_viscosity_law(f.stepper, thickening, NULL));
    start_from(f, channel, along_y);
    assert_relative(value_at(shear_on(f, "ymax"), 0.3, 1, 0.6).at[0], exp(3), 1e-11);
}

static vector rigid(place p) {
    return XYZ(-p.y, p.x, 0);
}

/* The angular velocity is r^2, so the stress nu r d(r^2)/dr is 2 at the wall. */
static vector swirl(place p) {
    const double square = p.x * p.x + p.y * p.y + p.z * p.z;
    return XYZ(-p.y * square, p.x * square, 0);
}

static void a_curved_wall_feels_the_strain_and_not_the_rotation(void **state) {
    const variant *const kind = *state;
    const flow f = flow_on(ball_mesh(kind->dimension, kind->dimension == 2 ? 4 : 2), kind);
    start_from(f, rigid, NULL);
    assert_at_most(peak_of(shear_on(f, "wall")), 1e-12);
    start_from(f, swirl, NULL);
    const vector shear = value_at(shear_on(f, "wall"), 0.6, 0.8, 0);
    assert_relative(shear.at[0], 1.6, f.d == 2 ? 0.01 : 0.1);
    assert_relative(shear.at[1], -1.2, f.d == 2 ? 0.01 : 0.1);
}

static double harmonic(place p) {
    return exp(2 * p.x) * cos(2 * p.y);
}

/* The largest error in kappa dT/dr around a disc that conducts steadily. */
static double flux_error_on_disc(int level) {
    const flow f = flow_on(ball_mesh(2, level), &(variant){2, 2, LBQ_MODEL_ADAPTIVE});
    double error = 0;
    set_physics(f, 1, 3, 0);
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "wall", SCALAR(2, harmonic)));
    start_from(f, NULL, harmonic);
    const lbq_field *const flux = flux_on(run(f, 2, 10), 0, "wall");
    for (int k = 0; k < 100; k++) {
        const double x = cos(k), y = sin(k);
        const double exact = 6 * exp(2 * x) * (x * cos(2 * y) - y * sin(2 * y));
        error = fmax(error, fabs(value_at(flux, x, y, 0).at[0] - exact));
    }
    return error / (6 * exp(2));
}

static void the_heat_flux_converges_on_a_curved_wall(void **state) {
    (void)state;
    const double coarse = flux_error_on_disc(3), fine = flux_error_on_disc(4);
    assert_at_most(fine, 2e-3);
    assert_at_least(log2(coarse / fine), 1.7);
}

static double integral_over(const lbq_field *field, flow f, const char *boundary) {
    const int32_t *facets;
    int32_t count;
    double sum = 0;
    assert_ok(lbq_mesh_find_boundary(f.space->mesh, boundary, &facets, &count));
    for (int32_t k = 0; k < count; k++)
        for (int q = 0; q < lbq_facet_point_count(f.space); q++) {
            const lbq_sample sample = lbq_sample_facet(f.space, facets[k], q);
            sum += sample.weight * lbq_sample_value(&sample, field->values, 1, 0);
        }
    return sum;
}

static void a_thin_layer_on_a_coarse_mesh_adds_up_to_the_boundarys_flux(void **state) {
    const variant *const kind = *state;
    const flow f = buoyant_flow(irregular_mesh(kind->dimension, 5 - kind->dimension, 1), kind);
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", CONSTANT(3)));
    assert_ok(lbq_stepper_set_boundary_heat_flux(f.stepper, "xmax", CONSTANT(0.5)));
    (void)run(f, 2, 0.05);
    assert_relative(integral_over(flux_on(f, 0, "xmin"), f, "xmin"), heat_flux_through(f, "xmin"),
                    1e-12);
    assert_relative(integral_over(flux_on(f, 0, "xmax"), f, "xmax"), 0.5, 1e-12);
    assert_near(peak_of(flux_on(f, 0, "ymin")), 0, 0);
}

static bool is_left(place p) {
    return p.x < 0.25;
}

static bool is_face(place p) {
    return fabs(p.x - 0.25) < 1e-9;
}

static vector beside_face(place p) {
    return XYZ(0, fmax(p.x - 0.25, 0), 0);
}

/* A flux of 1 through conductivities of 4 and 1. */
static double through_layers(place p) {
    return fmax((0.25 - p.x) / 4, 0) - fmax(p.x - 0.25, 0);
}

static void a_solids_face_has_the_fluids_side(void **state) {
    const variant *const kind = *state;
    const flow f =
        flow_on(with_region(tagged_mesh(layered_mesh(kind->dimension, 4), "face", is_face), "wall",
                            is_left),
                kind);
    make_solid(f, "wall", 4, 1);
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "all", SCALAR(f.d, through_layers)));
    start_from(f, beside_face, through_layers);
    assert_near(value_at(shear_on(f, "face"), 0.25, 0.4, 0.6).at[1], 1, 1e-12);
    start_from(f, NULL, through_layers);
    for (int steps = 0; steps < 2; steps++, (void)run(f, 1, 0.1)) {
        assert_near(value_at(flux_on(f, 0, "face"), 0.25, 0.4, 0.6).at[0], 1, 1e-6);
        assert_near(value_at(flux_on(f, 0, "xmin"), 0, 0.4, 0.6).at[0], 1, 1e-6);
    }
}

static double ridge(place p) {
    return p.x < 0.25 ? 2 * (p.x - 0.25) : 0.25 - p.x;
}

static vector around_plate(place p) {
    return XYZ(0, -ridge(p), 0);
}

static void a_plate_has_the_sum_of_its_sides(void **state) {
    const variant *const kind = *state;
    const flow f = flow_on(tagged_mesh(layered_mesh(kind->dimension, 4), "plate", is_face), kind);
    const int salt = add_scalar(f, "salt", 0.1, ridge);
    for (int side = 0; side < 2; side++)
        assert_ok(
            lbq_stepper_set_boundary_scalar(f.stepper, salt, side_names[side], SCALAR(f.d, ridge)));
    assert_ok(lbq_stepper_set_boundary_scalar(f.stepper, salt, "plate", NULL, NULL));
    assert_near(value_at(flux_on(f, salt, "plate"), 0.25, 0.4, 0.6).at[0], 0.3, 1e-12);
    assert_near(value_at(flux_on(run(f, 1, 0.1), salt, "plate"), 0.25, 0.4, 0.6).at[0], 0.3, 1e-6);
    start_from(f, around_plate, NULL);
    assert_near(value_at(shear_on(f, "plate"), 0.25, 0.4, 0.6).at[1], 3, 1e-12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(a_channel_drags_its_walls_along, ADAPTIVE),
        EACH_DIMENSION(a_law_counts_with_its_value_at_the_wall, ADAPTIVE),
        EACH_DIMENSION(a_curved_wall_feels_the_strain_and_not_the_rotation, ADAPTIVE),
        TEST(the_heat_flux_converges_on_a_curved_wall),
        EACH_ELEMENT(a_thin_layer_on_a_coarse_mesh_adds_up_to_the_boundarys_flux, ADAPTIVE),
        EACH_DIMENSION(a_solids_face_has_the_fluids_side, ADAPTIVE),
        EACH_DIMENSION(a_plate_has_the_sum_of_its_sides, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
