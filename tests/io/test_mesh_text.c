/* Text meshes as people save them, and as they get them wrong. */
#include "io/decimal.h"
#include "io/readers.h"
#include "support/check.h"
#include "support/meshes.h"
#include "support/random.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define NAME "w\xC3\xA4nd \xE5\xA3\x81\xF0\x9F\x94\xA5"

/* Each is a rectangle of area 1.5 with its bottom in the tag 5. */
static const char GMSH[] =
    "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
    "$PhysicalNames\n2\n1 5 \"" NAME "\"\n2 5 \"fluid\"\n$EndPhysicalNames\n"
    "$Nodes\n4\n1 0 0 0\n2 1.5 0 0\n3 1.5 1 0\n4 0 1 0\n$EndNodes\n"
    "$Elements\n3\n1 1 2 5 1 1 2\n2 2 2 5 1 1 2 3\n3 2 2 5 1 1 3 4\n$EndElements\n";
static const char MEDIT[] = "MeshVersionFormatted 2\nDimension 2\n"
                            "Vertices\n4\n0 0 0\n1.5 0 0\n1.5 1 0\n0 1 0\nEdges\n1\n1 2 "
                            "5\nTriangles\n2\n1 2 3 0\n1 3 4 0\nEnd\n";
static const char FREEFEM[] = "4 2 1\n0 0 0\n1.5 0 0\n1.5 1 0\n0 1 0\n1 2 3 0\n1 3 4 0\n1 2 5\n";
static const char *const FILES[] = {GMSH, MEDIT, FREEFEM};

typedef struct {
    char text[2000];
} file_text;

static file_text replaced(const char *text, const char *old, const char *new) {
    file_text result = {""};
    for (char *out = result.text; *text;)
        if (strncmp(text, old, strlen(old)) == 0) {
            out = stpcpy(out, new);
            text += strlen(old);
        } else {
            *out++ = *text++;
        }
    return result;
}

static lbq_content content_of(const char *text) {
    return (lbq_content){text, (int64_t)strlen(text)};
}

static void assert_rectangle(lbq_content content, const char *bottom) {
    lbq_mesh *mesh;
    assert_ok(lbq_mesh_parse("f", content, &mesh));
    assert_near(lbq_mesh_measure(mesh), 1.5, 0);
    assert_int_equal(mesh->node_count, 4);
    assert_int_equal(lbq_mesh_cell_count(mesh), 2);
    assert_int_equal(lbq_mesh_tag_count(mesh), 1);
    assert_int_equal(count_facets(mesh, bottom), 1);
    lbq_mesh_destroy(mesh);
}

static void assert_harmless(const char *text, const char *old, const char *new) {
    const file_text changed = replaced(text, old, new);
    assert_string_not_equal(changed.text, text);
    assert_rectangle(content_of(changed.text), "5");
}

static lbq_status parse_changed(const char *text, const char *old, const char *new) {
    const file_text changed = replaced(text, old, new);
    lbq_mesh *mesh;
    const lbq_status status = lbq_mesh_parse("f", content_of(changed.text), &mesh);
    lbq_mesh_destroy(mesh);
    return status;
}

static void blanks_line_ends_and_number_forms_do_not_matter(void **state) {
    (void)state;
    const char *const changes[][2] = {{"\n", "\r\n"},     {"\n", "\r"},        {"\n", " \n\n\t "},
                                      {" ", "\t"},        {"1.5", "0.15D+01"}, {"1.5", "+15d-1"},
                                      {"1.5", ".15+001"}, {" 5", " -5"},       {" 5", " 5.0e+00"}};
    for (int k = 0; k < COUNT_OF(FILES); k++) {
        for (int i = 0; i < COUNT_OF(changes); i++)
            assert_harmless(FILES[k], changes[i][0], changes[i][1]);
        assert_rectangle((lbq_content){FILES[k], (int64_t)strlen(FILES[k]) - 1}, "5");
    }
}

static void letter_case_comments_and_order_do_not_matter(void **state) {
    (void)state;
    assert_harmless(GMSH, "Nodes", "NODES");
    assert_rectangle(content_of(replaced(GMSH, NAME, "all").text), "all");
    assert_harmless(GMSH, "$MeshFormat", "A title\n$Comments\n$Nodes\n$EndComments\n$meshformat");
    assert_harmless(MEDIT, "Vertices", "# Triangles 1\nIdentifier\n\"no Edges here\"\nVERTICES");
    assert_harmless(MEDIT, "\n", " # a remark\n");
    assert_harmless(MEDIT, "End\n", "Quadrilaterals 0\nCorners 1 1\nEnd\nHexahedra 1");
    assert_harmless(replaced(MEDIT, "Edges\n1\n1 2 5\n", "").text, "Vertices",
                    "Edges 1 1 2 5\nVertices");
    assert_rectangle(content_of(replaced(GMSH, "1 5 \"" NAME "\"\n2 5", "5 \"old style\"\n6").text),
                     "old style");
}

