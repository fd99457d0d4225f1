/* The size of each step, and when to stop. Both follow from the stepper's state alone, so that
 * a restarted run takes the same steps as an unbroken one. */
#ifndef COMMAND_SCHEDULE_H
#define COMMAND_SCHEDULE_H

#include "problem.h"

typedef struct {
    double dt, end;
    double cfl; /* 0 for a fixed step */
    double dt_max;
    bool adapts;          /* the library chooses the steps, by an error */
    double interval;      /* between field files, on which steps that vary land; or 0 */
    double steady;        /* 0 to run to the end */
    double quiet_time;    /* before which the data have not all acted */
    int64_t given_levels; /* 1 or 2 */
} time_schedule;

typedef enum {
    UNDER_WAY,
    AT_END,
    PAST_END,
    STEADY
} run_stage;

bool read_schedule(const flow_problem *problem, time_schedule *schedule);

bool find_stage(const time_schedule *schedule, const lbq_stepper *stepper, run_stage *stage);

/* The time that the next step must not pass. */
double next_landing(const time_schedule *schedule, const lbq_stepper *stepper);

/* The next step of a run that is under way; or if it adapts, the longest that it may take. */
bool choose_step(const time_schedule *schedule, const lbq_stepper *stepper, double *dt);

#endif
