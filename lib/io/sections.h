/* The container of a checkpoint: named sections of little-endian 64-bit words, between a head and
 * a checksum. docs/output-formats.md describes it. */
#ifndef LBQ_IO_SECTIONS_H
#define LBQ_IO_SECTIONS_H

#include "io/checksum.h"
#include "io/content.h"
#include "io/sink.h"

#include <string.h>

static inline uint64_t lbq_word_of_real(double value) {
    uint64_t word;
    memcpy(&word, &value, sizeof word);
    return word;
}

static inline double lbq_real_of_word(uint64_t word) {
    double value;
    memcpy(&value, &word, sizeof value);
    return value;
}

typedef struct {
    bool silent; /* on every rank but the first */
    lbq_sink sink;
    lbq_checksum checksum;
} lbq_section_writer;

/* On success, lbq_sections_close must follow. */
lbq_status lbq_sections_open(lbq_section_writer *writer, const char *path, bool silent);

/* Starts a section, whose `count` words must follow. */
void lbq_sections_begin(lbq_section_writer *writer, const char *name, int64_t count);
void lbq_sections_put(lbq_section_writer *writer, uint64_t word);
lbq_status lbq_sections_close(lbq_section_writer *writer);

/* Refuses a file that is foreign, newer, cut short or, if it is read `whole`, damaged. Messages do
 * not name the file. */
lbq_status lbq_sections_verify(lbq_content file, bool whole);

/* The words of a section, in a verified file. */
typedef struct {
    const char *bytes; /* NULL if the file has no such section */
} lbq_section;

/* Refuses a section that stands twice, or that has other than `count` words. */
lbq_status lbq_sections_find(lbq_content file, const char *name, int64_t count,
                             lbq_section *section);

/* An absent section reads as zeros. */
static inline uint64_t lbq_section_word(lbq_section section, int64_t index) {
    uint64_t word = 0;
    for (int i = 0; section.bytes && i < 8; i++)
        word |= (uint64_t)(unsigned char)section.bytes[8 * index + i] << 8 * i;
    return word;
}

static inline uint64_t lbq_sections_version(lbq_content file) {
    return lbq_section_word((lbq_section){file.bytes}, 1);
}

#endif
