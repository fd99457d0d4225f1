/* The keys and columns of scalars, laws, rotation and regions, on cases with known solutions. */
#include "history.h"

#define DIRECT "[solver]\nmethod = direct\n[model]\nfilter = none\n"
#define BOX SMALL_BOX DIRECT

/* The strip [0, 2] x [0, 1], whose halves are the regions "Wall" and 2. */
#define HALVES "[mesh]\nfile = halves.msh\nrefine = 1\n[time]\ndt = 0.1\nend = 0.3\n" DIRECT

static void write_halves(void) {
    write_file("halves.msh",
               "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n4\n1 1 \"left\"\n"
               "1 2 \"right\"\n1 3 \"face\"\n2 1 \"Wall\"\n$EndPhysicalNames\n"
               "$Nodes\n6\n1 0 0 0\n2 1 0 0\n3 2 0 0\n4 0 1 0\n5 1 1 0\n6 2 1 0\n$EndNodes\n"
               "$Elements\n7\n1 1 2 1 1 1 4\n2 1 2 2 2 3 6\n3 1 2 3 3 2 5\n4 2 2 1 1 1 2 5\n"
               "5 2 2 1 1 1 5 4\n6 2 2 2 2 2 3 6\n7 2 2 2 2 2 6 5\n$EndElements\n");
}

static history history_of(const char *text, const char *options) {
    run_text(text, options);
    return read_history("out");
}

#define assert_last(table, column, expected) assert_near(last_value(table, column), expected, 1e-8)

/* salt = 1 + x^2 + 3 t has kappa = 1/2 and a source of 2. At x = 1, 1 = 4 (ambient - salt). */
static void a_scalar_has_its_keys_and_columns(void **state) {
    (void)state;
    const char *const ends[] = {"salt = 2 + 3*t", "salt_flux = 1", "Salt-Flux = 1",
                                "salt_transfer = 4\nambient_salt = 2.25 + 3*t"};
    for (int k = 0; k < COUNT_OF(ends); k++) {
        const history table =
            history_of(TEXT(BOX "[boundary xmax]\n%s\n[boundary xmin]\n[probe p]\npoint = 0.4 0.7\n"
                                "[exact]\nsalt = 1 + x^2 + 3*t + y\n[scalar dye]\ninitial = 7\n"
                                "[scalar salt]\ndiffusivity = 0.5\nsource = 2\ninitial = 1 + x^2\n",
                            ends[k]),
                       "");
        assert_near(value_at(table, 0, "salt_integral"), 4.0 / 3, 1e-12);
        assert_last(table, "salt_integral", 4.0 / 3 + 0.9);
        assert_last(table, "salt_min", 1.9);
        assert_last(table, "salt_max", 2.9);
        assert_last(table, "salt_flux_xmax", 1);
        assert_last(table, "salt_flux_xmin", 0);
        assert_last(table, "salt_p", 2.06);
        assert_last(table, "salt_error_l2", sqrt(1.0 / 3));
        assert_last(table, "dye_p", 7);
        assert_last(table, "dye_flux_xmax", 0);
        assert_last(table, "T_max", 0);
    }
}

#define SLOPES                                                                                     \
    BOX "[initial]\ntemperature = x\n[scalar salt]\ninitial = 3*x\n"                               \
        "[boundary xmin]\ntemperature = 0\nsalt = 0\n[boundary xmax]\ntemperature = 1\nsalt = 3\n"

static void a_scalar_diffuses_as_heat_until_it_is_told_otherwise(void **state) {
    (void)state;
    const struct {
        const char *keys;
        double heat, salt; /* the mean diffusivities on xmax at the end */
    } cases[] = {{"", 1, 1},
                 {"[physics]\nRe = 5\nPr = 4", 0.05, 0.05},
                 {"[physics]\ndiffusivity = 2\n[scalar salt]\ndiffusivity = 7", 2, 7},
                 {"[physics]\ndiffusivity = 1 + y + t", 1.8, 1.8},
                 {"[physics]\nviscosity = 1 + y\nPr = 3", 0.5, 0.5},
                 {"[scalar salt]\ndiffusivity = 2 + salt - 3*temperature + y", 1, 2.5}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        const history table = history_of(TEXT(SLOPES "%s\n", cases[k].keys), "");
        assert_last(table, "heat_flux_xmax", cases[k].heat);
        assert_last(table, "salt_flux_xmax", 3 * cases[k].salt);
    }
}

