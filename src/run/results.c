#include "results.h"

#include "../base/failure.h"
#include "folder.h"
#include "means.h"

#include <math.h>
#include <unistd.h>

static void release_series(void *results) {
    lbq_series_destroy(((run_results *)results)->series);
}

static void release_waiting_room(void *object) {
    const run_results *const results = object;
    if (is_first_rank() && results->waiting_room && remove_results(results->waiting_room))
        (void)rmdir(results->waiting_room);
}

/* Goes on with the folder's series from `time`, or starts one if there is none. */
static bool open_series(run_results *results, const char *folder, bool resume, double time) {
    const char *const path = path_in(folder, SERIES_NAME);
    lbq_series_destroy(results->series);
    results->series = NULL;
    const bool is_there = resume && FIRST_RANK_FINDS(!access(path, F_OK));
    return agreed(succeeded(is_there ? lbq_series_resume(path, time, &results->series)
                                     : lbq_series_create(path, &results->series),
                            NULL));
}

static bool write_row(run_results *results) {
    return ON_FIRST_RANK(append_row(&results->history, &results->row));
}

static bool write_series(const run_results *results) {
    const field_choice *const choice = results->problem->choice;
    const lbq_stepper *const stepper = results->problem->stepper;
    for (const shown_field *shown = choice->shown; shown; shown = shown->next) {
        const lbq_field *field;
        TRY(field_to_show(choice, shown, &field));
        TRY_LBQ(lbq_series_add_field(results->series, shown->name, field), choice->origin);
    }
    return succeeded(lbq_series_write_fields(results->series, lbq_stepper_step_count(stepper),
                                             lbq_stepper_time(stepper)),
                     NULL);
}

/* A run without field files still has its lines, at the `last` level. */
static bool write_fields(run_results *results, bool last) {
    const int64_t step = lbq_stepper_step_count(results->problem->stepper);
    if ((results->fields_every == 0 && !last) || results->fields_step == step)
        return true;
    TRY(results->fields_every == 0 || write_series(results));
    TRY(write_lines(results->problem->choice, results->lines,
                    results->waiting_room ? results->waiting_room : results->folder));
    results->fields_step = step;
    return true;
}

/* Drops what came after the level of a restart. */
static bool cut_back(const run_results *results) {
    return ON_FIRST_RANK(trim_history(&results->history) &&
                         remove_lines_after(results->folder, results->first_step));
}

static bool start_afresh(run_results *results) {
    const char *folder = results->folder;
    if (FIRST_RANK_FINDS(holds_results(folder))) {
        folder = path_in(folder, ".starting");
        TRY(ON_FIRST_RANK(make_folder(folder)));
        results->waiting_room = folder;
        release_later(release_waiting_room, results);
        TRY(ON_FIRST_RANK(remove_results(folder)));
    }
    TRY(ON_FIRST_RANK(create_history(path_in(folder, HISTORY_NAME), &results->history)));
    TRY(open_series(results, folder, false, 0));
    return write_row(results) && write_fields(results, false);
}

static bool resume(run_results *results) {
    const lbq_stepper *const stepper = results->problem->stepper;
    history_file *const history = &results->history;
    TRY(ON_FIRST_RANK(
        resume_history(path_in(results->folder, HISTORY_NAME), &results->row, history)));
    share_from_rank(0, &history->next_step, sizeof history->next_step);
    share_from_rank(0, &history->had_later_rows, sizeof history->had_later_rows);
    TRY(open_series(results, results->folder, true, lbq_stepper_time(stepper)));
    if (history->next_step > lbq_stepper_step_count(stepper)) {
        results->resuming = true;
        return true;
    }
    const bool is_first = history->next_step == 0;
    TRY(cut_back(results));
    return write_row(results) && (!is_first || write_fields(results, false));
}

