#include "csv.h"

#include "../base/memory.h"

#include <float.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void put(csv_line *line, char character) {
    if (line->length + 2 > line->capacity) {
        line->capacity = 2 * line->capacity + 256;
        char *const larger = take(line->capacity, 1);
        line->text = line->text ? memcpy(larger, line->text, line->length) : larger;
    }
    line->text[line->length++] = character;
    line->text[line->length] = '\0';
}

void put_text(csv_line *line, const char *own, const char *users) {
    const bool quoted = strpbrk(users, ",;\"\t\r\n");
    if (line->length)
        put(line, ',');
    if (quoted)
        put(line, '"');
    for (; *own; own++)
        put(line, *own);
    for (; *users; users++) {
        if (*users == '"')
            put(line, '"');
        put(line, *users);
    }
    if (quoted)
        put(line, '"');
}

void put_number(csv_line *line, double value) {
    char digits[32];
    for (int count = DBL_DIG; count <= DBL_DECIMAL_DIG; count++) {
        (void)snprintf(digits, sizeof digits, "%.*g", count, value == 0 ? 0 : value);
        if (strtod(digits, NULL) == value)
            break;
    }
    put_text(line, digits, "");
}

void end_line(csv_line *line) {
    put(line, '\n');
}
