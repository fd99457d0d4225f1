#include "quantities.h"

#include "../base/failure.h"
#include "../base/words.h"

#include <string.h>

/* In the order of lbq_quantity, and of lbq_derivative after the gradient. */
static const char *const own_names[] = {"velocity",          "pressure",  "temperature",
                                        "filtered_velocity", "indicator", NULL};
static const char *const derivative_names[] = {"divergence", "vorticity", "q_criterion", NULL};

static void release_quantity(void *object) {
    const quantity *const own = object;
    lbq_field_destroy(own->made);
    lbq_average_destroy(own->average);
}

/* What follows `start` in `word`, or NULL if it does not begin so. */
static const char *after(const char *word, const char *start) {
    const size_t length = strlen(start);
    return strlen(word) >= length && same_word(copy_text(word, length), start) ? word + length
                                                                               : NULL;
}

/* Each function of this kind fills in `found` if `word` is one of its names. */
static bool is_own(const flow_problem *problem, const char *word, quantity *found) {
    const int index = find_word(word, own_names);
    if (index >= 0)
        *found = (quantity){.name = own_names[index],
                            .field = lbq_stepper_field(problem->stepper, (lbq_quantity)index)};
    for (const entry *line = problem->setup->first; line; line = line->next)
        if (opens(line, "scalar") && same_word(word, line->name))
            *found = (quantity){.name = line->name,
                                .field = lbq_stepper_scalar_field(problem->stepper, line->scalar)};
    return found->name;
}

/* `stem` stands for the whole boundary, and stem_B for the boundary B. */
static bool is_on_wall(const char *word, const char *stem, int scalar, quantity *found) {
    const char *const rest = after(word, stem);
    if (!rest || (*rest && *rest != '_'))
        return false;
    *found = (quantity){
        .name = format("%s%s", stem, rest), .boundary = *rest ? rest + 1 : "all", .scalar = scalar};
    return true;
}

static bool is_gradient(const flow_problem *problem, const char *word, const char *name, int scalar,
                        quantity *found) {
    const char *const own = format("%s_gradient", name);
    if (same_word(word, own))
        *found = (quantity){.name = own,
                            .source = lbq_stepper_scalar_field(problem->stepper, scalar),
                            .derivative = LBQ_DERIVATIVE_GRADIENT};
    return found->name;
}

static bool is_derived(const flow_problem *problem, const char *word, quantity *found) {
    const int index = find_word(word, derivative_names);
    if (index >= 0)
        *found = (quantity){.name = derivative_names[index],
                            .source = lbq_stepper_field(problem->stepper, LBQ_VELOCITY),
                            .derivative = (lbq_derivative)(LBQ_DERIVATIVE_DIVERGENCE + index)};
    for (const entry *line = problem->setup->first; line; line = line->next)
        if (opens(line, "scalar") &&
            (is_gradient(problem, word, line->name, line->scalar, found) ||
             is_on_wall(word, format("%s_flux", line->name), line->scalar, found)))
            return true;
    if (same_word(word, "eddy_viscosity"))
        *found = (quantity){.name = "eddy_viscosity"};
    return is_gradient(problem, word, "temperature", 0, found) ||
           is_on_wall(word, "heat_flux", 0, found) || is_on_wall(word, "wall_shear", -1, found);
}

static bool recognise(const flow_problem *problem, const char *word, quantity *found) {
    return is_own(problem, word, found) || is_derived(problem, word, found);
}

static bool refuse_name(const field_choice *choice, const char *word) {
    static const char *const names[] = {
        "default",           "velocity",   "pressure",       "temperature", "indicator",
        "filtered_velocity", "divergence", "vorticity",      "q_criterion", "temperature_gradient",
        "wall_shear",        "heat_flux",  "eddy_viscosity", NULL};
    return FAIL(choice->origin, "unknown field '%s'; %s", excerpt(word), suggest(word, names));
}

static int components_of(const quantity *made, int dimension) {
    if (made->boundary)
        return made->scalar < 0 ? dimension : 1;
    if (!made->source)
        return 1;
    if (made->derivative == LBQ_DERIVATIVE_VORTICITY)
        return dimension == 2 ? 1 : 3;
    return made->derivative == LBQ_DERIVATIVE_GRADIENT ? dimension : 1;
}

static bool make_field(const field_choice *choice, quantity *own) {
    const flow_problem *const problem = choice->problem;
    int64_t facets;
    if (own->boundary)
        TRY_LBQ(lbq_mesh_get_facet_count(problem->mesh, own->boundary, &facets), choice->origin);
    TRY_LBQ(lbq_field_create(problem->space, components_of(own, lbq_mesh_dimension(problem->mesh)),
                             &own->made),
            choice->origin);
    own->field = own->made;
    return true;
}

