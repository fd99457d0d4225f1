#include "support/states.h"

#include "flow/stepper.h"

#include <string.h>

lbq_state state_of(const lbq_stepper *stepper) {
    lbq_state copy = {.length = stepper->state.length};
    copy.numbers = kept_array(copy.length, sizeof *copy.numbers);
    lbq_state_copy(&stepper->state, &copy);
    return copy;
}

static bool is_same_progress(const lbq_progress *a, const lbq_progress *b) {
    return a->step == b->step && a->time == b->time && a->time_rounding == b->time_rounding &&
           a->dt == b->dt && a->computed == b->computed && a->scaling == b->scaling &&
           a->indicator_maximum == b->indicator_maximum && a->largest_speed == b->largest_speed &&
           a->earlier_dts[0] == b->earlier_dts[0] && a->earlier_dts[1] == b->earlier_dts[1] &&
           a->proposed_order == b->proposed_order && a->proposed_dt == b->proposed_dt &&
           a->roughness == b->roughness && a->age == b->age && a->windows[0] == b->windows[0] &&
           a->long_dt == b->long_dt && a->windows[1] == b->windows[1] &&
           a->windows[2] == b->windows[2];
}

bool has_state(const lbq_stepper *stepper, lbq_state state) {
    const lbq_state *const own = &stepper->state;
    return own->length == state.length && is_same_progress(&own->progress, &state.progress) &&
           memcmp(own->numbers, state.numbers, (size_t)state.length * sizeof(double)) == 0;
}

/* Its place among the arrays in the order in which the formats brought them, for two scalars. */
static int number_of(const char *name) {
    static const char *const names[] = {"velocity",
                                        "pressure",
                                        "temperature",
                                        "filtered_velocity",
                                        "indicator",
                                        "earlier_velocity",
                                        "earlier_temperature",
                                        "momentum_reaction",
                                        "heat_reaction",
                                        "scalar_1",
                                        "earlier_scalar_1",
                                        "scalar_1_reaction",
                                        "scalar_2",
                                        "earlier_scalar_2",
                                        "scalar_2_reaction",
                                        "third_velocity",
                                        "fourth_velocity",
                                        "duct_velocity",
                                        "third_temperature",
                                        "fourth_temperature",
                                        "temperature_outside",
                                        "third_scalar_1",
                                        "fourth_scalar_1",
                                        "scalar_1_outside",
                                        "third_scalar_2",
                                        "fourth_scalar_2",
                                        "scalar_2_outside"};
    int number = 0;
    while (number < COUNT_OF(names) && strcmp(name, names[number]) != 0)
        number++;
    return number;
}

void fill_with_polynomials(lbq_stepper *stepper) {
    const lbq_mesh *const mesh = stepper->space->mesh;
    for (int a = 0; a < stepper->state.array_count; a++) {
        const lbq_space *const space = stepper->state.arrays[a].space;
        const double slope =
            mesh->link_count > 0 ? 0 : (number_of(stepper->state.arrays[a].name) + 1) / 9.0;
        double *values = stepper->state.arrays[a].values;
        for (int32_t node = 0; node < space->node_count; node++) {
            const place p = place_at(mesh->dimension, lbq_space_node_point(space, node), 0);
            for (int c = 0; c < stepper->state.arrays[a].components; c++)
                *values++ =
                    pow(1 + slope * p.x - (c + 2) * p.y / 5 + p.z / 7, space->element.degree);
        }
    }
}

static vector stirring(place p) {
    const double bubble =
        64 * p.x * (1 - p.x) * p.y * (1 - p.y) * (p.dimension == 2 ? 1 : 4 * p.z * (1 - p.z));
    return XYZ(bubble * (0.5 - p.y), bubble * (p.x - 0.4), 0);
}

flow stirred_flow(lbq_mesh *mesh, const variant *kind, lbq_method method) {
    const flow f = flow_on(mesh, kind);
    set_physics(f, 0.05, 0.02, 1);
    start_from(f, stirring, lopsided_heat);
    assert_ok(lbq_stepper_set_method(f.stepper, method));
    assert_ok(lbq_stepper_set_threads(f.stepper, 1));
    return f;
}

flow run_unevenly(flow f, int64_t last) {
    for (int64_t step = lbq_stepper_step_count(f.stepper); step < last; step++)
        run(f, 1, 0.03 + 0.02 * sin(2.0 * (double)step));
    return f;
}
