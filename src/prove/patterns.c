#include "prove/patterns.h"

#include <stdio.h>
#include <stdlib.h>
#define TUNE(n, d)                                 \
    ({                                             \
        static long v = -1;                        \
        if (v < 0)                                 \
            v = getenv(n) ? atol(getenv(n)) : (d); \
        v;                                         \
    })

void patterns_random(Prover *prover)
{
    watch_phase(prover->watch, "simulating");
    prover_simulate_random(prover, FILL_UNIFORM);
    bool pays[] = {[FILL_UNIFORM] = true, [FILL_SKEWED] = true};
    for (Fill fill = FILL_SKEWED; pays[FILL_UNIFORM] || pays[FILL_SKEWED];
         fill = fill == FILL_SKEWED ? FILL_UNIFORM : FILL_SKEWED) {
        if (prover->classes.pairs == 0 || prover_must_stop(prover))
            return;
        if (pays[fill]) {
            uint64_t split = prover_simulate_random(prover, fill);
            pays[fill] = split * TUNE("RW", 1000) > prover_round_cost(prover);
            if (TUNE("V", 0) > 1)
                fprintf(stderr, "random %d split %lu pairs %u ops %u rows %u\n", fill, split,
                        prover->classes.pairs, prover->simulator.program.op_count,
                        prover->simulator.program.row_count);
        }
    }
}

void patterns_guided(Prover *prover)
{
    (void)prover;
}

void patterns_mark_novel(Prover *prover)
{
    const Aig *aig = prover->aig;
    const Node *leader = prover->classes.leader;
    bool *used = ARENA_NEW(prover->arena, bool, aig->first_gate);
    for (Node node = aig->first_gate; node < aig->size; node++) {
        Node fanins[] = {lit_node(aig->gates[node].a), lit_node(aig->gates[node].b)};
        for (int i = 0; i < 2 && !aig_is_gate(aig, fanins[i]); i++) {
            Node input = fanins[i], other = fanins[1 - i];
            if (input != 0 && !used[input] && other != 0 && other != input)
                prover->novel[node] |= leader[other] != 0 || prover->novel[other];
            used[input] = true;
        }
    }
    arena_free(used);
}
