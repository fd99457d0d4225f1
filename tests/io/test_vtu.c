/* VTU files, as VTK and meshio read them. read_vtu.py holds the checks. */
#include "flow/stepper.h"
#include "support/files.h"
#include "support/states.h"

static flow polynomial_flow(lbq_mesh *mesh, int degree) {
    const flow f = flow_on(mesh, &(variant){.degree = degree});
    assert_ok(lbq_stepper_start(f.stepper, 1.0 / 3, NULL, NULL));
    fill_with_polynomials(f.stepper);
    return f;
}

static void write_level(flow f, const char *remark) {
    lbq_series *series;
    const char *const name = kept_text("%dd_p%d_%s.pvd", f.d, f.space->element.degree, remark);
    assert_ok(lbq_series_create(scratch_path(name), &series));
    assert_ok(lbq_series_write(series, f.stepper));
    lbq_series_destroy(series);
}

static void read_back(int files) {
    assert_python("meshio, vtkmodules.vtkIOXML",
                  kept_text("tests/io/read_vtu.py '%s' %d", scratch_path(""), files));
}

static void fields_of_full_degree_are_exact_inside_vtk_cells(void **state) {
    (void)state;
    empty_scratch();
    for (int d = 2; d <= 3; d++)
        for (int degree = 2; degree <= lbq_max_degree(d); degree++) {
            write_level(polynomial_flow(irregular_mesh(d, 2, 3), degree), "irregular");
            write_level(polynomial_flow(periodic_mesh(unit_box(d, 3), 0), degree), "periodic");
            write_level(polynomial_flow(ball_mesh(d, 1), degree), "ball");
        }
    for (int cells = 1; cells <= 12; cells++) /* offsets that meshio could confuse */
        write_level(polynomial_flow(unit_box(2, cells), 2), kept_text("box%d", cells));
    read_back(39);
}

static flow with_scalars(flow f) {
    int scalar;
    assert_ok(lbq_stepper_add_scalar(f.stepper, "salt", &scalar));
    assert_ok(lbq_stepper_add_scalar(f.stepper, "dye", &scalar));
    fill_with_polynomials(f.stepper);
    return f;
}

static void further_scalars_appear_under_their_names(void **state) {
    (void)state;
    empty_scratch();
    write_level(with_scalars(polynomial_flow(irregular_mesh(3, 2, 3), 2)), "scalars");
    write_level(with_scalars(polynomial_flow(periodic_mesh(unit_box(2, 3), 0), 3)),
                "periodic_scalars");
    read_back(2);
}

static lbq_mesh *square_with_unused_nodes(void) {
    const double coordinates[] = {7, 7, 0, 0, 1, 0, 8, 8, 1, 1, 0, 1, 9, 9};
    const int32_t cells[] = {2, 3, 5, 2, 6, 5};
    lbq_mesh *mesh;
    assert_ok(lbq_mesh_create(2, 7, coordinates, LBQ_CELL_LINEAR, 2, cells, 1, &mesh));
    return mesh;
}

static flow with_jumps(flow f) {
    const lbq_space *const space = f.p->space;
    for (int32_t k = 0; k < space->point_count; k++)
        f.p->values[space->cell_nodes[k]] += floor((double)k / space->element.count);
    return f;
}

static void unused_nodes_are_left_out_and_a_jumping_pressure_is_averaged(void **state) {
    (void)state;
    empty_scratch();
    write_level(polynomial_flow(square_with_unused_nodes(), 2), "unused");
    write_level(polynomial_flow(square_with_unused_nodes(), 3), "unused");
    write_level(with_jumps(polynomial_flow(split_mesh(irregular_mesh(2, 2, 1)), 2)), "jumps");
    write_level(with_jumps(polynomial_flow(split_mesh(unit_box(3, 1)), 3)), "jumps");
    read_back(4);
}

