/* Fields made from other fields: sums and derivatives. */
#include "fem/halo.h"
#include "fem/recover.h"

static lbq_status combine(lbq_field *field, double a, const lbq_field *x, double b,
                          const lbq_field *y, lbq_pool *scratch) {
    double *sum;
    LBQ_TAKE(scratch, sum, lbq_field_length(field));
    lbq_vector_combine(lbq_field_length(field), a, x->values, b, y->values, sum, 1);
    lbq_exchange_best(field->space, NULL, field->components, sum); /* one side of a plate */
    return lbq_field_accept(field, sum);
}

lbq_status lbq_field_combine(lbq_field *field, double a, const lbq_field *x, double b,
                             const lbq_field *y) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(x);
    LBQ_REQUIRE(y);
    LBQ_TRY(lbq_check_finite("the factor a", a));
    LBQ_TRY(lbq_check_finite("the factor b", b));
    LBQ_TRY(lbq_field_check(x, "x", field->space, field->components));
    LBQ_TRY(lbq_field_check(y, "y", field->space, field->components));
    lbq_pool scratch = {0};
    const lbq_status status = combine(field, a, x, b, y, &scratch);
    lbq_pool_release(&scratch);
    return lbq_conclude(field->space->mesh, status);
}

static void divergence(const lbq_field *u, const lbq_sample *sample, double *value) {
    const int d = u->components;
    double g[9];
    lbq_point_gradients(u, sample, g);
    *value = 0;
    for (int a = 0; a < d; a++)
        *value += g[a * d + a];
}

static void vorticity(const lbq_field *u, const lbq_sample *sample, double *values) {
    const int d = u->components;
    double g[9];
    lbq_point_gradients(u, sample, g);
    for (int axis = d == 2 ? 2 : 0; axis < 3; axis++) {
        const int a = (axis + 1) % 3, b = (axis + 2) % 3;
        *values++ = g[b * d + a] - g[a * d + b];
    }
}

/* (|W|^2 - |S|^2) / 2 for the skew and the symmetric part of G = grad u, which is -tr(G G) / 2. */
static void q_criterion(const lbq_field *u, const lbq_sample *sample, double *value) {
    const int d = u->components;
    double g[9];
    lbq_point_gradients(u, sample, g);
    *value = 0;
    for (int a = 0; a < d; a++)
        for (int b = 0; b < d; b++)
            *value -= g[a * d + b] * g[b * d + a] / 2;
}

lbq_status lbq_field_derive(lbq_field *field, lbq_derivative derivative, const lbq_field *source) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(source);
    LBQ_TRY(lbq_check_between("the derivative", derivative, LBQ_DERIVATIVE_GRADIENT,
                              LBQ_DERIVATIVE_Q_CRITERION));
    const lbq_mesh *const mesh = field->space->mesh;
    const int d = mesh->dimension;
    const struct {
        const char *source, *result;
        int takes, gives;
        lbq_pointwise rule;
    } kinds[] = {{"the source of a gradient", "the gradient", 1, d, lbq_point_gradients},
                 {"the source of a divergence", "the divergence", d, 1, divergence},
                 {"the source of a vorticity", "the vorticity", d, d == 2 ? 1 : 3, vorticity},
                 {"the source of a Q criterion", "the Q criterion", d, 1, q_criterion}},
      *const kind = &kinds[derivative];
    LBQ_TRY(lbq_field_check_mesh(source, kind->source, mesh, kind->takes));
    LBQ_TRY(lbq_field_check(field, kind->result, field->space, kind->gives));
    return lbq_conclude(mesh, lbq_recover(field, source, kind->rule));
}
