/* The command's memory. All that is taken here lasts until release_all(), so that no error path
 * has anything to free. Running out of memory ends the process. */
#ifndef COMMAND_MEMORY_H
#define COMMAND_MEMORY_H

#include <stdarg.h>
#include <stddef.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

/* Returns what an allocator gave, unless that is NULL. */
void *allocated(void *pointer);

/* `count` zeroed items. */
void *take(size_t count, size_t size);

/* A copy of the first `length` bytes of `text`, as a string. */
char *copy_text(const char *text, size_t length);

/* As sprintf and vsprintf, into a string of the right size. */
PRINTF_LIKE(1, 2) char *format(const char *pattern, ...);
PRINTF_LIKE(1, 0) char *format_list(const char *pattern, va_list arguments);

/* Has release_all() call `release` on `object`. */
void release_later(void (*release)(void *), void *object);

/* Releases everything, the newest first. */
void release_all(void);

#endif
