/* The batched kernels against the plain way to integrate. */
#include "fem/assembly.h"
#include "fem/field.h"
#include "fem/sample.h"
#include "fem/wind.h"
#include "support/fields.h"

/* 2 (z, v) + (3 + 5) (grad z, grad v) + b(wind, z, v). */
static double plain_form(const lbq_field *wind, const lbq_field *z, const lbq_field *v) {
    const lbq_space *const space = z->space;
    double sum = 0;
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++)
        for (int q = 0; q < space->cell_table.rule.count; q++) {
            const lbq_sample at = lbq_sample_cell(space, &space->cell_table, cell, q);
            const double z0 = lbq_sample_value(&at, z->values, 1, 0);
            const double v0 = lbq_sample_value(&at, v->values, 1, 0);
            double dz[3], dv[3], w[3] = {0};
            lbq_sample_gradient(&at, z->values, 1, 0, dz);
            lbq_sample_gradient(&at, v->values, 1, 0, dv);
            for (int a = 0; a < wind->components; a++)
                w[a] = lbq_sample_value(&at, wind->values, wind->components, a);
            sum += at.weight * (2 * z0 * v0 + 8 * lbq_dot(3, dz, dv) +
                                (lbq_dot(3, w, dz) * v0 - lbq_dot(3, w, dv) * z0) / 2);
        }
    return sum;
}

static double batched_form(const lbq_field *wind, const lbq_field *z, const lbq_field *v,
                           int threads) {
    const lbq_space *const space = z->space;
    double *const image = kept_array(space->node_count, sizeof *image);
    lbq_pool pool = {0};
    lbq_matrix matrix;
    lbq_lanes *a, *sampled;
    assert_ok(lbq_matrix_init(&matrix, &pool, &space->mass.pattern, 1, 1));
    assert_ok(lbq_point_values_init(&a, &pool, space));
    for (int k = 0; k < space->batches.count * space->cell_table.rule.count; k++)
        a[k] += 5;
    assert_ok(lbq_wind_init(&sampled, &pool, space));
    lbq_sample_wind(space, wind->values, sampled, threads);
    const lbq_form form = {.mass = 2, .diffusion = 3, .a = a, .wind = sampled};
    lbq_assemble(space, &form, &matrix, threads);
    lbq_matrix_multiply(&matrix, 1, z->values, image, 1);
    lbq_pool_release(&pool);
    return lbq_vector_dot(space->node_count, v->values, image);
}

static void batches_give_the_plain_integrals_on_any_number_of_threads(void **state) {
    const variant *const kind = *state;
    for (int curved = 0; curved < 2; curved++) {
        const int d = kind->dimension;
        lbq_space *const space =
            space_on(curved ? ball_mesh(d, 1) : irregular_mesh(d, 3, 1), kind->degree);
        const lbq_field *const wind = random_field(space, d, 1);
        const lbq_field *const z = random_field(space, 1, 2), *const v = random_field(space, 1, 3);
        assert_near(batched_form(wind, z, v, 1), plain_form(wind, z, v), 1e-10);
        assert_near(batched_form(wind, z, v, 3), batched_form(wind, z, v, 1), 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(batches_give_the_plain_integrals_on_any_number_of_threads, NONE),
        EACH_HIGH_DEGREE(batches_give_the_plain_integrals_on_any_number_of_threads, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
