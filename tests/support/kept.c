#include "support/kept.h"

#include "core/pool.h"

typedef struct item {
    struct item *earlier;
    void *handle;
    void (*destroy)(void *);
} item;

static lbq_pool pool;
static item *latest;

void *kept_array(int64_t count, size_t size) {
    void *const items = lbq_pool_take(&pool, count, size);
    assert_non_null(items);
    return items;
}

static void *keep(void *handle, void (*destroy)(void *)) {
    item *const added = kept_array(1, sizeof *added);
    *added = (item){latest, handle, destroy};
    latest = added;
    return handle;
}

#define DEFINE_KEEPER(kind)                                                                        \
    static void destroy_##kind(void *handle) {                                                     \
        lbq_##kind##_destroy(handle);                                                              \
    }                                                                                              \
    lbq_##kind *keep_##kind(lbq_##kind *handle) {                                                  \
        return keep(handle, destroy_##kind);                                                       \
    }

DEFINE_KEEPER(mesh)
DEFINE_KEEPER(space)
DEFINE_KEEPER(field)
DEFINE_KEEPER(helmholtz)
DEFINE_KEEPER(deconvolution)
DEFINE_KEEPER(indicator)
DEFINE_KEEPER(filter)
DEFINE_KEEPER(stepper)
DEFINE_KEEPER(average)

int release_kept(void **state) {
    (void)state;
    for (; latest; latest = latest->earlier)
        latest->destroy(latest->handle);
    lbq_pool_release(&pool);
    return 0;
}
