#include "aig/aig.h"

#include <string.h>

Aig aig_new(Arena *arena, uint32_t inputs, size_t most_gates)
{
    Aig aig = {ARENA_RAW(arena, Gate, most_gates + inputs + 1), inputs + 1, inputs + 1};
    memset(aig.gates, 0, aig.first_gate * sizeof(Gate));
    return aig;
}

Aig aig_copy(Arena *arena, const Aig *aig, size_t spare)
{
    Aig copy = {ARENA_RAW(arena, Gate, aig->size + spare), aig->first_gate, aig->size};
    memcpy(copy.gates, aig->gates, aig->size * sizeof(Gate));
    return copy;
}

void aig_simulate(const Aig *aig, uint64_t *words)
{
    words[0] = 0;
    for (Node node = aig->first_gate; node < aig->size; node++)
        words[node] = lit_word(words, aig->gates[node].a) & lit_word(words, aig->gates[node].b);
}

void aig_simulate_one(const Aig *aig, bool *values)
{
    for (Node node = aig->first_gate; node < aig->size; node++)
        values[node] =
            lit_value(values, aig->gates[node].a) & lit_value(values, aig->gates[node].b);
}

bool *aig_cones_of(const Aig *aig, Arena *arena, const Pair *pairs, uint32_t count)
{
    bool *marks = ARENA_NEW(arena, bool, aig->size);
    for (uint32_t i = 0; i < count; i++)
        marks[lit_node(pairs[i].a)] = marks[lit_node(pairs[i].b)] = true;
    for (Node node = aig->size; node-- > aig->first_gate;)
        if (marks[node])
            marks[lit_node(aig->gates[node].a)] = marks[lit_node(aig->gates[node].b)] = true;
    return marks;
}
