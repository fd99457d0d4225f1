#include "entry.h"

#include "../base/failure.h"
#include "../base/words.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

const char *purpose(const case_key *key) {
    return key->replaces ? key->replaces : key->name;
}

entry *sibling(const entry *member, const char *key) {
    for (entry *line = member ? member->heading : NULL; line; line = line->next)
        if (line->heading == member->heading && line->key && !strcmp(line->key->name, key))
            return line;
    return NULL;
}

bool opens(const entry *line, const char *section) {
    return line->heading == line && !strcmp(line->section, section);
}

double number_or(const entry *line, double fallback) {
    return line ? line->value.constants[0] : fallback;
}

int word_of(const entry *line) {
    return line ? line->word : 0;
}

static const char *comma_advice(const char *text) {
    for (const char *at = text; *at; at++)
        if (isdigit((unsigned char)at[0]) && at[1] == ',' && isdigit((unsigned char)at[2]))
            return "; a decimal comma must be written as a point, and digits are not grouped";
    return "";
}

static bool refuse_count(const entry *line, const char *wanted, int count) {
    return FAIL(line->origin, "'%s' takes %s, but '%s' has %d%s", line->key->name, wanted,
                excerpt(line->text), count, comma_advice(line->text));
}

/* What `value` should have been, or NULL if it is in range. */
static const char *missed_range(value_range range, double value) {
    const bool whole = value == floor(value) && value <= INT32_MAX;
    switch (range) {
    case POSITIVE:
        return value > 0 ? NULL : "positive";
    case NOT_NEGATIVE:
        return value >= 0 ? NULL : "zero or more";
    case WHOLE:
        return whole && value >= 0 ? NULL : "a whole number from 0 to 2147483647";
    case POSITIVE_WHOLE:
        return whole && value >= 1 ? NULL : "a whole number from 1 to 2147483647";
    default:
        return NULL;
    }
}

static bool check_numbers(const entry *line) {
    if (!is_constant(&line->value))
        return FAIL(line->origin, "'%s' must be constant: it cannot depend on x, y, z or t",
                    line->key->name);
    for (int i = 0; i < line->value.count; i++) {
        const double value = line->value.constants[i];
        const char *const wanted = missed_range(line->key->range, value);
        if (wanted)
            return FAIL(line->origin, "'%s' must be %s, not %.15g", line->key->name, wanted, value);
    }
    return true;
}

static bool lacks_commas(const entry *line, int count) {
    const value_type type = line->key->type;
    return (type == VECTOR || type == GRADIENT) && split_items(line->text, true).count > count;
}

static bool parse_expression(entry *line, const char *const *scalars) {
    const value_type type = line->key->type;
    const item_list items =
        split_items(line->text, type == NUMBERS || type == DIRECTION || type == AXIAL);
    if ((type == NUMBER || type == SCALAR || type == LAW) && items.count > 1)
        return refuse_count(line, "one value", items.count);
    if (items.count > MOST_ITEMS)
        return refuse_count(line, "fewer values", items.count);
    if (items.mixed)
        return FAIL(line->origin, "'%s' has both commas and blanks between its numbers%s",
                    excerpt(line->text), comma_advice(line->text));
    if (!compile_expression(&items, type == LAW ? scalars : NULL, line->origin, &line->value))
        return FAIL(NULL, "%s%s", failure_message(),
                    lacks_commas(line, items.count) ? "; put commas between the components" : "");
    if (type == DIRECTION && line->value.uses_time)
        return FAIL(line->origin, "'%s' cannot depend on t", line->key->name);
    const bool numbers = type == NUMBER || type == NUMBERS || type == AXIAL;
    return !(numbers || (type == LAW && is_constant(&line->value))) || check_numbers(line);
}

static bool looks_like_word(const char *text) {
    while (isalpha((unsigned char)*text) || *text == '-' || *text == '_')
        text++;
    return !*text;
}

static int find_choice(const char *text, const char *const *words) {
    static const char *const synonyms[][2] = {{"yes", "on"},
                                              {"true", "on"},
                                              {"no", "off"},
                                              {"false", "off"},
                                              {"normalized", "normalised"}};
    for (int i = 0; i < COUNT_OF(synonyms); i++)
        if (same_word(text, synonyms[i][0]))
            return find_word(synonyms[i][1], words);
    return find_word(text, words);
}

static bool refuse_word(const entry *line) {
    const case_key *const key = line->key;
    const char *const hint = key->type == WORD     ? key->hint
                             : key->type == VECTOR ? "or give a vector"
                                                   : "or give a number";
    return FAIL(line->origin, "unknown value '%s' for '%s'; %s%s", excerpt(line->text), key->name,
                suggest(line->text, key->words), hint ? format(" (%s)", hint) : "");
}

bool parse_value(entry *line, const char *const *scalars) {
    const case_key *const key = line->key;
    if (!*line->text)
        return FAIL(line->origin, "'%s' has no value", key->name);
    line->word = key->words ? find_choice(line->text, key->words) : -1;
    if (line->word >= 0 || key->type == TEXT ||
        (key->type != WORD && parse_expression(line, scalars)))
        return true;
    return (key->type == WORD || (key->words && looks_like_word(line->text))) && refuse_word(line);
}

bool fit_dimension(entry *line, int dimension) {
    const value_type type = line->key->type;
    line->value.dimension = dimension;
    if (type == AXIAL)
        return line->value.count == 3 || (dimension == 2 && line->value.count == 1) ||
               refuse_count(line, dimension == 2 ? "its component along z, or all 3" : "3 numbers",
                            line->value.count);
    if (line->word >= 0 ||
        (type != NUMBERS && type != DIRECTION && type != VECTOR && type != GRADIENT))
        return true;
    const int wanted = type == GRADIENT ? dimension * dimension : dimension;
    return line->value.count == wanted ||
           refuse_count(line,
                        format("%d %s in %dD", wanted,
                               type == NUMBERS || type == DIRECTION
                                   ? "numbers"
                                   : "components with commas between them",
                               dimension),
                        line->value.count);
}
