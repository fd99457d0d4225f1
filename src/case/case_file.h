/* The INI syntax of a case file. */
#ifndef COMMAND_CASE_FILE_H
#define COMMAND_CASE_FILE_H

#include "case.h"

#include <stddef.h>

/* Makes `setup` from the `size` bytes of the file at `path`. Values are not parsed yet. */
bool parse_case_file(const char *path, const char *bytes, size_t size, flow_case *setup);

#endif
