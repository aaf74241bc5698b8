/* The two jobs of sequential reasoning: reducing a machine, and deciding its targets. Both add to
 * the engine's tally. */
#ifndef INDUCTION_INDUCTION_H
#define INDUCTION_INDUCTION_H

#include "induction/decoders.h"
#include "induction/trace.h"
#include "solver/answer.h"
#include "sweep/engine.h"

typedef struct {
    Verdict verdict;
    Trace trace;  /* to a difference */
    Machine rest; /* with the merges that were proven, and the targets that were not */
    /* While it is unknown: */
    U32Vec parted; /* the origins of latches in it that equal no other, the first to part first */
    uint32_t cleared; /* cycles in which no target differs */
} Decision;

/* An engine for the calls below, and for others in this folder. Starts the time limit. */
Engine induction_engine(Engine engine);
/* Merges what induction over one cycle proves. Each target keeps the behaviour of both sides,
 * unless they are the same. Frees the given machine's gates as soon as it can. */
Machine induction_reduce(Engine engine, Machine *machine);
/* The effort bounds the work, except that on two registers' next states there is no limit. */
Decision induction_decide(Engine engine, const Machine *machine, const WordVec *words);
/* Equal if no choices and inputs keep the constraint in the first cycle. */
Verdict induction_is_stuck(Engine engine, const Machine *machine);

#endif
