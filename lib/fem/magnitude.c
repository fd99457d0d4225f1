#include "fem/magnitude.h"

#include <math.h>

static LBQ_INLINE double find_lengths(int n, int components, const lbq_space *space,
                                      const lbq_field *field, const lbq_table *table,
                                      lbq_range batches, lbq_lanes *lengths) {
    double greatest[LBQ_LANES] = {0};
    for (int32_t b = batches.begin; b < batches.end; b++) {
        lbq_lanes nodal[LBQ_MAX_NODES][3];
        lbq_batch_gather(&space->batches.batches[b], field->space->cell_nodes, n, components,
                         field->values, nodal);
        for (int q = 0; q < table->rule.count; q++) {
            lbq_lanes square = {0}, length;
            for (int c = 0; c < components; c++) {
                lbq_lanes value = {0};
                for (int i = 0; i < n; i++)
                    value += table->shapes[q].value[i] * nodal[i][c];
                square += value * value;
            }
            for (int lane = 0; lane < LBQ_LANES; lane++)
                length[lane] = sqrt(square[lane]);
            for (int lane = 0; lane < LBQ_LANES; lane++)
                greatest[lane] = length[lane] > greatest[lane] ? length[lane] : greatest[lane];
            lengths[(int64_t)b * table->rule.count + q] = length;
        }
    }
    for (int lane = 1; lane < LBQ_LANES; lane++)
        greatest[0] = fmax(greatest[0], greatest[lane]);
    return greatest[0];
}

static LBQ_KERNEL double find_any_lengths(const lbq_space *space, const lbq_field *field,
                                          const lbq_table *table, lbq_range batches,
                                          lbq_lanes *lengths) {
    const int n = field->space->element.count, components = field->components;
    if (n == 6 && components == 2)
        return find_lengths(6, 2, space, field, table, batches, lengths);
    if (n == 10 && components == 3)
        return find_lengths(10, 3, space, field, table, batches, lengths);
    return find_lengths(n, components, space, field, table, batches, lengths);
}

double lbq_magnitudes(const lbq_space *space, const lbq_field *field, const lbq_table *table,
                      lbq_lanes *lengths, int threads) {
    double greatest[LBQ_MAX_THREADS] = {0};
    LBQ_FOR_EACH_SHARE (share, threads)
        greatest[share] = find_any_lengths(
            space, field, table, lbq_share_of(space->batches.count, share, threads), lengths);
    for (int share = 1; share < threads; share++)
        greatest[0] = fmax(greatest[0], greatest[share]);
    return greatest[0];
}

static double square_at(const lbq_field *field, int32_t node) {
    double square = 0;
    for (int c = 0; c < field->components; c++)
        square += pow(field->values[node * field->components + c], 2);
    return square;
}

double lbq_node_magnitude(const lbq_field *field, int32_t node) {
    return sqrt(square_at(field, node));
}

double lbq_largest_magnitude(const lbq_field *field) {
    double greatest = 0;
    for (int32_t node = 0; node < field->space->node_count; node++) {
        const double square = square_at(field, node);
        greatest = square > greatest ? square : greatest;
    }
    return sqrt(greatest);
}
