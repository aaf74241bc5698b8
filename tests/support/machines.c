#include "support/machines.h"

#include "aig/simplify.h"
#include "induction/start.h"

enum { MOST_GATES = 400, MOST_OWN_LATCHES = MOST_TEST_LATCHES / 2 - 1, RARITY = 20 };

const Reset NO_RESET = {.cycles = 0};

static bool one_in(Random *random, uint32_t count)
{
    return random_below(random, count) == 0;
}

static Lit pick(Random *random, const LitVec *pool)
{
    assert(pool->size > 0);
    return pool->at[random_below(random, pool->size)] ^ random_below(random, 2);
}

static Lit random_gate(Aig *aig, Random *random, const LitVec *pool)
{
    Lit a = pick(random, pool), b = pick(random, pool), c = pick(random, pool);
    if (one_in(random, 5))
        return aig_xor(aig, a, b);
    if (!one_in(random, 5))
        return aig_and(aig, a, b);
    Lit high = aig_and(aig, a, b);
    return aig_and(aig, lit_not(high), lit_not(aig_and(aig, lit_not(a), c)));
}

static void make_first(Twins *twins, Arena *arena, Random *random, bool has_initial_values)
{
    Machine *machine = &twins->machine;
    LitVec pool = {0};
    for (Node node = 1; node < machine_latch(machine, twins->second); node++)
        VEC_PUSH(arena, &pool, lit_of(node));
    for (uint32_t gates = 2 + random_below(random, 24); gates > 0; gates--) {
        Lit gate = random_gate(&machine->aig, random, &pool);
        VEC_PUSH(arena, &pool, gate);
    }
    for (uint32_t latch = 0; latch < twins->second; latch++) {
        machine->next[latch] = one_in(random, 8) ? random_below(random, 2) : pick(random, &pool);
        if (has_initial_values || one_in(random, 3))
            machine->initial[latch] = one_in(random, 4);
    }
    for (uint32_t outputs = 1 + random_below(random, 3); outputs > 0; outputs--)
        VEC_PUSH(arena, &machine->targets, (Pair){pick(random, &pool), LIT_FALSE});
    if (one_in(random, 4))
        machine->constraint = lit_not(random_gate(&machine->aig, random, &pool));
}

/* Lets one of the second design's spare latches stand for a node of the first: for a latch again,
 * or for a gate over two latches, which is a move of those across it. */
static void use_spare(const Machine *machine, uint32_t spare, Node node, Aig *aig, const Lit *copy)
{
    Gate gate = aig_is_gate(aig, node) ? aig->gates[node] : (Gate){lit_of(node), lit_of(node)};
    Lit next[2], initial[2];
    for (int i = 0; i < 2; i++) {
        Lit fanin = i ? gate.b : gate.a;
        uint32_t latch = machine_latch_at(machine, lit_node(fanin));
        next[i] = lit_map(copy, machine->next[latch]) ^ lit_sign(fanin);
        initial[i] = machine->initial[latch] ^ lit_sign(fanin);
    }
    machine->next[spare] = aig_and(aig, next[0], next[1]);
    if (MAX(initial[0], initial[1]) <= LIT_TRUE)
        machine->initial[spare] = initial[0] & initial[1];
}

