/* PVD files: their times, their names, and going on after a restart. */
#include "io/xml.h"
#include "support/files.h"
#include "support/flows.h"
#include "support/random.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static lbq_stepper *stepper;
static lbq_series *series;
static const char *path;

static int set_up(void **state) {
    (void)state;
    stepper = flow_on(unit_box(2, 1), &(variant){.degree = 2}).stepper;
    path = scratch_path("run.pvd");
    empty_scratch();
    return (int)lbq_series_create(path, &series);
}

static int tear_down(void **state) {
    lbq_series_destroy(series);
    return release_kept(state);
}

static void write_levels(int count, double dt) {
    for (int k = 0; k < count; k++) {
        assert_ok(lbq_stepper_push_level(stepper, dt, NULL, NULL));
        assert_ok(lbq_series_write(series, stepper));
    }
}

static lbq_status resume(double time) {
    lbq_series_destroy(series);
    return lbq_series_resume(path, time, &series);
}

/* "time file " for each entry. */
static const char *entries(void) {
    const char *list = "";
    for (const char *at = load_file(path).bytes; (at = strstr(at, "timestep=\"")); at++) {
        const char *const time = strchr(at, '"') + 1, *const file = strstr(at, "file=\"") + 6;
        list = kept_text("%s%.*s %.*s ", list, (int)strcspn(time, "\""), time,
                         (int)strcspn(file, "\""), file);
    }
    return list;
}

static void each_level_is_listed_with_its_time(void **state) {
    (void)state;
    assert_string_equal(scratch_listing(), "");
    assert_ok(lbq_series_write(series, stepper));
    write_levels(2, 0.1);
    assert_string_equal(entries(), "0 run_000000.vtu 0.1 run_000001.vtu 0.2 run_000002.vtu ");
    assert_string_equal(scratch_listing(), "run.pvd run_000000.vtu run_000001.vtu run_000002.vtu ");
}

static void times_are_exact(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int k = 0; k < 20000; k++) {
        const double time =
            ldexp(random_between(&seed, -1, 1), (int)random_between(&seed, -1074, 1024));
        assert_true(strtod(lbq_xml_format(time).text, NULL) == time);
    }
    assert_string_equal(lbq_xml_format(0.30000000000000004).text, "0.30000000000000004");
}

static void a_level_that_is_done_again_replaces_the_later_ones(void **state) {
    (void)state;
    lbq_snapshot *snapshot;
    write_levels(1, 1);
    assert_ok(lbq_snapshot_create(stepper, &snapshot));
    write_levels(3, 1);
    assert_ok(lbq_stepper_restore(stepper, snapshot));
    lbq_snapshot_destroy(snapshot);
    write_levels(1, 0.5);
    assert_ok(lbq_series_write(series, stepper));
    assert_string_equal(entries(), "1 run_000001.vtu 1.5 run_000002.vtu ");
}

static void a_step_number_that_comes_again_overwrites_no_listed_file(void **state) {
    (void)state;
    for (int round = 0; round < 3; round++) {
        assert_ok(lbq_stepper_start(stepper, round, NULL, NULL));
        assert_ok(lbq_series_write(series, stepper));
    }
    assert_string_equal(entries(), "0 run_000000.vtu 1 run_000000-2.vtu 2 run_000000-3.vtu ");
}

static void a_resumed_series_equals_the_unbroken_one(void **state) {
    (void)state;
    write_levels(5, 1.0 / 3);
    const file_bytes unbroken = load_file(path);
    assert_ok(lbq_stepper_start(stepper, 0, NULL, NULL));
    for (int k = 0; k < 2; k++)
        assert_ok(lbq_stepper_push_level(stepper, 1.0 / 3, NULL, NULL));
    assert_ok(resume(lbq_stepper_time(stepper)));
    assert_file_holds(path, unbroken);
    write_levels(3, 1.0 / 3);
    assert_file_holds(path, unbroken);
}

static void resuming_drops_later_entries_and_creating_drops_all(void **state) {
    (void)state;
    write_levels(3, 1);
    assert_ok(resume(1.5));
    write_levels(1, 1);
    assert_string_equal(entries(), "1 run_000001.vtu 4 run_000004.vtu ");
    lbq_series_destroy(series);
    assert_ok(lbq_series_create(path, &series));
    write_levels(1, 1);
    assert_string_equal(entries(), "5 run_000005.vtu ");
}

