/* One pass over the gates in order. Each is rewired to the merges before it, which often makes it
 * the twin of an earlier gate; otherwise the batch compares it with the leader of its class. A gate
 * waits for the answers about its fanins, while independent ones fill the batch. */
#ifndef SWEEP_SWEEP_H
#define SWEEP_SWEEP_H

#include "sweep/prover.h"

#define ENDLESS_PATIENCE UINT8_MAX

typedef struct {
    Budget budget;           /* for a first try; with no conflicts, structure alone merges */
    uint32_t most_conflicts; /* for any try */
    /* Above a missed merge most pairs are hard, until a later pass has made it. So a gate that
     * lies above this many undecided ones in a row is not compared with its leader. */
    uint8_t patience;
    Node glance_below; /* earlier gates get a few conflicts, and no further try */
} Plan;

/* Returns the mean steps of a first try that ended undecided. */
uint64_t sweep_pass(Prover *prover, Plan plan);

#endif
