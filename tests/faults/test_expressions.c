/* Expressions are evaluated as written: algebra that holds for real numbers would change them. */
#include "faults/faults.h"

static void a_power_law_reaches_the_wall(void **state) {
    (void)state;
    const history table = run_case("power_law", "");
    assert_relative(last_value(table, "velocity_x_a"), pow(0.5, 1.0 / 7), 0.05);
}

/* The claim is about V, and must hold for every `variable`, which is put in its place. */
static void assert_holds_for(const char *claim, char variable, const char *place) {
    char *const text = TEXT("%s", claim);
    for (char *at = text; (at = strchr(at, 'V')); at++)
        *at = variable;
    write_file("case.ini", TEXT("[mesh]\nbox = 0.3 0.3\ncells = 2 2\n[time]\ndt = 0.3\nend = 0.3\n"
                                "[boundary %s]\ntemperature = %c != 0.3 || (%s) ? 1 : 1/0\n",
                                place, variable, text));
    assert_runs("run case.ini --output out");
}

static void a_variable_gives_what_its_value_would(void **state) {
    (void)state;
    const char *const claims[] = {"(0.3 - V)/0.1 == 0",
                                  "(V - 0.3)/0.7*3 == 0",
                                  "V + 1e17 - 1e17 == 0",
                                  "V*1e200*1e200/1e300 > 1e300",
                                  "1e17*V + V - 1e17*V == 0",
                                  "V*0.1*7 == 0.3*0.1*7",
                                  "V^2 == 0.3^2 && V^3 == 0.3^3 && V^4 == pow(0.3, 4)"};
    for (int k = 0; k < COUNT_OF(claims); k++) {
        assert_holds_for(claims[k], 'x', "xmax");
        assert_holds_for(claims[k], 't', "xmax");
    }
}

static void powers_bind_as_in_mathematics(void **state) {
    (void)state;
    assert_holds_for("-V^2 < 0 && -(V)^2 < 0 && 2^3^2 == 512 && 2^-1 == 0.5 && 2*3^2/9 == 2 && "
                     "(-2)^3 == -8 && 2 ^ 4 == 16 && (0 || 2^2 - 4) == 0 && abs(-3)^2 == 9",
                     'y', "ymax");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(a_power_law_reaches_the_wall),
        COMMAND_TEST(a_variable_gives_what_its_value_would),
        COMMAND_TEST(powers_bind_as_in_mathematics),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
