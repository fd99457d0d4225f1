/* FreeFEM's .msh: the counts of vertices, cells and boundary facets, and then their rows.
 * Only the lengths of the rows tell the dimension. */
#include "io/readers.h"

static lbq_shape simplex(int corners) {
    return lbq_shape_of(LBQ_SIMPLEX, corners - 1, 1, corners, LBQ_CELL_LINEAR);
}

/* The length of the next row less its label: `least`, or one more. */
static lbq_status measure_row(lbq_scanner *scanner, const char *what, int least, int *length) {
    *length = lbq_scan_count_words(scanner) - 1;
    if (*length == least || *length == least + 1)
        return LBQ_OK;
    (void)lbq_scan_word(scanner);
    return LBQ_SCAN_FAIL(scanner, "a row of FreeFEM's %s has %d or %d numbers, not %d", what,
                         least + 1, least + 2, *length + 1);
}

lbq_status lbq_read_freefem(lbq_draft *draft) {
    lbq_scanner *const scanner = &draft->scanner;
    static const char *const names[3] = {"the number of vertices", "the number of cells",
                                         "the number of boundary facets"};
    int64_t counts[3];
    for (int i = 0; i < 3; i++) {
        LBQ_TRY(lbq_scan_integer(scanner, names[i], &counts[i]));
        LBQ_TRY(lbq_scan_check_count(scanner, names[i], counts[i], 3));
    }
    if (counts[1] == 0)
        return LBQ_OK;
    int coordinates, corners;
    LBQ_TRY(measure_row(scanner, "vertices", 2, &coordinates));
    LBQ_TRY(lbq_read_node_rows(draft, counts[0], coordinates));
    LBQ_TRY(measure_row(scanner, "triangles or tetrahedra", 3, &corners));
    if (corners > coordinates + 1)
        return LBQ_FAIL_AT(scanner, lbq_scan_peek(scanner).text, LBQ_ERROR_MESH, "the mesh has %s",
                           lbq_shape_of(LBQ_QUADRILATERAL, 2, 1, 4, LBQ_CELL_LINEAR).refusal);
    LBQ_TRY(lbq_read_element_rows(draft, counts[1], simplex(corners)));
    LBQ_TRY(lbq_read_element_rows(draft, counts[2], simplex(corners - 1)));
    const lbq_word rest = lbq_scan_word(scanner);
    return lbq_word_is_empty(rest)
               ? LBQ_OK
               : lbq_scan_refuse_word(scanner, "the file's end, by the counts on its first line",
                                      rest);
}
