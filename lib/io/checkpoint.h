/* Checkpoints, apart from their files. */
#ifndef LBQ_IO_CHECKPOINT_H
#define LBQ_IO_CHECKPOINT_H

#include "io/content.h"

#include <leraybq/checkpoint.h>

/* lbq_stepper_read_checkpoint on a file in memory. Messages do not name the file. */
lbq_status lbq_checkpoint_parse(lbq_stepper *stepper, lbq_content file);

#endif
