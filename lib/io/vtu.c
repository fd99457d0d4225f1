/* The arrays follow the XML as raw bytes, in this machine's byte order. */
#include "io/vtu.h"

#include "io/lattice.h"
#include "io/sink.h"

#include <inttypes.h>
#include <string.h>

/* The arrays of the file: the frame's fields, and then these. */
enum {
    POINTS,
    CONNECTIVITY,
    OFFSETS,
    TYPES,
    TIME,
    ARRAY_COUNT
};

typedef struct {
    const char *name, *type;
    size_t item_size;
    int components;
    int64_t tuples;
    const lbq_field *field; /* or NULL */
} array;

typedef struct {
    const lbq_frame *frame;
    const lbq_space *space;
    int field_count; /* their arrays have the indices from -field_count to -1 */
    int64_t points;  /* in use */
    int32_t *number; /* of each point among those in use */
    void *items;     /* room for any one array */
    double *work;    /* and for one of reals */
} grid;

static array array_of(const grid *file, int index) {
    const int64_t cells = file->space->mesh->cell_count;
    const array arrays[ARRAY_COUNT] = {
        [POINTS] = {"points", "Float64", 8, 3, file->points, NULL},
        [CONNECTIVITY] = {"connectivity", "Int32", 4, 1, cells * file->space->element.count, NULL},
        [OFFSETS] = {"offsets", "Int32", 4, 1, cells, NULL},
        [TYPES] = {"types", "UInt8", 1, 1, cells, NULL},
        [TIME] = {"TimeValue", "Float64", 8, 1, 1, NULL}};
    array data = arrays[index < 0 ? POINTS : index];
    if (index < 0) {
        data.name = file->frame->fields[file->field_count + index].name;
        data.field = &file->frame->fields[file->field_count + index].field;
        data.components = data.field->components == 1 ? 1 : 3;
    }
    return data;
}

static uint64_t size_of(const grid *file, int index) {
    const array data = array_of(file, index);
    return (uint64_t)data.tuples * (uint64_t)data.components * data.item_size;
}

static lbq_status prepare(grid *file, lbq_pool *pool) {
    const lbq_space *const space = file->space;
    int32_t used = 0;
    LBQ_TAKE(pool, file->number, space->point_count);
    for (int32_t point = 0; point < space->point_count; point++)
        file->number[point] = space->node_of_point[point] < 0 ? -1 : used++;
    file->points = used;
    LBQ_TAKE(pool, file->work, lbq_element_is_even(&space->element) ? 0 : 3 * file->points);
    const uint64_t reals = size_of(file, POINTS);
    const uint64_t indices = size_of(file, CONNECTIVITY);
    file->items = lbq_pool_take(pool, (int64_t)(reals > indices ? reals : indices), 1);
    return file->items ? LBQ_OK : LBQ_ERROR_MEMORY;
}

static void gather_reals(const grid *file, int index, double *items) {
    const lbq_space *const space = file->space;
    const array data = array_of(file, index);
    const int width = data.components;
    const int given = data.field ? data.field->components : space->mesh->dimension;
    const double *const values = data.field ? data.field->values : space->points;
    for (int32_t point = 0; point < space->point_count; point++) {
        const int64_t row = index == POINTS ? point : space->node_of_point[point];
        for (int c = 0; file->number[point] >= 0 && c < width; c++)
            *items++ = c < given ? values[row * given + c] : 0;
    }
}

static void gather_indices(const grid *file, int index, int32_t *items) {
    const lbq_space *const space = file->space;
    const int64_t count = array_of(file, index).tuples;
    for (int32_t k = 0; k < count; k++)
        items[k] =
            index == OFFSETS ? (k + 1) * space->element.count : file->number[space->cell_points[k]];
}

/* VTK's linear, quadratic and Lagrange triangles and tetrahedra. */
static int cell_type(const lbq_element *element) {
    static const int types[2][3] = {{5, 22, 69}, {10, 24, 71}};
    return types[element->dimension - 2][element->degree < 3 ? element->degree - 1 : 2];
}

static void put_array(const grid *file, int index, lbq_sink *sink) {
    const uint64_t size = size_of(file, index);
    if (index <= POINTS)
        gather_reals(file, index, file->items);
    else if (index == TYPES)
        memset(file->items, cell_type(&file->space->element), (size_t)size);
    else if (index == TIME)
        memcpy(file->items, &file->frame->time, sizeof(double));
    else
        gather_indices(file, index, file->items);
    if (index <= POINTS)
        lbq_move_to_lattice(file->space, file->number, file->points,
                            array_of(file, index).components, file->items, file->work);
    lbq_sink_put(sink, &size, sizeof size);
    lbq_sink_put(sink, file->items, (size_t)size);
}

/* The data go in the opposite order to their declarations. Otherwise meshio, which rewrites the
 * offsets one by one as it reads, can take one array for another. */
