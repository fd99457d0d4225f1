/* A PVD file, which lists VTU files by time. */
#include "core/grow.h"
#include "io/content.h"
#include "io/decimal.h"
#include "io/path.h"
#include "io/sink.h"
#include "io/vtu.h"
#include "io/xml.h"

#include <leraybq/output.h>

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <unistd.h>

enum {
    LEVEL_SIZE = 40,
    SUFFIX_SIZE = 64,
    MARKUP_SIZE = 128
};

typedef struct {
    double time;
    char *tag; /* the inside of its DataSet tag */
} entry;

struct lbq_series {
    lbq_pool pool;
    char *path;
    char *level_path, *suffix; /* of a VTU file: the suffix lies in the path, after the stem */
    char *stem;                /* escaped, and without the folder */
    entry *entries;
    int64_t count, capacity;
    lbq_frame added; /* for the next level */
};

void lbq_series_destroy(lbq_series *series) {
    if (!series)
        return;
    lbq_frame_clear(&series->added);
    lbq_pool_release(&series->pool);
}

static lbq_status copy_text(lbq_series *series, lbq_word text, int spare, char **copy) {
    LBQ_TAKE(&series->pool, *copy, text.end - text.text + spare + 1);
    memcpy(*copy, text.text, (size_t)(text.end - text.text));
    return LBQ_OK;
}

static lbq_status name_files(lbq_series *series, const char *path) {
    lbq_word stem = {path + lbq_folder_length(path), path + strlen(path)};
    if (lbq_word_is_empty(stem))
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the path \"%s\" of a series names no file", path);
    LBQ_TRY(copy_text(series, (lbq_word){path, stem.end}, 0, &series->path));
    if (stem.end - stem.text > 4 && lbq_word_is((lbq_word){stem.end - 4, stem.end}, ".pvd"))
        stem.end -= 4;
    LBQ_TRY(copy_text(series, (lbq_word){path, stem.end}, SUFFIX_SIZE, &series->level_path));
    series->suffix = series->level_path + (stem.end - path);
    LBQ_TRY(lbq_xml_escape(stem, &series->pool, &series->stem));
    char *folder;
    LBQ_TRY(copy_text(series, (lbq_word){path, stem.text}, 0, &folder));
    return *folder && access(folder, F_OK) != 0 ? lbq_refuse_file("write", path, errno) : LBQ_OK;
}

static lbq_status keep_entry(lbq_series *series, const lbq_scanner *scanner, lbq_word tag,
                             double latest) {
    const lbq_word number = lbq_xml_attribute(tag, "timestep");
    entry kept;
    int digits;
    if (lbq_word_is_empty(number) || lbq_word_is_empty(lbq_xml_attribute(tag, "file")) ||
        !lbq_parse_decimal(number.text, number.end, &kept.time, &digits) || !isfinite(kept.time))
        return LBQ_SCAN_FAIL(scanner, "a DataSet needs a file and a number for its timestep");
    if (kept.time > latest)
        return LBQ_OK;
    tag.end -= tag.end[-1] == '/';
    LBQ_RESERVE(&series->pool, series->entries, series->capacity, series->count + 1);
    LBQ_TRY(copy_text(series, tag, 0, &kept.tag));
    series->entries[series->count++] = kept;
    return LBQ_OK;
}

static lbq_status read_list(lbq_series *series, lbq_pool *scratch, double latest) {
    lbq_content content;
    lbq_scanner scanner;
    LBQ_TRY(lbq_content_load(series->path, scratch, &content));
    LBQ_TRY(lbq_scan_start(&scanner, series->path, content, scratch));
    bool is_collection = false;
    for (lbq_word tag; !lbq_word_is_empty(tag = lbq_xml_next_tag(&scanner));) {
        if (lbq_xml_tag_is(tag, "VTKFile"))
            is_collection = lbq_word_is(lbq_xml_attribute(tag, "type"), "Collection");
        else if (is_collection && lbq_xml_tag_is(tag, "DataSet"))
            LBQ_TRY(keep_entry(series, &scanner, tag, latest));
        else if (is_collection && lbq_xml_tag_is(tag, "/VTKFile"))
            return LBQ_OK;
    }
    return LBQ_FAIL(LBQ_ERROR_FORMAT, "%s is %s", series->path,
                    is_collection ? "cut short" : "not a PVD file");
}

lbq_status lbq_series_create(const char *path, lbq_series **series) {
    LBQ_REQUIRE(series);
    *series = NULL;
    LBQ_REQUIRE(path);
    lbq_series *created;
    LBQ_NEW(created);
    const lbq_status status = name_files(created, path);
    if (status == LBQ_OK)
        *series = created;
    else
        lbq_series_destroy(created);
    return status;
}

lbq_status lbq_series_resume(const char *path, double time, lbq_series **series) {
    LBQ_REQUIRE(series);
    *series = NULL;
    LBQ_REQUIRE(path);
    LBQ_TRY(lbq_check_finite("the time", time));
    LBQ_TRY(lbq_series_create(path, series));
    lbq_pool scratch = {0};
    const lbq_status status = read_list(*series, &scratch, time);
    lbq_pool_release(&scratch);
    if (status != LBQ_OK) {
        lbq_series_destroy(*series);
        *series = NULL;
    }
    return status;
}

