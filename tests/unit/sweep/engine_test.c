#include "support/arithmetic.h"
#include "support/routes.h"
#include "sweep/engine.h"
#include "sweep/novelty.h"

/* Works on a copy, because the engine rewires its AIG. */
static Lit *reduce(Arena *arena, Aig aig, Settings settings, Tally *tally)
{
    aig.gates = memcpy(ARENA_RAW(arena, Gate, aig.size), aig.gates, aig.size * sizeof(Gate));
    settings.is_strict = true;
    return engine_reduce((Engine){arena, &work.watch, &settings, tally}, &aig, NULL);
}

static void test_every_route_merges_each_gate_into_the_earliest_equal_one(void)
{
    uint64_t by_method[METHOD_COUNT] = {0};
    for (uint32_t seed = 0; seed < seed_count(180); seed++) {
        Arena *arena = arena_child(&work.arena);
        Aig aig = random_circuit(arena, &(Random){seed}, seed % 18, 20 + seed % 7 * 60).aig;
        Tables tables = tables_of(arena, &aig);
        Lit *expected = ARENA_RAW(arena, Lit, aig.size);
        for (Node node = 0; node < aig.size; node++)
            expected[node] = tables_earliest(&tables, &aig, node, true);
        for (size_t route = 0; route < ROUTE_COUNT; route++) {
            Tally tally;
            const Lit *proxy = reduce(arena, aig, ROUTES[route].settings, &tally);
            for (Node node = 0; node < aig.size; node++)
                assert_int_equal(ROUTES[route].reduces_all ? proxy[node]
                                                           : lit_map(expected, proxy[node]),
                                 expected[node]);
            assert_true(tally.undecided == 0 || !ROUTES[route].reduces_all);
            for (int method = 0; method < METHOD_COUNT; method++)
                by_method[method] += tally.equal[method];
        }
        arena_free(arena);
    }
    for (int method = 0; method < METHOD_ALGEBRA; method++)
        assert_int_equal(by_method[method] > 0, method != METHOD_JUSTIFICATION);
}

/* Pairs that outlast their first budgets, among gates that differ from them under one pattern. */
static void test_retries_and_rivals_end_in_the_same_merges(void)
{
    for (uint32_t seed = 0; seed < seed_count(400) / 100; seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Circuit products = commuted_products(arena, 5 + seed % 2);
        Aig aig = aig_new(arena, products.aig.first_gate - 1, 2 * (size_t)products.aig.size);
        memcpy(aig.gates, products.aig.gates, products.aig.size * sizeof(Gate));
        aig.size = products.aig.size;
        for (uint32_t i = 0; i < 12; i++) {
            Lit output = products.outputs.at[random_below(&random, products.outputs.size)];
            aig_xor(&aig, output, random_minterm(&aig, &random, seed + i / 3));
        }
        Tables tables = tables_of(arena, &aig);
        Settings settings = {
            .threads = 1 + seed % 3, .seed = seed, .only_method = METHOD_CIRCUIT_SOLVER};
        Tally tally;
        const Lit *proxy = reduce(arena, aig, settings, &tally);
        for (Node node = 0; node < aig.size; node++)
            assert_int_equal(proxy[node], tables_earliest(&tables, &aig, node, true));
        assert_true(tally.conflicts > 10 * (uint64_t)FIRST_CONFLICTS);
        arena_free(arena);
    }
}

static void test_undecided_pairs_stay_apart_and_runs_repeat(void)
{
    Circuit products = commuted_products(&work.arena, 24);
    Settings settings = {.effort = 100, .threads = 3};
    Tally first, second;
    const Lit *proxy = reduce(&work.arena, products.aig, settings, &first);
    assert_memory_equal(reduce(&work.arena, products.aig, settings, &second), proxy,
                        products.aig.size * sizeof(Lit));
    assert_true(first.undecided > 0);
    assert_int_equal(first.conflicts, second.conflicts);
    Pair easy = product_pair(&products, 2), hard = product_pair(&products, 24);
    assert_int_equal(lit_map(proxy, easy.a), lit_map(proxy, easy.b));
    assert_int_not_equal(lit_map(proxy, hard.a), lit_map(proxy, hard.b));
}

