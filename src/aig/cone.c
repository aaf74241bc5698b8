#include "aig/cone.h"

Cone cone_new(Arena *arena, const Aig *aig)
{
    return (Cone){.arena = arena, .aig = aig, .copy = ARENA_NEW(arena, Lit, aig->size)};
}

static void enter(Cone *cone, Lit lit)
{
    Node node = lit_node(lit);
    if (node == 0 || cone->copy[node] != 0)
        return;
    U32Vec *list = aig_is_gate(cone->aig, node) ? &cone->gates : &cone->inputs;
    VEC_PUSH(cone->arena, list, node);
    cone->copy[node] = LIT_NONE;
}

bool cone_collect(Cone *cone, const Pair *pairs, uint32_t count, uint32_t most_inputs)
{
    while (cone->inputs.size > 0)
        cone->copy[VEC_POP(&cone->inputs)] = 0;
    while (cone->gates.size > 0)
        cone->copy[VEC_POP(&cone->gates)] = 0;
    for (uint32_t i = 0, next = 0; i < count; i++) {
        enter(cone, pairs[i].a);
        enter(cone, pairs[i].b);
        for (; next < cone->gates.size && cone->inputs.size <= most_inputs; next++) {
            Gate gate = cone->aig->gates[cone->gates.at[next]];
            enter(cone, gate.a);
            enter(cone, gate.b);
        }
        if (cone->inputs.size > most_inputs)
            return false;
    }
    sort_u32(cone->inputs.at, cone->inputs.size);
    return true;
}

/* A scan is the quicker way to sort a cone that holds much of the AIG. */
static void sort_gates(Cone *cone)
{
    const Aig *aig = cone->aig;
    if (cone->gates.size < aig->size / 64) {
        sort_u32(cone->gates.at, cone->gates.size);
        return;
    }
    uint32_t count = 0;
    for (Node node = aig->first_gate; node < aig->size; node++)
        if (cone->copy[node] != 0)
            cone->gates.at[count++] = node;
}

Aig cone_miter(Cone *cone, Arena *arena, const Pair *pairs, uint32_t count, Lit *differences)
{
    Aig miter = aig_new(arena, cone->inputs.size, cone->gates.size + 3 * (size_t)count);
    Lit *copy = cone->copy;
    for (uint32_t i = 0; i < cone->inputs.size; i++)
        copy[cone->inputs.at[i]] = lit_of(i + 1);
    sort_gates(cone);
    for (uint32_t i = 0; i < cone->gates.size; i++) {
        Gate gate = cone->aig->gates[cone->gates.at[i]];
        copy[cone->gates.at[i]] = aig_and(&miter, lit_map(copy, gate.a), lit_map(copy, gate.b));
    }
    for (uint32_t i = 0; i < count; i++)
        differences[i] = aig_xor(&miter, lit_map(copy, pairs[i].a), lit_map(copy, pairs[i].b));
    return miter;
}
