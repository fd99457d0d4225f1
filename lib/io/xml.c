#include "io/xml.h"

#include "core/text.h"
#include "io/decimal.h"

#include <stdio.h>
#include <string.h>

/* The length of the UTF-8 character at `at`, or zero if it is none or if XML forbids it. */
static int character_length(const char *at, const char *end) {
    static const uint32_t least[5] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char lead = (unsigned char)*at;
    if (lead < 0x80)
        return lead >= ' ' || lead == '\t' || lead == '\n' || lead == '\r';
    const int length = 2 + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC0 || lead >= 0xF8 || end - at < length)
        return 0;
    uint32_t code = lead & (0x7FU >> length);
    for (int i = 1; i < length; i++) {
        if ((at[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (at[i] & 0x3F);
    }
    const bool forbidden = code >> 11 == 0x1B || code >> 1 == 0x7FFF || code > 0x10FFFF;
    return code < least[length] || forbidden ? 0 : length;
}

lbq_status lbq_xml_escape(lbq_word text, lbq_pool *pool, char **escaped) {
    LBQ_TAKE(pool, *escaped, 5 * (text.end - text.text) + 1);
    char *out = *escaped;
    for (const char *at = text.text; at < text.end;) {
        const int length = character_length(at, text.end);
        if (length == 0)
            return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                            "the name %s cannot stand in XML: byte %td is a control character or "
                            "not UTF-8",
                            text.text, at - text.text + 1);
        if (strchr("<>&\"'\t\n\r", *at))
            out += snprintf(out, 6, "&#%d;", *at);
        else
            out = (char *)memcpy(out, at, (size_t)length) + length;
        at += length;
    }
    return LBQ_OK;
}

lbq_xml_number lbq_xml_format(double value) {
    lbq_xml_number number;
    for (int precision = 15; precision <= 17; precision++) {
        double read;
        int digits;
        lbq_format(number.text, sizeof number.text, "%.*g", precision, value);
        const char *const end = number.text + strlen(number.text);
        if (lbq_parse_decimal(number.text, end, &read, &digits) && read == value)
            break;
    }
    return number;
}

/* The first place from `at` where `text` stands, or `end`. */
static const char *find(const char *at, const char *end, const char *text) {
    for (lbq_word rest = {at, end}; rest.text < end; rest.text++)
        if (lbq_word_strip(&rest, text))
            return rest.text - strlen(text);
    return end;
}

/* The first `wanted` from `at` that is outside quotes, or `end`. */
static const char *find_unquoted(const char *at, const char *end, char wanted) {
    for (char quote = 0; at < end && (quote || *at != wanted); at++)
        if (quote ? *at == quote : *at == '"' || *at == '\'')
            quote = (char)(quote ? 0 : *at);
    return at;
}

lbq_word lbq_xml_next_tag(lbq_scanner *scanner) {
    lbq_word rest = {find(scanner->at, scanner->end, "<"), scanner->end};
    while (lbq_word_strip(&rest, "<!--"))
        rest.text = find(find(rest.text, rest.end, "-->"), rest.end, "<");
    scanner->mark = rest.text;
    scanner->at = find_unquoted(rest.text, rest.end, '>');
    return scanner->at == rest.end ? (lbq_word){0} : (lbq_word){rest.text + 1, scanner->at};
}

static lbq_scanner scan(const char *text, const char *end) {
    return (lbq_scanner){.at = text, .end = end};
}

bool lbq_xml_tag_is(lbq_word tag, const char *name) {
    const lbq_scanner words = scan(tag.text, tag.end);
    return lbq_word_is(lbq_scan_peek(&words), name);
}

lbq_word lbq_xml_attribute(lbq_word tag, const char *name) {
    lbq_scanner words = scan(tag.text, tag.end);
    (void)lbq_scan_word(&words);
    for (;;) {
        const char *const equals = find(words.at, tag.end, "=");
        const bool found = lbq_xml_tag_is((lbq_word){words.at, equals}, name);
        const char *open = equals;
        while (open < tag.end && *open != '"' && *open != '\'')
            open++;
        const char *const close =
            open == tag.end ? NULL : memchr(open + 1, *open, (size_t)(tag.end - open - 1));
        if (!close || found)
            return close ? (lbq_word){open + 1, close} : (lbq_word){0};
        words.at = close + 1;
    }
}
