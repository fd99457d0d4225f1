/* Every section and key of a case file. */
#ifndef COMMAND_KEYS_H
#define COMMAND_KEYS_H

#include "entry.h"

/* The indices of the words of keys that the command reads itself. */
enum {
    SPLIT_AUTO,
    SPLIT_OFF,
    SPLIT_ON
};
enum {
    TAYLOR_HOOD,
    SCOTT_VOGELIUS
};
enum {
    VELOCITY_NO_SLIP,
    VELOCITY_SLIP,
    VELOCITY_OUTFLOW
};
enum {
    START_EULER,
    START_GIVEN
};
enum {
    BACKEND_SERIAL,
    BACKEND_PETSC
};

/* Both end with NULL: the first with a key whose name is NULL. */
extern const case_key case_keys[];
extern const char *const case_sections[];

/* Whether sections of this kind have a name, as in [boundary hot]. */
bool takes_name(const char *section);

/* Gives a scalar the diffusivity that the section of `physics`, which may be NULL, gives heat. */
lbq_status apply_thermal_diffusivity(lbq_stepper *stepper, int scalar, const entry *physics);

/* Hands the entry's value to the stepper, if it is one of the stepper's settings. */
bool apply_entry(entry *line, lbq_stepper *stepper);

#endif
