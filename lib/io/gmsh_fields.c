#include "io/gmsh.h"

#include <math.h>
#include <string.h>

lbq_status lbq_gmsh_int(lbq_gmsh *file, const char *what, int64_t *value) {
    if (file->scanner->binary) {
        uint64_t bits;
        LBQ_TRY(lbq_scan_bits(file->scanner, what, 4, &bits));
        *value = (int64_t)(bits ^ 0x80000000) - 0x80000000;
    } else {
        LBQ_TRY(lbq_scan_integer(file->scanner, what, value));
    }
    return lbq_scan_check_range(file->scanner, what, *value, -INT32_MAX, INT32_MAX);
}

lbq_status lbq_gmsh_size(lbq_gmsh *file, const char *what, int64_t *value) {
    if (!file->scanner->binary)
        return lbq_scan_integer(file->scanner, what, value);
    uint64_t bits;
    LBQ_TRY(lbq_scan_bits(file->scanner, what, file->size_width, &bits));
    *value = bits > INT64_MAX ? INT64_MAX : (int64_t)bits;
    return LBQ_OK;
}

static lbq_status read_coordinate(lbq_scanner *scanner, double *x) {
    if (!scanner->binary)
        return lbq_scan_real(scanner, "a finite coordinate", x);
    uint64_t bits;
    LBQ_TRY(lbq_scan_bits(scanner, "a coordinate", 8, &bits));
    memcpy(x, &bits, sizeof *x);
    return isfinite(*x) ? LBQ_OK
                        : LBQ_SCAN_FAIL(scanner, "expected a finite coordinate, not %g", *x);
}

lbq_status lbq_gmsh_point(lbq_gmsh *file, double point[3]) {
    for (int a = 0; a < 3; a++)
        LBQ_TRY(read_coordinate(file->scanner, &point[a]));
    return LBQ_OK;
}

lbq_status lbq_gmsh_number(lbq_gmsh *file, const char *what, int64_t *value) {
    return file->scanner->binary && file->version != LBQ_GMSH_41 ? lbq_gmsh_int(file, what, value)
                                                                 : lbq_gmsh_size(file, what, value);
}

lbq_status lbq_gmsh_dimension(lbq_gmsh *file, int64_t *dimension) {
    LBQ_TRY(lbq_gmsh_int(file, "a dimension", dimension));
    return lbq_scan_check_range(file->scanner, "a dimension", *dimension, 0, 3);
}

/* In version 2 a section's count is text, even in a binary file. */
lbq_status lbq_gmsh_count(lbq_gmsh *file, const char *what, int numbers, int64_t *count) {
    if (file->version == LBQ_GMSH_2) {
        LBQ_TRY(lbq_scan_integer(file->scanner, what, count));
        lbq_gmsh_begin_fields(file);
    } else {
        LBQ_TRY(lbq_gmsh_size(file, what, count));
    }
    return lbq_scan_check_count(file->scanner, what, *count, numbers);
}

lbq_status lbq_gmsh_skip(lbq_gmsh *file, const char *what, int64_t count, int width) {
    for (int64_t i = 0; i < count; i++) {
        if (file->scanner->binary) {
            LBQ_TRY(lbq_scan_bits(file->scanner, what, width, &(uint64_t){0}));
            continue;
        }
        const lbq_word word = lbq_scan_word(file->scanner);
        if (lbq_word_is_empty(word) || *word.text == '$')
            return lbq_scan_refuse_word(file->scanner, what, word);
    }
    return LBQ_OK;
}

void lbq_gmsh_begin_fields(lbq_gmsh *file) {
    lbq_scanner *const scanner = file->scanner;
    while (scanner->binary && scanner->at < scanner->end && *scanner->at++ != '\n')
        continue;
}

/* The total, and in 4.1 the least and the greatest number, are not needed. */
lbq_status lbq_gmsh_block_count(lbq_gmsh *file, int64_t *count) {
    int64_t total;
    lbq_gmsh_begin_fields(file);
    LBQ_TRY(lbq_gmsh_count(file, "the number of blocks", 4, count));
    LBQ_TRY(lbq_gmsh_count(file, "the section's total", 2, &total));
    return lbq_gmsh_skip(file, "the range of numbers", file->version == LBQ_GMSH_41 ? 2 : 0,
                         file->size_width);
}

lbq_status lbq_gmsh_block_entity(lbq_gmsh *file, int64_t *dimension, int64_t *entity) {
    if (file->version == LBQ_GMSH_41)
        LBQ_TRY(lbq_gmsh_dimension(file, dimension));
    LBQ_TRY(lbq_gmsh_int(file, "an entity's number", entity));
    return file->version == LBQ_GMSH_41 ? LBQ_OK : lbq_gmsh_dimension(file, dimension);
}