static void declare(const grid *file, int first, int last, lbq_sink *sink) {
    for (int index = first; index <= last; index++) {
        const array data = array_of(file, index);
        uint64_t offset = 0;
        for (int later = index + 1; later < ARRAY_COUNT; later++)
            offset += sizeof offset + size_of(file, later);
        lbq_sink_print(sink,
                       "<DataArray Name=\"%s\" type=\"%s\"%s NumberOfTuples=\"%" PRId64
                       "\" format=\"appended\" offset=\"%" PRIu64 "\"/>\n",
                       data.name, data.type,
                       data.components == 3 ? " NumberOfComponents=\"3\"" : "", data.tuples,
                       offset);
    }
}

static bool has_field(const lbq_frame *frame, const char *name) {
    return lbq_frame_find(frame, name) < frame->count;
}

/* Names the arrays that a viewer shows first. */
static void open_point_data(const grid *file, const char *tag, lbq_sink *sink) {
    lbq_sink_print(sink, "<%s%s%s>\n", tag,
                   has_field(file->frame, "temperature") ? " Scalars=\"temperature\"" : "",
                   has_field(file->frame, "velocity") ? " Vectors=\"velocity\"" : "");
}

static void put_xml(const grid *file, lbq_sink *sink) {
    const uint16_t one = 1;
    lbq_sink_print(sink,
                   "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
                   "byte_order=\"%sEndian\" header_type=\"UInt64\">\n<UnstructuredGrid>\n"
                   "<Piece NumberOfPoints=\"%" PRId64 "\" NumberOfCells=\"%" PRId64 "\">\n",
                   *(const unsigned char *)&one ? "Little" : "Big", array_of(file, POINTS).tuples,
                   array_of(file, TYPES).tuples);
    open_point_data(file, "PointData", sink);
    declare(file, -file->field_count, -1, sink);
    lbq_sink_text(sink, "</PointData>\n<Points>\n");
    declare(file, POINTS, POINTS, sink);
    lbq_sink_text(sink, "</Points>\n<Cells>\n");
    declare(file, CONNECTIVITY, TYPES, sink);
    lbq_sink_text(sink, "</Cells>\n</Piece>\n<FieldData>\n");
    declare(file, TIME, TIME, sink);
    lbq_sink_text(sink, "</FieldData>\n</UnstructuredGrid>\n");
}

static lbq_status write_grid(grid *file, lbq_pool *pool, const char *path) {
    lbq_sink sink;
    LBQ_TRY(prepare(file, pool));
    LBQ_TRY(lbq_sink_open(&sink, path));
    put_xml(file, &sink);
    lbq_sink_text(&sink, "<AppendedData encoding=\"raw\">\n_");
    for (int index = ARRAY_COUNT - 1; index >= -file->field_count; index--)
        put_array(file, index, &sink);
    lbq_sink_text(&sink, "\n</AppendedData>\n</VTKFile>\n");
    return lbq_sink_close(&sink, false);
}

lbq_status lbq_write_vtu(const lbq_frame *frame, const char *path) {
    grid file = {.frame = frame, .space = frame->space, .field_count = (int)frame->count};
    lbq_pool scratch = {0};
    const lbq_status status = write_grid(&file, &scratch, path);
    lbq_pool_release(&scratch);
    return status;
}

lbq_status lbq_write_pvtu(const lbq_frame *frame, const char *path, const char *stem,
                          const char *level) {
    grid file = {.frame = frame, .space = frame->space, .field_count = (int)frame->count};
    lbq_sink sink;
    LBQ_TRY(lbq_sink_open(&sink, path));
    lbq_sink_text(&sink,
                  "<?xml version=\"1.0\"?>\n<VTKFile type=\"PUnstructuredGrid\" version=\"1.0\">\n"
                  "<PUnstructuredGrid GhostLevel=\"0\">\n");
    open_point_data(&file, "PPointData", &sink);
    for (int index = -file.field_count; index <= POINTS; index++) {
        const array data = array_of(&file, index);
        lbq_sink_print(&sink, "%s<PDataArray Name=\"%s\" type=\"%s\" NumberOfComponents=\"%d\"/>\n",
                       index == POINTS ? "</PPointData>\n<PPoints>\n" : "", data.name, data.type,
                       data.components);
    }
    lbq_sink_text(&sink, "</PPoints>\n");
    for (int rank = 0; rank < frame->space->mesh->ranks->size; rank++) {
        lbq_sink_text(&sink, "<Piece Source=\"");
        lbq_sink_text(&sink, stem);
        lbq_sink_print(&sink, "%s_%d.vtu\"/>\n", level, rank);
    }
    lbq_sink_text(&sink, "</PUnstructuredGrid>\n</VTKFile>\n");
    return lbq_sink_close(&sink, false);
}
