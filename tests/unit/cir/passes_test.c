#include "support/support.h"

static FraigStatus simulate_and_fraig(CirMgr *mgr)
{
    uint64_t count = 0;
    assert_ok(fraig_simulate(mgr, NULL, NULL, &count));
    return fraig_fraig(mgr, NULL);
}

static FraigStatus reduce(CirMgr *mgr)
{
    return fraig_reduce(mgr, NULL);
}

static FraigStatus rewrite(CirMgr *mgr, const char *path)
{
    assert_ok(fraig_write(mgr, path));
    return fraig_read(mgr, path);
}

static FraigStatus through_text(CirMgr *mgr)
{
    return rewrite(mgr, "circuit.aag");
}

static FraigStatus through_binary(CirMgr *mgr)
{
    return rewrite(mgr, "circuit.aig.gz");
}

static void test_any_order_of_passes_keeps_the_function(void)
{
    static FraigStatus (*const PASSES[])(CirMgr *) = {
        fraig_sweep, fraig_optimize, fraig_strash,  simulate_and_fraig,
        reduce,      through_text,   through_binary};
    for (uint32_t seed = 0; seed < seed_count(150); seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Circuit before = random_circuit(arena, &random, seed % 16, 10 + seed % 5 * 50);
        load_circuit(work.mgr, &before);
        for (int step = 0; step < 4; step++) {
            assert_ok(PASSES[random_below(&random, LENGTH(PASSES))](work.mgr));
            Circuit after = circuit_of(arena, work.mgr);
            assert_true(same_outputs(arena, &before, &after));
        }
        arena_free(arena);
    }
}

static void assert_complete_after(FraigStatus (*pass)(CirMgr *), bool merges_into_inputs)
{
    for (uint32_t seed = 0; seed < seed_count(150); seed++) {
        Arena *arena = arena_child(&work.arena);
        Circuit before = random_circuit(arena, &(Random){seed}, seed % 17, 200);
        load_circuit(work.mgr, &before);
        assert_ok(pass(work.mgr));
        Aig after = circuit_of(arena, work.mgr).aig;
        Tables tables = tables_of(arena, &after);
        for (Node node = after.first_gate; node < after.size; node++)
            assert_int_equal(tables_earliest(&tables, &after, node, merges_into_inputs),
                             lit_of(node));
        arena_free(arena);
    }
}

static void test_fraig_leaves_no_equivalent_gates(void)
{
    assert_complete_after(simulate_and_fraig, false);
}

static void test_reduce_leaves_no_gate_equal_to_an_input_either(void)
{
    assert_complete_after(reduce, true);
}

static void test_only_reduce_merges_into_an_input(void)
{
    assert_ok(read_text(work.mgr, "aag 4 2 0 1 2\n2\n4\n8\n6 3 5\n8 2 7\n"));
    assert_ok(simulate_and_fraig(work.mgr));
    assert_int_equal(fraig_count(work.mgr, FRAIG_AIG), 2);
    FraigSummary summary;
    assert_ok(fraig_reduce(work.mgr, &summary));
    assert_true(summary.gates_before == 2 && summary.levels_before == 2 && summary.merges == 1);
    assert_true(summary.gates_after == 0 && summary.levels_after == 0);
}

static void test_fraig_is_complete_even_after_no_patterns(void)
{
    assert_ok(read_text(work.mgr, "aag 4 2 0 2 2\n2\n4\n6\n8\n6 2 4\n8 4 2\n"));
    uint64_t count = 0;
    assert_ok(fraig_simulate(work.mgr, "/dev/null", NULL, &count));
    assert_ok(fraig_fraig(work.mgr, NULL));
    assert_int_equal(fraig_count(work.mgr, FRAIG_AIG), 1);
}

static void test_an_undefined_gate_simulates_as_zero_but_proves_as_free(void)
{
    assert_ok(read_text(work.mgr, "aag 3 1 0 1 1\n2\n6\n6 2 4\n"));
    uint64_t count = 0;
    FraigList group;
    assert_ok(fraig_simulate(work.mgr, NULL, NULL, &count));
    assert_ok(fraig_group(work.mgr, 3, &group));
    assert_true(group.count == 2 && group.lits[0] == FRAIG_FALSE);
    assert_ok(fraig_fraig(work.mgr, NULL));
    assert_int_equal(fraig_count(work.mgr, FRAIG_AIG), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_any_order_of_passes_keeps_the_function),
        TEST(test_fraig_leaves_no_equivalent_gates),
        TEST(test_reduce_leaves_no_gate_equal_to_an_input_either),
        TEST(test_only_reduce_merges_into_an_input),
        TEST(test_fraig_is_complete_even_after_no_patterns),
        TEST(test_an_undefined_gate_simulates_as_zero_but_proves_as_free)};
    return cmocka_run_group_tests_name("cir/passes", tests, NULL, NULL);
}
