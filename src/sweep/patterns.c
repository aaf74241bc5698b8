#include "sweep/patterns.h"

enum {
    /* What a solver and its counter-example spend on one pair that a pattern could have split. */
    OPS_FOR_A_SPLIT = 1000,
    FEWEST_SAMPLES = 16,
    LONG_CUBE = 256 /* its literals, from which on random flips would miss most */
};

static const Budget SAMPLE_BUDGET = {.conflicts = 3, .steps = 1000};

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

/* A long cube comes from a chain, such as a priority encoder's, whose gates each need a pattern of
 * their own: the cube with one literal flipped. The solver would walk the chain for each. */
static uint64_t simulate_neighbours(Prover *prover, const LitVec *cube)
{
    uint64_t total = 0;
    for (uint32_t next_flip = 0, idle = 0;
         idle < 2 && prover->classes.pairs > 0 && !prover_must_stop(prover);) {
        uint64_t split = prover_simulate_neighbours(prover, cube, &next_flip);
        idle = split * cube->size * OPS_FOR_A_STEP > prover_round_cost(prover) * FEWEST_SAMPLES
                   ? 0
                   : idle + 1;
        total += split;
    }
    return total;
}

/* Some samples just ask for the gate to be true, which is the rare value of a wide AND. */
static Pair sample_pair(const Prover *prover, Node node, uint32_t index)
{
    if (index % FEWEST_SAMPLES == 0)
        return (Pair){lit_of(node), LIT_FALSE};
    return prover_pair(prover, node, prover->classes.leader[node]);
}

/* Refutes what it easily can of every n-th candidate below `*top`, and simulates the patterns. */
static uint64_t simulate_samples(Prover *prover, Node *top, uint32_t count, uint32_t stride)
{
    Batch *batch = &prover->batch;
    for (uint32_t seen = 0; *top > prover->aig->first_gate && batch->queries.size < count;)
        if (prover_is_candidate(prover, --*top) && seen++ % stride == 0)
            batch_ask(batch, sample_pair(prover, *top, batch->queries.size), SAMPLE_BUDGET);
    batch_decide(batch);
    LitVec longest = {0};
    for (uint32_t i = 0; i < batch->queries.size; i++) {
        const Query *query = &batch->queries.at[i];
        if (query->answer.verdict == VERDICT_DIFFERENT)
            prover_accept(prover, query);
        if (query->cube.size > longest.size)
            longest = batch_cube(batch, query);
    }
    uint64_t split = prover_simulate_cubes(prover);
    if (longest.size >= LONG_CUBE)
        split += simulate_neighbours(prover, &longest);
    batch_close(batch);
    return split;
}

/* Makes patterns for candidates from the last gate backwards. One that excites a late gate excites
 * much of its cone too, where a sweep would ask for a pattern for each gate of that. */
static void simulate_guided(Prover *prover)
{
    Node top = prover->aig->size;
    for (uint32_t count = FEWEST_SAMPLES;
         prover->classes.pairs > count && !prover_must_stop(prover);
         count = MIN(4 * count, ROW_BITS)) {
        uint64_t cost = prover_round_cost(prover), steps = prover->batch.steps;
        uint32_t stride = MAX(prover->classes.pairs / count / 4, 1);
        uint64_t split = simulate_samples(prover, &top, count, stride);
        if (split * 2 * OPS_FOR_A_SPLIT < cost + (prover->batch.steps - steps) * OPS_FOR_A_STEP)
            return;
        if (top == prover->aig->first_gate)
            top = prover->aig->size;
    }
}

void patterns_thin_out(Prover *prover)
{
    simulate_random(prover);
    mark_novel(prover);
    if (settings_allow(prover->settings, METHOD_CIRCUIT_SOLVER))
        simulate_guided(prover);
}
