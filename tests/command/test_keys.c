/* Each key has its stated effect, on flows whose answer is known. */
#include "history.h"

#define TO_STEADY "--set time.dt=10 --set time.end=300 "
/* Unfiltered, its parabolic profiles are exact. */
#define CHANNEL                                                                                    \
    SMALL_BOX "[mesh]\nperiodic = xmin xmax\n[model]\nfilter = none\n"                             \
              "[probe mid]\npoint = 0.5 0.5\n[boundary ymin]\n"

static void columns_follow_the_contract(void **state) {
    (void)state;
    run_text(SMALL_BOX
             "[initial]\nvelocity = y, 0\ntemperature = 2*x - 0.5\n[boundary xmax]\n"
             "temperature = 1.5\n"
             "[exact]\nvelocity = y, 1\nvelocity_gradient = 0, 1, 2, 0\ntemperature = 2*x + 2.5\n"
             "temperature_gradient = 2, 4\n[probe p]\npoint = 0.4 0.7\n",
             "--set time.end=0");
    const history table = read_history("out");
    assert_string_equal(
        table.names,
        ",step,t,seconds,kinetic_energy,gradient_squared,heat,T_min,T_max,heat_flux_xmax,"
        "force_x_xmax,force_y_xmax,u_error_l2,T_error_l2,u_error_h1,T_error_h1,dt,divergence_l2,"
        "cfl,"
        "velocity_x_p,velocity_y_p,pressure_p,temperature_p,flow_rate_xmax,torque_xmax,model_"
        "dissipation,");
    static const struct {
        const char *name;
        double value;
    } expected[] = {{"step", 0},
                    {"kinetic_energy", 1.0 / 6},
                    {"gradient_squared", 1},
                    {"heat", 0.5},
                    {"T_min", -0.5},
                    {"T_max", 1.5},
                    {"heat_flux_xmax", 2},
                    {"u_error_l2", 1},
                    {"u_error_h1", 2},
                    {"T_error_l2", 3},
                    {"T_error_h1", 4},
                    {"divergence_l2", 0},
                    {"velocity_x_p", 0.7},
                    {"temperature_p", 0.3}};
    for (int i = 0; i < COUNT_OF(expected); i++)
        assert_near(last_value(table, expected[i].name), expected[i].value, 1e-12);
}

static void a_force_drives_a_periodic_channel(void **state) {
    (void)state;
    run_text(CHANNEL "[physics]\nRe = 2\nforce = 4, 0\n", TO_STEADY);
    assert_near(last_value(read_history("out"), "velocity_x_mid"), 1, 1e-6); /* f / (8 nu) */
    assert_near(last_value(read_history("out"), "force_x_ymin"), 2, 1e-6);
    assert_runs("run case.ini --output out " TO_STEADY "--set 'boundary ymax.velocity=slip'");
    assert_near(last_value(read_history("out"), "velocity_x_mid"), 3, 1e-6);
}

static void buoyancy_follows_gravity_and_the_reference(void **state) {
    (void)state;
    run_text(CHANNEL "[physics]\nRi = 4\ngravity_direction = -3 0\nreference_temperature = "
                     "298\n[initial]\ntemperature = 300\n",
             TO_STEADY);
    assert_near(last_value(read_history("out"), "velocity_x_mid"), 1, 1e-6);
}

static void heat_crosses_a_robin_wall(void **state) {
    (void)state;
    /* kappa = 1/(Re Pr) = 1/2 and the wall's 1/4 are resistances of 2 and 4 in series. */
    run_text(SMALL_BOX "[physics]\nRe = 4\nPr = 0.5\n[boundary xmin]\ntemperature = 0\n"
                       "[boundary xmax]\nheat_transfer = 0.25\nambient_temperature = 3\n",
             TO_STEADY);
    assert_near(last_value(read_history("out"), "heat_flux_xmax"), 0.5, 1e-6);
    assert_near(last_value(read_history("out"), "T_max"), 1, 1e-6);
}

static void the_prandtl_number_is_one_unless_given(void **state) {
    (void)state;
    run_text(SMALL_BOX "[physics]\nRe = 4\nheat_source = 2\n[boundary xmin]\ntemperature = 0\n",
             TO_STEADY);
    assert_near(last_value(read_history("out"), "T_max"), 4, 1e-6); /* gamma / (2 kappa) */
}

static void a_box_is_moved_graded_refined_and_split(void **state) {
    (void)state;
    run_text(SMALL_BOX "[mesh]\norigin = -1 2\ngrading = 3 1\nrefine = 1\nsplit = "
                       "on\n[initial]\ntemperature = x + y\n",
             "--set time.end=0");
    assert_holds(read_file("stdout"), "216 cells");
    assert_near(last_value(read_history("out"), "heat"), 2, 1e-12);
}

static void scott_vogelius_splits_the_mesh_and_says_so(void **state) {
    (void)state;
    run_text(CONVECTION "[elements]\npair = scott-vogelius\n", "");
    assert_holds(read_file("stderr"), "splitting each cell");
    assert_at_least(last_value(read_history("out"), "kinetic_energy"), 1e-4);
    assert_at_most(last_value(read_history("out"), "divergence_l2"), 1e-9);
}

