/* The file history.csv, which only ever grows by whole lines. */
#ifndef COMMAND_HISTORY_H
#define COMMAND_HISTORY_H

#include "columns.h"

#include <sys/types.h>

typedef struct {
    const char *path;
    int descriptor;
    off_t length;        /* of the lines that count */
    int64_t next_step;   /* the first step that has no row */
    bool had_later_rows; /* when it was resumed */
    int lacking_columns; /* the last ones of a row, which a file of an earlier release lacks */
} history_file;

/* Starts an empty history. `history` must last until release_all(), here and below. */
bool create_history(const char *path, history_file *history);

/* Opens a history, or starts one, to go on from the level of `row`, whose columns it must have.
 * Later rows and half a row no longer count, but stay in the file until trim_history(). */
bool resume_history(const char *path, const history_row *row, history_file *history);

/* Cuts off what does not count. */
bool trim_history(const history_file *history);

/* Appends the row, after the names if it is the first. A failure leaves no part of it. */
bool append_row(history_file *history, const history_row *row);

/* Waits until the rows are on the disk. */
bool sync_history(const history_file *history);

#endif
