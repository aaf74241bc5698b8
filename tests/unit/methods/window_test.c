#include "methods/window.h"
#include "support/deciding.h"

static void *open_window(Arena *arena, const Aig *aig)
{
    return window_new(arena, aig, kernel_choose(arena->trap));
}

static Verdict decide_wide(void *self, Pair pair, LitVec *cube)
{
    (void)cube;
    return window_pair(self, pair, (WindowSize){MOST_WINDOW_GATES, 20}).verdict;
}

static Verdict decide_narrow(void *self, Pair pair, LitVec *cube)
{
    (void)cube;
    return window_pair(self, pair, (WindowSize){30, 5}).verdict;
}

static void test_a_wide_window_proves_all_equal_pairs_and_no_others(void)
{
    Record record = decide_random_pairs((Decider){open_window, decide_wide});
    assert_true(record.on_equal[VERDICT_EQUAL] > 0);
    assert_int_equal(record.on_equal[VERDICT_UNKNOWN], 0);
}

static void test_a_narrow_window_proves_some_and_refutes_none(void)
{
    Record record = decide_random_pairs((Decider){open_window, decide_narrow});
    assert_true(record.on_equal[VERDICT_EQUAL] > 0 && record.on_equal[VERDICT_UNKNOWN] > 0);
    assert_int_equal(record.on_different[VERDICT_DIFFERENT], 0);
}

static void test_misses_no_pattern_in_a_million(void)
{
    Record record = decide_rare_differences((Decider){open_window, decide_wide});
    assert_true(record.on_equal[VERDICT_EQUAL] > 0 && record.on_different[VERDICT_UNKNOWN] > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_a_wide_window_proves_all_equal_pairs_and_no_others),
        TEST(test_a_narrow_window_proves_some_and_refutes_none),
        TEST(test_misses_no_pattern_in_a_million)};
    return cmocka_run_group_tests_name("methods/window", tests, NULL, NULL);
}
