#include "keys.h"

#include "../base/failure.h"
#include "../base/words.h"

#include <string.h>

#define WORDS(...)                                                                                 \
    .words = (const char *const[]) {                                                               \
        __VA_ARGS__, NULL                                                                          \
    }

/* Lets a setter that takes an enum stand in the table. */
#define ENUM_SETTER(name, type)                                                                    \
    static lbq_status set_##name(lbq_stepper *stepper, int word) {                                 \
        return lbq_stepper_set_##name(stepper, (type)word);                                        \
    }

ENUM_SETTER(model, lbq_model)
ENUM_SETTER(indicator_scaling, lbq_scaling)
ENUM_SETTER(heat_convection, lbq_heat_convection)
ENUM_SETTER(heat_velocity, lbq_heat_velocity)
ENUM_SETTER(limiter, lbq_limiter_mode)
ENUM_SETTER(dissipation, lbq_dissipation_mode)
ENUM_SETTER(method, lbq_method)

static bool varies(const entry *line) {
    return line && !is_constant(&line->value);
}

static scaled_law *law_of(entry *line, double factor) {
    scaled_law *const law = take(1, sizeof *law);
    *law = (scaled_law){&line->value, factor};
    return law;
}

/* The value of `line`, or else `fallback`, over `divisor`. */
static lbq_status set_diffusivity(lbq_stepper *stepper, int scalar, entry *line, double fallback,
                                  double divisor) {
    return varies(line) ? lbq_stepper_set_scalar_diffusivity_law(stepper, scalar, evaluate_law,
                                                                 law_of(line, 1 / divisor))
                        : lbq_stepper_set_scalar_diffusivity(stepper, scalar,
                                                             number_or(line, fallback) / divisor);
}

/* Re, viscosity and Pr act together: nu = 1/Re, and kappa = nu/Pr unless it is given. */
lbq_status apply_thermal_diffusivity(lbq_stepper *stepper, int scalar, const entry *physics) {
    entry *const given = sibling(physics, "diffusivity");
    return given ? set_diffusivity(stepper, scalar, given, 0, 1)
                 : set_diffusivity(stepper, scalar, sibling(physics, "viscosity"),
                                   1 / number_or(sibling(physics, "Re"), 1),
                                   number_or(sibling(physics, "Pr"), 1));
}

static lbq_status apply_transport(lbq_stepper *stepper, entry *line) {
    entry *const given = sibling(line, "viscosity");
    const lbq_status status =
        varies(given) ? lbq_stepper_set_viscosity_law(stepper, evaluate_law, law_of(given, 1))
                      : lbq_stepper_set_viscosity(
                            stepper, number_or(given, 1 / number_or(sibling(line, "Re"), 1)));
    return status ? status : apply_thermal_diffusivity(stepper, 0, line);
}

static lbq_status apply_gravity(lbq_stepper *stepper, entry *line) {
    return varies(line)
               ? lbq_stepper_set_gravity_function(stepper, evaluate_expression, &line->value)
               : lbq_stepper_set_gravity_direction(stepper, line->value.count,
                                                   line->value.constants);
}

static lbq_status apply_rotation(lbq_stepper *stepper, entry *line) {
    const double *const given = line->value.constants, about_z[3] = {0, 0, given[0]};
    return lbq_stepper_set_rotation(stepper, 3, line->value.count == 3 ? given : about_z);
}

static lbq_status apply_diffusivity(lbq_stepper *stepper, entry *line) {
    return set_diffusivity(stepper, line->scalar, line, 0, 1);
}

static lbq_status apply_buoyancy(lbq_stepper *stepper, entry *line) {
    return lbq_stepper_set_scalar_buoyancy(stepper, line->scalar,
                                           number_or(sibling(line, "buoyancy"), 0),
                                           number_or(sibling(line, "reference"), 0));
}

static lbq_status apply_source(lbq_stepper *stepper, entry *line) {
    return lbq_stepper_set_scalar_source(stepper, line->scalar, callback_for(&line->value),
                                         &line->value);
}

static lbq_status apply_solid(lbq_stepper *stepper, entry *line) {
    return lbq_stepper_set_region_solid(stepper, line->heading->name, line->word);
}

static lbq_status apply_ratios(lbq_stepper *stepper, entry *line) {
    return lbq_stepper_set_region_ratios(stepper, line->heading->name,
                                         number_or(sibling(line, "conductivity_ratio"), 1),
                                         number_or(sibling(line, "capacity_ratio"), 1));
}

/* A pressure or a traction qualifies the velocity's word, and sets the condition itself. */
static lbq_status apply_velocity(lbq_stepper *stepper, entry *line) {
    const char *const boundary = line->heading->name;
    if (sibling(line, "pressure") || sibling(line, "traction"))
        return LBQ_OK;
    if (line->word == VELOCITY_NO_SLIP)
        return lbq_stepper_set_boundary_velocity(stepper, boundary, NULL, NULL);
    if (line->word == VELOCITY_SLIP)
        return lbq_stepper_set_boundary_slip(stepper, boundary);
    if (line->word == VELOCITY_OUTFLOW)
        return lbq_stepper_set_boundary_outflow(stepper, boundary);
    return lbq_stepper_set_boundary_velocity(stepper, boundary, callback_for(&line->value),
                                             &line->value);
}

