#include "util/pool.h"

#include "util/quota.h"
#include "util/savings.h"
#include "util/vec.h"

#include <assert.h>
#include <sched.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

/* Jobs follow each other within microseconds, and waking a sleeper takes tens of them. */
static const double SPIN_SECONDS = 0.0005;
enum {
    FEWEST_WORKERS = 2,
    NAP_NANOSECONDS = 5000000,
    THREAD_STACK = 1 << 20,
    CACHE_LINE = 64,
    SPINS_FOR_A_YIELD = 1000
};

typedef struct {
    Trap trap;
    Arena arena;
    Pool *pool;
    pthread_t thread;
    double seconds; /* of its part in the last shared job */
    bool sleeps;    /* its thread does; under the lock */
} PoolWorker;

struct Pool {
    Trap *trap;
    Watch *watch;
    uint32_t worker_count, most_helpers, started;
    cpu_set_t allowed; /* as the first thread started; empty if that is unknown */
    Savings savings;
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

static void run_task(Pool *pool, uint32_t index, Task *task, void *context)
{
    PoolWorker *worker = &pool->workers[index];
    if (setjmp(worker->trap.escape) == 0)
        task(context, index, &worker->arena);
}

static void run_worker(Pool *pool, uint32_t index)
{
    double start = clock_seconds();
    run_task(pool, index, pool->task, pool->context);
    pool->workers[index].seconds = clock_seconds() - start;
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

/* Leaves the core to a thread that shares it. */
static inline void relax(void)
{
#ifdef __x86_64__
    __builtin_ia32_pause();
#endif
}

static bool spin_until(Pool *pool, bool (*happened)(Pool *))
{
    if (happened(pool))
        return true;
    for (double end = clock_seconds() + SPIN_SECONDS; clock_seconds() < end; sched_yield())
        for (int i = 0; i < SPINS_FOR_A_YIELD; i++, relax())
            if (happened(pool))
                return true;
    return false;
}

/* Linux often starts or wakes a thread on its waker's processor, however many others are idle, and
 * takes milliseconds to part the two. So the caller bars its own processor to the threads that it
 * rouses, and each lifts the bar as soon as it runs. */
static bool other_processors(const Pool *pool, cpu_set_t *others)
{
    int own = sched_getcpu();
    *others = pool->allowed;
    if (own >= 0)
        CPU_CLR((size_t)own, others);
    return CPU_COUNT(others) > 0;
}

static void lift_bar(const Pool *pool)
{
    sched_setaffinity(0, sizeof pool->allowed, &pool->allowed);
}

static void wake_sleepers(Pool *pool)
{
    cpu_set_t others;
    pthread_mutex_lock(&pool->lock);
    for (uint32_t i = 0; i < pool->started; i++)
        if (pool->workers[i].sleeps && other_processors(pool, &others))
            pthread_setaffinity_np(pool->workers[i].thread, sizeof others, &others);
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_broadcast(&pool->work_posted);
}

static void *work(void *context)
{
    PoolWorker *self = context;
    Pool *pool = self->pool;
    lift_bar(pool);
    while (!atomic_load(&pool->closing)) {
        run_unclaimed_workers(pool);
        if (spin_until(pool, has_news))
            continue;
        pthread_mutex_lock(&pool->lock);
        atomic_fetch_add(&pool->sleepers, 1);
        self->sleeps = true;
        if (!has_news(pool))
            pthread_cond_wait(&pool->work_posted, &pool->lock);
        self->sleeps = false;
        atomic_fetch_sub(&pool->sleepers, 1);
        pthread_mutex_unlock(&pool->lock);
        lift_bar(pool);
    }
    return NULL;
}

/* On any of the processors, unless that is NULL. */
static bool start_thread(PoolWorker *worker, const cpu_set_t *processors)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, THREAD_STACK);
    if (processors)
        pthread_attr_setaffinity_np(&attributes, sizeof *processors, processors);
    bool has_started = pthread_create(&worker->thread, &attributes, work, worker) == 0;
    pthread_attr_destroy(&attributes);
    return has_started;
}

/* A thread that cannot start is no loss: the others take its workers. */
static void start_threads(Pool *pool, uint32_t wanted)
{
    sigset_t all, before;
    cpu_set_t others;
    if (pool->started == 0)
        sched_getaffinity(0, sizeof pool->allowed, &pool->allowed);
    bool has_others = other_processors(pool, &others);
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before); /* signals are the caller's business */
    for (; pool->started < wanted; pool->started++) {
        PoolWorker *worker = &pool->workers[pool->started];
        /* A sandbox may forbid choosing. */
        if (!(has_others && start_thread(worker, &others)) && !start_thread(worker, NULL))
            break;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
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

Pool *pool_new(Arena *arena, Watch *watch, uint32_t threads)
{
    uint32_t workers = MAX(threads, FEWEST_WORKERS);
    Pool *pool = arena_object(arena, sizeof *pool + workers * sizeof(PoolWorker), destroy);
    pool->trap = arena->trap;
    pool->watch = watch;
    pool->worker_count = workers;
    pool->savings.opened = clock_seconds();
    pool->most_helpers = threads - 1;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->work_posted, NULL);
    pthread_cond_init(&pool->work_finished, NULL);
    for (uint32_t i = 0; i < workers; i++) {
        pool->workers[i].pool = pool;
        arena_init(&pool->workers[i].arena, &pool->workers[i].trap);
    }
    return pool;
}

uint32_t pool_workers(const Pool *pool)
{
    return pool->worker_count;
}

static bool pay(Pool *pool, double price)
{
#ifdef __SANITIZE_THREAD__
    price = 0; /* it can only watch threads that run */
#endif
    return savings_pay(&pool->savings, price, clock_seconds());
}

static void rouse_helpers(Pool *pool, uint32_t helpers)
{
    if (pool->started < helpers && pay(pool, START_PRICE))
        start_threads(pool, helpers);
    if (atomic_load(&pool->sleepers) > 0 && pay(pool, WAKE_PRICE))
        wake_sleepers(pool);
}

static void count_savings(Pool *pool, uint32_t workers)
{
    double all = 0, longest = 0;
    for (uint32_t i = 0; i < workers; i++) {
        all += pool->workers[i].seconds;
        longest = MAX(longest, pool->workers[i].seconds);
    }
    savings_add(&pool->savings, all, longest);
}

static void share_job(Pool *pool, uint32_t workers, Task *task, void *context)
{
    pool->task = task;
    pool->context = context;
    atomic_store(&pool->unfinished, workers - 1);
    atomic_store(&pool->unclaimed, workers - 1);
    rouse_helpers(pool, MIN(workers - 1, pool->most_helpers));
    run_worker(pool, 0);
    run_unclaimed_workers(pool);
    await_workers(pool);
    count_savings(pool, workers);
}

void pool_run(Pool *pool, uint32_t workers, Task *task, void *context)
{
    assert(workers >= 1 && workers <= pool->worker_count);
    if (workers > 1)
        share_job(pool, workers, task, context);
    else
        run_task(pool, 0, task, context);
    for (uint32_t i = 0; i < workers; i++)
        if (pool->workers[i].trap.status != FRAIG_OK)
            trap_forward(pool->trap, &pool->workers[i].trap);
}
