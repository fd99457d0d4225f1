#include "flow/stepper.h"

#include <leraybq/checkpoint.h>

struct lbq_snapshot {
    lbq_pool pool;
    lbq_space *space, *pressure_space;
    lbq_state state;
};

lbq_status lbq_snapshot_create(const lbq_stepper *stepper, lbq_snapshot **snapshot) {
    LBQ_REQUIRE(snapshot);
    *snapshot = NULL;
    LBQ_REQUIRE(stepper);
    lbq_snapshot *created;
    LBQ_NEW_ON(stepper->space->mesh, created);
    created->space = lbq_space_retain(stepper->space);
    created->pressure_space = lbq_space_retain(stepper->pressure_space);
    const lbq_status status = lbq_conclude(
        stepper->space->mesh, lbq_state_init(&created->state, created->space,
                                             created->pressure_space, stepper->scalar_count));
    if (status != LBQ_OK) {
        lbq_snapshot_destroy(created);
        return status;
    }
    lbq_state_copy(&stepper->state, &created->state);
    *snapshot = created;
    return LBQ_OK;
}

void lbq_snapshot_destroy(lbq_snapshot *snapshot) {
    if (!snapshot)
        return;
    lbq_space_destroy(snapshot->pressure_space);
    lbq_space_destroy(snapshot->space);
    lbq_pool_release(&snapshot->state.pool);
    lbq_pool_release(&snapshot->pool);
}

lbq_status lbq_stepper_restore(lbq_stepper *stepper, const lbq_snapshot *snapshot) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(snapshot);
    if (snapshot->space != stepper->space || snapshot->pressure_space != stepper->pressure_space)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the snapshot is of a stepper with other spaces");
    if (snapshot->state.scalar_count != stepper->scalar_count)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the snapshot has %d scalars, and the stepper %d",
                        snapshot->state.scalar_count, stepper->scalar_count);
    lbq_state_copy(&snapshot->state, &stepper->next);
    lbq_stepper_commit(stepper);
    return LBQ_OK;
}
