/* Reads the input as a case file, evaluates its expressions and joins its periodic sides. What
 * follows the byte 0x01, if there is one, is a --set argument. */
#include "base/memory.h"
#include "case/case_file.h"
#include "run/boundaries.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void evaluate(entry *line, int dimension) {
    const double point[] = {0.25, -1, 3};
    double values[MOST_ITEMS];
    if (!fit_dimension(line, dimension) || evaluate_expression(1, point, 0.5, values, &line->value))
        return;
    for (int i = 0; i < line->value.count; i++)
        if (!isfinite(values[i]))
            abort();
}

static void use_case(const flow_case *setup, int dimension) {
    for (entry *line = setup->first; line; line = line->next)
        if (line->key)
            evaluate(line, dimension);
    const entry *const periodic = find_entry(setup, "mesh", "periodic");
    lbq_mesh *box;
    if (!periodic || lbq_mesh_create_box(2, NULL, (double[]){1, 1}, (int32_t[]){3, 3}, NULL, &box))
        return;
    (void)join_sides(box, periodic);
    lbq_mesh_destroy(box);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *const bytes = (const char *)data, *const mark = memchr(bytes, 1, size);
    const size_t length = mark ? (size_t)(mark - bytes) : size;
    flow_case setup;
    if (parse_case_file("case.ini", bytes, length, &setup) &&
        (!mark || override_key(&setup, copy_text(mark + 1, size - length - 1))) &&
        complete_case(&setup))
        use_case(&setup, 2 + (int)(size % 2));
    release_all();
    return 0;
}
