#include "sweep/patterns.h"

#include "sweep/novelty.h"

enum {
    /* What a solver and its counter-example spend on one pair that a pattern could have split. */
    OPS_FOR_A_SPLIT = 600,
    OPS_FOR_A_SHARED_SPLIT = 300, /* early on, when each counter-example splits several */
    OPS_FOR_A_WASTED_STEP = 1,
    IDLE_ROUNDS_FOR_A_RISE = 16, /* in the price of the next */
    FEWEST_SAMPLES = 16,
    WIDE_CUBE = 48, /* its literals, which few skewed patterns would all meet */
    VERY_LONG_CUBE = 4 * ROW_BITS,
    LONG_CUBE = 256 /* its literals, from which on random flips would miss most */
};

/* Samples come before any merge, so in a deep circuit each would meet all of it. */
static const Budget SAMPLE_BUDGET = {.conflicts = 3, .steps = 1000, .gates = 2000};
static const Budget CHAIN_BUDGET = {.conflicts = 3, .steps = 1000};

static void simulate_random(Prover *prover)
{
    watch_phase(prover->watch, "simulating");
    prover_simulate_random(prover, FILL_UNIFORM);
    /* Each round takes the fill that is expected to split the most. A yield fades while others
     * are at work, since they split some of the same pairs. */
    uint64_t yields[] = {
        [FILL_UNIFORM] = UINT32_MAX / 2, [FILL_SKEWED] = UINT32_MAX, [FILL_BIASED] = 0};
    bool has_tried_biased = false;
    while (prover->classes.pairs > 0 && !prover_must_stop(prover)) {
        Fill best = FILL_UNIFORM;
        for (Fill fill = 0; fill < LENGTH(yields); fill++) {
            yields[fill] -= yields[fill] / 5;
            best = yields[fill] > yields[best] ? fill : best;
        }
        if (yields[best] * OPS_FOR_A_SHARED_SPLIT <= prover_round_cost(prover))
            return;
        yields[best] = prover_simulate_random(prover, best);
        has_tried_biased |= best == FILL_BIASED;
        if (!has_tried_biased) /* it is worth a round if another fill is */
            yields[FILL_BIASED] = MAX(yields[FILL_BIASED], 2 * yields[best]);
    }
}

/* Wide cubes come from chains, as in an arbiter, which want long runs of equal inputs. Each split
 * counts as saving a cube of the mean length. */
static uint64_t simulate_sparse(Prover *prover, uint32_t mean)
{
    uint64_t total = 0;
    for (bool pays = true; pays && prover->classes.pairs > 0 && !prover_must_stop(prover);) {
        uint64_t split = prover_simulate_random(prover, FILL_SPARSE);
        pays = split * mean * OPS_FOR_A_STEP > prover_round_cost(prover) * 2;
        total += split;
    }
    return total;
}

/* A long cube comes from a chain, such as a priority encoder's, whose gates each need a pattern of
 * their own: the cube with one literal flipped. The solver would walk the chain for each. But the
 * pairs that get split may be of any kind, so each counts as saving a cube of the mean length. */
static uint64_t simulate_neighbours(Prover *prover, const LitVec *cube, uint32_t mean)
{
    uint64_t total = 0;
    for (uint32_t next_flip = 0, idle = 0;
         idle < 2 && prover->classes.pairs > 0 && !prover_must_stop(prover);) {
        uint64_t split = prover_simulate_neighbours(prover, cube, &next_flip);
        idle = split * mean * OPS_FOR_A_STEP > prover_round_cost(prover) * FEWEST_SAMPLES
                   ? 0
                   : idle + 1;
        total += split;
    }
    return total;
}

/* The neighbours of a very long chain take many rounds, each as long as the chain. Returns whether
 * local flips, around all the long cubes at once, have left few of its gates for those. */
static bool settle_by_flips(Prover *prover, uint32_t length)
{
    const Batch *batch = &prover->batch;
    if (MIN(length, prover->classes.pairs) < VERY_LONG_CUBE)
        return false;
    bool *values = ARENA_NEW(prover->arena, bool, prover->aig->size);
    for (uint32_t i = batch->queries.size; i-- > 0;) { /* the latest gates have the last word */
        LitVec cube = batch_cube(batch, &batch->queries.at[i]);
        for (uint32_t j = 0; j < cube.size && cube.size >= LONG_CUBE; j++)
            values[lit_node(cube.at[j])] = !lit_sign(cube.at[j]);
    }
    uint32_t marked = novelty_by_flips(prover, values);
    arena_free(values);
    return marked + LONG_CUBE > length - length / 8;
}

