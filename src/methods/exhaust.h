/* Exhaustion: pairs that depend on few inputs are simulated under every pattern of those. Rows are
 * compared bit for bit, never by a hash. */
#ifndef METHODS_EXHAUST_H
#define METHODS_EXHAUST_H

#include "sim/cubes.h"
#include "sim/kernel.h"
#include "solver/answer.h"
#include "util/pool.h"

typedef struct {
    Arena *arena;
    Pool *pool;
    Watch *watch;
    const Kernel *kernel;
    const Aig *aig;
    Cubes *cubes; /* gets a pattern for each different pair */
    uint64_t patterns, ops;
} Exhauster;

/* Settles all the pairs at once if that takes at most `allowance` operations on rows for each,
 * and otherwise none. Once some differ, it may leave the rest unknown.
 * The verdicts must start as unknown. */
bool exhaust_together(Exhauster *exhauster, const Pair *pairs, uint32_t count, double allowance,
                      Verdict *verdicts);
/* Sorts the pairs into groups by their inputs, and settles the groups that are cheap enough. */
void exhaust_in_groups(Exhauster *exhauster, const Pair *pairs, uint32_t count, double allowance,
                       Verdict *verdicts);

#endif
