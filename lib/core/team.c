#include "core/team.h"

#include <omp.h>
#include <sched.h>
#include <stdatomic.h>
#include <time.h>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

enum {
    VALUES_PER_BARRIER = 32,
    SPINS = 500,  /* then the thread that is awaited may need this core */
    YIELDS = 5000 /* then it is busy with something long */
};

struct lbq_slot {
    _Alignas(128) _Atomic int64_t barriers;
    double offered[2][VALUES_PER_BARRIER]; /* by turns, as others may still read the last offer */
};

#ifdef __SSE2__
static unsigned flush_subnormals(void) {
    const unsigned modes = _mm_getcsr();
    _mm_setcsr(modes | 0x8040U); /* flush to zero, and read as zero */
    return modes;
}

static void restore_modes(unsigned modes) {
    _mm_setcsr(modes);
}

static void relax(void) {
    _mm_pause();
}
#else
static unsigned flush_subnormals(void) {
    return 0;
}

static void restore_modes(unsigned modes) {
    (void)modes;
}

static void relax(void) {
}
#endif

static void be_patient(int *patience) {
    *patience += *patience < SPINS + YIELDS;
    if (*patience < SPINS)
        relax();
    else if (*patience < SPINS + YIELDS)
        (void)sched_yield();
    else
        (void)nanosleep(&(struct timespec){.tv_nsec = 50000}, NULL);
}

void lbq_barrier(lbq_worker *worker) {
    if (worker->threads == 1)
        return;
    atomic_store_explicit(&worker->slots[worker->thread].barriers, ++worker->barriers,
                          memory_order_release);
    for (int other = 0, patience = 0; other < worker->threads; other++)
        while (atomic_load_explicit(&worker->slots[other].barriers, memory_order_acquire) <
               worker->barriers)
            be_patient(&patience);
}

/* Threads that stand by for the tasks of their leader. */
typedef struct {
    struct lbq_slot slots[LBQ_MAX_THREADS];
    lbq_task task; /* NULL sends them home */
    void *context;
    int threads; /* as asked for */
    lbq_worker leader;
} thread_pool;

static _Thread_local thread_pool *standing_by;

static void work(lbq_worker *worker, lbq_task task, void *context) {
    const unsigned modes = flush_subnormals();
    task(worker, context);
    restore_modes(modes);
    lbq_barrier(worker);
}

static void serve(thread_pool *team, lbq_worker worker) {
    for (lbq_barrier(&worker); team->task; lbq_barrier(&worker))
        work(&worker, team->task, team->context);
}

static void announce(thread_pool *team, lbq_task task, void *context) {
    team->task = task;
    team->context = context;
    lbq_barrier(&team->leader);
}

static void lead(thread_pool *team, lbq_worker worker, void (*task)(void *), void *context) {
    thread_pool *const outer = standing_by;
    team->leader = worker;
    standing_by = team;
    task(context);
    standing_by = outer;
    announce(team, NULL, NULL);
}

void lbq_team_keep(int threads, void (*task)(void *context), void *context) {
    if (threads == 1) {
        task(context);
        return;
    }
    thread_pool team;
    team.threads = threads;
    for (int thread = 0; thread < threads; thread++)
        atomic_init(&team.slots[thread].barriers, 0);
#pragma omp parallel num_threads(threads)
    {
        const lbq_worker worker = {team.slots, omp_get_thread_num(), omp_get_num_threads(), 0};
        if (worker.thread == 0)
            lead(&team, worker, task, context);
        else
            serve(&team, worker);
    }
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
    if (threads == 1)
        work(&alone, task, context);
    else if (standing_by && standing_by->threads == threads)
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
