#include "problem.h"

#include "../base/failure.h"
#include "domain.h"
#include "earlier.h"
#include "quantities.h"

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
    if (degree < 2)
        return FAIL(origin, "'degree' must be at least 2, not %d", degree);
    problem->degree = degree;
    TRY_LBQ(lbq_space_create(problem->mesh, LBQ_CONTINUOUS, degree, &problem->space), origin);
    TRY_LBQ(lbq_space_create(problem->mesh, scott_vogelius ? LBQ_DISCONTINUOUS : LBQ_CONTINUOUS,
                             degree - 1, &problem->pressure_space),
            origin);
    return succeeded(lbq_stepper_create(problem->space, problem->pressure_space, &problem->stepper),
                     origin);
}

static const entry *physics_of(const flow_case *setup) {
    const entry *line = setup->first;
    while (line && !opens(line, "physics"))
        line = line->next;
    return line;
}

/* A scalar diffuses as heat does until it is told otherwise. */
static bool add_scalars(const flow_problem *problem) {
    for (entry *line = problem->setup->first; line; line = line->next)
        if (opens(line, "scalar")) {
            TRY_LBQ(lbq_stepper_add_scalar(problem->stepper, line->name, &line->scalar),
                    line->origin);
            TRY_LBQ(apply_thermal_diffusivity(problem->stepper, line->scalar,
                                              physics_of(problem->setup)),
                    line->origin);
        }
    return true;
}

bool build_problem(flow_case *setup, flow_problem **problem) {
    flow_problem *const built = *problem = take(1, sizeof *built);
    release_later(release_problem, built);
    built->setup = setup;
    TRY(build_mesh(setup, &built->mesh));
    TRY(create_stepper(built));
    TRY(add_scalars(built));
    /* In the file's order, so that the later of two overlapping boundaries holds. */
    for (entry *line = setup->first; line; line = line->next)
        TRY(!line->key || apply_entry(line, built->stepper));
    return choose_fields(built, &built->choice);
}

/* Leaves `field` NULL, which stands for zero, if the case has no such key. */
static bool interpolate(const flow_problem *problem, entry *line, double time, lbq_field **field) {
    if (!line)
        return true;
    TRY_LBQ(lbq_field_create(problem->space, line->value.count, field), line->origin);
    return succeeded(lbq_field_interpolate(*field, evaluate_expression, &line->value, time),
                     line->origin);
}

/* That of [initial], and then those of the regions in the file's order. */
static bool interpolate_temperature(const flow_problem *problem, double time, lbq_field **field) {
    TRY(interpolate(problem, find_entry(problem->setup, "initial", "temperature"), time, field));
    for (entry *line = problem->setup->first; line; line = line->next) {
        entry *const own = opens(line, "region") ? sibling(line, "initial_temperature") : NULL;
        if (own && !*field)
            TRY_LBQ(lbq_field_create(problem->space, 1, field), own->origin);
        if (own)
            TRY_LBQ(lbq_field_interpolate_in_region(*field, own->heading->name, evaluate_expression,
                                                    &own->value, time),
                    own->origin);
    }
    return true;
}

static bool give_scalars(const flow_problem *problem, double time) {
    bool given = true;
    for (entry *line = problem->setup->first; given && line; line = line->next) {
        lbq_field *field = NULL;
        if (opens(line, "scalar"))
            given = interpolate(problem, sibling(line, "initial"), time, &field) &&
                    (!field ||
                     succeeded(lbq_stepper_overwrite_scalar(problem->stepper, line->scalar, field),
                               line->origin));
        lbq_field_destroy(field);
    }
    return given;
}

bool give_initial_level(const flow_problem *problem, double dt) {
    const entry *const from = find_entry(problem->setup, "initial", "from");
    if (from)
        return give_scalars(problem, 0) && start_from_earlier(problem, from);
    lbq_field *velocity = NULL, *temperature = NULL;
    const bool given =
        interpolate(problem, find_entry(problem->setup, "initial", "velocity"), dt, &velocity) &&
        interpolate_temperature(problem, dt, &temperature) &&
        succeeded(dt > 0 ? lbq_stepper_push_level(problem->stepper, dt, velocity, temperature)
                         : lbq_stepper_start(problem->stepper, 0, velocity, temperature),
                  problem->setup->path);
    lbq_field_destroy(velocity);
    lbq_field_destroy(temperature);
    return given && give_scalars(problem, dt);
}
