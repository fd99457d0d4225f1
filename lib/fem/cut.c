#include "fem/cut.h"

#include "core/grow.h"
#include "fem/halo.h"
#include "fem/weighted.h"

/* A place is one node of one cell. Those that open sides connect end with one name. */
typedef struct {
    lbq_pool pool;
    const lbq_space *uncut, *fluid;
    const bool *on_plate;
    bool *splits;   /* of each uncut node: it lies on a plate */
    int64_t *names; /* of each place */
    int64_t count, capacities[2];
    lbq_note *notes; /* one for each open side at each place that splits */
    int32_t *places; /* of those */
} cutting;

static bool is_plate(const cutting *job, int32_t cell, int side) {
    const lbq_element *const element = &job->fluid->element;
    for (int i = 0; i < element->count; i++)
        if (lbq_element_node_is_on(element, i, side) &&
            !job->on_plate[lbq_space_cell_nodes(job->fluid, cell)[i]])
            return false;
    return true;
}

static void flag_splitting_nodes(const cutting *job) {
    const lbq_space *const space = job->uncut;
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++)
        for (int side = 0; side <= space->mesh->dimension; side++)
            for (int i = 0; i < space->element.count && is_plate(job, cell, side); i++)
                if (lbq_element_node_is_on(&space->element, i, side))
                    job->splits[lbq_space_cell_nodes(space, cell)[i]] = true;
    lbq_exchange_flags(space, job->splits);
}

/* An edge is named by its least inner node, and a side by its least and its greatest edge. */
static lbq_note note_of_side(const lbq_space *space, int32_t cell, int side) {
    const lbq_element *const element = &space->element;
    lbq_note note = {.key = {INT64_MAX, -1}};
    for (int edge = 0; edge < lbq_mesh_edges_per_cell(space->mesh); edge++) {
        const int from = lbq_edge_corners[edge][0], to = lbq_edge_corners[edge][1];
        int64_t name = INT64_MAX;
        if (from == side || to == side)
            continue;
        for (int i = element->dimension + 1; i < element->count; i++) {
            const int64_t twin = lbq_first_twin(space, lbq_space_cell_nodes(space, cell)[i]);
            if (element->index[i][from] + element->index[i][to] == element->degree && twin < name)
                name = twin;
        }
        note.key[0] = name < note.key[0] ? name : note.key[0];
        note.key[1] = name > note.key[1] ? name : note.key[1];
    }
    return note;
}

static lbq_status write_notes(cutting *job, int32_t cell, int i) {
    const lbq_space *const space = job->uncut;
    const int32_t place = cell * space->element.count + i, node = space->cell_nodes[place];
    job->names[place] = lbq_first_twin(space, node);
    if (!job->splits[node])
        return LBQ_OK;
    job->names[place] = lbq_global_point_count(space) +
                        lbq_global_cell(space->mesh, cell) * space->element.count + i;
    for (int side = 0; side <= space->mesh->dimension; side++) {
        if (lbq_space_omits(job->fluid, cell) || is_plate(job, cell, side) ||
            !lbq_element_node_is_on(&space->element, i, side))
            continue;
        LBQ_RESERVE(&job->pool, job->notes, job->capacities[0], job->count + 1);
        LBQ_RESERVE(&job->pool, job->places, job->capacities[1], job->count + 1);
        job->notes[job->count] = note_of_side(job->fluid, cell, side);
        job->notes[job->count].key[2] = lbq_first_twin(space, node);
        job->places[job->count++] = place;
    }
    return LBQ_OK;
}

static lbq_status name_places(cutting *job) {
    const lbq_space *const space = job->uncut;
    LBQ_TAKE(&job->pool, job->splits, space->node_count);
    LBQ_TAKE(&job->pool, job->names, space->mesh->cell_count * space->element.count);
    flag_splitting_nodes(job);
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++)
        for (int i = 0; i < space->element.count; i++)
            LBQ_TRY(write_notes(job, cell, i));
    for (bool changed = true; lbq_on_any_rank(space->mesh, changed);) {
        for (int64_t k = 0; k < job->count; k++)
            job->notes[k].value = job->names[job->places[k]];
        LBQ_TRY(lbq_rendezvous(space->mesh, job->count, job->notes));
        changed = false;
        for (int64_t k = 0; k < job->count; k++)
            if (job->notes[k].value < job->names[job->places[k]]) {
                job->names[job->places[k]] = job->notes[k].value;
                changed = true;
            }
    }
    return lbq_agree(space->mesh, LBQ_OK);
}

/* `next` chains the copies of each uncut node, and is zero at the last. */
static void number_copies(const cutting *job, lbq_space *cut, int32_t *next) {
    const lbq_space *const uncut = job->uncut;
    for (int32_t node = 0; node < uncut->node_count; node++) {
        cut->names[node] = -1;
        cut->point_of_node[node] = uncut->point_of_node[node];
    }
    for (int32_t place = 0; place < uncut->mesh->cell_count * uncut->element.count; place++) {
        int32_t node = uncut->cell_nodes[place];
        while (cut->names[node] != job->names[place] && next[node] > 0)
            node = next[node];
        if (cut->names[node] != job->names[place] && cut->names[node] >= 0) {
            cut->point_of_node[cut->node_count] = cut->point_of_node[node];
            node = next[node] = cut->node_count++;
        }
        cut->names[node] = job->names[place];
        cut->cell_nodes[place] = node;
    }
    for (int32_t k = 0, count = 0; k < uncut->node_count; k++) {
        int32_t node = uncut->elimination_order[k];
        do
            cut->elimination_order[count++] = node;
        while ((node = next[node]) > 0);
    }
}

static lbq_status build(cutting *job, lbq_space *cut) {
    const int32_t places = cut->mesh->cell_count * cut->element.count;
    int32_t *next, most = cut->node_count;
    LBQ_TRY(name_places(job));
    for (int32_t place = 0; place < places; place++)
        most += job->splits[cut->cell_nodes[place]];
    LBQ_TAKE(&job->pool, next, most);
    LBQ_TAKE(&cut->pool, cut->names, most);
    LBQ_TAKE(&cut->pool, cut->point_of_node, most);
    LBQ_TAKE(&cut->pool, cut->elimination_order, most);
    LBQ_TAKE(&cut->pool, cut->cell_nodes, places);
    number_copies(job, cut, next);
    LBQ_TRY(lbq_space_connect(cut));
    LBQ_TRY(lbq_label_parts(cut, &cut->pool));
    return lbq_parts_survey(cut, &cut->pool);
}

lbq_status lbq_space_cut(lbq_space *uncut, const lbq_space *fluid, const bool *on_plate,
                         lbq_space **cut) {
    LBQ_NEW(*cut);
    lbq_space *const created = *cut;
    const lbq_pool own = created->pool;
    *created = *uncut;
    created->pool = own;
    created->references = (lbq_references){0};
    created->halo = NULL;
    created->uncut = lbq_space_retain(uncut);
    lbq_retain(&uncut->mesh->references);
    cutting job = {.uncut = uncut, .fluid = fluid, .on_plate = on_plate};
    const lbq_status status = build(&job, created);
    lbq_pool_release(&job.pool);
    return status;
}
