#include "induction/scenario.h"

#include "aig/simplify.h"
#include "induction/logic.h"

#include <string.h>

/* Replaces the start. Returns its literal that says that the reset kept the constraint. */
static Lit run_reset(Machine *machine, const Reset *reset, Arena *arena)
{
    const Aig *aig = &machine->aig;
    Node input = machine->start.first_gate;
    Logic logic = logic_new(arena, input - 1 + (uint64_t)reset->cycles * machine->inputs,
                            machine->start.size + (uint64_t)reset->cycles * aig->size);
    Lit *copy = proxy_new(arena, MAX(machine->start.size, aig->size));
    Lit *state = ARENA_RAW(arena, Lit, machine->latches), is_kept = LIT_TRUE;
    logic_copy(&logic, &machine->start, copy);
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        state[latch] = lit_map(copy, machine->initial[latch]);
    for (uint32_t cycle = 0; cycle < reset->cycles; cycle++) {
        for (Node node = 1; node <= machine->inputs; node++)
            copy[node] = lit_of(input++);
        for (uint32_t i = 0; i < reset->holds.size; i++)
            if (cycle < reset->holds.at[i].cycles)
                copy[reset->holds.at[i].input + 1] = reset->holds.at[i].value;
        memcpy(copy + machine_latch(machine, 0), state, machine->latches * sizeof(Lit));
        logic_copy(&logic, aig, copy);
        is_kept = logic_and(&logic, is_kept, lit_map(copy, machine->constraint));
        for (uint32_t latch = 0; latch < machine->latches; latch++)
            state[latch] = lit_map(copy, machine->next[latch]);
    }
    arena_free(copy);
    machine->start = logic_finish(&logic);
    machine->initial = state;
    return is_kept;
}

/* One more latch remembers whether the reset kept the constraint. */
static Machine stalling(const Machine *machine, Lit reset_is_kept, Arena *arena)
{
    const Aig *aig = &machine->aig;
    uint32_t latches = machine->latches + 1;
    Machine result = {.inputs = machine->inputs,
                      .latches = latches,
                      .next = ARENA_RAW(arena, Lit, latches),
                      .start = machine->start,
                      .initial = ARENA_RAW(arena, Lit, latches),
                      .origin = ARENA_RAW(arena, uint32_t, latches)};
    Logic logic =
        logic_new(arena, aig->first_gate,
                  aig->size + 3 * (uint64_t)latches + 2 * (uint64_t)machine->targets.size);
    Lit *copy = proxy_new(arena, aig->size), is_alive = lit_of(aig->first_gate);
    logic_copy(&logic, aig, copy);
    Lit moves = result.constraint = logic_and(&logic, is_alive, lit_map(copy, machine->constraint));
    for (uint32_t latch = 0; latch < machine->latches; latch++) {
        result.next[latch] = logic_mux(&logic, moves, lit_map(copy, machine->next[latch]),
                                       lit_of(machine_latch(machine, latch)));
        result.initial[latch] = machine->initial[latch];
        result.origin[latch] = machine->origin[latch];
    }
    result.next[latches - 1] = is_alive;
    result.initial[latches - 1] = reset_is_kept;
    result.origin[latches - 1] = NO_ORIGIN;
    for (uint32_t i = 0; i < machine->targets.size; i++) {
        Lit a = logic_and(&logic, moves, lit_map(copy, machine->targets.at[i].a));
        Lit b = logic_and(&logic, moves, lit_map(copy, machine->targets.at[i].b));
        VEC_PUSH(arena, &result.targets, (Pair){a, b});
    }
    arena_free(copy);
    result.aig = logic_finish(&logic);
    return result;
}

Machine scenario_machine(const Machine *machine, const Reset *reset, Arena *arena)
{
    Machine result = *machine;
    Lit is_kept = reset->cycles > 0 ? run_reset(&result, reset, arena) : LIT_TRUE;
    return result.constraint == LIT_TRUE ? result : stalling(&result, is_kept, arena);
}

Trace scenario_trace(const Machine *machine, const Reset *reset, const Trace *trace, Arena *arena)
{
    Trace whole = trace_new(machine, arena, reset->cycles + trace->cycles);
    uint32_t choices = machine_choices(machine);
    memcpy(whole.choices, trace->choices, choices);
    memcpy(whole.inputs, trace->choices + choices, (size_t)reset->cycles * whole.width);
    memcpy(trace_inputs(&whole, reset->cycles), trace->inputs, (size_t)trace->cycles * whole.width);
    for (uint32_t i = 0; i < reset->holds.size; i++)
        for (uint32_t cycle = 0; cycle < reset->holds.at[i].cycles; cycle++)
            trace_inputs(&whole, cycle)[reset->holds.at[i].input] = reset->holds.at[i].value;
    return whole;
}
