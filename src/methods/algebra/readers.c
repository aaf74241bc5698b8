#include "methods/algebra/readers.h"

Readers readers_new(Arena *arena, const Aig *aig)
{
    uint32_t *starts = ARENA_NEW(arena, uint32_t, (size_t)aig->size + 1);
    Node *gates = ARENA_RAW(arena, Node, 2 * (size_t)aig->size);
    for (Node node = aig->first_gate; node < aig->size; node++) {
        starts[lit_node(aig->gates[node].a)]++;
        starts[lit_node(aig->gates[node].b)]++;
    }
    for (Node node = 0; node < aig->size; node++)
        starts[node + 1] += starts[node];
    for (Node node = aig->size; node-- > aig->first_gate;) {
        gates[--starts[lit_node(aig->gates[node].a)]] = node;
        gates[--starts[lit_node(aig->gates[node].b)]] = node;
    }
    return (Readers){starts, gates};
}
