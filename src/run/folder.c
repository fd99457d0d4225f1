#include "folder.h"

#include "../base/failure.h"
#include "../base/words.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

const char *path_in(const char *folder, const char *name) {
    return format("%s%s%s", folder, *folder && folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

bool is_folder(const char *path) {
    struct stat status;
    return !stat(path, &status) && S_ISDIR(status.st_mode);
}

bool make_folder(const char *folder) {
    for (size_t length = 1; length <= strlen(folder); length++) {
        if (folder[length] && folder[length] != '/')
            continue;
        const char *const part = copy_text(folder, length);
        const int cause = mkdir(part, 0777) ? errno : 0;
        if (cause && !is_folder(part)) {
            errno = cause == EEXIST ? ENOTDIR : cause;
            return fail_on_file("create the folder", folder);
        }
    }
    return true;
}

static void unlock(void *descriptor) {
    (void)close(*(int *)descriptor);
}

bool lock_folder(const char *folder) {
    int *const descriptor = take(1, sizeof *descriptor);
    *descriptor = open(folder, O_RDONLY);
    if (*descriptor < 0)
        return fail_on_file("open the folder", folder);
    release_later(unlock, descriptor);
    /* Some file systems have no locks, and are used without. */
    return !flock(*descriptor, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK ||
           FAIL(folder, "another run is writing here; choose another --output");
}

/* fields_STEP.vtu, or else fields_STEP.pvtu with its pieces fields_STEP_RANK.vtu. */
static bool is_field_file(const char *name) {
    static const char stem[] = "fields_";
    if (strncmp(name, stem, strlen(stem)) != 0)
        return false;
    const char *const step = name + strlen(stem), *const rest = step + strspn(step, DIGITS);
    const size_t rank_digits = *rest == '_' ? strspn(rest + 1, DIGITS) : 0;
    return rest > step &&
           (!strcmp(rest, ".pvtu") || !strcmp(rank_digits ? rest + 1 + rank_digits : rest, ".vtu"));
}

/* The step of line_NAME_STEP.csv, which has six digits or more; -1 for any other file. */
static int64_t step_of_line(const char *name) {
    const char *const last = strrchr(name, '_');
    if (strncmp(name, LINE_STEM, strlen(LINE_STEM)) != 0 || last <= name + strlen(LINE_STEM))
        return -1;
    const size_t digits = strspn(last + 1, DIGITS);
    return digits >= 6 && !strcmp(last + 1 + digits, ".csv") ? strtoll(last + 1, NULL, 10) : -1;
}

static bool is_result(const char *name) {
    return !strcmp(name, HISTORY_NAME) || !strcmp(name, SERIES_NAME) ||
           !strcmp(name, CHECKPOINT_NAME) || !strcmp(name, FAILURE_NAME) || is_field_file(name) ||
           step_of_line(name) >= 0;
}

/* Calls `visit` on each result, until it returns false. */
static bool visit_results(const char *folder,
                          bool (*visit)(const char *path, const char *name, const void *context),
                          const void *context) {
    DIR *const listing = opendir(folder);
    if (!listing)
        return fail_on_file("open the folder", folder);
    bool going = true;
    for (const struct dirent *file; going && (file = readdir(listing));)
        going =
            !is_result(file->d_name) || visit(path_in(folder, file->d_name), file->d_name, context);
    (void)closedir(listing);
    return going;
}

static bool is_empty_file(const char *path, const char *name, const void *context) {
    struct stat status;
    (void)name, (void)context;
    return stat(path, &status) || status.st_size == 0;
}

/* Moves a file, or removes it if it has nowhere to go. */
static bool clear_away(const char *path, const char *name, const void *destination) {
    if (destination)
        return !rename(path, path_in(destination, name)) || fail_on_file("move", path);
    return !unlink(path) || fail_on_file("remove", path);
}

static bool remove_later_line(const char *path, const char *name, const void *step) {
    return step_of_line(name) <= *(const int64_t *)step || clear_away(path, name, NULL);
}

bool remove_lines_after(const char *folder, int64_t step) {
    return visit_results(folder, remove_later_line, &step);
}

bool holds_results(const char *folder) {
    return !visit_results(folder, is_empty_file, NULL);
}

bool remove_results(const char *folder) {
    /* The checkpoint goes first: it must never be found beside the history of another run. */
    (void)unlink(path_in(folder, CHECKPOINT_NAME));
    return visit_results(folder, clear_away, NULL);
}

bool move_results(const char *folder, const char *destination) {
    return visit_results(folder, clear_away, destination);
}
