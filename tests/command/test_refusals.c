/* Bad cases are refused with their file, line and cause. */
#include "command.h"

typedef struct {
    const char *input, *message;
} refusal;

/* Each input follows SMALL_BOX. */
static void assert_cases_refused(const refusal *refusals, int count) {
    for (int i = 0; i < count; i++) {
        write_file("case.ini", TEXT(SMALL_BOX "%s\n", refusals[i].input));
        assert_fails("run case.ini", 1, refusals[i].message);
        assert_false(exists("results"));
    }
}

static void misspellings_get_a_suggestion(void **state) {
    (void)state;
    static const refusal refusals[] = {
        {"[physics]\nviscocity = 1",
         "case.ini:8: unknown key 'viscocity' in [physics]; did you mean 'viscosity'?"},
        {"[physics]\nRa = 1e5", "'buoyancy' as Ra * Pr"},
        {"[physics]\ngravity = 0 -9.81", "give 'gravity_direction', and put its strength into"},
        {"[physics]\nRo = 1", "choose from Re, Pr"},
        {"start = 3", "choose from euler or given (it says how step 1 is made"},
        {"[physics]\ndt = 1", "it belongs in [time]"},
        {"[output]\nformat = 1", "choose from fields, fields_every, "},
        {"[phisics]", "case.ini:7: unknown section 'phisics'; did you mean 'physics'?"},
        {"[model]\nfilter = adaptvie",
         "case.ini:8: unknown value 'adaptvie' for 'filter'; did you mean 'adaptive'?"},
        {"[boundary xmax]\nvelocity = outflw", "did you mean 'outflow'?"},
        {"[boundary xmn]", "case.ini:7: unknown boundary 'xmn'; did you mean 'xmin'?"},
        {"[boundary inlet]", "xmin, xmax, ymin, ymax or all"},
        {"[initial]\ntemperature = sqr(x)",
         "case.ini:8: unknown name 'sqr' in an expression; did you mean 'sqrt'?"},
    };
    assert_cases_refused(refusals, COUNT_OF(refusals));
}

static void repeats_and_contradictions_name_both_lines(void **state) {
    (void)state;
    static const refusal refusals[] = {
        {"DT = 0.1", "case.ini:7: 'dt' is repeated; it was already given at case.ini:5"},
        {"[mesh]\ncells = 3 3", "case.ini:8: 'cells' is repeated"},
        {"[mesh]\nfile = a.msh", "case.ini:8: 'file' contradicts 'box' at case.ini:2"},
        {"[physics]\nRe = 1\nviscosity = 1",
         "case.ini:9: 'viscosity' contradicts 'Re' at case.ini:8"},
        {"[boundary all]\nheat_flux = 0\ntemperature = 1", "'temperature' contradicts 'heat_flux'"},
        {"[boundary all]\nheat_flux = 0\nheat_transfer = 1",
         "'heat_transfer' contradicts 'heat_flux'"},
        {"[boundary xmin]\n[boundary XMIN]",
         "case.ini:8: the boundary 'xmin' is spelt another way"},
        {"[mesh]\nsplit = off\n[elements]\npair = scott-vogelius", "case.ini:8: Scott-Vogelius"},
    };
    assert_cases_refused(refusals, COUNT_OF(refusals));
}

static void missing_parts_are_named(void **state) {
    (void)state;
    static const refusal refusals[] = {
        {"dt_max = 1", "case.ini:7: 'dt_max' needs 'cfl'"},
        {"cfl =", "case.ini:7: 'cfl' has no value"},
        {"cfl 1\n[model]", "case.ini:7: expected 'key = value'"},
        {"cfl", "case.ini:7: expected 'key = value'"},
        {"[model", "case.ini:7: a section's heading must end with ']'"},
        {"[boundary]", "case.ini:7: this section needs a name"},
        {"[probe a]", "case.ini:7: [probe] needs 'point'"},
        {"[boundary all]\nheat_transfer = 1", "needs 'ambient_temperature'"},
        {"[mesh]\nperiodic = xmin", "'xmin' has no partner"},
    };
    assert_cases_refused(refusals, COUNT_OF(refusals));
    write_file("case.ini", "");
    assert_fails("run case.ini", 1, "case.ini: [mesh] needs 'box' or 'file'");
    write_file("case.ini", "dt = 1\n");
    assert_fails("run case.ini", 1, "case.ini:1: 'dt = 1' stands before the first [section]");
}

