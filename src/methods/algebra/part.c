#include "methods/algebra/part.h"

Part part_above(Arena *arena, const Aig *whole, LitVec roots, const uint8_t *depths, uint32_t depth,
                size_t spare)
{
    Lit *inward = ARENA_NEW(arena, Lit, whole->size);
    for (uint32_t i = 0; i < roots.size; i++)
        inward[lit_node(roots.at[i])] = LIT_NONE;
    U32Vec inputs = {0}, gates = {0};
    for (Node node = whole->size; node-- > 1;) {
        if (inward[node] != LIT_NONE)
            continue;
        bool is_input = !aig_is_gate(whole, node) || depths[node] >= depth;
        VEC_PUSH(arena, is_input ? &inputs : &gates, node);
        if (!is_input)
            inward[lit_node(whole->gates[node].a)] = inward[lit_node(whole->gates[node].b)] =
                LIT_NONE;
    }
    inward[0] = LIT_FALSE;

    Part part = {aig_new(arena, inputs.size, gates.size + spare), inward,
                 ARENA_NEW(arena, Lit, (size_t)inputs.size + gates.size + 1)};
    for (Node input = 1; inputs.size > 0; input++) {
        Node node = VEC_POP(&inputs);
        inward[node] = lit_of(input);
        part.outward[input] = lit_of(node);
    }
    while (gates.size > 0) {
        Node node = VEC_POP(&gates);
        inward[node] = aig_and(&part.aig, lit_map(inward, whole->gates[node].a),
                               lit_map(inward, whole->gates[node].b));
        part.outward[lit_node(inward[node])] = lit_of(node);
    }
    return part;
}

InnerCheck part_decide(Arena *arena, Aig *aig, PairVec pairs, Turn *turn, Meter *meter)
{
    InnerCheck check = {aig,
                        pairs.at,
                        pairs.size,
                        meter_left(meter) / 2 / TICKS_FOR_A_STEP,
                        ARENA_NEW(arena, Verdict, pairs.size),
                        ARENA_NEW(arena, const bool *, pairs.size),
                        arena};
    uint64_t before = turn->spent;
    turn->check(turn, &check);
    meter->ticks += (turn->spent - before) * TICKS_FOR_A_STEP;
    turn->spent = before; /* the meter has it now */
    return check;
}
