#include "mesh/ranks.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

lbq_status lbq_agree(const lbq_mesh *mesh, lbq_status status) {
    lbq_ranks *const ranks = mesh->ranks;
    if (!ranks)
        return status;
    if (ranks->failure == LBQ_OK) {
        ranks->failure = ranks->methods->agree(ranks, status);
        if (ranks->failure != LBQ_OK)
            (void)snprintf(ranks->message, sizeof ranks->message, "%s", lbq_error_message());
    }
    return ranks->failure;
}

lbq_status lbq_conclude(const lbq_mesh *mesh, lbq_status status) {
    status = lbq_agree(mesh, status);
    if (mesh->ranks && status != LBQ_OK) {
        lbq_set_message("%s", mesh->ranks->message);
        mesh->ranks->failure = LBQ_OK;
    }
    return status;
}

void lbq_reduce(const lbq_mesh *mesh, lbq_reduction how, int count, double *values) {
    if (mesh->ranks && lbq_agree(mesh, LBQ_OK) == LBQ_OK)
        mesh->ranks->methods->reduce(mesh->ranks, how, count, values);
}

lbq_status lbq_gather(const lbq_mesh *mesh, lbq_pool *pool, int32_t *count, double **values) {
    const int size = mesh->ranks ? mesh->ranks->size : 1, own = mesh->ranks ? mesh->ranks->rank : 0;
    double *ends, *all;
    LBQ_TAKE(pool, ends, size);
    for (int rank = own; rank < size; rank++)
        ends[rank] = *count;
    lbq_reduce(mesh, LBQ_SUM, size, ends);
    LBQ_TAKE(pool, all, (int64_t)ends[size - 1]);
    memcpy(all + (int32_t)ends[own] - *count, *values, (size_t)*count * sizeof *all);
    *count = (int32_t)ends[size - 1];
    *values = all;
    lbq_reduce(mesh, LBQ_SUM, *count, all);
    return lbq_agree(mesh, LBQ_OK);
}

bool lbq_first_place(const lbq_mesh *mesh, const double *x, lbq_point_text *place) {
    const int own = mesh->ranks ? mesh->ranks->size - mesh->ranks->rank : 1;
    const int first = (int)lbq_reduced(mesh, LBQ_MAX, x ? own : 0);
    double point[3] = {0};
    if (x && own == first)
        memcpy(point, x, (size_t)mesh->dimension * sizeof *x);
    lbq_reduce(mesh, LBQ_SUM, 3, point);
    *place = lbq_describe_point(mesh->dimension, point);
    return first > 0;
}

void lbq_note_sort_key(lbq_note *note, int length) {
    for (int i = 1; i < length; i++)
        for (int j = i; j > 0 && note->key[j - 1] > note->key[j]; j--) {
            const int64_t higher = note->key[j - 1];
            note->key[j - 1] = note->key[j];
            note->key[j] = higher;
        }
}

static int compare_keys(const void *left, const void *right) {
    const lbq_note *const a = *(lbq_note *const *)left, *const b = *(lbq_note *const *)right;
    return memcmp(a->key, b->key, sizeof a->key);
}

lbq_status lbq_match_notes(int64_t count, lbq_note *notes) {
    lbq_pool scratch = {0};
    lbq_note **const sorted = lbq_pool_take(&scratch, count, sizeof(lbq_note *));
    if (!sorted)
        return LBQ_ERROR_MEMORY;
    for (int64_t k = 0; k < count; k++)
        sorted[k] = &notes[k];
    qsort(sorted, (size_t)count, sizeof(lbq_note *), compare_keys);
    for (int64_t first = 0, end = 0; first < count; first = end) {
        int64_t least = INT64_MAX;
        for (; end < count && compare_keys(&sorted[first], &sorted[end]) == 0; end++)
            least = sorted[end]->value < least ? sorted[end]->value : least;
        for (int64_t k = first; k < end; k++) {
            sorted[k]->value = least;
            sorted[k]->count = end - first;
        }
    }
    lbq_pool_release(&scratch);
    return LBQ_OK;
}

lbq_status lbq_facet_rendezvous(const lbq_mesh *mesh, lbq_note *notes) {
    for (int32_t facet = 0; facet < mesh->facet_count; facet++) {
        int32_t corners[3];
        lbq_mesh_facet_corners(mesh, mesh->facets[facet], corners);
        for (int i = 0; i < mesh->dimension; i++)
            notes[facet].key[i] = mesh->ranks->global_nodes[corners[i]];
        lbq_note_sort_key(&notes[facet], mesh->dimension);
    }
    return lbq_rendezvous(mesh, mesh->facet_count, notes);
}

lbq_status lbq_mesh_check_whole(const lbq_mesh *mesh, const char *treated) {
    if (!mesh->ranks)
        return LBQ_OK;
    return LBQ_FAIL(
        LBQ_ERROR_MESH,
        "a distributed mesh cannot be %s: do that to the whole mesh, then distribute it", treated);
}
