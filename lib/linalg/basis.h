/* Sets of vectors that a team works on. They are stored in single precision, which halves the
 * memory traffic, and their products are summed in double precision. */
#ifndef LBQ_LINALG_BASIS_H
#define LBQ_LINALG_BASIS_H

#include "core/pool.h"
#include "core/team.h"

/* A worker with its two pieces of every vector: of the field, and of the pressure after it. */
typedef struct {
    lbq_worker *worker;
    lbq_range pieces[2];
} lbq_ranges;

/* Runs the statement that follows for each index `i` in the share's pieces. */
#define LBQ_FOR_OWN(i, ranges)                                                                     \
    for (const lbq_range *piece_ = (ranges)->pieces; piece_ < (ranges)->pieces + 2; piece_++)      \
        for (int64_t i = piece_->begin, end_ = piece_->end; (i) < end_; (i)++)

/* The share with only its piece of the field (0), or of the pressure (1). */
static inline lbq_ranges lbq_ranges_piece(const lbq_ranges *ranges, int piece) {
    return (lbq_ranges){ranges->worker, {ranges->pieces[piece], {0, 0}}};
}

/* y = factors x entry by entry, in the other precision; NULL stands for ones. */
void lbq_ranges_widen(const lbq_ranges *ranges, const double *factors, const float *x, double *y);
void lbq_ranges_narrow(const lbq_ranges *ranges, const double *factors, const double *x, float *y);

typedef struct {
    float *vectors;
    int64_t stride;
} lbq_basis;

lbq_status lbq_basis_init(lbq_basis *basis, lbq_pool *pool, int count, int32_t length);

static inline float *lbq_basis_vector(const lbq_basis *basis, int index) {
    return basis->vectors + index * basis->stride;
}

/* dots[k] = the share's part of vector k . x, for k below `count`. */
void lbq_basis_dots(const lbq_ranges *ranges, const lbq_basis *basis, int count, const float *x,
                    double *dots);

/* y = scale y + the sum of coefficients[k] vector k, for k below `count`. */
void lbq_basis_add(const lbq_ranges *ranges, const lbq_basis *basis, int count,
                   const double *coefficients, double scale, float *y);

/* The length of a whole vector. It holds a barrier. */
double lbq_ranges_norm(const lbq_ranges *ranges, const double *x);

#endif
