#include "io/frame.h"

#include "core/grow.h"
#include "fem/recover.h"
#include "io/xml.h"

int64_t lbq_frame_find(const lbq_frame *frame, const char *name) {
    int64_t index = 0;
    while (index < frame->count && strcmp(frame->fields[index].name, name) != 0)
        index++;
    return index;
}

/* There must be room. */
static void put(lbq_frame *frame, const char *name, const lbq_field *field, double *values) {
    const int64_t index = lbq_frame_find(frame, name);
    lbq_format(frame->fields[index].name, LBQ_LABEL_SIZE, "%s", name);
    frame->fields[index].field = lbq_field_view(field->space, field->components, values);
    frame->count += index == frame->count;
}

static lbq_status make_room(lbq_frame *frame, const char *name, const lbq_field *field,
                            double **values) {
    lbq_pool scratch = {0};
    char *escaped;
    lbq_status status = lbq_xml_escape((lbq_word){name, name + strlen(name)}, &scratch, &escaped);
    if (status == LBQ_OK && strcmp(escaped, name) != 0)
        status =
            LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                     "the name \"%s\" must hold no < > &, quotation mark, tab or line end", name);
    lbq_pool_release(&scratch);
    LBQ_TRY(status);
    LBQ_RESERVE(&frame->pool, frame->fields, frame->capacity, frame->count + 1);
    LBQ_TAKE(&frame->pool, *values, lbq_field_length(field));
    return LBQ_OK;
}

lbq_status lbq_frame_add(lbq_frame *frame, const char *name, const lbq_field *field) {
    LBQ_TRY(lbq_check_label(name));
    if (frame->count > 0 && frame->fields->field.space->mesh != field->space->mesh)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "\"%s\" is a field on another mesh than \"%s\"", name,
                        frame->fields->name);
    double *values = NULL;
    const lbq_status status =
        lbq_conclude(field->space->mesh, make_room(frame, name, field, &values));
    if (status != LBQ_OK) {
        lbq_pool_give_back(&frame->pool, values);
        return status;
    }
    lbq_vector_copy(lbq_field_length(field), field->values, values);
    lbq_space_retain(field->space);
    const int64_t index = lbq_frame_find(frame, name);
    if (index < frame->count) {
        lbq_space_destroy(frame->fields[index].field.space);
        lbq_pool_give_back(&frame->pool, frame->fields[index].field.values);
    }
    put(frame, name, field, values);
    return LBQ_OK;
}

void lbq_frame_clear(lbq_frame *frame) {
    for (int64_t k = 0; k < frame->count; k++)
        lbq_space_destroy(frame->fields[k].field.space);
    lbq_frame_release(frame);
}

void lbq_frame_release(lbq_frame *frame) {
    lbq_space_destroy(frame->space);
    lbq_pool_release(&frame->pool);
    *frame = (lbq_frame){0};
}

static lbq_status list_fields(lbq_frame *frame, const lbq_stepper *stepper,
                              const lbq_frame *added) {
    const int shown = stepper ? lbq_stepper_shown_count(stepper) : 0;
    LBQ_TAKE(&frame->pool, frame->fields, shown + added->count);
    for (int k = 0; k < shown; k++) {
        const char *name;
        const lbq_field *const field = lbq_stepper_shown(stepper, k, &name);
        put(frame, name, field, field->values);
    }
    for (const lbq_named_field *own = added->fields; own && own < added->fields + added->count;
         own++)
        put(frame, own->name, &own->field, own->field.values);
    return LBQ_OK;
}

/* The least degree that holds every field, and the shape of curved cells. */
static lbq_status choose_space(lbq_frame *frame, lbq_mesh *mesh) {
    int degree = mesh->curved ? 2 : 1;
    for (int64_t k = 0; k < frame->count; k++)
        if (frame->fields[k].field.space->element.degree > degree)
            degree = frame->fields[k].field.space->element.degree;
    for (int64_t k = 0; k < frame->count; k++) {
        lbq_space *const own = frame->fields[k].field.space;
        lbq_space *const space = own->uncut ? own->uncut : own;
        if (space->continuous && space->element.degree == degree) {
            frame->space = lbq_space_retain(space);
            return LBQ_OK;
        }
    }
    return lbq_space_create(mesh, LBQ_CONTINUOUS, degree, &frame->space);
}

static lbq_status raise_fields(lbq_frame *frame) {
    for (int64_t k = 0; k < frame->count; k++) {
        lbq_field *const field = &frame->fields[k].field;
        if (field->space == frame->space)
            continue;
        const lbq_field source = lbq_field_view(field->space, field->components, field->values);
        field->space = frame->space;
        LBQ_TAKE(&frame->pool, field->values, lbq_field_length(field));
        LBQ_TRY(lbq_recover(field, &source, lbq_point_values));
    }
    return LBQ_OK;
}

lbq_status lbq_frame_compose(lbq_frame *frame, const lbq_stepper *stepper, const lbq_frame *added) {
    lbq_mesh *const mesh = stepper ? stepper->space->mesh : added->fields->field.space->mesh;
    if (added->count > 0 && added->fields->field.space->mesh != mesh)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "\"%s\" is a field on another mesh than the stepper's",
                        added->fields->name);
    LBQ_TRY(lbq_conclude(mesh, list_fields(frame, stepper, added)));
    LBQ_TRY(choose_space(frame, mesh));
    return lbq_conclude(mesh, raise_fields(frame));
}
