/* A tetrahedron with three faces on walls holds a spurious pressure mode, which no free velocity
 * feels: a polynomial in the barycentric coordinate of its tip. */
#ifndef LBQ_FEM_SPURIOUS_MODES_H
#define LBQ_FEM_SPURIOUS_MODES_H

#include "fem/space.h"

/* The equations leave the size of each open, so it gets the one that makes the pressure smoothest.
 */
void lbq_settle_spurious_modes(const lbq_space *space, const lbq_boundary_kind *kinds, double *p);

#endif
