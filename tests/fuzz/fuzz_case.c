/* Reads the input as a case file, and evaluates its expressions. What follows the byte 0x01, if
 * there is one, is a --set argument. */
#include "base/memory.h"
#include "case/case_file.h"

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

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *const bytes = (const char *)data, *const mark = memchr(bytes, 1, size);
    const size_t length = mark ? (size_t)(mark - bytes) : size;
    flow_case setup;
    if (parse_case_file("case.ini", bytes, length, &setup) &&
        (!mark || override_key(&setup, copy_text(mark + 1, size - length - 1))) &&
        complete_case(&setup))
        for (entry *line = setup.first; line; line = line->next)
            if (line->key)
                evaluate(line, 2 + (int)(size % 2));
    release_all();
    return 0;
}
