/* The reconstruction and its transpose, on every kind of mesh. */
#include "fem/assembly.h"
#include "fem/field.h"
#include "fem/reconstruction.h"
#include "fem/wind.h"
#include "linalg/vector.h"
#include "support/flows.h"

typedef struct {
    lbq_pool pool;
    lbq_space *space;
    lbq_constraints constraints;
    lbq_reconstruction reconstruction;
    const lbq_field *velocity; /* random, and discretely solenoidal */
} rig;

static vector flattened(place p) {
    return XYZ(30 * p.x, p.y, p.z);
}

static vector bent(place p) {
    return XYZ(p.x + 0.3 * p.y * p.y, p.y, p.z);
}

enum {
    BOX,
    IRREGULAR,
    STRETCHED,
    ONE_CELL_PERIOD,
    BENT_SLIP,
    CURVED_SLIP,
    KIND_COUNT
};

static lbq_mesh *mesh_of(int d, int degree, int kind) {
    const bool small = d == 3 && degree > 3;
    lbq_mesh *slab;
    if (kind == BOX)
        return unit_box(d, 3 - small);
    if (kind == CURVED_SLIP)
        return ball_mesh(d, 1 - small);
    if (kind == ONE_CELL_PERIOD) {
        assert_ok(lbq_mesh_create_box(d, NULL, XYZ(1, 1, 1).at, (int32_t[]){1, 3, 2}, NULL, &slab));
        return periodic_mesh(slab, 0);
    }
    lbq_mesh *const mesh = irregular_mesh(d, 3 - small, (uint64_t)kind + 1);
    return kind == IRREGULAR ? mesh : mapped_mesh(mesh, kind == STRETCHED ? flattened : bent);
}

static rig *rig_on(const variant *kind, int mesh_kind) {
    rig *const r = kept_array(1, sizeof *r);
    const bool slips = mesh_kind >= BENT_SLIP;
    const flow f = flow_on(mesh_of(kind->dimension, kind->degree, mesh_kind), kind);
    lbq_boundary_kind *kinds;
    assert_ok(lbq_boundary_kinds_init(&kinds, &r->pool, f.space->mesh));
    if (slips) {
        assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
        assert_ok(lbq_boundary_kinds_set(kinds, f.space->mesh, "all", LBQ_BOUNDARY_SLIP));
    }
    assert_ok(lbq_stepper_set_method(f.stepper, LBQ_METHOD_DIRECT));
    assert_ok(lbq_stepper_start(f.stepper, 0, random_field(f.space, f.d, 3), NULL));
    r->velocity = run(f, 1, 1e-5).u;
    r->space = f.space;
    assert_ok(lbq_constraints_init(&r->constraints, &r->pool, f.space, f.d, kinds));
    assert_ok(lbq_reconstruction_init(&r->reconstruction, &r->pool, f.space, pressure_for(f.space),
                                      &r->constraints));
    return r;
}

/* The image of z under convection by the velocity, or by its reconstruction. */
static lbq_field *convected(rig *r, const lbq_field *z, bool reconstructed, int threads) {
    lbq_field *const image = zero_field(r->space, 1);
    lbq_matrix matrix;
    lbq_lanes *wind;
    assert_ok(lbq_matrix_init(&matrix, &r->pool, &r->space->mass.pattern, 1, 1));
    assert_ok(lbq_wind_init(&wind, &r->pool, r->space));
    if (reconstructed)
        lbq_reconstruct(&r->reconstruction, r->velocity->values, wind, threads);
    else
        lbq_sample_wind(r->space, r->velocity->values, wind, threads);
    lbq_assemble(r->space, &(lbq_form){.wind = wind}, &matrix, threads);
    lbq_matrix_multiply(&matrix, 1, z->values, image->values, 1);
    return image;
}

