#include "means.h"

#include "../base/failure.h"

static const entry *start_of(const field_choice *choice) {
    return find_entry(choice->problem->setup, "output", "mean_from");
}

/* Times this close count as equal. */
static double slack_of(const lbq_stepper *stepper) {
    return 1e-6 * lbq_stepper_step_size(stepper) + 1e-12 * lbq_stepper_time(stepper);
}

static bool fit_average(const field_choice *choice, const quantity *own) {
    const lbq_stepper *const stepper = choice->problem->stepper;
    const double time = lbq_stepper_time(stepper), slack = slack_of(stepper);
    const double wanted = number_or(start_of(choice), 0);
    const double begun = time - lbq_average_duration(own->average);
    if (wanted >= time - slack)
        return succeeded(lbq_average_reset(own->average), NULL);
    if (begun < wanted - slack)
        return FAIL(start_of(choice)->origin,
                    "the checkpoint's mean of %s began at t = %.12g, before 'mean_from'; give "
                    "that time to go on with it, or %.12g or more to begin anew",
                    own->name, begun, time);
    if (begun == time && time - lbq_stepper_step_size(stepper) > wanted + slack)
        tell("the checkpoint has no mean of %s, so that begins at t = %.12g", own->name, time);
    return true;
}

bool open_means(const field_choice *choice) {
    const flow_problem *const problem = choice->problem;
    bool any = false;
    for (const quantity *own = choice->quantities; own; own = own->next) {
        TRY(!own->average || fit_average(choice, own));
        any = any || own->average;
    }
    if (!any && start_of(choice))
        return FAIL(start_of(choice)->origin,
                    "'mean_from' needs a mean or a variance among the 'fields', as mean_velocity");
    const bool second_is_given =
        word_of(find_entry(problem->setup, "time", "start")) == START_GIVEN;
    return update_means(choice, lbq_stepper_step_count(problem->stepper) > second_is_given);
}

/* A level that was given has no pressure. */
bool update_means(const field_choice *choice, bool computed) {
    const lbq_stepper *const stepper = choice->problem->stepper;
    const double time = lbq_stepper_time(stepper);
    if (time < number_or(start_of(choice), 0) - slack_of(stepper))
        return true;
    for (quantity *own = choice->quantities; own; own = own->next)
        if (own->average && (computed || own->field != lbq_stepper_field(stepper, LBQ_PRESSURE))) {
            TRY(update_quantity(choice, own));
            TRY_LBQ(lbq_average_add(own->average, own->field, time), NULL);
        }
    return true;
}

void tell_empty_means(const field_choice *choice) {
    for (const quantity *own = choice->quantities; own; own = own->next)
        if (own->average && lbq_average_duration(own->average) == 0)
            tell("warning: the mean of %s covers no time yet, and shows the last level", own->name);
}