static void make_second(Twins *twins, Arena *arena, Random *random)
{
    Machine *machine = &twins->machine;
    Aig *aig = &machine->aig;
    uint32_t own = twins->second, spare = 2 * own, end = aig->size;
    Lit *copy = proxy_new(arena, end);
    for (uint32_t latch = 0; latch < own; latch++) {
        bool has_value = machine->initial[latch] <= LIT_TRUE,
             inverts = has_value && one_in(random, 4);
        copy[machine_latch(machine, latch)] = lit_of(machine_latch(machine, own + latch)) | inverts;
        if (has_value)
            machine->initial[own + latch] = machine->initial[latch] ^ inverts;
        if (!inverts && !one_in(random, 4)) {
            twins->namesake[latch] = own + latch;
            twins->namesake[own + latch] = latch;
        }
    }
    for (uint32_t latch = 0; latch < own; latch++)
        if (machine->next[latch] <= LIT_TRUE && one_in(random, 2))
            copy[machine_latch(machine, latch)] = machine->next[latch];
    Node moved[2] = {machine_latch(machine, 0), machine_latch(machine, own - 1)};
    Node faulty =
        one_in(random, 2) ? aig->first_gate + random_below(random, end - aig->first_gate) : 0;
    for (Node node = aig->first_gate, used = 0; node < end; node++) {
        Gate gate = aig->gates[node];
        Lit a = lit_map(copy, gate.a), b = lit_map(copy, gate.b);
        if (node == faulty)
            a = one_in(random, 2) ? aig_xor(aig, a, lit_of(1))
                                  : aig_and(aig, a, lit_map(copy, lit_of(moved[0])));
        copy[node] = aig_and(aig, a, b);
        if (node != faulty && used < 2 && machine_is_latch(machine, lit_node(gate.a)) &&
            machine_is_latch(machine, lit_node(gate.b)) && one_in(random, 2)) {
            copy[node] = lit_of(machine_latch(machine, spare + used));
            moved[used++] = node;
        }
    }
    for (uint32_t latch = 0; latch < own; latch++)
        machine->next[own + latch] =
            lit_map(copy, machine->next[latch]) ^ lit_sign(copy[machine_latch(machine, latch)]);
    for (uint32_t i = 0; i < 2; i++)
        use_spare(machine, spare + i, moved[i], aig, copy);
    for (uint32_t i = 0; i < machine->targets.size; i++)
        machine->targets.at[i].b = lit_map(copy, machine->targets.at[i].a);
}

Twins random_twins(Arena *arena, Random *random, bool has_initial_values)
{
    uint32_t inputs = 1 + random_below(random, 3), own = 1 + random_below(random, MOST_OWN_LATCHES);
    uint32_t latches = 2 * own + 2;
    Twins twins = {{aig_new(arena, inputs + latches, MOST_GATES), inputs, latches,
                    ARENA_NEW(arena, Lit, latches), aig_new(arena, latches, 0),
                    ARENA_NEW(arena, Lit, latches), machine_numbering(arena, latches),
                    .constraint = LIT_TRUE},
                   own,
                   ARENA_NEW(arena, uint32_t, latches)};
    for (uint32_t latch = 0; latch < latches; latch++) {
        twins.machine.initial[latch] = lit_of(latch + 1);
        twins.namesake[latch] = NO_NAMESAKE;
    }
    make_first(&twins, arena, random, has_initial_values);
    make_second(&twins, arena, random);
    return twins;
}

Machine with_a_rare_input(const Machine *machine, Arena *arena, const Lit **images)
{
    const Aig *aig = &machine->aig;
    Machine rare = *machine;
    rare.inputs += RARITY;
    rare.aig = aig_new(arena, rare.inputs + rare.latches, aig->size + RARITY);
    Lit *copy = proxy_new(arena, aig->size);
    for (uint32_t i = 0; i < RARITY; i++)
        copy[1] = aig_and(&rare.aig, copy[1], lit_of(machine->inputs + 1 + i));
    for (Node node = machine_latch(machine, 0); node < aig->size; node++)
        copy[node] = aig_is_gate(aig, node) ? aig_and(&rare.aig, lit_map(copy, aig->gates[node].a),
                                                      lit_map(copy, aig->gates[node].b))
                                            : lit_of(node + RARITY);
    rare.next = ARENA_RAW(arena, Lit, rare.latches);
    for (uint32_t latch = 0; latch < rare.latches; latch++)
        rare.next[latch] = lit_map(copy, machine->next[latch]);
    rare.targets = (PairVec){0};
    for (const Pair *at = machine->targets.at; at < machine->targets.at + machine->targets.size;
         at++)
        VEC_PUSH(arena, &rare.targets, (Pair){lit_map(copy, at->a), lit_map(copy, at->b)});
    rare.constraint = lit_map(copy, machine->constraint);
    *images = copy;
    return rare;
}

