#include "core/callback.h"

#include <math.h>
#include <stdbool.h>

lbq_status lbq_callback_fail(int64_t messages, const char *kind, const char *role, const char *of,
                             int code, double time) {
    const bool nested = lbq_message_count() != messages;
    return LBQ_FAIL(LBQ_ERROR_CALLBACK, "the %s for the %s%s returned %d at t = %g%s%s", kind, role,
                    of, code, time, nested ? ", after a call in it failed: " : "",
                    nested ? lbq_error_message() : "");
}

lbq_status lbq_callback_evaluate(const lbq_callback *callback, int dimension, int64_t count,
                                 const double *points, double time, double *values) {
    const int64_t length = count * callback->components;
    for (int64_t i = 0; i < length; i++)
        values[i] = 0;
    if (!callback->function || count == 0)
        return LBQ_OK;
    const int64_t messages = lbq_message_count();
    const int code = callback->function(count, points, time, values, callback->user);
    if (code != 0)
        return lbq_callback_fail(messages, "function", callback->role, "", code, time);
    for (int64_t i = 0; i < length; i++)
        if (!isfinite(values[i])) {
            const lbq_point_text place =
                lbq_describe_point(dimension, &points[i / callback->components * dimension]);
            return LBQ_FAIL(LBQ_ERROR_NOT_FINITE, "the %s is %g at %s and t = %g", callback->role,
                            values[i], place.text, time);
        }
    return LBQ_OK;
}
