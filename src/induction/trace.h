/* One run of a machine. It suits every machine that machine_merged() makes from that one. */
#ifndef INDUCTION_TRACE_H
#define INDUCTION_TRACE_H

#include "induction/machine.h"

typedef struct {
    bool *choices;
    bool *inputs; /* cycle after cycle */
    uint32_t width, cycles;
} Trace;

/* All its values are 0. */
Trace trace_new(const Machine *machine, Arena *arena, uint32_t cycles);
/* Ends the trace with the first cycle in which a target differs, and drops those before it that
 * break the constraint. Fails if there is no difference. */
void trace_trim(Trace *trace, const Machine *machine, Arena *arena);
/* The value of each node in the last cycle, as a word of equal bits. */
uint64_t *trace_last_values(const Trace *trace, const Machine *machine, Arena *arena);
/* Whether the difference in the last cycle goes away under other values of these choices: all 0, or
 * one of them flipped. Keeps in the list those of which a flip is enough. On a long trace of a
 * large machine, it tries only the first of them. */
bool trace_depends_on(const Trace *trace, const Machine *machine, U32Vec *choices, Arena *arena);

static inline bool *trace_inputs(const Trace *trace, uint32_t cycle)
{
    return trace->inputs + (size_t)cycle * trace->width;
}

#endif
