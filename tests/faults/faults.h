/* Runs the cases in this folder, whose headers give the right values and their sources. */
#ifndef TESTS_FAULTS_FAULTS_H
#define TESTS_FAULTS_FAULTS_H

#include "command/history.h"

// clang-format off
#define WITH_OPTIONS(test, options) {#test " " options, test, enter_folder, leave_folder, options}
// clang-format on

/* The state is the options of the command. */
#define WITH_AND_WITHOUT_FILTER(test)                                                              \
    WITH_OPTIONS(test, ""), WITH_OPTIONS(test, "--set model.filter=none")

/* It leaves what the command warns of in the file `stderr`. */
static inline history run_doubtful_case(const char *name, const char *options) {
    assert_int_equal(shell(TEXT("cp \"$ROOT\"/tests/faults/%s.ini .", name)), 0);
    assert_runs(TEXT("run %s.ini --output out --set solver.threads=1 %s", name, options));
    return read_history("out");
}

static inline history run_case(const char *name, const char *options) {
    const history table = run_doubtful_case(name, options);
    assert_string_equal(read_file("stderr"), "");
    return table;
}

/* Meshes NAME.geo into NAME.msh. */
static inline void make_mesh(const char *name, const char *options) {
    run_gmsh(TEXT("%s \"$ROOT\"/tests/faults/%s.geo -o %s.msh", options, name, name));
}

#endif
