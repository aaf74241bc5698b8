/* Hands pairs that single queries find hard to the sweep, which proves them from below. */
#ifndef INDUCTION_SETTLE_H
#define INDUCTION_SETTLE_H

#include "sim/cubes.h"
#include "solver/answer.h"
#include "sweep/engine.h"

typedef struct {
    const Aig *aig; /* is left as it is */
    const Pair *pairs;
    uint32_t count;
    bool decides_all;
    uint32_t effort;     /* conflicts for one pair; 0 for no limit */
    uint64_t most_steps; /* 0 for no limit */
} Dispute;

typedef struct {
    Verdict *verdicts; /* by pair */
    Cubes cubes;       /* each different pair differs under one of them, which may be empty */
    uint64_t steps;
} Settlement;

/* Adds to the engine's tally. The results lie in its arena. */
Settlement settle(Engine engine, Dispute dispute);

#endif
