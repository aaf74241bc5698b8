#include "check/remainder.h"

#include "induction/logic.h"
#include "netlist/draft.h"

/* The logic's inputs are the machine's, the choices that matter, the latches, and perhaps one more
 * latch that is 0 in the first cycle alone. */
typedef struct {
    Logic logic;
    uint32_t inputs, latches;
    LitVec next, outputs;
} Plain;

/* Gives each choice that the first state depends on an input, and counts them in `*inputs`. */
static Lit *number_choices(const Machine *machine, Arena *arena, uint32_t *inputs)
{
    Pair *values = ARENA_RAW(arena, Pair, machine->latches);
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        values[latch] = (Pair){machine->initial[latch], LIT_FALSE};
    const bool *matters = aig_cones_of(&machine->start, arena, values, machine->latches);
    Lit *copy = ARENA_NEW(arena, Lit, machine->start.size);
    for (Node choice = 1; choice < machine->start.first_gate; choice++)
        if (matters[choice])
            copy[choice] = lit_of(++*inputs);
    return copy;
}

/* A latch that starts at 1 is stored inverted. One that starts at a choice shows that in the first
 * cycle. */
static Plain made_plain(const Machine *machine, Arena *arena)
{
    Plain plain = {.inputs = machine->inputs, .latches = machine->latches};
    Lit *start = number_choices(machine, arena, &plain.inputs);
    bool has_choices = plain.inputs > machine->inputs;
    plain.latches += has_choices;
    plain.logic = logic_new(arena, (uint64_t)plain.inputs + plain.latches,
                            (uint64_t)machine->start.size + machine->aig.size +
                                3 * ((uint64_t)machine->latches + machine->targets.size));
    Logic *logic = &plain.logic;
    logic_copy(logic, &machine->start, start);
    Lit *copy = ARENA_RAW(arena, Lit, machine->aig.size),
        has_begun = lit_of(plain.inputs + plain.latches);
    for (Node input = 1; input <= machine->inputs; input++)
        copy[input] = lit_of(input);
    for (uint32_t latch = 0; latch < machine->latches; latch++) {
        Lit stored = lit_of(plain.inputs + latch + 1),
            first = lit_map(start, machine->initial[latch]);
        copy[machine_latch(machine, latch)] =
            first <= LIT_TRUE ? stored ^ first : logic_mux(logic, has_begun, stored, first);
    }
    logic_copy(logic, &machine->aig, copy);
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        VEC_PUSH(arena, &plain.next,
                 lit_map(copy, machine->next[latch]) ^
                     (lit_map(start, machine->initial[latch]) == LIT_TRUE));
    if (has_choices)
        VEC_PUSH(arena, &plain.next, LIT_TRUE);
    for (uint32_t i = 0; i < machine->targets.size; i++)
        VEC_PUSH(arena, &plain.outputs,
                 logic_xor(logic, lit_map(copy, machine->targets.at[i].a),
                           lit_map(copy, machine->targets.at[i].b)));
    return plain;
}

static const char *input_name(const Product *product, uint32_t input)
{
    if (input >= product->own_inputs)
        return NULL;
    const Port *of = product->comparison.pairing.sources.at[input].of;
    int side = of[0].position == NO_PORT;
    return netlist_name(product->comparison.nets[side], of[side]);
}

Netlist *remainder_netlist(const Product *product, const Machine *rest, Arena *arena)
{
    const Comparison *comparison = &product->comparison;
    Plain plain = made_plain(rest, arena);
    Draft draft = draft_new(arena);
    for (uint32_t input = 0; input < plain.inputs; input++)
        draft_add_port(&draft, FRAIG_PI, lit_of(input + 1), input_name(product, input));
    for (uint32_t latch = 0; latch < plain.latches; latch++) {
        draft_add_port(&draft, FRAIG_LATCH, lit_of(plain.inputs + latch + 1), NULL);
        draft_add_port(&draft, FRAIG_NEXT, plain.next.at[latch], NULL);
        VEC_PUSH(draft.net->arena, &draft.net->resets, FRAIG_RESET_ZERO);
    }
    for (uint32_t i = 0; i < plain.outputs.size; i++)
        if (rest->targets.at[i].a != rest->targets.at[i].b)
            draft_add_port(&draft, FRAIG_PO, plain.outputs.at[i],
                           netlist_name(comparison->nets[0], comparison->roots.at[i].port));
    const Aig *aig = &plain.logic.aig;
    for (Node node = aig->first_gate; node < aig->size; node++)
        draft_add_gate(&draft, node, aig->gates[node].a, aig->gates[node].b);
    draft.net->max_id = aig->size - 1;
    return draft_finish(&draft);
}