bool open_results(const flow_problem *problem, const char *folder, bool restart,
                  run_results **results) {
    run_results *const opened = *results = take(1, sizeof *opened);
    const entry *const fields_every = find_entry(problem->setup, "output", "fields_every");
    *opened = (run_results){
        .problem = problem,
        .folder = folder,
        .checkpoint = path_in(folder, CHECKPOINT_NAME),
        .fields_every = fields_every ? (int64_t)number_or(fields_every, 0) : INT64_MAX,
        .checkpoint_every =
            (int64_t)number_or(find_entry(problem->setup, "output", "checkpoint_every"), 0),
        .fields_interval = number_or(find_entry(problem->setup, "output", "fields_interval"), 0),
        .checkpoint_interval =
            number_or(find_entry(problem->setup, "output", "checkpoint_interval"), 0),
        .first_step = lbq_stepper_step_count(problem->stepper),
        .fields_step = -1,
    };
    TRY(measure_level(problem, 0, &opened->row));
    const char *const repeated = repeated_field(&opened->row.names);
    if (repeated)
        return FAIL(problem->setup->path,
                    "the history would have two columns named %s; rename a scalar or a probe",
                    repeated);
    TRY(place_lines(problem->choice, &opened->lines) && open_means(problem->choice));
    TRY(ON_FIRST_RANK(make_folder(folder) && lock_folder(folder)));
    release_later(release_series, opened);
    return restart ? resume(opened) : start_afresh(opened);
}

/* Removes what this run replaces. Later calls do nothing. */
static bool take_over_folder(run_results *results) {
    if (results->resuming) {
        results->resuming = false;
        return cut_back(results);
    }
    if (!results->waiting_room)
        return true;
    TRY(ON_FIRST_RANK(remove_results(results->folder) &&
                      move_results(results->waiting_room, results->folder)));
    if (is_first_rank())
        (void)rmdir(results->waiting_room);
    results->waiting_room = NULL;
    results->history.path = path_in(results->folder, HISTORY_NAME);
    return open_series(results, results->folder, true, lbq_stepper_time(results->problem->stepper));
}

/* The rows reach the disk first, so that a checkpoint is never ahead of its history. */
static bool save_state(const run_results *results, const char *path) {
    TRY(ON_FIRST_RANK(sync_history(&results->history)));
    return succeeded(lbq_stepper_write_checkpoint(results->problem->stepper, path), NULL);
}

/* Every so many steps, or when a step reaches or passes a multiple of the interval. */
static bool is_due(const lbq_stepper *stepper, int64_t every, double interval) {
    const double time = lbq_stepper_time(stepper), dt = lbq_stepper_step_size(stepper);
    if (interval > 0)
        return dt >= interval ||
               floor(time / interval + 1e-6) > floor((time - dt) / interval + 1e-6);
    return every > 0 && lbq_stepper_step_count(stepper) % every == 0;
}

bool record_level(run_results *results, bool computed, double seconds) {
    const lbq_stepper *const stepper = results->problem->stepper;
    TRY(measure_level(results->problem, seconds, &results->row));
    TRY(update_means(results->problem->choice, computed));
    if (computed || results->resuming)
        TRY(take_over_folder(results));
    TRY(write_row(results));
    if (is_due(stepper, results->fields_every, results->fields_interval))
        TRY(write_fields(results, false));
    /* A checkpoint in the folder may be as late as the rows that a restart has dropped. */
    const bool due = is_due(stepper, results->checkpoint_every, results->checkpoint_interval) ||
                     results->history.had_later_rows;
    results->history.had_later_rows = false;
    return results->waiting_room || !due || save_state(results, results->checkpoint);
}

bool close_results(run_results *results, bool complete) {
    TRY(take_over_folder(results));
    TRY(!complete || write_fields(results, true));
    if (complete)
        tell_empty_means(results->problem->choice);
    return save_state(results, results->checkpoint);
}

const char *salvage_results(run_results *results) {
    if (results->waiting_room || results->resuming)
        return format("the earlier results in %s are untouched", results->folder);
    /* The level before a blow-up may be of no use, so it does not replace a checkpoint. */
    const char *const path = FIRST_RANK_FINDS(access(results->checkpoint, F_OK))
                                 ? results->checkpoint
                                 : path_in(results->folder, FAILURE_NAME);
    if (!save_state(results, path) || !write_fields(results, true))
        return failure_message();
    return format(
        "the results so far are in %s; to go on from the last good level, add --restart %s",
        results->folder, path);
}
