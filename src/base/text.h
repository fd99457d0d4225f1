/* Text files as editors save them. */
#ifndef COMMAND_TEXT_H
#define COMMAND_TEXT_H

#include <stdbool.h>
#include <stddef.h>

/* The content of a file, unless it is too large for a case. */
bool read_bytes(const char *path, char **bytes, size_t *size);

/* A string with plain blanks and '\n' for line ends. UTF-16 and UTF-32 become UTF-8; other bytes
 * stay, so that comments may be in any code page. `path` is for messages. */
bool decode_text(const char *path, const char *bytes, size_t size, char **text);

bool is_utf8(const char *text);

/* Replaces, in place, each `from` by `to`, which must not be longer. */
void replace_all(char *text, const char *from, const char *to);

#endif
