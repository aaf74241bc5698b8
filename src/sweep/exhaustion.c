#include "sweep/exhaustion.h"

#include "methods/exhaust.h"
#include "sweep/targets.h"

typedef enum { TOGETHER, IN_GROUPS } Grouping;

/* Returns whether some pair differed, which gives the classes new pairs. */
static bool try_pairs(Prover *prover, const Pair *pairs, uint32_t count, double steps,
                      Grouping grouping)
{
    if (count == 0 || !settings_allow(prover->settings, METHOD_EXHAUSTION) ||
        prover_must_stop(prover))
        return false;
    const char *phase = prover->watch->progress.phase;
    watch_phase(prover->watch, "trying all patterns");
    double start = clock_seconds(), allowance = steps * OPS_FOR_A_STEP;
    Exhauster exhauster = {prover->arena, prover->pool,
                           prover->watch, prover->simulator.kernel,
                           prover->aig,   .cubes = &prover->cubes};
    Verdict *verdicts = ARENA_NEW(prover->arena, Verdict, count);
    if (!exhaust_together(&exhauster, pairs, count, allowance, verdicts) && grouping == IN_GROUPS)
        exhaust_in_groups(&exhauster, pairs, count, allowance, verdicts);
    bool has_differed = false;
    for (uint32_t i = 0; i < count; i++) {
        has_differed |= verdicts[i] == VERDICT_DIFFERENT;
        prover->tally->apart[METHOD_EXHAUSTION] += verdicts[i] == VERDICT_DIFFERENT;
        if (verdicts[i] == VERDICT_EQUAL)
            prover_merge(prover, pairs[i], METHOD_EXHAUSTION);
    }
    arena_free(verdicts);
    prover->simulated_ops += exhauster.ops;
    prover->tally->patterns += exhauster.patterns;
    prover->tally->exhausting += clock_seconds() - start;
    prover_simulate_cubes(prover);
    watch_phase(prover->watch, phase);
    return has_differed;
}

void exhaustion_all_at_once(Prover *prover, double steps)
{
    if (prover->goals) {
        PairVec pairs = targets_open_pairs(prover);
        try_pairs(prover, pairs.at, pairs.size, steps / MAX(pairs.size, 1), TOGETHER);
        arena_free(pairs.at);
        targets_drop_proven(prover);
        return;
    }
    for (bool again = true; again;) {
        PairVec pairs = prover_candidates(prover);
        again = try_pairs(prover, pairs.at, pairs.size, steps / MAX(pairs.size, 1), TOGETHER);
        arena_free(pairs.at);
        steps *= 0.9;
    }
}

void exhaustion_on_candidates(Prover *prover, double steps)
{
    for (bool again = true; again;) {
        PairVec pairs = prover_candidates(prover);
        again = try_pairs(prover, pairs.at, pairs.size, steps, IN_GROUPS);
        arena_free(pairs.at);
    }
}

void exhaustion_on_targets(Prover *prover, double steps)
{
    PairVec pairs = targets_open_pairs(prover);
    try_pairs(prover, pairs.at, pairs.size, steps, IN_GROUPS);
    arena_free(pairs.at);
}
