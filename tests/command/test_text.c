/* Case files as people save and type them give the results of clean ones. */
#include "history.h"

#define PLAIN CONVECTION "[probe été]\npoint = 0.5, 0.25\n"

static void encodings_and_line_ends_do_not_matter(void **state) {
    (void)state;
    static const char *const conversions[] = {
        "printf '\\357\\273\\277'; cat case.ini",
        "awk '{ printf \"%s\\r\\n\", $0 }' case.ini | iconv -f UTF-8 -t UTF-16",
        "printf '\\376\\377'; iconv -f UTF-8 -t UTF-16BE case.ini",
        "iconv -f UTF-8 -t UTF-16LE case.ini",
        "iconv -f UTF-8 -t UTF-32 case.ini",
        "tr '\\n' '\\r' <case.ini",
        "printf '; caf\\351\\n%s' \"$(cat case.ini)\"",
        "awk '{ print \" \\t\" $0 \"\\t\\n\" }' case.ini",
    };
    run_text(PLAIN, "");
    for (int i = 0; i < COUNT_OF(conversions); i++) {
        assert_int_equal(shell(TEXT("(%s) >variant.ini", conversions[i])), 0);
        assert_runs("run variant.ini");
        assert_near(history_distance("out", "results/variant"), 0, 0);
    }
}

static void spelling_and_comments_do_not_matter(void **state) {
    (void)state;
    run_text(PLAIN, "");
    write_file("variant.ini", "# Größe\n[ MESH ] ; a box\nBox: 1,1\nCELLS\t=\t1 + 2\t3 # each way\n"
                              "[Time]\ndt=1D-1;step\n[physics]\nre\xC2\xA0= 5.0d+1\nri = 2**2\n"
                              "[initial]\ntemperature = −(−X)\n[time]\nend = \"0.3\"\n"
                              "[Boundary  \"XMAX\"]\ntemperature = +1.\n[solver]\nmethod = Direct\n"
                              "threads = 1\n[probe été]\npoint = .5 1/4");
    assert_runs("run variant.ini");
    assert_near(history_distance("out", "results/variant"), 0, 0);
}

static double value_of(const char *expression) {
    run_text(TEXT(SMALL_BOX "[initial]\ntemperature = %s\n", expression),
             "--set time.end=0 --set output.fields_every=0");
    return last_value(read_history("out"), "T_max");
}

static void expressions_follow_mathematics(void **state) {
    (void)state;
    assert_near(value_of("pi"), M_PI, 0);
    assert_near(value_of("-2^2 + 2^3^2 - 2^-1"), 507.5, 0);
    assert_near(value_of("log(exp(2)) + log10(1000) + pow (2, 3) + floor(-0.5) + erf(0)"), 12,
                1e-14);
    assert_near(value_of("x >= 1 && y != 1 && (x == 1) > 0 ? max(1, 7, 2) : z"), 7, 0);
    assert_near(value_of("abs(sin(9*x)^2 + cos(9*x)^2 - 1) + abs(tanh(y) - sinh(y)/cosh(y))"), 0,
                1e-15);
}

static void any_value_but_zero_is_true(void **state) {
    (void)state;
    assert_near(value_of("(0.5 && 1) + 2*(0 || -0.25) + 4*(4294967296 && 1) + 8*(0.5 && 0)"), 7, 0);
    assert_near(value_of("(x + 0.5 && 0.5) + 2*(0*x || 0)"), 1, 0);
    assert_near(value_of("(1 || 0 && 0) + 2*(0 && 0 || 1) + 4*(2 < 1 || 2&&-1 < 0 ? 1 : 0)"), 7, 0);
}

static void functions_are_those_of_c(void **state) {
    (void)state;
    assert_near(value_of("rint(2.5) + 10*rint(-3.5)"), 2 - 40, 0);
    assert_near(value_of("log2(2^29)"), 29, 0);
    assert_relative(value_of("atanh(1e-20) + asinh(1e-20)"), 2e-20, 1e-15);
    assert_relative(value_of("acosh(1e200)"), log(2e200), 1e-15);
}

static void long_lines_and_names_are_read_whole(void **state) {
    (void)state;
    char *const sum = remember(4 * 4000 + 1), *const name = memset(remember(300), 'n', 300);
    for (int i = 0; i < 4000; i++)
        memcpy(sum + 4 * i, " + x", sizeof " + x");
    assert_near(value_of(TEXT("%500s0%s ; %s", "", sum, name)), 4000, 0);
    run_text(TEXT(SMALL_BOX "[probe %s1]\npoint = 0 0\n[probe %s2]\npoint = 1 1\n", name, name),
             "");
    assert_holds(read_history("out").names, TEXT(",pressure_%s2,", name));
}

static void names_stay_text_in_the_history(void **state) {
    (void)state;
    run_text(SMALL_BOX "[probe =a, \"b\" ; #c]\npoint = 0 0\n", "");
    assert_holds(read_file("out/history.csv"), ",\"temperature_=a, \"\"b\"\" ; #c\",");
    assert_runs("run case.ini --output out --restart --set time.end=0.4");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(encodings_and_line_ends_do_not_matter),
        COMMAND_TEST(spelling_and_comments_do_not_matter),
        COMMAND_TEST(expressions_follow_mathematics),
        COMMAND_TEST(any_value_but_zero_is_true),
        COMMAND_TEST(functions_are_those_of_c),
        COMMAND_TEST(long_lines_and_names_are_read_whole),
        COMMAND_TEST(names_stay_text_in_the_history),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
