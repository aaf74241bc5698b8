/* What a check has to decide. A goal is a pair of literals: a target, or one part of a target
 * that is a miter. A target holds if all its goals do, and differs where any of them does. */
#ifndef SWEEP_GOALS_H
#define SWEEP_GOALS_H

#include "aig/aig.h"

typedef struct {
    PairVec pairs;         /* by goal, as they were at the start */
    U32Vec targets;        /* by goal */
    U32Vec open;           /* the goals that are not proven, of targets that have not differed */
    const bool **patterns; /* by target: one under which it differs, or NULL */
    Arena *arena;          /* of the patterns */
    bool decides_all, has_differed;
} Goals;

/* Takes apart each target that says that an OR is false, and pairs up the sides of each XOR. */
Goals goals_of(Arena *arena, const Aig *aig, const Pair *targets, uint32_t count);

static inline bool goals_are_settled(const Goals *goals)
{
    return goals->open.size == 0 || (goals->has_differed && !goals->decides_all);
}

#endif
