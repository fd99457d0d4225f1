/* Meshes for tests. The caller destroys them. */
#ifndef TESTS_SUPPORT_MESHES_H
#define TESTS_SUPPORT_MESHES_H

#include <leraybq/mesh.h>

/* The unit square or cube as a box of `cells` along each axis. */
lbq_mesh *unit_box(int dimension, int cells);

/* That box with its tags, but with vertices moved at random within the domain or their side, nodes
 * and cells in random order, and mixed orientation. Opposite sides still match periodically. */
lbq_mesh *irregular_mesh(int dimension, int cells, uint64_t seed);

#endif
