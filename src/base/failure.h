/* Failures. A function that can fail returns false or NULL, and leaves the cause here.
 * An `origin` says where the user has to look: "case.ini:12", "--set time.dt=0", a path or NULL. */
#ifndef COMMAND_FAILURE_H
#define COMMAND_FAILURE_H

#include "memory.h"
#include "ranks.h"

#include <leraybq.h>
#include <stdbool.h>

/* Sets the message to "origin: text". Its arguments may include failure_message(). */
PRINTF_LIKE(2, 3) void set_failure(const char *origin, const char *pattern, ...);

/* The cause of the latest failure. */
const char *failure_message(void);

/* Whether every rank is `sound`. If not, all take the message of the first that is not. A failure
 * that may strike some ranks alone has to pass through here before they next act together. */
bool agreed(bool sound);

/* Makes the latest failure the cause of a callback's, and gives what the callback returns. */
int fail_callback(void);

/* Whether a call of the library succeeded; if not, its message becomes ours. */
bool succeeded(lbq_status status, const char *origin);

/* Sets the message for a system call that could not `action` the file `path`; returns false. */
bool fail_on_file(const char *action, const char *path);

/* Tells the user something on standard error, from the first rank. */
PRINTF_LIKE(1, 2) void tell(const char *pattern, ...);

#define FAIL(...) (set_failure(__VA_ARGS__), false)

/* Returns a failure from the calling function. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        if (!(call))                                                                               \
            return false;                                                                          \
    } while (0)

#define TRY_LBQ(call, origin) TRY(succeeded(call, origin))

/* The first rank alone makes the call, and all have its outcome. */
#define ON_FIRST_RANK(call) agreed(!is_first_rank() || (call))

#endif
