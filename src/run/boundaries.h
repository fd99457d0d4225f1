/* The boundaries that a case names, among the tags of its mesh. */
#ifndef COMMAND_BOUNDARIES_H
#define COMMAND_BOUNDARIES_H

#include "../case/case.h"

/* Checks each [boundary], which takes the mesh's spelling of its name. */
bool resolve_sections(flow_case *setup, const lbq_mesh *mesh);

/* Joins the pairs of boundaries that the key `periodic` lists. */
bool join_sides(lbq_mesh *mesh, const entry *periodic);

#endif
