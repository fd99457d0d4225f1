#include "io/scanner.h"

#include "io/decimal.h"
#include "io/encoding.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    END_OF_DOS_FILE = 0x1A,
    MOST_QUOTED = 40
};

lbq_status lbq_scan_start(lbq_scanner *scanner, const char *name, lbq_content content,
                          lbq_pool *pool) {
    LBQ_TRY(lbq_content_decode(&content, pool));
    const char *const start = content.bytes;
    *scanner = (lbq_scanner){
        .name = name, .start = start, .end = start + content.size, .at = start, .mark = start};
    return LBQ_OK;
}

static bool is_blank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == END_OF_DOS_FILE;
}

static bool ends_line(char c) {
    return c == '\n' || c == '\r';
}

static int lower_case(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool lbq_word_strip(lbq_word *word, const char *prefix) {
    const char *at = word->text;
    for (; *prefix; prefix++, at++)
        if (at == word->end || lower_case(*at) != lower_case(*prefix))
            return false;
    word->text = at;
    return true;
}

bool lbq_word_is(lbq_word word, const char *text) {
    return lbq_word_strip(&word, text) && lbq_word_is_empty(word);
}

static const char *end_of_line(const lbq_scanner *scanner, const char *at) {
    while (at < scanner->end && !ends_line(*at))
        at++;
    return at;
}

static bool starts_comment(const lbq_scanner *scanner, char c) {
    return c == '#' && scanner->comments;
}

lbq_word lbq_scan_peek(const lbq_scanner *scanner) {
    const char *at = scanner->at;
    while (at < scanner->end && (is_blank(*at) || starts_comment(scanner, *at)))
        at = *at == '#' ? end_of_line(scanner, at) : at + 1;
    const char *const text = at;
    while (at < scanner->end && !is_blank(*at) && !starts_comment(scanner, *at))
        at++;
    return (lbq_word){text, at};
}

lbq_word lbq_scan_word(lbq_scanner *scanner) {
    const lbq_word word = lbq_scan_peek(scanner);
    if (!lbq_word_is_empty(word))
        scanner->mark = word.text;
    scanner->at = word.end;
    return word;
}

lbq_word lbq_scan_line(lbq_scanner *scanner) {
    lbq_word line = {scanner->at, end_of_line(scanner, scanner->at)};
    scanner->at = line.end;
    while (line.text < line.end && is_blank(*line.text))
        line.text++;
    while (line.text < line.end && is_blank(line.end[-1]))
        line.end--;
    return line;
}

int lbq_scan_count_words(const lbq_scanner *scanner) {
    lbq_scanner ahead = *scanner;
    lbq_word word = lbq_scan_word(&ahead);
    int count = 0;
    while (!lbq_word_is_empty(word) && ++count < 100) {
        const char *gap = word.end;
        word = lbq_scan_word(&ahead);
        for (; gap < word.text; gap++)
            if (ends_line(*gap))
                return count;
    }
    return count;
}

lbq_status lbq_scan_refuse_word(const lbq_scanner *scanner, const char *what, lbq_word word) {
    if (lbq_word_is_empty(word))
        return LBQ_SCAN_FAIL(scanner, "expected %s, but the file ends: it is cut short", what);
    char shown[MOST_QUOTED + 1] = "";
    for (int i = 0; i < MOST_QUOTED && i < word.end - word.text; i++)
        shown[i] = (char)(word.text[i] >= ' ' && word.text[i] <= '~' ? word.text[i] : '?');
    return LBQ_SCAN_FAIL(scanner, "expected %s, not \"%s\"%s", what, shown,
                         strchr(shown, ',')
                             ? "; numbers take a decimal point and no comma, and blanks part them"
                             : "");
}

lbq_status lbq_scan_integer(lbq_scanner *scanner, const char *what, int64_t *value) {
    const lbq_word word = lbq_scan_word(scanner);
    const char *at = word.text;
    for (*value = 0; at < word.end && *at >= '0' && *at <= '9' && *value < INT64_MAX / 10; at++)
        *value = 10 * *value + (*at - '0');
    if (at == word.end && at > word.text)
        return LBQ_OK;
    double real; /* a number with a sign, or one that a script wrote as 1.0e+00 */
    int digits;
    if (!lbq_parse_decimal(word.text, word.end, &real, &digits) || fabs(real) >= 0x1p53 ||
        real != floor(real))
        return lbq_scan_refuse_word(scanner, what, word);
    *value = (int64_t)real;
    return LBQ_OK;
}

lbq_status lbq_scan_real(lbq_scanner *scanner, const char *what, double *value) {
    const lbq_word word = lbq_scan_word(scanner);
    int digits;
    if (!lbq_parse_decimal(word.text, word.end, value, &digits) || !isfinite(*value))
        return lbq_scan_refuse_word(scanner, what, word);
    if (digits > scanner->digits)
        scanner->digits = digits;
    return LBQ_OK;
}

lbq_status lbq_scan_bits(lbq_scanner *scanner, const char *what, int width, uint64_t *bits) {
    scanner->mark = scanner->at;
    if (scanner->end - scanner->at < width)
        return lbq_scan_refuse_word(scanner, what, (lbq_word){0});
    uint64_t value = 0;
    for (int i = 0; i < width; i++)
        value = value << 8 | (unsigned char)scanner->at[scanner->big_endian ? i : width - 1 - i];
    scanner->at += width;
    *bits = value;
    return LBQ_OK;
}

lbq_status lbq_scan_check_range(const lbq_scanner *scanner, const char *what, int64_t value,
                                int64_t least, int64_t most) {
    if (lbq_check_between(what, value, least, most) == LBQ_OK)
        return LBQ_OK;
    lbq_scan_locate_message(scanner, scanner->mark);
    return LBQ_ERROR_FORMAT;
}

/* A number takes two bytes at least: a blank and a digit. */
lbq_status lbq_scan_check_count(const lbq_scanner *scanner, const char *what, int64_t count,
                                int numbers) {
    const int64_t left = scanner->end - scanner->at;
    if (count > left / (2 * (int64_t)numbers))
        return LBQ_SCAN_FAIL(scanner,
                             "%s is %" PRId64 ", more than the remaining %" PRId64
                             " bytes can hold: the file is cut short or damaged",
                             what, count, left);
    return lbq_scan_check_range(scanner, what, count, 0, INT32_MAX - 1);
}

void lbq_scan_locate_message(const lbq_scanner *scanner, const char *place) {
    const size_t length = strlen(scanner->name), most = 400; /* leaves room for the cause */
    const char *const name = scanner->name + (length > most ? length - most : 0);
    if (scanner->binary) {
        lbq_set_message("%s: byte %td: %s", name, place - scanner->start, lbq_error_message());
        return;
    }
    int64_t line = 1;
    for (const char *at = scanner->start; at < place; at++)
        line += *at == '\n' || (*at == '\r' && (at + 1 == scanner->end || at[1] != '\n'));
    lbq_set_message("%s:%" PRId64 ": %s", name, line, lbq_error_message());
}
