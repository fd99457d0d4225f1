/* $Periodic. The pairs of nodes tell all, so the transformation, which is optional, is skipped. */
#include "core/grow.h"
#include "io/gmsh.h"

static lbq_status skip_transformation(lbq_gmsh *file) {
    const char *const what = "a periodic transformation";
    lbq_scanner *const scanner = file->scanner;
    int64_t count = 0;
    if (file->version == LBQ_GMSH_41) {
        LBQ_TRY(lbq_gmsh_count(file, what, 1, &count));
    } else if (scanner->binary) { /* 4.0 marks it by a negative number in place of the count */
        const lbq_scanner before = *scanner;
        uint64_t bits;
        LBQ_TRY(lbq_scan_bits(scanner, what, 8, &bits));
        if (bits > INT64_MAX)
            count = 16;
        else
            *scanner = before;
    } else if (lbq_word_is(lbq_scan_peek(scanner), "Affine")) {
        count = 17;
    }
    return lbq_gmsh_skip(file, what, count, 8);
}

/* Gmsh also lists nodes that it has not saved. */
static lbq_status read_link(lbq_gmsh *file) {
    lbq_draft *const draft = file->draft;
    int64_t dimension, count, numbers[2];
    LBQ_TRY(lbq_gmsh_dimension(file, &dimension));
    LBQ_TRY(lbq_gmsh_skip(file, "a periodic entity's number", 2, 4));
    LBQ_TRY(skip_transformation(file));
    LBQ_TRY(lbq_gmsh_count(file, "the number of periodic nodes", 2, &count));
    LBQ_RESERVE(&draft->pool, draft->twins, draft->twin_capacity, draft->twin_count + count);
    for (const int64_t link = draft->twin_count; count > 0; count--) {
        for (int i = 0; i < 2; i++)
            LBQ_TRY(lbq_gmsh_number(file, "a periodic node's number", &numbers[i]));
        draft->twins[draft->twin_count++] =
            (lbq_draft_twins){link, {numbers[0], numbers[1]}, (int)dimension};
    }
    return LBQ_OK;
}

static lbq_status read_links(lbq_gmsh *file) {
    const char *const what = "the number of periodic links";
    int64_t count;
    lbq_gmsh_begin_fields(file);
    LBQ_TRY(file->version == LBQ_GMSH_41 ? lbq_gmsh_size(file, what, &count)
                                         : lbq_gmsh_int(file, what, &count));
    LBQ_TRY(lbq_scan_check_count(file->scanner, what, count, 4));
    for (; count > 0; count--)
        LBQ_TRY(read_link(file));
    return LBQ_OK;
}

/* In version 2 this section is text, even in a binary file. */
lbq_status lbq_gmsh_read_periodic(lbq_gmsh *file) {
    const bool binary = file->scanner->binary;
    file->scanner->binary = binary && file->version != LBQ_GMSH_2;
    const lbq_status status = read_links(file);
    file->scanner->binary = binary;
    return status;
}
