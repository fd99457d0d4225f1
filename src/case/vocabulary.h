/* The names that an expression may use. */
#ifndef COMMAND_VOCABULARY_H
#define COMMAND_VOCABULARY_H

#include <stdbool.h>

enum {
    VARIABLE_TIME = 3, /* after x, y and z */
    VARIABLE_COUNT = 4
};

/* Teaches a muParser handle the names, with x, y, z and t read from `variables`, and the logical
 * operators & and |. */
void define_vocabulary(void *parser, double *variables);

/* Whether `name` is known, in any letter case. It sets `varies` if it is a variable. */
bool check_name(const char *name, const char *origin, bool *varies);

#endif
