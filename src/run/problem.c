#include "problem.h"

#include "../base/failure.h"
#include "domain.h"

static void release_problem(void *object) {
    const flow_problem *const problem = object;
    lbq_stepper_destroy(problem->stepper);
    lbq_space_destroy(problem->pressure_space);
    lbq_space_destroy(problem->space);
    lbq_mesh_destroy(problem->mesh);
}

static bool create_stepper(flow_problem *problem) {
    const bool scott_vogelius = wants_scott_vogelius(problem->setup);
    const entry *const given = find_entry(problem->setup, "elements", "degree");
    const int degree =
        (int)number_or(given, scott_vogelius ? lbq_mesh_dimension(problem->mesh) : 2);
    const char *const origin = given ? given->origin : problem->setup->path;
    if (degree != 2 && degree != 3)
        return FAIL(origin, "'degree' must be 2 or 3, not %d", degree);
    TRY_LBQ(lbq_space_create(problem->mesh, LBQ_CONTINUOUS, degree, &problem->space), origin);
    TRY_LBQ(lbq_space_create(problem->mesh, scott_vogelius ? LBQ_DISCONTINUOUS : LBQ_CONTINUOUS,
                             degree - 1, &problem->pressure_space),
            origin);
    return succeeded(lbq_stepper_create(problem->space, problem->pressure_space, &problem->stepper),
                     origin);
}

bool build_problem(flow_case *setup, flow_problem **problem) {
    flow_problem *const built = *problem = take(1, sizeof *built);
    release_later(release_problem, built);
    built->setup = setup;
    TRY(build_mesh(setup, &built->mesh));
    TRY(create_stepper(built));
    /* In the file's order, so that the later of two overlapping boundaries holds. */
    for (entry *line = setup->first; line; line = line->next)
        TRY(!line->key || apply_entry(line, built->stepper));
    return true;
}

/* Leaves `field` NULL, which stands for zero, if the case has no such key. */
static bool interpolate(const flow_problem *problem, const char *key, double time,
                        lbq_field **field) {
    entry *const line = find_entry(problem->setup, "initial", key);
    if (!line)
        return true;
    TRY_LBQ(lbq_field_create(problem->space, line->value.count, field), line->origin);
    return succeeded(lbq_field_interpolate(*field, evaluate_expression, &line->value, time),
                     line->origin);
}

bool give_initial_level(const flow_problem *problem, double dt) {
    lbq_field *velocity = NULL, *temperature = NULL;
    const bool given =
        interpolate(problem, "velocity", dt, &velocity) &&
        interpolate(problem, "temperature", dt, &temperature) &&
        succeeded(dt > 0 ? lbq_stepper_push_level(problem->stepper, dt, velocity, temperature)
                         : lbq_stepper_start(problem->stepper, 0, velocity, temperature),
                  problem->setup->path);
    lbq_field_destroy(velocity);
    lbq_field_destroy(temperature);
    return given;
}
