/* Runs the built command as a user would: from a shell, in a temporary folder. */
#ifndef TESTS_COMMAND_COMMAND_H
#define TESTS_COMMAND_COMMAND_H

#include "support/check.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Six lines, so that what a test appends starts at line 7. */
#define SMALL_BOX "[mesh]\nbox = 1 1\ncells = 3 3\n[time]\ndt = 0.1\nend = 0.3\n"

/* Warm fluid on the right starts to turn over. */
#define CONVECTION                                                                                 \
    SMALL_BOX "[physics]\nRe = 50\nRi = 4\n[initial]\ntemperature = x\n"                           \
              "[boundary xmax]\ntemperature = 1\n[solver]\nmethod = direct\nthreads = 1\n"

#define COMMAND_TEST(test) cmocka_unit_test_setup_teardown(test, enter_folder, leave_folder)

/* A string that lasts as long as the test. */
#define TEXT(...) remember_format(snprintf(NULL, 0, __VA_ARGS__), __VA_ARGS__)

#define assert_holds(text, part) check_holds(text, part, __FILE__, __LINE__)
#define assert_runs(arguments) check_run(arguments, 0, "", __FILE__, __LINE__)
#define assert_fails(arguments, status, text) check_run(arguments, status, text, __FILE__, __LINE__)

static char folder[4096];
static void *remembered[1 << 16];
static int remembered_count;

static inline char *remember(size_t size) {
    assert_true(remembered_count < COUNT_OF(remembered));
    char *const text = calloc(size + 1, 1);
    if (!text)
        abort();
    return remembered[remembered_count++] = text;
}

__attribute__((format(printf, 2, 3))) static inline char *
remember_format(int length, const char *pattern, ...) {
    char *const text = remember((size_t)length);
    va_list arguments;
    va_start(arguments, pattern);
    (void)vsnprintf(text, (size_t)length + 1, pattern, arguments);
    va_end(arguments);
    return text;
}

/* The exit status of a shell command, which may use $LERAYBQ and the repository's $ROOT. */
static inline int shell(const char *command) {
    const int status = system(command);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static inline int enter_folder(void **state) {
    char path[4096];
    const char *const temporary = getenv("TMPDIR");
    (void)state;
    (void)snprintf(folder, sizeof folder, "%s/leraybq-XXXXXX", temporary ? temporary : "/tmp");
    return !realpath(LBQ_BUILD_DIR "/leraybq", path) || setenv("LERAYBQ", path, 1) ||
           !realpath(".", path) || setenv("ROOT", path, 1) || !mkdtemp(folder) || chdir(folder);
}

static inline int leave_folder(void **state) {
    (void)state;
    const int failed = chdir(getenv("ROOT")) || shell(TEXT("rm -rf '%s'", folder));
    while (remembered_count)
        free(remembered[--remembered_count]);
    return failed;
}

static inline bool exists(const char *path) {
    return !access(path, F_OK);
}

static inline void write_file(const char *path, const char *text) {
    FILE *const file = fopen(path, "wb");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fclose(file), 0);
}

static inline char *read_file(const char *path) {
    FILE *const file = fopen(path, "rb");
    if (!file) {
        fail_msg("%s is missing", path);
        abort();
    }
    assert_int_equal(fseek(file, 0, SEEK_END), 0);
    const size_t size = (size_t)ftell(file);
    char *const text = remember(size);
    rewind(file);
    assert_int_equal(fread(text, 1, size, file), size);
    (void)fclose(file);
    return text;
}

static inline int count_in(const char *text, const char *part) {
    int count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static inline void check_holds(const char *text, const char *part, const char *file, int line) {
    if (strstr(text, part))
        return;
    print_error("expected '%s' in: %.500s\n", part, text);
    _fail(file, line);
}

/* Leaves what the command prints in the files `stdout` and `stderr`. */
static inline void check_run(const char *arguments, int expected, const char *text,
                             const char *file, int line) {
    const int status = shell(TEXT("\"$LERAYBQ\" %s >stdout 2>stderr", arguments));
    const char *const errors = read_file("stderr");
    /* A sanitizer's finding has the same status as a refusal. */
    if (status != expected || strstr(errors, "Sanitizer")) {
        print_error("leraybq %.200s: status %d, not %d: %s\n", arguments, status, expected, errors);
        _fail(file, line);
    }
    check_holds(errors, text, file, line);
}

/* Skips the test where there is no Gmsh. */
static inline void run_gmsh(const char *arguments) {
    if (shell("command -v gmsh >/dev/null")) {
        print_message("gmsh is not installed\n");
        skip();
    }
    assert_int_equal(shell(TEXT("gmsh %s >gmsh.log", arguments)), 0);
}

/* Runs `text` as case.ini, into the folder `out`. */
static inline void run_text(const char *text, const char *options) {
    write_file("case.ini", text);
    assert_runs(TEXT("run case.ini --output out %s", options));
}

#endif
