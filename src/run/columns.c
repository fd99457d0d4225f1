#include "columns.h"

#include "../base/failure.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const flow_problem *problem;
    lbq_stepper *stepper;
    const lbq_field *velocity, *temperature;
    int dimension;
    history_row *row;
} survey;

static bool add_named(history_row *row, const char *prefix, const char *name, double value) {
    if (!isfinite(value))
        return FAIL(NULL, "%s%s is not finite", prefix, name);
    put_text(&row->names, prefix, name);
    put_number(&row->values, value);
    return true;
}

static bool add(history_row *row, const char *name, double value) {
    return add_named(row, name, "", value);
}

static bool add_vector(const survey *level, const char *quantity, const char *name,
                       const double *vector) {
    for (int axis = 0; axis < level->dimension; axis++) {
        char prefix[32];
        (void)snprintf(prefix, sizeof prefix, "%s_%c_", quantity, "xyz"[axis]);
        TRY(add_named(level->row, prefix, name, vector[axis]));
    }
    return true;
}

static bool add_integrals(const survey *level) {
    double speed, gradient, heat, coldest, hottest;
    TRY_LBQ(lbq_field_norm(level->velocity, LBQ_NORM_L2, &speed), NULL);
    TRY_LBQ(lbq_field_norm(level->velocity, LBQ_NORM_GRADIENT, &gradient), NULL);
    TRY_LBQ(lbq_field_integral(level->temperature, 0, &heat), NULL);
    TRY_LBQ(lbq_field_range(level->temperature, 0, &coldest, &hottest), NULL);
    return add(level->row, "kinetic_energy", speed * speed / 2) &&
           add(level->row, "gradient_squared", gradient * gradient) &&
           add(level->row, "heat", heat) && add(level->row, "T_min", coldest) &&
           add(level->row, "T_max", hottest);
}

static bool add_heat_flux(const survey *level, const entry *boundary) {
    double flux;
    TRY_LBQ(lbq_stepper_boundary_heat_flux(level->stepper, boundary->name, &flux),
            boundary->origin);
    return add_named(level->row, "heat_flux_", boundary->name, flux);
}

static bool add_force(const survey *level, const entry *boundary) {
    double force[3];
    TRY_LBQ(lbq_stepper_boundary_force(level->stepper, boundary->name, level->dimension, force),
            boundary->origin);
    return add_vector(level, "force", boundary->name, force);
}

static bool add_flow_rate(const survey *level, const entry *boundary) {
    double rate;
    TRY_LBQ(lbq_stepper_boundary_flow_rate(level->stepper, boundary->name, &rate),
            boundary->origin);
    return add_named(level->row, "flow_rate_", boundary->name, rate);
}

static bool add_torque(const survey *level, const entry *boundary) {
    const bool plane = level->dimension == 2;
    double torque[3];
    TRY_LBQ(lbq_stepper_boundary_torque(level->stepper, boundary->name, plane ? 1 : 3, torque),
            boundary->origin);
    return plane ? add_named(level->row, "torque_", boundary->name, torque[0])
                 : add_vector(level, "torque", boundary->name, torque);
}

static bool add_probe(const survey *level, const entry *probe) {
    const entry *const point = sibling(probe, "point");
    const double *const at = point->value.constants;
    double velocity[3], pressure, temperature;
    TRY_LBQ(
        lbq_field_evaluate(level->velocity, 1, at, lbq_field_components(level->velocity), velocity),
        point->origin);
    TRY_LBQ(
        lbq_field_evaluate(lbq_stepper_field(level->stepper, LBQ_PRESSURE), 1, at, 1, &pressure),
        point->origin);
    TRY_LBQ(lbq_field_evaluate(level->temperature, 1, at, 1, &temperature), point->origin);
    return add_vector(level, "velocity", probe->name, velocity) &&
           add_named(level->row, "pressure_", probe->name, pressure) &&
           add_named(level->row, "temperature_", probe->name, temperature);
}

static bool add_each(const survey *level, const char *section,
                     bool (*add_section)(const survey *, const entry *)) {
    for (const entry *line = level->problem->setup->first; line; line = line->next)
        TRY(!opens(line, section) || add_section(level, line));
    return true;
}

static bool add_error(const survey *level, const char *column, entry *exact, const lbq_field *field,
                      lbq_norm norm) {
    if (!exact)
        return true;
    double error;
    TRY_LBQ(lbq_field_error(field, norm, evaluate_expression, &exact->value,
                            lbq_stepper_time(level->stepper), &error),
            exact->origin);
    return add(level->row, column, error);
}

