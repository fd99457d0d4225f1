#include "io/lattice.h"

#include "linalg/vector.h"

void lbq_move_to_lattice(const lbq_space *space, const int32_t *number, int64_t rows, int width,
                         double *items, double *work) {
    const lbq_element *const element = &space->element;
    const int n = element->count;
    if (lbq_element_is_even(element))
        return;
    lbq_vector_copy(rows * width, items, work);
    for (int64_t cell = 0; cell < space->mesh->cell_count; cell++)
        for (int c = 0; c < width; c++) {
            const int32_t *const points = &space->cell_points[cell * n];
            double local[LBQ_MAX_NODES];
            for (int j = 0; j < n; j++)
                local[j] = work[(int64_t)number[points[j]] * width + c];
            for (int i = element->dimension + 1; i < n; i++)
                items[(int64_t)number[points[i]] * width + c] =
                    lbq_dot(n, element->at_lattice[i], local);
        }
}
