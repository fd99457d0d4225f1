/* A restarted run equals the unbroken one. */
#include "history.h"

#include <signal.h>
#include <time.h>

#define SERIES CONVECTION "[output]\nfields_every = 2\n"

static void assert_as_unbroken(const char *options, double distance) {
    assert_runs(TEXT("run case.ini --output unbroken %s", options));
    assert_near(history_distance("out", "unbroken"), 0, distance);
    assert_string_equal(series_times("out"), series_times("unbroken"));
}

static void a_run_goes_on_to_a_later_end(void **state) {
    (void)state;
    run_text(SERIES, "--set time.end=0.4");
    assert_runs("run --restart case.ini --output out --set time.end=0.9");
    assert_holds(read_file("stdout"), "steps: 5 computed");
    assert_as_unbroken("--set time.end=0.9", 0);
    assert_runs("run case.ini --output out --restart --set time.end=0.9");
    assert_as_unbroken("--set time.end=0.9", 0);
}

static void iterative_solves_go_on_to_their_tolerance(void **state) {
    (void)state;
    run_text(SERIES, "--set solver.method=reuse --set time.end=0.4");
    run_text(SERIES, "--set solver.method=reuse --set time.end=0.9 --restart");
    assert_as_unbroken("--set solver.method=reuse --set time.end=0.9", 1e-5);
}

static void a_given_start_survives_a_restart(void **state) {
    (void)state;
    run_text(SERIES "[time]\nstart = given\n", "--set time.end=0");
    assert_runs("run case.ini --output out --restart");
    assert_as_unbroken("", 0);
}

static void rows_past_the_checkpoint_are_not_repeated(void **state) {
    (void)state;
    run_text(SERIES, "--set time.end=0.2");
    assert_int_equal(shell("cp out/checkpoint.lbq early"), 0);
    run_text(SERIES, "--set time.end=0.9");
    assert_int_equal(shell("printf 10,1,0.00 >>out/history.csv"), 0);
    run_text(SERIES, "--set time.end=0.7 --restart early");
    assert_as_unbroken("--set time.end=0.7", 0);
    run_text(SERIES, "--set time.end=0.2 --restart early");
    assert_as_unbroken("--set time.end=0.2", 0);
    assert_int_equal(shell("cmp out/fields_000002.vtu unbroken/fields_000002.vtu"), 0);
}

static void going_back_retires_a_later_checkpoint(void **state) {
    (void)state;
    run_text(SERIES, "--set time.end=0.1 --output early");
    run_text(SERIES, "--set time.end=0.9");
    assert_fails(
        "run case.ini --output out --restart early --set 'physics.heat_source=sqrt(0.25 - t)'", 1,
        "step 3");
    assert_runs("run case.ini --output out --restart");
    assert_int_equal(read_history("out").row_count, 4);
}

static void half_a_row_at_the_checkpoint_is_written_again(void **state) {
    (void)state;
    run_text(SERIES, "--set time.end=0.2");
    assert_int_equal(
        shell("{ sed '$d' out/history.csv; printf 2,0.; } >cut; mv cut out/history.csv"), 0);
    run_text(SERIES, "--restart");
    assert_int_equal(read_history("out").row_count, 4);
}

static void a_new_folder_starts_at_the_checkpoint(void **state) {
    (void)state;
    run_text(SERIES, "");
    assert_runs(
        "run case.ini --restart out --output branch --set time.end=0.5 --set 'probe a.point=0 0'");
    assert_near(value_at(read_history("branch"), 0, "step"), 3, 0);
    assert_string_equal(series_times("branch"), "0.3 0.4 0.5");
}

