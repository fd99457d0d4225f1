/* inih parses the keys, from lines that we feed it. That gets round what is fixed when inih is
 * built: it would cut long lines and section names short, take an indented key for the rest of
 * the value above, and report neither line numbers nor empty sections. */
#include "case_file.h"

#include "../base/failure.h"
#include "../base/text.h"
#include "../base/words.h"

#include <ini.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    flow_case *setup;
    char *rest; /* the text that is still to read */
    int line_number;
    const char *origin;
    const char *line;   /* the latest line, whole */
    const char *buffer; /* inih's copy of its start */
    bool awaits_key;    /* inih has that line, and has not yet found a key in it */
    entry *heading;
    bool failed;
} case_reader;

/* Where the line's comment starts, or else its end. Quotes and a heading's brackets hide one. */
static size_t comment_start(const char *line) {
    const char *at = line;
    for (; *at && *at != ';'; at++) {
        if (*at == '#' && (at == line || strchr(BLANKS "]", at[-1])))
            break;
        const char *const closing = *at == '"'                 ? strchr(at + 1, '"')
                                    : *at == '[' && at == line ? strchr(at, ']')
                                                               : NULL;
        at = closing ? closing : at;
    }
    return (size_t)(at - line);
}

/* The next line that holds more than blanks and a comment, without those; NULL at the end. */
static const char *next_line(case_reader *reader) {
    while (*reader->rest) {
        char *const start = reader->rest + strspn(reader->rest, BLANKS);
        char *const end = start + strcspn(start, "\n");
        reader->rest = *end ? end + 1 : end;
        *end = '\0';
        reader->line_number++;
        const size_t length = comment_start(start);
        if (length)
            return trimmed(start, length);
    }
    return NULL;
}

static bool read_heading(case_reader *reader) {
    const size_t length = strlen(reader->line);
    if (reader->line[length - 1] != ']')
        return FAIL(reader->origin, "a section's heading must end with ']': '%s'",
                    excerpt(reader->line));
    return add_heading(reader->setup, copy_text(reader->line + 1, length - 2), reader->origin,
                       &reader->heading);
}

/* Moves to the next line that is not a heading, or sets the line to NULL at the end. */
static bool advance(case_reader *reader) {
    if (reader->awaits_key)
        return FAIL(reader->origin, "expected 'key = value' or '[section]', not '%s'",
                    excerpt(reader->line));
    while ((reader->line = next_line(reader))) {
        reader->origin = format("%s:%d", reader->setup->path, reader->line_number);
        if (!is_utf8(reader->line))
            return FAIL(reader->origin,
                        "this line is in an unknown encoding; save the file as UTF-8");
        if (*reader->line != '[')
            break;
        TRY(read_heading(reader));
    }
    return true;
}

static char *feed_line(char *buffer, int size, void *user) {
    case_reader *const reader = user;
    reader->failed = reader->failed || !advance(reader);
    if (reader->failed || !reader->line)
        return NULL;
    (void)snprintf(buffer, (size_t)size, "%.*s\n", size - 3, reader->line);
    reader->buffer = buffer;
    reader->awaits_key = true;
    return buffer;
}

static bool read_key(case_reader *reader, const char *name, const char *value) {
    if (!reader->heading)
        return FAIL(reader->origin, "'%s' stands before the first [section]",
                    excerpt(reader->line));
    /* `value` lies in inih's buffer, and goes on from the same place in the whole line. */
    const size_t length = strlen(reader->line), offset = (size_t)(value - reader->buffer);
    const char *const text = offset < length ? trimmed(reader->line + offset, length - offset) : "";
    return add_key(reader->heading, name, text, reader->origin);
}

static int take_key(void *user, const char *section, const char *name, const char *value) {
    case_reader *const reader = user;
    (void)section;
    if (name && value) {
        reader->awaits_key = false;
        reader->failed = !read_key(reader, name, value);
    }
    return !reader->failed;
}

bool parse_case_file(const char *path, const char *bytes, size_t size, flow_case *setup) {
    case_reader reader = {.setup = setup};
    *setup = (flow_case){.path = path};
    TRY(decode_text(path, bytes, size, &reader.rest));
    const int error = ini_parse_stream(feed_line, &reader, take_key, &reader);
    TRY(!reader.failed);
    return !error || FAIL(reader.origin, "expected 'key = value' or '[section]'");
}
