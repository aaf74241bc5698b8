#include "induction/logic.h"

Logic logic_new(Arena *arena, uint64_t inputs, uint64_t most_gates)
{
    if (inputs + most_gates > FRAIG_MAX_ID)
        trap_spring(arena->trap, FRAIG_NO_MEMORY);
    Logic logic = {aig_new(arena, (uint32_t)inputs, most_gates),
                   .capacity = (uint32_t)(inputs + most_gates + 1)};
    strash_init(&logic.strash, arena, logic.aig.gates, logic.capacity, (uint32_t)(most_gates / 32));
    return logic;
}

Aig logic_finish(Logic *logic)
{
    strash_free(&logic->strash);
    return logic->aig;
}

Lit logic_mux(Logic *logic, Lit select, Lit high, Lit low)
{
    if (high == low)
        return high;
    Lit when_set = logic_and(logic, select, high);
    return logic_or(logic, when_set, logic_and(logic, lit_not(select), low));
}

void logic_copy(Logic *logic, const Aig *aig, Lit *copy)
{
    copy[0] = LIT_FALSE;
    for (Node node = aig->first_gate; node < aig->size; node++)
        copy[node] =
            logic_and(logic, lit_map(copy, aig->gates[node].a), lit_map(copy, aig->gates[node].b));
}
