#include "support/files.h"

#include <dirent.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char folder[4096];

char *kept_text(const char *format, ...) {
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    const int size = vsnprintf(NULL, 0, format, arguments) + 1;
    char *const text = kept_array(size, 1);
    (void)vsnprintf(text, (size_t)size, format, again);
    va_end(again);
    va_end(arguments);
    return text;
}

static int remove_inner(const char *path, const struct stat *facts, int kind, struct FTW *where) {
    (void)facts, (void)kind;
    return where->level > 0 ? remove(path) : 0;
}

void empty_scratch(void) {
    (void)nftw(folder, remove_inner, 8, FTW_DEPTH | FTW_PHYS);
}

static void remove_scratch(void) {
    empty_scratch();
    (void)remove(folder);
}

const char *scratch_path(const char *name) {
    if (!*folder) {
        const char *const parent = getenv("TMPDIR");
        (void)snprintf(folder, sizeof folder, "%s/leraybq-XXXXXX", parent ? parent : "/tmp");
        assert_non_null(mkdtemp(folder));
        assert_int_equal(atexit(remove_scratch), 0);
    }
    return kept_text("%s/%s", folder, name);
}

const char *scratch_listing(void) {
    struct dirent **files;
    const char *listing = "";
    const int count = scandir(scratch_path(""), &files, NULL, alphasort);
    assert_true(count >= 0);
    for (int k = 0; k < count; k++) {
        if (strcmp(files[k]->d_name, ".") != 0 && strcmp(files[k]->d_name, "..") != 0)
            listing = kept_text("%s%s ", listing, files[k]->d_name);
        free(files[k]);
    }
    free((void *)files);
    return listing;
}

file_bytes load_file(const char *path) {
    FILE *const file = fopen(path, "rb");
    assert_non_null(file);
    assert_int_equal(fseek(file, 0, SEEK_END), 0);
    const long size = ftell(file);
    const file_bytes content = {kept_array(size + 1, 1), size};
    assert_int_equal(fseek(file, 0, SEEK_SET), 0);
    assert_int_equal(fread(content.bytes, 1, (size_t)size, file), size);
    assert_int_equal(fclose(file), 0);
    return content;
}

void save_file(const char *path, file_bytes content) {
    FILE *const file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(content.bytes, 1, (size_t)content.size, file), content.size);
    assert_int_equal(fclose(file), 0);
}

void save_text(const char *path, const char *text) {
    save_file(path, (file_bytes){kept_text("%s", text), (int64_t)strlen(text)});
}

void assert_file_holds(const char *path, file_bytes expected) {
    const file_bytes content = load_file(path);
    assert_int_equal(content.size, expected.size);
    assert_true(memcmp(content.bytes, expected.bytes, (size_t)content.size) == 0);
}

void assert_python(const char *modules, const char *arguments) {
    const char *const python = getenv("PYTHON") ? getenv("PYTHON") : "/usr/bin/python3";
    if (system(kept_text("%s -B %s", python, arguments)) == 0)
        return;
    if (system(kept_text("%s -c 'import %s' 2>/dev/null", python, modules)) == 0)
        fail_msg("%s %s failed", python, arguments);
    print_message("%s cannot import %s\n", python, modules);
    skip();
}
