/* Gmsh's binary files as other machines write them, and as damage leaves them. */
#include "io/readers.h"
#include "support/check.h"
#include "support/meshes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A triangle of area 3 with one side in the group 5. Between braces stand binary fields: i for an
 * int, s for a size_t and d for a double. % is the data size. */
static const char *const LAYOUTS[] = {
    "2.2 1 %\n{i1}\n$EndMeshFormat\n$Nodes\n3\n{i10 d0 d0 d0 i32 d2 d0 d0 i13 d0 d3 "
    "d0}\n$EndNodes\n"
    "$Elements\n2\n{i1 i1 i2 i1 i-5 i1 i10 i32 i2 i1 i0 i2 i10 i32 i13}\n$EndElements\n",
    "4 1 %\n{i1}\n$EndMeshFormat\n$Entities\n{s0 s1 s0 s0 i1 d0 d0 d0 d2 d0 d0 s1 i-5 "
    "s0}\n$EndEntities\n"
    "$Nodes\n{s1 s3 i1 i2 i0 s3 i10 d0 d0 d0 i32 d2 d0 d0 i13 d0 d3 d0}\n$EndNodes\n"
    "$Elements\n{s2 s2 i1 i1 i1 s1 i1 i10 i32 i1 i2 i2 s1 i2 i10 i32 i13}\n$EndElements\n",
    "4.1 1 %\n{i1}\n$EndMeshFormat\n$Entities\n{s0 s1 s0 s0 i1 d0 d0 d0 d2 d0 d0 s1 i-5 "
    "s0}\n$EndEntities\n"
    "$Nodes\n{s1 s3 s10 s32 i2 i1 i0 s3 s10 s32 s13 d0 d0 d0 d2 d0 d0 d0 d3 d0}\n$EndNodes\n"
    "$Elements\n{s2 s2 s1 s2 i1 i1 i1 s1 s1 s10 s32 i2 i1 i2 s1 s2 s10 s32 s13}\n$EndElements\n"};

static char *put_fields(char *out, char **field, bool big_endian, int size_width) {
    for (; **field != '}'; ++*field) {
        const char type = (*field)[1];
        const double value = strtod(*field + 2, field);
        const int width = type == 'i' ? 4 : type == 's' ? size_width : 8;
        uint64_t bits = type == 'd' ? 0 : (uint64_t)(int64_t)value;
        if (type == 'd')
            memcpy(&bits, &value, sizeof bits);
        for (int i = 0; i < width; i++)
            *out++ = (char)(bits >> 8 * (big_endian ? width - 1 - i : i));
        --*field;
    }
    return out;
}

static lbq_status parse(const char *layout, bool big_endian, int size_width, lbq_mesh **mesh) {
    char text[1000], bytes[1000], *out = bytes;
    (void)snprintf(text, sizeof text, "$MeshFormat\n%s", layout);
    for (char *at = text; *at; at++)
        if (*at == '{')
            out = put_fields(out, &at, big_endian, size_width);
        else
            *out++ = (char)(*at == '%' ? '0' + size_width : *at);
    return lbq_mesh_parse("f", (lbq_content){bytes, out - bytes}, mesh);
}

static void either_byte_order_and_width_gives_the_same_mesh(void **state) {
    (void)state;
    for (int k = 0; k < 8; k++) {
        lbq_mesh *mesh;
        assert_ok(parse(LAYOUTS[k < 6 ? k / 2 : 2], k % 2, k < 6 ? 8 : 4, &mesh));
        assert_near(lbq_mesh_measure(mesh), 3, 0);
        assert_int_equal(count_facets(mesh, "5"), 1);
        lbq_mesh_destroy(mesh);
    }
}

static void damage_is_located_by_its_byte(void **state) {
    (void)state;
    lbq_mesh *mesh;
    assert_refused(parse("4.1 1 8\n{i2}\n", false, 8, &mesh), LBQ_ERROR_FORMAT,
                   "f: byte 20: the mark of the byte order");
    assert_refused(parse("4.1 1 8\n{i1}\n$EndMeshFormat\n$Nodes\n{s1e15 s1 s1 s1}", true, 8, &mesh),
                   LBQ_ERROR_FORMAT, "f: byte 47: the number of blocks is 1000000000000000");
    assert_refused(
        parse("2.2 1 8\n{i1}\n$EndMeshFormat\n$Nodes\n1\n{i1 d0 dnan d0}", false, 8, &mesh),
        LBQ_ERROR_FORMAT, "f: byte 61: expected a finite coordinate");
    assert_refused(parse(LAYOUTS[0], false, 4, &mesh), LBQ_ERROR_FORMAT, "data size");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(either_byte_order_and_width_gives_the_same_mesh),
        cmocka_unit_test(damage_is_located_by_its_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
