/* Looks for a run in which a target differs. */
#ifndef INDUCTION_SEARCH_H
#define INDUCTION_SEARCH_H

#include "induction/trace.h"
#include "sweep/engine.h"

/* It may go on with any machine that machine_merged() makes from the first. */
typedef struct {
    Engine engine;
    uint32_t runs;
    uint32_t cleared; /* no target differs in this many first cycles */
    Trace trace;      /* has no cycles until there is a difference */
} Search;

/* Each takes about this many steps at most, and returns whether there is a difference. */
bool search_at_random(Search *search, const Machine *machine, uint64_t steps);
/* Doubles the cycles that are cleared, again and again. Given a trace, looks for a shorter one. */
bool search_by_unrolling(Search *search, const Machine *machine, uint64_t steps);

#endif
