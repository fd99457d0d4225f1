/* A host with its own arrays and numbering. */
#include "fem/space.h"
#include "support/filters.h"
#include "support/random.h"

enum {
    SPARE_NODES = 5
};

typedef struct {
    lbq_cell_kind kind;
    int base;
    bool separate; /* an array for each coordinate and component */
} habits;

/* A host whose node numbers[i] is point i of the space `plain`, with some nodes to spare. */
typedef struct {
    habits has;
    const lbq_space *plain;
    int d;
    int32_t count, *numbers, *cell_order;
    lbq_space *space;
} host;

static int64_t slot(const host *h, int32_t point, int component, int components) {
    const int32_t node = h->numbers[point];
    return h->has.separate ? component * h->count + node : node * components + component;
}

static double *host_array(const host *h, const double *values, int components, double spare) {
    double *const array = kept_array(h->count * components, sizeof *array);
    for (int32_t i = 0; i < h->count; i++)
        for (int c = 0; c < components; c++)
            array[slot(h, i, c, components)] =
                i < h->plain->point_count ? values[i * components + c] : spare;
    return array;
}

static int32_t *host_cells(const host *h) {
    const int n = h->plain->element.count, count = h->plain->mesh->cell_count;
    int32_t *const cells = kept_array(count * n, sizeof *cells);
    for (int k = 0; k < count * n; k++) {
        const int i = k % n, from = h->has.kind == LBQ_CELL_QUADRATIC_GMSH && i >= 8 ? 17 - i : i;
        cells[k] = h->numbers[h->plain->cell_points[h->cell_order[k / n] * n + from]] + h->has.base;
    }
    return cells;
}

static host host_of(const lbq_space *plain, habits has, uint64_t seed) {
    const int32_t cells = plain->mesh->cell_count;
    host h = {has, plain, plain->mesh->dimension, .count = plain->point_count + SPARE_NODES};
    random_permutation(&seed, h.count, h.numbers = kept_array(h.count, sizeof *h.numbers));
    random_permutation(&seed, cells, h.cell_order = kept_array(cells, sizeof *h.cell_order));
    const double *const x = host_array(&h, points_of(plain), h.d, 9);
    lbq_mesh *mesh;
    if (has.separate)
        assert_ok(lbq_mesh_create_xyz(h.count, x, x + h.count, h.d == 3 ? x + 2 * h.count : NULL,
                                      has.kind, cells, host_cells(&h), has.base, &mesh));
    else
        assert_ok(
            lbq_mesh_create(h.d, h.count, x, has.kind, cells, host_cells(&h), has.base, &mesh));
    h.space = space_on(mesh, plain->element.degree);
    assert_int_equal(lbq_space_point_count(h.space), h.count);
    return h;
}

static lbq_filter *adaptive_filter(lbq_space *space, int components) {
    const bool constrained = components > 1 && space->element.degree > 1;
    lbq_filter *const filter = filter_on(space, constrained ? pressure_for(space) : NULL, 0.2);
    assert_ok(lbq_filter_set_indicator(
        filter, indicator_of(helmholtz_on(space, 0.3), 1, LBQ_SCALING_NORMALISED)));
    return filter;
}

/* Spare nodes hold NaN, which must be neither read nor written. */
static void assert_filters_to(const host *h, lbq_filter *filter, const lbq_field *input,
                              const lbq_field *expected) {
    const int n = lbq_field_components(input);
    double *const u = host_array(h, values_of(input), n, NAN);
    const double *const w = host_array(h, values_of(expected), n, NAN);
    if (h->has.separate)
        assert_ok(lbq_filter_apply_components(filter, h->count, u, n > 1 ? u + h->count : NULL,
                                              n > 2 ? u + 2 * h->count : NULL));
    else
        assert_ok(lbq_filter_apply_values(filter, h->count * n, u, u));
    for (int32_t k = 0; k < h->count * n; k++)
        if (isnan(w[k]))
            assert_true(isnan(u[k]));
        else
            assert_near(u[k], w[k], 1e-7);
}

static void assert_numbering_does_not_matter(lbq_space *plain) {
    for (int k = 0; k < 4; k++) {
        const lbq_cell_kind quadratic = k % 3 ? LBQ_CELL_QUADRATIC_GMSH : LBQ_CELL_QUADRATIC_VTK;
        const habits has = {plain->element.degree == 1 ? LBQ_CELL_LINEAR : quadratic, k % 2, k / 2};
        const host h = host_of(plain, has, (uint64_t)k);
        for (int components = 1; components <= h.d; components += h.d - 1) {
            const lbq_field *const u = random_field(plain, components, 9);
            assert_filters_to(&h, adaptive_filter(h.space, components), u,
                              filtered(adaptive_filter(plain, components), u));
        }
    }
}

static void a_renumbered_host_gets_the_same_result(void **state) {
    const variant *const kind = *state;
    assert_numbering_does_not_matter(space_on(irregular_mesh(kind->dimension, 3, 1), kind->degree));
}

static void so_does_one_with_curved_cells(void **state) {
    assert_numbering_does_not_matter(
        space_on(ball_mesh(((const variant *)*state)->dimension, 1), 2));
}

static void a_host_gives_its_indicator_in_its_own_order_of_cells(void **state) {
    const variant *const kind = *state;
    lbq_space *const plain = space_on(irregular_mesh(kind->dimension, 3, 1), 1);
    const host h = host_of(plain, (habits){LBQ_CELL_LINEAR, 1, true}, 3);
    lbq_field *const a = random_field(space_beside(plain, LBQ_DISCONTINUOUS, 0), 1, 2);
    lbq_field *const hosts = zero_field(space_beside(h.space, LBQ_DISCONTINUOUS, 0), 1);
    lbq_filter *const filters[2] = {filter_on(plain, NULL, 0.2), filter_on(h.space, NULL, 0.2)};
    assert_ok(lbq_filter_set_indicator_field(filters[0], a));
    assert_ok(lbq_filter_set_indicator_field(filters[1], hosts));
    const lbq_field *const u = random_field(plain, h.d, 9);
    assert_filters_to(&h, filters[1], u, u); /* while the indicator is zero */

    double *const values = values_of(hosts);
    const double *const given = values_of(a);
    for (int32_t cell = 0; cell < plain->mesh->cell_count; cell++)
        values[cell] = given[h.cell_order[cell]];
    assert_ok(lbq_field_set_values(hosts, plain->mesh->cell_count, values));
    assert_filters_to(&h, filters[1], u, filtered(filters[0], u));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(a_renumbered_host_gets_the_same_result, ADAPTIVE),
        VARIANT(a_renumbered_host_gets_the_same_result, 2, 1, ADAPTIVE),
        VARIANT(a_renumbered_host_gets_the_same_result, 3, 1, ADAPTIVE),
        EACH_DIMENSION(so_does_one_with_curved_cells, ADAPTIVE),
        VARIANT(a_host_gives_its_indicator_in_its_own_order_of_cells, 2, 1, ADAPTIVE),
        VARIANT(a_host_gives_its_indicator_in_its_own_order_of_cells, 3, 1, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
