#include "fem/load.h"

#include "fem/sample.h"
#include "linalg/vector.h"

static int32_t cell_of(const lbq_load *load, int32_t item) {
    return load->facets  ? load->space->mesh->facets[load->facets[item]].cell
           : load->cells ? load->cells[item]
                         : item;
}

static lbq_status place_points(lbq_load *load, lbq_pool *pool) {
    const lbq_space *const space = load->space;
    const int32_t *const facets = load->facets, count = load->count;
    const int dimension = space->mesh->dimension, components = load->components;
    load->per_item = facets ? lbq_facet_point_count(space) : space->cell_table.rule.count;
    const int64_t total = (int64_t)count * load->per_item;
    LBQ_TAKE(pool, load->points, total * dimension);
    LBQ_TAKE(pool, load->weights, total);
    LBQ_TAKE(pool, load->values, total * components);
    for (int64_t k = 0; k < total; k++) {
        const int32_t item = (int32_t)(k / load->per_item);
        const int q = (int)(k % load->per_item);
        const lbq_sample sample =
            facets ? lbq_sample_facet(space, facets[item], q)
                   : lbq_sample_cell(space, &space->cell_table, cell_of(load, item), q);
        lbq_vector_copy(dimension, sample.map.x, &load->points[k * dimension]);
        load->weights[k] = sample.weight;
    }
    return LBQ_OK;
}

lbq_status lbq_load_init(lbq_load *load, lbq_pool *pool, const lbq_space *space, int components,
                         const int32_t *facets, int32_t count) {
    *load = (lbq_load){.space = space, .facets = facets, .count = count, .components = components};
    return place_points(load, pool);
}

lbq_status lbq_load_init_on_cells(lbq_load *load, lbq_pool *pool, const lbq_space *space,
                                  int components, const int32_t *cells, int32_t count) {
    *load = (lbq_load){.space = space, .cells = cells, .count = count, .components = components};
    return place_points(load, pool);
}

lbq_status lbq_load_evaluate(const lbq_load *load, const lbq_callback *callback, double time) {
    return lbq_callback_evaluate(callback, load->space->mesh->dimension,
                                 (int64_t)load->count * load->per_item, load->points, time,
                                 load->values);
}

void lbq_load_add(const lbq_load *load, double scale, double *vector) {
    const lbq_space *const space = load->space;
    for (int32_t item = 0; item < load->count; item++) {
        const int32_t cell = cell_of(load, item);
        if (!load->facets && lbq_space_omits(space, cell))
            continue;
        const lbq_table *const table =
            load->facets ? &space->side_tables[space->mesh->facets[load->facets[item]].side]
                         : &space->cell_table;
        const int32_t *const nodes = lbq_space_cell_nodes(space, cell);
        for (int c = 0; c < load->components; c++) {
            double local[LBQ_MAX_NODES] = {0};
            for (int q = 0; q < load->per_item; q++) {
                const int64_t k = (int64_t)item * load->per_item + q;
                const double amount = load->weights[k] * load->values[k * load->components + c];
                for (int i = 0; i < space->element.count; i++)
                    local[i] += amount * table->shapes[q].value[i];
            }
            for (int i = 0; i < space->element.count; i++)
                vector[nodes[i] * load->components + c] += scale * local[i];
        }
    }
}