static void wide_encodings_keep_names(void **state) {
    (void)state;
    const uint32_t utf16[] = {0xE4, 'n', 'd', ' ', 0x58C1, 0xD83D, 0xDD25, 0},
                   utf32[] = {0xE4, 'n', 'd', ' ', 0x58C1, 0x1F525, 0};
    const file_text text = replaced(GMSH, NAME, "w@");
    for (int form = 0; form < 8; form++) {
        const int width = form & 1 ? 4 : 2;
        uint32_t units[500] = {0xFEFF};
        int count = form / 4; /* with and without the mark */
        for (const char *c = text.text; *c; c++)
            for (const uint32_t *unit = *c != '@'    ? (const uint32_t[]){(uint32_t)*c, 0}
                                        : width == 2 ? utf16
                                                     : utf32;
                 *unit; unit++)
                units[count++] = *unit;
        char bytes[2000];
        for (int i = 0; i < count * width; i++)
            bytes[i] =
                (char)(units[i / width] >> 8 * (form & 2 ? width - 1 - i % width : i % width));
        assert_rectangle((lbq_content){bytes, count * width}, NAME);
    }
    assert_rectangle(content_of(replaced(GMSH, "$MeshFormat", "\xEF\xBB\xBF$MeshFormat").text),
                     NAME);
}

static void stray_nodes_repeated_cells_and_huge_numbers_are_harmless(void **state) {
    (void)state;
    const file_text more =
        replaced(GMSH, "$Nodes\n4\n", "$Nodes\n6\n4000000000000000000 7 7 7\n2 1.5 0 0\n");
    assert_harmless(more.text, "$Elements\n3\n",
                    "$Elements\n5\n7 1 1 6 1 4000000000000000000\n8 2 1 9 3 1 2\n");
    assert_harmless(GMSH, " 0\n", " 2.5\n"); /* another plane of constant z */
}

static void sparse_numbers_keep_their_order(void **state) {
    (void)state;
    lbq_pool pool = {0};
    lbq_numbering numbering = {0};
    for (int pass = 0; pass < 2; pass++)
        for (int64_t i = 0; i < 2000; i++) {
            int32_t index;
            const int64_t number = i < 100 ? 7 + i : i * i * i * i * i;
            assert_int_equal(lbq_numbering_find(&numbering, number), pass ? i : -1);
            assert_ok(lbq_numbering_add(&numbering, &pool, number, &index));
            assert_int_equal(index, i);
        }
    assert_at_most((double)pool.bytes, 100 * 2000);
    lbq_pool_release(&pool);
}

static void mid_nodes_within_the_files_rounding_leave_cells_straight(void **state) {
    (void)state;
    const char text[] = "MeshVersionFormatted 1 Dimension 2 Vertices 6\n"
                        "0.333333 0 0\n0.333333 0.5 0\n0 0.5 0\n0 0 0\n0.666667 0 0\n0 1 "
                        "0\nTrianglesP2 1\n4 5 6 1 2 3 0\n";
    for (int curved = 0; curved <= 1; curved++) {
        lbq_mesh *mesh;
        assert_ok(lbq_mesh_parse(
            "f",
            content_of(
                replaced(text, "0.333333 0.5", curved ? "0.333433 0.5" : "0.333333 0.5").text),
            &mesh));
        assert_int_equal(lbq_mesh_is_curved(mesh), curved);
        assert_memory_equal(mesh->corners, ((const int32_t[]){0, 1, 2}), 3 * sizeof(int32_t));
        lbq_mesh_destroy(mesh);
    }
}

static void damage_is_named_with_its_line(void **state) {
    (void)state;
    const struct {
        const char *text, *old, *new, *message;
    } cases[] = {{GMSH, "1.5", "1,5",
                  "f:12: expected a finite coordinate, not \"1,5\"; numbers take a decimal point"},
                 {GMSH, "1.5 1", "nan 1", "f:13: expected a finite coordinate"},
                 {GMSH, "1.5 1", "1e999 1", "f:13: expected a finite coordinate"},
                 {GMSH, "$Nodes\n4", "$Nodes\n2000000000",
                  "f:10: the number of nodes is 2000000000, more than"},
                 {GMSH, "$Nodes\n4", "$Nodes\n-4", "f:10: the number of nodes must be from 0"},
                 {GMSH, "$Nodes\n4", "$Nodes\r\n3", "f:14: expected $EndNodes"},
                 {GMSH, "4 0 1 0", "3 0 1 0", "f:14: node 3 is given twice"},
                 {GMSH, "1 3 4", "1 3 9", "f:20: an element has node 9"},
                 {GMSH, "2.2", "3.0", "f:2: version 3"},
                 {GMSH, "$MeshFormat", "$NOD", "f:1: version 1"},
                 {GMSH, "MeshFormat", "Other", "f:9: $MeshFormat must come before"},
                 {GMSH, "$MeshFormat", "\x1F\x8B", "gzip"},
                 {GMSH, GMSH, " \n", "empty"},
                 {MEDIT, "Triangles\n2", "Triangles\n1", "f:15: expected a keyword"},
                 {MEDIT, "Dimension 2", "", "f:3: Dimension must come before"},
                 {MEDIT, "End", "Vertices 0", "f:16: Vertices is given twice"},
                 {MEDIT, "1 2 5", "1 2.5 5", "f:11: expected a node's number"},
                 {FREEFEM, "4 2 1", "4 2 0", "f:8: expected the file's end"},
                 {FREEFEM, "4 2 1", "4 2 2", "cut short"},
                 {FREEFEM, "0 0 0\n1.5 0 0", "0 0\n1.5 0", "f:2: a row of FreeFEM's vertices"}};
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_refused(parse_changed(cases[i].text, cases[i].old, cases[i].new), LBQ_ERROR_FORMAT,
                       cases[i].message);
}

