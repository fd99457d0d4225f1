/* Inlets that disagree with the walls beside them, or with the fluid at the start. */
#include "faults/faults.h"

static void a_plug_delivers_its_flow_rate_into_a_pipe(void **state) {
    make_mesh("pipe", "-3");
    const history table = run_case("plug_inlet", *state);
    assert_relative(last_value(table, "velocity_x_c"), 2, 0.005);
    assert_relative(last_value(table, "pressure_c"), 6.4, 0.005);
}

static void a_plug_delivers_it_into_a_channel(void **state) {
    for (int degree = 2; degree <= 3; degree++) {
        run_text("[mesh]\nbox = 4 1\ncells = 12 3\n[physics]\nviscosity = 1\n[time]\ndt = 0.5\n"
                 "end = 4\n[boundary xmin]\nvelocity = 1, 0\n[boundary xmax]\nvelocity = outflow\n"
                 "[probe c]\npoint = 3 0.5\n",
                 TEXT("%s --set elements.degree=%d", (char *)*state, degree));
        assert_relative(last_value(read_history("out"), "velocity_x_c"), 1.5, 1e-3);
    }
}

static void a_sudden_stream_keeps_the_second_order(void **state) {
    double errors[2];
    for (int k = 0; k < 2; k++) {
        const history table = run_case("impulsive_start",
                                       TEXT("%s --set time.dt=%g", (char *)*state, 0.02 / (k + 1)));
        errors[k] = last_value(table, "T_error_l2");
        for (int row = 2; row < table.row_count; row++)
            assert_near(value_at(table, row, "pressure_a"), 0, 0.01);
    }
    assert_at_least(log2(errors[0] / errors[1]), 1.9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_AND_WITHOUT_FILTER(a_plug_delivers_its_flow_rate_into_a_pipe),
        WITH_AND_WITHOUT_FILTER(a_plug_delivers_it_into_a_channel),
        WITH_AND_WITHOUT_FILTER(a_sudden_stream_keeps_the_second_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
