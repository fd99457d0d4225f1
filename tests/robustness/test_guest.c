/* The library is a guest in its host's process. */
#include "support/files.h"
#include "support/states.h"

#include <fcntl.h>
#include <fenv.h>
#include <float.h>
#include <locale.h>
#include <omp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    SIGNAL_COUNT = 32
};

/* Turkish has a decimal comma, and an I whose lower case is not i. */
static void enter_comma_locale(void) {
    if (!setlocale(LC_ALL, "tr_TR.UTF-8")) {
        const char *const folder = scratch_path("tr_TR");
        if (access(folder, F_OK) != 0)
            (void)!system(kept_text("localedef -i tr_TR -f ISO-8859-9 '%s'", folder));
        assert_int_equal(setenv("LOCPATH", scratch_path(""), 1), 0);
        if (!setlocale(LC_ALL, "tr_TR")) {
            print_message("there is no Turkish locale, and localedef cannot make one\n");
            skip();
        }
    }
    assert_string_equal(kept_text("%g", 0.5), "0,5");
}

static int leave_locale(void **state) {
    return !setlocale(LC_ALL, "C") || unsetenv("LOCPATH") || release_kept(state);
}

/* Reads a mesh, runs on it across a restart, and writes every kind of file. */
static void use_files(const char *mesh_path, file_bytes written[3]) {
    const char *const paths[] = {scratch_path("RUN.PVD"), scratch_path("RUN_000002.vtu"),
                                 scratch_path("state.lbq")};
    lbq_mesh *mesh;
    lbq_series *series;
    assert_ok(lbq_mesh_read(mesh_path, &mesh));
    const flow f = stirred_flow(mesh, &(variant){.degree = 2}, LBQ_METHOD_DIRECT);
    assert_ok(lbq_series_create(paths[0], &series));
    assert_ok(lbq_series_write(series, run(f, 1, 0.125).stepper));
    assert_ok(lbq_series_write(series, run(f, 1, 1e-5 / 3).stepper));
    lbq_series_destroy(series);
    assert_ok(lbq_stepper_write_checkpoint(f.stepper, paths[2]));
    assert_ok(lbq_stepper_read_checkpoint(f.stepper, paths[2]));
    assert_ok(lbq_series_resume(paths[0], 0.125, &series));
    assert_ok(lbq_series_write(series, run(f, 1, 0.1).stepper));
    lbq_series_destroy(series);
    for (int k = 0; k < 3; k++)
        written[k] = load_file(paths[k]);
}

static void files_are_the_same_under_a_decimal_comma(void **state) {
    (void)state;
    const char *const meshes[] = {"gmsh_22.msh", "gmsh_41.msh", "gmsh_medit.mesh",
                                  "freefem_2d.mesh", "freefem_2d.msh"};
    file_bytes plain[COUNT_OF(meshes)][3], local[3];
    for (int m = 0; m < COUNT_OF(meshes); m++)
        use_files(kept_text("tests/io/samples/%s", meshes[m]), plain[m]);
    enter_comma_locale();
    for (int m = 0; m < COUNT_OF(meshes); m++) {
        use_files(kept_text("tests/io/samples/%s", meshes[m]), local);
        for (int k = 0; k < 3; k++) {
            assert_int_equal(local[k].size, plain[m][k].size);
            assert_memory_equal(local[k].bytes, plain[m][k].bytes, (size_t)local[k].size);
        }
    }
    assert_non_null(strstr(local[0].bytes, "timestep=\"0.125\""));
    assert_string_equal(kept_text("%g", 0.5), "0,5");
}

static void messages_are_the_same_under_a_decimal_comma(void **state) {
    (void)state;
    const flow f = flow_on(unit_box(2, 1), &(variant){.degree = 2});
    double value;
    enter_comma_locale();
    assert_refused(lbq_stepper_step(f.stepper, -0.25), LBQ_ERROR_ARGUMENT, "not -0.25");
    assert_refused(lbq_field_evaluate(f.T, 1, (double[]){1.5, 2.5}, 1, &value), LBQ_ERROR_ARGUMENT,
                   "(1.5, 2.5)");
    assert_string_equal(kept_text("%g", 0.5), "0,5");
}

static void on_signal(int number) {
    (void)number;
}

static const char *describe_signals(void) {
    const char *text = "";
    sigset_t blocked;
    assert_int_equal(pthread_sigmask(SIG_BLOCK, NULL, &blocked), 0);
    for (int number = 1; number < SIGNAL_COUNT; number++) {
        struct sigaction action;
        assert_int_equal(sigaction(number, NULL, &action), 0);
        text = kept_text("%s %jx/%x/%d", text, (uintmax_t)(uintptr_t)action.sa_handler,
                         (unsigned)action.sa_flags, sigismember(&blocked, number));
    }
    return text;
}

