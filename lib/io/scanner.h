/* Reading words and numbers from a file in memory. Failures name the file, and its line or byte. */
#ifndef LBQ_IO_SCANNER_H
#define LBQ_IO_SCANNER_H

#include "io/content.h"

#include <stdbool.h>

typedef struct {
    const char *name;
    const char *start, *end;
    const char *at;   /* what comes next */
    const char *mark; /* what was read last: the place of a failure */
    bool comments;    /* '#' starts a comment, up to the end of its line */
    bool binary;      /* places are bytes, not lines */
    bool big_endian;
    int digits; /* the most significant digits in any real number so far */
} lbq_scanner;

/* Starts at the head of a file, which messages call `name`. Wide text is decoded into `pool`. */
lbq_status lbq_scan_start(lbq_scanner *scanner, const char *name, lbq_content content,
                          lbq_pool *pool);

/* Characters between blanks; none at the end of the file. */
typedef struct {
    const char *text, *end;
} lbq_word;

static inline bool lbq_word_is_empty(lbq_word word) {
    return word.text == word.end;
}

/* These two ignore letter case. The first also drops the prefix from the word, if it is there. */
bool lbq_word_strip(lbq_word *word, const char *prefix);
bool lbq_word_is(lbq_word word, const char *text);

lbq_word lbq_scan_word(lbq_scanner *scanner);
lbq_word lbq_scan_peek(const lbq_scanner *scanner);

/* The rest of the line, less the blanks around it. The scanner stops before the line's end. */
lbq_word lbq_scan_line(lbq_scanner *scanner);

/* The number of words from the next one to the end of its line, up to 100. */
int lbq_scan_count_words(const lbq_scanner *scanner);

/* Numbers as text. `what` names the value in a failure. */
lbq_status lbq_scan_integer(lbq_scanner *scanner, const char *what, int64_t *value);
lbq_status lbq_scan_real(lbq_scanner *scanner, const char *what, double *value);

/* An unsigned binary number of up to 8 bytes. */
lbq_status lbq_scan_bits(lbq_scanner *scanner, const char *what, int width, uint64_t *bits);

/* Refuses the value read last if it is out of range. */
lbq_status lbq_scan_check_range(const lbq_scanner *scanner, const char *what, int64_t value,
                                int64_t least, int64_t most);

/* Refuses a count of items that the rest of the file cannot hold, at `numbers` numbers each. */
lbq_status lbq_scan_check_count(const lbq_scanner *scanner, const char *what, int64_t count,
                                int numbers);

/* Fails because `word` stands where `what` should. */
lbq_status lbq_scan_refuse_word(const lbq_scanner *scanner, const char *what, lbq_word word);

/* Puts the file's name and `place` before the thread's message. */
void lbq_scan_locate_message(const lbq_scanner *scanner, const char *place);

#define LBQ_FAIL_AT(scanner, place, status, ...)                                                   \
    (lbq_set_message(__VA_ARGS__), lbq_scan_locate_message(scanner, place), (status))

/* Fails on what was read last. */
#define LBQ_SCAN_FAIL(scanner, ...)                                                                \
    LBQ_FAIL_AT(scanner, (scanner)->mark, LBQ_ERROR_FORMAT, __VA_ARGS__)

#endif
