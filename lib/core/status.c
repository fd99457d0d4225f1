#include "core/status.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "-ffast-math and -ffinite-math-only would remove every check for NaN and infinity"
#endif

enum {
    MESSAGE_SIZE = 1024
};

static _Thread_local char message[MESSAGE_SIZE];
static _Thread_local int64_t message_count;

const char *lbq_error_message(void) {
    return message;
}

void lbq_set_message(const char *format, ...) {
    char text[MESSAGE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    lbq_format_list(text, sizeof text, format, arguments);
    va_end(arguments);
    memcpy(message, text, sizeof message);
    message_count++;
}

int64_t lbq_message_count(void) {
    return message_count;
}

lbq_status lbq_check_finite(const char *name, double value) {
    if (isfinite(value))
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "%s must be finite, not %g", name, value);
}

lbq_status lbq_check_positive(const char *name, double value) {
    if (isfinite(value) && value > 0)
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "%s must be positive and finite, not %g", name, value);
}

lbq_status lbq_check_not_negative(const char *name, double value) {
    if (isfinite(value) && value >= 0)
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "%s must be finite and not negative, not %g", name, value);
}

lbq_status lbq_check_between(const char *name, int64_t value, int64_t least, int64_t most) {
    if (value >= least && value <= most)
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "%s must be from %" PRId64 " to %" PRId64 ", not %" PRId64,
                    name, least, most, value);
}

lbq_status lbq_check_length(const char *name, int64_t length, int64_t expected) {
    if (length == expected)
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the length of %s must be %" PRId64 ", not %" PRId64, name,
                    expected, length);
}

lbq_status lbq_check_array_size(const char *name, int64_t size, int64_t needed) {
    LBQ_REQUIRE(name);
    if (size >= needed)
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "%s has %" PRId64 " elements, but %" PRId64 " are needed",
                    name, size, needed);
}
