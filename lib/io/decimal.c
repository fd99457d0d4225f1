#include "io/decimal.h"

#include <stdint.h>
#include <stdlib.h>

enum {
    MOST_DIGITS = 100, /* kept of a number; a double has 17 */
    MOST_EXPONENT = 99999
};

/* The number `digits` times ten to the `exponent`. */
typedef struct {
    char digits[MOST_DIGITS + 8];
    int count;
    int64_t exponent;
} decimal;

static bool is_digit(const char *at, const char *end) {
    return at < end && *at >= '0' && *at <= '9';
}

static int take_sign(const char **at, const char *end) {
    return *at < end && (**at == '-' || **at == '+') && *(*at)++ == '-' ? -1 : 1;
}

static bool take_mantissa(const char **text, const char *end, decimal *number) {
    bool after_point = false, any = false;
    const char *at = *text;
    for (; is_digit(at, end) || (at < end && *at == '.' && !after_point); at++) {
        if (*at == '.') {
            after_point = true;
            continue;
        }
        any = true;
        number->exponent += (number->count == MOST_DIGITS) - after_point;
        if (number->count < MOST_DIGITS && (number->count > 0 || *at != '0'))
            number->digits[number->count++] = *at;
    }
    *text = at;
    return any;
}

/* Fortran drops the letter before an exponent of three digits. */
static bool take_exponent(const char *at, const char *end, decimal *number) {
    if (*at == 'e' || *at == 'E' || *at == 'd' || *at == 'D')
        at++;
    else if ((*at != '+' && *at != '-') || end - at != 4)
        return false;
    const int sign = take_sign(&at, end);
    if (at == end)
        return false;
    int64_t exponent = 0;
    for (; is_digit(at, end); at++)
        exponent = exponent > INT32_MAX ? exponent : 10 * exponent + (*at - '0');
    number->exponent += sign * exponent;
    return at == end;
}

/* strtod sees the digits without a point, which is all that a locale changes for it. */
static double value_of(decimal *number) {
    char *out = number->digits + number->count;
    const int64_t size =
        llabs(number->exponent) > MOST_EXPONENT ? MOST_EXPONENT : llabs(number->exponent);
    *out++ = 'e';
    *out++ = number->exponent < 0 ? '-' : '+';
    for (int place = 10000; place > 0; place /= 10)
        *out++ = (char)('0' + size / place % 10);
    *out = '\0';
    return number->count == 0 ? 0 : strtod(number->digits, NULL);
}

bool lbq_parse_decimal(const char *text, const char *end, double *value, int *digits) {
    decimal number = {.count = 0};
    const int sign = take_sign(&text, end);
    if (!take_mantissa(&text, end, &number) || (text < end && !take_exponent(text, end, &number)))
        return false;
    *value = sign * value_of(&number);
    *digits = number.count;
    return true;
}