static bool suffix_is_taken(const lbq_series *series, double time) {
    for (int64_t k = 0; k < series->count; k++)
        if (series->entries[k].time < time && strstr(series->entries[k].tag, series->suffix))
            return true;
    return false;
}

/* Names a level in `level`, and puts that with `ending` in the suffix. A stepper that was started
 * anew counts its steps again, and must not overwrite earlier files. */
static void choose_suffix(const lbq_series *series, const lbq_frame *frame, const char *ending,
                          char level[LEVEL_SIZE]) {
    (void)snprintf(level, LEVEL_SIZE, "_%06" PRId64, frame->step);
    for (int round = 2;; round++) {
        (void)snprintf(series->suffix, SUFFIX_SIZE, "%s%s", level, ending);
        if (!suffix_is_taken(series, frame->time))
            return;
        (void)snprintf(level, LEVEL_SIZE, "_%06" PRId64 "-%d", frame->step, round);
    }
}

static lbq_status write_list(const lbq_series *series, entry newest) {
    lbq_sink sink;
    LBQ_TRY(lbq_sink_open(&sink, series->path));
    lbq_sink_text(&sink, "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n"
                         "<Collection>\n<");
    for (int64_t k = 0; k < series->count; k++)
        if (series->entries[k].time < newest.time) {
            lbq_sink_text(&sink, series->entries[k].tag);
            lbq_sink_text(&sink, "/>\n<");
        }
    lbq_sink_text(&sink, newest.tag);
    lbq_sink_text(&sink, "/>\n</Collection>\n</VTKFile>\n");
    return lbq_sink_close(&sink, false);
}

static void append(lbq_series *series, entry newest) {
    int64_t kept = 0;
    for (int64_t k = 0; k < series->count; k++)
        if (series->entries[k].time < newest.time)
            series->entries[kept++] = series->entries[k];
        else
            lbq_pool_give_back(&series->pool, series->entries[k].tag);
    series->entries[kept] = newest;
    series->count = kept + 1;
}

/* Every rank writes its piece; when all are there, the first writes the file that joins them. */
static lbq_status write_pieces(const lbq_series *series, const lbq_frame *frame,
                               const char *level) {
    const lbq_mesh *const mesh = frame->space->mesh;
    (void)snprintf(series->suffix, SUFFIX_SIZE, "%s_%d.vtu", level, mesh->ranks->rank);
    LBQ_TRY(lbq_agree(mesh, lbq_write_vtu(frame, series->level_path)));
    (void)snprintf(series->suffix, SUFFIX_SIZE, "%s.pvtu", level);
    return lbq_is_first_rank(mesh) ? lbq_write_pvtu(frame, series->level_path, series->stem, level)
                                   : LBQ_OK;
}

static lbq_status write_level(lbq_series *series, const lbq_frame *frame, entry *newest) {
    const lbq_mesh *const mesh = frame->space->mesh;
    const size_t size = strlen(series->stem) + SUFFIX_SIZE + MARKUP_SIZE;
    char level[LEVEL_SIZE];
    LBQ_RESERVE(&series->pool, series->entries, series->capacity, series->count + 1);
    LBQ_TAKE(&series->pool, newest->tag, (int64_t)size);
    choose_suffix(series, frame, mesh->ranks ? ".pvtu" : ".vtu", level);
    (void)snprintf(newest->tag, size, "DataSet timestep=\"%s\" part=\"0\" file=\"%s%s\"",
                   lbq_xml_format(newest->time).text, series->stem, series->suffix);
    LBQ_TRY(mesh->ranks ? write_pieces(series, frame, level)
                        : lbq_write_vtu(frame, series->level_path));
    return lbq_is_first_rank(mesh) ? write_list(series, *newest) : LBQ_OK;
}

static lbq_status write_frame(lbq_series *series, const lbq_stepper *stepper, int64_t step,
                              double time) {
    lbq_frame frame = {.step = step, .time = time};
    entry newest = {.time = time};
    lbq_status status = lbq_frame_compose(&frame, stepper, &series->added);
    if (status == LBQ_OK)
        status = lbq_conclude(frame.space->mesh, write_level(series, &frame, &newest));
    lbq_frame_release(&frame);
    if (status != LBQ_OK) {
        lbq_pool_give_back(&series->pool, newest.tag);
        return status;
    }
    append(series, newest);
    lbq_frame_clear(&series->added);
    return LBQ_OK;
}

lbq_status lbq_series_add_field(lbq_series *series, const char *name, const lbq_field *field) {
    LBQ_REQUIRE(series);
    LBQ_REQUIRE(name);
    LBQ_REQUIRE(field);
    return lbq_frame_add(&series->added, name, field);
}

lbq_status lbq_series_write(lbq_series *series, const lbq_stepper *stepper) {
    LBQ_REQUIRE(series);
    LBQ_REQUIRE(stepper);
    return write_frame(series, stepper, lbq_stepper_step_count(stepper), lbq_stepper_time(stepper));
}

lbq_status lbq_series_write_fields(lbq_series *series, int64_t step, double time) {
    LBQ_REQUIRE(series);
    LBQ_TRY(lbq_check_between("the step", step, 0, INT64_MAX));
    LBQ_TRY(lbq_check_finite("the time", time));
    if (series->added.count == 0)
        return LBQ_FAIL(LBQ_ERROR_STATE,
                        "there is no field to write: call lbq_series_add_field before each level");
    return write_frame(series, NULL, step, time);
}
