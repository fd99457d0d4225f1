#include "linalg/sell.h"

lbq_status lbq_sell_init(lbq_sell *slices, lbq_pool *pool, int32_t count, const int32_t *lengths,
                         int block_size) {
    lbq_pattern *const pattern = &slices->pattern;
    pattern->rows = count;
    LBQ_TAKE(pool, pattern->start, count + 1);
    for (int32_t row = 0; row < count * LBQ_SLICE; row++)
        if (pattern->start[row / LBQ_SLICE + 1] < LBQ_SLICE * lengths[row])
            pattern->start[row / LBQ_SLICE + 1] = LBQ_SLICE * lengths[row];
    LBQ_TRY(lbq_pattern_reserve(pattern, pool));
    LBQ_TAKE(pool, slices->values, (int64_t)lbq_pattern_size(pattern) * block_size);
    return LBQ_OK;
}
