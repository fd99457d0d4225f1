#include "io/encoding.h"

#include <stdbool.h>
#include <string.h>

typedef struct {
    int width;
    bool big_endian;
} encoding;

static uint32_t unit_at(const lbq_content *content, encoding form, int64_t offset) {
    uint32_t unit = 0;
    for (int i = 0; i < form.width && offset + form.width <= content->size; i++)
        unit = unit << 8 |
               (unsigned char)content->bytes[offset + (form.big_endian ? i : form.width - 1 - i)];
    return unit;
}

/* Wide text starts with a byte-order mark, or with two ASCII characters. */
static bool is_encoded_as(const lbq_content *content, encoding form) {
    const uint32_t first = unit_at(content, form, 0), second = unit_at(content, form, form.width);
    return first == 0xFEFF || (first >= '\t' && first < 0x80 && second >= '\t' && second < 0x80);
}

static char *put_utf8(char *out, uint32_t code) {
    static const unsigned char leads[4] = {0, 0xC0, 0xE0, 0xF0};
    const int tail = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(leads[tail] | code >> 6 * tail);
    for (int i = tail - 1; i >= 0; i--)
        *out++ = (char)(0x80 | (code >> 6 * i & 0x3F));
    return out;
}

static lbq_status narrow(lbq_content *content, encoding form, lbq_pool *pool) {
    char *text;
    LBQ_TAKE(pool, text, content->size / 2 * 3);
    char *out = text;
    for (int64_t offset = 0; offset + form.width <= content->size; offset += form.width) {
        uint32_t code = unit_at(content, form, offset);
        if (code >> 10 == 0x36 && unit_at(content, form, offset + form.width) >> 10 == 0x37)
            code = 0x10000 + ((code & 0x3FF) << 10) +
                   (unit_at(content, form, offset += form.width) & 0x3FF);
        out = put_utf8(out, code > 0x10FFFF || code >> 11 == 0x1B ? 0xFFFD : code);
    }
    *content = (lbq_content){text, out - text};
    return LBQ_OK;
}

lbq_status lbq_content_decode(lbq_content *content, lbq_pool *pool) {
    static const encoding forms[4] = {{4, false}, {4, true}, {2, false}, {2, true}};
    int index = 0;
    while (index < 4 && !is_encoded_as(content, forms[index]))
        index++;
    if (index < 4)
        LBQ_TRY(narrow(content, forms[index], pool));
    while (content->size >= 3 && memcmp(content->bytes, "\xEF\xBB\xBF", 3) == 0)
        *content = (lbq_content){content->bytes + 3, content->size - 3};
    return LBQ_OK;
}
