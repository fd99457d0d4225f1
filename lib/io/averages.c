#include "io/averages.h"

#include "fem/average.h"
#include "io/collate.h"

#include <math.h>

/* The words of an average's first section. */
enum {
    DEGREE,
    CONTINUOUS,
    COMPONENTS,
    BEGUN,
    FIRST_TIME,
    LAST_TIME,
    NAME,
    HEAD_WORDS = NAME + LBQ_LABEL_SIZE / 8
};

static const char *const array_names[LBQ_AVERAGE_FIELDS] = {"mean", "variance", "latest"};

typedef struct {
    char text[24];
} section_name;

static section_name numbered(const char *name, int number) {
    section_name full;
    lbq_format(full.text, sizeof full.text, "%s_%d", name, number);
    return full;
}

static lbq_status make_item(lbq_stepper *stepper, lbq_named_average **item) {
    LBQ_TAKE(&stepper->pool, *item, 1);
    return LBQ_OK;
}

lbq_status lbq_stepper_attach_average(lbq_stepper *stepper, const char *name,
                                      lbq_average *average) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(name);
    LBQ_REQUIRE(average);
    LBQ_TRY(lbq_check_label(name));
    if (average->fields->space->mesh != stepper->space->mesh)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the average is on another mesh");
    lbq_named_average **end = &stepper->averages, *added = NULL;
    for (; *end; end = &(*end)->next)
        if ((*end)->average == average || strcmp((*end)->name, name) == 0)
            return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the stepper has the average \"%s\" already",
                            (*end)->name);
    LBQ_TRY(lbq_conclude(stepper->space->mesh, make_item(stepper, &added)));
    lbq_format(added->name, sizeof added->name, "%s", name);
    lbq_retain(&average->references);
    added->average = average;
    *end = added;
    return LBQ_OK;
}

static void describe(const lbq_named_average *item, uint64_t head[HEAD_WORDS]) {
    const lbq_average *const average = item->average;
    head[DEGREE] = (uint64_t)average->fields->space->element.degree;
    head[CONTINUOUS] = average->fields->space->continuous;
    head[COMPONENTS] = (uint64_t)average->fields->components;
    head[BEGUN] = average->begun;
    head[FIRST_TIME] = lbq_word_of_real(average->first_time);
    head[LAST_TIME] = lbq_word_of_real(average->last_time);
    for (int k = NAME; k < HEAD_WORDS; k++)
        head[k] = lbq_section_word((lbq_section){item->name}, k - NAME);
}

void lbq_averages_write(const lbq_stepper *stepper, lbq_section_writer *writer) {
    int number = 1;
    for (const lbq_named_average *item = stepper->averages; item; item = item->next, number++) {
        uint64_t head[HEAD_WORDS];
        describe(item, head);
        lbq_sections_begin(writer, numbered("average", number).text, HEAD_WORDS);
        for (int k = 0; k < HEAD_WORDS; k++)
            lbq_sections_put(writer, head[k]);
        for (int k = 0; k < LBQ_AVERAGE_FIELDS; k++) {
            const lbq_field *const field = &item->average->fields[k];
            lbq_write_point_array(
                writer, numbered(array_names[k], number).text,
                &(lbq_point_array){field->space, field->components, field->values, false});
        }
    }
}

typedef struct {
    lbq_content file;
    int number;
    lbq_section head; /* without bytes after the last */
} saved_average;

static lbq_status find_next(saved_average *saved) {
    return lbq_sections_find(saved->file, numbered("average", ++saved->number).text, HEAD_WORDS,
                             &saved->head);
}

static const char *name_of(const saved_average *saved) {
    return saved->head.bytes + 8 * NAME;
}

static double time_of(const saved_average *saved, int word) {
    return lbq_real_of_word(lbq_section_word(saved->head, word));
}

static const lbq_named_average *owner_of(const saved_average *saved, const lbq_stepper *stepper) {
    const lbq_named_average *item = stepper->averages;
    while (item && strncmp(item->name, name_of(saved), LBQ_LABEL_SIZE) != 0)
        item = item->next;
    return item;
}

static lbq_status refuse_damage(const lbq_named_average *item) {
    return LBQ_FAIL(LBQ_ERROR_FORMAT, "the checkpoint is damaged: its average \"%s\" is not valid",
                    item->name);
}

/* It only checks the values, unless it is told to `keep` them. */
static lbq_status read_array(const saved_average *saved, const lbq_named_average *item, int which,
                             bool keep) {
    const lbq_field *const field = &item->average->fields[which];
    const int components = field->components;
    lbq_section section;
    LBQ_TRY(lbq_sections_find(saved->file, numbered(array_names[which], saved->number).text,
                              lbq_global_point_count(field->space) * components, &section));
    for (int32_t k = 0; k < lbq_field_length(field); k++) {
        const int64_t index = lbq_first_twin(field->space, k / components) * components;
        const double value = lbq_real_of_word(lbq_section_word(section, index + k % components));
        if (!section.bytes ||
            !(which == LBQ_VARIANCE ? value >= 0 && value < 1e301 : fabs(value) < 2e150))
            return refuse_damage(item);
        if (keep)
            field->values[k] = value;
    }
    return LBQ_OK;
}

static lbq_status check_average(const saved_average *saved, const lbq_named_average *item) {
    uint64_t own[HEAD_WORDS];
    describe(item, own);
    for (int k = DEGREE; k <= COMPONENTS; k++)
        if (lbq_section_word(saved->head, k) != own[k])
            return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                            "the checkpoint's average \"%s\" has another space or other components",
                            item->name);
    const double duration = time_of(saved, LAST_TIME) - time_of(saved, FIRST_TIME);
    if (!isfinite(duration) || duration < 0 || lbq_section_word(saved->head, BEGUN) > 1)
        return refuse_damage(item);
    for (int k = 0; k < LBQ_AVERAGE_FIELDS; k++)
        LBQ_TRY(read_array(saved, item, k, false));
    return LBQ_OK;
}

lbq_status lbq_averages_check(const lbq_stepper *stepper, lbq_content file) {
    for (saved_average saved = {.file = file};;) {
        LBQ_TRY(find_next(&saved));
        if (!saved.head.bytes)
            return LBQ_OK;
        const lbq_named_average *const item = owner_of(&saved, stepper);
        if (item)
            LBQ_TRY(check_average(&saved, item));
    }
}

static void read_average(const saved_average *saved, const lbq_named_average *item) {
    item->average->begun = lbq_section_word(saved->head, BEGUN) == 1;
    item->average->first_time = time_of(saved, FIRST_TIME);
    item->average->last_time = time_of(saved, LAST_TIME);
    for (int k = 0; k < LBQ_AVERAGE_FIELDS; k++)
        (void)read_array(saved, item, k, true);
}

void lbq_averages_read(lbq_stepper *stepper, lbq_content file) {
    for (const lbq_named_average *item = stepper->averages; item; item = item->next)
        (void)lbq_average_reset(item->average);
    for (saved_average saved = {.file = file}; find_next(&saved) == LBQ_OK && saved.head.bytes;) {
        const lbq_named_average *const item = owner_of(&saved, stepper);
        if (item)
            read_average(&saved, item);
        else if (time_of(&saved, LAST_TIME) > time_of(&saved, FIRST_TIME))
            lbq_warn(&stepper->warnings, LBQ_WARNING_AVERAGE,
                     "the checkpoint holds a mean of \"%.100s\" that this run does not go on with, "
                     "so its own checkpoints will lack it",
                     name_of(&saved));
    }
}
