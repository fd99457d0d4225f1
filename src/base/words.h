/* Comparing and quoting what users typed. Lists of words end with NULL. */
#ifndef COMMAND_WORDS_H
#define COMMAND_WORDS_H

#include <stdbool.h>
#include <stddef.h>

#define BLANKS " \t\f\v"
#define DIGITS "0123456789"

/* A copy of the first `length` bytes of `text`, less blanks at both ends. */
char *trimmed(const char *text, size_t length);

/* `text` without the quotation marks around it, if it has such a pair and no others like them. */
const char *unquoted(const char *text);

/* The start of `text`, short enough for a message. */
const char *excerpt(const char *text);

/* Whether two words differ at most in letter case and in '-' for '_'. */
bool same_word(const char *first, const char *second);

/* The index of the same word in `words`, or -1. */
int find_word(const char *word, const char *const *words);

/* "a, b or c". */
const char *list_words(const char *const *words);

/* The one of `words` that `word` is most likely a misspelling of, or NULL if none is near. */
const char *nearest_word(const char *word, const char *const *words);

/* For a word that is not among `words`: "did you mean ...?" if one is near, else the list. */
const char *suggest(const char *word, const char *const *words);

#endif
