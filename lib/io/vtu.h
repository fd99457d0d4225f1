/* One time level as a VTK unstructured grid. */
#ifndef LBQ_IO_VTU_H
#define LBQ_IO_VTU_H

#include "io/frame.h"

/* The whole mesh, or this rank's piece of it. */
lbq_status lbq_write_vtu(const lbq_frame *frame, const char *path);

/* The PVTU file that joins the ranks' pieces, which are named `stem`, `level`, "_RANK.vtu". */
lbq_status lbq_write_pvtu(const lbq_frame *frame, const char *path, const char *stem,
                          const char *level);

#endif
