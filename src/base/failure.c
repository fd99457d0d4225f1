#include "failure.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static const char *message = "";
static bool callback_failed; /* on this rank */

void set_failure(const char *origin, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    const char *const text = format_list(pattern, arguments);
    va_end(arguments);
    message = origin ? format("%s: %s", origin, text) : text;
}

const char *failure_message(void) {
    return message;
}

bool agreed(bool sound) {
    const int first = (int)-greatest_of_ranks(sound ? -rank_count() : -own_rank());
    if (first == rank_count())
        return true;
    size_t length = strlen(message);
    share_from_rank(first, &length, sizeof length);
    char *const text = first == own_rank() ? copy_text(message, length) : take(length + 1, 1);
    share_from_rank(first, text, length);
    message = text;
    return false;
}

int fail_callback(void) {
    callback_failed = true;
    return 1;
}

bool succeeded(lbq_status status, const char *origin) {
    /* Our callbacks have set a better message, which names the expression's line. */
    if (status == LBQ_ERROR_CALLBACK)
        (void)agreed(!callback_failed);
    else if (status != LBQ_OK) /* no line of a case is to blame for the end of memory */
        set_failure(status == LBQ_ERROR_MEMORY ? NULL : origin, "%s", lbq_error_message());
    callback_failed = false;
    return status == LBQ_OK;
}

bool fail_on_file(const char *action, const char *path) {
    return FAIL(NULL, "cannot %s %s: %s", action, path, strerror(errno));
}

void tell(const char *pattern, ...) {
    if (!is_first_rank())
        return;
    va_list arguments;
    va_start(arguments, pattern);
    (void)fflush(stdout);
    (void)fprintf(stderr, "leraybq: %s\n", format_list(pattern, arguments));
    va_end(arguments);
}
