#include "failure.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static const char *message = "";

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

bool succeeded(lbq_status status, const char *origin) {
    /* Our callbacks have set a better message, which names the expression's line. */
    if (status != LBQ_OK && status != LBQ_ERROR_CALLBACK)
        set_failure(origin, "%s", lbq_error_message());
    return status == LBQ_OK;
}

bool fail_on_file(const char *action, const char *path) {
    return FAIL(NULL, "cannot %s %s: %s", action, path, strerror(errno));
}

void tell(const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    (void)fflush(stdout);
    (void)fprintf(stderr, "leraybq: %s\n", format_list(pattern, arguments));
    va_end(arguments);
}
