/* A line of CSV, as RFC 4180 has it. */
#ifndef COMMAND_CSV_H
#define COMMAND_CSV_H

#include <stdbool.h>
#include <stddef.h>

/* A zeroed line is empty. */
typedef struct {
    char *text;
    size_t length, capacity;
} csv_line;

/* One field of two parts. The user's comes last, so that it starts no formula in a spreadsheet. */
void put_text(csv_line *line, const char *own, const char *users);

/* In as few of 15 to 17 digits as read back exactly. */
void put_number(csv_line *line, double value);

/* Whether a line that has not ended has this field, which needs no quotes, after its first. */
bool has_field(const csv_line *line, const char *field);

void end_line(csv_line *line);

/* A field that stands twice in an ended line, with its quotes; or NULL. */
const char *repeated_field(const csv_line *line);

#endif
