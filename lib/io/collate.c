#include "io/collate.h"

#include <string.h>

enum {
    WINDOW_WORDS = 1 << 18
};

static void pass_on(const lbq_collation *job) {
    for (int32_t item = 0; item < job->count; item++) {
        uint64_t words[LBQ_MOST_WORDS] = {0};
        (void)job->get(job->source, item, words);
        for (int k = 0; k < job->width; k++)
            job->put(job->target, words[k]);
    }
}

static void merge_window(lbq_ranks *ranks, const lbq_collation *job, int64_t first, int64_t end,
                         uint64_t *words) {
    const int length = (int)(end - first) * job->width;
    memset(words, 0, (size_t)length * sizeof *words);
    for (int32_t item = 0; item < job->count; item++) {
        const int64_t number = job->get(job->source, item, NULL);
        if (number >= first && number < end)
            (void)job->get(job->source, item, &words[(number - first) * job->width]);
    }
    ranks->methods->merge(ranks, length, words);
    for (int k = 0; ranks->rank == 0 && k < length; k++)
        job->put(job->target, words[k]);
}

void lbq_collate(const lbq_mesh *mesh, const lbq_collation *job) {
    if (!mesh->ranks) {
        pass_on(job);
        return;
    }
    lbq_pool scratch = {0};
    uint64_t *const words = lbq_pool_take(&scratch, WINDOW_WORDS, sizeof *words);
    const int64_t items = WINDOW_WORDS / job->width;
    if (lbq_agree(mesh, words ? LBQ_OK : LBQ_ERROR_MEMORY) == LBQ_OK && words)
        for (int64_t first = 0; first < job->total; first += items)
            merge_window(mesh->ranks, job, first,
                         first + items < job->total ? first + items : job->total, words);
    lbq_pool_release(&scratch);
}

static int64_t get_point(const void *source, int32_t point, uint64_t *words) {
    const lbq_point_array *const array = source;
    const int32_t node = array->space->node_of_point[point];
    const int64_t row = array->by_points ? point : node;
    for (int c = 0; words && node >= 0 && c < array->components; c++)
        words[c] = lbq_word_of_real(array->values[row * array->components + c]);
    return node < 0 ? -1 : lbq_global_point(array->space, point);
}

static void put_word(void *writer, uint64_t word) {
    lbq_sections_put(writer, word);
}

void lbq_write_point_array(lbq_section_writer *writer, const char *name,
                           const lbq_point_array *array) {
    const lbq_space *const space = array->space;
    const int64_t total = lbq_global_point_count(space);
    lbq_sections_begin(writer, name, total * array->components);
    lbq_collate(space->mesh, &(lbq_collation){total, space->point_count, array->components,
                                              get_point, array, put_word, writer});
}

static int64_t get_cell(const void *source, int32_t cell, uint64_t *words) {
    const lbq_point_array *const array = source;
    for (int i = 0; words && i < array->components; i++)
        words[i] = lbq_word_of_real(array->values[(int64_t)cell * array->components + i]);
    return lbq_global_cell(array->space->mesh, cell);
}

void lbq_write_cell_array(lbq_section_writer *writer, const char *name,
                          const lbq_point_array *array) {
    const lbq_mesh *const mesh = array->space->mesh;
    const int64_t total = lbq_mesh_cell_count(mesh);
    lbq_sections_begin(writer, name, total * array->components);
    lbq_collate(mesh, &(lbq_collation){total, mesh->cell_count, array->components, get_cell, array,
                                       put_word, writer});
}
