/* Joining facets across a period. */
#ifndef LBQ_MESH_PERIODIC_H
#define LBQ_MESH_PERIODIC_H

#include "mesh/mesh.h"

/* How far nodes may be from a match, over the shortest edge of their facet. */
#define LBQ_PERIODIC_TOLERANCE 1e-4

/* The link between two boundary facets, given by their corners in matching order. */
lbq_periodic_link lbq_mesh_link_of(const lbq_mesh *mesh, const int32_t first[3],
                                   const int32_t second[3]);

/* Adds links, whose facets become interior. A failure changes nothing. */
lbq_status lbq_mesh_add_links(lbq_mesh *mesh, const lbq_periodic_link *links, int32_t count);

/* Adds one link, for which there is room, and leaves "all" to be pruned. */
void lbq_mesh_append_link(lbq_mesh *mesh, lbq_periodic_link link);

/* Whether the two cells lie on either side of their join. */
bool lbq_link_is_back_to_back(const lbq_periodic_link *link, int dimension);

/* Notes that a file pairs these corners. */
lbq_status lbq_mesh_offer_link(lbq_mesh *mesh, const int32_t first[3], const int32_t second[3]);

/* Marks the boundary facet with these corners as `paired`. */
void lbq_mesh_mark_paired(lbq_mesh *mesh, const int32_t corners[3]);

/* Takes the facets that have become interior out of "all". */
void lbq_mesh_prune_outer(lbq_mesh *mesh);

/* The corners of a link's facets, in matching order. */
void lbq_mesh_link_corners(const lbq_mesh *mesh, const lbq_periodic_link *link, int32_t first[3],
                           int32_t second[3]);

#endif