/* Some samples just ask for the gate to be true, which is the rare value of a wide AND. */
static Pair sample_pair(const Prover *prover, Node node, uint32_t index)
{
    if (index % FEWEST_SAMPLES == 0)
        return (Pair){lit_of(node), LIT_FALSE};
    return prover_pair(prover, node, prover->classes.leader[node]);
}

/* Refutes what it easily can of every n-th candidate below `*top`, and simulates the patterns. */
static uint64_t simulate_samples(Prover *prover, Node *top, uint32_t count, uint32_t stride,
                                 Budget budget)
{
    Batch *batch = &prover->batch;
    for (uint32_t seen = 0; *top > prover->aig->first_gate && batch->queries.size < count;)
        if (prover_is_candidate(prover, --*top) && seen++ % stride == 0)
            batch_ask(batch, sample_pair(prover, *top, batch->queries.size), budget);
    batch_decide(batch);
    LitVec longest = {0};
    for (uint32_t i = 0; i < batch->queries.size; i++) {
        const Query *query = &batch->queries.at[i];
        if (query->answer.verdict == VERDICT_DIFFERENT)
            prover_accept(prover, query);
        if (query->cube.size > longest.size)
            longest = batch_cube(batch, query);
    }
    uint32_t mean = prover->cubes.lits.size / MAX(prover->cubes.list.size, 1);
    uint64_t split = prover_simulate_cubes(prover);
    if (longest.size >= LONG_CUBE && !settle_by_flips(prover, longest.size))
        split += simulate_neighbours(prover, &longest, mean);
    if (count == FEWEST_SAMPLES && mean >= WIDE_CUBE && mean < LONG_CUBE)
        split += simulate_sparse(prover, mean);
    batch_close(batch);
    return split;
}

/* Makes patterns for candidates from the last gate backwards. One that excites a late gate excites
 * much of its cone too, where a sweep would ask for a pattern for each gate of that. */
static void simulate_guided(Prover *prover)
{
    Node top = prover->aig->size;
    if (MIN(prover->classes.pairs, prover->aig->first_gate) >=
        VERY_LONG_CUBE) /* one sample is enough for one very long chain */
        simulate_samples(prover, &top, 1, 1, CHAIN_BUDGET);
    for (uint32_t count = FEWEST_SAMPLES;
         prover->classes.pairs > count && !prover_must_stop(prover);
         count = MIN(4 * count, ROW_BITS)) {
        uint64_t cost = prover_round_cost(prover), steps = prover->batch.steps;
        uint32_t stride = MAX(prover->classes.pairs / count / 4, 1);
        uint64_t split = simulate_samples(prover, &top, count, stride, SAMPLE_BUDGET);
        if (split * 2 * OPS_FOR_A_SPLIT < cost + (prover->batch.steps - steps) * OPS_FOR_A_STEP)
            return;
        if (top == prover->aig->first_gate)
            top = prover->aig->size;
    }
}

void patterns_thin_out(Prover *prover)
{
    simulate_random(prover);
    novelty_by_inputs(prover);
    if (settings_allow(prover->settings, METHOD_CIRCUIT_SOLVER))
        simulate_guided(prover);
}

void patterns_catch_up(Prover *prover)
{
    while (prover->extra_ops + prover_round_cost(prover) <
               prover->wasted_steps * OPS_FOR_A_WASTED_STEP &&
           !prover_must_stop(prover)) {
        Fill fill = prover->extra_rounds++ % 4 == 0 ? FILL_SKEWED : FILL_BIASED;
        prover->idle_rounds =
            prover_simulate_random(prover, fill) > 0 ? 0 : prover->idle_rounds + 1;
        prover->extra_ops +=
            prover_round_cost(prover) * (1 + prover->idle_rounds / IDLE_ROUNDS_FOR_A_RISE);
    }
}