static bool add_errors(const survey *level) {
    return add_error(level, "u_error_l2", find_entry(level->problem->setup, "exact", "velocity"),
                     level->velocity, LBQ_NORM_L2) &&
           add_error(level, "T_error_l2", find_entry(level->problem->setup, "exact", "temperature"),
                     level->temperature, LBQ_NORM_L2) &&
           add_error(level, "u_error_h1",
                     find_entry(level->problem->setup, "exact", "velocity_gradient"),
                     level->velocity, LBQ_NORM_GRADIENT) &&
           add_error(level, "T_error_h1",
                     find_entry(level->problem->setup, "exact", "temperature_gradient"),
                     level->temperature, LBQ_NORM_GRADIENT);
}

static bool add_step_quality(const survey *level) {
    const double dt = lbq_stepper_step_size(level->stepper);
    double divergence, cfl = 0;
    TRY_LBQ(lbq_field_norm(level->velocity, LBQ_NORM_DIVERGENCE, &divergence), NULL);
    if (dt > 0)
        TRY_LBQ(lbq_stepper_cfl(level->stepper, dt, &cfl), NULL);
    return add(level->row, "dt", dt) && add(level->row, "divergence_l2", divergence) &&
           add(level->row, "cfl", cfl);
}

/* The start of a column's name. It lasts until the next call. */
static const char *prefix_for(const entry *scalar, const char *suffix) {
    static char prefix[96];
    (void)snprintf(prefix, sizeof prefix, "%s%s", scalar->name, suffix);
    return prefix;
}

static bool add_scalar_at(const survey *level, const entry *scalar, const entry *section) {
    const lbq_field *const field = lbq_stepper_scalar_field(level->stepper, scalar->scalar);
    double value;
    if (opens(section, "boundary")) {
        TRY_LBQ(
            lbq_stepper_boundary_scalar_flux(level->stepper, scalar->scalar, section->name, &value),
            section->origin);
        return add_named(level->row, prefix_for(scalar, "_flux_"), section->name, value);
    }
    if (!opens(section, "probe"))
        return true;
    TRY_LBQ(lbq_field_evaluate(field, 1, sibling(section, "point")->value.constants, 1, &value),
            section->origin);
    return add_named(level->row, prefix_for(scalar, "_"), section->name, value);
}

static bool add_scalar(const survey *level, const entry *scalar) {
    const lbq_field *const field = lbq_stepper_scalar_field(level->stepper, scalar->scalar);
    double total, least, most;
    TRY_LBQ(lbq_field_integral(field, 0, &total), NULL);
    TRY_LBQ(lbq_field_range(field, 0, &least, &most), NULL);
    TRY(add_named(level->row, scalar->name, "_integral", total));
    TRY(add_named(level->row, scalar->name, "_min", least));
    TRY(add_named(level->row, scalar->name, "_max", most));
    for (entry *line = level->problem->setup->first; line; line = line->next)
        if (line->key && line->scalar == scalar->scalar && !strcmp(line->key->section, "exact"))
            TRY(add_error(level, prefix_for(scalar, "_error_l2"), line, field, LBQ_NORM_L2));
        else
            TRY(add_scalar_at(level, scalar, line));
    return true;
}

/* A scalar and a probe of an older case may make up the column's name, and then keep it. */
static bool add_model_dissipation(const survey *level) {
    double power;
    TRY_LBQ(lbq_stepper_model_dissipation(level->stepper, &power), NULL);
    return has_field(&level->row->names, "model_dissipation") ||
           add(level->row, "model_dissipation", power);
}

bool measure_level(const flow_problem *problem, double seconds, history_row *row) {
    lbq_stepper *const stepper = problem->stepper;
    const survey level = {problem,
                          stepper,
                          lbq_stepper_field(stepper, LBQ_VELOCITY),
                          lbq_stepper_field(stepper, LBQ_TEMPERATURE),
                          lbq_mesh_dimension(problem->mesh),
                          row};
    row->names.length = row->values.length = 0;
    TRY(add(row, "step", (double)lbq_stepper_step_count(stepper)));
    TRY(add(row, "t", lbq_stepper_time(stepper)));
    TRY(add(row, "seconds", seconds));
    TRY(add_integrals(&level));
    TRY(add_each(&level, "boundary", add_heat_flux));
    TRY(add_each(&level, "boundary", add_force));
    TRY(add_errors(&level));
    TRY(add_step_quality(&level));
    TRY(add_each(&level, "probe", add_probe));
    TRY(add_each(&level, "scalar", add_scalar));
    TRY(add_each(&level, "boundary", add_flow_rate));
    TRY(add_each(&level, "boundary", add_torque));
    TRY(add_model_dissipation(&level));
    end_line(&row->names);
    end_line(&row->values);
    return true;
}