static void a_list_that_was_edited_can_be_resumed(void **state) {
    (void)state;
    save_text(path, "\xEF\xBB\xBF<VTKFile version='0.1' type = 'Collection'>\r\n<Collection>\r\n"
                    "<!-- it's out: <DataSet timestep=\"-3\" file=\"no.vtu\"/> -->\r\n"
                    "\t<DataSet timestep=\"-2E0\"\r\n file=\"a>b.vtu\"></DataSet>\r\n"
                    "<DataSet name='timestep=' timestep=\"-1\" file=\"c.vtu\" />\r\n"
                    "<DataSet file='late.vtu' timestep='0.5'/></Collection></VTKFile>");
    assert_ok(resume(0));
    write_levels(1, 1);
    assert_string_equal(entries(), "-2E0 a>b.vtu -1 c.vtu 1 run_000001.vtu ");
    assert_null(strstr(load_file(path).bytes, "late"));
}

static void a_missing_foreign_or_damaged_list_is_refused(void **state) {
    (void)state;
    write_levels(2, 1);
    const file_bytes whole = load_file(path);
    for (int64_t size = 0; size < whole.size - 1; size++) {
        save_file(path, (file_bytes){whole.bytes, size});
        assert_refused(resume(9), LBQ_ERROR_FORMAT, "run.pvd");
        assert_null(series);
    }
    save_text(path, "<VTKFile type=\"Collection\">\n<DataSet timestep=\"0,5\" file=\"a\"/>");
    assert_refused(resume(9), LBQ_ERROR_FORMAT, "run.pvd:2: a DataSet needs");
    path = scratch_path("run_000001.vtu");
    assert_refused(resume(9), LBQ_ERROR_FORMAT, "not a PVD file");
    path = scratch_path("absent.pvd");
    assert_refused(resume(9), LBQ_ERROR_FILE, "absent.pvd");
}

static void names_stay_text(void **state) {
    (void)state;
    lbq_series_destroy(series);
    path = scratch_path("\" x=\"<a>&amp; 'b'\t\n%s W\xC3\xA4rme \xE6\xB5\x81\xF0\x9F\x8C\x8A.pvd");
    assert_ok(lbq_series_create(path, &series));
    assert_ok(lbq_series_write(series, stepper));
    assert_ok(resume(0));
    assert_python("xml", kept_text("tests/io/read_pvd.py '%s'", scratch_path("")));
}

static void names_that_xml_cannot_hold_are_refused(void **state) {
    (void)state;
    const char *const names[] = {"a\x01",    "W\xE4rme",     "a\xC3",        "\x80",
                                 "\xC0\xAF", "\xED\xA0\x80", "\xEF\xBF\xBF", "\xF4\x90\x80\x80"};
    lbq_series *refused;
    for (int k = 0; k < COUNT_OF(names); k++)
        assert_refused(lbq_series_create(names[k], &refused), LBQ_ERROR_ARGUMENT, "XML");
    assert_int_equal(mkdir(scratch_path("W\xE4rme"), 0700), 0); /* a folder is not in the file */
    assert_ok(lbq_series_create(scratch_path("W\xE4rme/run.pvd"), &refused));
    lbq_series_destroy(refused);
}

static void a_missing_folder_is_refused_at_once(void **state) {
    (void)state;
    lbq_series *refused;
    assert_refused(lbq_series_create(scratch_path("absent/run.pvd"), &refused), LBQ_ERROR_FILE,
                   "absent/run.pvd: No such");
    save_text(scratch_path("file"), "");
    assert_refused(lbq_series_create(scratch_path("file/run.pvd"), &refused), LBQ_ERROR_FILE,
                   "Not a directory");
    assert_null(refused);
}

#define SERIES_TEST(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        SERIES_TEST(each_level_is_listed_with_its_time),
        SERIES_TEST(times_are_exact),
        SERIES_TEST(a_level_that_is_done_again_replaces_the_later_ones),
        SERIES_TEST(a_step_number_that_comes_again_overwrites_no_listed_file),
        SERIES_TEST(a_resumed_series_equals_the_unbroken_one),
        SERIES_TEST(resuming_drops_later_entries_and_creating_drops_all),
        SERIES_TEST(a_list_that_was_edited_can_be_resumed),
        SERIES_TEST(a_missing_foreign_or_damaged_list_is_refused),
        SERIES_TEST(a_missing_folder_is_refused_at_once),
        SERIES_TEST(names_stay_text),
        SERIES_TEST(names_that_xml_cannot_hold_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
