/* The inside of a field. Its values are always finite. */
#ifndef LBQ_FEM_FIELD_H
#define LBQ_FEM_FIELD_H

#include "fem/space.h"

#include <leraybq/field.h>

enum {
    LBQ_LABEL_SIZE = 104 /* holds the name that a host gives a field */
};

struct lbq_field {
    lbq_pool pool;
    lbq_references references;
    lbq_space *space;
    int components;
    double *values;     /* the components of each node in turn */
    const bool *absent; /* the cells that its integral, range and norms leave out, or NULL */
};

static inline bool lbq_field_is_in(const lbq_field *field, int32_t cell) {
    return !field->absent || !field->absent[cell];
}

/* A field on values that are held elsewhere. It owns nothing, and destroying it does nothing. */
static inline lbq_field lbq_field_view(lbq_space *space, int components, double *values) {
    return (lbq_field){.space = space, .components = components, .values = values};
}

static inline int32_t lbq_field_length(const lbq_field *field) {
    return field->space->node_count * field->components;
}

/* Makes `*held` a reference to `field`, which may be NULL, in place of the one that it was. */
void lbq_field_hold(lbq_field **held, lbq_field *field);

/* Refuses a field in another space or with other components, and calls it `name`. */
lbq_status lbq_field_check(const lbq_field *field, const char *name, const lbq_space *space,
                           int components);

/* The same for a field that may be in any space on the mesh. */
lbq_status lbq_field_check_mesh(const lbq_field *field, const char *name, const lbq_mesh *mesh,
                                int components);

/* Refuses a norm that is unknown, or that the field does not have. */
lbq_status lbq_field_check_norm(const lbq_field *field, lbq_norm norm);

/* Refuses such a name that is empty or too long. */
lbq_status lbq_check_label(const char *name);

/* Copies `values`, which go by nodes, unless any has overflowed on any rank. */
lbq_status lbq_field_accept(lbq_field *field, const double *values);

/* The same for each node's sums over its weight, or zero without one. It adds up both over the
 * ranks, in place. */
lbq_status lbq_field_accept_means(lbq_field *field, double *sums, double *weights);

/* A host's arrays: component c of point i is at data[c][i * stride]. */
typedef struct {
    const double *data[3];
    int stride;
} lbq_host_arrays;

/* Copies the components that are not NULL, unless any value is not finite. */
lbq_status lbq_field_import(lbq_field *field, const lbq_host_arrays *arrays);

/* Copies one component to data[i * stride] for each point i in use. */
void lbq_field_export(const lbq_field *field, int component, int stride, double *data);

#endif
