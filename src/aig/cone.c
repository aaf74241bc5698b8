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
    cone->copy[node] = LIT_NONE;
    if (aig_is_gate(cone->aig, node)) {
        VEC_PUSH(cone->arena, &cone->gates, node);
        VEC_PUSH(cone->arena, &cone->stack, node);
    } else {
        VEC_PUSH(cone->arena, &cone->inputs, node);
        cone->patterns *= 2;
    }
}

bool cone_collect(Cone *cone, const Pair *pairs, uint32_t count, double most_work)
{
    while (cone->inputs.size > 0)
        cone->copy[VEC_POP(&cone->inputs)] = 0;
    while (cone->gates.size > 0)
        cone->copy[VEC_POP(&cone->gates)] = 0;
    cone->stack.size = 0;
    cone->patterns = 1;
    for (uint32_t i = 0; i < count; i++) {
        enter(cone, pairs[i].a);
        enter(cone, pairs[i].b);
        /* Depth first, to meet the inputs soon and give up early. */
        while (cone->patterns * (cone->gates.size + 1) <= most_work && cone->stack.size > 0) {
            Gate gate = cone->aig->gates[VEC_POP(&cone->stack)];
            enter(cone, gate.b);
            enter(cone, gate.a);
        }
        if (cone->patterns * (cone->gates.size + 1) > most_work)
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

/* Then no gate waits for the one just before it, and simulation overlaps them. */
static void sort_by_level(Cone *cone, Arena *arena)
{
    uint32_t *level = cone->copy, count = cone->gates.size;
    uint32_t *starts = ARENA_NEW(arena, uint32_t, (size_t)count + 2);
    Node *sorted = ARENA_RAW(arena, Node, count);
    for (uint32_t i = 0; i < cone->inputs.size; i++)
        level[cone->inputs.at[i]] = 0;
    for (uint32_t i = 0; i < count; i++) {
        Gate gate = cone->aig->gates[cone->gates.at[i]];
        level[cone->gates.at[i]] = 1 + MAX(level[lit_node(gate.a)], level[lit_node(gate.b)]);
        starts[level[cone->gates.at[i]] + 1]++;
    }
    for (uint32_t i = 1; i <= count; i++)
        starts[i] += starts[i - 1];
    for (uint32_t i = 0; i < count; i++)
        sorted[starts[level[cone->gates.at[i]]]++] = cone->gates.at[i];
    for (uint32_t i = 0; i < count; i++)
        cone->gates.at[i] = sorted[i];
    arena_free(sorted);
    arena_free(starts);
}

Aig cone_miter(Cone *cone, Arena *arena, const Pair *pairs, uint32_t count, Lit *differences)
{
    sort_gates(cone);
    sort_by_level(cone, arena);
    Aig miter = aig_new(arena, cone->inputs.size, cone->gates.size + 3 * (size_t)count);
    Lit *copy = cone->copy;
    for (uint32_t i = 0; i < cone->inputs.size; i++)
        copy[cone->inputs.at[i]] = lit_of(i + 1);
    for (uint32_t i = 0; i < cone->gates.size; i++) {
        Gate gate = cone->aig->gates[cone->gates.at[i]];
        copy[cone->gates.at[i]] = aig_and(&miter, lit_map(copy, gate.a), lit_map(copy, gate.b));
    }
    for (uint32_t i = 0; i < count; i++)
        differences[i] = aig_xor(&miter, lit_map(copy, pairs[i].a), lit_map(copy, pairs[i].b));
    return miter;
}
