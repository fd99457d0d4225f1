/* Whole programs that link the shared library: host.c and the example. */
#include "command/command.h"

/* `program` lies in the build folder. Gives what it prints. */
static const char *output_of(const char *environment, int ranks, const char *program) {
    const int status =
        shell(TEXT("%s \"$ROOT/tests/petsc/mpirun.sh\" %d \"${LERAYBQ%%/*}\"/%s >output 2>&1",
                   environment, ranks, program));
    if (status != 0)
        fail_msg("%s: status %d: %.2000s", program, status, read_file("output"));
    return read_file("output");
}

static void the_library_starts_only_what_the_host_has_not_and_prints_nothing(void **state) {
    (void)state;
    assert_string_equal(output_of("", 2, "tests/petsc/host nothing"), "");
    assert_string_equal(output_of("", 2, "tests/petsc/host mpi"), "");
    assert_string_equal(output_of("", 2, "tests/petsc/host petsc"), "");
}

static void a_host_may_trap_floating_point_exceptions(void **state) {
    (void)state;
    assert_string_equal(output_of("", 2, "tests/petsc/host traps"), "");
}

static void options_reach_each_solver_under_its_prefix(void **state) {
    (void)state;
    static const char *const solvers[] = {"momentum", "heat", "filter", "helmholtz"};
    const char *options =
        "-ksp_type no_such_method -pc_type no_such_method -lbq_heat_block_pc_type sor";
    for (int k = 0; k < COUNT_OF(solvers); k++)
        options = TEXT("%s -lbq_%s_ksp_view", options, solvers[k]);
    const char *const output =
        output_of(TEXT("PETSC_OPTIONS='%s'", options), 2, "tests/petsc/host nothing");
    for (int k = 0; k < COUNT_OF(solvers); k++)
        assert_holds(output, TEXT("KSP Object: (lbq_%s_) 2 MPI", solvers[k]));
    assert_holds(output, "type: sor");
}

static double energy_in(const char *output) {
    assert_int_equal(count_in(output, "kinetic energy = "), 1);
    return strtod(strrchr(output, '=') + 1, NULL);
}

static void the_example_is_the_same_on_one_rank_and_on_two(void **state) {
    (void)state;
    const double energy = energy_in(output_of("", 1, "tests/petsc/parallel 2"));
    assert_at_least(energy, 1e-4);
    assert_relative(energy_in(output_of("", 2, "tests/petsc/parallel 2")), energy, 1e-6);
    assert_holds(read_file("parallel.pvd"), "parallel_000002.pvtu");
}

static void the_core_library_is_free_of_mpi_and_petsc(void **state) {
    (void)state;
    assert_int_equal(shell("readelf -d --dyn-syms -W \"${LERAYBQ%/*}/libleraybq.so\" >symbols"), 0);
    assert_holds(read_file("symbols"), "lbq_stepper_step");
    assert_int_equal(shell("grep -E 'MPI_|libmpi|[Pp]etsc' symbols"), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(the_library_starts_only_what_the_host_has_not_and_prints_nothing),
        COMMAND_TEST(a_host_may_trap_floating_point_exceptions),
        COMMAND_TEST(options_reach_each_solver_under_its_prefix),
        COMMAND_TEST(the_example_is_the_same_on_one_rank_and_on_two),
        COMMAND_TEST(the_core_library_is_free_of_mpi_and_petsc),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