static void what_does_not_fit_is_refused(void **state) {
    (void)state;
    run_text(SERIES, "--set time.dt=0.05 --output finer");
    run_text(SERIES, "--set time.dt=0.15 --output coarser");
    run_text(SERIES, "");
    assert_int_equal(shell("cp -R out before; head -c 200 out/checkpoint.lbq >damaged"), 0);
    assert_fails("run case.ini --restart", 1, "results/case/checkpoint.lbq");
    assert_fails("run case.ini --output out --restart damaged", 1, "damaged");
    assert_fails("run case.ini --output out --restart --set mesh.refine=1", 1, "mesh");
    assert_fails("run case.ini --output out --restart --set time.end=0.1", 1,
                 "before the checkpoint's time");
    assert_fails("run case.ini --output out --restart --set 'probe a.point=0 0'", 1,
                 "its columns are not those of this case");
    assert_fails("run case.ini --output out --restart finer", 1,
                 "do not lead up to the checkpoint's step 6");
    assert_fails("run case.ini --output out --restart coarser", 1,
                 "do not lead up to the checkpoint's step 2");
    assert_int_equal(shell("diff -r before out"), 0);
}

/* Sends `number` to an endless run once it has a few rows, and gives its wait status. */
static int interrupt_run(int number) {
    const pid_t child = fork();
    if (child == 0) {
        execl("/bin/sh", "sh", "-c",
              "exec \"$LERAYBQ\" run case.ini --output out --set time.end=1e9 >stdout 2>stderr",
              (char *)NULL);
        _exit(127);
    }
    assert_true(child > 0);
    for (int i = 0; i < 2000 && shell("grep -qs ^7, out/history.csv"); i++)
        (void)nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
    int status;
    assert_int_equal(kill(child, number), 0);
    assert_int_equal(waitpid(child, &status, 0), child);
    return status;
}

static void assert_resumes_after(int number) {
    assert_int_equal(shell("rm -rf out"), 0);
    const int status = interrupt_run(number);
    if (number != SIGKILL) {
        assert_true(WIFEXITED(status));
        assert_int_equal(WEXITSTATUS(status), 128 + number);
        assert_holds(read_file("stderr"), "--restart");
    }
    /* No step exceeds 0.1, so this end lies some steps ahead. */
    const char *const end =
        TEXT("--set time.end=%g", 0.1 * count_in(read_file("out/history.csv"), "\n") + 0.53);
    assert_runs(TEXT("run case.ini --output out --restart %s", end));
    assert_as_unbroken(end, 0);
}

static void a_signal_leaves_a_checkpoint(void **state) {
    (void)state;
    write_file("case.ini", SERIES "[time]\ncfl = 0.2\ndt_max = 0.1\n");
    assert_resumes_after(SIGINT);
    assert_resumes_after(SIGTERM);
}

static void a_killed_run_goes_on_from_its_last_checkpoint(void **state) {
    (void)state;
    write_file("case.ini", SERIES "checkpoint_every = 5\n[time]\ncfl = 0.2\ndt_max = 0.1\n");
    assert_resumes_after(SIGKILL);
}

/* With files at every step, much of such a small run is output. */
static void a_kill_during_output_leaves_whole_files(void **state) {
    (void)state;
    write_file("case.ini", CONVECTION "[output]\nfields_every = 1\ncheckpoint_every = 1\n");
    for (int round = 0; round < 4; round++) {
        assert_resumes_after(SIGKILL);
        assert_int_equal(shell("diff -r -x history.csv -x '.leraybq-*.tmp' out unbroken"), 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(a_run_goes_on_to_a_later_end),
        COMMAND_TEST(iterative_solves_go_on_to_their_tolerance),
        COMMAND_TEST(a_given_start_survives_a_restart),
        COMMAND_TEST(rows_past_the_checkpoint_are_not_repeated),
        COMMAND_TEST(going_back_retires_a_later_checkpoint),
        COMMAND_TEST(half_a_row_at_the_checkpoint_is_written_again),
        COMMAND_TEST(a_new_folder_starts_at_the_checkpoint),
        COMMAND_TEST(what_does_not_fit_is_refused),
        COMMAND_TEST(a_signal_leaves_a_checkpoint),
        COMMAND_TEST(a_killed_run_goes_on_from_its_last_checkpoint),
        COMMAND_TEST(a_kill_during_output_leaves_whole_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
