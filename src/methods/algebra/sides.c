#include "methods/algebra/sides.h"

uint8_t *sides_of(Arena *arena, const Aig *aig, const Pair *pairs, uint32_t count,
                  const bool *stops)
{
    uint8_t *sides = ARENA_NEW(arena, uint8_t, aig->size);
    for (uint32_t i = 0; i < count; i++) {
        sides[lit_node(pairs[i].a)] |= LEFT;
        sides[lit_node(pairs[i].b)] |= RIGHT;
    }
    for (Node node = aig->size; node-- > aig->first_gate;) {
        if (sides[node] && !(stops && stops[node])) {
            sides[lit_node(aig->gates[node].a)] |= sides[node];
            sides[lit_node(aig->gates[node].b)] |= sides[node];
        }
    }
    return sides;
}
