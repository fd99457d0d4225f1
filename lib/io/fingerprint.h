/* The sections by which a checkpoint knows its mesh and elements. */
#ifndef LBQ_IO_FINGERPRINT_H
#define LBQ_IO_FINGERPRINT_H

#include "flow/stepper.h"
#include "io/sections.h"

void lbq_fingerprint_write(const lbq_stepper *stepper, lbq_section_writer *writer);

/* Refuses a verified file of another mesh or other elements. */
lbq_status lbq_fingerprint_check(const lbq_stepper *stepper, lbq_content file);

/* What a verified file says of its mesh and the velocity's space, unchecked. */
typedef struct {
    uint64_t dimension, degree, cells, points;
} lbq_saved_mesh;

lbq_status lbq_fingerprint_read(lbq_content file, lbq_saved_mesh *mesh);

#endif
