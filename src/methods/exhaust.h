/* Exhaustion: pairs that depend on few inputs are simulated under every pattern of those. Rows are
 * compared bit for bit, never by a hash. */
#ifndef METHODS_EXHAUST_H
#define METHODS_EXHAUST_H

#include "aig/cone.h"
#include "sim/cubes.h"
#include "sim/kernel.h"
#include "solver/answer.h"
#include "util/pool.h"
#include "util/table.h"

/* A cone, in an AIG of its own, with its pairs. */
typedef struct {
    Aig aig;
    Pair *pairs;
    uint32_t count;
} Extract;

typedef struct {
    Arena *arena; /* of the cubes */
    Pool *pool;
    Watch *watch;
    const Kernel *kernel;
    const Aig *aig;
    Cubes *cubes;    /* gets a pattern for each different pair */
    double most_ops; /* for all calls together */
    /* Unless it is NULL, this has the last word on pairs that one enumeration has found equal. */
    bool (*confirm)(void *context, const Pair *pairs, uint32_t count);
    void *context;

    /* exhaust_open() fills in the rest. */
    Arena *scratch;
    Cone cone;
    /* Cones in which all pairs proved equal. A datapath often has several that are built alike. */
    VEC(Extract) proven;
    Table proven_by_hash;
    uint64_t patterns, ops; /* the work done */
} Exhauster;

/* The AIG must stay as it is until the exhauster is closed. */
void exhaust_open(Exhauster *exhauster);
void exhaust_close(Exhauster *exhauster);

/* Settles all the pairs at once if that takes at most `allowance` operations on rows for each,
 * and otherwise none. Once some differ, it may leave the rest unknown.
 * The verdicts must start as unknown. */
bool exhaust_together(Exhauster *exhauster, const Pair *pairs, uint32_t count, double allowance,
                      Verdict *verdicts);
/* Sorts the pairs into groups by their inputs, and settles the groups that are cheap enough. */
void exhaust_in_groups(Exhauster *exhauster, const Pair *pairs, uint32_t count, double allowance,
                       Verdict *verdicts);

#endif
