#include "induction/retime.h"
#include "induction/start.h"
#include "support/machines.h"

static Reset random_reset(const Machine *machine, Arena *arena, Random *random)
{
    Reset reset = {{0}};
    /* Not input 0, which is rare in the machine that is proven on. */
    for (uint32_t input = 1; input < machine->inputs && random_below(random, 3) == 0; input++) {
        Hold hold = {input, 1 + random_below(random, 3), random_below(random, 2)};
        VEC_PUSH(arena, &reset.holds, hold);
        reset.cycles = MAX(reset.cycles, hold.cycles);
    }
    return reset;
}

/* Simulates the machine itself, in one pattern at a time. */
static void confirm(const Machine *machine, const Reset *reset, const Trace *trace, Arena *arena)
{
    bool *values = ARENA_NEW(arena, bool, machine->aig.size), state[MOST_TEST_LATCHES],
         differs = false;
    for (uint32_t latch = 0; latch < machine->latches; latch++) {
        Lit initial = machine->initial[latch];
        state[latch] = initial <= LIT_TRUE ? initial : trace->choices[lit_node(initial) - 1];
    }
    for (uint32_t cycle = 0; cycle < trace->cycles; cycle++) {
        memcpy(values + 1, trace_inputs(trace, cycle), machine->inputs);
        memcpy(values + machine_latch(machine, 0), state, machine->latches);
        aig_simulate_one(&machine->aig, values);
        assert_true(lit_value(values, machine->constraint));
        for (uint32_t i = 0; i < reset->holds.size; i++)
            if (cycle < reset->holds.at[i].cycles)
                assert_int_equal(values[reset->holds.at[i].input + 1], reset->holds.at[i].value);
        for (uint32_t latch = 0; latch < machine->latches; latch++)
            state[latch] = lit_value(values, machine->next[latch]);
    }
    for (uint32_t i = 0; i < machine->targets.size; i++)
        differs |= lit_value(values, machine->targets.at[i].a) !=
                   lit_value(values, machine->targets.at[i].b);
    assert_true(differs);
}

/* The second design keeps all its starts, except that copies of one latch of the first agree. */
static void confirm_copies(const Machine *machine, const Reachable *reachable,
                           const Latches *latches, uint32_t latch)
{
    Lit own = lit_of(machine_latch(machine, latch));
    for (uint32_t other = latches->second; other < latch; other++) {
        if (latches->initial[other] != latches->initial[latch])
            continue;
        assert_true(always_equal(machine, reachable, own, lit_of(machine_latch(machine, other))));
        bool has_original = false;
        for (uint32_t first = 0; first < latches->second; first++)
            has_original |=
                always_equal(machine, reachable, own, lit_of(machine_latch(machine, first)));
        assert_true(has_original);
    }
}

/* What was assumed must be what the rules allow. */
static void confirm_start(const Twins *twins, const Latches *latches, const Lit *given,
                          Arena *arena)
{
    Machine machine = twins->machine;
    machine.constraint = LIT_TRUE;
    Reachable reachable = reachable_states(&machine, &NO_RESET, arena);
    for (uint32_t latch = 0; latch < latches->count; latch++) {
        Lit initial = latches->initial[latch], own = lit_of(machine_latch(&machine, latch));
        uint32_t namesake = latches->namesake[latch];
        if (initial == given[latch])
            continue;
        assert_true(given[latch] > LIT_TRUE);
        assert_true(namesake == NO_NAMESAKE || given[namesake] > LIT_TRUE);
        if (initial <= LIT_TRUE) {
            assert_true(latch < latches->second);
            if (!always_equal(&machine, &reachable, own, initial))
                fail_msg("latch %u does not keep the constant that it is said to load", latch);
            continue;
        }
        confirm_copies(&machine, &reachable, latches, latch);
        bool has_reason = namesake != NO_NAMESAKE && latches->initial[namesake] == initial;
        for (uint32_t other = 0; other < latches->count && !has_reason; other++)
            has_reason =
                other != latch && latches->initial[other] == initial &&
                always_equal(&machine, &reachable, own, lit_of(machine_latch(&machine, other)));
        assert_true(has_reason);
    }
}

