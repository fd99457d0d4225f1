#include "io/path.h"

#include <string.h>

size_t lbq_folder_length(const char *path) {
    const char *const slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

lbq_status lbq_refuse_file(const char *action, const char *path, int error) {
    char reason[128] = "unknown error";
    (void)strerror_r(error, reason, sizeof reason);
    return LBQ_FAIL(LBQ_ERROR_FILE, "cannot %s %s: %s", action, path, reason);
}
