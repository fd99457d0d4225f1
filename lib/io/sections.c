#include "io/sections.h"

#include <inttypes.h>

/* Sizes are in words. */
enum {
    VERSION = 4,
    FILE_HEAD = 2,
    NAME = 3,
    SECTION_HEAD = NAME + 1
};

/* As in PNG, these bytes do not survive a transfer as text. */
static const char SIGNATURE[] = "\x89LBQ\r\n\x1A\n";

static const char LAST_SECTION[] = "checksum";

static uint64_t word_at(const char *bytes, int64_t index) {
    return lbq_section_word((lbq_section){bytes}, index);
}

void lbq_sections_put(lbq_section_writer *writer, uint64_t word) {
    if (writer->silent)
        return;
    unsigned char bytes[8];
    for (int i = 0; i < 8; i++)
        bytes[i] = (unsigned char)(word >> 8 * i);
    lbq_sink_put(&writer->sink, bytes, sizeof bytes);
    lbq_checksum_add(&writer->checksum, word);
}

lbq_status lbq_sections_open(lbq_section_writer *writer, const char *path, bool silent) {
    writer->silent = silent;
    if (silent)
        return LBQ_OK;
    LBQ_TRY(lbq_sink_open(&writer->sink, path));
    lbq_checksum_init(&writer->checksum);
    lbq_sections_put(writer, word_at(SIGNATURE, 0));
    lbq_sections_put(writer, VERSION);
    return LBQ_OK;
}

void lbq_sections_begin(lbq_section_writer *writer, const char *name, int64_t count) {
    char padded[8 * NAME] = "";
    memcpy(padded, name, strnlen(name, sizeof padded));
    for (int i = 0; i < NAME; i++)
        lbq_sections_put(writer, word_at(padded, i));
    lbq_sections_put(writer, (uint64_t)count);
}

lbq_status lbq_sections_close(lbq_section_writer *writer) {
    if (writer->silent)
        return LBQ_OK;
    lbq_sections_begin(writer, LAST_SECTION, 1);
    lbq_sections_put(writer, writer->checksum.value);
    return lbq_sink_close(&writer->sink, true);
}

static bool is_named(lbq_content file, int64_t section, const char *name) {
    return strncmp(file.bytes + 8 * section, name, 8 * NAME) == 0;
}

static int64_t next_section(lbq_content file, int64_t section) {
    return section + SECTION_HEAD + (int64_t)word_at(file.bytes, section + NAME);
}

static lbq_status verify_head(lbq_content file) {
    if (file.size == 0)
        return LBQ_FAIL(LBQ_ERROR_FORMAT, "the file is empty");
    if (memcmp(file.bytes, SIGNATURE, file.size < 8 ? (size_t)file.size : 8) != 0)
        return LBQ_FAIL(LBQ_ERROR_FORMAT, "the file is not a leraybq checkpoint");
    const uint64_t version = file.size < 8 * FILE_HEAD ? VERSION : word_at(file.bytes, 1);
    if (version == 0 || version > UINT16_MAX)
        return LBQ_FAIL(LBQ_ERROR_FORMAT, "the checkpoint is damaged: it has no valid version");
    if (version > VERSION)
        return LBQ_FAIL(LBQ_ERROR_FORMAT,
                        "the checkpoint has format version %" PRIu64
                        ", and this library reads up to %d: use a newer one",
                        version, VERSION);
    return LBQ_OK;
}

static lbq_status verify_lengths(lbq_content file) {
    const int64_t words = file.size / 8;
    for (int64_t at = FILE_HEAD;; at = next_section(file, at)) {
        const int64_t left = words - at - SECTION_HEAD;
        if (left < 0 || word_at(file.bytes, at + NAME) > (uint64_t)left)
            return LBQ_FAIL(LBQ_ERROR_FORMAT,
                            "the checkpoint is cut short or damaged: it ends after %" PRId64
                            " bytes, before its checksum",
                            file.size);
        if (!is_named(file, at, LAST_SECTION))
            continue;
        if (8 * (at + SECTION_HEAD + 1) != file.size || next_section(file, at) != words)
            return LBQ_FAIL(LBQ_ERROR_FORMAT,
                            "the checkpoint is damaged: it does not end with its checksum");
        return LBQ_OK;
    }
}

lbq_status lbq_sections_verify(lbq_content file, bool whole) {
    LBQ_TRY(verify_head(file));
    LBQ_TRY(verify_lengths(file));
    if (!whole)
        return LBQ_OK;
    const int64_t last = file.size / 8 - 1;
    lbq_checksum checksum;
    lbq_checksum_init(&checksum);
    for (int64_t k = 0; k < last; k++)
        lbq_checksum_add(&checksum, word_at(file.bytes, k));
    if (checksum.value != word_at(file.bytes, last))
        return LBQ_FAIL(LBQ_ERROR_FORMAT, "the checkpoint is damaged: its checksum is wrong");
    return LBQ_OK;
}

lbq_status lbq_sections_find(lbq_content file, const char *name, int64_t count,
                             lbq_section *section) {
    section->bytes = NULL;
    for (int64_t at = FILE_HEAD; at < file.size / 8; at = next_section(file, at)) {
        if (!is_named(file, at, name))
            continue;
        if (section->bytes || word_at(file.bytes, at + NAME) != (uint64_t)count)
            return LBQ_FAIL(LBQ_ERROR_FORMAT, "the checkpoint is damaged: its %s %s", name,
                            section->bytes ? "stands twice" : "has the wrong length");
        section->bytes = file.bytes + 8 * (at + SECTION_HEAD);
    }
    return LBQ_OK;
}
