/* Medit's .mesh: keywords in any order, each followed by its numbers. */
#include "io/readers.h"

static const struct {
    const char *keyword; /* P2, Q2, P3 and so on may follow */
    lbq_family family;
    int dimension;
} TABLES[] = {{"Edges", LBQ_SIMPLEX, 1},
              {"Triangles", LBQ_SIMPLEX, 2},
              {"Tetrahedra", LBQ_SIMPLEX, 3},
              {"Tetraedra", LBQ_SIMPLEX, 3},
              {"Quadrilaterals", LBQ_QUADRILATERAL, 2},
              {"Quadrangles", LBQ_QUADRILATERAL, 2},
              {"Hexahedra", LBQ_HEXAHEDRON, 3},
              {"Hexaedra", LBQ_HEXAHEDRON, 3},
              {"Prisms", LBQ_PRISM, 3},
              {"Pentahedra", LBQ_PRISM, 3},
              {"Pyramids", LBQ_PYRAMID, 3}};

static bool is_keyword(lbq_word word) {
    return !lbq_word_is_empty(word) && (*word.text | 0x20) >= 'a' && (*word.text | 0x20) <= 'z';
}

/* Skips numbers and quoted text. It gives no word at the end of the mesh. */
static lbq_word next_keyword(lbq_scanner *scanner) {
    for (;;) {
        const lbq_word word = lbq_scan_word(scanner);
        if (lbq_word_is_empty(word) || lbq_word_is(word, "End"))
            return (lbq_word){0};
        if (is_keyword(word))
            return word;
        if (*word.text == '"')
            (void)lbq_scan_line(scanner);
    }
}

static lbq_status check_table_ends(lbq_scanner *scanner) {
    const lbq_word word = lbq_scan_peek(scanner);
    if (lbq_word_is_empty(word) || is_keyword(word))
        return LBQ_OK;
    return lbq_scan_refuse_word(scanner, "a keyword, by the count of the table above",
                                lbq_scan_word(scanner));
}

static lbq_status read_vertices(lbq_draft *draft, int64_t dimension) {
    int64_t count;
    if (dimension == 0)
        return LBQ_SCAN_FAIL(&draft->scanner, "Dimension must come before Vertices");
    LBQ_TRY(lbq_scan_integer(&draft->scanner, "the number of vertices", &count));
    LBQ_TRY(lbq_read_node_rows(draft, count, (int)dimension));
    return check_table_ends(&draft->scanner);
}

static lbq_status find_vertices(lbq_draft *draft) {
    lbq_scanner *const scanner = &draft->scanner;
    int64_t dimension = 0;
    for (lbq_word word; !lbq_word_is_empty(word = next_keyword(scanner));) {
        if (lbq_word_is(word, "Vertices"))
            return read_vertices(draft, dimension);
        if (lbq_word_is(word, "Dimension")) {
            LBQ_TRY(lbq_scan_integer(scanner, "the dimension", &dimension));
            LBQ_TRY(lbq_scan_check_range(scanner, "the dimension", dimension, 2, 3));
        }
    }
    return LBQ_OK;
}

/* The order that the end of a keyword gives, or zero if it gives none. */
static int order_of(lbq_word suffix) {
    if (lbq_word_is_empty(suffix))
        return 1;
    const bool lettered = lbq_word_strip(&suffix, "P") || lbq_word_strip(&suffix, "Q");
    return lettered && suffix.end - suffix.text == 1 && *suffix.text >= '1' && *suffix.text <= '9'
               ? *suffix.text - '0'
               : 0;
}

static lbq_status read_elements(lbq_draft *draft, lbq_family family, int dimension, int order) {
    const int quadratic_nodes = (dimension + 1) * (dimension + 2) / 2;
    int64_t count;
    LBQ_TRY(lbq_scan_integer(&draft->scanner, "the number of elements", &count));
    if (order == 1 && lbq_scan_count_words(&draft->scanner) == quadratic_nodes + 1)
        order = 2; /* some versions of Gmsh leave the P2 off the keyword */
    const lbq_shape shape =
        lbq_shape_of(family, dimension, order, order == 1 ? dimension + 1 : quadratic_nodes,
                     LBQ_CELL_QUADRATIC_VTK);
    if (shape.refusal && count != 0) {
        lbq_draft_note_refusal(draft, shape);
        return LBQ_OK;
    }
    LBQ_TRY(lbq_read_element_rows(draft, count, shape));
    return check_table_ends(&draft->scanner);
}

lbq_status lbq_read_medit(lbq_draft *draft) {
    lbq_scanner *const scanner = &draft->scanner;
    LBQ_TRY(find_vertices(draft));
    scanner->at = scanner->start;
    int vertex_tables = 0;
    for (lbq_word word; !lbq_word_is_empty(word = next_keyword(scanner));) {
        if (lbq_word_is(word, "Vertices") && ++vertex_tables > 1)
            return LBQ_SCAN_FAIL(scanner, "Vertices is given twice: a file holds one mesh");
        for (size_t i = 0; i < sizeof TABLES / sizeof *TABLES; i++) {
            lbq_word suffix = word;
            if (lbq_word_strip(&suffix, TABLES[i].keyword) && order_of(suffix) > 0)
                LBQ_TRY(
                    read_elements(draft, TABLES[i].family, TABLES[i].dimension, order_of(suffix)));
        }
    }
    return LBQ_OK;
}
