/* Under a cap on memory, bad input is still refused by its cause, and no run hangs or crashes. */
#include "history.h"

#define GMSH_2 "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
#define GMSH_4 "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n"
#define MEDIT "MeshVersionFormatted 2\nDimension 3\n"
#define HUGE_COUNT "400000000"

/* Room for the command and its libraries, but for no item of HUGE_COUNT. */
enum {
    TIGHT_MEBIBYTES = 350
};

/* The exit status. The cap on processor time ends a run that would spin for ever. */
static int run_capped(int mebibytes, const char *arguments) {
    return shell(TEXT("unset OPENBLAS_NUM_THREADS; ulimit -t 60; ulimit -v %d; "
                      "OMP_NUM_THREADS=1 \"$LERAYBQ\" %s >stdout 2>stderr",
                      mebibytes << 10, arguments));
}

static void skip_if_sanitized(void) {
    if (shell("grep -q __.san_init \"$LERAYBQ\""))
        return;
    print_message("skipped, since a sanitizer cannot run under a cap on memory\n");
    skip();
}

static void assert_refused_capped(const char *arguments, const char *cause) {
    assert_int_equal(run_capped(TIGHT_MEBIBYTES, arguments), 1);
    assert_holds(read_file("stderr"), cause);
}

static void counts_that_the_file_cannot_hold_take_no_memory(void **state) {
    (void)state;
    static const char *const heads[] = {
        GMSH_2 "$PhysicalNames\n" HUGE_COUNT,
        GMSH_2 "$Nodes\n" HUGE_COUNT,
        GMSH_2 "$Elements\n" HUGE_COUNT,
        GMSH_2 "$Elements\n1\n1 2 " HUGE_COUNT,
        GMSH_4 "$Entities\n0 " HUGE_COUNT,
        GMSH_4 "$Entities\n1 0 0 0\n1 0 0 0 " HUGE_COUNT,
        GMSH_4 "$PartitionedEntities\n2\n" HUGE_COUNT,
        GMSH_4 "$Nodes\n" HUGE_COUNT,
        GMSH_4 "$Nodes\n1 " HUGE_COUNT,
        GMSH_4 "$Nodes\n1 1 1 1\n2 1 0 " HUGE_COUNT,
        GMSH_4 "$Elements\n1 1 1 1\n2 1 2 " HUGE_COUNT,
        "$MeshFormat\n2.2 1 8\n\\1\\0\\0\\0\n$EndMeshFormat\n$Nodes\n" HUGE_COUNT,
        MEDIT "Vertices\n" HUGE_COUNT,
        MEDIT "Tetrahedra\n" HUGE_COUNT,
        HUGE_COUNT " 1 1",
        "3 " HUGE_COUNT " 1",
        "3 1 " HUGE_COUNT,
    };
    skip_if_sanitized();
    for (int i = 0; i < COUNT_OF(heads); i++) {
        assert_int_equal(shell(TEXT("{ printf '%s\n'; seq 20; } >a.msh", heads[i])), 0);
        assert_refused_capped("mesh a.msh", "is " HUGE_COUNT ", more than the remaining");
    }
}

static void a_checkpoints_count_takes_no_memory(void **state) {
    (void)state;
    skip_if_sanitized();
    run_text(SMALL_BOX, "");
    /* The fourth byte of the first section's count. */
    assert_int_equal(
        shell("printf @ | dd of=out/checkpoint.lbq bs=1 seek=43 conv=notrunc 2>stderr"), 0);
    assert_refused_capped("run case.ini --output out --restart", "cut short or damaged");
}

static void a_case_past_a_limit_takes_no_memory(void **state) {
    (void)state;
    skip_if_sanitized();
    write_file("case.ini", SMALL_BOX);
    assert_refused_capped("run case.ini --set 'mesh.cells=1e4 1e4'", "more than the limit");
    assert_refused_capped("run case.ini --set mesh.refine=12", "more than the limit");
    assert_refused_capped("run /dev/zero", "larger than 4 MiB");
}

static void a_mesh_that_is_too_large_runs_out_of_memory(void **state) {
    (void)state;
    skip_if_sanitized();
    write_file("case.ini", SMALL_BOX);
    assert_refused_capped("run case.ini --set 'mesh.cells=7000 7000'", "leraybq: out of memory");
}

/* On the way, memory ends in the spaces, for OpenBLAS, and in the factors. */
static void every_cap_gives_a_result_or_says_out_of_memory(void **state) {
    (void)state;
    const char *const arguments =
        "run case.ini --output out --set 'mesh.cells=30 30' --set time.end=0.1";
    skip_if_sanitized();
    run_text(CONVECTION, "");
    assert_int_equal(shell("cp -R out before"), 0);
    int cap = 40, refusals = 0;
    while (run_capped(cap, "--version") && cap < TIGHT_MEBIBYTES)
        cap += 20; /* until the libraries load */
    for (int status; (status = run_capped(cap, arguments)); cap += 20, refusals++) {
        assert_int_equal(status, 1);
        assert_holds(read_file("stderr"), "out of memory");
        assert_int_equal(shell("diff -r before out"), 0);
        assert_at_most(cap, 1000);
    }
    assert_at_least(refusals, 1);
    assert_int_equal(read_history("out").row_count, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(counts_that_the_file_cannot_hold_take_no_memory),
        COMMAND_TEST(a_checkpoints_count_takes_no_memory),
        COMMAND_TEST(a_case_past_a_limit_takes_no_memory),
        COMMAND_TEST(a_mesh_that_is_too_large_runs_out_of_memory),
        COMMAND_TEST(every_cap_gives_a_result_or_says_out_of_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
