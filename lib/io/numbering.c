#include "io/numbering.h"

typedef struct {
    int32_t halves[2];
} split_number;

/* The high half is made negative, since a table's tuples have no order. */
static split_number split(int64_t number) {
    return (split_number){{-1 - (int32_t)(number >> 31), (int32_t)(number & INT32_MAX)}};
}

static lbq_status enlarge(lbq_numbering *numbering, lbq_pool *pool) {
    const int64_t capacity = 2 * (int64_t)numbering->count + 64;
    const lbq_tuple_table old = numbering->table;
    LBQ_TRY(lbq_tuple_table_init(&numbering->table, pool, 2, capacity));
    for (int64_t i = 0; i < numbering->count; i++)
        (void)lbq_tuple_table_add(&numbering->table, old.tuples
                                                         ? &old.tuples[2 * i]
                                                         : split(numbering->first + i).halves);
    lbq_pool_give_back(pool, old.tuples);
    lbq_pool_give_back(pool, old.slots);
    numbering->capacity = capacity;
    return LBQ_OK;
}

lbq_status lbq_numbering_add(lbq_numbering *numbering, lbq_pool *pool, int64_t number,
                             int32_t *index) {
    if (numbering->count == 0)
        numbering->first = number;
    if (numbering->capacity == 0 && number - numbering->first == numbering->count &&
        numbering->count < INT32_MAX) {
        *index = numbering->count++;
        return LBQ_OK;
    }
    if (numbering->count >= numbering->capacity)
        LBQ_TRY(enlarge(numbering, pool));
    *index = lbq_tuple_table_add(&numbering->table, split(number).halves);
    numbering->count = numbering->table.count;
    return LBQ_OK;
}

int32_t lbq_numbering_find(const lbq_numbering *numbering, int64_t number) {
    if (number < 0 || number > LBQ_MOST_NUMBER)
        return -1;
    if (numbering->capacity > 0)
        return lbq_tuple_table_find(&numbering->table, split(number).halves);
    const int64_t index = number - numbering->first;
    return index >= 0 && index < numbering->count ? (int32_t)index : -1;
}
