/* The command line. */
#ifndef COMMAND_OPTIONS_H
#define COMMAND_OPTIONS_H

#include "run/run.h"

typedef enum {
    ACTION_RUN,
    ACTION_MESH,
    ACTION_HELP,
    ACTION_VERSION
} command_action;

typedef struct {
    command_action action;
    const char *file; /* the case, or the mesh */
    run_options run;
} command_options;

extern const char usage[];

/* `arguments` are those after the program's name, and end with NULL. */
bool parse_options(int count, char *const *arguments, command_options *options);

#endif
