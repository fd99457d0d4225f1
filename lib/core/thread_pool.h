/* The threads that help a thread of the host, and end with it. They follow OpenMP's settings but
 * form no region of OpenMP: that would capture the loops of callbacks, upset a threaded BLAS, and
 * hang after a fork. */
#ifndef LBQ_CORE_THREAD_POOL_H
#define LBQ_CORE_THREAD_POOL_H

typedef void (*lbq_duty)(int thread, int threads, void *context);

/* Starts `duty` on the threads from 1 on, and gives their number, with the caller as thread 0.
 * That is `wanted`, unless OpenMP or the system allows fewer. */
int lbq_thread_pool_start(int wanted, lbq_duty duty, void *context);

/* Returns when they have all finished. It must come before the next start. */
void lbq_thread_pool_wait(void);

#endif
