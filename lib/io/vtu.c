/* The arrays follow the XML as raw bytes, in this machine's byte order. */
#include "io/vtu.h"

#include "io/lattice.h"
#include "io/sink.h"

#include <inttypes.h>
#include <string.h>

/* The arrays of the file: the stepper's fields, and then these. */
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
    const lbq_stepper *stepper;
    const lbq_space *space;
    int field_count;  /* their arrays have the indices from -field_count to -1 */
    int64_t points;   /* in use */
    int32_t *number;  /* of each point among those in use */
    double *pressure; /* at the nodes of `space` */
    void *items;      /* room for any one array */
    double *work;     /* and for one of reals */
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
        data.field = lbq_stepper_shown(file->stepper, file->field_count + index, &data.name);
        data.components = data.field->components == 1 ? 1 : 3;
    }
    return data;
}

static uint64_t size_of(const grid *file, int index) {
    const array data = array_of(file, index);
    return (uint64_t)data.tuples * (uint64_t)data.components * data.item_size;
}

/* The mean over the cells that meet at each node. For a continuous pressure they all agree. */
static void raise_pressure(const grid *file, int32_t *visits) {
    const lbq_field *const field = lbq_stepper_field(file->stepper, LBQ_PRESSURE);
    const lbq_element *const element = &file->space->element;
    for (int i = 0; i < element->count; i++) {
        double reference[3];
        lbq_shapes shapes;
        lbq_element_node(element, i, reference);
        lbq_element_evaluate(&field->space->element, reference, &shapes);
        for (int32_t cell = 0; cell < file->space->mesh->cell_count; cell++) {
            const int32_t *const nodes = lbq_space_cell_nodes(field->space, cell);
            const int32_t node = lbq_space_cell_nodes(file->space, cell)[i];
            double value = 0;
            for (int j = 0; j < field->space->element.count; j++)
                value += shapes.value[j] * field->values[nodes[j]];
            file->pressure[node] += (value - file->pressure[node]) / ++visits[node];
        }
    }
}

static lbq_status prepare(grid *file, lbq_pool *pool) {
    const lbq_space *const space = file->space;
    int32_t *visits, used = 0;
    LBQ_TAKE(pool, visits, space->node_count);
    LBQ_TAKE(pool, file->pressure, space->node_count);
    LBQ_TAKE(pool, file->number, space->point_count);
    for (int32_t point = 0; point < space->point_count; point++)
        file->number[point] = space->node_of_point[point] < 0 ? -1 : used++;
    file->points = used;
    raise_pressure(file, visits);
    LBQ_TAKE(pool, file->work, lbq_element_is_even(&space->element) ? 0 : 3 * file->points);
    const uint64_t reals = size_of(file, POINTS);
    const uint64_t indices = size_of(file, CONNECTIVITY);
    file->items = lbq_pool_take(pool, (int64_t)(reals > indices ? reals : indices), 1);
    return file->items ? LBQ_OK : LBQ_ERROR_MEMORY;
}

static void gather_reals(const grid *file, int index, double *items) {
    const lbq_space *const space = file->space;
    const array data = array_of(file, index);
    const int width = data.components, given = width == 1 ? 1 : space->mesh->dimension;
    const double *const values = !data.field                  ? space->points
                                 : data.field->space == space ? data.field->values
                                                              : file->pressure;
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
        memcpy(file->items, &file->stepper->state.progress.time, sizeof(double));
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

static void put_xml(const grid *file, lbq_sink *sink) {
    const uint16_t one = 1;
    lbq_sink_print(sink,
                   "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
                   "byte_order=\"%sEndian\" header_type=\"UInt64\">\n<UnstructuredGrid>\n"
                   "<Piece NumberOfPoints=\"%" PRId64 "\" NumberOfCells=\"%" PRId64 "\">\n",
                   *(const unsigned char *)&one ? "Little" : "Big", array_of(file, POINTS).tuples,
                   array_of(file, TYPES).tuples);
    lbq_sink_text(sink, "<PointData Scalars=\"temperature\" Vectors=\"velocity\">\n");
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

lbq_status lbq_write_vtu(const lbq_stepper *stepper, const char *path) {
    grid file = {.stepper = stepper,
                 .space = stepper->space,
                 .field_count = lbq_stepper_shown_count(stepper)};
    lbq_pool scratch = {0};
    const lbq_status status = write_grid(&file, &scratch, path);
    lbq_pool_release(&scratch);
    return status;
}

lbq_status lbq_write_pvtu(const lbq_stepper *stepper, const char *path, const char *stem,
                          const char *level) {
    grid file = {.stepper = stepper,
                 .space = stepper->space,
                 .field_count = lbq_stepper_shown_count(stepper)};
    lbq_sink sink;
    LBQ_TRY(lbq_sink_open(&sink, path));
    lbq_sink_text(&sink,
                  "<?xml version=\"1.0\"?>\n<VTKFile type=\"PUnstructuredGrid\" version=\"1.0\">\n"
                  "<PUnstructuredGrid GhostLevel=\"0\">\n"
                  "<PPointData Scalars=\"temperature\" Vectors=\"velocity\">\n");
    for (int index = -file.field_count; index <= POINTS; index++) {
        const array data = array_of(&file, index);
        lbq_sink_print(&sink, "%s<PDataArray Name=\"%s\" type=\"%s\" NumberOfComponents=\"%d\"/>\n",
                       index == POINTS ? "</PPointData>\n<PPoints>\n" : "", data.name, data.type,
                       data.components);
    }
    lbq_sink_text(&sink, "</PPoints>\n");
    for (int rank = 0; rank < stepper->space->mesh->ranks->size; rank++) {
        lbq_sink_text(&sink, "<Piece Source=\"");
        lbq_sink_text(&sink, stem);
        lbq_sink_print(&sink, "%s_%d.vtu\"/>\n", level, rank);
    }
    lbq_sink_text(&sink, "</PUnstructuredGrid>\n</VTKFile>\n");
    return lbq_sink_close(&sink, false);
}
