#include "support/support.h"

static FraigCheck check_texts(const char *a, const char *b, FraigMatch match, FraigStatus expected)
{
    FraigCheck check;
    assert_ok(read_text(work.mgr, a));
    assert_ok(read_text(work.other, b));
    assert_int_equal(
        fraig_check(work.mgr, work.other, &(FraigCheckRequest){.match = match}, &check), expected);
    return check;
}

static FraigVerdict verdict_of(const char *a, const char *b, FraigMatch match)
{
    return check_texts(a, b, match, FRAIG_OK).verdict;
}

static void assert_refused(const char *a, const char *b, FraigMatch match, const char *message)
{
    check_texts(a, b, match, FRAIG_BAD_REQUEST);
    assert_contains(fraig_error(work.mgr), message);
}

static void test_an_output_differs_from_its_inverse(void)
{
    assert_int_equal(verdict_of("aag 3 2 0 1 1\n2\n4\n6\n6 2 4\n",
                                "aag 3 2 0 1 1\n2\n4\n7\n6 2 4\n", FRAIG_MATCH_AUTO),
                     FRAIG_DIFFERENT);
}

static void test_constants_differ_under_the_empty_pattern(void)
{
    FraigCheck check =
        check_texts("aag 0 0 0 1 0\n0\n", "aag 0 0 0 1 0\n1\n", FRAIG_MATCH_AUTO, FRAIG_OK);
    assert_true(check.verdict == FRAIG_DIFFERENT && check.roots.count == 1 &&
                check.pattern.count == 0);
}

#define A_AND_NOT_B "aag 3 2 0 1 1\n2\n4\n6\n6 2 5\n"

static void test_names_count_wherever_they_exist(void)
{
    const char *a = A_AND_NOT_B "i0 a\ni1 b\no0 y\n";
    const char *swapped = "aag 3 2 0 1 1\n4\n2\n6\n6 2 5\ni0 b\ni1 a\no0 y\n";
    FraigCheck check = check_texts(a, swapped, FRAIG_MATCH_AUTO, FRAIG_OK);
    assert_true(check.verdict == FRAIG_EQUIVALENT && check.match == FRAIG_MATCH_NAME);
    assert_int_equal(verdict_of(a, swapped, FRAIG_MATCH_ORDER), FRAIG_DIFFERENT);
    assert_int_equal(verdict_of(a, A_AND_NOT_B "i0 a \ni1  b\no0 y\n", FRAIG_MATCH_NAME),
                     FRAIG_EQUIVALENT);
    check = check_texts(a, A_AND_NOT_B "i0 b\ni1 a\n", FRAIG_MATCH_AUTO, FRAIG_OK);
    assert_true(check.verdict == FRAIG_DIFFERENT && check.match == FRAIG_MATCH_NAME);
    check = check_texts(a, A_AND_NOT_B "i1 b\n", FRAIG_MATCH_AUTO, FRAIG_OK);
    assert_true(check.verdict == FRAIG_EQUIVALENT && check.match == FRAIG_MATCH_ORDER);
}

static void test_ports_that_do_not_pair_up_are_errors(void)
{
    const char *a = A_AND_NOT_B "i0 a\ni1 b\no0 y\n";
    assert_refused(a, A_AND_NOT_B "i0 a\ni1 c\no0 y\n", FRAIG_MATCH_AUTO,
                   "inputs only in the first circuit: \"b\"; inputs only in the second circuit: "
                   "\"c\". To match ports by position, use --match order");
    assert_refused(a, A_AND_NOT_B, FRAIG_MATCH_NAME, "i0 of the second circuit has none");
    assert_refused(a, "aag 1 1 0 1 0\n2\n2\n", FRAIG_MATCH_AUTO,
                   "numbers of inputs differ: 2 in the first circuit and 1");
    assert_refused(a, "aag 3 2 0 1 0\n2\n4\n6\n", FRAIG_MATCH_AUTO,
                   "gate 3 of the second circuit is used but never defined");
    assert_refused("aag 1 0 1 0 0\n2 3\n", "aag 1 0 1 0 0\n2 3 1\n", FRAIG_MATCH_AUTO,
                   "reset values of latch l0 differ");
    assert_refused("aag 0 0 0 0 0 0 0 1\n1\n0\n", "aag 0 0 0 0 0 0 0 1\n2\n0\n0\n",
                   FRAIG_MATCH_AUTO, "sizes of justice property j0 differ");
}

