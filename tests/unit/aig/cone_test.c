#include "aig/cone.h"
#include "support/support.h"

enum { INPUTS = 1000, USED = 10 };

/* The AND of the last few inputs, from the last downwards. */
static Pair chain(Aig *aig)
{
    *aig = aig_new(&work.arena, INPUTS, USED);
    Lit all = lit_of(INPUTS);
    for (Node input = INPUTS - 1; input > INPUTS - USED; input--)
        all = aig_and(aig, all, lit_of(input));
    return (Pair){all, LIT_FALSE};
}

static void test_each_limit_is_exact(void)
{
    Aig aig;
    Pair pair = chain(&aig);
    Cone cone = cone_new(&work.arena, &aig);
    for (uint32_t less = 0; less < 2; less++) {
        ConeLimits limits[] = {
            {.work = (USED << USED) - less}, {.gates = USED - 1 - less}, {.inputs = USED - less}};
        for (size_t i = 0; i < LENGTH(limits); i++)
            assert_int_equal(cone_collect(&cone, &pair, 1, limits[i]), less == 0);
    }
}

static void test_a_miter_keeps_the_order_of_its_inputs(void)
{
    Aig aig;
    Pair pair = chain(&aig);
    Cone cone = cone_new(&work.arena, &aig);
    assert_false(cone_collect(&cone, &pair, 1, (ConeLimits){.gates = 2}));
    assert_true(cone_collect(&cone, &pair, 1, (ConeLimits){0}));
    Lit difference = LIT_NONE;
    Aig miter = cone_miter(&cone, &work.arena, &pair, 1, &difference);
    assert_int_equal(miter.first_gate, 1 + USED);
    for (uint32_t i = 0; i < USED; i++)
        assert_int_equal(cone.inputs.at[i], INPUTS - USED + 1 + i);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_each_limit_is_exact),
                                       TEST(test_a_miter_keeps_the_order_of_its_inputs)};
    return cmocka_run_group_tests_name("aig/cone", tests, NULL, NULL);
}
