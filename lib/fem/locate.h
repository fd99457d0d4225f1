/* Finding the cell that holds a point, through a tree of bounding boxes. */
#ifndef LBQ_FEM_LOCATE_H
#define LBQ_FEM_LOCATE_H

#include "fem/space.h"

typedef struct {
    int32_t cell;
    double reference[3];
    double depth; /* the least barycentric coordinate; negative outside the cell */
} lbq_location;

/* Needs the space's order of cells. */
lbq_status lbq_locate_init(lbq_space *space);

/* A point on a curved wall may lie a little outside the cells, and still counts as inside.
 * One that is in no cell has a depth of minus infinity. */
lbq_location lbq_locate(const lbq_space *space, const double *point);

/* That, or for a point outside the mesh the nearest one in it, which is `distance` away and has
 * the negative of that for its depth. */
lbq_location lbq_locate_nearest(const lbq_space *space, const double *point, double *distance);

#endif
