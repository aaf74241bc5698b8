#include "support/support.h"

enum { SEATS = 5 };

static void count_run(void *runs, uint32_t worker, Arena *arena)
{
    (void)arena;
    ((uint32_t *)runs)[worker]++;
}

static void test_each_job_runs_each_of_its_seats_once(void)
{
    Pool *pool = pool_new(&work.arena, &work.watch, SEATS);
    uint32_t runs[SEATS] = {0};
    for (uint32_t job = 0; job < 100 * SEATS; job++)
        pool_run(pool, 1 + job % SEATS, count_run, runs);
    for (uint32_t worker = 0; worker < SEATS; worker++)
        assert_int_equal(runs[worker], 100 * (SEATS - worker));
}

static void fail_on_the_last_seat(void *context, uint32_t worker, Arena *arena)
{
    (void)context;
    if (worker == SEATS - 1)
        trap_fail(arena->trap, FRAIG_BAD_REQUEST, "worker %u", worker);
}

static void test_a_failure_on_a_seat_reaches_the_caller(void)
{
    Pool *pool = pool_new(&work.arena, &work.watch, SEATS);
    if (setjmp(work.trap.escape) == 0)
        pool_run(pool, SEATS, fail_on_the_last_seat, NULL);
    assert_int_equal(work.trap.status, FRAIG_BAD_REQUEST);
    assert_string_equal(trap_message(&work.trap), "worker 4");
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_each_job_runs_each_of_its_seats_once),
                                       TEST(test_a_failure_on_a_seat_reaches_the_caller)};
    return cmocka_run_group_tests_name("util/pool", tests, NULL, NULL);
}
