/* A full disk or a kill leaves earlier results whole. A limit on the size of files makes both. */
#include "support/files.h"
#include "support/states.h"

#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *const names[] = {"run.pvd", "run_000000.vtu", "state.lbq"};

static lbq_stepper *stepper;
static lbq_series *series;
static const char *checkpoint;
static file_bytes earlier[3];

static lbq_status write_fields(void) {
    return lbq_series_write(series, stepper);
}

static lbq_status write_checkpoint(void) {
    return lbq_stepper_write_checkpoint(stepper, checkpoint);
}

/* Each file is several buffers long. The level then changes, but keeps its time and its names. */
static int set_up(void **state) {
    (void)state;
    stepper = flow_on(unit_box(2, 24), &(variant){.degree = 2}).stepper;
    checkpoint = scratch_path("state.lbq");
    empty_scratch();
    assert_ok(lbq_series_create(scratch_path("run.pvd"), &series));
    assert_ok(write_fields());
    assert_ok(write_checkpoint());
    for (int k = 0; k < COUNT_OF(names); k++)
        earlier[k] = load_file(scratch_path(names[k]));
    fill_with_polynomials(stepper);
    return 0;
}

static int tear_down(void **state) {
    lbq_series_destroy(series);
    return release_kept(state);
}

static void assert_earlier_results_are_whole(void) {
    for (int k = 0; k < COUNT_OF(names); k++)
        assert_file_holds(scratch_path(names[k]), earlier[k]);
}

static lbq_status within(int64_t size, void (*on_excess)(int), lbq_status (*write_file)(void)) {
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    assert_true(signal(SIGXFSZ, on_excess) != SIG_ERR);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){(rlim_t)size, usual.rlim_max}), 0);
    const lbq_status status = write_file();
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &usual), 0);
    return status;
}

static void a_full_disk_leaves_earlier_results_and_nothing_else(void **state) {
    (void)state;
    for (int part = 0; part <= 20; part++) {
        assert_refused(within((earlier[1].size - 1) * part / 20, SIG_IGN, write_fields),
                       LBQ_ERROR_FILE, "run_000000.vtu: File too large");
        assert_refused(within((earlier[2].size - 1) * part / 20, SIG_IGN, write_checkpoint),
                       LBQ_ERROR_FILE, "state.lbq: File too large");
        assert_earlier_results_are_whole();
        assert_string_equal(scratch_listing(), "run.pvd run_000000.vtu state.lbq ");
    }
    assert_ok(within(earlier[1].size, SIG_IGN, write_fields));
    assert_ok(within(earlier[2].size, SIG_IGN, write_checkpoint));
    assert_ok(lbq_stepper_read_checkpoint(stepper, checkpoint));
    assert_true(peak_of(lbq_stepper_field(stepper, LBQ_VELOCITY)) > 1);
}

static void die(int number) {
    (void)number;
    (void)raise(SIGKILL);
}

static void a_kill_in_the_middle_of_a_file_leaves_earlier_results(void **state) {
    (void)state;
    for (int k = 0; k < 6; k++) {
        int status;
        const pid_t child = fork();
        if (child == 0)
            _exit(
                (int)within(earlier[1].size * k / 6, die, k % 2 ? write_fields : write_checkpoint));
        assert_int_equal(waitpid(child, &status, 0), child);
        assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
        assert_earlier_results_are_whole();
    }
    assert_ok(write_fields());
    assert_ok(write_checkpoint());
}

static void a_level_whose_list_cannot_be_written_is_not_listed(void **state) {
    (void)state;
    const char *const path = scratch_path("run.pvd");
    assert_true(unlink(path) == 0 && mkdir(path, 0700) == 0);
    assert_ok(lbq_stepper_push_level(stepper, 1, NULL, NULL));
    assert_refused(write_fields(), LBQ_ERROR_FILE, "run.pvd: it is a directory");
    assert_int_equal(rmdir(path), 0);
    assert_ok(lbq_stepper_push_level(stepper, 1, NULL, NULL));
    assert_ok(write_fields());
    const char *const list = load_file(path).bytes;
    assert_true(strstr(list, "_000000") && !strstr(list, "_000001") && strstr(list, "_000002"));
}

static void only_regular_files_are_replaced(void **state) {
    (void)state;
    struct stat facts;
    checkpoint = scratch_path("pipe");
    assert_int_equal(mkfifo(checkpoint, 0600), 0);
    assert_refused(write_checkpoint(), LBQ_ERROR_FILE, "not a regular file");
    assert_true(stat(checkpoint, &facts) == 0 && S_ISFIFO(facts.st_mode));
    checkpoint = scratch_path("absent/state.lbq");
    assert_refused(write_checkpoint(), LBQ_ERROR_FILE, "absent/state.lbq: No such");
    checkpoint = scratch_path(kept_text("%0300d", 0));
    assert_refused(write_checkpoint(), LBQ_ERROR_FILE, "too long");
    assert_string_equal(scratch_listing(), "pipe run.pvd run_000000.vtu state.lbq ");
}

#define WRITE_TEST(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        WRITE_TEST(a_full_disk_leaves_earlier_results_and_nothing_else),
        WRITE_TEST(a_kill_in_the_middle_of_a_file_leaves_earlier_results),
        WRITE_TEST(a_level_whose_list_cannot_be_written_is_not_listed),
        WRITE_TEST(only_regular_files_are_replaced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
