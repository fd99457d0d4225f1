/* The content of a file, in memory. */
#ifndef LBQ_IO_CONTENT_H
#define LBQ_IO_CONTENT_H

#include "core/pool.h"

typedef struct {
    const char *bytes;
    int64_t size;
} lbq_content;

/* Reads a whole file or pipe. */
lbq_status lbq_content_load(const char *path, lbq_pool *pool, lbq_content *content);

/* Maps a regular file, so that only the pages that are read take memory. */
lbq_status lbq_content_map(const char *path, lbq_content *content);
void lbq_content_unmap(lbq_content content);

#endif
