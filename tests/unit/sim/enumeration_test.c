#include "sim/enumeration.h"
#include "support/support.h"

enum { PAIRS = 24 };

static void assert_is_witness(const Tables *tables, const Aig *aig, Pair pair, uint64_t witness)
{
    Lit cube[MOST_ENUMERATED];
    for (Node input = 1; input < aig->first_gate; input++)
        cube[input - 1] = lit_of(input) | !(witness >> (input - 1) & 1);
    assert_true(tables_differ_under(tables, pair, cube, aig->first_gate - 1));
}

static void check_enumeration(Enumeration *enumeration, const Kernel *kernel, const Tables *tables)
{
    Rows rows = {0};
    uint64_t witnesses[PAIRS];
    memset(witnesses, 0xff, sizeof witnesses);
    enumeration_compile(enumeration);
    enumeration_prepare(enumeration, &rows, enumeration->arena);
    for (uint64_t run = 0; run < enumeration->runs; run++)
        enumeration_run(enumeration, kernel, rows.at, run, witnesses);
    for (uint32_t i = 0; i < PAIRS; i++) {
        Pair pair = enumeration->pairs[i];
        assert_int_equal(witnesses[i] == NO_WITNESS, tables_equal(tables, pair.a, pair.b));
        if (witnesses[i] != NO_WITNESS)
            assert_is_witness(tables, enumeration->aig, pair, witnesses[i]);
    }
}

/* Among the pairs are equal ones, and ones that differ under a single pattern. */
static void test_agrees_with_brute_force_with_and_without_a_cover(void)
{
    for (uint32_t seed = 0; seed < seed_count(60); seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Aig aig = random_circuit(arena, &random, 1 + seed % 20, 120).aig;
        Pair pairs[PAIRS];
        for (uint32_t i = 0; i < 4; i++) {
            Lit base = random_below(&random, lit_of(aig.size));
            Lit rare = random_minterm(&aig, &random, random_next(&random));
            pairs[i] = (Pair){aig_xor(&aig, base, rare), base};
        }
        Tables tables = tables_of(arena, &aig);
        for (uint32_t i = 4; i < PAIRS; i++) {
            Node node = random_below(&random, aig.size);
            pairs[i] = (Pair){lit_of(node), i % 4 ? tables_earliest(&tables, &aig, node, true)
                                                  : random_below(&random, lit_of(aig.size))};
        }
        Enumeration enumeration = {arena};
        for (size_t i = 0; kernel_at(i / 2); i++) {
            enumeration_plan(&enumeration, &aig, pairs, PAIRS);
            enumeration.is_covered = i % 2;
            if (kernel_at(i / 2)->is_supported())
                check_enumeration(&enumeration, kernel_at(i / 2), &tables);
        }
        arena_free(arena);
    }
}

/* Inputs near the top of a chain reach few gates, and a cell takes two of its links. */
static void test_a_parity_chain_costs_a_few_cells_for_a_turn(void)
{
    enum { INPUTS = 30 };
    Aig aig = aig_new(&work.arena, INPUTS, 3 * (size_t)INPUTS);
    Pair pair = {lit_of(1), LIT_FALSE};
    for (Node input = 2; input <= INPUTS; input++)
        pair.a = aig_xor(&aig, pair.a, lit_of(input));
    Enumeration enumeration = {&work.arena};
    enumeration_plan(&enumeration, &aig, &pair, 1);
    enumeration_compile(&enumeration);
    assert_in_range(enumeration.cells.size, INPUTS / 2, INPUTS / 2 + 2);
    assert_true(enumeration.ops < 3.0 * (1 << INPUTS) / ROW_BITS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_agrees_with_brute_force_with_and_without_a_cover),
                                       TEST(test_a_parity_chain_costs_a_few_cells_for_a_turn)};
    return cmocka_run_group_tests_name("sim/enumeration", tests, NULL, NULL);
}
