#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): affinity

#include "core/thread_pool.h"

#include "core/patience.h"
#include "core/threads.h"

#include <omp.h>
#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    pthread_t id;
    pthread_mutex_t lock;
    pthread_cond_t call;
    atomic_bool on_duty;
    lbq_duty duty; /* NULL ends the thread */
    void *context;
    int thread, threads;
} helper;

typedef struct {
    int count;
    helper helpers[LBQ_MAX_THREADS - 1];
} thread_pool;

static _Thread_local thread_pool own;

static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_key_t farewell;
static bool has_hooks;

static void await_call(helper *self) {
    for (int patience = 0; patience < LBQ_PATIENCE; lbq_be_patient(&patience))
        if (self->on_duty)
            return;
    (void)pthread_mutex_lock(&self->lock);
    while (!self->on_duty)
        (void)pthread_cond_wait(&self->call, &self->lock);
    (void)pthread_mutex_unlock(&self->lock);
}

static void *help(void *argument) {
    helper *const self = argument;
    for (await_call(self); self->duty; await_call(self)) {
        self->duty(self->thread, self->threads, self->context);
        self->on_duty = false;
    }
    return NULL;
}

static void call(helper *member, lbq_duty duty, int threads, void *context) {
    member->duty = duty;
    member->threads = threads;
    member->context = context;
    (void)pthread_mutex_lock(&member->lock);
    member->on_duty = true;
    (void)pthread_cond_signal(&member->call);
    (void)pthread_mutex_unlock(&member->lock);
}

static void dismiss(void *argument) {
    thread_pool *const leaving = argument;
    while (leaving->count > 0) {
        helper *const member = &leaving->helpers[--leaving->count];
        call(member, NULL, 0, NULL);
        (void)pthread_join(member->id, NULL);
        (void)pthread_cond_destroy(&member->call);
        (void)pthread_mutex_destroy(&member->lock);
    }
}

/* A child has only the thread that forked. */
static void forget(void) {
    own.count = 0;
}

static void install_hooks(void) {
    has_hooks = !pthread_key_create(&farewell, dismiss) && !pthread_atfork(NULL, NULL, forget);
}

/* Where OpenMP has bound the caller to a core, a new thread would inherit that very core. */
static void bind_to_place(const helper *member, int threads) {
#ifdef __linux__
    const int places = omp_get_num_places(), first = omp_get_place_num();
    const omp_proc_bind_t binding = omp_get_proc_bind();
    if (binding == omp_proc_bind_false || places < 1 || first < 0)
        return;
    const int stride = binding == omp_proc_bind_spread && places > threads ? places / threads : 1;
    const int place = (first + member->thread * stride) % places;
    const int count = omp_get_place_num_procs(place);
    int processors[CPU_SETSIZE];
    if (count > CPU_SETSIZE)
        return;
    omp_get_place_proc_ids(place, processors);
    cpu_set_t set;
    CPU_ZERO(&set);
    for (int k = 0; k < count; k++)
        CPU_SET((size_t)processors[k], &set);
    (void)pthread_setaffinity_np(member->id, sizeof set, &set);
#else
    (void)member, (void)threads;
#endif
}

static bool hire(int threads) {
    helper *const member = &own.helpers[own.count];
    *member = (helper){.lock = PTHREAD_MUTEX_INITIALIZER,
                       .call = PTHREAD_COND_INITIALIZER,
                       .thread = own.count + 1};
    if (pthread_once(&once, install_hooks) || !has_hooks || pthread_setspecific(farewell, &own) ||
        pthread_create(&member->id, NULL, help, member))
        return false;
    bind_to_place(member, threads);
    own.count++;
    return true;
}

/* What a region of OpenMP would get here. */
static int allowed(int wanted) {
    if (omp_get_active_level() >= omp_get_max_active_levels())
        return 1;
    return wanted < omp_get_thread_limit() ? wanted : omp_get_thread_limit();
}

int lbq_thread_pool_start(int wanted, lbq_duty duty, void *context) {
    int threads = allowed(wanted);
    while (own.count + 1 < threads)
        if (!hire(threads))
            threads = own.count + 1;
    for (int k = 0; k + 1 < threads; k++)
        call(&own.helpers[k], duty, threads, context);
    return threads;
}

void lbq_thread_pool_wait(void) {
    for (int k = 0, patience = 0; k < own.count; k++)
        while (own.helpers[k].on_duty)
            lbq_be_patient(&patience);
}
