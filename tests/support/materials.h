/* Regions and further scalars in one call. */
#ifndef TESTS_SUPPORT_MATERIALS_H
#define TESTS_SUPPORT_MATERIALS_H

#include "support/flows.h"

/* The unit box with moved vertices, whose planes x = k / 4 stay. `cells` is a multiple of 4. */
lbq_mesh *layered_mesh(int dimension, int cells);

/* Makes a new region of the cells whose centres lie where `holds` is true. */
lbq_mesh *with_region(lbq_mesh *mesh, const char *name, bool (*holds)(place p));

/* Makes a region a solid with those ratios. */
void make_solid(flow f, const char *region, double conductivity, double capacity);

/* Adds a scalar that starts from a formula, and gives its number. */
int add_scalar(flow f, const char *name, double kappa, scalar_formula initial);

#endif
