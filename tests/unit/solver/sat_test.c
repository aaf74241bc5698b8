#include "solver/sat.h"
#include "support/arithmetic.h"
#include "support/deciding.h"

static void *open_sat(Arena *arena, const Aig *aig)
{
    return sat_new(arena, aig, &work.watch);
}

static Verdict decide(void *self, Pair pair, LitVec *cube)
{
    return sat_pair(self, pair, (Budget){NO_CONFLICT_LIMIT, NO_STEP_LIMIT}, cube).verdict;
}

static void test_agrees_with_brute_force(void)
{
    assert_complete(decide_random_pairs((Decider){open_sat, decide}));
}

static void test_finds_one_pattern_in_a_million(void)
{
    assert_complete(decide_rare_differences((Decider){open_sat, decide}));
}

static void test_gives_up_at_its_budget_and_goes_on_with_a_larger_one(void)
{
    Circuit products = commuted_products(&work.arena, 6);
    Sat *self = open_sat(&work.arena, &products.aig);
    assert_int_equal(
        sat_pair(self, product_pair(&products, 6), (Budget){20, NO_STEP_LIMIT}, &(LitVec){0})
            .verdict,
        VERDICT_UNKNOWN);
    assert_int_equal(decide(self, product_pair(&products, 6), &(LitVec){0}), VERDICT_EQUAL);
}

static bool refuse(void *context, const FraigProgress *progress)
{
    (void)context;
    (void)progress;
    return false;
}

static void test_a_cancel_ends_a_hopeless_query(void)
{
    Circuit products = commuted_products(&work.arena, 24);
    work.callbacks.progress = refuse;
    assert_int_equal(
        decide(open_sat(&work.arena, &products.aig), product_pair(&products, 24), &(LitVec){0}),
        VERDICT_UNKNOWN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_agrees_with_brute_force), TEST(test_finds_one_pattern_in_a_million),
        TEST(test_gives_up_at_its_budget_and_goes_on_with_a_larger_one),
        TEST(test_a_cancel_ends_a_hopeless_query)};
    return cmocka_run_group_tests_name("solver/sat", tests, NULL, NULL);
}
