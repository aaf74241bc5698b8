#include "induction/parts.h"

#include "aig/simplify.h"
#include "util/sets.h"

enum { FEWEST_NODES = 4000, MOST_PARTS = 64 };

static void connect(uint32_t *sets, Lit a, Lit b)
{
    if (a > LIT_TRUE && b > LIT_TRUE)
        sets_join(sets, lit_node(a), lit_node(b));
}

/* Lists the nodes of each part, ascending, but for the constant. Returns how
 * many parts there are. */
static uint32_t list_parts(const Machine *machine, Arena *arena, U32Vec parts[MOST_PARTS + 1])
{
    const Aig *aig = &machine->aig;
    uint32_t *sets = sets_new(arena, aig->size), *sizes = ARENA_NEW(arena, uint32_t, aig->size);
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        connect(sets, lit_of(machine_latch(machine, latch)), machine->next[latch]);
    for (Node node = aig->first_gate; node < aig->size; node++) {
        connect(sets, lit_of(node), aig->gates[node].a);
        connect(sets, lit_of(node), aig->gates[node].b);
    }
    for (uint32_t i = 0; i < machine->targets.size; i++)
        connect(sets, machine->targets.at[i].a, machine->targets.at[i].b);
    for (Node node = 1; node < aig->size; node++)
        sizes[sets_first(sets, node)]++;

    /* A part is closed once it is large enough, if as much is left for the next. */
    uint32_t fewest = MAX(FEWEST_NODES, aig->size / MOST_PARTS + 1), last = 0, *part_of = sizes;
    for (uint32_t node = 1, size = 0, left = aig->size - 1; node < aig->size; node++) {
        if (sets_first(sets, node) == node) {
            if (size >= fewest && left >= fewest) {
                last++;
                size = 0;
            }
            size += sizes[node];
            left -= sizes[node];
            part_of[node] = last;
        }
        VEC_PUSH(arena, &parts[part_of[sets_first(sets, node)]], node);
    }
    return last + 1;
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
    U32Vec parts[MOST_PARTS + 1] = {{0}}, later = {0};
    uint32_t count = machine->aig.size < 2 * FEWEST_NODES ? 1 : list_parts(machine, arena, parts);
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
        /* An attempt that has not been cut short has steps left. */
        attempt.most_steps -= attempt.most_steps > 0 && found.proxy ? found.steps : 0;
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