static void the_wind_carries_constants_unchanged(void **state) {
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        rig *const r = rig_on(*state, kind);
        const lbq_field *const one = field_of(r->space, CONSTANT(1));
        const lbq_field *const z = random_field(r->space, 1, 5);
        assert_at_most(peak_of(convected(r, one, true, 1)),
                       1e-9 * peak_of(convected(r, one, false, 1)));
        assert_near(deviation(convected(r, z, true, 3), convected(r, z, true, 1)), 0, 0);
        lbq_pool_release(&r->pool);
    }
}

/* (f, Rv) for the rig's velocity v. */
static double work_of(rig *r, const lbq_field *force, int threads) {
    lbq_field *const load = zero_field(r->space, force->components);
    lbq_matrix_multiply(&r->space->mass, force->components, force->values, load->values, 1);
    lbq_add_reconstructed_load(&r->reconstruction, (lbq_body_force){.nodal = force->values},
                               load->values, threads);
    return lbq_vector_dot(lbq_field_length(load), load->values, r->velocity->values);
}

static int power;

/* The gradient of y^power (y + z), which no pressure can hold. */
static vector steep_gradient(place p) {
    return XYZ(0, pow(p.y, power - 1) * ((power + 1) * p.y + power * p.z), pow(p.y, power));
}

static void a_gradient_does_no_work(void **state) {
    for (int kind = 0; kind < BENT_SLIP; kind++) {
        rig *const r = rig_on(*state, kind);
        power = r->space->element.degree;
        const lbq_field *const force =
            field_of(r->space, VECTOR(r->velocity->components, steep_gradient));
        assert_near(work_of(r, force, 1), 0, 1e-6 * fabs(inner_product(force, r->velocity)));
        assert_near(work_of(r, force, 3), work_of(r, force, 1), 0);
        lbq_pool_release(&r->pool);
    }
}

static vector lopsided_lift(place p) {
    return p.dimension == 2 ? XYZ(0, lopsided_heat(p), 0) : XYZ(0, 0, lopsided_heat(p));
}

/* On cells of ordinary shape. */
static void buoyancy_works_as_much_as_convection_lifts_heat(void **state) {
    rig *const r = rig_on(*state, BOX);
    const int d = r->velocity->components;
    const lbq_field *const lifted = convected(r, field_of(r->space, SCALAR(d, height)), true, 1);
    assert_relative(work_of(r, field_of(r->space, VECTOR(d, lopsided_lift)), 1),
                    lbq_vector_dot(r->space->node_count, lifted->values,
                                   field_of(r->space, SCALAR(d, lopsided_heat))->values),
                    1e-8);
    lbq_pool_release(&r->pool);
}

static vector turning(place p) {
    return XYZ(pow(p.y + p.z - 0.3 * p.x, power), -pow(p.x - 0.5 * p.z, power),
               pow(0.7 * p.y + 0.2 * p.x, power));
}

/* This orthogonality gives the elements their order. */
static void a_force_of_two_degrees_less_does_not_feel_it(void **state) {
    rig *const r = rig_on(*state, IRREGULAR);
    const int d = r->velocity->components;
    for (power = 0; power <= r->space->element.degree - 2; power++) {
        lbq_field *const load = zero_field(r->space, d);
        const lbq_body_force force = {.nodal = field_of(r->space, VECTOR(d, turning))->values};
        lbq_add_reconstructed_load(&r->reconstruction, force, load->values, 1);
        assert_at_most(peak_of(load), 1e-13);
    }
    lbq_pool_release(&r->pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(the_wind_carries_constants_unchanged, NONE),
        EACH_ELEMENT(a_gradient_does_no_work, NONE),
        EACH_ELEMENT(buoyancy_works_as_much_as_convection_lifts_heat, NONE),
        EACH_ELEMENT(a_force_of_two_degrees_less_does_not_feel_it, NONE),
        EACH_HIGH_DEGREE(the_wind_carries_constants_unchanged, NONE),
        EACH_HIGH_DEGREE(a_gradient_does_no_work, NONE),
        EACH_HIGH_DEGREE(buoyancy_works_as_much_as_convection_lifts_heat, NONE),
        EACH_HIGH_DEGREE(a_force_of_two_degrees_less_does_not_feel_it, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
