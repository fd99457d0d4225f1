/* Failures. A function that can fail returns false or NULL, and leaves the cause here.
 * An `origin` says where the user has to look: "case.ini:12", "--set time.dt=0", a path or NULL. */
#ifndef COMMAND_FAILURE_H
#define COMMAND_FAILURE_H

#include "memory.h"

#include <leraybq.h>
#include <stdbool.h>

/* Sets the message to "origin: text". Its arguments may include failure_message(). */
PRINTF_LIKE(2, 3) void set_failure(const char *origin, const char *pattern, ...);

/* The cause of the latest failure. */
const char *failure_message(void);

/* Whether a call of the library succeeded; if not, its message becomes ours. */
bool succeeded(lbq_status status, const char *origin);

/* Sets the message for a system call that could not `action` the file `path`; returns false. */
bool fail_on_file(const char *action, const char *path);

/* Tells the user something on standard error. */
PRINTF_LIKE(1, 2) void tell(const char *pattern, ...);

#define FAIL(...) (set_failure(__VA_ARGS__), false)

/* Returns a failure from the calling function. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        if (!(call))                                                                               \
            return false;                                                                          \
    } while (0)

#define TRY_LBQ(call, origin) TRY(succeeded(call, origin))

#endif
