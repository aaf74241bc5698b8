#include "support/arithmetic.h"
#include "support/routes.h"
#include "sweep/engine.h"

static void assert_differs_under(const Aig *aig, Pair pair, const bool *pattern)
{
    bool *values = ARENA_NEW(&work.arena, bool, aig->size);
    memcpy(values, pattern, aig->first_gate);
    aig_simulate_one(aig, values);
    assert_int_not_equal(lit_value(values, pair.a), lit_value(values, pair.b));
    arena_free(values);
}

/* Equal pairs, random ones, gates against constants, and miters of those before. */
static PairVec random_targets(Arena *arena, Aig *aig, Random *random)
{
    Tables tables = tables_of(arena, aig);
    PairVec targets = {0};
    for (uint32_t i = 0, nodes = aig->size; i < 24; i++) {
        Node node = random_below(random, nodes);
        Lit others[] = {tables_earliest(&tables, aig, node, true),
                        random_below(random, lit_of(nodes)), i / 8 % 2};
        VEC_PUSH(arena, &targets, (Pair){lit_of(node), others[i % 4 ? 0 : 1 + i / 4 % 2]});
    }
    Lit agree = LIT_TRUE;
    for (uint32_t i = 1; i < 7; i++) {
        agree = aig_and(aig, agree, lit_not(aig_xor(aig, targets.at[i].a, targets.at[i].b)));
        VEC_PUSH(arena, &targets, (Pair){agree ^ (i & 1), LIT_TRUE ^ (i & 1)});
    }
    return targets;
}

static void check_against_brute_force(Arena *arena, const Aig *aig, const PairVec *targets,
                                      const Route *route, bool decides_all, Tally *sum)
{
    Aig copy = *aig;
    copy.gates = memcpy(ARENA_RAW(arena, Gate, aig->size), aig->gates, aig->size * sizeof(Gate));
    Check check = {&copy, 0, ARENA_RAW(arena, Pair, targets->size), targets->size, decides_all};
    Settings settings = route->settings;
    settings.is_strict = true;
    check.effort = (uint32_t)route->settings.effort;
    memcpy(check.targets, targets->at, targets->size * sizeof(Pair));
    Tally tally;
    const bool **patterns = engine_decide((Engine){arena, &work.watch, &settings, &tally}, &check);
    tally_add(sum, &tally);
    Tables tables = tables_of(arena, aig);
    uint32_t different = 0, found = 0;
    for (uint32_t i = 0; i < check.count; i++) {
        bool is_equal = tables_equal(&tables, targets->at[i].a, targets->at[i].b);
        bool is_proven = check.targets[i].a == check.targets[i].b;
        assert_true(decides_all && route->checks_all ? is_proven == is_equal
                                                     : is_equal || !is_proven);
        if (patterns[i])
            assert_differs_under(aig, targets->at[i], patterns[i]);
        different += !is_equal;
        found += patterns[i] != NULL;
    }
    if (!route->checks_all)
        return;
    assert_true(decides_all ? found == different : (found > 0) == (different > 0));
    assert_int_equal(tally.undecided, 0);
}

/* Random circuits have no words for algebra to find. One bit may be wrong under one pattern. */
static PairVec product_targets(Arena *arena, Aig *aig, Random *random)
{
    uint32_t width = 4 + random_below(random, 3);
    Circuit products = commuted_products(arena, width);
    *aig = aig_copy(arena, &products.aig, 2 * width + 3);
    PairVec targets = {ARENA_RAW(arena, Pair, 2 * (size_t)width), 2 * width, 2 * width};
    for (uint32_t bit = 0; bit < targets.size; bit++)
        targets.at[bit] = product_pair(&products, bit);
    Lit *faulty = &targets.at[random_below(random, targets.size)].b;
    if (random_below(random, 2))
        *faulty = aig_xor(aig, *faulty, random_minterm(aig, random, random_next(random)));
    return targets;
}

static void test_every_target_gets_its_right_verdict(void)
{
    Tally sum = {0};
    for (uint32_t seed = 0; seed < seed_count(150); seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Aig aig = random_circuit(arena, &random, seed % 18, 20 + seed % 7 * 60).aig;
        PairVec targets = (seed % 16 ? random_targets : product_targets)(arena, &aig, &random);
        for (size_t route = 0; route < ROUTE_COUNT; route++)
            check_against_brute_force(arena, &aig, &targets, &ROUTES[route], seed % 5 > 0, &sum);
        arena_free(arena);
    }
    for (int method = 0; method <= METHOD_MITER; method++)
        assert_true((method == METHOD_JUSTIFICATION ? sum.apart : sum.equal)[method] > 0);
}

static void test_a_bounded_check_leaves_the_hard_target_open(void)
{
    static const Check BOUNDS[] = {{.effort = 100}, {.most_steps = 300000}};
    for (size_t i = 0; i < LENGTH(BOUNDS); i++) {
        Circuit products = commuted_products(&work.arena, 24);
        Pair targets[] = {product_pair(&products, 2), product_pair(&products, 23)};
        Check check = BOUNDS[i];
        check.aig = &products.aig;
        check.targets = targets;
        check.count = LENGTH(targets);
        Tally tally;
        const bool **patterns = engine_decide(
            (Engine){&work.arena, &work.watch, &(Settings){.threads = 1}, &tally}, &check);
        assert_int_equal(targets[0].a, targets[0].b);
        assert_int_not_equal(targets[1].a, targets[1].b);
        assert_null(patterns[1]);
        assert_int_equal(tally.undecided, 1);
    }
}

/* Each link of the chain is built in two ways, and either way to differ sets all links below. */
static void test_local_proofs_along_a_chain_do_not_walk_all_of_it(void)
{
    enum { LINKS = 4000, WIDTH = 2 * LINKS + 1 };
    Aig aig = aig_new(&work.arena, WIDTH, 4 * (size_t)LINKS);
    Pair top = {lit_of(1), lit_of(1)};
    for (Node input = 2; input < WIDTH; input += 2) {
        top.a = aig_and(&aig, aig_and(&aig, top.a, lit_of(input)), lit_of(input + 1));
        top.b = aig_and(&aig, aig_and(&aig, top.b, lit_of(input + 1)), lit_of(input));
    }
    Check check = {&aig, 0, &top, 1};
    Settings settings = {.threads = 1, .only_method = METHOD_CIRCUIT_SOLVER};
    engine_decide((Engine){&work.arena, &work.watch, &settings, &(Tally){.threads = 1}}, &check);
    assert_int_equal(top.a, top.b);
    assert_true(check.steps < 3000 * (uint64_t)LINKS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_local_proofs_along_a_chain_do_not_walk_all_of_it),
                                       TEST(test_every_target_gets_its_right_verdict),
                                       TEST(test_a_bounded_check_leaves_the_hard_target_open)};
    return cmocka_run_group_tests_name("sweep/check", tests, NULL, NULL);
}
