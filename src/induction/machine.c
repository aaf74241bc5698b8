#include "induction/machine.h"

#include "aig/simplify.h"
#include "induction/logic.h"

static void see(bool *seen, U32Vec *stack, Lit lit)
{
    if (!seen[lit_node(lit)])
        stack->at[stack->size++] = lit_node(lit);
    seen[lit_node(lit)] = true;
}

/* Marks what the targets depend on, in this cycle or through latches. */
static bool *seen_by_targets(const Machine *machine, Arena *arena)
{
    const Aig *aig = &machine->aig;
    bool *seen = ARENA_NEW(arena, bool, aig->size);
    U32Vec stack = {ARENA_RAW(arena, Node, aig->size), 0, aig->size};
    for (uint32_t i = 0; i < machine->targets.size; i++) {
        see(seen, &stack, machine->targets.at[i].a);
        see(seen, &stack, machine->targets.at[i].b);
    }
    see(seen, &stack, machine->constraint);
    while (stack.size > 0) {
        Node node = VEC_POP(&stack);
        if (aig_is_gate(aig, node)) {
            see(seen, &stack, aig->gates[node].a);
            see(seen, &stack, aig->gates[node].b);
        } else if (machine_is_latch(machine, node)) {
            see(seen, &stack, machine->next[machine_latch_at(machine, node)]);
        }
    }
    return seen;
}

/* Gives `to`, which has its gates, the rest of `from`: its targets and the kept latches. */
static void copy_roots(Machine *to, const Machine *from, Arena *arena, const Lit *copy,
                       const bool *kept)
{
    to->constraint = lit_map(copy, from->constraint);
    to->next = ARENA_RAW(arena, Lit, to->latches);
    to->initial = ARENA_RAW(arena, Lit, to->latches);
    to->origin = ARENA_RAW(arena, uint32_t, to->latches);
    for (uint32_t latch = 0, count = 0; latch < from->latches; latch++) {
        if (kept && !kept[machine_latch(from, latch)])
            continue;
        to->next[count] = lit_map(copy, from->next[latch]);
        to->initial[count] = from->initial[latch];
        to->origin[count++] = from->origin[latch];
    }
    for (uint32_t i = 0; i < from->targets.size; i++) {
        Pair pair = {lit_map(copy, from->targets.at[i].a), lit_map(copy, from->targets.at[i].b)};
        VEC_PUSH(arena, &to->targets, pair.a == pair.b ? (Pair){LIT_FALSE, LIT_FALSE} : pair);
    }
}

static Machine hashed(const Machine *machine, Arena *arena, const Lit *proxy)
{
    const Aig *aig = &machine->aig;
    Logic logic = logic_new(arena, aig->first_gate - 1, aig->size - aig->first_gate);
    Lit *copy = ARENA_RAW(arena, Lit, aig->size);
    for (Node node = 0; node < aig->size; node++) {
        Gate gate = aig->gates[node];
        if (proxy && proxy[node] != lit_of(node))
            copy[node] = lit_map(copy, proxy[node]);
        else if (aig_is_gate(aig, node))
            copy[node] = logic_and(&logic, lit_map(copy, gate.a), lit_map(copy, gate.b));
        else
            copy[node] = lit_of(node);
    }
    Machine result = {logic_finish(&logic), machine->inputs, machine->latches,
                      .start = machine->start};
    copy_roots(&result, machine, arena, copy, NULL);
    return result;
}

Machine machine_merged(const Machine *machine, Arena *arena, const Lit *proxy)
{
    Arena *scratch = arena_child(arena);
    Machine whole = hashed(machine, scratch, proxy);
    const Aig *aig = &whole.aig;
    const bool *seen = seen_by_targets(&whole, scratch);
    Machine result = {.inputs = whole.inputs, .start = whole.start};
    Lit *copy = proxy_new(scratch, aig->size);
    uint32_t gates = 0;
    for (Node node = whole.inputs + 1; node < aig->size; node++) {
        if (aig_is_gate(aig, node))
            gates += seen[node];
        else if (seen[node])
            copy[node] = lit_of(machine_latch(&result, result.latches++));
    }
    result.aig = aig_new(arena, result.inputs + result.latches, gates);
    for (Node node = aig->first_gate; node < aig->size; node++)
        if (seen[node])
            copy[node] = aig_and(&result.aig, lit_map(copy, aig->gates[node].a),
                                 lit_map(copy, aig->gates[node].b));
    copy_roots(&result, &whole, arena, copy, seen);
    arena_free(scratch);
    return result;
}

uint32_t machine_open_targets(const Machine *machine)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < machine->targets.size; i++)
        count += machine->targets.at[i].a != machine->targets.at[i].b;
    return count;
}

uint32_t *machine_numbering(Arena *arena, uint32_t latches)
{
    uint32_t *origin = ARENA_RAW(arena, uint32_t, latches);
    for (uint32_t latch = 0; latch < latches; latch++)
        origin[latch] = latch;
    return origin;
}

uint32_t machine_find_latch(const Machine *machine, uint32_t origin)
{
    uint32_t latch = lower_bound_u32(machine->origin, machine->latches, origin);
    return latch < machine->latches && machine->origin[latch] == origin ? latch : machine->latches;
}

Aig machine_gates_with_room(const Machine *machine, Arena *arena, size_t room)
{
    const Aig *own = &machine->aig;
    Aig aig = aig_new(arena, own->first_gate - 1, own->size - own->first_gate + room);
    for (; aig.size < own->size; aig.size++)
        aig.gates[aig.size] = own->gates[aig.size];
    return aig;
}

bool *machine_phases(const Machine *machine, Arena *arena)
{
    bool *start = ARENA_NEW(arena, bool, machine->start.size);
    bool *values = ARENA_NEW(arena, bool, machine->aig.size);
    aig_simulate_one(&machine->start, start);
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        values[machine_latch(machine, latch)] = lit_value(start, machine->initial[latch]);
    aig_simulate_one(&machine->aig, values);
    arena_free(start);
    return values;
}
