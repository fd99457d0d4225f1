/* Reporting a failure, and checking arguments. */
#ifndef LBQ_CORE_STATUS_H
#define LBQ_CORE_STATUS_H

#include "core/text.h"

#include <leraybq/base.h>

/* Sets the thread's message. The arguments may include lbq_error_message() itself. */
void lbq_set_message(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* How often the thread's message has been set. */
int64_t lbq_message_count(void);

/* Sets the message and gives `status`. */
#define LBQ_FAIL(status, ...) (lbq_set_message(__VA_ARGS__), (status))

/* Passes a failure on to the caller. */
#define LBQ_TRY(call)                                                                              \
    do {                                                                                           \
        const lbq_status tried_ = (call);                                                          \
        if (tried_ != LBQ_OK)                                                                      \
            return tried_;                                                                         \
    } while (0)

/* Refuses a NULL argument by name. */
#define LBQ_REQUIRE(pointer)                                                                       \
    do {                                                                                           \
        if (!(pointer))                                                                            \
            return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "%s: %s is NULL", __func__, #pointer);             \
    } while (0)

/* Each of these refuses a value that is out of range, and calls it `name`. */
lbq_status lbq_check_finite(const char *name, double value);
lbq_status lbq_check_positive(const char *name, double value);
lbq_status lbq_check_not_negative(const char *name, double value);
lbq_status lbq_check_between(const char *name, int64_t value, int64_t least, int64_t most);
lbq_status lbq_check_length(const char *name, int64_t length, int64_t expected);

#endif
