/* What a run leaves in its folder, also when it goes wrong. */
#include "history.h"

#include <fcntl.h>
#include <sys/file.h>

#define FAILS_AFTER_TWO_STEPS "--set 'physics.heat_source=sqrt(0.25 - t)' "

static void fields_are_written_when_due_and_at_the_end(void **state) {
    (void)state;
    run_text(SMALL_BOX, "");
    assert_string_equal(series_times("out"), "0 0.3");
    run_text(SMALL_BOX "[output]\nfields_every = 2\n", "--set time.end=0.5");
    assert_string_equal(series_times("out"), "0 0.2 0.4 0.5");
}

static void a_new_run_replaces_only_results(void **state) {
    (void)state;
    run_text(SMALL_BOX "[output]\nfields_every = 1\n", "");
    write_file("out/fields_mine.vtu", "mine");
    run_text(SMALL_BOX "[output]\nfields_every = 0\n", "--set time.end=0.1");
    assert_int_equal(shell("ls -A out >listing"), 0);
    assert_string_equal(read_file("listing"), "checkpoint.lbq\nfields_mine.vtu\nhistory.csv\n");
    assert_int_equal(read_history("out").row_count, 2);
}

static void bad_input_leaves_earlier_results_untouched(void **state) {
    (void)state;
    static const char *const mistakes[] = {
        "--set time.dt=0",
        "--set 'probe a.point=5 5'",
        "--set 'boundary xmin.velocity=y*(1 - y), 0'",
        "--set 'physics.force=ln(-t), 0' --set time.start=given --set output.checkpoint_every=1",
        "--set 'exact.temperature=sqrt(-t)'",
        "--restart --set time.end=1 --set 'physics.heat_source=sqrt(-t)'",
    };
    run_text(CONVECTION, "");
    assert_int_equal(shell("cp -R out before"), 0);
    for (int i = 0; i < COUNT_OF(mistakes); i++) {
        assert_fails(TEXT("run case.ini --output out %s", mistakes[i]), 1, "leraybq: ");
        assert_int_equal(shell("diff -r before out"), 0);
    }
}

static void a_failed_step_keeps_the_results_so_far(void **state) {
    (void)state;
    write_file("case.ini", CONVECTION);
    assert_fails("run case.ini --output out " FAILS_AFTER_TWO_STEPS, 1,
                 "step 3 from t = 0.2 failed: --set physics.heat_source");
    assert_int_equal(read_history("out").row_count, 3);
    assert_string_equal(series_times("out"), "0 0.2");
    assert_runs("run case.ini --output out --restart");
    assert_int_equal(read_history("out").row_count, 4);
}

static void a_failed_step_keeps_the_last_checkpoint(void **state) {
    (void)state;
    run_text(CONVECTION, "--set time.end=0.1");
    assert_int_equal(shell("cp out/checkpoint.lbq ."), 0);
    assert_fails("run case.ini --output out --restart " FAILS_AFTER_TWO_STEPS, 1,
                 "--restart out/before-failure.lbq");
    assert_int_equal(shell("cmp checkpoint.lbq out/checkpoint.lbq"), 0);
    assert_runs("run case.ini --output out --restart out/before-failure.lbq");
    assert_holds(read_file("stdout"), "steps: 1 computed");
}

static void a_write_error_leaves_whole_rows(void **state) {
    (void)state;
    write_file("case.ini", CONVECTION "[output]\nfields_every = 0\n");
    assert_int_equal(shell("ulimit -f 4; \"$LERAYBQ\" run case.ini --output out --set time.end=9 "
                           ">stdout 2>stderr"),
                     1);
    assert_holds(read_file("stderr"), "cannot write out/history.csv");
    assert_in_range(read_history("out").row_count, 2, 50);
}

/* A limit on the size of files, in blocks of 512 bytes, stands for the disk. */
static void a_full_disk_leaves_the_earlier_fields_and_checkpoint(void **state) {
    (void)state;
    static const char *const attempts[][2] = {
        {"--restart --set output.fields_every=1", "cannot write out/fields_000004.vtu"},
        {"--restart --set output.fields_every=0", "cannot write out/checkpoint.lbq"},
        {"", "cannot write out/.starting/fields_000000.vtu"}};
    run_text(CONVECTION, "");
    assert_int_equal(shell("cp -R out before"), 0);
    for (int i = 0; i < COUNT_OF(attempts); i++) {
        assert_int_equal(shell(TEXT("ulimit -f 8; \"$LERAYBQ\" run case.ini --output out --set "
                                    "time.end=0.4 %s >stdout 2>stderr",
                                    attempts[i][0])),
                         1);
        assert_holds(read_file("stderr"), attempts[i][1]);
        assert_int_equal(shell("diff -r -x history.csv before out"), 0);
        assert_int_equal(shell("head -n 5 out/history.csv | cmp - before/history.csv"), 0);
    }
    assert_runs("run case.ini --output out --restart --set time.end=0.6");
    assert_runs("run case.ini --output unbroken --set time.end=0.6");
    assert_near(history_distance("out", "unbroken"), 0, 0);
}

static void two_runs_do_not_share_a_folder(void **state) {
    (void)state;
    run_text(SMALL_BOX, "");
    const int held = open("out", O_RDONLY);
    assert_int_equal(flock(held, LOCK_EX), 0);
    assert_fails("run case.ini --output out", 1, "another run is writing here");
    assert_int_equal(close(held), 0);
}

static void the_summary_tells_the_work_and_the_folder(void **state) {
    (void)state;
    static const char *const parts[] = {"finished at step 3, t = 0.3",
                                        "steps: 3",
                                        "iterations",
                                        "factorisations",
                                        "momentum",
                                        "memory: ",
                                        "results: out"};
    run_text(CONVECTION, "");
    for (int i = 0; i < COUNT_OF(parts); i++)
        assert_holds(read_file("stdout"), parts[i]);
    assert_null(strchr(read_file("stdout"), '\r'));
    assert_string_equal(read_file("stderr"), "");
}

static void a_terminal_shows_the_time_left(void **state) {
    (void)state;
    char shown[1024] = "";
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    if (terminal < 0 || grantpt(terminal) || unlockpt(terminal))
        skip();
    const int held_open = open(ptsname(terminal), O_RDWR | O_NOCTTY);
    write_file("case.ini", SMALL_BOX);
    assert_int_equal(shell(TEXT("\"$LERAYBQ\" run case.ini >stdout 2>%s && echo >%s",
                                ptsname(terminal), ptsname(terminal))),
                     0);
    assert_true(read(terminal, shown, sizeof shown - 1) > 0);
    assert_holds(shown, "\rstep 1, t = 0.1 of 0.3 (33%), 0:");
    assert_int_equal(close(held_open) | close(terminal), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(fields_are_written_when_due_and_at_the_end),
        COMMAND_TEST(a_new_run_replaces_only_results),
        COMMAND_TEST(bad_input_leaves_earlier_results_untouched),
        COMMAND_TEST(a_failed_step_keeps_the_results_so_far),
        COMMAND_TEST(a_failed_step_keeps_the_last_checkpoint),
        COMMAND_TEST(a_write_error_leaves_whole_rows),
        COMMAND_TEST(a_full_disk_leaves_the_earlier_fields_and_checkpoint),
        COMMAND_TEST(two_runs_do_not_share_a_folder),
        COMMAND_TEST(the_summary_tells_the_work_and_the_folder),
        COMMAND_TEST(a_terminal_shows_the_time_left),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
