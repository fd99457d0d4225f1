/* CMocka, with assertions for statuses and for real numbers. */
#ifndef TESTS_SUPPORT_CHECK_H
#define TESTS_SUPPORT_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <leraybq.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

#define assert_ok(call) check_status(call, LBQ_OK, NULL, __FILE__, __LINE__)

/* The call fails with `status`, and its message holds `text`. */
#define assert_refused(call, status, text) check_status(call, status, text, __FILE__, __LINE__)

#define assert_near(value, expected, distance)                                                     \
    check_near(#value, value, expected, distance, 0, __FILE__, __LINE__)

#define assert_relative(value, expected, fraction)                                                 \
    check_near(#value, value, expected, 0, fraction, __FILE__, __LINE__)

#define assert_at_most(value, bound) check_order(#value, value, #bound, bound, __FILE__, __LINE__)
#define assert_at_least(value, bound) check_order(#bound, bound, #value, value, __FILE__, __LINE__)

void check_status(lbq_status status, lbq_status expected, const char *text, const char *file,
                  int line);
void check_near(const char *name, double value, double expected, double distance, double fraction,
                const char *file, int line);
void check_order(const char *low_name, double low, const char *high_name, double high,
                 const char *file, int line);

#endif
