#include "core/warnings.h"

#include "core/text.h"

void lbq_warn(lbq_warnings *warnings, lbq_warning_kind kind, const char *format, ...) {
    for (int k = 0; k < warnings->count; k++)
        if (warnings->kinds[k] == kind)
            return;
    va_list arguments;
    va_start(arguments, format);
    lbq_format_list(warnings->texts[warnings->count], sizeof *warnings->texts, format, arguments);
    va_end(arguments);
    warnings->kinds[warnings->count++] = kind;
}
