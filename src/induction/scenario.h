/* Builds a reset and the constraint into a machine, so that nothing else has to know of them. */
#ifndef INDUCTION_SCENARIO_H
#define INDUCTION_SCENARIO_H

#include "induction/trace.h"

/* The origin of a latch that none of the designs has. */
#define NO_ORIGIN UINT32_MAX

/* An input that has a fixed value in the first few cycles. */
typedef struct {
    uint32_t input, cycles;
    bool value;
} Hold;

typedef struct {
    VEC(Hold) holds;
    uint32_t cycles; /* of the longest hold */
} Reset;

/* A machine that starts where this one is after the reset; the inputs of those cycles are further
 * choices. It stands still in a cycle that breaks the constraint. So it reaches only what runs that
 * keep the constraint reach, and yet no random run is lost. */
Machine scenario_machine(const Machine *machine, const Reset *reset, Arena *arena);
/* The run of the machine itself, reset and all, for a trace of its scenario. */
Trace scenario_trace(const Machine *machine, const Reset *reset, const Trace *trace, Arena *arena);

#endif
