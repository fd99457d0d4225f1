/* Meshes of triangles or tetrahedra, with tagged facets and cells.
 *
 * Wherever a function takes a `boundary`, it is the name of a tag, a tag's number in decimal,
 * or "all" for the whole boundary less its periodic sides, looked up in that order. A `region` is
 * likewise the name or the number of a tag of cells. */
#ifndef LERAYBQ_MESH_H
#define LERAYBQ_MESH_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lbq_mesh lbq_mesh;

/* The nodes of each cell in a host's array: corners first, then any mid-edge nodes. */
typedef enum lbq_cell_kind {
    LBQ_CELL_LINEAR = 0,         /* 3 or 4 corners */
    LBQ_CELL_QUADRATIC_GMSH = 1, /* 6 or 10 nodes; edges 01 12 20, then 03 23 13 */
    LBQ_CELL_QUADRATIC_VTK = 2   /* 6 or 10 nodes; edges 01 12 20, then 03 13 23 */
} lbq_cell_kind;

/* How the rectangles or bricks of a box are cut. */
typedef enum lbq_diagonals {
    LBQ_DIAGONALS_RISING = 0,     /* from each one's lowest corner to its highest */
    LBQ_DIAGONALS_FALLING = 1,    /* the mirror image of that along x */
    LBQ_DIAGONALS_ALTERNATING = 2 /* each is the mirror image of its neighbours */
} lbq_diagonals;

/* A box from `origin` (NULL for zero) with the given `size` and `cells` along each axis. Its sides
 * are the tags 1 to 6: xmin, xmax, ymin, ymax, zmin, zmax. Rectangles are split along their rising
 * diagonal, and bricks into six tetrahedra around theirs. `grading` (NULL for none) gives for each
 * axis how many times wider cells are in the middle than at the walls, at least 1. */
LBQ_API lbq_status lbq_mesh_create_box(int dimension, const double *origin, const double *size,
                                       const int32_t *cells, const double *grading,
                                       lbq_mesh **mesh);

/* The same with other diagonals. A front is resolved best by those that lie along it. */
LBQ_API lbq_status lbq_mesh_create_cut_box(int dimension, const double *origin, const double *size,
                                           const int32_t *cells, const double *grading,
                                           lbq_diagonals diagonals, lbq_mesh **mesh);

/* A mesh from a host's arrays: `dimension` coordinates for each node, and the nodes of each cell,
 * counted from `index_base` (0 or 1). Cells may have either orientation and nodes may be unused.
 * A mid-edge node that is off its edge's middle curves the cell. The host's numbering of nodes
 * and cells is the one in which arrays are exchanged from then on. */
LBQ_API lbq_status lbq_mesh_create(int dimension, int64_t node_count, const double *coordinates,
                                   lbq_cell_kind kind, int64_t cell_count, const int32_t *cells,
                                   int index_base, lbq_mesh **mesh);

/* As lbq_mesh_create, from one array a coordinate. The mesh is plane if `z` is NULL. */
LBQ_API lbq_status lbq_mesh_create_xyz(int64_t node_count, const double *x, const double *y,
                                       const double *z, lbq_cell_kind kind, int64_t cell_count,
                                       const int32_t *cells, int index_base, lbq_mesh **mesh);

/* Reads a Gmsh, Medit or FreeFEM file; its content tells which. Cells keep the file's order. So
 * do nodes, counted from zero, with corners before mid-edge nodes and the unused ones dropped. */
LBQ_API lbq_status lbq_mesh_read(const char *path, lbq_mesh **mesh);

/* A new mesh with each cell cut into 4 or 8. It keeps tags, periodic sides and curved shape, and
 * the numbers of the old nodes. */
LBQ_API lbq_status lbq_mesh_refine(const lbq_mesh *mesh, lbq_mesh **refined);

/* A new mesh with each cell split at its barycentre, as Scott-Vogelius elements need. It keeps
 * tags and periodic sides. Its cells are straight. */
LBQ_API lbq_status lbq_mesh_split(const lbq_mesh *mesh, lbq_mesh **split);

/* Gives up the caller's reference. */
LBQ_API void lbq_mesh_destroy(lbq_mesh *mesh);

