/* Files for tests, in a temporary folder that goes when the program ends. All results are kept. */
#ifndef TESTS_SUPPORT_FILES_H
#define TESTS_SUPPORT_FILES_H

#include "support/kept.h"

/* The content of a file, with a zero byte after it. */
typedef struct {
    char *bytes;
    int64_t size;
} file_bytes;

char *kept_text(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The path of `name` in the temporary folder. */
const char *scratch_path(const char *name);

/* Removes all that is in it. */
void empty_scratch(void);

/* The names in it, hidden ones too, in order and each followed by a blank. */
const char *scratch_listing(void);

file_bytes load_file(const char *path);
void save_file(const char *path, file_bytes content);
void save_text(const char *path, const char *text);
void assert_file_holds(const char *path, file_bytes expected);

/* Runs Python, which must succeed. It skips the test if `modules` cannot be imported. */
void assert_python(const char *modules, const char *arguments);

#endif
