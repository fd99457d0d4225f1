/* The chosen fields along each [line NAME], as a CSV file for a level. */
#ifndef COMMAND_LINES_H
#define COMMAND_LINES_H

#include "csv.h"
#include "quantities.h"

typedef struct sampled_line {
    struct sampled_line *next;
    const char *name;
    int64_t count;              /* of its points that lie in the mesh */
    double *points, *distances; /* from its start */
    double *values;             /* of each field in turn, at all points */
    csv_line names, row;
} sampled_line;

/* Gives NULL if the case has none. */
bool place_lines(const field_choice *choice, sampled_line **lines);

bool write_lines(const field_choice *choice, sampled_line *lines, const char *folder);

#endif
