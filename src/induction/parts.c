#include "induction/parts.h"

#include "aig/simplify.h"
#include "util/sets.h"

enum { FEWEST_NODES = 4000, MOST_PARTS = 64 /* the bits of a word */ };

static void connect(uint32_t *sets, Node first, Lit a, Lit b)
{
    if (lit_node(a) >= first && lit_node(b) >= first)
        sets_join(sets, lit_node(a), lit_node(b));
}

uint32_t *parts_connected(const Machine *machine, bool may_share_inputs, Arena *arena)
{
    const Aig *aig = &machine->aig;
    uint32_t *sets = sets_new(arena, aig->size);
    Node first = may_share_inputs ? machine_latch(machine, 0) : 1;
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        connect(sets, first, lit_of(machine_latch(machine, latch)), machine->next[latch]);
    for (Node node = aig->first_gate; node < aig->size; node++) {
        connect(sets, first, lit_of(node), aig->gates[node].a);
        connect(sets, first, lit_of(node), aig->gates[node].b);
    }
    for (uint32_t i = 0; i < machine->targets.size; i++)
        connect(sets, first, machine->targets.at[i].a, machine->targets.at[i].b);
    return sets;
}

/* Gives each latch and gate the bit of its part. Returns how many parts there are. */
static uint32_t deal_sets(const Machine *machine, uint32_t *sets, uint64_t *owners, Arena *arena)
{
    Node first = machine_latch(machine, 0), end = machine->aig.size;
    uint32_t *sizes = ARENA_NEW(arena, uint32_t, end);
    for (Node node = first; node < end; node++)
        sizes[sets_first(sets, node)]++;

    /* A part is closed once it is large enough, if as much is left for the next. */
    uint32_t fewest = MAX(FEWEST_NODES, end / MOST_PARTS + 1), last = 0, *part_of = sizes;
    for (uint32_t node = 1, size = 0, left = end - first; node < end; node++) {
        if (sizes[node] > 0) {
            if (size >= fewest && left >= fewest) {
                last++;
                size = 0;
            }
            size += sizes[node];
            left -= sizes[node];
            part_of[node] = last;
        }
        if (node >= first)
            owners[node] = (uint64_t)1 << part_of[sets_first(sets, node)];
    }
    return last + 1;
}

/* Lists the nodes of each part, ascending, but for the constant. An input is in each part that
 * reads it. Returns how many parts there are. */
static uint32_t list_parts(const Machine *machine, bool may_share_inputs, Arena *arena,
                           U32Vec parts[MOST_PARTS])
{
    const Aig *aig = &machine->aig;
    uint64_t *owners = ARENA_NEW(arena, uint64_t, aig->size);
    uint32_t count =
        deal_sets(machine, parts_connected(machine, may_share_inputs, arena), owners, arena);
    for (uint32_t i = 0; i < machine->targets.size; i++) {
        Node a = lit_node(machine->targets.at[i].a), b = lit_node(machine->targets.at[i].b);
        if (MAX(a, b) > machine->inputs)
            owners[MIN(a, b)] |= owners[MAX(a, b)];
    }
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        owners[lit_node(machine->next[latch])] |= owners[machine_latch(machine, latch)];
    for (Node node = aig->first_gate; node < aig->size; node++) {
        owners[lit_node(aig->gates[node].a)] |= owners[node];
        owners[lit_node(aig->gates[node].b)] |= owners[node];
    }
    for (Node node = 1; node < aig->size; node++)
        for (uint64_t bits = owners[node]; bits; bits &= bits - 1)
            VEC_PUSH(arena, &parts[__builtin_ctzll(bits)], node);
    return count;
}

/* Node i + 1 of the result is the part's node i. It has no targets. `copy` is for its own use. */
static Machine machine_of_part(const Machine *machine, const U32Vec *part, Lit *copy, Arena *arena)
{
    uint32_t inputs = lower_bound_u32(part->at, part->size, machine_latch(machine, 0));
    uint32_t sources = lower_bound_u32(part->at, part->size, machine->aig.first_gate);
    uint32_t latches = sources - inputs;
    Machine result = {aig_new(arena, sources, part->size - sources),
                      inputs,
                      latches,
                      ARENA_RAW(arena, Lit, latches),
                      machine->start,
                      ARENA_RAW(arena, Lit, latches),
                      ARENA_RAW(arena, uint32_t, latches),
                      .constraint = LIT_TRUE};
    for (uint32_t i = 0; i < part->size; i++) {
        Gate gate = machine->aig.gates[part->at[i]];
        copy[part->at[i]] =
            i < sources ? lit_of(i + 1)
                        : aig_and(&result.aig, lit_map(copy, gate.a), lit_map(copy, gate.b));
    }
    for (uint32_t latch = 0; latch < latches; latch++) {
        uint32_t own = machine_latch_at(machine, part->at[inputs + latch]);
        result.next[latch] = lit_map(copy, machine->next[own]);
        result.initial[latch] = machine->initial[own];
        result.origin[latch] = machine->origin[own];
    }
    return result;
}

static void take_merges(Lit *proxy, const U32Vec *part, const Lit *own)
{
    for (uint32_t i = 0; i < part->size; i++) {
        Lit leader = own[i + 1];
        proxy[part->at[i]] =
            leader <= LIT_TRUE ? leader : lit_of(part->at[lit_node(leader) - 1]) | lit_sign(leader);
    }
}

Correspondence parts_correspond(Engine engine, const Machine *machine, Attempt attempt)
{
    Arena *arena = arena_child(engine.arena);
    U32Vec parts[MOST_PARTS] = {{0}}, later = {0};
    uint32_t count = machine->aig.size < 2 * FEWEST_NODES
                         ? 1
                         : list_parts(machine, attempt.may_share_inputs, arena, parts);
    if (count == 1) {
        arena_free(arena);
        return correspond(engine, machine, attempt);
    }
    Correspondence all = {proxy_new(engine.arena, machine->aig.size)};
    uint64_t merges = engine.watch->progress.merges;
    Lit *copy = ARENA_NEW(arena, Lit, machine->aig.size);
    for (uint32_t i = 0; i < count && all.proxy; i++) {
        Engine own = {arena_child(arena), engine.watch, engine.settings, engine.tally};
        Machine part = machine_of_part(machine, &parts[i], copy, own.arena);
        Correspondence found = correspond(own, &part, attempt);
        all.steps += found.steps;
        for (uint32_t k = 0; k < found.parted.size; k++)
            VEC_PUSH(engine.arena, k < found.strays ? &all.parted : &later, found.parted.at[k]);
        if (found.proxy)
            take_merges(all.proxy, &parts[i], found.proxy);
        else
            all.proxy = NULL;
        arena_free(own.arena);
    }
    if (!all.proxy)
        engine.watch->progress.merges = merges;
    all.strays = all.parted.size;
    for (uint32_t k = 0; k < later.size; k++)
        VEC_PUSH(engine.arena, &all.parted, later.at[k]);
    arena_free(arena);
    return all;
}
