#include "io/sink.h"

#include "io/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    BUFFER_SIZE = 1 << 16,
    NAME_SIZE = 64,
    MOST_ATTEMPTS = 10000
};

/* Unlike mkstemp, this leaves the permissions to the user's umask. */
static lbq_status create_temporary(lbq_sink *sink) {
    const size_t folder = lbq_folder_length(sink->path);
    LBQ_TAKE(&sink->pool, sink->buffer, BUFFER_SIZE);
    LBQ_TAKE(&sink->pool, sink->temporary, (int64_t)folder + NAME_SIZE);
    memcpy(sink->temporary, sink->path, folder);
    int attempt = 0;
    do {
        (void)snprintf(sink->temporary + folder, NAME_SIZE, ".leraybq-%ld-%d.tmp", (long)getpid(),
                       attempt);
        sink->file = open(sink->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (sink->file < 0 && errno == EEXIST && ++attempt < MOST_ATTEMPTS);
    return sink->file < 0 ? lbq_refuse_file("write", sink->path, errno) : LBQ_OK;
}

lbq_status lbq_sink_open(lbq_sink *sink, const char *path) {
    struct stat facts;
    if (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode))
        return LBQ_FAIL(LBQ_ERROR_FILE, "cannot write %s: it is %s", path,
                        S_ISDIR(facts.st_mode) ? "a directory" : "not a regular file");
    *sink = (lbq_sink){.path = path};
    const lbq_status status = create_temporary(sink);
    if (status != LBQ_OK)
        lbq_pool_release(&sink->pool);
    return status;
}

static void write_all(lbq_sink *sink, const char *bytes, size_t size) {
    for (size_t done = 0; done < size && !sink->error;) {
        const ssize_t written = write(sink->file, bytes + done, size - done);
        if (written > 0)
            done += (size_t)written;
        else if (written == 0 || errno != EINTR)
            sink->error = written == 0 ? ENOSPC : errno;
    }
}

static void flush(lbq_sink *sink) {
    write_all(sink, sink->buffer, sink->used);
    sink->used = 0;
}

void lbq_sink_put(lbq_sink *sink, const void *bytes, size_t size) {
    if (size > BUFFER_SIZE - sink->used)
        flush(sink);
    if (size > BUFFER_SIZE) {
        write_all(sink, bytes, size);
        return;
    }
    memcpy(sink->buffer + sink->used, bytes, size);
    sink->used += size;
}

void lbq_sink_text(lbq_sink *sink, const char *text) {
    lbq_sink_put(sink, text, strlen(text));
}

void lbq_sink_print(lbq_sink *sink, const char *format, ...) {
    char text[256] = "";
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    lbq_sink_text(sink, text);
}

/* Makes the new name last. Not every file system can, and the file is whole either way. */
static void sync_folder(lbq_sink *sink) {
    sink->temporary[lbq_folder_length(sink->path) + 1] = '\0'; /* leaves "folder/." */
    const int folder = open(sink->temporary, O_RDONLY | O_CLOEXEC);
    if (folder < 0)
        return;
    (void)fsync(folder);
    (void)close(folder);
}

void lbq_sink_abandon(lbq_sink *sink) {
    (void)close(sink->file);
    (void)unlink(sink->temporary);
    lbq_pool_release(&sink->pool);
}

lbq_status lbq_sink_close(lbq_sink *sink, bool durable) {
    flush(sink);
    if (!sink->error && durable && fsync(sink->file) != 0 && errno != EINVAL)
        sink->error = errno;
    if (close(sink->file) != 0 && !sink->error && errno != EINTR)
        sink->error = errno;
    if (!sink->error && rename(sink->temporary, sink->path) != 0)
        sink->error = errno;
    if (sink->error)
        (void)unlink(sink->temporary);
    else if (durable)
        sync_folder(sink);
    lbq_pool_release(&sink->pool);
    return sink->error ? lbq_refuse_file("write", sink->path, sink->error) : LBQ_OK;
}
