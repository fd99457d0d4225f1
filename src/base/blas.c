#include "blas.h"

#include "failure.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__

enum {
    BUFFER_MEBIBYTES = 129 /* 128 and a margin */
};

/* Each is NULL unless a loaded library has it. */
__attribute__((weak)) char *openblas_get_config(void);
__attribute__((weak)) void cholesky(const char *triangle, const int *order, double *matrix,
                                    const int *stride, int *info,
                                    size_t triangle_length) __asm__("dpotrf_");

static bool is_capped(int resource) {
    struct rlimit limit;
    return !getrlimit(resource, &limit) && limit.rlim_cur != RLIM_INFINITY;
}

static bool may_hang(void) {
    return openblas_get_config && cholesky && (is_capped(RLIMIT_AS) || is_capped(RLIMIT_DATA));
}

/* OpenBLAS starts a thread for each core as it is loaded, and only the environment can stop that.
 * So the command starts again with one thread, unless the user has chosen a number. */
static void start_without_blas_threads(int argc, char **argv, char **environment) {
    static char setting[] = "OPENBLAS_NUM_THREADS=1";
    size_t count = 0;
    (void)argc;
    for (; environment[count]; count++)
        if (!strncmp(environment[count], setting, strlen(setting) - 1))
            return;
    char program[PATH_MAX], **extended;
    if (!may_hang() || !realpath("/proc/self/exe", program) ||
        !(extended = calloc(count + 2, sizeof *extended)))
        return;
    memcpy(extended, environment, count * sizeof *extended);
    extended[count] = setting;
    (void)execve(program, argv, extended);
    free(extended);
}

/* The loader calls this before it initialises any library. */
typedef void (*loader_hook)(int argc, char **argv, char **environment);
__attribute__((section(".preinit_array"), used)) static loader_hook hook =
    start_without_blas_threads;

bool reserve_blas_buffer(void) {
    if (!may_hang())
        return true;
    void *volatile room = malloc((size_t)BUFFER_MEBIBYTES << 20);
    if (!room)
        return FAIL(NULL,
                    "out of memory for the %d MiB that OpenBLAS needs; raise the limit on memory "
                    "(ulimit -v)",
                    BUFFER_MEBIBYTES);
    free(room);
    const int one = 1;
    cholesky("L", &one, &(double){1}, &one, &(int){0}, 1); /* it keeps the buffer of any call */
    return true;
}

#else

bool reserve_blas_buffer(void) {
    return true;
}

#endif