/* With nu = 1 + salt = 1 + y, the shear u = y needs the force -1, and its stress on top is 2. */
static void a_viscosity_follows_a_scalar(void **state) {
    (void)state;
    const history table = history_of(
        BOX "[mesh]\nperiodic = xmin xmax\n[physics]\nviscosity = 1 + salt\nforce = -1, 0\n"
            "[scalar salt]\ninitial = y\ndiffusivity = 1\n[initial]\nvelocity = y, 0\n"
            "[boundary ymin]\nsalt = 0\n[boundary ymax]\nsalt = 1\nvelocity = 1, 0\n"
            "[exact]\nvelocity = y, 0\n",
        "");
    assert_last(table, "u_error_l2", 0);
    assert_last(table, "force_x_ymax", -2);
    assert_last(table, "force_x_ymin", 1);
}

#define PROBES "[probe a]\npoint = 0.2 0.1\n[probe b]\npoint = 0.7 0.9\n"

static double pressure_rise(history table) {
    return last_value(table, "pressure_b") - last_value(table, "pressure_a");
}

/* The force is -3 (5 - 1) upwards. */
static void a_uniform_scalar_weighs_by_its_excess(void **state) {
    (void)state;
    const history table =
        history_of(BOX PROBES "[scalar salt]\ninitial = 5\nbuoyancy = -3\nreference = 1\n", "");
    assert_near(pressure_rise(table), -12 * 0.8, 1e-8);
    assert_last(table, "kinetic_energy", 0);
}

/* Against the stream (1, 0), grad p = -2 Omega x u = (0, -2 Omega). */
static void a_stream_is_in_geostrophic_balance(void **state) {
    (void)state;
    const char *const rotations[] = {"3", "0 0 3", "0, 0, 3"};
    for (int k = 0; k < COUNT_OF(rotations); k++) {
        const history table = history_of(TEXT(BOX PROBES "[physics]\nrotation = %s\n[initial]\n"
                                                         "velocity = 1, 0\n[boundary all]\n"
                                                         "velocity = 1, 0\n",
                                              rotations[k]),
                                         "");
        assert_near(pressure_rise(table), -6 * 0.8, 1e-8);
    }
}

/* Gravity points to (-1, -2), and T is the distance r from there. The force 2 r k is grad r^2. */
static void gravity_may_point_to_a_centre(void **state) {
    (void)state;
    const history table = history_of(
        BOX PROBES "[elements]\ndegree = 3\n[physics]\nbuoyancy = 2\ndiffusivity = 1e-12\n"
                   "gravity_direction = -1 - x, -2 - y\n"
                   "[initial]\ntemperature = sqrt((x + 1)^2 + (y + 2)^2)\n",
        "");
    assert_near(pressure_rise(table), 1.7 * 1.7 + 2.9 * 2.9 - 1.2 * 1.2 - 2.1 * 2.1, 1e-8);
}

/* The resistances 1/4 and 1 lie in series, so a difference of 5 drives a flux of 4. */
static void a_solid_conducts_by_its_ratio(void **state) {
    (void)state;
    const char *const spellings[] = {"Wall", "wall", "1"};
    write_halves();
    for (int k = 0; k < COUNT_OF(spellings); k++) {
        const history table = history_of(
            TEXT(HALVES
                 "[region %s]\nsolid = yes\nconductivity_ratio = 4\n[physics]\n"
                 "force = 0, x < 1 ? 1 - x : 0\n[initial]\ntemperature = min(5 - x, 8 - 4*x)\n"
                 "[boundary left]\ntemperature = 5\n[boundary right]\ntemperature = 0\n"
                 "[boundary face]\n[probe p]\npoint = 0.5 0.3\n",
                 spellings[k]),
            "");
        assert_last(table, "heat_flux_left", 4);
        assert_last(table, "heat_flux_face", 4);
        assert_last(table, "heat_flux_right", -4);
        assert_last(table, "temperature_p", 4.5);
        assert_last(table, "velocity_y_p", 0);
    }
}

