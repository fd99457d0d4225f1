#include "csv.h"

#include "../base/memory.h"

#include <float.h>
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

bool has_field(const csv_line *line, const char *field) {
    const size_t length = strlen(field);
    for (const char *at = line->text; (at = strchr(at, ',')); at++)
        if (!strncmp(at + 1, field, length) && (at[length + 1] == ',' || !at[length + 1]))
            return true;
    return false;
}

void end_line(csv_line *line) {
    put(line, '\n');
}

static int compare_fields(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

const char *repeated_field(const csv_line *line) {
    const char **const fields = take(line->length, sizeof *fields);
    size_t count = 0;
    bool quoted = false;
    for (const char *start = line->text, *at = start; *at; at++) {
        quoted ^= *at == '"';
        if (!quoted && (*at == ',' || *at == '\n')) {
            fields[count++] = copy_text(start, (size_t)(at - start));
            start = at + 1;
        }
    }
    qsort(fields, count, sizeof *fields, compare_fields);
    for (size_t i = 1; i < count; i++)
        if (!strcmp(fields[i - 1], fields[i]))
            return fields[i];
    return NULL;
}
