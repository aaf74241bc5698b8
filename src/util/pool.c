#include "util/pool.h"

#include "util/quota.h"

#include <assert.h>
#include <sched.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

/* Jobs follow each other within microseconds, and waking a sleeper takes tens of them. */
static const double SPIN_SECONDS = 0.0005;
enum { NAP_NANOSECONDS = 5000000, THREAD_STACK = 1 << 20, CACHE_LINE = 64 };

typedef struct {
    Trap trap;
    Arena arena;
    pthread_t thread;
} PoolWorker;

struct Pool {
    Trap *trap;
    Watch *watch;
    uint32_t worker_count, started;
    pthread_mutex_t lock;
    pthread_cond_t work_posted, work_finished;
    char apart[CACHE_LINE]; /* from what the caller keeps next to the pool */
    Task *task;
    void *context;
    atomic_uint unclaimed; /* workers 1 to this number wait for a thread */
    atomic_uint unfinished;
    atomic_uint sleepers;
    atomic_bool caller_sleeps, closing;
    char apart_again[CACHE_LINE];
    PoolWorker workers[];
};

uint32_t pool_available_threads(void)
{
    cpu_set_t allowed;
    long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
    uint32_t quota = quota_processors("");
    if (quota < count)
        return quota;
    return count > 0 ? (uint32_t)count : 1;
}

static void run_worker(Pool *pool, uint32_t index)
{
    PoolWorker *worker = &pool->workers[index];
    if (setjmp(worker->trap.escape) == 0)
        pool->task(pool->context, index, &worker->arena);
}

static void wake_all(Pool *pool, pthread_cond_t *condition)
{
    pthread_mutex_lock(&pool->lock);
    pthread_cond_broadcast(condition);
    pthread_mutex_unlock(&pool->lock);
}

static void run_unclaimed_workers(Pool *pool)
{
    for (unsigned worker = atomic_load(&pool->unclaimed); worker > 0;) {
        if (!atomic_compare_exchange_weak(&pool->unclaimed, &worker, worker - 1))
            continue;
        run_worker(pool, worker);
        if (atomic_fetch_sub(&pool->unfinished, 1) == 1 && atomic_load(&pool->caller_sleeps))
            wake_all(pool, &pool->work_finished);
        worker = atomic_load(&pool->unclaimed);
    }
}

static bool has_news(Pool *pool)
{
    return atomic_load(&pool->unclaimed) > 0 || atomic_load(&pool->closing);
}

static bool is_finished(Pool *pool)
{
    return atomic_load(&pool->unfinished) == 0;
}

static bool spin_until(Pool *pool, bool (*happened)(Pool *))
{
    if (happened(pool))
        return true;
    for (double end = clock_seconds() + SPIN_SECONDS; clock_seconds() < end; sched_yield())
        for (int i = 0; i < 2000; i++)
            if (happened(pool))
                return true;
    return false;
}

static void *work(void *context)
{
    Pool *pool = context;
    while (!atomic_load(&pool->closing)) {
        run_unclaimed_workers(pool);
        if (spin_until(pool, has_news))
            continue;
        pthread_mutex_lock(&pool->lock);
        atomic_fetch_add(&pool->sleepers, 1);
        while (!has_news(pool))
            pthread_cond_wait(&pool->work_posted, &pool->lock);
        atomic_fetch_sub(&pool->sleepers, 1);
        pthread_mutex_unlock(&pool->lock);
    }
    return NULL;
}

/* A thread that cannot start is no loss: the others take its workers. */
static void start_threads(Pool *pool, uint32_t wanted)
{
    sigset_t all, before;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return;
    pthread_attr_setstacksize(&attributes, THREAD_STACK);
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before); /* signals are the caller's business */
    while (pool->started < wanted &&
           pthread_create(&pool->workers[pool->started].thread, &attributes, work, pool) == 0)
        pool->started++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
}

/* Wakes now and then, because only this thread can report progress and learn of a cancel. */
static void await_workers(Pool *pool)
{
    if (spin_until(pool, is_finished))
        return;
    atomic_store(&pool->caller_sleeps, true);
    while (!is_finished(pool)) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += NAP_NANOSECONDS;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        pthread_mutex_lock(&pool->lock);
        if (!is_finished(pool))
            pthread_cond_timedwait(&pool->work_finished, &pool->lock, &until);
        pthread_mutex_unlock(&pool->lock);
        watch_poll(pool->watch);
    }
    atomic_store(&pool->caller_sleeps, false);
}

static void destroy(void *memory)
{
    Pool *pool = memory;
    atomic_store(&pool->closing, true);
    wake_all(pool, &pool->work_posted);
    for (uint32_t i = 0; i < pool->started; i++)
        pthread_join(pool->workers[i].thread, NULL);
    for (uint32_t i = 0; i < pool->worker_count; i++) {
        arena_release(&pool->workers[i].arena);
        trap_clear(&pool->workers[i].trap);
    }
    pthread_cond_destroy(&pool->work_finished);
    pthread_cond_destroy(&pool->work_posted);
    pthread_mutex_destroy(&pool->lock);
}

Pool *pool_new(Arena *arena, Watch *watch, uint32_t workers)
{
    Pool *pool = arena_object(arena, sizeof *pool + workers * sizeof(PoolWorker), destroy);
    pool->trap = arena->trap;
    pool->watch = watch;
    pool->worker_count = workers;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->work_posted, NULL);
    pthread_cond_init(&pool->work_finished, NULL);
    for (uint32_t i = 0; i < workers; i++)
        arena_init(&pool->workers[i].arena, &pool->workers[i].trap);
    return pool;
}

uint32_t pool_workers(const Pool *pool)
{
    return pool->worker_count;
}

void pool_run(Pool *pool, uint32_t workers, Task *task, void *context)
{
    assert(workers >= 1 && workers <= pool->worker_count);
    pool->task = task;
    pool->context = context;
    if (workers > 1) {
        atomic_store(&pool->unfinished, workers - 1);
        atomic_store(&pool->unclaimed, workers - 1);
        if (pool->started < workers - 1)
            start_threads(pool, workers - 1);
        if (atomic_load(&pool->sleepers) > 0)
            wake_all(pool, &pool->work_posted);
    }
    run_worker(pool, 0);
    run_unclaimed_workers(pool);
    await_workers(pool);
    for (uint32_t i = 0; i < workers; i++)
        if (pool->workers[i].trap.status != FRAIG_OK)
            trap_forward(pool->trap, &pool->workers[i].trap);
}
