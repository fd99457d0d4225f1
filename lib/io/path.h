/* The paths of files. */
#ifndef LBQ_IO_PATH_H
#define LBQ_IO_PATH_H

#include "core/status.h"

#include <stddef.h>

/* The length of the part of `path` that names its folder, with the last slash. */
size_t lbq_folder_length(const char *path);

/* Fails because a system call could not `action` the file, and left the errno `error`. */
lbq_status lbq_refuse_file(const char *action, const char *path, int error);

#endif
