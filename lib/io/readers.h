/* The readers of mesh files. Each fills a draft from its scanner. */
#ifndef LBQ_IO_READERS_H
#define LBQ_IO_READERS_H

#include "io/content.h"
#include "io/draft.h"

lbq_status lbq_read_gmsh(lbq_draft *draft);
lbq_status lbq_read_medit(lbq_draft *draft);
lbq_status lbq_read_freefem(lbq_draft *draft);

/* The tables that Medit and FreeFEM share: rows of coordinates or of nodes counted from one, each
 * with a label at its end. */
lbq_status lbq_read_node_rows(lbq_draft *draft, int64_t count, int coordinates);
lbq_status lbq_read_element_rows(lbq_draft *draft, int64_t count, lbq_shape shape);

/* lbq_mesh_read on a file in memory, which messages call `name`. */
lbq_status lbq_mesh_parse(const char *name, lbq_content content, lbq_mesh **mesh);

#endif
