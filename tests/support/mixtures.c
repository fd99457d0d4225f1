#include "support/mixtures.h"

static bool is_in_wall(place p) {
    return p.x > 0.75;
}

lbq_mesh *walled_mesh(int dimension) {
    return with_region(layered_mesh(dimension, 4), "wall", is_in_wall);
}

static double salinity(place p) {
    return 1 + sin(3 * p.x + 2 * p.y - p.z) / 2;
}

static int thinning(int64_t count, const double *points, double time, const double *scalars,
                    double *values, void *stepper) {
    (void)points;
    for (int64_t k = 0; k < count; k++, scalars += lbq_stepper_scalar_count(stepper))
        values[k] = 0.05 * exp(time + scalars[SALT] / 2 - scalars[0]);
    return 0;
}

flow salty_flow(lbq_mesh *mesh, const variant *kind, lbq_method method) {
    const flow f = stirred_flow(mesh, kind, method);
    const vector omega = f.d == 2 ? XYZ(0, 0, 2) : XYZ(0.5, -1, 2);
    assert_int_equal(add_scalar(f, "salt", 0.01, salinity), SALT);
    assert_int_equal(add_scalar(f, "dye", 1, height), DYE);
    make_solid(f, "wall", 5, 2);
    assert_ok(lbq_stepper_set_scalar_buoyancy(f.stepper, SALT, -3, 1));
    assert_ok(lbq_stepper_set_boundary_scalar(f.stepper, SALT, "xmin", SCALAR(f.d, salinity)));
    assert_ok(lbq_stepper_set_boundary_scalar_transfer(f.stepper, DYE, "ymin", 0.3, CONSTANT(2)));
    assert_ok(lbq_stepper_set_region_heat_source(f.stepper, "wall", CONSTANT(1)));
    assert_ok(lbq_stepper_set_viscosity_law(f.stepper, thinning, f.stepper));
    assert_ok(lbq_stepper_set_scalar_diffusivity_law(f.stepper, DYE, thinning, f.stepper));
    assert_ok(lbq_stepper_set_rotation(f.stepper, 3, omega.at));
    return f;
}

const lbq_field *scalar_of(flow f, int scalar) {
    const lbq_field *const field = lbq_stepper_scalar_field(f.stepper, scalar);
    assert_non_null(field);
    return field;
}
