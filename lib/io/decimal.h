/* Decimal numbers, read alike under every locale. */
#ifndef LBQ_IO_DECIMAL_H
#define LBQ_IO_DECIMAL_H

#include <stdbool.h>

/* Whether the whole text is a number as C or Fortran write it (1.5e3, 1.5D+03, 1.5+003).
 * `value` is correctly rounded, and may overflow; `digits` counts the significant ones. */
bool lbq_parse_decimal(const char *text, const char *end, double *value, int *digits);

#endif
