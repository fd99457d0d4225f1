#include "support/check.h"

#include <math.h>
#include <string.h>

void check_status(lbq_status status, lbq_status expected, const char *text, const char *file,
                  int line) {
    if (status == expected && (!text || strstr(lbq_error_message(), text)))
        return;
    print_error("status %d (%s), expected %d (%s)\n", status, status ? lbq_error_message() : "",
                expected, text ? text : "");
    _fail(file, line);
}

void check_near(const char *name, double value, double expected, double distance, double fraction,
                const char *file, int line) {
    const double allowed = distance + fraction * fabs(expected);
    if (fabs(value - expected) <= allowed)
        return;
    print_error("%s is %.15g, not within %.3g of %.15g\n", name, value, allowed, expected);
    _fail(file, line);
}

void check_order(const char *low_name, double low, const char *high_name, double high,
                 const char *file, int line) {
    if (low <= high)
        return;
    print_error("%s = %.15g exceeds %s = %.15g\n", low_name, low, high_name, high);
    _fail(file, line);
}
