/* VTK's Lagrange cells take their nodes as evenly spaced, which ours are only up to degree 3. */
#ifndef LBQ_IO_LATTICE_H
#define LBQ_IO_LATTICE_H

#include "fem/space.h"

/* Replaces a function's values at a space's points by those on each cell's even lattice. Point p
 * has the `width` items of row number[p], among `rows`. `work` is as long as `items`. */
void lbq_move_to_lattice(const lbq_space *space, const int32_t *number, int64_t rows, int width,
                         double *items, double *work);

#endif
