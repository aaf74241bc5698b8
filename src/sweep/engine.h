/* The prover's two jobs: merging all equivalent gates, and deciding given pairs. */
#ifndef SWEEP_ENGINE_H
#define SWEEP_ENGINE_H

#include "aig/aig.h"
#include "methods/settings.h"
#include "util/watch.h"

typedef struct {
    Arena *arena;
    Watch *watch; /* when it stops the work, the results hold what is proven so far */
    const Settings *settings;
    Tally *tally;
} Engine;

/* Returns for each node the earliest literal that is proven equal to it. `labels` limits the
 * candidates as in classes_init(); NULL allows any. Gates may be rewired. */
Lit *engine_reduce(Engine engine, Aig *aig, uint32_t *labels);

/* Rewrites each target in terms of the merged circuit, so that a proven one has two equal literals.
 * The gates of the second circuit start at `second_side`.
 * Returns a value for each input node under which some target differs, or NULL. */
bool *engine_check(Engine engine, Aig *aig, Node second_side, Pair *targets, uint32_t count);

#endif
