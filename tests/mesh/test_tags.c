#include "mesh/build.h"
#include "support/check.h"
#include "support/meshes.h"

/* Its nodes are 0 1 2 along the bottom, 3 4 5 across the middle and 6 7 8 along the top. */
static int make_square(void **state) {
    *state = unit_box(2, 2);
    return 0;
}

static int destroy_square(void **state) {
    lbq_mesh_destroy(*state);
    return 0;
}

static void a_facet_counts_once_in_each_of_its_tags(void **state) {
    lbq_mesh *const mesh = *state;
    assert_ok(lbq_mesh_tag_facets(mesh, 9, "heater", 2, (const int32_t[]){0, 1, 1, 0}));
    assert_ok(lbq_mesh_tag_facets(mesh, 9, NULL, 2, (const int32_t[]){0, 1, 0, 3}));
    assert_int_equal(count_facets(mesh, "heater"), 2);
    assert_int_equal(count_facets(mesh, "ymin"), 2);
    assert_int_equal(count_facets(mesh, "all"), 8);
}

static void interior_facets_are_tagged_but_not_in_all(void **state) {
    lbq_mesh *mesh = *state;
    assert_ok(lbq_mesh_tag_facets(mesh, 9, NULL, 3, (const int32_t[]){3, 4, 4, 5, 5, 4}));
    assert_ok(lbq_mesh_tag_facets(mesh, 8, NULL, 1, (const int32_t[]){4, 3}));
    assert_int_equal(mesh->facet_count, 10);
    assert_true(mesh->facets[8].interior && mesh->facets[9].interior);
    *state = mesh = refined_mesh(mesh);
    assert_int_equal(count_facets(mesh, "9"), 4);
    assert_int_equal(count_facets(mesh, "8"), 2);
    assert_int_equal(count_facets(mesh, "all"), 16);
}

static void tags_are_listed_in_rising_order(void **state) {
    lbq_mesh *const mesh = *state;
    assert_ok(lbq_mesh_tag_facets(mesh, 70, "later", 0, NULL));
    assert_ok(lbq_mesh_tag_facets(mesh, 20, NULL, 1, (const int32_t[]){0, 1}));
    int tag;
    const char *name;
    int64_t count;
    assert_int_equal(lbq_mesh_tag_count(mesh), 6);
    assert_ok(lbq_mesh_get_tag(mesh, 4, &tag, &name, &count));
    assert_int_equal(tag, 20);
    assert_string_equal(name, "");
    assert_int_equal(count, 1);
    assert_refused(lbq_mesh_get_tag(mesh, 6, NULL, NULL, NULL), LBQ_ERROR_ARGUMENT, "0 to 5");
}

static void a_name_comes_before_a_number_and_before_all(void **state) {
    lbq_mesh *const mesh = *state;
    int64_t count;
    assert_ok(lbq_mesh_tag_facets(mesh, 7, "1", 1, (const int32_t[]){0, 1}));
    assert_ok(lbq_mesh_add_to_tag(mesh, 8, "all", 1, (const int32_t[]){0, 1}));
    assert_int_equal(count_facets(mesh, "1"), 1);
    assert_int_equal(count_facets(mesh, "2"), 2);
    assert_int_equal(count_facets(mesh, "all"), 1);
    assert_ok(lbq_mesh_tag_facets(mesh, 9, "xmin", 0, NULL));
    assert_refused(lbq_mesh_get_facet_count(mesh, "xmin", &count), LBQ_ERROR_ARGUMENT, "1 and 9");
}

static void an_unknown_name_lists_the_known_ones(void **state) {
    lbq_mesh *const mesh = *state;
    int64_t count;
    assert_ok(lbq_mesh_tag_facets(mesh, 7, NULL, 0, NULL));
    assert_refused(lbq_mesh_get_facet_count(mesh, "top", &count), LBQ_ERROR_ARGUMENT,
                   "xmin (1), xmax (2), ymin (3), ymax (4), 7, all");
    assert_refused(lbq_mesh_get_facet_count(mesh, "", &count), LBQ_ERROR_ARGUMENT, "no boundary");
    for (int tag = 8; tag < 400; tag++)
        assert_ok(lbq_mesh_tag_facets(mesh, tag, NULL, 0, NULL));
    assert_refused(lbq_mesh_get_facet_count(mesh, "99999999999999999999999", &count),
                   LBQ_ERROR_ARGUMENT, "..., all");
}

static void a_refused_tag_changes_nothing(void **state) {
    lbq_mesh *const mesh = *state;
    assert_refused(lbq_mesh_tag_facets(mesh, 9, "a", 2, (const int32_t[]){3, 4, 0, 2}),
                   LBQ_ERROR_MESH, "facet 1 of tag 9, at (0.5, 0), is no side");
    assert_refused(lbq_mesh_tag_facets(mesh, 1, NULL, 1, (const int32_t[]){4, 4}), LBQ_ERROR_MESH,
                   "no side");
    assert_refused(lbq_mesh_tag_facets(mesh, 9, "a", 1, (const int32_t[]){8, 9}), LBQ_ERROR_MESH,
                   "node 9");
    assert_refused(lbq_mesh_tag_facets(mesh, 0, "a", 0, NULL), LBQ_ERROR_ARGUMENT, "tag");
    assert_refused(lbq_mesh_tag_facets(mesh, 9, "a", 1, NULL), LBQ_ERROR_ARGUMENT, "NULL");
    assert_refused(lbq_mesh_tag_facets(mesh, 1, "outlet", 1, (const int32_t[]){0, 1}),
                   LBQ_ERROR_ARGUMENT, "named \"xmin\" already");
    assert_refused(lbq_mesh_tag_facets(mesh, 9, "all", 0, NULL), LBQ_ERROR_ARGUMENT,
                   "whole boundary");
    assert_int_equal(lbq_mesh_tag_count(mesh), 4);
    assert_int_equal(mesh->facet_count, 8);
    assert_int_equal(count_facets(mesh, "xmin"), 2);
}

static void a_shared_mesh_cannot_change(void **state) {
    lbq_mesh *const mesh = *state;
    lbq_retain(&mesh->references);
    assert_refused(lbq_mesh_tag_facets(mesh, 9, NULL, 0, NULL), LBQ_ERROR_STATE, "space");
    assert_refused(lbq_mesh_set_periodic(mesh, "xmin", "xmax"), LBQ_ERROR_STATE, "space");
    lbq_mesh_destroy(mesh);
    assert_ok(lbq_mesh_set_periodic(mesh, "xmin", "xmax"));
}

#define ON_SQUARE(test) cmocka_unit_test_setup_teardown(test, make_square, destroy_square)

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_SQUARE(a_facet_counts_once_in_each_of_its_tags),
        ON_SQUARE(interior_facets_are_tagged_but_not_in_all),
        ON_SQUARE(tags_are_listed_in_rising_order),
        ON_SQUARE(a_name_comes_before_a_number_and_before_all),
        ON_SQUARE(an_unknown_name_lists_the_known_ones),
        ON_SQUARE(a_refused_tag_changes_nothing),
        ON_SQUARE(a_shared_mesh_cannot_change),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
