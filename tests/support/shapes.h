/* New domains from given meshes of straight cells. Each function takes over the mesh that it is
 * given, and the caller destroys the result. */
#ifndef TESTS_SUPPORT_SHAPES_H
#define TESTS_SUPPORT_SHAPES_H

#include "support/formulas.h"

#include <stdbool.h>

/* The image of a mesh, with its numbering and tags. */
lbq_mesh *mapped_mesh(lbq_mesh *mesh, vector_formula map);

/* The mesh together with its image, which shares no node with it. It has no tags. */
lbq_mesh *doubled_mesh(lbq_mesh *mesh, vector_formula map);

/* A map for that, which moves a point by 2 along x. */
vector aside(place p);

/* Names the facets, inner ones too, whose corners all lie where `holds` is true. */
lbq_mesh *tagged_mesh(lbq_mesh *mesh, const char *name, bool (*holds)(place p));

/* Joins the two sides of a box along `axis`. */
lbq_mesh *periodic_mesh(lbq_mesh *mesh, int axis);

/* "xmin", "xmax", "ymin" and so on: side 2 * axis is the lower one. */
extern const char *const side_names[6];

#endif
