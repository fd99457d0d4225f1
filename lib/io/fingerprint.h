/* The sections by which a checkpoint knows its mesh and elements. */
#ifndef LBQ_IO_FINGERPRINT_H
#define LBQ_IO_FINGERPRINT_H

#include "flow/stepper.h"
#include "io/sections.h"

void lbq_fingerprint_write(const lbq_stepper *stepper, lbq_section_writer *writer);

/* Refuses a verified file of another mesh or other elements. */
lbq_status lbq_fingerprint_check(const lbq_stepper *stepper, lbq_content file);

#endif
