/* What the command prints about a run. */
#ifndef COMMAND_REPORT_H
#define COMMAND_REPORT_H

#include "problem.h"

/* Seconds on a clock that never goes back. */
double wall_clock(void);

/* A line that keeps up with a run, if standard error is a terminal. */
typedef struct {
    bool enabled;
    double first_time, end; /* of the flow */
    double started, shown;  /* on the wall clock; `shown` is 0 while there is no line */
} progress_line;

progress_line start_progress(const lbq_stepper *stepper, double end);
void show_progress(progress_line *progress, const lbq_stepper *stepper);
void clear_progress(progress_line *progress);

/* The size of the problem, before the run. */
void print_size(const flow_problem *problem);

/* The work of a run that computed `steps` and lasted `seconds` in all. */
void print_summary(const lbq_stepper *stepper, int64_t steps, double seconds);

#endif
