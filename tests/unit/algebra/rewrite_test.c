#include "aig/simplify.h"
#include "methods/algebra/adders.h"
#include "methods/algebra/number.h"
#include "methods/algebra/rewrite.h"
#include "methods/algebra/unmap.h"
#include "support/sums.h"

static const uint64_t AMPLE = 1ULL << 40;

static void test_numbers_add_as_the_compiler_s_do(void)
{
    __extension__ typedef unsigned __int128 Wide;
    static const Limb EDGES[] = {0, 1, UINT32_MAX, 1ULL << 63, UINT64_MAX};
    Random random = {1};
    for (int round = 0; round < 10000; round++) {
        Limb limbs[4];
        for (size_t i = 0; i < LENGTH(limbs); i++)
            limbs[i] =
                round % 2 ? random_next(&random) : EDGES[random_below(&random, LENGTH(EDGES))];
        int32_t factor = (int32_t)random_below(&random, 65) - 32;
        Wide expected =
            ((Wide)limbs[1] << 64 | limbs[0]) + ((Wide)limbs[3] << 64 | limbs[2]) * (Wide)factor;
        number_add(limbs, limbs + 2, factor, 2);
        assert_true(((Wide)limbs[1] << 64 | limbs[0]) == expected);
    }
}

/* Pairs of equal literals, but for one at random in every other word. */
static PairVec random_word(Arena *arena, const Aig *aig, const Tables *tables, Random *random)
{
    static const uint32_t WIDTHS[] = {1, 2, 3, 5, 8, 63, 64, 65, 128, 130, 300};
    uint32_t width = WIDTHS[random_below(random, LENGTH(WIDTHS))];
    PairVec word = {ARENA_NEW(arena, Pair, width), width};
    for (uint32_t i = 0; i < width; i++) {
        Lit bit = random_below(random, lit_of(aig->size));
        word.at[i] = (Pair){bit, tables_earliest(tables, aig, lit_node(bit), true) ^ lit_sign(bit)};
    }
    if (random_below(random, 2))
        word.at[random_below(random, word.size)].b = random_below(random, lit_of(aig->size));
    return word;
}

static void assert_decided(Arena *arena, const Aig *aig, const Tables *tables, const Lit *proxy,
                           PairVec word)
{
    bool is_equal = true;
    for (uint32_t i = 0; i < word.size; i++)
        is_equal &= tables_equal(tables, word.at[i].a, word.at[i].b);
    Meter meter = {&work.watch};
    meter_allow(&meter, AMPLE);
    Equation equation = equation_extract(arena, aig, proxy, word);
    Outcome outcome = rewrite_equation(arena, &equation, &meter, word.size % 2, word.size);
    assert_int_equal(outcome.verdict, is_equal ? VERDICT_EQUAL : VERDICT_DIFFERENT);
    if (is_equal)
        return;
    bool *values = memcpy(ARENA_NEW(arena, bool, aig->size), outcome.pattern, aig->first_gate);
    aig_simulate_one(aig, values);
    uint32_t differing = 0;
    for (uint32_t i = 0; i < word.size; i++)
        differing += lit_value(values, word.at[i].a) != lit_value(values, word.at[i].b);
    assert_true(differing > 0);
}

static void test_any_words_are_decided_as_by_brute_force(void)
{
    for (uint32_t seed = 0; seed < seed_count(400); seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Aig aig = random_circuit(arena, &random, seed % 10, 10 + seed % 7 * 20).aig;
        Tables tables = tables_of(arena, &aig);
        Lit *proxy = proxy_new(arena, aig.size);
        PairVec word = random_word(arena, &aig, &tables, &random);
        assert_decided(arena, &aig, &tables, proxy, word);
        for (Node node = aig.first_gate; node < aig.size; node++)
            if (random_below(&random, 4))
                proxy[node] = tables_earliest(&tables, &aig, node, true);
        assert_decided(arena, &aig, &tables, proxy, word);
        arena_free(arena);
    }
}