static void verdicts_agree_with_a_search_of_all_states(void)
{
    uint32_t verdicts[3] = {0}, starts[START_AS_LOADED + 1] = {0}, seeds = seed_count(2000);
    for (uint32_t seed = 0; seed < seeds; seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Engine engine = test_engine(arena, seed);
        Twins twins = random_twins(arena, &random, seed % 2);
        Machine *plain = &twins.machine;
        const Lit *images = NULL;
        Machine machine = seed % 3 ? with_a_rare_input(plain, arena, &images) : *plain;
        Reset reset = random_reset(plain, arena, &random);

        Lit given[MOST_TEST_LATCHES];
        memcpy(given, plain->initial, plain->latches * sizeof(Lit));
        Latches latches = {plain->latches, twins.second, twins.namesake, plain->initial,
                           ARENA_NEW(arena, Start, plain->latches)};
        Machine started = start_assume(engine, &machine, latches);
        confirm_start(&twins, &latches, given, arena);
        Machine scenario = scenario_machine(&started, &reset, arena);
        WordVec words = {&(Word){plain->origin, twins.second}, seed % 4 / 2, 1};
        Decision decision = induction_decide(engine, &scenario, &words);

        uint32_t first = reachable_states(plain, &reset, arena).first_difference;
        if (decision.verdict == VERDICT_DIFFERENT) {
            Trace trace = scenario_trace(&started, &reset, &decision.trace, arena);
            confirm(&machine, &reset, &trace, arena);
            assert_int_equal(decision.trace.cycles, first + 1);
        } else if (first < (decision.verdict == VERDICT_EQUAL ? UINT32_MAX : decision.cleared)) {
            fail_msg("seed %u: the difference in cycle %u is denied", seed, first);
        }
        verdicts[decision.verdict]++;
        for (uint32_t latch = 0; latch < latches.count; latch++)
            starts[latches.starts[latch]]++;
        arena_free(arena);
    }
    print_message("%u equal, %u different, %u undecided\n", verdicts[VERDICT_EQUAL],
                  verdicts[VERDICT_DIFFERENT], verdicts[VERDICT_UNKNOWN]);
    assert_true(MIN(verdicts[VERDICT_EQUAL], verdicts[VERDICT_DIFFERENT]) > seeds / 10);
    assert_true(verdicts[VERDICT_UNKNOWN] <= seeds / 20);
    for (size_t start = 0; start < LENGTH(starts); start++)
        assert_true(starts[start] > seeds / 100);
}

/* Both machines on the same inputs and choices, with a target for each of the first's literals. */
static Machine beside(const Machine *first, const Machine *second, Arena *arena)
{
    Machine both = *first;
    both.latches += second->latches;
    both.aig = aig_new(arena, both.inputs + both.latches, first->aig.size + second->aig.size);
    both.next = ARENA_RAW(arena, Lit, both.latches);
    both.initial = ARENA_RAW(arena, Lit, both.latches);
    both.targets.at = ARENA_RAW(arena, Pair, both.targets.size);
    for (uint32_t side = 0, latches = 0; side < 2; side++) {
        const Machine *machine = side ? second : first;
        const Aig *aig = &machine->aig;
        Lit *copy = ARENA_RAW(arena, Lit, aig->size);
        for (Node node = 0; node < aig->size; node++)
            copy[node] = aig_is_gate(aig, node)
                             ? aig_and(&both.aig, lit_map(copy, aig->gates[node].a),
                                       lit_map(copy, aig->gates[node].b))
                             : lit_of(node + (node > machine->inputs ? latches : 0));
        for (uint32_t latch = 0; latch < machine->latches; latch++, latches++) {
            both.next[latches] = lit_map(copy, machine->next[latch]);
            both.initial[latches] = machine->initial[latch];
        }
        for (uint32_t i = 0; i < both.targets.size; i++)
            *(side ? &both.targets.at[i].b : &both.targets.at[i].a) =
                lit_map(copy, machine->targets.at[i].a);
    }
    return both;
}

