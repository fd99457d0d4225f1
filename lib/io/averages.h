/* The averages that are attached to a stepper, as sections of its checkpoint. */
#ifndef LBQ_IO_AVERAGES_H
#define LBQ_IO_AVERAGES_H

#include "flow/stepper.h"
#include "io/sections.h"

void lbq_averages_write(const lbq_stepper *stepper, lbq_section_writer *writer);

/* Refuses a verified file that lbq_averages_read could not take. */
lbq_status lbq_averages_check(const lbq_stepper *stepper, lbq_content file);

/* It warns of an average in the file that the stepper lacks. */
void lbq_averages_read(lbq_stepper *stepper, lbq_content file);

#endif
