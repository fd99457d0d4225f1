/* Points that are sorted for recursive bisection. */
#ifndef LBQ_MESH_SITES_H
#define LBQ_MESH_SITES_H

#include <stdint.h>

typedef struct {
    double x[3], key;
    int32_t owner;
} lbq_site;

typedef struct {
    double low[3], high[3];
} lbq_extent;

/* Sorts one site or more along the longest side of the box around them, and gives that box. */
lbq_extent lbq_sites_sort(lbq_site *sites, int64_t count);

#endif
