#include "aig/simplify.h"
#include "induction/parts.h"
#include "support/arithmetic.h"
#include "support/machines.h"

static const Attempt ATTEMPTS[] = {{AMONG_LATCHES, 1},
                                   {AMONG_ALL_NODES, 1, BY_PROXY},
                                   {AMONG_ALL_NODES, 1, IN_FULL},
                                   {AMONG_ALL_NODES, 2, BY_PROXY},
                                   {AMONG_ALL_NODES, 3, IN_FULL},
                                   {AMONG_ALL_NODES, 1, IN_FULL, .effort = 1}};

/* The machine that is proven on has a rare input, and the one that is searched has not. */
typedef struct {
    Machine plain, rare;
    const Lit *images;
    Reachable reachable;
} Case;

static Case case_new(Arena *arena, uint32_t seed)
{
    Machine plain = random_twins(arena, &(Random){seed}, seed % 2).machine;
    plain.constraint = LIT_TRUE;
    const Lit *images = NULL;
    Machine rare = with_a_rare_input(&plain, arena, &images);
    return (Case){plain, rare, images, reachable_states(&plain, &NO_RESET, arena)};
}

/* What the node was merged into, as a literal of the plain machine. */
static Lit merged_into(const Case *made, const Lit *proxy, Node node)
{
    Lit leader = lit_map(proxy, made->images[node]);
    for (Node other = 0; other <= node; other++)
        if (lit_node(made->images[other]) == lit_node(leader))
            return lit_of(other) | lit_sign(leader);
    fail_msg("node %u is merged into a gate that tells the rare input's parts apart", node);
    return LIT_NONE;
}

static void merges_hold_in_every_reachable_state(void)
{
    uint32_t beyond_logic = 0, seeds = seed_count(600);
    for (uint32_t seed = 0; seed < seeds; seed++) {
        Arena *arena = arena_child(&work.arena);
        Case made = case_new(arena, seed);
        Attempt attempt = ATTEMPTS[seed / 2 % LENGTH(ATTEMPTS)];
        const Lit *proxy = correspond(test_engine(arena, seed), &made.rare, attempt).proxy;
        for (Node node = 0; node < made.plain.aig.size; node++) {
            Lit leader = merged_into(&made, proxy, node);
            if (!always_equal(&made.plain, &made.reachable, lit_of(node), leader))
                fail_msg("seed %u: node %u is wrongly merged", seed, node);
            beyond_logic += !tables_equal(&made.reachable.tables, lit_of(node), leader);
        }
        arena_free(arena);
    }
    assert_true(beyond_logic > seeds);
}

/* Whether the pattern satisfies the claims: each node equals its entry. */
static bool satisfies(const Case *made, const Lit *claims, uint32_t pattern)
{
    for (Node node = 0; node < made->plain.aig.size; node++)
        if (table_value(&made->reachable.tables, lit_of(node), pattern) !=
            table_value(&made->reachable.tables, claims[node], pattern))
            return false;
    return true;
}

/* Each node claims to equal the earliest literal that it does in these states. */
static void claim_over(const Case *made, const Reachable *states, Scope scope, Lit *claims)
{
    const Machine *machine = &made->plain;
    for (Node node = 0; node < machine->aig.size; node++) {
        claims[node] =
            scope == AMONG_ALL_NODES || machine_is_latch(machine, node) ? 0 : lit_of(node);
        while (!always_equal(machine, states, lit_of(node), claims[node]))
            claims[node]++;
    }
}

/* The states grow by those that the claims lead to, until that adds none. */
static const Lit *largest_inductive_claims(const Case *made, Scope scope, Arena *arena)
{
    const Machine *machine = &made->plain;
    Lit *claims = ARENA_RAW(arena, Lit, machine->aig.size);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        claim_over(made, &made->reachable, scope, claims);
        for (uint32_t pattern = 0; pattern < 1U << (machine->inputs + machine->latches);
             pattern++) {
            if (!satisfies(made, claims, pattern))
                continue;
            bool *is_in =
                &made->reachable.is_reached[next_state(machine, &made->reachable.tables, pattern)];
            has_grown |= !*is_in;
            *is_in = true;
        }
    }
    return claims;
}

