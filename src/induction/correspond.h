/* Register and signal correspondence: equalities between nodes that hold in the first few cycles,
 * and that hold in any cycle if they held in the few before it. */
#ifndef INDUCTION_CORRESPOND_H
#define INDUCTION_CORRESPOND_H

#include "induction/refute.h"

typedef struct {
    Scope scope;
    uint32_t depth; /* the cycles that are assumed; 1 among latches */
    Hypothesis hypothesis;
    uint32_t effort;     /* conflicts for one claim, before it is given up; 0 for no limit */
    uint64_t most_steps; /* before the whole attempt is; 0 for no limit */
    /* What shares only inputs may be proven apart. That misses merges, but none within the cones
     * of a target. */
    bool may_share_inputs;
    /* Most first tries will be refuted, at the cost of loading their cones. Several solvers would
     * each load the same, and save no time. */
    bool expects_refutations;
} Attempt;

typedef struct {
    /* By node: the earliest literal that is proven to equal it in every reachable state. NULL if
     * the attempt was cut short, for then it proves nothing. */
    Lit *proxy;
    /* The origins of the latches that equal no other, in the order of their parting. The
     * first `strays` of them parted in runs from the start. */
    U32Vec parted;
    uint32_t strays;
    uint64_t steps;
} Correspondence;

/* The settings must state the number of threads. Adds to the tally. */
Correspondence correspond(Engine engine, const Machine *machine, Attempt attempt);

#endif
