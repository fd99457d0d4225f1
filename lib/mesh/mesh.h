/* The inside of a mesh. Nodes and cells keep the numbering that they were given, from zero. */
#ifndef LBQ_MESH_MESH_H
#define LBQ_MESH_MESH_H

#include "core/pool.h"
#include "core/references.h"
#include "core/warnings.h"

#include <leraybq/mesh.h>

enum {
    LBQ_MOST_NODES = 2000000000,
    LBQ_MOST_CELLS = 500000000 /* so that the sides of all cells have 32-bit numbers */
};

/* The corners of a cell's edges, in VTK's order. A triangle has the first three. */
extern const int lbq_edge_corners[6][2];

/* The side of `cell` that lies opposite its corner `side`. */
typedef struct {
    int32_t cell;
    int8_t side;
    bool interior; /* another cell lies behind it: here, on another rank, or across a period */
    bool paired;   /* its file makes it periodic, whether it is joined or not */
    bool tagged;   /* here or on the rank behind it */
    bool twin;     /* the rank behind it has the lower cell, and stands for it in every tag */
} lbq_facet;

typedef struct {
    int tag;
    char *name; /* "" if it has none */
    int32_t facet_count;
    int32_t *facets; /* each once, in rising order */
} lbq_facet_group;

/* The cells with one tag. */
typedef struct {
    int tag;
    char *name; /* "" if it has none */
    int32_t cell_count;
    int32_t *cells; /* each once, in rising order */
} lbq_region;

/* Two facets that are one. Corner i of the first's cell meets corner `partner[i]` of the
 * second's; the corners opposite the two facets are paired too. */
typedef struct {
    int32_t facets[2];
    int8_t partner[4];
} lbq_periodic_link;

/* What is known of a mesh's source. Meshes that are made from it, and its ranks, take it over. */
typedef struct {
    lbq_warnings warnings;
    bool has_pairs;      /* some facet is `paired` */
    bool has_mismatch;   /* some pair is no translation */
    bool pairs_unusable; /* the $Periodic section is damaged or incomplete */
    bool may_lack_tags;  /* a Gmsh 2 file without any tag */
} lbq_mesh_notes;

struct lbq_mesh {
    lbq_pool pool;
    lbq_references references;
    int dimension;
    int index_base;
    int32_t node_count, vertex_count, cell_count;
    double *coordinates; /* `dimension` for each node */
    int32_t *corners;    /* dimension + 1 for each cell, positively oriented */
    int32_t *mid_nodes;  /* one for each edge of each cell, or NULL with linear cells */
    bool *curved;        /* for each cell, or NULL if none is */
    bool split;          /* see lbq_mesh_is_split */
    double measure;
    int32_t facet_count; /* the whole boundary, then the interior facets that have a tag */
    lbq_facet *facets;
    int group_count; /* in rising order of tags */
    lbq_facet_group *groups;
    int region_count; /* likewise */
    lbq_region *regions;
    int32_t link_count, offer_count;
    lbq_periodic_link *links;
    lbq_periodic_link *offers; /* the links that its file has, joined or not */
    lbq_mesh_notes notes;
    int32_t *star_start; /* for each node and one more: where its cells begin in `star_cells` */
    int32_t *star_cells; /* the cells that have each node as a corner, in rising order */
    int32_t *side_facet; /* for each side of each cell: its facet, or -1 */
    int32_t outer_count; /* the boundary less its periodic sides: "all" */
    int32_t *outer;
    struct lbq_ranks *ranks; /* NULL unless the mesh is one rank's part of a distributed one */
    int64_t facet_capacity, group_capacity, region_capacity, link_capacity, offer_capacity;
};

static inline int lbq_mesh_edges_per_cell(const lbq_mesh *mesh) {
    return mesh->dimension == 2 ? 3 : 6;
}

static inline const int32_t *lbq_mesh_cell_corners(const lbq_mesh *mesh, int32_t cell) {
    return &mesh->corners[(int64_t)cell * (mesh->dimension + 1)];
}

static inline const int32_t *lbq_mesh_cell_mid_nodes(const lbq_mesh *mesh, int32_t cell) {
    return &mesh->mid_nodes[(int64_t)cell * lbq_mesh_edges_per_cell(mesh)];
}

static inline const double *lbq_mesh_node(const lbq_mesh *mesh, int32_t node) {
    return &mesh->coordinates[(int64_t)node * mesh->dimension];
}

static inline bool lbq_mesh_cell_is_curved(const lbq_mesh *mesh, int32_t cell) {
    return mesh->curved && mesh->curved[cell];
}

/* The `dimension` nodes at a facet's corners, in the order of its cell. */
static inline void lbq_mesh_facet_corners(const lbq_mesh *mesh, lbq_facet facet, int32_t nodes[3]) {
    const int32_t *const corners = lbq_mesh_cell_corners(mesh, facet.cell);
    for (int i = 0; i < mesh->dimension; i++)
        nodes[i] = corners[i + (i >= facet.side)];
}

/* The facets that the name `boundary` stands for. They belong to the mesh. */
lbq_status lbq_mesh_find_boundary(const lbq_mesh *mesh, const char *boundary,
                                  const int32_t **facets, int32_t *count);

/* The index of the region that the name `region` stands for. */
lbq_status lbq_mesh_find_region(const lbq_mesh *mesh, const char *region, int *index);

#endif
