/* A run's history, fields and checkpoints.
 *
 * Some bad input, such as a net inflow, shows only in a step. So whatever the folder holds from
 * an earlier run stays until a step has succeeded, and the first levels wait in a folder inside.
 * Of several ranks, the first alone keeps the folder and the history. */
#ifndef COMMAND_RESULTS_H
#define COMMAND_RESULTS_H

#include "history.h"
#include "lines.h"

typedef struct {
    const flow_problem *problem;
    const char *folder;
    const char *waiting_room; /* NULL unless an earlier run's results are still in the folder */
    bool resuming;            /* the folder still holds what came after the checkpoint */
    const char *checkpoint;
    int64_t fields_every; /* 0 for none */
    int64_t checkpoint_every;
    double fields_interval, checkpoint_interval; /* in time; 0 for none */
    int64_t first_step;
    int64_t fields_step; /* the latest step whose fields this run wrote, or -1 */
    history_row row;
    history_file history;
    lbq_series *series;
    sampled_line *lines;
} run_results;

/* Opens the results at the stepper's level: afresh, or else going on from those in `folder`. */
bool open_results(const flow_problem *problem, const char *folder, bool restart,
                  run_results **results);

/* Writes what is due at a new level, which was given, or else `computed` in `seconds`. */
bool record_level(run_results *results, bool computed, double seconds);

/* Writes the checkpoint, and the last fields if the run is `complete` and not just interrupted. */
bool close_results(run_results *results, bool complete);

/* After a failed step: saves the last good level where that loses nothing, and says what is kept.
 */
const char *salvage_results(run_results *results);

#endif
