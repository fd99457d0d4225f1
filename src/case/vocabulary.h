/* The names that an expression may hold. */
#ifndef COMMAND_VOCABULARY_H
#define COMMAND_VOCABULARY_H

#include <stdbool.h>

enum {
    VARIABLE_TIME = 3, /* after x, y and z */
    VARIABLE_COUNT
};

/* What a formula depends on. */
typedef struct {
    bool anything, time;
} dependence;

/* Teaches a muParser handle the names, the logical operators & and |, and # for a power. Variables
 * are functions without arguments to it.
 * `scalars` names further variables, and ends with NULL. It is NULL where none are allowed. Their
 * values follow the others in `variables`. */
void define_vocabulary(void *parser, const char *const *scalars, double *variables);

bool is_variable(const char *name, const char *const *scalars);

/* Refuses an unknown name, and notes a variable. */
bool check_name(const char *name, const char *const *scalars, const char *origin, dependence *uses);

/* Whether expressions have a meaning for the name, in any letter case. */
bool is_reserved(const char *name);

#endif
