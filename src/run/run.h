/* `leraybq run`. */
#ifndef COMMAND_RUN_H
#define COMMAND_RUN_H

#include <stdbool.h>

typedef struct {
    const char **assignments;
    int assignment_count;
    const char *output; /* NULL for the default */
    bool restart;
    const char *checkpoint; /* NULL for the one in the output folder */
} run_options;

/* Runs the case. If a signal stopped it at a checkpoint, that is a success and sets
 * `signal_number`. */
bool run_case(const char *path, const run_options *options, int *signal_number);

#endif
