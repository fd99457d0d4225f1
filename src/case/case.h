/* A case: the entries of its file, in order, as amended on the command line. */
#ifndef COMMAND_CASE_H
#define COMMAND_CASE_H

#include "keys.h"

typedef struct {
    const char *path;
    entry *first;
    int heading_count;
} flow_case;

/* Appends the heading whose text between the brackets is `title`, and gives it as `heading`. */
bool add_heading(flow_case *setup, const char *title, const char *origin, entry **heading);

/* Adds a key at the end of the latest section that has `heading`. It refuses one that repeats or
 * contradicts another. */
bool add_key(entry *heading, const char *name, const char *text, const char *origin);

/* Takes a --set argument, "section.key=value". It displaces whatever it contradicts. */
bool override_key(flow_case *setup, const char *assignment);

/* Parses every value, and checks that no key is missing. */
bool complete_case(flow_case *setup);

/* The entry for `key` in a section that has no name, or NULL. */
entry *find_entry(const flow_case *setup, const char *section, const char *key);

#endif