static void no_inductive_claim_is_lost(void)
{
    for (uint32_t seed = 0; seed < seed_count(150); seed++) {
        Arena *arena = arena_child(&work.arena);
        Case made = case_new(arena, seed);
        Attempt attempt = ATTEMPTS[seed % 4 < 2 ? 0 : 2];
        const Lit *proxy = correspond(test_engine(arena, seed), &made.rare, attempt).proxy;
        const Lit *claims = largest_inductive_claims(&made, attempt.scope, arena);
        for (Node node = 0; node < made.plain.aig.size; node++)
            if (merged_into(&made, proxy, node) != claims[node])
                fail_msg("seed %u: node %u has the wrong leader", seed, node);
        arena_free(arena);
    }
}

static void an_attempt_that_is_cut_short_proves_nothing(void)
{
    Case made = case_new(&work.arena, 1);
    Engine engine = test_engine(&work.arena, 2);
    Attempt attempt = {AMONG_ALL_NODES, 1, IN_FULL};
    Correspondence whole = correspond(engine, &made.rare, attempt);
    assert_non_null(whole.proxy);
    for (attempt.most_steps = 1; attempt.most_steps < whole.steps;
         attempt.most_steps += whole.steps / 8)
        assert_null(correspond(engine, &made.rare, attempt).proxy);
    attempt.most_steps = 0;
    atomic_store(&work.watch.cancelled, true);
    assert_null(correspond(engine, &made.rare, attempt).proxy);
}

/* Each machine is padded with gates that nothing reads, until it is worth a part of its own. */
static void prove_side_by_side(bool shares_inputs)
{
    enum { PARTS = 5, PADDING = 4000 };
    Arena *arena = &work.arena;
    Case cases[PARTS];
    Machine all = {.constraint = LIT_TRUE};
    for (uint32_t i = 0; i < PARTS; i++) {
        cases[i] = case_new(arena, 2 * i + 1);
        all.inputs += cases[i].plain.inputs;
        all.latches += cases[i].plain.latches;
    }
    all.aig = aig_new(arena, all.inputs + all.latches, 2 * (size_t)PARTS * PADDING);
    all.start = aig_new(arena, all.latches, 0);
    all.next = ARENA_RAW(arena, Lit, all.latches);
    all.initial = ARENA_RAW(arena, Lit, all.latches);
    all.origin = machine_numbering(arena, all.latches);
    Lit *copies[PARTS];
    for (uint32_t i = 0, inputs = 0, latches = 0; i < PARTS; i++) {
        const Machine *own = &cases[i].plain;
        Lit *copy = copies[i] = ARENA_NEW(arena, Lit, own->aig.size), chain = LIT_TRUE;
        for (Node node = 1; node < own->aig.size; node++) {
            Gate gate = own->aig.gates[node];
            if (aig_is_gate(&own->aig, node))
                copy[node] = aig_and(&all.aig, lit_map(copy, gate.a), lit_map(copy, gate.b));
            else
                copy[node] =
                    lit_of(node <= own->inputs
                               ? (shares_inputs ? node : ++inputs)
                               : machine_latch(&all, latches + machine_latch_at(own, node)));
        }
        for (uint32_t k = 0; k < PADDING; k++)
            chain = aig_and(&all.aig, chain, copy[1 + k % (own->aig.size - 1)]);
        for (uint32_t latch = 0; latch < own->latches; latch++, latches++) {
            all.next[latches] = lit_map(copy, own->next[latch]);
            all.initial[latches] =
                own->initial[latch] <= LIT_TRUE ? own->initial[latch] : lit_of(latches + 1);
        }
    }
    Attempt attempt = {AMONG_LATCHES, 1, .may_share_inputs = shares_inputs};
    const Lit *proxy = parts_correspond(test_engine(arena, 2), &all, attempt).proxy;
    for (uint32_t i = 0; i < PARTS; i++) {
        const Lit *claims = largest_inductive_claims(&cases[i], attempt.scope, arena);
        for (Node node = 0; node < cases[i].plain.aig.size; node++)
            assert_int_equal(lit_map(proxy, copies[i][node]), lit_map(copies[i], claims[node]));
    }
}

