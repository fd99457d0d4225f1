/* The life of a stepper, and of its scalars. */
#include "flow/stepper.h"

#include "core/grow.h"
#include "fem/average.h"

#include <string.h>

enum {
    MOST_SCALARS = 100000 /* so that the names of a checkpoint's sections fit */
};

static lbq_status make_room(lbq_stepper *stepper, const char *name, lbq_scalar **scalar,
                            lbq_state states[2]) {
    const int count = stepper->scalar_count + 1;
    // NOLINTNEXTLINE(bugprone-sizeof-expression): its items are pointers
    LBQ_RESERVE(&stepper->pool, stepper->scalars, stepper->capacities[0], count);
    LBQ_RESERVE(&stepper->pool, stepper->arguments, stepper->capacities[1], count);
    LBQ_TRY(lbq_scalar_create(stepper->space, &stepper->materials, name, scalar));
    LBQ_TRY(lbq_state_init(&states[0], stepper->space, stepper->pressure_space, count));
    return lbq_state_init(&states[1], stepper->space, stepper->pressure_space, count);
}

/* `name` is NULL for the temperature. A failure changes nothing. */
static lbq_status add_scalar(lbq_stepper *stepper, const char *name) {
    lbq_scalar *scalar = NULL;
    lbq_state states[2] = {0};
    const lbq_status status =
        lbq_conclude(stepper->space->mesh, make_room(stepper, name, &scalar, states));
    if (status != LBQ_OK) {
        lbq_scalar_destroy(scalar);
        lbq_pool_release(&states[0].pool);
        lbq_pool_release(&states[1].pool);
        return status;
    }
    if (name)
        lbq_state_copy(&stepper->state, &states[0]);
    lbq_pool_release(&stepper->state.pool);
    lbq_pool_release(&stepper->next.pool);
    stepper->state = states[0];
    stepper->next = states[1];
    stepper->scalars[stepper->scalar_count++] = scalar;
    lbq_stepper_show_state(stepper);
    return LBQ_OK;
}

static lbq_status init_flow(lbq_stepper *stepper) {
    lbq_space *const space = stepper->space;
    const int d = space->mesh->dimension;
    stepper->views[LBQ_VELOCITY] = stepper->views[LBQ_FILTERED_VELOCITY] = stepper->ahead =
        lbq_field_view(space, d, NULL);
    stepper->views[LBQ_PRESSURE] = lbq_field_view(stepper->pressure_space, 1, NULL);
    stepper->views[LBQ_INDICATOR] = lbq_field_view(space, 1, NULL);
    LBQ_TAKE(&stepper->pool, stepper->ahead.values, lbq_field_length(&stepper->ahead));
    LBQ_TRY(
        lbq_materials_init(&stepper->materials, &stepper->pool, space, stepper->pressure_space));
    return lbq_momentum_init(&stepper->momentum, &stepper->pool, &stepper->materials);
}

static lbq_status init_parts(lbq_stepper *stepper) {
    LBQ_TRY(lbq_conclude(stepper->space->mesh, init_flow(stepper)));
    lbq_find_box(stepper->space->mesh, stepper->box);
    LBQ_TRY(lbq_regularisation_init(&stepper->regularisation, stepper->space,
                                    stepper->pressure_space, &stepper->momentum.equation));
    return add_scalar(stepper, NULL);
}

lbq_status lbq_stepper_create(lbq_space *space, lbq_space *pressure, lbq_stepper **stepper) {
    LBQ_REQUIRE(stepper);
    *stepper = NULL;
    LBQ_REQUIRE(space);
    LBQ_REQUIRE(pressure);
    LBQ_TRY(lbq_space_check_pair(space, pressure));
    lbq_stepper *created;
    LBQ_NEW_ON(space->mesh, created);
    created->self = created;
    created->space = lbq_space_retain(space);
    created->pressure_space = lbq_space_retain(pressure);
    const lbq_status status = init_parts(created);
    if (status == LBQ_OK)
        *stepper = created;
    else
        lbq_stepper_destroy(created);
    return status;
}

void lbq_stepper_destroy(lbq_stepper *stepper) {
    if (!stepper)
        return;
    lbq_averages_release(stepper->averages);
    lbq_regularisation_release(&stepper->regularisation);
    lbq_momentum_release(&stepper->momentum);
    for (int k = 0; k < stepper->scalar_count; k++)
        lbq_scalar_destroy(stepper->scalars[k]);
    lbq_materials_clear(&stepper->materials);
    lbq_pool_release(&stepper->state.pool);
    lbq_pool_release(&stepper->next.pool);
    lbq_pool_release(&stepper->gmres[0].pool);
    lbq_pool_release(&stepper->gmres[1].pool);
    lbq_space_destroy(stepper->pressure_space);
    lbq_space_destroy(stepper->space);
    lbq_pool_release(&stepper->pool);
}

void lbq_stepper_drop_solvers(lbq_stepper *stepper) {
    lbq_regularisation_clear(&stepper->regularisation);
    lbq_equation_clear(&stepper->momentum.equation);
    for (int k = 0; k < stepper->scalar_count; k++)
        lbq_equation_clear(&stepper->scalars[k]->equation);
}

static lbq_status check_name(const lbq_stepper *stepper, const char *name) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
    const size_t length = strspn(name, letters);
    if (name[length] || length == 0 || length >= LBQ_NAME_SIZE || *name <= '9')
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "a scalar's name must be up to %d letters, digits and underscores, with no "
                        "digit first, not \"%.80s\"",
                        LBQ_NAME_SIZE - 1, name);
    for (int k = 0; k < lbq_stepper_shown_count(stepper); k++) {
        const char *taken;
        (void)lbq_stepper_shown(stepper, k, &taken);
        if (strcmp(name, taken) == 0)
            return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the stepper has a field \"%s\" already", name);
    }
    return LBQ_OK;
}

lbq_status lbq_stepper_add_scalar(lbq_stepper *stepper, const char *name, int *scalar) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(name);
    LBQ_REQUIRE(scalar);
    LBQ_TRY(check_name(stepper, name));
    LBQ_TRY(lbq_check_between("the number of scalars", stepper->scalar_count + 1, 1, MOST_SCALARS));
    LBQ_TRY(add_scalar(stepper, name));
    *scalar = stepper->scalar_count - 1;
    return LBQ_OK;
}

int lbq_stepper_scalar_count(const lbq_stepper *stepper) {
    return stepper ? stepper->scalar_count : 0;
}

const lbq_field *lbq_stepper_scalar_field(const lbq_stepper *stepper, int scalar) {
    return scalar >= 0 && scalar < lbq_stepper_scalar_count(stepper)
               ? &stepper->scalars[scalar]->view
               : NULL;
}

const lbq_field *lbq_stepper_field(const lbq_stepper *stepper, lbq_quantity quantity) {
    const int index = (int)quantity;
    if (!stepper || index < 0 || index >= LBQ_QUANTITY_COUNT)
        return NULL;
    return quantity == LBQ_TEMPERATURE ? &stepper->scalars[0]->view : &stepper->views[index];
}

const lbq_field *lbq_stepper_shown(const lbq_stepper *stepper, int index, const char **name) {
    if (index < LBQ_QUANTITY_COUNT) {
        *name = stepper->state.arrays[index].name;
        return lbq_stepper_field(stepper, (lbq_quantity)index);
    }
    const lbq_scalar *const scalar = stepper->scalars[index - LBQ_QUANTITY_COUNT + 1];
    *name = scalar->name;
    return &scalar->view;
}