/* Both halves warm at the rate 2: the wall has thrice the capacity, and thrice the power. */
static void a_region_has_its_own_capacity_and_source(void **state) {
    (void)state;
    write_halves();
    const history table = history_of(
        HALVES "[physics]\nheat_source = 2\n[region Wall]\ncapacity_ratio = 3\nheat_source = 4\n",
        "");
    assert_last(table, "T_min", 0.6);
    assert_last(table, "T_max", 0.6);
}

/* The face is at x = 1, and starts with the wall's value. */
static void a_region_has_its_own_initial_temperature(void **state) {
    (void)state;
    write_halves();
    const history table =
        history_of(HALVES "[region wall]\ninitial_temperature = 7 + sqrt(1 - x)\n[initial]\n"
                          "temperature = 2\n[probe face]\npoint = 1 0.3\n",
                   "");
    assert_near(value_at(table, 0, "temperature_face"), 7, 1e-12);
    assert_near(value_at(table, 0, "T_max"), 8, 1e-12);
    assert_near(value_at(table, 0, "T_min"), 2, 1e-12);
    const history alone = history_of(HALVES "[region wall]\ninitial_temperature = 7\n", "");
    assert_near(value_at(alone, 0, "T_max") - value_at(alone, 0, "T_min"), 7, 1e-12);
}

static void a_restart_keeps_the_scalars_and_needs_the_same(void **state) {
    (void)state;
    const char *const text = CONVECTION "[scalar salt]\ninitial = y^2\nbuoyancy = -2\n";
    run_text(text, "--set time.end=0.2");
    write_file("other.ini", CONVECTION "[scalar sugar]\n");
    assert_fails("run other.ini --output out --restart", 1, "scalar 1 is not \"sugar\"");
    assert_runs("run case.ini --output out --restart");
    assert_runs("run case.ini --output unbroken");
    assert_near(history_distance("out", "unbroken"), 0, 0);
}

typedef struct {
    const char *input, *message;
} refusal;

/* Each input follows `start`. */
static void assert_cases_refused(const char *start, const refusal *refusals, int count) {
    for (int i = 0; i < count; i++) {
        write_file("case.ini", TEXT("%s%s\n", start, refusals[i].input));
        assert_fails("run case.ini", 1, refusals[i].message);
        assert_false(exists("results"));
    }
}

static void bad_keys_are_refused_at_their_line(void **state) {
    (void)state;
    static const refusal refusals[] = {
        {"[region wall]", "case.ini:7: unknown region 'wall'; the mesh has none"},
        {"[scalar]", "case.ini:7: this section needs a name"},
        {"[boundary xmin]\nsalt = 1", "case.ini:8: unknown key 'salt' in [boundary]"},
        {"[exact]\nsalt = 1", "case.ini:8: unknown key 'salt' in [exact]"},
        {"[scalar salt]\n[boundary xmin]\nslat_flux = 1", "case.ini:9: unknown key 'slat_flux'"},
        {"[scalar salt]\n[boundary xmin]\nsalt = 1\nsalt_flux = 1", "case.ini:10: "},
        {"[scalar salt]\n[boundary xmin]\nsalt_transfer = 1", "'ambient_salt'"},
        {"[scalar salt]\n[boundary xmin]\nambient_salt = 1", "'salt_transfer'"},
        {"[scalar salt]\ndiffusivity = 1 + slat", "case.ini:8: unknown name 'slat' in an "
                                                  "expression; did you mean 'salt'?"},
        {"[scalar salt]\ndiffusivity = -1", "case.ini:8: 'diffusivity' must be positive"},
        {"[scalar salt]\nsource = temperature", "only a viscosity or a diffusivity may depend"},
        {"[physics]\nviscosity = exp(-T)", "case.ini:8: write 'temperature'"},
        {"[physics]\nrotation = 1 2", "its component along z, or all 3"},
        {"[physics]\nrotation = 1 0 0",
         "case.ini:8: rotation: a plane flow can only rotate about z"},
        {"[physics]\nrotation = x", "case.ini:8: "},
        {"[physics]\ngravity_direction = t, -1",
         "case.ini:8: 'gravity_direction' cannot depend on t"},
        {"[physics]\ngravity_direction = x, y, z", "2 numbers in 2D"},
    };
    static const refusal of_regions[] = {
        {"[region wal]", "unknown region 'wal'; did you mean 'Wall'?"},
        {"[region 3]", "choose from Wall or 2"},
        {"[region 2]\ncapacity_ratio = 0", "'capacity_ratio' must be positive"},
        {"[region 2]\nsolid = perhaps", "unknown value 'perhaps' for 'solid'"},
    };
    assert_cases_refused(SMALL_BOX, refusals, COUNT_OF(refusals));
    write_halves();
    assert_cases_refused(HALVES, of_regions, COUNT_OF(of_regions));
}

