#include "methods/method.h"
#include "support/deciding.h"

static void *open_justifier(Arena *arena, const Aig *aig)
{
    return method_justification.pairs.open(arena, &(Subject){aig});
}

static Verdict decide(void *self, Pair pair, LitVec *cube)
{
    Findings findings = {*cube};
    Answer answer = method_justification.pairs.decide(self, pair, (Budget){1, 1}, &findings);
    *cube = findings.cube;
    return answer.verdict;
}

static void test_refutes_different_pairs_and_proves_none(void)
{
    Record record = decide_random_pairs((Decider){open_justifier, decide});
    assert_true(record.on_different[VERDICT_DIFFERENT] > 100);
    assert_true(record.on_equal[VERDICT_UNKNOWN] > 0 && record.on_equal[VERDICT_EQUAL] == 0);
}

static void test_finds_one_pattern_in_a_million(void)
{
    Record record = decide_rare_differences((Decider){open_justifier, decide});
    assert_true(record.on_different[VERDICT_DIFFERENT] > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_refutes_different_pairs_and_proves_none),
                                       TEST(test_finds_one_pattern_in_a_million)};
    return cmocka_run_group_tests_name("methods/justification", tests, NULL, NULL);
}
