/* OpenBLAS under a cap on memory, such as `ulimit -v` or a batch system sets. It maps a large
 * buffer for each thread that computes, and if that fails it tries again for ever. */
#ifndef COMMAND_BLAS_H
#define COMMAND_BLAS_H

#include <stdbool.h>

/* Under a cap, has OpenBLAS take this thread's buffer now, or fails if there is no room for it. */
bool reserve_blas_buffer(void);

#endif
