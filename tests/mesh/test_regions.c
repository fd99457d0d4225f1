/* Regions from a host's arrays, and in the meshes that descend from it. */
#include "mesh/mesh.h"
#include "support/materials.h"

/* `cells` count from zero. */
static void assert_region(const lbq_mesh *mesh, int index, int tag, const char *name, int count,
                          const int32_t *cells) {
    int found_tag;
    const char *found_name;
    int64_t found_count;
    assert_ok(lbq_mesh_get_region(mesh, index, &found_tag, &found_name, &found_count));
    assert_int_equal(found_tag, tag);
    assert_string_equal(found_name, name);
    assert_int_equal(found_count, count);
    for (int k = 0; k < count; k++)
        assert_int_equal(mesh->regions[index].cells[k], cells[k]);
}

static void regions_grow_overlap_and_stand_in_the_order_of_their_tags(void **state) {
    (void)state;
    lbq_mesh *const mesh = keep_mesh(unit_box(2, 2));
    assert_int_equal(lbq_mesh_region_count(mesh), 0);
    assert_ok(lbq_mesh_tag_cells(mesh, 7, NULL, 3, (int32_t[]){5, 2, 5}));
    assert_ok(lbq_mesh_tag_cells(mesh, 0, "air", 2, (int32_t[]){0, 2}));
    assert_ok(lbq_mesh_tag_cells(mesh, 3, "void", 0, NULL));
    assert_ok(lbq_mesh_tag_cells(mesh, 7, "steel", 2, (int32_t[]){7, 2}));
    assert_ok(lbq_mesh_tag_cells(mesh, 7, NULL, 1, (int32_t[]){1}));
    assert_refused(lbq_mesh_tag_cells(mesh, 7, "iron", 1, (int32_t[]){4}), LBQ_ERROR_ARGUMENT,
                   "named \"steel\" already");
    assert_int_equal(lbq_mesh_region_count(mesh), 3);
    assert_region(mesh, 0, 0, "air", 2, (int32_t[]){0, 2});
    assert_region(mesh, 1, 3, "void", 0, NULL);
    assert_region(mesh, 2, 7, "steel", 4, (int32_t[]){1, 2, 5, 7});
}

static void cells_count_from_the_hosts_base(void **state) {
    (void)state;
    lbq_mesh *mesh;
    assert_ok(lbq_mesh_create(2, 4, (double[]){0, 0, 1, 0, 1, 1, 0, 1}, LBQ_CELL_LINEAR, 2,
                              (int32_t[]){1, 2, 3, 1, 4, 3}, 1, &mesh));
    assert_ok(lbq_mesh_tag_cells(keep_mesh(mesh), 1, "upper", 1, (int32_t[]){2}));
    assert_refused(lbq_mesh_tag_cells(mesh, 1, NULL, 2, (int32_t[]){1, 0}), LBQ_ERROR_MESH,
                   "the cells are 1 to 2");
    assert_region(mesh, 0, 1, "upper", 1, (int32_t[]){1});
}

static int index_of(const lbq_mesh *mesh, const char *region) {
    int index;
    assert_ok(lbq_mesh_find_region(mesh, region, &index));
    return index;
}

static void a_name_goes_before_a_number_and_must_be_unique(void **state) {
    (void)state;
    lbq_mesh *const mesh = keep_mesh(unit_box(2, 2));
    const char *const names[] = {"2", "twin", NULL, "twin"};
    for (int32_t k = 0; k < COUNT_OF(names); k++)
        assert_ok(lbq_mesh_tag_cells(mesh, k, names[k], 1, &k));
    assert_int_equal(index_of(mesh, "2"), 0);
    assert_int_equal(index_of(mesh, "3"), 3);
    assert_refused(lbq_mesh_find_region(mesh, "twin", &(int){0}), LBQ_ERROR_ARGUMENT,
                   "1 and 3 are both named");
    assert_refused(lbq_mesh_find_region(mesh, "", &(int){0}), LBQ_ERROR_ARGUMENT,
                   "it has 2 (0), twin (1), 2, twin (3)");
}

static bool is_left(place p) {
    return p.x < 0.5;
}

static bool is_central(place p) {
    return fabs(p.x - 0.5) < 0.25;
}

static lbq_mesh *with_layers(lbq_mesh *mesh) {
    return with_region(with_region(mesh, "left", is_left), "central", is_central);
}

/* The planes between the layers are the children's too, so their centres tell where they belong. */
static void children_lie_in_their_parents_regions(void **state) {
    const int d = ((const variant *)*state)->dimension;
    lbq_mesh *(*const derivations[])(lbq_mesh *) = {refined_mesh, split_mesh};
    for (int k = 0; k < 4; k++) {
        lbq_mesh *mesh = derivations[k % 2](with_layers(layered_mesh(d, 4)));
        mesh = with_layers(keep_mesh(k < 2 ? mesh : split_mesh(mesh)));
        assert_int_equal(lbq_mesh_region_count(mesh), 4);
        for (int r = 0; r < 2; r++)
            assert_region(mesh, r, r + 1, r ? "central" : "left", mesh->cell_count / 2,
                          mesh->regions[r + 2].cells);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(regions_grow_overlap_and_stand_in_the_order_of_their_tags),
        TEST(cells_count_from_the_hosts_base),
        TEST(a_name_goes_before_a_number_and_must_be_unique),
        EACH_DIMENSION(children_lie_in_their_parents_regions, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