static void values_out_of_range_are_refused(void **state) {
    (void)state;
    static const refusal refusals[] = {
        {"[physics]\nRe = 0", "case.ini:8: 'Re' must be positive, not 0"},
        {"[physics]\nRe = 1/0", "case.ini:8: '1/0' is not a finite number"},
        {"[physics]\nRe = 1 + t", "case.ini:8: 'Re' must be constant"},
        {"[physics]\ngravity_direction = 0 0", "case.ini:8: gravity_direction: "},
        {"[physics]\nforce = 0, 0, 1", "case.ini:8: 'force' takes 2 components"},
        {"[model]\norder = 1.5", "case.ini:8: 'order' must be a whole number"},
        {"[elements]\ndegree = 1", "case.ini:8: 'degree' must be at least 2"},
        {"[solver]\ntolerance = 2", "case.ini:8: tolerance: "},
        {"[probe a]\npoint = 2 2", "case.ini:8: "},
        {"[mesh]\nrefine = 30", "case.ini:8: the mesh would have"},
        {"[mesh]\nperiodic = xmin ymax", "case.ini:8: "},
        {"[initial]\ntemperature = 1/x", "case.ini:8: the expression is not finite at x = 0"},
    };
    assert_cases_refused(refusals, COUNT_OF(refusals));
}

static void ambiguous_text_is_not_guessed_at(void **state) {
    (void)state;
    static const refusal refusals[] = {
        {"cfl = 0,5", "case.ini:7: 'cfl' takes one value, but '0,5' has 2; a decimal comma"},
        {"[initial]\nvelocity = 0,5, 0", "a decimal comma"},
        {"[mesh]\norigin = 0,5 1", "a decimal comma"},
        {"[initial]\ntemperature = sin(0,5)", "a decimal comma"},
        {"[initial]\ntemperature = x = 1 ? 2 : 3", "case.ini:8: a single '='"},
        {"[initial]\ntemperature = 0 < x < 1", "case.ini:8: comparisons cannot be chained"},
        {"[boundary all]\nheat_flux = 1 - T", "cannot use the temperature 'T'"},
        {"[initial]\ntemperature = 2*(0,5)", "a decimal comma"},
        {"[initial]\ntemperature = x & y", "case.ini:8: a single '&'"},
        {"[initial]\nvelocity = 1 0", "put commas between the components"},
        {"[physics]\nRe = 1 000", "case.ini:8: bad expression '1 000'"},
        {"[physics]\nRe = 2 +", "it ends too soon"},
        {"[physics]\nRe = (2", "lacks a ')'"},
        {"[probe caf\xE9]", "case.ini:7: this line is in an unknown encoding"},
    };
    assert_cases_refused(refusals, COUNT_OF(refusals));
}

static char *repeated(char character, size_t count) {
    return memset(remember(count), character, count);
}

static void limits_are_stated(void **state) {
    (void)state;
    char *const sections = remember(8 * 2000);
    for (int i = 0; i < 2000; i++)
        memcpy(sections + 8 * i, "[model]\n", sizeof "[model]\n");
    const refusal refusals[] = {
        {TEXT("cfl = %s1%s", repeated('(', 201), repeated(')', 201)),
         "case.ini:7: parentheses are nested deeper than the limit of 200"},
        {TEXT("cfl = 0.%s", repeated('1', 19000)), "longer than the limit of 19000"},
        {TEXT("cfl = 1 0.%s", repeated('1', 9000)), "case.ini:7: bad expression"},
        {TEXT("%s = 1", repeated('k', 500)), "case.ini:7: expected 'key = value'"},
        {sections, "case.ini:2005: the case has more sections than the limit of 2000"},
        {repeated(';', 4 << 20), "larger than 4 MiB"},
    };
    assert_cases_refused(refusals, COUNT_OF(refusals));
    assert_fails("run /dev/zero", 1, "larger than 4 MiB");
}

static void a_bad_set_names_its_argument(void **state) {
    (void)state;
    write_file("case.ini", SMALL_BOX);
    assert_fails("run case.ini --set time.dt=-1", 1, "--set time.dt=-1: 'dt' must be positive");
    assert_fails("run case.ini --set time.edn=1", 1,
                 "--set time.edn=1: unknown key 'edn' in [time]; did you mean 'end'?");
    assert_fails("run case.ini --set dt=0.1", 1, "--set dt=0.1: expected section.key=value");
    assert_fails("run case.ini --set 'mesh.cells=1e5 1e5'", 1, "more than the limit");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(misspellings_get_a_suggestion),
        COMMAND_TEST(repeats_and_contradictions_name_both_lines),
        COMMAND_TEST(missing_parts_are_named),
        COMMAND_TEST(values_out_of_range_are_refused),
        COMMAND_TEST(ambiguous_text_is_not_guessed_at),
        COMMAND_TEST(limits_are_stated),
        COMMAND_TEST(a_bad_set_names_its_argument),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
