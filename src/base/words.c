#include "words.h"

#include "memory.h"

#include <ctype.h>
#include <string.h>

enum {
    EXCERPT_LENGTH = 60,
    LONGEST_COMPARED = 64,
    MOST_LISTED = 40
};

char *trimmed(const char *text, size_t length) {
    while (length && strchr(BLANKS, *text))
        text++, length--;
    while (length && strchr(BLANKS, text[length - 1]))
        length--;
    return copy_text(text, length);
}

const char *unquoted(const char *text) {
    const size_t length = strlen(text);
    const bool quoted =
        (*text == '"' || *text == '\'') && strchr(text + 1, *text) == text + length - 1;
    return quoted ? copy_text(text + 1, length - 2) : text;
}

const char *excerpt(const char *text) {
    if (strlen(text) <= EXCERPT_LENGTH)
        return text;
    int length = EXCERPT_LENGTH;
    while (length && (text[length] & 0xC0) == 0x80) /* inside a UTF-8 character */
        length--;
    return format("%.*s...", length, text);
}

static int folded(char letter) {
    return letter == '-' ? '_' : tolower((unsigned char)letter);
}

bool same_word(const char *first, const char *second) {
    while (*first && folded(*first) == folded(*second))
        first++, second++;
    return !*first && !*second;
}

int find_word(const char *word, const char *const *words) {
    for (int i = 0; words[i]; i++)
        if (same_word(word, words[i]))
            return i;
    return -1;
}

const char *list_words(const char *const *words) {
    const char *list = "";
    for (int i = 0; words[i]; i++) {
        if (i == MOST_LISTED)
            return format("%s, ...", list);
        list = format("%s%s%s", list, i == 0 ? "" : words[i + 1] ? ", " : " or ", words[i]);
    }
    return list;
}

static size_t least(size_t first, size_t second) {
    return first < second ? first : second;
}

/* The fewest letters to add, drop, change or swap with a neighbour, to turn `a` into `b`. */
static size_t edit_distance(const char *a, const char *b) {
    const size_t m = strnlen(a, LONGEST_COMPARED), n = strnlen(b, LONGEST_COMPARED);
    size_t d[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= m; i++)
        for (size_t j = 0; j <= n; j++) {
            d[i][j] = i + j;
            if (i > 0 && j > 0)
                d[i][j] = least(least(d[i - 1][j], d[i][j - 1]) + 1,
                                d[i - 1][j - 1] + (folded(a[i - 1]) != folded(b[j - 1])));
            if (i > 1 && j > 1 && folded(a[i - 1]) == folded(b[j - 2]) &&
                folded(a[i - 2]) == folded(b[j - 1]))
                d[i][j] = least(d[i][j], d[i - 2][j - 2] + 1);
        }
    return d[m][n];
}

const char *nearest_word(const char *word, const char *const *words) {
    const char *nearest = NULL;
    /* One of two letters is no slip of the finger: Ra is not Re. */
    size_t too_far = strlen(word) > 2 ? (strlen(word) + 4) / 3 : 0;
    for (int i = 0; words[i]; i++) {
        const size_t distance = edit_distance(word, words[i]);
        if (distance < too_far)
            nearest = words[i], too_far = distance;
    }
    return nearest;
}

const char *suggest(const char *word, const char *const *words) {
    const char *const nearest = nearest_word(word, words);
    return nearest ? format("did you mean '%s'?", nearest)
                   : format("choose from %s", list_words(words));
}
