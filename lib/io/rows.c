#include "io/readers.h"

lbq_status lbq_read_node_rows(lbq_draft *draft, int64_t count, int coordinates) {
    lbq_scanner *const scanner = &draft->scanner;
    LBQ_TRY(lbq_scan_check_count(scanner, "the number of vertices", count, coordinates + 1));
    for (int64_t number = 1; number <= count; number++) {
        double point[3] = {0};
        int64_t label;
        for (int a = 0; a < coordinates; a++)
            LBQ_TRY(lbq_scan_real(scanner, "a finite coordinate", &point[a]));
        LBQ_TRY(lbq_scan_integer(scanner, "a vertex's label", &label));
        LBQ_TRY(lbq_draft_add_node(draft, number, point));
    }
    return LBQ_OK;
}

lbq_status lbq_read_element_rows(lbq_draft *draft, int64_t count, lbq_shape shape) {
    lbq_scanner *const scanner = &draft->scanner;
    LBQ_TRY(lbq_scan_check_count(scanner, "the number of elements", count, shape.node_count + 1));
    for (int64_t row = 0; row < count; row++) {
        int32_t nodes[10];
        int64_t number, label;
        for (int i = 0; i < shape.node_count; i++) {
            LBQ_TRY(lbq_scan_integer(scanner, "a node's number", &number));
            LBQ_TRY(lbq_draft_find_node(draft, number, &nodes[i]));
        }
        LBQ_TRY(lbq_scan_integer(scanner, "an element's label", &label));
        LBQ_TRY(lbq_draft_add_element(draft, shape, nodes, label));
    }
    return LBQ_OK;
}