static void parts_are_proven_as_they_are_alone(void)
{
    prove_side_by_side(false);
    prove_side_by_side(true);
}

enum { RARE_INPUTS = 24 };

/* Its latches start at 0, and have no next states yet. */
static Machine bare_machine(uint32_t inputs, uint32_t latches, size_t gates)
{
    Arena *arena = &work.arena;
    return (Machine){aig_new(arena, inputs + latches, gates),
                     inputs,
                     latches,
                     ARENA_NEW(arena, Lit, latches),
                     aig_new(arena, 0, 0),
                     ARENA_NEW(arena, Lit, latches),
                     machine_numbering(arena, latches),
                     .constraint = LIT_TRUE};
}

static Lit rare_event(Aig *aig)
{
    Lit all = lit_of(1);
    for (Node input = 2; input <= RARE_INPUTS; input++)
        all = aig_and(aig, all, lit_of(input));
    return all;
}

/* Two registers take a·b and b·a, which outlasts a glance at each. One bit has a rare fault. */
static void hard_next_states_are_settled_together(void)
{
    enum { WIDTH = 6, BITS = 2 * WIDTH };
    Circuit products = commuted_products(&work.arena, WIDTH);
    for (uint32_t faulty = 3; faulty < BITS; faulty += 4) {
        Machine machine = bare_machine(RARE_INPUTS, 2 * BITS, 2 * (size_t)products.aig.size);
        Lit *copy = proxy_new(&work.arena, products.aig.size);
        for (Node node = products.aig.first_gate; node < products.aig.size; node++) {
            Gate gate = products.aig.gates[node];
            copy[node] = aig_and(&machine.aig, lit_map(copy, gate.a), lit_map(copy, gate.b));
        }
        for (uint32_t latch = 0; latch < machine.latches; latch++)
            machine.next[latch] = lit_map(copy, products.outputs.at[latch]);
        machine.next[faulty] =
            aig_xor(&machine.aig, machine.next[faulty], rare_event(&machine.aig));
        const Lit *proxy =
            correspond(test_engine(&work.arena, faulty), &machine, (Attempt){AMONG_LATCHES, 1})
                .proxy;
        for (uint32_t bit = 0; bit < BITS; bit++)
            assert_int_equal(proxy[machine_latch(&machine, BITS + bit)],
                             lit_of(machine_latch(&machine, bit == faulty ? BITS + bit : bit)));
    }
}

/* Two shift registers fill up on a rare event that reads the first of them. So their latches part
 * one by one, and each changes logic that the next question needs. */
static void many_splits_outgrow_the_logic(void)
{
    enum { STAGES = 100 };
    Machine machine = bare_machine(RARE_INPUTS + 1, 2 * STAGES, (size_t)10 * STAGES);
    Aig *aig = &machine.aig;
    Lit parity = lit_of(RARE_INPUTS + 1);
    for (uint32_t stage = STAGES; stage-- > 0;)
        parity = aig_xor(aig, parity, lit_of(machine_latch(&machine, stage)));
    Lit shifts = aig_and(aig, parity, rare_event(aig));
    for (uint32_t latch = 0; latch < machine.latches; latch++)
        machine.next[latch] =
            latch % STAGES == 0 ? shifts
                                : aig_and(aig, shifts, lit_of(machine_latch(&machine, latch - 1)));
    for (uint32_t i = 0; i < 3; i++) {
        const Lit *proxy = correspond(test_engine(&work.arena, i), &machine, ATTEMPTS[i]).proxy;
        for (uint32_t latch = 0; latch < machine.latches; latch++)
            assert_int_equal(proxy[machine_latch(&machine, latch)],
                             lit_of(machine_latch(&machine, latch % STAGES)));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(merges_hold_in_every_reachable_state),
                                       TEST(no_inductive_claim_is_lost),
                                       TEST(parts_are_proven_as_they_are_alone),
                                       TEST(hard_next_states_are_settled_together),
                                       TEST(many_splits_outgrow_the_logic),
                                       TEST(an_attempt_that_is_cut_short_proves_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
