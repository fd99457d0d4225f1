/* The sections of a Gmsh file, and the two that are always text. */
#include "io/gmsh.h"

#include "io/readers.h"

#include <string.h>

enum {
    MOST_TITLE = 60
};

static lbq_status read_version(lbq_gmsh *file) {
    double version;
    LBQ_TRY(lbq_scan_real(file->scanner, "the format's version", &version));
    file->version = version >= 2 && version < 3 ? LBQ_GMSH_2
                    : version == 4              ? LBQ_GMSH_40
                    : version == 4.1            ? LBQ_GMSH_41
                                                : LBQ_GMSH_UNKNOWN;
    if (file->version == LBQ_GMSH_UNKNOWN)
        return LBQ_SCAN_FAIL(
            file->scanner,
            "version %g of Gmsh's format is not supported: save the mesh with -format msh41",
            version);
    return LBQ_OK;
}

/* A binary file shows its byte order by the int 1. */
static lbq_status read_format(lbq_gmsh *file) {
    lbq_scanner *const scanner = file->scanner;
    int64_t binary, width;
    uint64_t one;
    LBQ_TRY(read_version(file));
    LBQ_TRY(lbq_scan_integer(scanner, "the file type", &binary));
    LBQ_TRY(lbq_scan_check_range(scanner, "the file type", binary, 0, 1));
    LBQ_TRY(lbq_scan_integer(scanner, "the data size", &width));
    if (binary && width != 8 && (width != 4 || file->version != LBQ_GMSH_41))
        return LBQ_SCAN_FAIL(scanner, "the data size must be 8, or 4 in version 4.1");
    scanner->binary = binary;
    if (!binary)
        return LBQ_OK;
    file->size_width = (int)width;
    scanner->big_endian = false;
    lbq_gmsh_begin_fields(file);
    LBQ_TRY(lbq_scan_bits(scanner, "the mark of the byte order", 4, &one));
    scanner->big_endian = one == 1 << 24;
    return one == 1 || scanner->big_endian
               ? LBQ_OK
               : LBQ_SCAN_FAIL(scanner, "the mark of the byte order is damaged");
}

static lbq_word unquoted(lbq_word name) {
    if (lbq_word_strip(&name, "\"")) {
        const char *const quote = memchr(name.text, '"', (size_t)(name.end - name.text));
        name.end = quote ? quote : name.end;
    }
    return name;
}

/* Version 2.0 gives no dimension, so that a name holds in all. */
static lbq_status read_name(lbq_gmsh *file) {
    lbq_scanner *const scanner = file->scanner;
    int64_t least = 0, most = 3, label;
    LBQ_TRY(lbq_scan_integer(scanner, "a physical group's dimension", &label));
    lbq_word next = lbq_scan_peek(scanner);
    if (!lbq_word_strip(&next, "\"")) {
        LBQ_TRY(lbq_scan_check_range(scanner, "a dimension", label, 0, 3));
        least = most = label;
        LBQ_TRY(lbq_scan_integer(scanner, "a physical tag", &label));
    }
    LBQ_TRY(lbq_scan_check_range(scanner, "a physical tag", label, -INT32_MAX, INT32_MAX));
    const lbq_word name = unquoted(lbq_scan_line(scanner));
    for (int64_t dimension = least; dimension <= most; dimension++)
        LBQ_TRY(lbq_draft_name_label(file->draft, (int)dimension, label, name));
    return LBQ_OK;
}

static lbq_status read_names(lbq_gmsh *file) {
    int64_t count;
    LBQ_TRY(lbq_scan_integer(file->scanner, "the number of names", &count));
    LBQ_TRY(lbq_scan_check_count(file->scanner, "the number of names", count, 2));
    for (int64_t i = 0; i < count; i++)
        LBQ_TRY(read_name(file));
    return LBQ_OK;
}

/* Stops before the `ending`, or at the end of the file. */
static lbq_status skip_section(lbq_scanner *scanner, const char *ending) {
    for (; scanner->at < scanner->end; scanner->at++) {
        lbq_word rest = {scanner->at, scanner->end};
        if (*scanner->at == '$' && lbq_word_strip(&rest, ending) &&
            (lbq_word_is_empty(rest) || (unsigned char)*rest.text <= ' '))
            break;
    }
    return LBQ_OK;
}

/* The mesh is whole without this section, so damage to it is no reason to refuse the file. */
static lbq_status read_or_skip_periodic(lbq_gmsh *file, const char *ending) {
    const lbq_scanner start = *file->scanner;
    const lbq_status status = lbq_gmsh_read_periodic(file);
    if (status == LBQ_ERROR_MEMORY ||
        (status == LBQ_OK && lbq_word_is(lbq_scan_peek(file->scanner), ending)))
        return status;
    *file->scanner = start;
    file->draft->twin_count = 0;
    file->draft->twins_damaged = true;
    return skip_section(file->scanner, ending);
}

static lbq_status read_body(lbq_gmsh *file, lbq_word title, const char *ending) {
    const bool parametric = lbq_word_is(title, "ParametricNodes");
    const bool partitioned = lbq_word_is(title, "PartitionedEntities");
    const bool nodes = parametric || lbq_word_is(title, "Nodes");
    const bool entities = partitioned || lbq_word_is(title, "Entities");
    if (lbq_word_is(title, "MeshFormat"))
        return read_format(file);
    if (lbq_word_is(title, "PhysicalNames"))
        return read_names(file);
    if (lbq_word_is(title, "Periodic") && file->version != LBQ_GMSH_UNKNOWN)
        return read_or_skip_periodic(file, ending);
    if (!nodes && !entities && !lbq_word_is(title, "Elements"))
        return skip_section(file->scanner, ending);
    if (file->version == LBQ_GMSH_UNKNOWN)
        return LBQ_SCAN_FAIL(file->scanner, "$MeshFormat must come before this section");
    if (entities)
        return file->version == LBQ_GMSH_2 ? skip_section(file->scanner, ending)
                                           : lbq_gmsh_read_entities(file, partitioned);
    return nodes ? lbq_gmsh_read_nodes(file, parametric) : lbq_gmsh_read_elements(file);
}

static lbq_status read_section(lbq_gmsh *file, lbq_word title) {
    if (lbq_word_is(title, "NOD"))
        return LBQ_SCAN_FAIL(
            file->scanner,
            "version 1 of Gmsh's format is not supported: save the mesh with -format msh41");
    char ending[MOST_TITLE + 5] = "$End";
    for (int i = 0; i < title.end - title.text; i++) {
        if (i == MOST_TITLE || title.text[i] < '!' || title.text[i] > '~')
            return lbq_scan_refuse_word(file->scanner, "the title of a section", title);
        ending[4 + i] = title.text[i];
    }
    LBQ_TRY(read_body(file, title, ending));
    const lbq_word word = lbq_scan_word(file->scanner);
    return lbq_word_is(word, ending) ? LBQ_OK : lbq_scan_refuse_word(file->scanner, ending, word);
}

/* As in Gmsh, lines between the sections are comments. */
lbq_status lbq_read_gmsh(lbq_draft *draft) {
    lbq_gmsh file = {.draft = draft, .scanner = &draft->scanner};
    for (lbq_word word; !lbq_word_is_empty(word = lbq_scan_word(file.scanner));)
        if (lbq_word_strip(&word, "$"))
            LBQ_TRY(read_section(&file, word));
        else
            (void)lbq_scan_line(file.scanner);
    draft->may_lose_tags = file.version == LBQ_GMSH_2;
    return LBQ_OK;
}