static void unsuitable_meshes_are_refused_by_name(void **state) {
    (void)state;
    const struct {
        const char *text, *old, *new, *message;
    } cases[] = {
        {GMSH, "3 2 2 5 1 1 3 4", "3 3 0 1 2 3 4", "f:20: the mesh has quadrilaterals"},
        {GMSH, "2 2 2 5 1 1 2 3\n3 2 2 5 1 1 3 4", "2 3 0 1 2 3 4\n3 6 0 1 2 3 4 1 2",
         "f:20: the mesh has prisms"},
        {GMSH, "3 2 2 5 1 1 3 4", "3 21 0 1 2 3 4 1 2 3 4 1 2", "third or higher order"},
        {GMSH, "3 2 2 5 1 1 3 4", "3 99 0", "type 99"},
        {GMSH, "1 3 4\n", "1 3 3\n", "f:20: the cell at (1, 0.666667) is degenerate"},
        {GMSH, "3 2 2 5 1 1 3 4", "3 9 0 1 3 4 1 2 3", "f:20: cells of first and of second order"},
        {GMSH, "4 0 1 0", "4 0 1 0.001", "surface in 3D"},
        {MEDIT, "1 2 5", "2 4 5", "f:11: the facet of tag 5 at (0.75, 0.5) is no side"},
        {MEDIT, "1 3 4 0", "1 2 4 0", "f:15: the cell at (0.5, 0.333333) overlaps"},
        {MEDIT, "End", "HexahedraQ2 1", "hexahedra"},
        {MEDIT, "Triangles", "Other", "no cells"},
        {FREEFEM, "1 2 3 0", "1 2 3 4 0", "f:6: the mesh has quadrilaterals"}};
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_refused(parse_changed(cases[i].text, cases[i].old, cases[i].new), LBQ_ERROR_MESH,
                       cases[i].message);
}

static void printed_doubles_come_back_exactly(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 6000; i++) {
        const double x =
            ldexp(random_between(&seed, -1, 1), (int)random_between(&seed, -1000, 1000));
        char text[1000];
        const int length = snprintf(text, sizeof text, i % 2 ? "%.17g" : "%.400f", x);
        double value;
        int digits;
        assert_true(lbq_parse_decimal(text, text + length, &value, &digits));
        assert_true(value == x);
    }
    const char *const wrong[] = {"",      "-",    ".",   "1e",   "1e+", "e5",
                                 "1.2.3", "0x10", "1-2", "1e5x", "--1"};
    for (int i = 0; i < COUNT_OF(wrong); i++)
        assert_false(lbq_parse_decimal(wrong[i], strchr(wrong[i], '\0'), &(double){0}, &(int){0}));
}

static void a_decimal_comma_locale_changes_nothing(void **state) {
    (void)state;
    if (!setlocale(LC_ALL, "de_DE.UTF-8")) {
        print_message("skipped, since the locale de_DE.UTF-8 is absent\n");
        skip();
    }
    for (int k = 0; k < COUNT_OF(FILES); k++)
        assert_rectangle(content_of(FILES[k]), "5");
    assert_string_equal(localeconv()->decimal_point, ",");
    (void)setlocale(LC_ALL, "C");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blanks_line_ends_and_number_forms_do_not_matter),
        cmocka_unit_test(letter_case_comments_and_order_do_not_matter),
        cmocka_unit_test(wide_encodings_keep_names),
        cmocka_unit_test(stray_nodes_repeated_cells_and_huge_numbers_are_harmless),
        cmocka_unit_test(sparse_numbers_keep_their_order),
        cmocka_unit_test(mid_nodes_within_the_files_rounding_leave_cells_straight),
        cmocka_unit_test(damage_is_named_with_its_line),
        cmocka_unit_test(unsuitable_meshes_are_refused_by_name),
        cmocka_unit_test(printed_doubles_come_back_exactly),
        cmocka_unit_test(a_decimal_comma_locale_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
