#include "memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct holding {
    struct holding *older;
    void (*release)(void *);
    void *object;
} holding;

static holding *newest;

void *allocated(void *pointer) {
    if (!pointer) {
        (void)fputs("leraybq: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return pointer;
}

void *take(size_t count, size_t size) {
    void *const items = allocated(calloc(count ? count : 1, size));
    release_later(free, items);
    return items;
}

char *copy_text(const char *text, size_t length) {
    return memcpy(take(length + 1, 1), text, length);
}

char *format_list(const char *pattern, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, pattern, again);
    va_end(again);
    const size_t size = length > 0 ? (size_t)length + 1 : 1;
    char *const text = take(size, 1);
    (void)vsnprintf(text, size, pattern, arguments);
    return text;
}

char *format(const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    char *const text = format_list(pattern, arguments);
    va_end(arguments);
    return text;
}

void release_later(void (*release)(void *), void *object) {
    holding *const added = allocated(malloc(sizeof *added));
    *added = (holding){newest, release, object};
    newest = added;
}

void release_all(void) {
    while (newest) {
        holding *const held = newest;
        newest = held->older;
        held->release(held->object);
        free(held);
    }
}