/* The host's own parallel regions run on the threads that the library has used. */
static int threads_with_plain_arithmetic(void) {
    int count = 0;
#pragma omp parallel num_threads(2) reduction(+ : count)
    {
        const volatile double least = DBL_MIN, subnormal = least / 4;
        count += subnormal * 4 == least && fegetround() == FE_TONEAREST;
    }
    return count;
}

int openblas_get_num_threads(void) __attribute__((weak));

static const char *describe_process(void) {
    omp_sched_t schedule;
    int chunk, open_files = 0;
    omp_get_schedule(&schedule, &chunk);
    for (int file = 0; file < 256; file++)
        open_files += fcntl(file, F_GETFD) >= 0;
    return kept_text(
        "locale %s, OpenMP %d %d %d %d %d, BLAS %d, arithmetic %d, files %d, signals%s",
        setlocale(LC_ALL, NULL), omp_get_max_threads(), omp_get_dynamic(),
        omp_get_max_active_levels(), (int)schedule, chunk,
        openblas_get_num_threads ? openblas_get_num_threads() : 0, threads_with_plain_arithmetic(),
        open_files, describe_signals());
}

/* Two steps on two threads, output, and then some failures; with nothing that could print. */
static bool visit(flow f, lbq_series *series, const char *checkpoint) {
    lbq_mesh *mesh;
    return !lbq_stepper_step(f.stepper, 0.02) && !lbq_stepper_step(f.stepper, 0.03) &&
           !lbq_series_write(series, f.stepper) &&
           !lbq_stepper_write_checkpoint(f.stepper, checkpoint) &&
           !lbq_stepper_read_checkpoint(f.stepper, checkpoint) &&
           lbq_mesh_read(checkpoint, &mesh) && lbq_stepper_step(f.stepper, -1) &&
           !lbq_stepper_set_heat_source(f.stepper, CONSTANT(1e300)) &&
           lbq_stepper_step(f.stepper, 0.02);
}

static bool visit_unheard(flow f, const char *transcript) {
    lbq_series *series;
    assert_ok(lbq_series_create(scratch_path("run.pvd"), &series));
    const int out = dup(1), err = dup(2), file = creat(transcript, 0600);
    assert_true(fflush(NULL) == 0 && dup2(file, 1) == 1 && dup2(file, 2) == 2);
    const bool went_well = visit(f, series, scratch_path("state.lbq"));
    assert_true(fflush(NULL) == 0 && dup2(out, 1) == 1 && dup2(err, 2) == 2);
    assert_true(close(out) == 0 && close(err) == 0 && close(file) == 0);
    lbq_series_destroy(series);
    return went_well;
}

// NOLINTBEGIN(cert-msc30-c,cert-msc32-c,cert-msc50-cpp,cert-msc51-cpp): the host's rand()
static void check_visit(lbq_method method, int cells) {
    const struct sigaction action = {.sa_handler = on_signal};
    assert_true(sigaction(SIGTERM, &action, NULL) == 0 && sigaction(SIGABRT, &action, NULL) == 0);
    (void)setlocale(LC_CTYPE, "C.UTF-8");
    omp_set_num_threads(3);
    omp_set_dynamic(0);
    omp_set_schedule(omp_sched_guided, 5);
    const char *const before = describe_process();
    srand(5);
    const int first = rand(), second = rand();
    srand(5);
    assert_int_equal(rand(), first);

    const flow f = stirred_flow(unit_box(3, cells), &(variant){3, 2, LBQ_MODEL_ADAPTIVE}, method);
    assert_ok(lbq_stepper_set_threads(f.stepper, 2));
    assert_true(visit_unheard(f, scratch_path("transcript")));

    assert_string_equal(load_file(scratch_path("transcript")).bytes, "");
    assert_int_equal(rand(), second);
    assert_string_equal(describe_process(), before);
    assert_true(signal(SIGTERM, SIG_DFL) == on_signal && signal(SIGABRT, SIG_DFL) == on_signal);
}
// NOLINTEND(cert-msc30-c,cert-msc32-c,cert-msc50-cpp,cert-msc51-cpp)

static void an_iterative_run_leaves_no_trace(void **state) {
    (void)state;
    check_visit(LBQ_METHOD_REUSE, 7); /* large enough for two threads */
}

static void a_direct_run_leaves_no_trace(void **state) {
    (void)state;
    check_visit(LBQ_METHOD_DIRECT, 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(an_iterative_run_leaves_no_trace, leave_locale),
        cmocka_unit_test_teardown(a_direct_run_leaves_no_trace, leave_locale),
        cmocka_unit_test_teardown(files_are_the_same_under_a_decimal_comma, leave_locale),
        cmocka_unit_test_teardown(messages_are_the_same_under_a_decimal_comma, leave_locale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
