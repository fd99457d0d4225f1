#include "linalg/vector.h"

#include "core/simd.h"
#include "core/team.h"

#include <string.h>

static LBQ_KERNEL double dot(int32_t length, const double *x, const double *y) {
    double sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(16)
    for (int32_t i = 0; i < length; i++)
        sum += x[i] * y[i];
    return sum;
}

double lbq_vector_dot(int32_t length, const double *x, const double *y) {
    return dot(length, x, y);
}

typedef struct {
    int32_t length;
    double a, b;
    const double *x, *y;
    double *z;
} combination;

static LBQ_KERNEL void combine(lbq_worker *worker, void *context) {
    const combination job = *(const combination *)context;
    const lbq_range own = lbq_worker_range(worker, job.length);
#pragma omp simd
    for (int32_t i = own.begin; i < own.end; i++)
        job.z[i] = job.a * job.x[i] + job.b * job.y[i];
}

void lbq_vector_combine(int32_t length, double a, const double *x, double b, const double *y,
                        double *z, int threads) {
    lbq_team_run(threads, combine, &(combination){length, a, b, x, y, z});
}

void lbq_vector_copy(int64_t length, const double *x, double *y) {
    memmove(y, x, (size_t)length * sizeof *y);
}

void lbq_vector_fill(int64_t length, double value, double *x) {
    for (int64_t i = 0; i < length; i++)
        x[i] = value;
}
