#include "io/content.h"

#include "core/grow.h"
#include "io/path.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static lbq_status read_all(int file, const char *path, lbq_pool *pool, lbq_content *content) {
    struct stat facts;
    if (fstat(file, &facts) != 0)
        return lbq_refuse_file("read", path, errno);
    if (!S_ISREG(facts.st_mode) && !S_ISFIFO(facts.st_mode))
        return LBQ_FAIL(LBQ_ERROR_FILE, "cannot read %s: it is a %s", path,
                        S_ISDIR(facts.st_mode) ? "directory" : "device");
    char *bytes = NULL;
    int64_t capacity = 0, size = 0;
    for (ssize_t got = 1; got != 0; size += got > 0 ? got : 0) {
        LBQ_RESERVE(pool, bytes, capacity, (size > facts.st_size ? size : facts.st_size) + 1);
        got = read(file, bytes + size, (size_t)(capacity - size));
        if (got < 0 && errno != EINTR)
            return lbq_refuse_file("read", path, errno);
    }
    *content = (lbq_content){bytes, size};
    return LBQ_OK;
}

lbq_status lbq_content_load(const char *path, lbq_pool *pool, lbq_content *content) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return lbq_refuse_file("read", path, errno);
    const lbq_status status = read_all(file, path, pool, content);
    (void)close(file);
    return status;
}

lbq_status lbq_content_map(const char *path, lbq_content *content) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    struct stat facts = {0};
    const void *bytes = MAP_FAILED;
    if (file >= 0 && fstat(file, &facts) == 0)
        bytes = facts.st_size == 0
                    ? ""
                    : mmap(NULL, (size_t)facts.st_size, PROT_READ, MAP_PRIVATE, file, 0);
    const lbq_status status = bytes == MAP_FAILED ? lbq_refuse_file("read", path, errno) : LBQ_OK;
    if (status == LBQ_OK)
        *content = (lbq_content){bytes, facts.st_size};
    if (file >= 0)
        (void)close(file);
    return status;
}

void lbq_content_unmap(lbq_content content) {
    void *start;
    memcpy(&start, &content.bytes, sizeof start); /* munmap wants no const */
    if (content.size > 0)
        (void)munmap(start, (size_t)content.size);
}
