#include "syntax.h"

#include "../base/failure.h"
#include "../base/text.h"
#include "../base/words.h"
#include "vocabulary.h"

#include <ctype.h>
#include <string.h>

#define OPERATORS "+-*/^<>=!&|?:,"

enum {
    MOST_CHARACTERS = 19000, /* muParser stops at 20000 */
    MOST_NESTING = 200
};

/* clang-format off */
static const char *const spellings[][2] = {
    {"**", "^"},
    {"\xE2\x88\x92", "-"}, {"\xE2\x80\x93", "-"}, /* minus sign, en dash */
    {"\xC3\x97", "*"}, {"\xC2\xB7", "*"},         /* cross, middle dot */
    {"\xCF\x80", "pi"},
};
/* clang-format on */

/* Whether `blank`, which is not the first character, starts a gap between two terms. */
static bool separates_terms(const char *blank) {
    const char *const next = blank + strspn(blank, BLANKS);
    if (!*next || strchr(OPERATORS, blank[-1]))
        return false;
    const bool is_sign = (*next == '-' || *next == '+') && !strchr(BLANKS, next[1]);
    return is_sign || !strchr(OPERATORS, *next);
}

static void add_item(item_list *list, const char *start, const char *end) {
    if (list->count < MOST_ITEMS)
        list->items[list->count] = trimmed(start, (size_t)(end - start));
    list->count++;
}

item_list split_items(const char *text, bool at_blanks) {
    char *start = trimmed(text, strlen(text)), *at = start;
    for (int i = 0; i < COUNT_OF(spellings); i++)
        replace_all(start, spellings[i][0], spellings[i][1]);
    item_list list = {0};
    int depth = 0, commas = 0;
    for (; *at; at++) {
        depth += (*at == '(') - (*at == ')');
        const bool gap = at_blanks && at > start && strchr(BLANKS, *at) &&
                         !strchr(BLANKS, at[-1]) && separates_terms(at);
        if (depth == 0 && (*at == ',' || gap)) {
            commas += *at == ',';
            add_item(&list, start, at);
            start = at + 1;
        }
    }
    add_item(&list, start, at);
    list.mixed = commas > 0 && commas < list.count - 1;
    return list;
}

typedef struct {
    const char *origin;
    const char *at;
    char *end; /* of the formula so far */
    const char *const *scalars;
    dependence uses;
    int depth;
    bool comparing[MOST_NESTING + 1]; /* at each depth: a comparison has begun and not ended */
} scanner;

static void copy_with_suffix(scanner *scan, size_t length, const char *suffix) {
    for (size_t i = 0; i < length; i++)
        *scan->end++ = (char)tolower((unsigned char)*scan->at++);
    scan->end = stpcpy(scan->end, suffix);
    /* Blanks go, but for those that keep "1 2" from becoming 12, or "< =" from becoming <=. */
    const size_t blanks = strspn(scan->at, BLANKS);
    scan->at += blanks;
    if (blanks && *scan->at != '(' &&
        !strchr(OPERATORS, scan->end[-1]) == !strchr(OPERATORS, *scan->at))
        *scan->end++ = ' ';
}

static void copy_token(scanner *scan, size_t length) {
    copy_with_suffix(scan, length, "");
}

static void scan_number(scanner *scan) {
    size_t length = strspn(scan->at, DIGITS ".");
    const char *const mark = scan->at + length;
    char *const copied_mark = scan->end + length;
    size_t digits = 0, sign = 0;
    if (*mark && strchr("eEdD", *mark)) { /* Fortran writes 1d-3 */
        sign = mark[1] == '+' || mark[1] == '-';
        digits = strspn(mark + 1 + sign, DIGITS);
    }
    copy_token(scan, digits ? length + 1 + sign + digits : length);
    if (digits)
        *copied_mark = 'e';
}

static bool scan_name(scanner *scan) {
    size_t length = 0;
    while (isalnum((unsigned char)scan->at[length]) || scan->at[length] == '_')
        length++;
    const char *const name = copy_text(scan->at, length);
    TRY(check_name(name, scan->scalars, scan->origin, &scan->uses));
    copy_with_suffix(scan, length, is_variable(name, scan->scalars) ? "()" : "");
    return true;
}

static bool scan_comparison(scanner *scan) {
    const size_t length = scan->at[1] == '=' ? 2 : 1;
    if (length == 1 && *scan->at == '=')
        return FAIL(scan->origin, "a single '=' in an expression; to compare, write '=='");
    if (scan->comparing[scan->depth])
        return FAIL(scan->origin, "comparisons cannot be chained; write 'a < x && x < b'");
    scan->comparing[scan->depth] = true;
    copy_token(scan, length);
    return true;
}

/* muParser's own && and || cut constants to integers, so that 0.5 && 1 is false, and cannot be
 * redefined. Our & and | take their place. */
static bool scan_logic(scanner *scan) {
    const char symbol = *scan->at;
    if (scan->at[1] != symbol)
        return FAIL(scan->origin, "a single '%c' in an expression; write '%c%c'", symbol, symbol,
                    symbol);
    scan->comparing[scan->depth] = false;
    *scan->end++ = symbol;
    *scan->end++ = ' ';
    scan->at += 2 + strspn(scan->at + 2, BLANKS);
    return true;
}

static bool scan_symbol(scanner *scan) {
    if (!strchr(OPERATORS "()", *scan->at))
        return FAIL(scan->origin, "an expression cannot hold the character that starts '%s'",
                    excerpt(scan->at));
    scan->depth += (*scan->at == '(') - (*scan->at == ')');
    if (scan->depth < 0)
        return FAIL(scan->origin, "an expression has a ')' too many");
    if (scan->depth > MOST_NESTING)
        return FAIL(scan->origin, "parentheses are nested deeper than the limit of %d",
                    MOST_NESTING);
    if (strchr("(?:,", *scan->at))
        scan->comparing[scan->depth] = false;
    char *const symbol = scan->end;
    copy_token(scan, 1);
    if (*symbol == '^') /* muParser's own cannot be redefined */
        *symbol = '#';
    return true;
}

static bool scan_token(scanner *scan) {
    if (strchr(DIGITS ".", *scan->at)) {
        scan_number(scan);
        return true;
    }
    if (strchr("&|", *scan->at))
        return scan_logic(scan);
    if (isalpha((unsigned char)*scan->at) || *scan->at == '_')
        return scan_name(scan);
    return strchr("<>=!", *scan->at) ? scan_comparison(scan) : scan_symbol(scan);
}

bool prepare_formula(const char *text, const char *const *scalars, const char *origin,
                     const char **formula, dependence *uses) {
    scanner scan = {
        .origin = origin, .scalars = scalars, .at = text, .end = take(3 * strlen(text) + 2, 1)};
    *formula = scan.end;
    while (*scan.at) {
        TRY(scan_token(&scan));
        if (scan.end - *formula > MOST_CHARACTERS)
            return FAIL(origin,
                        "an expression is longer than the limit of %d characters, with two more "
                        "for each variable",
                        MOST_CHARACTERS);
    }
    *uses = scan.uses;
    return scan.depth == 0 || FAIL(origin, "an expression lacks a ')'");
}
