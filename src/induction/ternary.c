#include "induction/ternary.h"

#include "aig/simplify.h"
#include "sim/classes.h"

#include <string.h>

enum { FEWEST_CYCLES = 64, FURTHER_OPS = 1 << 21 };

/* As bits that say which values are possible. */
typedef uint8_t Trit;
enum { MAY_BE_0 = 1, MAY_BE_1 = 2, UNKNOWN = MAY_BE_0 | MAY_BE_1 };

/* By literal. */
static void set(Trit *values, Node node, Trit value)
{
    values[lit_of(node)] = value;
    values[lit_of(node) + 1] = (Trit)((value & MAY_BE_0) << 1 | value >> 1);
}

static void advance(const Machine *machine, Trit *values, Trit *state)
{
    const Aig *aig = &machine->aig;
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        set(values, machine_latch(machine, latch), state[latch]);
    for (Node node = aig->first_gate; node < aig->size; node++) {
        Trit a = values[aig->gates[node].a], b = values[aig->gates[node].b];
        set(values, node, (Trit)((a & b & MAY_BE_1) | ((a | b) & MAY_BE_0)));
    }
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        state[latch] = values[machine->next[latch]];
}

/* The constant and the latches that start at one, in one class. */
static Classes first_classes(const Machine *machine, Arena *arena, bool *phases)
{
    uint32_t *labels = ARENA_NEW(arena, uint32_t, machine->aig.first_gate);
    labels[0] = 1;
    for (uint32_t latch = 0; latch < machine->latches; latch++) {
        labels[machine_latch(machine, latch)] = machine->initial[latch] <= LIT_TRUE;
        phases[machine_latch(machine, latch)] = machine->initial[latch] == LIT_TRUE;
    }
    Classes classes;
    classes_init(&classes, arena, machine->aig.first_gate, labels, phases);
    return classes;
}

/* Returns whether the state has repeated while there were still classes. */
static bool run(const Machine *machine, Classes *classes, Arena *arena)
{
    Trit *values = memset(ARENA_RAW(arena, Trit, 2 * (size_t)machine->aig.size), UNKNOWN,
                          2 * (size_t)machine->aig.first_gate);
    Trit *state = ARENA_RAW(arena, Trit, machine->latches),
         *earlier = ARENA_RAW(arena, Trit, machine->latches);
    uint64_t *signatures = ARENA_RAW(arena, uint64_t, classes->count);
    set(values, 0, MAY_BE_0);
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        state[latch] =
            machine->initial[latch] <= LIT_TRUE ? values[machine->initial[latch]] : UNKNOWN;
    uint32_t cycles = FEWEST_CYCLES + FURTHER_OPS / machine->aig.size;
    for (uint32_t cycle = 0; cycle < cycles && classes->pairs > 0; cycle++) {
        if ((cycle & (cycle - 1)) == 0)
            memcpy(earlier, state, machine->latches);
        advance(machine, values, state);
        /* These are values and no hashes. An x equals nothing. */
        for (uint32_t i = 0; i < classes->count; i++) {
            Trit value = values[classes->members[i]];
            signatures[i] = value == UNKNOWN ? UNKNOWN + (uint64_t)i : value;
        }
        classes_refine(classes, signatures);
        if (memcmp(state, earlier, machine->latches) == 0)
            return classes->pairs > 0;
    }
    return false;
}

Lit *ternary_merges(const Machine *machine, Arena *arena)
{
    Arena *scratch = arena_child(arena);
    bool *phases = ARENA_NEW(scratch, bool, machine->aig.first_gate);
    Classes classes = first_classes(machine, scratch, phases);
    Lit *proxy = run(machine, &classes, scratch) ? proxy_new(arena, machine->aig.size) : NULL;
    for (Node node = 1; proxy && node < machine->aig.first_gate; node++)
        if (classes_is_follower(&classes, node))
            proxy[node] =
                lit_of(classes.leader[node]) | (phases[node] != phases[classes.leader[node]]);
    arena_free(scratch);
    return proxy;
}
