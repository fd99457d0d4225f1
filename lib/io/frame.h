/* The named fields that one file of a series shows. */
#ifndef LBQ_IO_FRAME_H
#define LBQ_IO_FRAME_H

#include "flow/stepper.h"

typedef struct {
    char name[LBQ_LABEL_SIZE];
    lbq_field field; /* a view */
} lbq_named_field;

/* Zeroed, it is empty. */
typedef struct {
    lbq_pool pool;
    lbq_named_field *fields;
    int64_t count, capacity;
    int64_t step;
    double time;
    lbq_space *space; /* whose points and cells the file has, once it is composed */
} lbq_frame;

/* Adds a copy, in place of any of that name. The frame then holds a reference to its space. */
lbq_status lbq_frame_add(lbq_frame *frame, const char *name, const lbq_field *field);

/* Empties a frame of such copies. */
void lbq_frame_clear(lbq_frame *frame);

/* Fills an empty frame with the fields of the stepper, which may be NULL, and then the `added`
 * ones, all in one continuous space. It concludes, and lbq_frame_release must follow in any case.
 */
lbq_status lbq_frame_compose(lbq_frame *frame, const lbq_stepper *stepper, const lbq_frame *added);
void lbq_frame_release(lbq_frame *frame);

/* The index of the field with that name, or the count if there is none. */
int64_t lbq_frame_find(const lbq_frame *frame, const char *name);

#endif