static lbq_status apply_traction(lbq_stepper *stepper, entry *line) {
    const bool slips = word_of(sibling(line, "velocity")) == VELOCITY_SLIP;
    return (slips ? lbq_stepper_set_boundary_shear : lbq_stepper_set_boundary_traction)(
        stepper, line->heading->name, callback_for(&line->value), &line->value);
}

static lbq_status apply_inflow(lbq_stepper *stepper, entry *line) {
    return lbq_stepper_set_boundary_inflow(stepper, line->scalar, line->heading->name,
                                           evaluate_expression, &line->value);
}

static lbq_status apply_value(lbq_stepper *stepper, entry *line) {
    return lbq_stepper_set_boundary_scalar(stepper, line->scalar, line->heading->name,
                                           callback_for(&line->value), &line->value);
}

static lbq_status apply_flux(lbq_stepper *stepper, entry *line) {
    return lbq_stepper_set_boundary_scalar_flux(stepper, line->scalar, line->heading->name,
                                                callback_for(&line->value), &line->value);
}

static lbq_status apply_transfer(lbq_stepper *stepper, entry *line) {
    expression *const ambient = &sibling(line, line->key->needs)->value;
    return lbq_stepper_set_boundary_scalar_transfer(stepper, line->scalar, line->heading->name,
                                                    number_or(line, 0), callback_for(ambient),
                                                    ambient);
}

const char *const case_sections[] = {"mesh",  "elements", "physics", "scalar",   "region",
                                     "model", "time",     "initial", "boundary", "probe",
                                     "line",  "exact",    "output",  "solver",   NULL};

