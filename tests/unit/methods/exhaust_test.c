#include "methods/exhaust.h"
#include "support/arithmetic.h"
#include "support/deciding.h"

#include <math.h>

static const double AMPLE = 1e12;

static void *open_exhauster(Arena *arena, const Aig *aig)
{
    Exhauster *self = ARENA_NEW(arena, Exhauster, 1);
    *self = (Exhauster){
        arena, pool_new(arena, &work.watch, 3),     &work.watch,         kernel_choose(arena->trap),
        aig,   .cubes = ARENA_NEW(arena, Cubes, 1), .most_ops = INFINITY};
    exhaust_open(self);
    return self;
}

static Verdict decide(void *self, Pair pair, LitVec *cube)
{
    Cubes *cubes = ((Exhauster *)self)->cubes;
    Verdict verdict = VERDICT_UNKNOWN;
    cubes->lits.size = 0;
    exhaust_together(self, &pair, 1, AMPLE, &verdict);
    *cube = cubes->lits;
    return verdict;
}

static void test_agrees_with_brute_force(void)
{
    assert_complete(decide_random_pairs((Decider){open_exhauster, decide}));
}

static void test_finds_one_pattern_in_a_million(void)
{
    assert_complete(decide_rare_differences((Decider){open_exhauster, decide}));
}

static void test_groups_settle_the_cheap_pairs_and_leave_the_rest(void)
{
    Circuit products = commuted_products(&work.arena, 24);
    Pair pairs[] = {product_pair(&products, 2),
                    {products.outputs.at[3], products.outputs.at[4]},
                    product_pair(&products, 5),
                    product_pair(&products, 23)};
    Verdict verdicts[LENGTH(pairs)] = {VERDICT_UNKNOWN};
    Exhauster *self = open_exhauster(&work.arena, &products.aig);
    assert_false(exhaust_together(self, pairs, LENGTH(pairs), 1e6, verdicts));
    exhaust_in_groups(self, pairs, LENGTH(pairs), 1e6, verdicts);
    const Verdict expected[] = {VERDICT_EQUAL, VERDICT_DIFFERENT, VERDICT_EQUAL, VERDICT_UNKNOWN};
    assert_memory_equal(verdicts, expected, sizeof expected);
}

static void test_a_run_that_is_stopped_proves_nothing(void)
{
    Circuit products = commuted_products(&work.arena, 14);
    watch_limit(&work.watch, 1e-9);
    assert_int_equal(decide(open_exhauster(&work.arena, &products.aig), product_pair(&products, 14),
                            &(LitVec){0}),
                     VERDICT_UNKNOWN);
}

/* Two copies of a·b against b·a, each on inputs of its own; the second may have one rare fault. */
static uint64_t patterns_for_copies(bool is_faulty, Verdict verdicts[2])
{
    Circuit one = commuted_products(&work.arena, 10);
    uint32_t inputs = one.aig.first_gate - 1;
    Aig aig = aig_new(&work.arena, 2 * inputs, 3 * (size_t)one.aig.size);
    Lit *copy = ARENA_NEW(&work.arena, Lit, one.aig.size);
    Pair pairs[2], bit = product_pair(&one, 9);
    for (uint32_t i = 0; i < 2; i++) {
        for (Node node = 1; node < one.aig.size; node++) {
            Gate gate = one.aig.gates[node];
            copy[node] = node <= inputs
                             ? lit_of(i ? 2 * inputs + 1 - node : node)
                             : aig_and(&aig, lit_map(copy, gate.a), lit_map(copy, gate.b));
        }
        pairs[i] = (Pair){lit_map(copy, bit.a), lit_map(copy, bit.b)};
    }
    Lit rare = LIT_TRUE;
    for (Node input = 1; input <= inputs; input++)
        rare = aig_and(&aig, rare, copy[input]);
    pairs[1].a = is_faulty ? aig_xor(&aig, pairs[1].a, rare) : pairs[1].a;
    Exhauster *self = open_exhauster(&work.arena, &aig);
    for (uint32_t i = 0; i < 2; i++) {
        verdicts[i] = VERDICT_UNKNOWN;
        exhaust_together(self, &pairs[i], 1, AMPLE, &verdicts[i]);
    }
    return self->patterns;
}

static void test_a_cone_that_is_built_like_a_proven_one_needs_no_patterns(void)
{
    Verdict verdicts[2];
    assert_int_equal(patterns_for_copies(false, verdicts), 1 << 20);
    assert_true(verdicts[0] == VERDICT_EQUAL && verdicts[1] == VERDICT_EQUAL);
    patterns_for_copies(true, verdicts);
    assert_true(verdicts[0] == VERDICT_EQUAL && verdicts[1] == VERDICT_DIFFERENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_agrees_with_brute_force), TEST(test_finds_one_pattern_in_a_million),
        TEST(test_groups_settle_the_cheap_pairs_and_leave_the_rest),
        TEST(test_a_cone_that_is_built_like_a_proven_one_needs_no_patterns),
        TEST(test_a_run_that_is_stopped_proves_nothing)};
    return cmocka_run_group_tests_name("methods/exhaust", tests, NULL, NULL);
}
