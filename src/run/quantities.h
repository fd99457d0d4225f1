/* The fields that a case asks for in its results, with those that are derived or averaged. */
#ifndef COMMAND_QUANTITIES_H
#define COMMAND_QUANTITIES_H

#include "problem.h"

/* A field of the stepper, or one that is worked out from it: a derivative, a load on a boundary,
 * or else the eddy viscosity. */
typedef struct quantity {
    struct quantity *next;
    const char *name;
    const lbq_field *field;
    lbq_field *made;         /* the same, if it is worked out */
    const lbq_field *source; /* of a derivative */
    lbq_derivative derivative;
    const char *boundary; /* of a flux or a shear */
    int scalar;           /* of a flux; -1 for the shear */
    int64_t step;         /* at which it was last worked out, or -1 */
    lbq_average *average; /* or NULL */
} quantity;

typedef enum {
    SHOW_VALUE,
    SHOW_MEAN,
    SHOW_VARIANCE
} statistic;

typedef struct shown_field {
    struct shown_field *next;
    const char *name;
    quantity *of;
    statistic statistic;
} shown_field;

typedef struct field_choice {
    const flow_problem *problem;
    const char *origin;
    quantity *quantities;
    shown_field *shown;
} field_choice;

/* Reads [output] fields, and attaches the averages to the stepper. */
bool choose_fields(const flow_problem *problem, field_choice **choice);

/* Brings a quantity up to the stepper's level. */
bool update_quantity(const field_choice *choice, quantity *wanted);

/* The values to write at the stepper's level. */
bool field_to_show(const field_choice *choice, const shown_field *shown, const lbq_field **field);

#endif
