/* macOS hides _SC_PHYS_PAGES without this. */
#define _DARWIN_C_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#include "core/capacity.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    PATH_SIZE = 4096
};

static double physical_memory(void) {
#ifdef _SC_PHYS_PAGES
    const long pages = sysconf(_SC_PHYS_PAGES);
    if (pages > 0)
        return (double)pages * (double)sysconf(_SC_PAGESIZE);
#endif
    return INFINITY;
}

static FILE *open_below(const char *root, const char *folder, const char *group, const char *name) {
    char path[PATH_SIZE];
    const int length = snprintf(path, sizeof path, "%s%s%s/%s", root, folder, group, name);
    return length < PATH_SIZE ? fopen(path, "r") : NULL;
}

/* It closes the file, which says "max" if there is no limit. */
static double read_limit(FILE *file) {
    char text[32];
    if (!file)
        return INFINITY;
    const double bytes = fgets(text, sizeof text, file) ? (double)strtoull(text, NULL, 10) : 0;
    (void)fclose(file);
    return bytes > 0 ? bytes : INFINITY;
}

/* The limits of a group's ancestors hold too, and a container may see its own at the very top. */
static double least_limit(const char *root, const char *folder, char *group, const char *name) {
    double least = INFINITY;
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        *end = '\0';
        least = fmin(least, read_limit(open_below(root, folder, group, name)));
    }
    return least;
}

/* A line is "0::GROUP" in version 2 of Linux's control groups, and "N:memory:GROUP" in 1. */
static double limit_of_line(const char *root, char *line) {
    static const char unified[] = "0::", separate[] = ":memory:";
    if (!strncmp(line, unified, strlen(unified)))
        return least_limit(root, "/sys/fs/cgroup", line + strlen(unified), "memory.max");
    char *const found = strstr(line, separate);
    return found ? least_limit(root, "/sys/fs/cgroup/memory", found + strlen(separate),
                               "memory.limit_in_bytes")
                 : INFINITY;
}

double lbq_memory_capacity(const char *root) {
    double least = physical_memory();
    FILE *const groups = open_below(root, "/proc/self", "", "cgroup");
    if (!groups)
        return least;
    for (char line[PATH_SIZE]; fgets(line, sizeof line, groups);)
        least = fmin(least, limit_of_line(root, line));
    (void)fclose(groups);
    return least;
}
