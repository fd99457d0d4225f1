#include "fem/magnitude.h"

#include "core/team.h"
#include "fem/halo.h"
#include "fem/sample.h"

#include <math.h>

typedef struct {
    const lbq_space *space;
    const lbq_field *field;
    const lbq_table *table;
    lbq_lanes *lengths;
    double greatest[LBQ_MAX_THREADS];
} survey;

static LBQ_INLINE double find_lengths(int n, int components, const survey *job, lbq_range batches) {
    const lbq_field *const field = job->field;
    const lbq_table *const table = job->table;
    double greatest[LBQ_LANES] = {0};
    for (int32_t b = batches.begin; b < batches.end; b++) {
        lbq_lanes nodal[LBQ_MAX_NODES][3];
        lbq_batch_gather(&job->space->batches.batches[b], field->space->cell_nodes, n, components,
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
            job->lengths[(int64_t)b * table->rule.count + q] = length;
        }
    }
    for (int lane = 1; lane < LBQ_LANES; lane++)
        greatest[0] = fmax(greatest[0], greatest[lane]);
    return greatest[0];
}

static LBQ_KERNEL void find_own_lengths(lbq_worker *worker, void *context) {
    survey *const job = context;
    const int n = job->field->space->element.count, components = job->field->components;
    const lbq_range own = lbq_worker_range(worker, job->space->batches.count);
    job->greatest[worker->thread] = n == 6 && components == 2 ? find_lengths(6, 2, job, own)
                                    : n == 10 && components == 3
                                        ? find_lengths(10, 3, job, own)
                                        : find_lengths(n, components, job, own);
}

double lbq_magnitudes(const lbq_space *space, const lbq_field *field, const lbq_table *table,
                      lbq_lanes *lengths, int threads) {
    survey job = {space, field, table, lengths, {0}};
    lbq_team_run(threads, find_own_lengths, &job);
    for (int share = 1; share < threads; share++)
        job.greatest[0] = fmax(job.greatest[0], job.greatest[share]);
    return lbq_reduced(space->mesh, LBQ_MAX, job.greatest[0]);
}

void lbq_node_magnitudes(const lbq_space *space, const lbq_field *field, double *lengths) {
    lbq_shapes shapes[LBQ_MAX_NODES];
    lbq_element_at_nodes(&field->space->element, &space->element, shapes);
    lbq_vector_fill(space->node_count, 0, lengths);
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++)
        for (int i = 0; i < space->element.count; i++) {
            const lbq_sample sample = {.count = field->space->element.count,
                                       .nodes = lbq_space_cell_nodes(field->space, cell),
                                       .shapes = &shapes[i]};
            double *const length = &lengths[lbq_space_cell_nodes(space, cell)[i]], square = 0;
            for (int c = 0; c < field->components; c++)
                square += pow(lbq_sample_value(&sample, field->values, field->components, c), 2);
            *length = fmax(*length, sqrt(square));
        }
    lbq_exchange(space, LBQ_MAX, 1, lengths);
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
    return sqrt(lbq_reduced(field->space->mesh, LBQ_MAX, greatest));
}