/* Adds facets to the positive `tag`, and names it unless `name` is NULL. Each facet is given by its
 * 2 or 3 corners in the mesh's numbering and index base; it may be interior, and may carry several
 * tags. A tag cannot be renamed, or be named "all". Not allowed while a space uses the mesh. */
LBQ_API lbq_status lbq_mesh_tag_facets(lbq_mesh *mesh, int tag, const char *name,
                                       int64_t facet_count, const int32_t *corners);

/* Adds cells to the region `tag`, which is zero or more, and names it unless `name` is NULL. They
 * are given in the mesh's numbering and index base, and may lie in several regions. A region cannot
 * be renamed. Not allowed while a space uses the mesh. */
LBQ_API lbq_status lbq_mesh_tag_cells(lbq_mesh *mesh, int tag, const char *name, int64_t cell_count,
                                      const int32_t *cells);

/* Joins two boundaries whose facets match under a translation. They stay in their tags and
 * leave "all". Not allowed while a space uses the mesh. */
LBQ_API lbq_status lbq_mesh_set_periodic(lbq_mesh *mesh, const char *boundary,
                                         const char *opposite);

/* Joins the sides that the $Periodic section of the mesh's Gmsh file pairs, tagged or not. It fails
 * if there are none, or if any are rotated. Not allowed while a space uses the mesh. */
LBQ_API lbq_status lbq_mesh_set_periodic_from_file(lbq_mesh *mesh);

/* The number of signs that the mesh is not what its author meant, such as parts that touch without
 * sharing nodes. A stepper's warnings begin with those of its mesh. */
LBQ_API int lbq_mesh_warning_count(const lbq_mesh *mesh);

/* The text of a warning, counted from 0; "" if there is none. It belongs to the mesh. */
LBQ_API const char *lbq_mesh_warning(const lbq_mesh *mesh, int index);

/* Counts the parts, within which cells are joined by shared facets, and finds the worst cell.
 * `quality` takes its mean ratio as a straight cell: 1 if it is regular and 0 if it is flat.
 * `centre` takes its centre, and `length` is the dimension. Not for a distributed mesh. */
LBQ_API lbq_status lbq_mesh_survey(const lbq_mesh *mesh, int64_t *part_count, double *quality,
                                   int64_t length, double *centre);

/* 2 or 3. */
LBQ_API int lbq_mesh_dimension(const lbq_mesh *mesh);

/* The number of cells. */
LBQ_API int64_t lbq_mesh_cell_count(const lbq_mesh *mesh);

/* The number of nodes that are a corner of some cell. */
LBQ_API int64_t lbq_mesh_vertex_count(const lbq_mesh *mesh);

/* 1 if any cell is curved, else 0. */
LBQ_API int lbq_mesh_is_curved(const lbq_mesh *mesh);

/* 1 if every cell comes from splitting a larger one at an inner point, else 0. */
LBQ_API int lbq_mesh_is_split(const lbq_mesh *mesh);

/* The area or volume, curved cells taken as they are. */
LBQ_API double lbq_mesh_measure(const lbq_mesh *mesh);

/* The same with every cell made straight between its corners. */
LBQ_API double lbq_mesh_straight_measure(const lbq_mesh *mesh);

/* The number of facet tags. */
LBQ_API int lbq_mesh_tag_count(const lbq_mesh *mesh);

/* The tag at `index`, counted from zero in rising order of tags. `name` is "" if it has none, and
 * belongs to the mesh. Any of the three results may be NULL. */
LBQ_API lbq_status lbq_mesh_get_tag(const lbq_mesh *mesh, int index, int *tag, const char **name,
                                    int64_t *facet_count);

/* The number of regions. */
LBQ_API int lbq_mesh_region_count(const lbq_mesh *mesh);

/* As lbq_mesh_get_tag, for the region at `index`. Any of the three results may be NULL. */
LBQ_API lbq_status lbq_mesh_get_region(const lbq_mesh *mesh, int index, int *tag, const char **name,
                                       int64_t *cell_count);

/* The number of facets in `boundary`. The error for an unknown name lists the known ones. */
LBQ_API lbq_status lbq_mesh_get_facet_count(const lbq_mesh *mesh, const char *boundary,
                                            int64_t *facet_count);

#ifdef __cplusplus
}
#endif

#endif
