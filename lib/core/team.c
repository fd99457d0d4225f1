#include "core/team.h"

#include "core/patience.h"
#include "core/thread_pool.h"

#include <fenv.h>
#include <stdatomic.h>
#include <stddef.h>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

enum {
    VALUES_PER_BARRIER = 32
};

struct lbq_slot {
    _Alignas(128) _Atomic int64_t barriers;
    double offered[2][VALUES_PER_BARRIER]; /* by turns, as others may still read the last offer */
};

#ifdef __SSE2__
typedef unsigned arithmetic;

static arithmetic set_modes(void) {
    const arithmetic modes = _mm_getcsr();
    _mm_setcsr(modes | 0x8040U | _MM_MASK_MASK); /* flush to zero, read as zero, and trap nothing */
    return modes;
}

static void restore_modes(arithmetic modes) {
    _mm_setcsr(modes);
}
#else
typedef fenv_t arithmetic;

static arithmetic set_modes(void) {
    arithmetic modes;
    (void)feholdexcept(&modes);
    return modes;
}

static void restore_modes(arithmetic modes) {
    (void)fesetenv(&modes);
}
#endif

void lbq_barrier(lbq_worker *worker) {
    if (worker->threads == 1)
        return;
    atomic_store_explicit(&worker->slots[worker->thread].barriers, ++worker->barriers,
                          memory_order_release);
    for (int other = 0, patience = 0; other < worker->threads; other++)
        while (atomic_load_explicit(&worker->slots[other].barriers, memory_order_acquire) <
               worker->barriers)
            lbq_be_patient(&patience);
}

/* Threads that stand by for the tasks of their leader. */
typedef struct {
    struct lbq_slot slots[LBQ_MAX_THREADS];
    lbq_task task; /* NULL sends them home */
    void *context;
    int threads; /* as asked for */
    lbq_worker leader;
} standing_team;

static _Thread_local standing_team *standing_by;

static void work(lbq_worker *worker, lbq_task task, void *context) {
    const arithmetic modes = set_modes();
    task(worker, context);
    restore_modes(modes);
    lbq_barrier(worker);
}

static void serve(int thread, int threads, void *pool) {
    standing_team *const team = pool;
    lbq_worker worker = {team->slots, thread, threads, 0};
    for (lbq_barrier(&worker); team->task; lbq_barrier(&worker))
        work(&worker, team->task, team->context);
}

static void announce(standing_team *team, lbq_task task, void *context) {
    team->task = task;
    team->context = context;
    lbq_barrier(&team->leader);
}

void lbq_team_keep(int threads, void (*task)(void *context), void *context) {
    if (threads == 1 || standing_by) {
        task(context);
        return;
    }
    standing_team team;
    team.threads = threads;
    for (int thread = 0; thread < threads; thread++)
        atomic_init(&team.slots[thread].barriers, 0);
    const int granted = lbq_thread_pool_start(threads, serve, &team);
    team.leader = (lbq_worker){team.slots, 0, granted, 0};
    standing_by = &team;
    task(context);
    standing_by = NULL;
    announce(&team, NULL, NULL);
    lbq_thread_pool_wait();
}

typedef struct {
    lbq_task task;
    void *context;
} order;

static void dispatch(void *context) {
    const order *const given = context;
    announce(standing_by, given->task, given->context);
    work(&standing_by->leader, given->task, given->context);
}

void lbq_team_run(int threads, lbq_task task, void *context) {
    lbq_worker alone = lbq_lone_worker();
    if (threads == 1 || (standing_by && standing_by->threads != threads))
        work(&alone, task, context);
    else if (standing_by)
        dispatch(&(order){task, context});
    else
        lbq_team_keep(threads, dispatch, &(order){task, context});
}

void lbq_team_sum(lbq_worker *worker, int32_t count, double *values) {
    for (; worker->threads > 1 && count > 0;
         count -= VALUES_PER_BARRIER, values += count > 0 ? VALUES_PER_BARRIER : 0) {
        const int length = count < VALUES_PER_BARRIER ? count : VALUES_PER_BARRIER;
        const int64_t turn = worker->barriers % 2;
        for (int k = 0; k < length; k++)
            worker->slots[worker->thread].offered[turn][k] = values[k];
        lbq_barrier(worker);
        for (int k = 0; k < length; k++) {
            values[k] = 0;
            for (int thread = 0; thread < worker->threads; thread++)
                values[k] += worker->slots[thread].offered[turn][k];
        }
    }
}
