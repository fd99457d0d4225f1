#include "text.h"

#include "failure.h"

#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_MEBIBYTES = 4,
    MOST_BYTES = MOST_MEBIBYTES << 20
};

/* clang-format off */
static const char *const replacements[][2] = {
    {"\r\n", "\n"}, {"\r", "\n"},
    {"\x1A", ""},                                                  /* the end mark of DOS */
    {"\xEF\xBB\xBF", ""}, {"\xE2\x80\x8B", ""},                    /* byte-order mark, zero width */
    {"\xC2\xA0", " "}, {"\xE2\x80\xAF", " "}, {"\xE2\x80\x89", " "}, /* no-break and thin spaces */
    {"\xE2\x80\x9C", "\""}, {"\xE2\x80\x9D", "\""},                /* curly quotation marks */
};
/* clang-format on */

bool read_bytes(const char *path, char **bytes, size_t *size) {
    FILE *const file = fopen(path, "rb");
    if (!file)
        return fail_on_file("open", path);
    *bytes = take(MOST_BYTES + 1, 1);
    *size = fread(*bytes, 1, MOST_BYTES + 1, file);
    const bool read = !ferror(file) || fail_on_file("read", path);
    (void)fclose(file);
    TRY(read);
    return *size <= MOST_BYTES ||
           FAIL(path, "the file is larger than %d MiB, the limit for a case", MOST_MEBIBYTES);
}

/* Wide text shows itself by its byte-order mark, or by the zeros in its first character. */
static const char *wide_encoding(const char *bytes, size_t size) {
    if (size >= 4 && !bytes[0] && !bytes[1])
        return "UTF-32BE";
    if (size >= 4 && !bytes[2] && !bytes[3])
        return "UTF-32LE";
    if (size >= 2 && (!bytes[0] || !memcmp(bytes, "\xFE\xFF", 2)))
        return "UTF-16BE";
    if (size >= 2 && (!bytes[1] || !memcmp(bytes, "\xFF\xFE", 2)))
        return "UTF-16LE";
    return NULL;
}

/* Turns `text` and its `size` into UTF-8, if it is valid in `encoding`. */
static bool convert(const char *encoding, char **text, size_t *size) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    size_t room = 2 * *size;
    char *input = *text, *output = *text = take(room + 1, 1);
    const bool valid = iconv(converter, &input, size, &output, &room) != (size_t)-1;
    (void)iconv_close(converter);
    *size = (size_t)(output - *text);
    return valid;
}

bool is_utf8(const char *text) {
    size_t size = strlen(text);
    char *copy = copy_text(text, size);
    return convert("UTF-8", &copy, &size);
}

void replace_all(char *text, const char *from, const char *to) {
    const size_t from_length = strlen(from), to_length = strlen(to);
    char *end = text;
    while (*text) {
        if (*text == *from && !strncmp(text, from, from_length)) {
            memcpy(end, to, to_length);
            end += to_length;
            text += from_length;
        } else {
            *end++ = *text++;
        }
    }
    *end = '\0';
}

bool decode_text(const char *path, const char *bytes, size_t size, char **text) {
    const char *const encoding = wide_encoding(bytes, size);
    *text = copy_text(bytes, size);
    if (encoding && !convert(encoding, text, &size))
        return FAIL(path, "this is not a text file, or it is damaged %s", encoding);
    if (strlen(*text) != size)
        return FAIL(path, "this is not a text file: it holds a zero byte");
    for (int i = 0; i < COUNT_OF(replacements); i++)
        replace_all(*text, replacements[i][0], replacements[i][1]);
    return true;
}
