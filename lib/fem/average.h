/* The inside of an average, and a list of named ones. */
#ifndef LBQ_FEM_AVERAGE_H
#define LBQ_FEM_AVERAGE_H

#include "fem/field.h"

#include <leraybq/average.h>

enum {
    LBQ_MEAN,
    LBQ_VARIANCE,
    LBQ_LATEST, /* the values that were added last */
    LBQ_AVERAGE_FIELDS
};

struct lbq_average {
    lbq_pool pool;
    lbq_references references;
    bool begun;
    double first_time, last_time;
    lbq_field fields[LBQ_AVERAGE_FIELDS];
};

typedef struct lbq_named_average {
    struct lbq_named_average *next;
    char name[LBQ_LABEL_SIZE];
    lbq_average *average;
} lbq_named_average;

/* Gives up the list's references. Its items belong to their owner's pool. */
void lbq_averages_release(const lbq_named_average *list);

#endif