static void test_a_second_thread_changes_no_step_of_the_search(void)
{
    Circuit products = commuted_products(&work.arena, 24);
    Tally one, two;
    const Lit *proxy =
        reduce(&work.arena, products.aig, (Settings){.effort = 100, .threads = 1}, &one);
    assert_memory_equal(
        reduce(&work.arena, products.aig, (Settings){.effort = 100, .threads = 2}, &two), proxy,
        products.aig.size * sizeof(Lit));
    assert_true(one.undecided > 0 && one.conflicts == two.conflicts &&
                one.patterns == two.patterns);
}

static void test_a_priority_encoder_needs_no_query_for_each_gate(void)
{
    enum { WIDTH = 4000 };
    Aig aig = aig_new(&work.arena, WIDTH, 2 * (size_t)WIDTH);
    for (Lit request = lit_of(2), none = lit_not(lit_of(1)); request <= lit_of(WIDTH);
         request += 2) {
        aig_and(&aig, none, request);
        none = aig_and(&aig, none, lit_not(request));
    }
    Tally tally;
    reduce(&work.arena, aig, (Settings){.threads = 1}, &tally);
    assert_int_equal(tally.undecided, 0);
    assert_true(tally.apart[METHOD_JUSTIFICATION] + tally.apart[METHOD_CIRCUIT_SOLVER] <
                WIDTH / 10);
}

/* From each station, a token passes all those that make no request. */
static void test_an_arbiter_needs_few_counter_examples(void)
{
    enum { STATIONS = 128 };
    Aig aig = aig_new(&work.arena, 2 * STATIONS, (size_t)STATIONS * STATIONS);
    for (uint32_t start = 0; start < STATIONS; start++) {
        Lit token = lit_of(1 + STATIONS + start);
        for (uint32_t i = 0; i < STATIONS; i++)
            token = aig_and(&aig, token, lit_not(lit_of(1 + (start + i) % STATIONS)));
    }
    Tally tally;
    const Lit *proxy = reduce(&work.arena, aig, (Settings){.effort = 1000, .threads = 1}, &tally);
    for (Node node = 0; node < aig.size; node++)
        assert_int_equal(proxy[node], lit_of(node));
    assert_in_range(tally.apart[METHOD_JUSTIFICATION] + tally.apart[METHOD_CIRCUIT_SOLVER], 1,
                    8 * STATIONS);
}

static void test_a_nearly_constant_chain_needs_no_pattern_for_each_gate(void)
{
    enum { LINKS = 20000 };
    for (uint32_t stride = 1; stride <= 2;
         stride++) { /* neighbouring pairs share an input, or not */
        Aig aig = aig_new(&work.arena, 2 * LINKS, 2 * (size_t)LINKS);
        Lit chain = LIT_NONE;
        for (uint32_t i = 0; i < LINKS; i++) {
            Lit nand = lit_not(aig_and(&aig, lit_of(stride * i + 1), lit_of(stride * i + 2)));
            chain = i == 0 ? nand : aig_and(&aig, chain, nand);
        }
        Tally tally;
        const Lit *proxy = reduce(&work.arena, aig, (Settings){.threads = 1}, &tally);
        for (Node node = 0; node < aig.size; node++)
            assert_int_equal(proxy[node], lit_of(node));
        assert_int_equal(tally.undecided, 0);
        assert_true(tally.patterns < LINKS / 2);
    }
}

