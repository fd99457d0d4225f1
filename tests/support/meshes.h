/* Meshes for tests. The caller destroys them. */
#ifndef TESTS_SUPPORT_MESHES_H
#define TESTS_SUPPORT_MESHES_H

#include <leraybq/mesh.h>

/* The unit square or cube as a box of `cells` along each axis. */
lbq_mesh *unit_box(int dimension, int cells);

/* That box with its tags, but with vertices moved at random within the domain or their side, nodes
 * and cells in random order, and mixed orientation. Opposite sides still match periodically. */
lbq_mesh *irregular_mesh(int dimension, int cells, uint64_t seed);

/* The unit disc or ball of 6 * 4^level or 8 * 8^level quadratic cells. The nodes of its boundary,
 * the tag "wall", lie on the sphere; all other edges are straight. */
lbq_mesh *ball_mesh(int dimension, int level);

/* Each destroys its argument, and gives the new mesh. */
lbq_mesh *refined_mesh(lbq_mesh *mesh);
lbq_mesh *split_mesh(lbq_mesh *mesh);

/* The number of facets in a boundary that must exist. */
int64_t count_facets(const lbq_mesh *mesh, const char *boundary);

#endif
