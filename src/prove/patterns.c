#include "prove/patterns.h"

/* What a solver and its counter-example spend on one pair that a random pattern could split. */
enum { OPS_FOR_A_SPLIT = 1000 };

static void simulate_random(Prover *prover)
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
            pays[fill] = split * OPS_FOR_A_SPLIT > prover_round_cost(prover);
        }
    }
}

/* Marks the gates that are the first to depend on some input. Without this, telling apart the n
 * gates of a wide AND would take n patterns. */
static void mark_novel(Prover *prover)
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

void patterns_thin_out(Prover *prover)
{
    simulate_random(prover);
    mark_novel(prover);
}