static void straightening_curved_cells_is_told(void **state) {
    (void)state;
    write_file("curved.msh",
               "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n6\n1 0 0 0\n2 1 0 0\n3 0 1 0\n"
               "4 0.5 0 0\n5 0.6 0.6 0\n6 0 0.5 0\n$EndNodes\n$Elements\n1\n1 9 2 1 1 1 2 3 4 5 "
               "6\n$EndElements\n");
    run_text(SMALL_BOX "[elements]\npair = scott-vogelius\n[initial]\ntemperature = 1\n",
             "--set mesh.file=curved.msh");
    assert_holds(read_file("stderr"), "straightens");
    assert_near(last_value(read_history("out"), "heat"), 0.5, 1e-9);
}

static void a_condition_that_all_replaces_is_told(void **state) {
    (void)state;
    run_text(SMALL_BOX
             "[boundary xmin]\ntemperature = 1\nvelocity = slip\n[boundary ALL]\nheat_flux = 0\n",
             "");
    assert_string_equal(read_file("stderr"),
                        "leraybq: case.ini:8: this 'temperature' holds on no outer facet, as "
                        "'heat_flux' at case.ini:11 replaces it; put [boundary all] first\n");
    assert_near(last_value(read_history("out"), "T_max"), 0, 0);
    run_text(SMALL_BOX "[initial]\ntemperature = 1\n[boundary all]\nheat_flux = 0\n[boundary "
                       "xmin]\ntemperature = 1\n",
             "");
    assert_string_equal(read_file("stderr"), "");
}

static double distance_between(const char *keys, const char *others) {
    run_text(TEXT(CONVECTION "%s\n", keys), "--output first");
    run_text(TEXT(CONVECTION "%s\n", others), "");
    return history_distance("first", "out");
}

static void equivalent_settings_agree(void **state) {
    (void)state;
    assert_near(distance_between("", "[model]\nfilter = adaptive\nalpha = auto"), 0, 0);
    assert_near(distance_between("[elements]\npair = scott-vogelius\n[mesh]\nsplit = auto",
                                 "[elements]\npair = scott-vogelius\n[mesh]\nsplit = on"),
                0, 0);
    assert_near(distance_between("[model]\nlimiter = off", "[model]\nlimiter = No"), 0, 0);
    assert_near(distance_between("[mesh]\nsplit = on", "[mesh]\nsplit = true"), 0, 0);
    assert_near(distance_between("[model]\nindicator_scaling = normalised",
                                 "[model]\nindicator_scaling = normalized"),
                0, 0);
    assert_near(
        distance_between("[boundary all]\nvelocity = slip\n[boundary ymin]\nvelocity = 0, 0",
                         "[boundary all]\nvelocity = slip\n[boundary ymin]\nvelocity = no-slip"),
        0, 0);
    assert_near(distance_between("[mesh]\nsplit = auto", "[mesh]\nsplit = off"), 0, 0);
}

static void model_keys_reach_the_stepper(void **state) {
    (void)state;
    static const char *const pairs[][2] = {
        {"filter = none", "filter = alpha"},
        {"order = 0", "order = 2"},
        {"alpha = 0.1", "alpha = 0.3"},
        {"relative_alpha = 1", "relative_alpha = 2"},
        {"indicator_ratio = 1", "indicator_ratio = 2"},
        {"indicator_scaling = plain", "indicator_scaling = relative"},
        {"heat_convection = conservative", "heat_convection = skew"},
        {"heat_velocity = extrapolated", "heat_velocity = new"},
        {"[elements]\ndegree = 2", "[elements]\ndegree = 3"},
        {"[elements]\ngrad_div = 0", "[elements]\ngrad_div = 1"},
    };
    for (int i = 0; i < COUNT_OF(pairs); i++)
        assert_at_least(
            distance_between(TEXT("[model]\n%s", pairs[i][0]), TEXT("[model]\n%s", pairs[i][1])),
            1e-9);
}

static void every_key_is_documented(void **state) {
    (void)state;
    const char *const manual = read_file(TEXT("%s/docs/case-files.md", getenv("ROOT")));
    const char *const page = read_file(TEXT("%s/docs/leraybq.1", getenv("ROOT")));
    const char *at = read_file(TEXT("%s/src/case/keys.c", getenv("ROOT")));
    int count = 0;
    for (char name[64]; (at = strstr(at, "\n    {\"")); at++, count++) {
        assert_int_equal(sscanf(at, " {\"%*[a-z]\", \"%63[^\"]", name), 1);
        assert_holds(manual, TEXT("`%s`", name));
        assert_holds(page, name);
    }
    assert_at_least(count, 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(columns_follow_the_contract),
        COMMAND_TEST(a_force_drives_a_periodic_channel),
        COMMAND_TEST(buoyancy_follows_gravity_and_the_reference),
        COMMAND_TEST(heat_crosses_a_robin_wall),
        COMMAND_TEST(the_prandtl_number_is_one_unless_given),
        COMMAND_TEST(a_box_is_moved_graded_refined_and_split),
        COMMAND_TEST(scott_vogelius_splits_the_mesh_and_says_so),
        COMMAND_TEST(straightening_curved_cells_is_told),
        COMMAND_TEST(a_condition_that_all_replaces_is_told),
        COMMAND_TEST(equivalent_settings_agree),
        COMMAND_TEST(model_keys_reach_the_stepper),
        COMMAND_TEST(every_key_is_documented),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
