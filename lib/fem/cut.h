/* A continuous space cut open along plates, so that its functions may jump there.
 *
 * It has the points and the nodes of the uncut space, and then one more node for each further side
 * of a plate. Its values therefore begin with those of an uncut function. A node on a free rim
 * stays whole, as its cells connect around the rim. */
#ifndef LBQ_FEM_CUT_H
#define LBQ_FEM_CUT_H

#include "fem/space.h"

/* A cell's side is a plate if `on_plate` holds at all its nodes in `fluid`, a space of degree 2 or
 * more. Cells that it leaves out connect nothing. A failure may leave a space to destroy. */
lbq_status lbq_space_cut(lbq_space *uncut, const lbq_space *fluid, const bool *on_plate,
                         lbq_space **cut);

#endif