static void names_with_another_meaning_are_refused(void **state) {
    (void)state;
    const char *const taken[] = {"x",    "T",        "pi",          "exp",       "heat",
                                 "u",    "velocity", "temperature", "salt_flux", "ambient_salt",
                                 "flux", "transfer", "pressure",    "indicator"};
    for (int k = 0; k < COUNT_OF(taken); k++) {
        write_file("case.ini", TEXT(SMALL_BOX "[scalar %s]\n", taken[k]));
        assert_fails("run case.ini", 1, "case.ini:7: ");
        assert_holds(read_file("stderr"), taken[k]);
    }
    static const refusal refusals[] = {
        {"[scalar sea salt]", "case.ini:7: a scalar's name must be"},
        {"[scalar sea-salt]", "case.ini:7: a scalar's name must be"},
        {"[scalar salt]\n[scalar Salt]", "case.ini:8: the name 'Salt' has another meaning"},
        {"[scalar salt]\n[probe max]\npoint = 0 0", "two columns named salt_max"},
        {"[scalar kinetic]\n[probe energy]\npoint = 0 0", "two columns named kinetic_energy"},
        {"[scalar a]\n[scalar a_b]\n[probe b_c,d]\npoint = 0 0\n[probe c,d]\npoint = 1 1",
         "two columns named \"a_b_c,d\""},
    };
    assert_cases_refused(SMALL_BOX, refusals, COUNT_OF(refusals));
}

/* The law is negative only where x + y > 1.7, and only from the second step on. */
static void a_law_that_is_not_positive_gives_its_place(void **state) {
    (void)state;
    const char *const laws[][2] = {
        {"[physics]\ndiffusivity = 1\nviscosity", "the viscosity"},
        {"[physics]\ndiffusivity", "the diffusivity"},
        {"[scalar salt]\ninitial = x\ndiffusivity", "the diffusivity of salt"}};
    for (int k = 0; k < COUNT_OF(laws); k++) {
        write_file("case.ini",
                   TEXT(BOX "[initial]\ntemperature = x\n%s = x + y > 1.7 && t > 0.15 ? -2 : 1\n",
                        laws[k][0]));
        const char *const start = TEXT("%s must be positive, but is -2 at (", laws[k][1]);
        assert_fails("run case.ini --output out", 1, start);
        char *at = strstr(read_file("stderr"), start) + strlen(start);
        const double x = strtod(at, &at), y = strtod(at + 1, &at);
        assert_at_least(x + y, 1.7);
        assert_holds(at, "t = 0.2");
        assert_int_equal(read_history("out").row_count, 2);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(a_scalar_has_its_keys_and_columns),
        COMMAND_TEST(a_scalar_diffuses_as_heat_until_it_is_told_otherwise),
        COMMAND_TEST(a_viscosity_follows_a_scalar),
        COMMAND_TEST(a_uniform_scalar_weighs_by_its_excess),
        COMMAND_TEST(a_stream_is_in_geostrophic_balance),
        COMMAND_TEST(gravity_may_point_to_a_centre),
        COMMAND_TEST(a_solid_conducts_by_its_ratio),
        COMMAND_TEST(a_region_has_its_own_capacity_and_source),
        COMMAND_TEST(a_region_has_its_own_initial_temperature),
        COMMAND_TEST(a_restart_keeps_the_scalars_and_needs_the_same),
        COMMAND_TEST(bad_keys_are_refused_at_their_line),
        COMMAND_TEST(names_with_another_meaning_are_refused),
        COMMAND_TEST(a_law_that_is_not_positive_gives_its_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