static void test_novel_gates_have_no_earlier_equal(void)
{
    uint32_t marked = 0;
    for (uint32_t seed = 0; seed < seed_count(300); seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Aig aig = random_circuit(arena, &random, 1 + seed % 14, 10 + seed % 60).aig;
        Tables tables = tables_of(arena, &aig);
        uint32_t *labels = ARENA_RAW(arena, uint32_t, aig.size);
        bool *values = ARENA_NEW(arena, bool, aig.size);
        for (Node node = 0; node < aig.size; node++) {
            labels[node] = 1;
            values[node] = node > 0 && random_below(&random, 2);
        }
        Prover prover = {arena, &work.watch, &(Settings){.threads = 1},
                         .tally = &(Tally){.threads = 1}};
        prover_init(&prover, &aig, proxy_new(arena, aig.size), labels);
        marked += novelty_by_flips(&prover, values);
        for (Node node = aig.first_gate; node < aig.size; node++)
            if (prover.novel[node])
                assert_int_equal(tables_earliest(&tables, &aig, node, true), lit_of(node));
        arena_free(arena);
    }
    assert_true(marked > 0);
}

static void test_the_audit_confirms_what_only_exhaustion_can_prove(void)
{
    Circuit products = commuted_products(&work.arena, 10);
    Tally tally;
    const Lit *proxy =
        reduce(&work.arena, products.aig, (Settings){.threads = 1, .audit = true}, &tally);
    Pair hard = product_pair(&products, 10);
    assert_int_equal(lit_map(proxy, hard.a), lit_map(proxy, hard.b));
    assert_true(tally.equal[METHOD_EXHAUSTION] > 0 &&
                tally.audited > tally.equal[METHOD_EXHAUSTION]);
}

static void test_the_plain_simulation_misses_no_pattern(void)
{
    static const uint64_t PATTERNS[] = {0, 63, 64, 511, 512, 12345, (1 << 14) - 1};
    for (const uint64_t *volatile pattern = PATTERNS; pattern < PATTERNS + LENGTH(PATTERNS);
         pattern++) {
        Aig aig = aig_new(&work.arena, 14, 14);
        Pair pair = {random_minterm(&aig, &(Random){1}, *pattern), LIT_FALSE};
        trap_clear(&work.trap);
        if (setjmp(work.trap.escape) == 0)
            audit_by_simulation(auditor_new(&work.arena, &aig, &work.watch), &pair, 1);
        assert_int_equal(work.trap.status, FRAIG_AUDIT_FAILED);
    }
}

static void test_the_audit_refutes_a_wrong_merge(void)
{
    Aig aig = aig_new(&work.arena, 20, 20);
    Lit rare = random_minterm(&aig, &(Random){1}, 12345);
    Tally tally;
    Prover prover = {&work.arena, &work.watch, &(Settings){.threads = 1, .audit = true},
                     .tally = &tally};
    Lit *proxy = proxy_new(&work.arena, aig.size);
    prover_init(&prover, &aig, proxy, ARENA_NEW(&work.arena, uint32_t, aig.size));
    if (setjmp(work.trap.escape) == 0)
        prover_merge(&prover, (Pair){rare, LIT_FALSE}, METHOD_WINDOW);
    assert_int_equal(work.trap.status, FRAIG_AUDIT_FAILED);
    assert_int_equal(proxy[aig.size - 1], lit_of(aig.size - 1));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_every_route_merges_each_gate_into_the_earliest_equal_one),
        TEST(test_retries_and_rivals_end_in_the_same_merges),
        TEST(test_undecided_pairs_stay_apart_and_runs_repeat),
        TEST(test_a_second_thread_changes_no_step_of_the_search),
        TEST(test_a_priority_encoder_needs_no_query_for_each_gate),
        TEST(test_an_arbiter_needs_few_counter_examples),
        TEST(test_a_nearly_constant_chain_needs_no_pattern_for_each_gate),
        TEST(test_novel_gates_have_no_earlier_equal),
        TEST(test_the_audit_confirms_what_only_exhaustion_can_prove),
        TEST(test_the_plain_simulation_misses_no_pattern),
        TEST(test_the_audit_refutes_a_wrong_merge)};
    return cmocka_run_group_tests_name("sweep/engine", tests, NULL, NULL);
}
