/* The setters of a stepper's regions. */
#include "flow/stepper.h"

static lbq_status find_material(const lbq_stepper *stepper, const char *region,
                                lbq_material **material) {
    int index;
    LBQ_TRY(lbq_mesh_find_region(stepper->space->mesh, region, &index));
    *material = &stepper->materials.of_region[index];
    return LBQ_OK;
}

static void forget_view(lbq_equation *equation, const lbq_space *whole) {
    lbq_coefficient_clear(&equation->diffusion);
    equation->conditions.space = whole;
    equation->conditions.resolved = false;
}

static void forget_views(lbq_stepper *stepper) {
    lbq_stepper_drop_solvers(stepper);
    forget_view(&stepper->momentum.equation, stepper->space);
    for (int k = 0; k < stepper->scalar_count; k++)
        forget_view(&stepper->scalars[k]->equation, stepper->space);
    lbq_materials_clear(&stepper->materials);
    lbq_stepper_show_state(stepper);
}

lbq_status lbq_stepper_set_region_solid(lbq_stepper *stepper, const char *region, int solid) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(region);
    lbq_material *material;
    LBQ_TRY(find_material(stepper, region, &material));
    lbq_materials_set_solid(&stepper->materials, material, solid != 0);
    forget_views(stepper);
    return LBQ_OK;
}

lbq_status lbq_stepper_set_region_ratios(lbq_stepper *stepper, const char *region,
                                         double conductivity, double capacity) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(region);
    lbq_material *material;
    LBQ_TRY(find_material(stepper, region, &material));
    LBQ_TRY(lbq_check_positive("the ratio of conductivities", conductivity));
    LBQ_TRY(lbq_check_positive("the ratio of capacities", capacity));
    forget_views(stepper);
    material->conductivity = conductivity;
    material->capacity = capacity;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_region_heat_source(lbq_stepper *stepper, const char *region,
                                              lbq_function source, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(region);
    lbq_material *material;
    LBQ_TRY(find_material(stepper, region, &material));
    material->heat_source = (lbq_callback){source, user, "heat source of a region", 1};
    return LBQ_OK;
}