static void test_latches_and_properties_are_matched_and_compared(void)
{
    const char *a =
        "aag 2 0 2 0 0 1 0 2\n2 4 1\n4 3\n2\n1\n2\n2\n4\n5\nl0 p\nl1 q\nb0 bad\nj0 one\nj1 two\n";
    const char *b =
        "aag 2 0 2 0 0 1 0 2\n2 5\n4 2 1\n4\n2\n1\n2\n3\n4\nl0 q\nl1 p\nb0 bad\nj0 two\nj1 one\n";
    assert_int_equal(verdict_of(a, b, FRAIG_MATCH_AUTO), FRAIG_EQUIVALENT);
    FraigCheck check =
        check_texts("aag 1 0 1 0 0\n2 3\n", "aag 1 0 1 0 0\n2 1\n", FRAIG_MATCH_AUTO, FRAIG_OK);
    assert_int_equal(check.roots.lits[0], 2 * fraig_port(work.mgr, FRAIG_NEXT, 0));
    assert_int_equal(check.pattern.lits[0], 2);
}

/* Copies the circuit with one gate's function changed: by an inverted fanin, or on one pattern. */
static Circuit mutant_of(Arena *arena, const Circuit *circuit, Random *random, bool is_rare)
{
    const Aig *aig = &circuit->aig;
    Circuit mutant = {.aig = aig_new(arena, aig->first_gate - 1, aig->size + 64)};
    Lit *copy = ARENA_RAW(arena, Lit, aig->size);
    Node victim = aig->size - 1 - random_below(random, 16);
    for (Node node = 0; node < aig->size; node++) {
        Gate gate = aig->gates[node];
        gate.a ^= node == victim && !is_rare;
        copy[node] = aig_is_gate(aig, node)
                         ? aig_and(&mutant.aig, lit_map(copy, gate.a), lit_map(copy, gate.b))
                         : lit_of(node);
        if (node == victim && is_rare)
            copy[node] = aig_xor(&mutant.aig, copy[node],
                                 random_minterm(&mutant.aig, random, random_next(random)));
    }
    for (uint32_t i = 0; i < circuit->outputs.size; i++)
        VEC_PUSH(arena, &mutant.outputs, lit_map(copy, circuit->outputs.at[i]));
    return mutant;
}

static void test_the_verdict_on_a_planted_fault_is_that_of_brute_force(void)
{
    uint32_t verdicts[2][3] = {{0}};
    for (uint32_t seed = 0; seed < seed_count(240); seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        bool is_rare = seed % 3 == 0;
        Circuit circuit = random_circuit(arena, &random, seed % 6 == 0 ? 20 : 1 + seed % 17, 100);
        Circuit mutant = mutant_of(arena, &circuit, &random, is_rare);
        load_circuit(work.mgr, &circuit);
        load_circuit(work.other, &mutant);
        if (seed % 4 == 0)
            assert_ok(fraig_reduce(work.other, NULL));
        assert_ok(fraig_set_option(work.mgr, "engine", seed % 5 ? "all" : "minisat"));
        assert_ok(fraig_set_option(work.mgr, "audit", seed % 7 ? "off" : "on"));
        FraigCheck check;
        assert_ok(fraig_check(work.mgr, work.other, NULL, &check));
        assert_int_equal(check.verdict, same_outputs(arena, &circuit, &mutant) ? FRAIG_EQUIVALENT
                                                                               : FRAIG_DIFFERENT);
        verdicts[is_rare][check.verdict]++;
        fraig_release(&check.roots);
        fraig_release(&check.pattern);
        arena_free(arena);
    }
    for (int is_rare = 0; is_rare < 2; is_rare++)
        assert_true(verdicts[is_rare][FRAIG_EQUIVALENT] > 0 &&
                    verdicts[is_rare][FRAIG_DIFFERENT] > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_an_output_differs_from_its_inverse),
        TEST(test_constants_differ_under_the_empty_pattern),
        TEST(test_names_count_wherever_they_exist),
        TEST(test_ports_that_do_not_pair_up_are_errors),
        TEST(test_latches_and_properties_are_matched_and_compared),
        TEST(test_the_verdict_on_a_planted_fault_is_that_of_brute_force)};
    return cmocka_run_group_tests_name("cir/check", tests, NULL, NULL);
}
