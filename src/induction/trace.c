#include "induction/trace.h"

#include <string.h>

enum { FLIPS = 63, MOST_OPS = 200000000 };

/* The trace's inputs in 64 runs, whose choices may differ. */
typedef struct {
    const Machine *machine;
    uint64_t *start, *nodes, *state;
} Replay;

Trace trace_new(const Machine *machine, Arena *arena, uint32_t cycles)
{
    return (Trace){ARENA_NEW(arena, bool, machine_choices(machine)),
                   ARENA_NEW(arena, bool, (size_t)cycles * machine->inputs), machine->inputs,
                   cycles};
}

static Replay replay_new(const Machine *machine, Arena *arena)
{
    return (Replay){machine, ARENA_RAW(arena, uint64_t, machine->start.size),
                    ARENA_RAW(arena, uint64_t, machine->aig.size),
                    ARENA_RAW(arena, uint64_t, machine->latches)};
}

static void spread(uint64_t *words, const bool *values, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        words[i] = -(uint64_t)values[i];
}

static void enter_start(const Replay *replay)
{
    const Machine *machine = replay->machine;
    aig_simulate(&machine->start, replay->start);
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        replay->state[latch] = lit_word(replay->start, machine->initial[latch]);
}

/* Returns the runs in which some target differs. */
static uint64_t run_cycle(const Replay *replay, const bool *inputs)
{
    const Machine *machine = replay->machine;
    uint64_t *nodes = replay->nodes, differs = 0;
    spread(nodes + 1, inputs, machine->inputs);
    memcpy(nodes + machine_latch(machine, 0), replay->state, machine->latches * sizeof *nodes);
    aig_simulate(&machine->aig, nodes);
    for (uint32_t i = 0; i < machine->targets.size; i++)
        differs |=
            lit_word(nodes, machine->targets.at[i].a) ^ lit_word(nodes, machine->targets.at[i].b);
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        replay->state[latch] = lit_word(nodes, machine->next[latch]);
    return differs;
}

void trace_trim(Trace *trace, const Machine *machine, Arena *arena)
{
    Arena *scratch = arena_child(arena);
    Replay replay = replay_new(machine, scratch);
    spread(replay.start + 1, trace->choices, machine_choices(machine));
    enter_start(&replay);
    uint32_t kept = 0;
    uint64_t differs = 0;
    for (uint32_t cycle = 0; cycle < trace->cycles && !differs; cycle++) {
        differs = run_cycle(&replay, trace_inputs(trace, cycle));
        if (lit_word(replay.nodes, machine->constraint))
            memmove(trace_inputs(trace, kept++), trace_inputs(trace, cycle), trace->width);
    }
    if (!differs)
        trap_fail(arena->trap, FRAIG_AUDIT_FAILED,
                  "simulation does not confirm the prover's trace");
    trace->cycles = kept;
    arena_free(scratch);
}

uint64_t *trace_last_values(const Trace *trace, const Machine *machine, Arena *arena)
{
    Replay replay = replay_new(machine, arena);
    spread(replay.start + 1, trace->choices, machine_choices(machine));
    enter_start(&replay);
    for (uint32_t cycle = 0; cycle < trace->cycles; cycle++)
        run_cycle(&replay, trace_inputs(trace, cycle));
    return replay.nodes;
}

bool trace_depends_on(const Trace *trace, const Machine *machine, U32Vec *choices, Arena *arena)
{
    Arena *scratch = arena_child(arena);
    Replay replay = replay_new(machine, scratch);
    uint64_t *words = replay.start + 1, ops = 0;
    U32Vec decisive = {0};
    bool depends = false;
    for (uint32_t first = 0; first < choices->size && ops < MOST_OPS; first += FLIPS) {
        uint32_t flips = MIN(FLIPS, choices->size - first);
        spread(words, trace->choices, machine_choices(machine));
        for (uint32_t i = 0; i < choices->size; i++)
            words[choices->at[i]] &= ~((uint64_t)1 << FLIPS);
        for (uint32_t i = 0; i < flips; i++)
            words[choices->at[first + i]] ^= (uint64_t)1 << i;
        enter_start(&replay);
        uint64_t agrees = 0;
        for (uint32_t cycle = 0; cycle < trace->cycles; cycle++)
            agrees = ~run_cycle(&replay, trace_inputs(trace, cycle));
        for (uint32_t i = 0; i < flips; i++)
            if (agrees >> i & 1)
                VEC_PUSH(arena, &decisive, choices->at[first + i]);
        depends |= agrees != 0;
        ops += machine->start.size + (uint64_t)trace->cycles * machine->aig.size;
    }
    *choices = decisive;
    arena_free(scratch);
    return depends;
}
