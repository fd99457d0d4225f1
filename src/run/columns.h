/* What history.csv says about a time level. */
#ifndef COMMAND_COLUMNS_H
#define COMMAND_COLUMNS_H

#include "csv.h"
#include "problem.h"

/* Two lines, each with its '\n'. A zeroed row is empty. */
typedef struct {
    csv_line names, values;
} history_row;

/* Fills `row` for the stepper's newest level, whose step took `seconds`. */
bool measure_level(const flow_problem *problem, double seconds, history_row *row);

#endif
