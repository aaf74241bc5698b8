#include "aig/simplify.h"
#include "solver/solver.h"
#include "support/arithmetic.h"
#include "support/deciding.h"

static const Budget UNLIMITED = {NO_CONFLICT_LIMIT, NO_STEP_LIMIT};

typedef struct {
    Lemmas lemmas;
    Solver *solver;
    U32Vec learnt;
} Fixture;

static void *open_solver(Arena *arena, const Aig *aig)
{
    Fixture *self = ARENA_NEW(arena, Fixture, 1);
    self->lemmas = lemmas_new(arena, proxy_new(arena, aig->size), aig->size);
    self->solver = solver_new(arena, aig, &self->lemmas, &work.watch);
    return self;
}

static void set_horizon(Fixture *self, Arena *arena, const Aig *aig, uint32_t reach)
{
    Height *heights = ARENA_NEW(arena, Height, aig->size);
    for (Node node = aig->first_gate; node < aig->size; node++)
        heights[node] = gate_height(heights, aig->gates[node]);
    solver_set_horizon(self->solver, (Horizon){heights, reach, 0});
}

static void *open_short_sighted(Arena *arena, const Aig *aig)
{
    Fixture *self = open_solver(arena, aig);
    set_horizon(self, arena, aig, 1);
    return self;
}

static Answer ask(Fixture *self, Pair pair, Budget budget, LitVec *cube)
{
    self->learnt.size = 0;
    Answer answer = solver_pair(self->solver, pair, budget, cube, &self->learnt);
    lemmas_add(&self->lemmas, self->learnt.at, self->learnt.size);
    return answer;
}

static Verdict decide(void *self, Pair pair, LitVec *cube)
{
    return ask(self, pair, UNLIMITED, cube).verdict;
}

static void test_agrees_with_brute_force(void)
{
    assert_complete(decide_random_pairs((Decider){open_solver, decide}));
}

static void test_finds_one_pattern_in_a_million(void)
{
    assert_complete(decide_rare_differences((Decider){open_solver, decide}));
}

static void test_a_horizon_changes_no_verdict(void)
{
    assert_complete(decide_random_pairs((Decider){open_short_sighted, decide}));
    assert_complete(decide_rare_differences((Decider){open_short_sighted, decide}));
}

/* Either way to differ sets the top of the chain, and with it every link. */
static void test_a_local_proof_does_not_flood_a_deep_circuit(void)
{
    enum { LINKS = 5000 };
    Aig aig = aig_new(&work.arena, LINKS + 3, LINKS + 10);
    Lit chain = lit_of(3), x = lit_of(1), y = lit_of(2);
    for (Node input = 4; input <= LINKS + 3; input++)
        chain = aig_and(&aig, chain, lit_of(input));
    Pair pair;
    pair.a = aig_and(&aig, aig_and(&aig, chain, x), y);
    pair.b = aig_and(&aig, aig_and(&aig, chain, y), x);
    uint64_t steps[2];
    for (uint32_t has_horizon = 0; has_horizon < 2; has_horizon++) {
        Fixture *self = open_solver(&work.arena, &aig);
        set_horizon(self, &work.arena, &aig, 16 * has_horizon);
        Answer answer = ask(self, pair, UNLIMITED, &(LitVec){0});
        assert_int_equal(answer.verdict, VERDICT_EQUAL);
        steps[has_horizon] = answer.steps;
    }
    assert_true(steps[0] > LINKS && steps[1] < LINKS / 10);
}

static Verdict decide_on_few_gates(void *self, Pair pair, LitVec *cube)
{
    return ask(self, pair, (Budget){NO_CONFLICT_LIMIT, NO_STEP_LIMIT, 8}, cube).verdict;
}

static void test_a_limit_on_gates_gives_no_wrong_verdict(void)
{
    Record record = decide_random_pairs((Decider){open_solver, decide_on_few_gates});
    assert_true(record.on_different[VERDICT_UNKNOWN] > 0 &&
                record.on_different[VERDICT_DIFFERENT] > 0);
    assert_true(record.on_equal[VERDICT_UNKNOWN] > 0 && record.on_equal[VERDICT_EQUAL] > 0);
}

static void test_stops_at_its_budget(void)
{
    Circuit products = commuted_products(&work.arena, 8);
    Answer answer = ask(open_solver(&work.arena, &products.aig), product_pair(&products, 7),
                        (Budget){50, NO_STEP_LIMIT}, &(LitVec){0});
    assert_int_equal(answer.verdict, VERDICT_UNKNOWN);
    assert_int_equal(answer.conflicts, 50);
}

/* Long enough to restart and to forget clauses. */
static void test_the_lemmas_of_a_long_proof_are_true(void)
{
    Circuit products = commuted_products(&work.arena, 7);
    Fixture *self = open_solver(&work.arena, &products.aig);
    Answer answer = ask(self, product_pair(&products, 7), UNLIMITED, &(LitVec){0});
    assert_int_equal(answer.verdict, VERDICT_EQUAL);
    assert_true(answer.conflicts > 3000 && self->learnt.size > 0);
    Tables tables = tables_of(&work.arena, &products.aig);
    for (uint32_t *clause = self->learnt.at; clause < self->learnt.at + self->learnt.size;
         clause += 1 + *clause) {
        for (uint32_t i = 1; i <= *clause; i++)
            clause[i] = lit_not(clause[i]);
        assert_false(
            tables_differ_under(&tables, (Pair){LIT_FALSE, LIT_TRUE}, clause + 1, *clause));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_agrees_with_brute_force),
                                       TEST(test_finds_one_pattern_in_a_million),
                                       TEST(test_a_horizon_changes_no_verdict),
                                       TEST(test_a_local_proof_does_not_flood_a_deep_circuit),
                                       TEST(test_a_limit_on_gates_gives_no_wrong_verdict),
                                       TEST(test_stops_at_its_budget),
                                       TEST(test_the_lemmas_of_a_long_proof_are_true)};
    return cmocka_run_group_tests_name("solver/solver", tests, NULL, NULL);
}
