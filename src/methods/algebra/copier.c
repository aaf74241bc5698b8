#include "methods/algebra/copier.h"

#include <string.h>

Copier copier_new(Arena *arena, const Aig *source, const Lit *detours, size_t room)
{
    Copier copier = {arena_child(arena), source, aig_new(arena, source->first_gate - 1, room),
                     (uint32_t)room + source->first_gate, .detours = detours};
    strash_init(&copier.strash, copier.arena, copier.aig.gates, copier.capacity,
                (uint32_t)room / 8);
    copier.has_followed = ARENA_NEW(copier.arena, bool, source->size);
    copier.copies = ARENA_RAW(copier.arena, Lit, source->size);
    for (Node node = 0; node < source->size; node++)
        copier.copies[node] = aig_is_gate(source, node) ? LIT_NONE : lit_of(node);
    return copier;
}

static void grow(Copier *copier)
{
    uint32_t old = copier->capacity;
    if (old > UINT32_MAX / 4)
        trap_spring(copier->arena->trap, FRAIG_NO_MEMORY);
    copier->capacity *= 2;
    copier->strash.gates = copier->aig.gates =
        arena_resize(copier->arena, copier->aig.gates, copier->capacity, sizeof(Gate));
    Node *users =
        arena_resize(copier->arena, copier->strash.first_user, copier->capacity, sizeof(Node));
    memset(users + old, 0, old * sizeof(Node));
    copier->strash.first_user = users;
}

Lit copier_and(Copier *copier, Lit a, Lit b)
{
    Lit trivial = gate_trivial(gate_sorted(a, b));
    if (trivial != LIT_NONE)
        return trivial;
    if (copier->aig.size == copier->capacity)
        grow(copier);
    Node node = lit_node(aig_and(&copier->aig, a, b)), first = strash_intern(&copier->strash, node);
    copier->aig.size -= first != node;
    return lit_of(first);
}

static bool is_copied(const Copier *copier, Lit lit)
{
    return copier->copies[lit_node(lit)] != LIT_NONE;
}

/* Copies the node, or returns a literal that has to be copied first. */
static Lit try_node(Copier *copier, Node node)
{
    Lit *copies = copier->copies, detour = copier->detours ? copier->detours[node] : LIT_NONE;
    if (copies[node] != LIT_NONE)
        return LIT_NONE;
    if (detour != LIT_NONE && is_copied(copier, detour)) {
        copies[node] = lit_map(copies, detour);
        return LIT_NONE;
    }
    if (detour != LIT_NONE && !copier->has_followed[node]) {
        copier->has_followed[node] = true;
        return detour;
    }
    assert(aig_is_gate(copier->source, node));
    Gate gate = copier->source->gates[node];
    if (!is_copied(copier, gate.a))
        return gate.a;
    if (!is_copied(copier, gate.b))
        return gate.b;
    copies[node] = copier_and(copier, lit_map(copies, gate.a), lit_map(copies, gate.b));
    return LIT_NONE;
}

Lit copier_copy(Copier *copier, Lit lit)
{
    U32Vec *stack = &copier->stack;
    VEC_PUSH(copier->arena, stack, lit_node(lit));
    while (stack->size > 0) {
        Lit needed = try_node(copier, VEC_LAST(stack));
        if (needed == LIT_NONE)
            stack->size--;
        else
            VEC_PUSH(copier->arena, stack, lit_node(needed));
    }
    return lit_map(copier->copies, lit);
}

Aig copier_finish(Copier *copier)
{
    arena_free(copier->arena);
    return copier->aig;
}
