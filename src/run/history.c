#include "history.h"

#include "../base/failure.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ELSEWHERE                                                                                  \
    "to go on in a new folder, give --restart the checkpoint's path and another --output"

typedef struct {
    int64_t step;
    double time;
} row_stamp;

static void close_history(void *history) {
    (void)close(((history_file *)history)->descriptor);
}

static bool open_history(const char *path, int flags, history_file *history) {
    *history = (history_file){
        .path = path, .descriptor = open(path, O_WRONLY | O_CREAT | O_APPEND | flags, 0666)};
    if (history->descriptor < 0)
        return fail_on_file("write", path);
    release_later(close_history, history);
    return true;
}

bool create_history(const char *path, history_file *history) {
    return open_history(path, O_TRUNC, history);
}

/* The first two columns of a row. */
static bool read_stamp(const char *line, row_stamp *stamp) {
    char *end;
    stamp->step = strtoll(line, &end, 10);
    if (end == line || *end != ',')
        return false;
    stamp->time = strtod(end + 1, &end);
    return *end == ',';
}

/* Counts the whole rows that follow in `file`, up to `step`, and gives the stamp of the last. */
static void keep_rows(FILE *file, int64_t step, history_file *history, row_stamp *last) {
    char *line = NULL;
    size_t capacity = 0;
    ssize_t length;
    row_stamp stamp;
    while ((length = getline(&line, &capacity, file)) > 0 && line[length - 1] == '\n' &&
           read_stamp(line, &stamp) && stamp.step <= step) {
        history->length += length;
        *last = stamp;
    }
    free(line);
}

/* Whether a release has added the columns from `rest` on: 1.1 those of flow rate and torque,
 * and 1.2 the model's dissipation. */
static bool are_added(const char *rest) {
    return !strncmp(rest + (*rest == '"'), "flow_rate_", strlen("flow_rate_")) ||
           !strcmp(rest, "model_dissipation\n");
}

/* The runs of an earlier release go on without them. */
static bool is_older_head(const char *head, size_t length, const csv_line *names,
                          history_file *history) {
    const char *const end = memchr(head, '\n', length);
    const size_t shared = end ? (size_t)(end - head) : 0;
    const char *rest = names->text + shared;
    if (!end || memcmp(head, names->text, shared) != 0 || *rest != ',' || !are_added(rest + 1))
        return false;
    for (bool quoted = false; rest < names->text + names->length; rest++) {
        quoted ^= *rest == '"';
        history->lacking_columns += !quoted && *rest == ',';
    }
    history->length = (off_t)shared + 1;
    return true;
}

static bool read_history(FILE *file, const history_row *row, history_file *history) {
    char *const names = take(row->names.length, 1);
    const size_t length = fread(names, 1, row->names.length, file);
    if (memcmp(names, row->names.text, length) == 0)
        history->length = length < row->names.length ? 0 : (off_t)length;
    else if (!is_older_head(names, length, &row->names, history))
        return FAIL(history->path, "its columns are not those of this case; " ELSEWHERE);
    if (history->length == 0) /* the run was killed before its first row */
        return true;
    if (fseeko(file, history->length, SEEK_SET) != 0)
        return fail_on_file("read", history->path);
    row_stamp level = {0}, last = {-1, 0};
    (void)read_stamp(row->values.text, &level);
    keep_rows(file, level.step, history, &last);
    history->next_step = last.step + 1;
    history->had_later_rows = lseek(history->descriptor, 0, SEEK_END) > history->length;
    if (history->next_step < level.step || (last.step == level.step && last.time != level.time))
        return FAIL(history->path,
                    "its rows do not lead up to the checkpoint's step %" PRId64
                    " at t = %g; " ELSEWHERE,
                    level.step, level.time);
    return true;
}

bool resume_history(const char *path, const history_row *row, history_file *history) {
    TRY(open_history(path, 0, history));
    FILE *const file = fopen(path, "rb");
    if (!file)
        return fail_on_file("read", path);
    const bool fits = read_history(file, row, history);
    const bool read = !ferror(file) || fail_on_file("read", path);
    (void)fclose(file);
    return fits && read;
}

bool trim_history(const history_file *history) {
    /* EINVAL: it is a device or a pipe, which has nothing to cut or to wait for. */
    return !ftruncate(history->descriptor, history->length) || errno == EINVAL ||
           fail_on_file("write", history->path);
}

static bool append_line(history_file *history, const csv_line *line) {
    for (size_t done = 0; done < line->length;) {
        const ssize_t written = write(history->descriptor, line->text + done, line->length - done);
        if (written <= 0) {
            const int cause = errno;
            (void)trim_history(history);
            errno = cause;
            return fail_on_file("write", history->path);
        }
        done += (size_t)written;
    }
    history->length += (off_t)line->length;
    return true;
}

bool append_row(history_file *history, const history_row *row) {
    TRY(history->length > 0 || append_line(history, &row->names));
    csv_line values = row->values;
    for (int lacking = history->lacking_columns; lacking > 0; values.length--)
        lacking -= values.text[values.length - 2] == ',';
    values.text[values.length - 1] = '\n';
    return append_line(history, &values);
}

bool sync_history(const history_file *history) {
    return !fsync(history->descriptor) || errno == EINVAL || fail_on_file("write", history->path);
}