/* The same arrays again, but as a host's, in spaces that the stepper does not have. */
static void write_as_host(flow f, const char *remark) {
    lbq_series *series;
    lbq_space *const twin = space_beside(f.space, LBQ_CONTINUOUS, f.space->element.degree);
    const char *const name = kept_text("%dd_p%d_%s.pvd", f.d, f.space->element.degree, remark);
    assert_ok(lbq_series_create(scratch_path(name), &series));
    assert_ok(lbq_series_add_field(series, "velocity", random_field(twin, 1, 1)));
    for (int k = 0; k < lbq_stepper_shown_count(f.stepper); k++) {
        const char *label;
        const lbq_field *const own = lbq_stepper_shown(f.stepper, k, &label);
        lbq_field *const copy = zero_field(k % 2 ? own->space : twin, own->components);
        assert_ok(lbq_field_transfer(copy, own, NULL));
        assert_ok(lbq_series_add_field(series, label, copy));
        assert_ok(lbq_field_combine(copy, 0, copy, 0, copy));
    }
    assert_ok(lbq_series_write_fields(series, 5, 1.0 / 3));
    assert_refused(lbq_series_write_fields(series, 6, 1), LBQ_ERROR_STATE, "no field");
    lbq_series_destroy(series);
}

static void write_beside_stepper(flow f, flow source) {
    lbq_series *series;
    lbq_field *const field = zero_field(f.space, 1);
    assert_ok(lbq_series_create(scratch_path("2d_p2_added_scalars.pvd"), &series));
    for (int scalar = 1; scalar <= 2; scalar++) {
        assert_ok(
            lbq_field_transfer(field, lbq_stepper_scalar_field(source.stepper, scalar), NULL));
        assert_ok(lbq_series_add_field(series, scalar == 1 ? "salt" : "dye", field));
    }
    assert_refused(lbq_series_write(series, source.stepper), LBQ_ERROR_ARGUMENT, "another mesh");
    assert_ok(lbq_series_write(series, f.stepper));
    lbq_series_destroy(series);
}

static void a_hosts_fields_are_written_alone_or_beside_the_steppers(void **state) {
    (void)state;
    empty_scratch();
    write_as_host(polynomial_flow(ball_mesh(2, 1), 3), "ball");
    write_as_host(with_scalars(polynomial_flow(irregular_mesh(3, 2, 3), 2)), "scalars");
    write_beside_stepper(polynomial_flow(irregular_mesh(2, 3, 1), 2),
                         with_scalars(polynomial_flow(irregular_mesh(2, 2, 2), 2)));
    read_back(3);
}

static void cells_have_the_least_degree_that_holds_the_fields_and_the_mesh(void **state) {
    (void)state;
    for (int curved = 0; curved <= 1; curved++) {
        lbq_series *series;
        lbq_space *const space = space_on(curved ? ball_mesh(2, 0) : unit_box(2, 2), 1);
        lbq_field *const field = zero_field(space_beside(space, LBQ_DISCONTINUOUS, 0), 3);
        for (int32_t k = 0; k < lbq_field_length(field); k++)
            field->values[k] = 1 + k % 3;
        assert_ok(lbq_series_create(scratch_path("own.pvd"), &series));
        assert_ok(lbq_series_add_field(series, "my field", field));
        assert_ok(lbq_series_write_fields(series, 0, 0));
        lbq_series_destroy(series);
        assert_python("meshio",
                      kept_text("-c \"import meshio; m = meshio.read('%s'); assert m.cells[0].type "
                                "== '%s' and (m.point_data['my field'] == [1, 2, 3]).all()\"",
                                scratch_path("own_000000.vtu"), curved ? "triangle6" : "triangle"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(fields_of_full_degree_are_exact_inside_vtk_cells),
        TEST(further_scalars_appear_under_their_names),
        TEST(unused_nodes_are_left_out_and_a_jumping_pressure_is_averaged),
        TEST(a_hosts_fields_are_written_alone_or_beside_the_steppers),
        TEST(cells_have_the_least_degree_that_holds_the_fields_and_the_mesh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
