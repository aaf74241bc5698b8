#include "aig/simplify.h"
#include "methods/algebra/luts.h"
#include "support/sums.h"
#include "sweep/engine.h"

typedef struct {
    Aig aig;
    Node second_side;
    Pair *targets;
    uint32_t width;
} Sums;

static Sums two_sums(Arena *arena, Random *random, SumShape shape, uint32_t addends,
                     uint32_t dropped_bits)
{
    Sums sums = {sum_inputs(arena, shape, addends), 0, ARENA_RAW(arena, Pair, shape.width),
                 shape.width - dropped_bits};
    const Lit *left = random_sum(arena, &sums.aig, random, shape) + dropped_bits;
    sums.second_side = sums.aig.size;
    const Lit *right = random_sum(arena, &sums.aig, random, shape) + dropped_bits;
    for (uint32_t i = 0; i < sums.width; i++) {
        uint32_t other = random_below(random, i + 1), sign = random_below(random, 2);
        sums.targets[i] = (Pair){left[i] ^ sign, right[i] ^ sign};
        Pair moved = sums.targets[other];
        sums.targets[other] = sums.targets[i];
        sums.targets[i] = moved;
    }
    return sums;
}

/* Inverts a gate of the second sum under one pattern, and returns that pattern. */
static uint64_t plant_fault(Arena *arena, Sums *sums, Random *random)
{
    const Aig old = sums->aig;
    Aig *aig = &sums->aig;
    *aig = aig_new(arena, old.first_gate - 1, (size_t)old.size + 100);
    Lit *copy = ARENA_RAW(arena, Lit, old.size);
    Node victim = sums->second_side + random_below(random, old.size - sums->second_side);
    uint64_t pattern = random_next(random);
    for (Node node = 0; node < old.size; node++) {
        Gate gate = old.gates[node];
        copy[node] = aig_is_gate(&old, node)
                         ? aig_and(aig, lit_map(copy, gate.a), lit_map(copy, gate.b))
                         : lit_of(node);
        if (node == victim)
            copy[node] = aig_xor(aig, copy[node], random_minterm(aig, random, pattern));
    }
    for (uint32_t i = 0; i < sums->width; i++)
        sums->targets[i] =
            (Pair){lit_map(copy, sums->targets[i].a), lit_map(copy, sums->targets[i].b)};
    return pattern;
}

static Lit sum_of_minterms(Aig *aig, const Lut *lut, const Lit *copy)
{
    Lit none = LIT_TRUE;
    for (uint32_t row = 0; row < 1U << lut->leaf_count; row++) {
        Lit minterm = lut->truth >> row & 1;
        for (uint32_t i = 0; i < lut->leaf_count && minterm != LIT_FALSE; i++)
            minterm = aig_and(aig, minterm, copy[lut->leaves[i]] ^ !(row >> i & 1));
        none = aig_and(aig, none, lit_not(minterm));
    }
    return lit_not(none);
}

/* Maps the second sum to look-up tables, which keep nothing of their gates' structure. */
static void map_to_tables(Arena *arena, Sums *sums)
{
    Aig *aig = &sums->aig;
    bool *is_covered = ARENA_NEW(arena, bool, aig->size);
    memset(is_covered + sums->second_side, true, aig->size - sums->second_side);
    Lit *copy = aig_simplify(aig, arena, RULE_TRIVIAL);
    LitVec roots = {ARENA_NEW(arena, Lit, sums->width), sums->width};
    for (uint32_t i = 0; i < sums->width; i++)
        roots.at[i] = lit_map(copy, sums->targets[i].b);
    const Lut *luts = luts_cover(arena, aig, is_covered, roots, &(Meter){0});
    Node end = aig->size;
    *aig = aig_copy(arena, aig, (size_t)500 * (end - sums->second_side));
    for (Node node = sums->second_side; node < end; node++)
        if (luts[node].leaf_count > 0)
            copy[node] = sum_of_minterms(aig, &luts[node], copy);
    for (uint32_t i = 0; i < sums->width; i++)
        sums->targets[i].b = lit_map(copy, roots.at[i]);
    sums->second_side = 0; /* or its lack of XORs would put off the first turn */
}