/* Words stand in the order of their enum's values. docs/case-files.md describes each key. */
/* clang-format off */
const case_key case_keys[] = {
    {"mesh", "box", NUMBERS, POSITIVE, .needs = "cells", .required = true},
    {"mesh", "cells", NUMBERS, POSITIVE_WHOLE, .needs = "box"},
    {"mesh", "origin", NUMBERS, .needs = "box"},
    {"mesh", "grading", NUMBERS, POSITIVE, .needs = "box"},
    {"mesh", "diagonals", WORD, WORDS("rising", "falling", "alternating"), .needs = "box"},
    {"mesh", "file", TEXT, .replaces = "box"},
    {"mesh", "periodic", .type = TEXT},
    {"mesh", "refine", NUMBER, .range = WHOLE},
    {"mesh", "split", WORD, WORDS("auto", "off", "on")},

    {"elements", "pair", WORD, WORDS("taylor-hood", "scott-vogelius")},
    {"elements", "degree", NUMBER, .range = WHOLE},
    {"elements", "grad_div", NUMBER, .set_number = lbq_stepper_set_grad_div},

    {"physics", "Re", NUMBER, POSITIVE, .apply = apply_transport},
    {"physics", "Pr", NUMBER, POSITIVE, .apply = apply_transport},
    {"physics", "Ri", NUMBER, .set_number = lbq_stepper_set_buoyancy},
    {"physics", "viscosity", LAW, POSITIVE, .replaces = "Re", .apply = apply_transport},
    {"physics", "diffusivity", LAW, POSITIVE, .replaces = "Pr", .apply = apply_diffusivity},
    {"physics", "buoyancy", NUMBER, .replaces = "Ri", .set_number = lbq_stepper_set_buoyancy},
    {"physics", "gravity_direction", DIRECTION, .apply = apply_gravity},
    {"physics", "rotation", AXIAL, .apply = apply_rotation},
    {"physics", "reference_temperature", NUMBER,
     .set_number = lbq_stepper_set_reference_temperature},
    {"physics", "force", VECTOR, .set_function = lbq_stepper_set_force},
    {"physics", "heat_source", SCALAR, .set_function = lbq_stepper_set_heat_source},

    {"scalar", "diffusivity", LAW, POSITIVE, .apply = apply_diffusivity},
    {"scalar", "buoyancy", NUMBER, .apply = apply_buoyancy},
    {"scalar", "reference", NUMBER, .apply = apply_buoyancy},
    {"scalar", "initial", .type = SCALAR},
    {"scalar", "source", SCALAR, .apply = apply_source},

    {"region", "solid", WORD, WORDS("off", "on"), .apply = apply_solid},
    {"region", "conductivity_ratio", NUMBER, POSITIVE, .apply = apply_ratios},
    {"region", "capacity_ratio", NUMBER, POSITIVE, .apply = apply_ratios},
    {"region", "initial_temperature", .type = SCALAR},
    {"region", "heat_source", SCALAR, .set_named = lbq_stepper_set_region_heat_source},

    {"model", "filter", WORD, WORDS("none", "alpha", "adaptive"), .set_integer = set_model},
    {"model", "order", NUMBER, WHOLE, .set_integer = lbq_stepper_set_deconvolution_order},
    {"model", "alpha", NUMBER, POSITIVE, WORDS("auto"), .set_number = lbq_stepper_set_radius},
    {"model", "relative_alpha", NUMBER, POSITIVE, .replaces = "alpha",
     .set_number = lbq_stepper_set_relative_radius},
    {"model", "indicator_ratio", NUMBER, POSITIVE,
     .set_number = lbq_stepper_set_indicator_ratio},
    {"model", "indicator_scaling", WORD, WORDS("plain", "normalised", "relative", "auto"),
     .set_integer = set_indicator_scaling},
    {"model", "heat_convection", WORD, WORDS("conservative", "skew"),
     .set_integer = set_heat_convection},
    {"model", "heat_velocity", WORD, WORDS("extrapolated", "new"),
     .set_integer = set_heat_velocity},
    {"model", "limiter", WORD, WORDS("auto", "off", "on"), .set_integer = set_limiter},
    {"model", "dissipation", WORD, WORDS("auto", "off", "on"), .set_integer = set_dissipation},

    {"time", "dt", NUMBER, .range = POSITIVE},
    {"time", "error", NUMBER, NOT_NEGATIVE, .set_number = lbq_stepper_set_time_error},
    {"time", "order", NUMBER, POSITIVE_WHOLE, .set_integer = lbq_stepper_set_time_order},
    {"time", "end", NUMBER, NOT_NEGATIVE, .required = true},
    {"time", "start", WORD, WORDS("euler", "given"),
     .hint = "it says how step 1 is made, and every run starts at t = 0"},
    {"time", "cfl", NUMBER, .range = NOT_NEGATIVE},
    {"time", "dt_max", NUMBER, .range = POSITIVE},
    {"time", "steady", NUMBER, .range = NOT_NEGATIVE},

    {"initial", "velocity", .type = VECTOR},
    {"initial", "temperature", .type = SCALAR},
    {"initial", "from", .type = TEXT},

    {"boundary", "velocity", VECTOR, WORDS("no-slip", "slip", "outflow"), .apply = apply_velocity},
    {"boundary", "pressure", SCALAR, .set_named = lbq_stepper_set_boundary_pressure},
    {"boundary", "traction", VECTOR, .replaces = "pressure", .apply = apply_traction},
    {"boundary", "temperature", SCALAR, .apply = apply_value},
    {"boundary", "heat_flux", SCALAR, .replaces = "temperature", .apply = apply_flux},
    {"boundary", "heat_transfer", NUMBER, NOT_NEGATIVE, .replaces = "temperature",
     .needs = "ambient_temperature", .apply = apply_transfer},
    {"boundary", "ambient_temperature", SCALAR, .needs = "heat_transfer"},
    {"boundary", "inflow_temperature", SCALAR, .apply = apply_inflow},

    {"probe", "point", NUMBERS, .required = true},

    {"line", "from", NUMBERS, .required = true},
    {"line", "to", NUMBERS, .required = true},
    {"line", "points", NUMBER, .range = WHOLE},

    {"exact", "velocity", .type = VECTOR},
    {"exact", "velocity_gradient", .type = GRADIENT},
    {"exact", "temperature", .type = SCALAR},
    {"exact", "temperature_gradient", .type = VECTOR},

    {"output", "fields", .type = TEXT},
    {"output", "fields_every", NUMBER, .range = WHOLE},
    {"output", "fields_interval", NUMBER, POSITIVE, .replaces = "fields_every"},
    {"output", "mean_from", NUMBER, .range = NOT_NEGATIVE},
    {"output", "checkpoint_every", NUMBER, .range = WHOLE},
    {"output", "checkpoint_interval", NUMBER, POSITIVE, .replaces = "checkpoint_every"},

    {"solver", "backend", WORD, WORDS("serial", "petsc")},
    {"solver", "method", WORD, WORDS("reuse", "direct"), .set_integer = set_method},
    {"solver", "tolerance", NUMBER, .set_number = lbq_stepper_set_tolerance},
    {"solver", "threads", NUMBER, WHOLE, .set_integer = lbq_stepper_set_threads},
    {.name = NULL},
};
/* clang-format on */

bool takes_name(const char *section) {
    static const char *const named[] = {"boundary", "probe", "line", "scalar", "region", NULL};
    return find_word(section, named) >= 0;
}

static lbq_status call_setter(entry *line, lbq_stepper *stepper) {
    const case_key *const key = line->key;
    expression *const value = &line->value;
    if (key->set_number && line->word < 0) /* a word in a number's place asks for the default */
        return key->set_number(stepper, value->constants[0]);
    if (key->set_integer)
        return key->set_integer(stepper, key->type == WORD ? line->word : (int)value->constants[0]);
    if (key->set_function)
        return key->set_function(stepper, callback_for(value), value);
    if (key->set_named)
        return key->set_named(stepper, line->heading->name, callback_for(value), value);
    return key->apply ? key->apply(stepper, line) : LBQ_OK;
}

bool apply_entry(entry *line, lbq_stepper *stepper) {
    return succeeded(call_setter(line, stepper), format("%s: %s", line->origin, line->key->name));
}
