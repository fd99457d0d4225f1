/* The folder that takes a run's results. Files that a run does not write are left alone. */
#ifndef COMMAND_FOLDER_H
#define COMMAND_FOLDER_H

#include <stdbool.h>
#include <stdint.h>

#define HISTORY_NAME "history.csv"
#define SERIES_NAME "fields.pvd"
#define CHECKPOINT_NAME "checkpoint.lbq"
#define FAILURE_NAME "before-failure.lbq"
#define LINE_STEM "line_"

const char *path_in(const char *folder, const char *name);

bool is_folder(const char *path);

/* Creates the folder and its parents, where they are missing. */
bool make_folder(const char *folder);

/* Keeps other runs out of the folder until release_all(). */
bool lock_folder(const char *folder);

bool holds_results(const char *folder);

bool remove_results(const char *folder);

/* Removes the files of lines at later steps, which a restart makes anew. */
bool remove_lines_after(const char *folder, int64_t step);

bool move_results(const char *folder, const char *destination);

#endif