/* With no other method. Returns which targets are proven. */
static bool *prove(Arena *arena, const Sums *sums, Tally *tally)
{
    Aig aig = aig_copy(arena, &sums->aig, 0);
    Check check = {&aig,        sums->second_side,   ARENA_RAW(arena, Pair, sums->width),
                   sums->width, .decides_all = true, .effort = 1};
    memcpy(check.targets, sums->targets, sums->width * sizeof(Pair));
    Settings settings = {.threads = 1, .only_method = METHOD_ALGEBRA};
    engine_decide((Engine){arena, &work.watch, &settings, tally}, &check);
    bool *is_proven = ARENA_RAW(arena, bool, sums->width);
    for (uint32_t i = 0; i < sums->width; i++)
        is_proven[i] = check.targets[i].a == check.targets[i].b;
    return is_proven;
}

static void test_sums_are_proven_in_any_order_of_their_bits(void)
{
    static const struct {
        SumShape shape;
        uint32_t addends;
    } SUMS[] = {{{12, 24}, 0}, {{16, 16}, 0},   {{10, 20}, 20},
                {{0, 12}, 72}, {{0, 140}, 560}, {{20, 40}, 0}};
    for (uint32_t seed = 0; seed < 4 * LENGTH(SUMS); seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Sums sums = two_sums(arena, &random, SUMS[seed % LENGTH(SUMS)].shape,
                             SUMS[seed % LENGTH(SUMS)].addends, 0);
        Tally tally;
        const bool *is_proven = prove(arena, &sums, &tally);
        for (uint32_t i = 0; i < sums.width; i++)
            assert_true(is_proven[i]);
        assert_true(tally.words_proven > 0 && tally.equal[METHOD_ALGEBRA] > 0);
        arena_free(arena);
    }
}

static void test_sums_are_proven_after_a_mapping_to_tables(void)
{
    uint32_t proven = 0;
    for (uint32_t seed = 0; seed < 4; seed++) {
        Random random = {seed};
        Sums sums = two_sums(&work.arena, &random, (SumShape){0, 16}, 96, 0);
        map_to_tables(&work.arena, &sums);
        const bool *is_proven = prove(&work.arena, &sums, &(Tally){0});
        proven += !memchr(is_proven, false, sums.width);
    }
    assert_true(proven >= 3);
}

static void test_small_faulty_sums_agree_with_brute_force(void)
{
    uint64_t tried = 0, proven = 0;
    for (uint32_t seed = 0; seed < seed_count(120); seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        SumShape shape = {4 + seed % 4, 5 + seed % 9};
        Sums sums = two_sums(arena, &random, shape, 16 - 2 * shape.factor_bits, 0);
        plant_fault(arena, &sums, &random);
        Tally tally;
        const bool *is_proven = prove(arena, &sums, &tally);
        Tables tables = tables_of(arena, &sums.aig);
        for (uint32_t i = 0; i < sums.width; i++)
            assert_true(!is_proven[i] ||
                        tables_equal(&tables, sums.targets[i].a, sums.targets[i].b));
        tried += tally.words_tried;
        proven += tally.words_proven;
        arena_free(arena);
    }
    assert_true(0 < proven && proven < tried);
}

static void test_a_fault_in_one_pattern_of_a_large_sum_is_never_proven(void)
{
    uint32_t visible = 0;
    for (uint32_t seed = 0; seed < seed_count(30); seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Sums sums = two_sums(arena, &random, (SumShape){14, 28}, seed % 2 * 28, seed % 3 * 7);
        uint64_t pattern = plant_fault(arena, &sums, &random);
        bool *values = ARENA_NEW(arena, bool, sums.aig.size);
        for (Node input = 1; input < sums.aig.first_gate; input++)
            values[input] = pattern >> (input - 1) & 1;
        aig_simulate_one(&sums.aig, values);
        const bool *is_proven = prove(arena, &sums, &(Tally){0});
        for (uint32_t i = 0; i < sums.width; i++) {
            bool differs =
                lit_value(values, sums.targets[i].a) != lit_value(values, sums.targets[i].b);
            assert_false(differs && is_proven[i]);
            visible += differs;
        }
        arena_free(arena);
    }
    assert_true(visible > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_sums_are_proven_in_any_order_of_their_bits),
        TEST(test_sums_are_proven_after_a_mapping_to_tables),
        TEST(test_small_faulty_sums_agree_with_brute_force),
        TEST(test_a_fault_in_one_pattern_of_a_large_sum_is_never_proven)};
    return cmocka_run_group_tests_name("algebra/algebra", tests, NULL, NULL);
}