Engine test_engine(Arena *arena, uint32_t seed)
{
    Settings *settings = ARENA_NEW(arena, Settings, 1);
    *settings = (Settings){
        .effort = 1, .threads = 1 + (seed % 16 == 0), .seed = seed, .audit = seed % 32 == 1};
    return induction_engine((Engine){arena, &work.watch, settings, ARENA_NEW(arena, Tally, 1)});
}

bool table_value(const Tables *tables, Lit lit, uint32_t pattern)
{
    return (tables->bits[lit_node(lit) * tables->words + pattern / 64] >> pattern % 64 & 1) !=
           lit_sign(lit);
}

uint32_t next_state(const Machine *machine, const Tables *tables, uint32_t pattern)
{
    uint32_t state = 0;
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        state |= (uint32_t)table_value(tables, machine->next[latch], pattern) << latch;
    return state;
}

static bool *first_states(const Machine *machine, Arena *arena)
{
    assert_int_equal(machine->start.size, machine->start.first_gate);
    bool *states = ARENA_NEW(arena, bool, (size_t)1 << machine->latches);
    for (uint32_t choices = 0; choices < 1U << machine_choices(machine); choices++) {
        uint32_t state = 0;
        for (uint32_t latch = 0; latch < machine->latches; latch++) {
            Lit initial = machine->initial[latch];
            state |= ((choices << 1 >> lit_node(initial) & 1) ^ lit_sign(initial)) << latch;
        }
        states[state] = true;
    }
    return states;
}

static bool obeys(const Reset *reset, uint32_t cycle, uint32_t pattern)
{
    for (const Hold *hold = reset->holds.at;
         reset->cycles > 0 && hold < reset->holds.at + reset->holds.size; hold++)
        if (cycle < hold->cycles && (pattern >> hold->input & 1) != hold->value)
            return false;
    return true;
}

Reachable reachable_states(const Machine *machine, const Reset *reset, Arena *arena)
{
    uint32_t states = 1U << machine->latches;
    Reachable reachable = {tables_of(arena, &machine->aig), ARENA_NEW(arena, bool, states),
                           UINT32_MAX};
    const Tables *tables = &reachable.tables;
    bool *front = first_states(machine, arena), has_front = true;
    for (uint32_t cycle = 0; has_front; cycle++) {
        bool *next = ARENA_NEW(arena, bool, states), counts = cycle >= reset->cycles;
        has_front = false;
        for (uint32_t state = 0; state < states; state++) {
            if (!front[state] || reachable.is_reached[state])
                continue;
            reachable.is_reached[state] = counts;
            for (uint32_t pattern = state << machine->inputs; pattern >> machine->inputs == state;
                 pattern++) {
                if (!table_value(tables, machine->constraint, pattern) ||
                    !obeys(reset, cycle, pattern))
                    continue;
                has_front = next[next_state(machine, tables, pattern)] = true;
                for (uint32_t i = 0; counts && i < machine->targets.size; i++)
                    if (table_value(tables, machine->targets.at[i].a, pattern) !=
                        table_value(tables, machine->targets.at[i].b, pattern))
                        reachable.first_difference =
                            MIN(reachable.first_difference, cycle - reset->cycles);
            }
        }
        front = next;
    }
    return reachable;
}

bool always_equal(const Machine *machine, const Reachable *reachable, Lit a, Lit b)
{
    for (uint32_t pattern = 0; a != b && pattern < 1U << (machine->inputs + machine->latches);
         pattern++)
        if (reachable->is_reached[pattern >> machine->inputs] &&
            table_value(&reachable->tables, a, pattern) !=
                table_value(&reachable->tables, b, pattern))
            return false;
    return true;
}
