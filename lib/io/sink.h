/* A file that is written whole or not at all. The bytes go to a temporary file in the same folder,
 * which takes the name at the end. A failure to write is kept until then. */
#ifndef LBQ_IO_SINK_H
#define LBQ_IO_SINK_H

#include "core/pool.h"

#include <stdbool.h>

typedef struct {
    lbq_pool pool;
    const char *path;
    char *temporary;
    int file;
    int error; /* the first errno, or zero */
    char *buffer;
    size_t used;
} lbq_sink;

/* On success, lbq_sink_close must follow. */
lbq_status lbq_sink_open(lbq_sink *sink, const char *path);

void lbq_sink_put(lbq_sink *sink, const void *bytes, size_t size);
void lbq_sink_text(lbq_sink *sink, const char *text);

/* Up to 255 characters. Not for real numbers, whose form depends on the locale. */
void lbq_sink_print(lbq_sink *sink, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Removes the file, and leaves what had its name. */
void lbq_sink_abandon(lbq_sink *sink);

/* Gives the file its name, or removes it and fails. A `durable` one survives a power cut. */
lbq_status lbq_sink_close(lbq_sink *sink, bool durable);

#endif
