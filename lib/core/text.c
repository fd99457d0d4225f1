#include "core/text.h"

#include <locale.h>
#include <stdio.h>

/* Only the calling thread changes its locale. If there is none to take, it keeps the host's. */
void lbq_format_list(char *text, size_t size, const char *format, va_list arguments) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0), hosts = uselocale(plain);
    (void)vsnprintf(text, size, format, arguments);
    (void)uselocale(hosts);
    if (plain)
        freelocale(plain);
}

void lbq_format(char *text, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    lbq_format_list(text, size, format, arguments);
    va_end(arguments);
}

lbq_point_text lbq_describe_point(int dimension, const double *point) {
    lbq_point_text result;
    if (dimension == 2)
        lbq_format(result.text, sizeof result.text, "(%g, %g)", point[0], point[1]);
    else
        lbq_format(result.text, sizeof result.text, "(%g, %g, %g)", point[0], point[1], point[2]);
    return result;
}
