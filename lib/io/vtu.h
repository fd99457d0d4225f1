/* One time level as a VTK unstructured grid. */
#ifndef LBQ_IO_VTU_H
#define LBQ_IO_VTU_H

#include "flow/stepper.h"

lbq_status lbq_write_vtu(const lbq_stepper *stepper, const char *path);

#endif
