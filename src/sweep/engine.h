/* The prover's two jobs: merging all equivalent gates, and deciding given pairs. */
#ifndef SWEEP_ENGINE_H
#define SWEEP_ENGINE_H

#include "aig/aig.h"
#include "methods/settings.h"
#include "methods/tally.h"
#include "util/watch.h"

typedef struct {
    Arena *arena;
    Watch *watch; /* when it stops the work, the results hold what is proven so far */
    const Settings *settings;
    Tally *tally; /* is replaced */
} Engine;

/* Returns for each node the earliest literal that is proven equal to it. `labels` limits the
 * candidates as in classes_init(); NULL allows any. Gates may be rewired. */
Lit *engine_reduce(Engine engine, Aig *aig, uint32_t *labels);

typedef struct {
    Aig *aig;         /* gates may be rewired */
    Node second_side; /* where the gates of the second circuit start; 0 if there is none */
    /* Each is rewritten in terms of the merged circuit, so that a proven one has two equal
     * literals. One with a constant may be a whole miter: it is taken apart. */
    Pair *targets;
    uint32_t count;
    bool decides_all;    /* and does not stop at the first difference */
    uint32_t effort;     /* conflicts for one pair; 0 for no limit */
    uint64_t most_steps; /* for the whole check, give or take a batch; 0 for no limit */
    uint64_t steps;      /* out: the work that it took */
    Lit *
        merges; /* out, unless NULL: by node, an earlier literal that is proven equal, or its own */
} Check;

/* Returns for each target a value for each input node under which it differs, or NULL. Targets
 * share patterns where they can. */
const bool **engine_decide(Engine engine, Check *check);

#endif