/* A value, its mean and its variance share one quantity. */
static bool keep_quantity(field_choice *choice, quantity found, quantity **kept) {
    quantity **end = &choice->quantities;
    while (*end && strcmp((*end)->name, found.name) != 0)
        end = &(*end)->next;
    if (!*end) {
        *end = take(1, sizeof **end);
        **end = found;
        (*end)->step = -1;
        release_later(release_quantity, *end);
    }
    *kept = *end;
    return (*kept)->field || make_field(choice, *kept);
}

/* The pressure's is discontinuous, to keep any jumps at plates. */
static bool attach_average(const field_choice *choice, quantity *own) {
    const flow_problem *const problem = choice->problem;
    lbq_space *broken = NULL;
    if (own->field == lbq_stepper_field(problem->stepper, LBQ_PRESSURE))
        TRY_LBQ(lbq_space_create(problem->mesh, LBQ_DISCONTINUOUS, problem->degree - 1, &broken),
                choice->origin);
    const lbq_status status = lbq_average_create(broken ? broken : problem->space,
                                                 lbq_field_components(own->field), &own->average);
    lbq_space_destroy(broken);
    TRY_LBQ(status, choice->origin);
    return succeeded(lbq_stepper_attach_average(problem->stepper, own->name, own->average),
                     choice->origin);
}

/* A field that is named twice is shown once. */
static bool show(field_choice *choice, const char *word) {
    static const char *const prefixes[] = {"", "mean_", "variance_"};
    shown_field wanted = {0}, **end = &choice->shown;
    quantity found = {0};
    const char *unknown = word;
    for (int k = SHOW_VALUE; k <= SHOW_VARIANCE && !found.name; k++) {
        const char *const rest = after(word, prefixes[k]);
        unknown = rest ? rest : unknown;
        if (rest && recognise(choice->problem, rest, &found))
            wanted = (shown_field){.name = format("%s%s", prefixes[k], found.name),
                                   .statistic = (statistic)k};
    }
    if (!wanted.name)
        return refuse_name(choice, unknown);
    TRY(keep_quantity(choice, found, &wanted.of));
    TRY(wanted.statistic == SHOW_VALUE || wanted.of->average || attach_average(choice, wanted.of));
    for (; *end; end = &(*end)->next)
        if (!strcmp((*end)->name, wanted.name))
            return true;
    *end = take(1, sizeof **end);
    **end = wanted;
    return true;
}

static bool show_defaults(field_choice *choice) {
    for (const char *const *name = own_names; *name; name++)
        TRY(show(choice, *name));
    for (const entry *line = choice->problem->setup->first; line; line = line->next)
        TRY(!opens(line, "scalar") || show(choice, line->name));
    return true;
}

bool choose_fields(const flow_problem *problem, field_choice **choice) {
    const entry *const list = find_entry(problem->setup, "output", "fields");
    field_choice *const chosen = *choice = take(1, sizeof *chosen);
    *chosen = (field_choice){.problem = problem, .origin = list ? list->origin : NULL};
    for (const char *at = list ? list->text : "default"; *(at += strspn(at, "," BLANKS));) {
        const char *const word = copy_text(at, strcspn(at, "," BLANKS));
        TRY(same_word(word, "default") ? show_defaults(chosen) : show(chosen, word));
        at += strlen(word);
    }
    return chosen->shown || FAIL(chosen->origin, "'fields' names no field");
}

static lbq_status work_out(lbq_stepper *stepper, const quantity *wanted) {
    if (wanted->source)
        return lbq_field_derive(wanted->made, wanted->derivative, wanted->source);
    if (!wanted->boundary)
        return lbq_stepper_eddy_viscosity(stepper, wanted->made);
    return wanted->scalar < 0
               ? lbq_stepper_wall_shear(stepper, wanted->boundary, wanted->made)
               : lbq_stepper_wall_flux(stepper, wanted->scalar, wanted->boundary, wanted->made);
}

bool update_quantity(const field_choice *choice, quantity *wanted) {
    lbq_stepper *const stepper = choice->problem->stepper;
    if (!wanted->made || wanted->step == lbq_stepper_step_count(stepper))
        return true;
    TRY_LBQ(work_out(stepper, wanted), choice->origin);
    wanted->step = lbq_stepper_step_count(stepper);
    return true;
}

/* A mean over no time is the value itself. So every file of a series has the same arrays. */
bool field_to_show(const field_choice *choice, const shown_field *shown, const lbq_field **field) {
    const lbq_average *const average = shown->of->average;
    *field = shown->statistic == SHOW_VARIANCE ? lbq_average_variance(average)
             : shown->statistic == SHOW_MEAN && lbq_average_duration(average) > 0
                 ? lbq_average_mean(average)
                 : shown->of->field;
    return *field != shown->of->field || update_quantity(choice, shown->of);
}
