/* libFuzzer's entry for checkpoints. Each input is read as it is, and again with a right checksum.
 * A refusal must leave the stepper as it was, and what is accepted must never give NaN. */
#include "flow/stepper.h"
#include "io/checkpoint.h"
#include "io/sections.h"

#include <math.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition) {
    if (!condition)
        abort();
}

/* The mesh and elements of tests/io/checkpoints/version_1_2d.lbq, which is the seed. */
static lbq_stepper *create_stepper(void) {
    lbq_mesh *mesh;
    lbq_space *space = NULL, *pressure = NULL;
    lbq_stepper *stepper = NULL;
    require(!lbq_mesh_create_box(2, NULL, (double[]){1, 1}, (int32_t[]){3, 3}, NULL, &mesh) &&
            !lbq_mesh_set_periodic(mesh, "xmin", "xmax") &&
            !lbq_space_create(mesh, LBQ_CONTINUOUS, 2, &space) &&
            !lbq_space_create(mesh, LBQ_CONTINUOUS, 1, &pressure) &&
            !lbq_stepper_create(space, pressure, &stepper));
    lbq_space_destroy(pressure);
    lbq_space_destroy(space);
    lbq_mesh_destroy(mesh);
    return stepper;
}

static void try_file(lbq_stepper *stepper, lbq_content file) {
    require(!lbq_stepper_start(stepper, -7, NULL, NULL));
    const bool accepted = lbq_checkpoint_parse(stepper, file) == LBQ_OK;
    if (accepted)
        (void)lbq_stepper_step(stepper, 0.125);
    require(accepted ? isfinite(lbq_stepper_time(stepper)) : lbq_stepper_time(stepper) == -7);
    for (int64_t k = 0; k < stepper->state.length; k++)
        require(accepted ? isfinite(stepper->state.numbers[k]) : stepper->state.numbers[k] == 0);
}

static void seal(char *bytes, int64_t words) {
    lbq_checksum checksum;
    lbq_checksum_init(&checksum);
    for (int64_t k = 0; k < words - 1; k++)
        lbq_checksum_add(&checksum, lbq_section_word((lbq_section){bytes}, k));
    for (int i = 0; i < 8; i++)
        bytes[8 * (words - 1) + i] = (char)((uint64_t)checksum.value >> 8 * i);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static lbq_stepper *stepper;
    stepper = stepper ? stepper : create_stepper();
    try_file(stepper, (lbq_content){(const char *)data, (int64_t)size});
    char *const sealed = size < 8 ? NULL : malloc(size);
    if (sealed) {
        seal(memcpy(sealed, data, size), (int64_t)size / 8);
        try_file(stepper, (lbq_content){sealed, (int64_t)size});
    }
    free(sealed);
    return 0;
}
