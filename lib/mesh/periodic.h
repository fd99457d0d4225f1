/* Joining facets across a period. */
#ifndef LBQ_MESH_PERIODIC_H
#define LBQ_MESH_PERIODIC_H

#include "mesh/mesh.h"

/* The link between two boundary facets, given by their corners in matching order. */
lbq_periodic_link lbq_mesh_link_of(const lbq_mesh *mesh, const int32_t first[3],
                                   const int32_t second[3]);

/* Adds links, whose facets become interior. A failure changes nothing. */
lbq_status lbq_mesh_add_links(lbq_mesh *mesh, const lbq_periodic_link *links, int32_t count);

/* Takes the facets that have become interior out of "all". */
void lbq_mesh_prune_outer(lbq_mesh *mesh);

/* The corners of a link's facets, in matching order. */
void lbq_mesh_link_corners(const lbq_mesh *mesh, const lbq_periodic_link *link, int32_t first[3],
                           int32_t second[3]);

#endif
