#include "fem/halo.h"

void lbq_exchange(const lbq_space *space, lbq_reduction how, int components, double *values) {
    if (space->halo && lbq_agree(space->mesh, LBQ_OK) == LBQ_OK)
        space->mesh->ranks->methods->exchange(space, how, components, values);
}

void lbq_exchange_flags(const lbq_space *space, bool *flags) {
    if (!space->halo)
        return;
    double *const numbers = space->halo->work;
    for (int32_t node = 0; node < space->node_count; node++)
        numbers[node] = flags[node];
    lbq_exchange(space, LBQ_MAX, 1, numbers);
    for (int32_t node = 0; node < space->node_count; node++)
        flags[node] = numbers[node] > 0;
}

/* Leaves at each node the last copy that has the highest priority. */
static void find_winners(const lbq_space *space, double *priorities, double *winners) {
    for (int32_t node = 0; node < space->node_count; node++)
        winners[node] = priorities[node];
    lbq_exchange(space, LBQ_MAX, 1, priorities);
    for (int32_t node = 0; node < space->node_count; node++)
        winners[node] =
            winners[node] == priorities[node] ? (double)lbq_copy_number(space, node) : -1;
    lbq_exchange(space, LBQ_MAX, 1, winners);
}

void lbq_exchange_best(const lbq_space *space, double *priorities, int components, double *values) {
    if (!space->halo)
        return;
    double *const winners = space->halo->work;
    if (priorities)
        find_winners(space, priorities, winners);
    if (lbq_agree(space->mesh, LBQ_OK) != LBQ_OK)
        return;
    for (int32_t node = 0; node < space->node_count; node++) {
        const bool wins = priorities ? winners[node] == (double)lbq_copy_number(space, node)
                                     : lbq_owns(space, node);
        for (int c = 0; !wins && c < components; c++)
            values[node * components + c] = 0;
    }
    space->mesh->ranks->methods->exchange(space, LBQ_SUM, components, values);
}
