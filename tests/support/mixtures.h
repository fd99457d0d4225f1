/* One flow with all of physics.h, for tests of what carries it: files, ranks and failures. */
#ifndef TESTS_SUPPORT_MIXTURES_H
#define TESTS_SUPPORT_MIXTURES_H

#include "support/materials.h"
#include "support/states.h"

enum {
    SALT = 1,
    DYE
};

/* A layered_mesh of 4 cells along each axis, whose quarter x > 3/4 is the region "wall". */
lbq_mesh *walled_mesh(int dimension);

/* A rotating stirred_flow beside the solid "wall". It carries a buoyant salt and a passive dye, and
 * its viscosity and the dye's diffusivity follow laws. */
flow salty_flow(lbq_mesh *mesh, const variant *kind, lbq_method method);

const lbq_field *scalar_of(flow f, int scalar);

#endif
