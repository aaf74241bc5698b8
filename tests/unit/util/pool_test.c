#include "support/support.h"
#include "util/savings.h"

#include <sched.h>
#include <unistd.h>

enum { WORKERS = 5 };

static void count_run(void *runs, uint32_t worker, Arena *arena)
{
    (void)arena;
    ((uint32_t *)runs)[worker]++;
}

static void test_each_job_runs_each_of_its_workers_once(void)
{
    Pool *pool = pool_new(&work.arena, &work.watch, WORKERS);
    uint32_t runs[WORKERS] = {0};
    for (uint32_t job = 0; job < 100 * WORKERS; job++)
        pool_run(pool, 1 + job % WORKERS, count_run, runs);
    for (uint32_t worker = 0; worker < WORKERS; worker++)
        assert_int_equal(runs[worker], 100 * (WORKERS - worker));
}

static void note_thread(void *threads, uint32_t worker, Arena *arena)
{
    (void)arena;
    ((pthread_t *)threads)[worker] = pthread_self();
    usleep(2000); /* time enough for another thread to take a worker */
}

static void test_one_thread_runs_two_workers_itself(void)
{
    Pool *pool = pool_new(&work.arena, &work.watch, 1);
    pthread_t threads[2];
    assert_int_equal(pool_workers(pool), 2);
    pool_run(pool, 2, note_thread, threads);
    assert_true(pthread_equal(threads[0], pthread_self()) &&
                pthread_equal(threads[1], pthread_self()));
}

static void test_long_jobs_get_a_second_thread(void)
{
    Pool *pool = pool_new(&work.arena, &work.watch, 2);
    bool was_helped = false;
    for (int job = 0; job < 1000 && !was_helped; job++) {
        pthread_t threads[2];
        pool_run(pool, 2, note_thread, threads);
        was_helped = !pthread_equal(threads[1], pthread_self());
    }
    assert_true(was_helped);
}

static void test_only_jobs_that_overlap_pay_for_threads(void)
{
    Savings savings = {.opened = 100};
    for (int job = 0; job < 1000; job++) {
        savings_add(&savings, SHARING_PRICE, SHARING_PRICE / 2);
        savings_add(&savings, 1, 1);
    }
    assert_false(savings_pay(&savings, WAKE_PRICE, 100));
    savings_add(&savings, 3 * START_PRICE, 1.5 * START_PRICE);
    assert_true(savings_pay(&savings, START_PRICE, 100));
    assert_false(savings_pay(&savings, START_PRICE, 100));
    assert_true(savings_pay(&savings, START_PRICE, 100 + START_PRICE / STAKE));
}

static void fail_on_the_last_worker(void *context, uint32_t worker, Arena *arena)
{
    (void)context;
    if (worker == WORKERS - 1)
        trap_fail(arena->trap, FRAIG_BAD_REQUEST, "worker %u", worker);
}

static void test_a_failure_on_a_worker_reaches_the_caller(void)
{
    Pool *pool = pool_new(&work.arena, &work.watch, WORKERS);
    if (setjmp(work.trap.escape) == 0)
        pool_run(pool, WORKERS, fail_on_the_last_worker, NULL);
    assert_int_equal(work.trap.status, FRAIG_BAD_REQUEST);
    assert_string_equal(trap_message(&work.trap), "worker 4");
}

static void count_processors(void *counts, uint32_t worker, Arena *arena)
{
    (void)arena;
    cpu_set_t allowed = {{0}};
    sched_getaffinity(0, sizeof allowed, &allowed);
    ((int *)counts)[worker] = CPU_COUNT(&allowed);
    usleep(1000); /* so that other threads get a worker too */
}

static void test_threads_may_use_every_processor_once_they_work(void)
{
    Pool *pool = pool_new(&work.arena, &work.watch, WORKERS);
    for (int job = 0; job < 10; job++) {
        int counts[WORKERS] = {0};
        pool_run(pool, WORKERS, count_processors, counts);
        for (uint32_t worker = 1; worker < WORKERS; worker++)
            assert_int_equal(counts[worker], counts[0]);
        usleep(3000); /* so that they fall asleep */
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_one_thread_runs_two_workers_itself),
                                       TEST(test_long_jobs_get_a_second_thread),
                                       TEST(test_only_jobs_that_overlap_pay_for_threads),
                                       TEST(test_each_job_runs_each_of_its_workers_once),
                                       TEST(test_a_failure_on_a_worker_reaches_the_caller),
                                       TEST(test_threads_may_use_every_processor_once_they_work)};
    return cmocka_run_group_tests_name("util/pool", tests, NULL, NULL);
}