static void assert_same_functions(Arena *arena, const Aig *aig, const Pair *bits,
                                  const Equation *equation)
{
    Tables before = tables_of(arena, aig), after = tables_of(arena, &equation->aig);
    for (uint32_t i = 0; i < 2 * equation->width; i++) {
        Lit old = i % 2 ? bits[i / 2].b : bits[i / 2].a,
            new = *equation_bit(equation, i % 2 ? RIGHT : LEFT, i / 2);
        for (size_t k = 0; k < before.words; k++)
            assert_true((before.bits[lit_node(old) * before.words + k] ^
                         after.bits[lit_node(new) * after.words + k]) ==
                        -(uint64_t)lit_sign(old ^ new));
    }
}

static void assert_unmapping_is_exact(Arena *arena, const Aig *aig, PairVec word)
{
    Turn turn = {.settings = &(Settings){0}, .kernel = kernel_choose(&work.trap)};
    Meter meter = {&work.watch};
    meter_allow(&meter, AMPLE);
    Equation equation = equation_extract(arena, aig, proxy_new(arena, aig->size), word);
    adders_restore(arena, &equation, BOTH_SIDES, &meter);
    assert_same_functions(arena, aig, word.at, &equation);
    equation = equation_extract(arena, aig, proxy_new(arena, aig->size), word);
    unmap(arena, &equation, BOTH_SIDES, &turn, &meter);
    assert_same_functions(arena, aig, word.at, &equation);
    adders_restore(arena, &equation, BOTH_SIDES, &meter);
    assert_same_functions(arena, aig, word.at, &equation);
}

static void test_unmapping_keeps_the_functions_of_any_gates(void)
{
    for (uint32_t seed = 0; seed < seed_count(200); seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Aig aig = random_circuit(arena, &random, 1 + seed % 13, 30 + seed % 7 * 40).aig;
        Pair bits[3];
        for (size_t i = 0; i < LENGTH(bits); i++)
            bits[i] = (Pair){random_below(&random, lit_of(aig.size) / 3),
                             lit_of(aig.size) - 1 - random_below(&random, 40)};
        assert_unmapping_is_exact(arena, &aig, (PairVec){bits, LENGTH(bits)});
        arena_free(arena);
    }
}

static void test_unmapping_keeps_the_functions_of_sums(void)
{
    for (uint32_t seed = 0; seed < seed_count(20); seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        SumShape shape = {3 + seed % 4, 6 + seed % 7};
        Aig aig = sum_inputs(arena, shape, 14 - 2 * shape.factor_bits);
        const Lit *left = random_sum(arena, &aig, &random, shape),
                  *right = random_sum(arena, &aig, &random, shape);
        PairVec word = {0};
        for (uint32_t i = 0; i < shape.width; i++)
            VEC_PUSH(arena, &word, (Pair){left[i], right[i]});
        assert_unmapping_is_exact(arena, &aig, word);
        arena_free(arena);
    }
}

static void test_one_pattern_of_sixty_inputs_is_found(void)
{
    Random random = {3};
    Aig aig = aig_new(&work.arena, 60, 100);
    uint64_t pattern = random_next(&random);
    Pair bit = {random_minterm(&aig, &random, pattern), LIT_FALSE};
    Equation equation =
        equation_extract(&work.arena, &aig, proxy_new(&work.arena, aig.size), (PairVec){&bit, 1});
    Meter meter = {&work.watch};
    meter_allow(&meter, AMPLE);
    Outcome outcome = rewrite_equation(&work.arena, &equation, &meter, false, 1);
    assert_int_equal(outcome.verdict, VERDICT_DIFFERENT);
    for (uint32_t i = 0; i < 60; i++)
        assert_int_equal(outcome.pattern[i + 1], pattern >> i & 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_numbers_add_as_the_compiler_s_do),
                                       TEST(test_any_words_are_decided_as_by_brute_force),
                                       TEST(test_unmapping_keeps_the_functions_of_any_gates),
                                       TEST(test_unmapping_keeps_the_functions_of_sums),
                                       TEST(test_one_pattern_of_sixty_inputs_is_found)};
    return cmocka_run_group_tests_name("algebra/rewrite", tests, NULL, NULL);
}
