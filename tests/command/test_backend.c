/* The choice of a back end, as far as it needs no MPI. */
#include "history.h"

static void several_processes_must_be_told_what_to_do(void **state) {
    (void)state;
    write_file("case.ini", CONVECTION);
    assert_int_equal(shell("OMPI_COMM_WORLD_SIZE=2 \"$LERAYBQ\" run case.ini 2>stderr"), 1);
    assert_holds(read_file("stderr"), "solver.backend=petsc");
    assert_int_equal(shell("PMI_SIZE=3 \"$LERAYBQ\" run case.ini 2>stderr"), 1);
    assert_holds(read_file("stderr"), "each of the 3 MPI processes");
    assert_false(exists("results"));
    assert_int_equal(
        shell("PMI_SIZE=3 \"$LERAYBQ\" run case.ini --set solver.backend=serial >stdout"), 0);
    assert_int_equal(read_history("results/case").row_count, 4);
}

static void a_build_without_petsc_says_how_to_get_it(void **state) {
    (void)state;
    write_file("case.ini", CONVECTION);
    assert_fails("run case.ini --set solver.backend=pets", 1, "petsc");
    if (shell("test -e \"${LERAYBQ%/*}/petsc.off\"") == 0)
        assert_fails("run case.ini --set solver.backend=petsc", 1, "make PETSC=1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(several_processes_must_be_told_what_to_do),
        COMMAND_TEST(a_build_without_petsc_says_how_to_get_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
