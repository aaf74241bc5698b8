#include "induction/retime.h"

#include "aig/simplify.h"
#include "induction/logic.h"

/* Latches on a loop that no input reaches could move for ever. */
enum { MOST_MOVES = 32, MOST_SLOTS = 1 << 22 /* the moves times the nodes, beyond the first */ };

typedef enum {
    STAYS,    /* it depends on an input of its own cycle */
    MOVES,    /* it does not, so it can be worked out a cycle earlier */
    IS_STORED /* it moves, and is read by what stays: so it becomes a latch */
} Role;

static void note_read(uint8_t *roles, Lit lit)
{
    if (roles[lit_node(lit)] == MOVES)
        roles[lit_node(lit)] = IS_STORED;
}

/* Returns NULL if no gate moves. */
static uint8_t *find_roles(const Machine *machine, Arena *arena)
{
    const Aig *aig = &machine->aig;
    uint8_t *roles = ARENA_NEW(arena, uint8_t, aig->size);
    bool any_moves = false;
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        roles[machine_latch(machine, latch)] = MOVES;
    for (Node node = aig->first_gate; node < aig->size; node++) {
        Gate gate = aig->gates[node];
        if (roles[lit_node(gate.a)] != STAYS && roles[lit_node(gate.b)] != STAYS) {
            roles[node] = MOVES;
            any_moves = true;
        } else {
            note_read(roles, gate.a);
            note_read(roles, gate.b);
        }
    }
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        note_read(roles, machine->next[latch]);
    for (uint32_t i = 0; i < machine->targets.size; i++) {
        note_read(roles, machine->targets.at[i].a);
        note_read(roles, machine->targets.at[i].b);
    }
    note_read(roles, machine->constraint);
    return any_moves ? roles : NULL;
}

/* Builds the gates that move, or those that stay. */
static void copy_gates(Logic *logic, const Aig *aig, const uint8_t *roles, bool moving, Lit *copy)
{
    for (Node node = aig->first_gate; node < aig->size; node++)
        if ((roles[node] != STAYS) == moving)
            copy[node] = logic_and(logic, lit_map(copy, aig->gates[node].a),
                                   lit_map(copy, aig->gates[node].b));
}

static Machine moved(const Machine *machine, const uint8_t *roles, Arena *arena)
{
    const Aig *aig = &machine->aig;
    Machine result = {.inputs = machine->inputs};
    /* Each node in this cycle, in the next, and in the first. */
    Lit *now = proxy_new(arena, aig->size), *next = proxy_new(arena, aig->size),
        *first = proxy_new(arena, aig->size);
    for (Node node = 1; node < aig->size; node++)
        if (roles[node] == IS_STORED)
            now[node] = lit_of(machine_latch(&result, result.latches++));
    Logic logic = logic_new(arena, (uint64_t)result.inputs + result.latches, aig->size);
    Logic start =
        logic_new(arena, machine_choices(machine), (uint64_t)machine->start.size + aig->size);
    Lit *of_start = proxy_new(arena, machine->start.size);
    logic_copy(&start, &machine->start, of_start);
    copy_gates(&logic, aig, roles, false, now);
    for (uint32_t latch = 0; latch < machine->latches; latch++) {
        next[machine_latch(machine, latch)] = lit_map(now, machine->next[latch]);
        first[machine_latch(machine, latch)] = lit_map(of_start, machine->initial[latch]);
    }
    copy_gates(&logic, aig, roles, true, next);
    copy_gates(&start, aig, roles, true, first);

    result.aig = logic_finish(&logic);
    result.start = logic_finish(&start);
    result.next = ARENA_RAW(arena, Lit, result.latches);
    result.initial = ARENA_RAW(arena, Lit, result.latches);
    result.origin = machine_numbering(arena, result.latches);
    for (Node node = 1, latch = 0; node < aig->size; node++) {
        if (roles[node] == IS_STORED) {
            result.next[latch] = next[node];
            result.initial[latch++] = first[node];
        }
    }
    for (const Pair *at = machine->targets.at; at < machine->targets.at + machine->targets.size;
         at++)
        VEC_PUSH(arena, &result.targets, (Pair){lit_map(now, at->a), lit_map(now, at->b)});
    result.constraint = lit_map(now, machine->constraint);
    return result;
}

Machine retime_forward(const Machine *machine, Arena *arena)
{
    Machine result = machine_merged(machine, arena, NULL);
    Arena *previous = NULL;
    for (uint32_t left = MIN(MOST_SLOTS / result.aig.size + 1, MOST_MOVES); left > 0; left--) {
        Arena *own = arena_child(arena);
        const uint8_t *roles = find_roles(&result, own);
        if (!roles)
            break;
        result = moved(&result, roles, own);
        arena_free(previous);
        previous = own;
    }
    return machine_merged(&result, arena, NULL);
}