static void a_reduction_keeps_the_behaviour_from_every_start(void)
{
    uint32_t before = 0, after = 0;
    for (uint32_t seed = 0; seed < seed_count(500); seed++) {
        Arena *arena = arena_child(&work.arena);
        Machine machine = random_twins(arena, &(Random){seed}, seed % 2).machine;
        machine.constraint = LIT_TRUE;
        for (uint32_t i = 0, count = machine.targets.size; i < count; i++) {
            Lit second = machine.targets.at[i].b;
            machine.targets.at[i].b = LIT_FALSE;
            VEC_PUSH(arena, &machine.targets, (Pair){second, LIT_FALSE});
        }
        machine = machine_merged(&machine, arena, NULL);
        Machine given = machine_merged(&machine, arena, NULL);
        Machine reduced = induction_reduce(test_engine(arena, seed), &given);
        Machine both = beside(&machine, &reduced, arena);
        if (both.latches <= MOST_TEST_LATCHES + 4) {
            before += machine.latches;
            after += reduced.latches;
            if (reachable_states(&both, &NO_RESET, arena).first_difference != UINT32_MAX)
                fail_msg("seed %u: the behaviour has changed", seed);
        }
        arena_free(arena);
    }
    assert_true(after < before * 3 / 4);
}

enum { CYCLES_OF_A_RUN = 12 };

/* A word for each cycle, with the constraint, and how each target differs. */
static void run_at_random(const Machine *machine, Random random, uint32_t shown[CYCLES_OF_A_RUN],
                          Arena *arena)
{
    bool *start = ARENA_NEW(arena, bool, machine->start.size),
         *values = ARENA_NEW(arena, bool, machine->aig.size),
         *state = ARENA_NEW(arena, bool, machine->latches + 1);
    for (Node choice = 1; choice <= machine_choices(machine); choice++)
        start[choice] = random_below(&random, 2);
    aig_simulate_one(&machine->start, start);
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        state[latch] = lit_value(start, machine->initial[latch]);
    for (uint32_t cycle = 0; cycle < CYCLES_OF_A_RUN; cycle++) {
        for (Node input = 1; input <= machine->inputs; input++)
            values[input] = random_below(&random, 2);
        memcpy(values + machine_latch(machine, 0), state, machine->latches);
        aig_simulate_one(&machine->aig, values);
        for (uint32_t latch = 0; latch < machine->latches; latch++)
            state[latch] = lit_value(values, machine->next[latch]);
        shown[cycle] = lit_value(values, machine->constraint);
        for (uint32_t i = 0; i < machine->targets.size; i++) {
            bool a = lit_value(values, machine->targets.at[i].a);
            bool b = lit_value(values, machine->targets.at[i].b);
            shown[cycle] = 4 * shown[cycle] + (a == b ? 0U : 1U + a);
        }
    }
}

static void moving_latches_forward_changes_no_run(void)
{
    uint32_t moved = 0, seeds = seed_count(500);
    for (uint32_t seed = 0; seed < seeds; seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Machine twins = random_twins(arena, &random, seed % 2).machine;
        Reset reset = random_reset(&twins, arena, &random);
        Machine machine = scenario_machine(&twins, &reset, arena);
        Machine retimed = retime_forward(&machine, arena);
        moved += retimed.latches != machine_merged(&machine, arena, NULL).latches;
        for (uint32_t run = 0; run < 8; run++) {
            uint32_t before[CYCLES_OF_A_RUN], after[CYCLES_OF_A_RUN];
            Random draws = {random_next(&random)};
            run_at_random(&machine, draws, before, arena);
            run_at_random(&retimed, draws, after, arena);
            assert_memory_equal(before, after, sizeof before);
        }
        arena_free(arena);
    }
    assert_true(moved > seeds / 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(verdicts_agree_with_a_search_of_all_states),
                                       TEST(a_reduction_keeps_the_behaviour_from_every_start),
                                       TEST(moving_latches_forward_changes_no_run)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
