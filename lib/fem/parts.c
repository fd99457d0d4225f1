#include "fem/parts.h"

#include "fem/halo.h"
#include "linalg/vector.h"
#include "mesh/topology.h"

static lbq_status label_cells(lbq_parts *parts, lbq_pool *pool, const lbq_mesh *mesh) {
    if (!mesh->ranks)
        return lbq_mesh_label_pieces(mesh, pool, &parts->of_cell, &parts->count);
    parts->count = 1;
    LBQ_TAKE(pool, parts->of_cell, mesh->cell_count);
    return LBQ_OK;
}

static lbq_status find_runs(lbq_parts *parts, lbq_pool *pool, int32_t node_count) {
    int32_t capacity = 1;
    for (int32_t node = 1; node < node_count; node++)
        capacity += parts->of_node[node] != parts->of_node[node - 1];
    LBQ_TAKE(pool, parts->runs, capacity);
    for (int32_t node = 0; node < node_count; node++) {
        if (node == 0 || parts->of_node[node] != parts->of_node[node - 1])
            parts->runs[parts->run_count++] = (lbq_run){{node, node}, parts->of_node[node]};
        parts->runs[parts->run_count - 1].nodes.end++;
    }
    return LBQ_OK;
}

/* A node lies in the first part that has it, which is never the last of a weighted view. */
static lbq_status label_nodes(const lbq_space *space, lbq_pool *pool, int32_t *of_node) {
    const lbq_parts *const parts = &space->parts;
    double *later; /* the number of parts after that one */
    LBQ_TAKE(pool, later, space->node_count);
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++)
        for (int i = 0; i < space->element.count; i++) {
            double *const count = &later[lbq_space_cell_nodes(space, cell)[i]];
            *count = fmax(*count, parts->count - 1 - parts->of_cell[cell]);
        }
    lbq_exchange(space, LBQ_MAX, 1, later);
    for (int32_t node = 0; node < space->node_count; node++)
        of_node[node] = parts->count - 1 - (int32_t)later[node];
    lbq_pool_give_back(pool, later);
    return LBQ_OK;
}

lbq_status lbq_parts_survey(lbq_space *space, lbq_pool *pool) {
    lbq_parts *const parts = &space->parts;
    parts->run_count = 0;
    LBQ_TAKE(pool, parts->of_node, space->node_count);
    LBQ_TAKE(pool, parts->volumes, parts->count);
    LBQ_TRY(label_nodes(space, pool, parts->of_node));
    LBQ_TRY(find_runs(parts, pool, space->node_count));
    lbq_parts_dot(parts, lbq_all_nodes(space), space->node_volumes, NULL, parts->volumes);
    lbq_reduce(space->mesh, LBQ_SUM, parts->count, parts->volumes);
    for (int32_t part = 0; part < parts->count; part++)
        if (parts->volumes[part] == 0) /* omitted cells without a node of their own */
            parts->volumes[part] = space->mesh->measure;
    return LBQ_OK;
}

lbq_status lbq_parts_init(lbq_space *space) {
    LBQ_TRY(label_cells(&space->parts, &space->pool, space->mesh));
    return lbq_parts_survey(space, &space->pool);
}

static double sum_of(int32_t length, const double *x) {
    double sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(16)
    for (int32_t i = 0; i < length; i++)
        sum += x[i];
    return sum;
}

static lbq_range overlap(lbq_range a, lbq_range b) {
    const int32_t begin = a.begin > b.begin ? a.begin : b.begin,
                  end = a.end < b.end ? a.end : b.end;
    return (lbq_range){begin, end > begin ? end : begin};
}

void lbq_parts_dot(const lbq_parts *parts, lbq_range nodes, const double *x, const double *y,
                   double *sums) {
    lbq_vector_fill(parts->count, 0, sums);
    for (int32_t k = 0; k < parts->run_count; k++) {
        const lbq_range run = overlap(parts->runs[k].nodes, nodes);
        const int32_t length = run.end - run.begin;
        sums[parts->runs[k].part] += y ? lbq_vector_dot(length, x + run.begin, y + run.begin)
                                       : sum_of(length, x + run.begin);
    }
}

void lbq_parts_add(const lbq_parts *parts, lbq_range nodes, const double *amounts, const double *x,
                   double *y) {
    for (int32_t k = 0; k < parts->run_count; k++) {
        const lbq_range run = overlap(parts->runs[k].nodes, nodes);
        const double amount = amounts[parts->runs[k].part];
        for (int32_t i = run.begin; i < run.end; i++)
            y[i] += x ? amount * x[i] : amount;
    }
}

void lbq_parts_means(const lbq_space *space, const double *values, double *means) {
    lbq_parts_dot(&space->parts, lbq_all_nodes(space), space->node_volumes, values, means);
    lbq_reduce(space->mesh, LBQ_SUM, space->parts.count, means);
    for (int32_t part = 0; part < space->parts.count; part++)
        means[part] /= space->parts.volumes[part];
}
