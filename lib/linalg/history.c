#include "linalg/history.h"

#include "core/simd.h"

enum {
    DEPTH = LBQ_HISTORY_DEPTH
};

lbq_status lbq_history_init(lbq_history *history, lbq_pool *pool, int32_t length, int threads) {
    *history = (lbq_history){.differences = {NULL, length, length, threads}};
    LBQ_TAKE(pool, history->differences.vectors, (int64_t)DEPTH * length);
    return LBQ_OK;
}

static LBQ_KERNEL void record_in(lbq_range range, const lbq_basis *differences, int count,
                                 const double *solution) {
    enum {
        PIECE = 512
    };
    for (int32_t begin = range.begin; begin < range.end; begin += PIECE) {
        const int32_t length = range.end - begin < PIECE ? range.end - begin : PIECE;
        double newer[PIECE];
        lbq_vector_copy(length, solution + begin, newer);
        for (int k = 0; k < count; k++) {
            double *const kept = lbq_basis_vector(differences, k) + begin;
            for (int32_t i = 0; i < length; i++) {
                const double older = kept[i];
                kept[i] = newer[i];
                newer[i] -= older;
            }
        }
    }
}

void lbq_history_record(lbq_history *history, const double *solution) {
    const lbq_basis *const differences = &history->differences;
    if (history->count < DEPTH)
        history->count++;
    LBQ_FOR_EACH_SHARE (share, differences->threads)
        record_in(lbq_share_of(differences->length, share, differences->threads), differences,
                  history->count, solution);
}

/* Solves the normal equations, given by their lower triangle, in place by L D L^T. A vector that
 * nearly depends on those before it is left out. */
static void solve_normal_equations(int count, double gram[DEPTH][DEPTH], double *x) {
    double inverse_pivot[DEPTH];
    for (int i = 0; i < count; i++) {
        const double square = gram[i][i];
        for (int j = 0; j <= i; j++)
            for (int k = 0; k < j; k++)
                gram[i][j] -= gram[i][k] * gram[j][k] * inverse_pivot[k];
        inverse_pivot[i] = gram[i][i] > 1e-11 * square && square > 1e-280 ? 1 / gram[i][i] : 0;
        for (int k = 0; k < i; k++)
            x[i] -= gram[i][k] * inverse_pivot[k] * x[k];
    }
    for (int i = count - 1; i >= 0; i--) {
        for (int k = i + 1; k < count; k++)
            x[i] -= gram[k][i] * x[k];
        x[i] *= inverse_pivot[i];
    }
}

void lbq_history_guess(const lbq_history *history, const lbq_gmres *gmres, lbq_map matrix,
                       double *x) {
    const lbq_basis *const images = &gmres->directions;
    double gram[DEPTH][DEPTH], coefficients[DEPTH];
    for (int k = 0; k < history->count; k++) {
        double *const image = lbq_basis_vector(images, k);
        matrix.apply(matrix.context, lbq_basis_vector(&history->differences, k), image);
        lbq_basis_dots(images, k + 1, image, gram[k]);
    }
    lbq_basis_dots(images, history->count, lbq_gmres_residual(gmres), coefficients);
    solve_normal_equations(history->count, gram, coefficients);
    lbq_basis_add(&history->differences, history->count, coefficients, 1, x);
}
