/* Text for messages. Numbers in it have a decimal point, whatever the host's locale. */
#ifndef LBQ_CORE_TEXT_H
#define LBQ_CORE_TEXT_H

#include <stdarg.h>
#include <stddef.h>

/* As vsnprintf and snprintf. */
void lbq_format_list(char *text, size_t size, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));
void lbq_format(char *text, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* A point as "(x, y)" or "(x, y, z)". */
typedef struct {
    char text[64];
} lbq_point_text;

lbq_point_text lbq_describe_point(int dimension, const double *point);

#endif
