/* Integers are hashed, and must agree exactly. Coordinates are kept whole and compared within a
 * tolerance: a hash, however coarsely they were rounded for it, would at times turn on a last bit.
 */
#include "io/fingerprint.h"

#include "core/callback.h"
#include "io/collate.h"
#include "mesh/geometry.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>

/* A point may be off by this share of its cell's width, and by this share of its coordinates. */
static const double WIDTH_TOLERANCE = 1e-6, ROUNDING_TOLERANCE = 16 * DBL_EPSILON;

enum {
    DIMENSION,
    CELLS,
    DEGREE,
    PRESSURE_DEGREE,
    PRESSURE_CONTINUOUS,
    POINTS,
    CELL_HASH,
    TWIN_HASH,
    FACT_COUNT
};

static int64_t get_cell_points(const void *source, int32_t cell, uint64_t *words) {
    const lbq_space *const space = source;
    for (int i = 0; words && i < space->element.count; i++)
        words[i] =
            (uint64_t)lbq_global_point(space, space->cell_points[cell * space->element.count + i]);
    return lbq_global_cell(space->mesh, cell);
}

static int64_t get_cell_twins(const void *source, int32_t cell, uint64_t *words) {
    const lbq_space *const space = source;
    for (int i = 0; words && i < space->element.count; i++)
        words[i] = (uint64_t)lbq_first_twin(space, lbq_space_cell_nodes(space, cell)[i]);
    return lbq_global_cell(space->mesh, cell);
}

static void add_to_hash(void *hash, uint64_t word) {
    lbq_checksum_add(hash, word);
}

/* The hash of each cell's points, or of the first periodic twin of each of those. */
static uint32_t hash_cells(const lbq_space *space, bool twins) {
    const lbq_mesh *const mesh = space->mesh;
    lbq_checksum hash;
    lbq_checksum_init(&hash);
    lbq_collate(mesh, &(lbq_collation){
                          lbq_mesh_cell_count(mesh), mesh->cell_count, space->element.count,
                          twins ? get_cell_twins : get_cell_points, space, add_to_hash, &hash});
    return (uint32_t)lbq_reduced(mesh, LBQ_MAX, lbq_is_first_rank(mesh) ? hash.value : 0);
}

static void collect_facts(const lbq_stepper *stepper, uint64_t facts[FACT_COUNT]) {
    const lbq_space *const space = stepper->space;
    facts[DIMENSION] = (uint64_t)space->mesh->dimension;
    facts[CELLS] = (uint64_t)lbq_mesh_cell_count(space->mesh);
    facts[DEGREE] = (uint64_t)space->element.degree;
    facts[PRESSURE_DEGREE] = (uint64_t)stepper->pressure_space->element.degree;
    facts[PRESSURE_CONTINUOUS] = stepper->pressure_space->continuous;
    facts[POINTS] = (uint64_t)lbq_global_point_count(space);
    facts[CELL_HASH] = hash_cells(space, false);
    facts[TWIN_HASH] = hash_cells(space, true);
}

static void put_word(void *writer, uint64_t word) {
    lbq_sections_put(writer, word);
}

void lbq_fingerprint_write(const lbq_stepper *stepper, lbq_section_writer *writer) {
    const lbq_space *const space = stepper->space;
    uint64_t facts[FACT_COUNT];
    collect_facts(stepper, facts);
    lbq_sections_begin(writer, "mesh", FACT_COUNT);
    for (int k = 0; k < FACT_COUNT; k++)
        lbq_sections_put(writer, facts[k]);
    lbq_write_point_array(writer, "points",
                          &(lbq_point_array){space, space->mesh->dimension, space->points, true});
    lbq_sections_begin(writer, "cells", (int64_t)facts[CELLS] * space->element.count);
    lbq_collate(space->mesh,
                &(lbq_collation){(int64_t)facts[CELLS], space->mesh->cell_count,
                                 space->element.count, get_cell_points, space, put_word, writer});
}

static lbq_status find_facts(lbq_content file, lbq_section *facts) {
    LBQ_TRY(lbq_sections_find(file, "mesh", FACT_COUNT, facts));
    return facts->bytes ? LBQ_OK
                        : LBQ_FAIL(LBQ_ERROR_FORMAT, "the checkpoint is damaged: it names no mesh");
}

lbq_status lbq_fingerprint_read(lbq_content file, lbq_saved_mesh *mesh) {
    lbq_section facts;
    LBQ_TRY(find_facts(file, &facts));
    *mesh = (lbq_saved_mesh){lbq_section_word(facts, DIMENSION), lbq_section_word(facts, DEGREE),
                             lbq_section_word(facts, CELLS), lbq_section_word(facts, POINTS)};
    return LBQ_OK;
}

static lbq_status check_facts(const lbq_stepper *stepper, lbq_section saved) {
    static const char *const causes[FACT_COUNT] = {
        [DIMENSION] = "another mesh: its dimension is",
        [CELLS] = "another mesh: its number of cells is",
        [DEGREE] = "other elements: its velocity has degree",
        [PRESSURE_DEGREE] = "other elements: its pressure has degree",
        [PRESSURE_CONTINUOUS] = "other elements: one pressure is continuous and the other is not",
        [POINTS] = "another mesh: its number of points is",
        [CELL_HASH] = "another mesh: its cells join other nodes, or are numbered differently",
        [TWIN_HASH] = "another mesh: its periodic sides differ"};
    uint64_t facts[FACT_COUNT];
    collect_facts(stepper, facts);
    for (int k = 0; k < FACT_COUNT; k++) {
        if (lbq_section_word(saved, k) == facts[k])
            continue;
        if (k == PRESSURE_CONTINUOUS || k >= CELL_HASH)
            return LBQ_FAIL(LBQ_ERROR_MESH, "the checkpoint is of %s", causes[k]);
        return LBQ_FAIL(LBQ_ERROR_MESH, "the checkpoint is of %s %" PRIu64 ", not %" PRIu64,
                        causes[k], lbq_section_word(saved, k), facts[k]);
    }
    return LBQ_OK;
}

static lbq_status check_point(const lbq_space *space, lbq_section saved, int32_t point,
                              double width) {
    const int dimension = space->mesh->dimension;
    const double *const here = &space->points[(int64_t)point * dimension];
    for (int b = 0; b < dimension; b++) {
        const double gap = fabs(lbq_real_of_word(lbq_section_word(
                                    saved, lbq_global_point(space, point) * dimension + b)) -
                                here[b]);
        if (!(gap <= WIDTH_TOLERANCE * width + ROUNDING_TOLERANCE * fabs(here[b])))
            return LBQ_FAIL(LBQ_ERROR_MESH,
                            "the checkpoint is of another mesh: the point %s is off by %g in %c",
                            lbq_describe_point(dimension, here).text, gap, 'x' + b);
    }
    return LBQ_OK;
}

lbq_status lbq_fingerprint_check(const lbq_stepper *stepper, lbq_content file) {
    const lbq_space *const space = stepper->space;
    const int per_cell = space->element.count;
    lbq_section facts, points;
    LBQ_TRY(find_facts(file, &facts));
    LBQ_TRY(check_facts(stepper, facts));
    LBQ_TRY(lbq_sections_find(file, "points",
                              lbq_global_point_count(space) * space->mesh->dimension, &points));
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++) {
        const double width = lbq_mesh_cell_width(space->mesh, cell);
        for (int i = 0; i < per_cell; i++)
            LBQ_TRY(check_point(space, points, space->cell_points[cell * per_cell + i], width));
    }
    return LBQ_OK;
}
