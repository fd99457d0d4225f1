/* The mesh that a case asks for. */
#ifndef COMMAND_DOMAIN_H
#define COMMAND_DOMAIN_H

#include "../case/case.h"

/* Reads or makes the mesh, then joins, refines, splits and distributes it. Its dimension is checked
 * against every entry, and each [boundary] takes the mesh's spelling of its name. The caller
 * destroys `mesh`, also after a failure. */
bool build_mesh(flow_case *setup, lbq_mesh **mesh);

bool wants_scott_vogelius(const flow_case *setup);

void tell_mesh_warnings(const lbq_mesh *mesh);

#endif
