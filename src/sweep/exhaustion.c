#include "sweep/exhaustion.h"

#include "methods/exhaust.h"
#include "sim/enumeration.h"
#include "sweep/targets.h"

#include <math.h>

/* Exhaustion may cost this many times what failures have, because it is sure to succeed, which
 * further queries are not. A check can often do without the pairs that have failed, but less
 * likely so with each pass that it takes. */
enum { ADVANTAGE = 2, ADVANTAGE_IN_A_REDUCTION = 6 };

enum { GATES_FOR_A_PAIR = 24, MOST_CROSSED = 1024, FIRST_FEW = 1024 };

typedef enum { TOGETHER, IN_GROUPS } Grouping;

/* In steps. */
typedef struct {
    double each, all;
} Allowance;

static bool confirm(void *auditor, const Pair *pairs, uint32_t count)
{
    return audit_by_simulation(auditor, pairs, count);
}

/* Returns whether some pair differed, which gives the classes new pairs. */
static bool try_pairs(Prover *prover, PairVec list, Allowance allowance, Grouping grouping)
{
    const Pair *pairs = list.at;
    uint32_t count = list.size;
    if (count == 0 || !settings_allow(prover->settings, METHOD_EXHAUSTION) ||
        prover_must_stop(prover))
        return false;
    const char *phase = prover->watch->progress.phase;
    watch_phase(prover->watch, "trying all patterns");
    double start = clock_seconds(), each = allowance.each * OPS_FOR_A_STEP;
    Exhauster exhauster = {prover->arena,
                           prover->pool,
                           prover->watch,
                           prover->simulator.kernel,
                           prover->aig,
                           &prover->cubes,
                           allowance.all * OPS_FOR_A_STEP,
                           prover->auditor ? confirm : NULL,
                           prover->auditor};
    Verdict *verdicts = ARENA_NEW(prover->arena, Verdict, count);
    exhaust_open(&exhauster);
    if (!exhaust_together(&exhauster, pairs, count, each, verdicts) && grouping == IN_GROUPS)
        exhaust_in_groups(&exhauster, pairs, count, each, verdicts);
    exhaust_close(&exhauster);
    bool has_differed = false;
    for (uint32_t i = 0; i < count; i++) {
        has_differed |= verdicts[i] == VERDICT_DIFFERENT;
        prover->tally->apart[METHOD_EXHAUSTION] += verdicts[i] == VERDICT_DIFFERENT;
        if (verdicts[i] == VERDICT_EQUAL)
            prover_merge(prover, pairs[i], METHOD_EXHAUSTION);
    }
    arena_free(verdicts);
    prover->exhausted_ops += exhauster.ops;
    prover->tally->patterns += exhauster.patterns;
    prover->tally->exhausting += clock_seconds() - start;
    prover_simulate_cubes(prover);
    watch_phase(prover->watch, phase);
    return has_differed;
}

static bool try_and_free(Prover *prover, PairVec pairs, Allowance allowance, Grouping grouping)
{
    bool has_differed = try_pairs(prover, pairs, allowance, grouping);
    arena_free(pairs.at);
    return has_differed;
}

/* Candidates that turn out to differ from their leader may equal one another, which would take all
 * patterns once more. So while that adds little, each is paired with all earlier ones of its class.
 */
static PairVec candidates_among_themselves(const Prover *prover)
{
    PairVec pairs = prover_candidates(prover, UINT32_MAX), all = {0};
    uint32_t most = MIN(prover->aig->size / GATES_FOR_A_PAIR, MOST_CROSSED);
    for (uint32_t i = 0; i < pairs.size && pairs.size <= most && all.size <= most; i++) {
        VEC_PUSH(prover->arena, &all, pairs.at[i]);
        for (uint32_t j = 0; j < i; j++)
            if (pairs.at[j].b == pairs.at[i].b)
                VEC_PUSH(prover->arena, &all, (Pair){pairs.at[i].a, pairs.at[j].a});
    }
    bool is_crossed = all.size > 0 && all.size <= most;
    arena_free(is_crossed ? pairs.at : all.at);
    return is_crossed ? all : pairs;
}

/* Spares most circuits the listing of all their candidates. */
static bool has_too_many_inputs(const Prover *prover)
{
    PairVec pairs = prover_candidates(prover, FIRST_FEW);
    Arena *arena = arena_child(prover->arena);
    Cone cone = cone_new(arena, prover->aig);
    bool fits = cone_collect(&cone, pairs.at, pairs.size, (ConeLimits){.inputs = MOST_ENUMERATED});
    arena_free(arena);
    arena_free(pairs.at);
    return !fits;
}

void exhaustion_all_at_once(Prover *prover, double steps)
{
    if (!prover->goals && has_too_many_inputs(prover))
        return;
    for (bool again = true; again;) {
        PairVec pairs =
            prover->goals ? targets_open_pairs(prover) : candidates_among_themselves(prover);
        again = try_and_free(prover, pairs, (Allowance){steps, steps}, TOGETHER);
        steps *= 0.9;
    }
    if (prover->goals)
        targets_drop_proven(prover);
}

void exhaustion_on_candidates(Prover *prover, double steps)
{
    while (try_and_free(prover, prover_candidates(prover, UINT32_MAX), (Allowance){steps, INFINITY},
                        IN_GROUPS))
        continue;
}

void exhaustion_on_targets(Prover *prover, double steps)
{
    try_and_free(prover, targets_open_pairs(prover), (Allowance){steps, INFINITY}, IN_GROUPS);
}

void exhaustion_catch_up(Prover *prover, bool in_groups)
{
    uint64_t wasted = prover->wasted_steps;
    if (wasted <= prover->next_exhaustion)
        return;
    prover->next_exhaustion = wasted + wasted / 2 + prover->aig->size;
    uint64_t advantage =
        prover->goals ? ADVANTAGE * MAX(prover->tally->passes, 1) : ADVANTAGE_IN_A_REDUCTION;
    double steps = (double)wasted * (double)advantage;
    exhaustion_all_at_once(prover, steps);
    for (bool again = in_groups; again;) {
        double left = steps - (double)prover->exhausted_ops / OPS_FOR_A_STEP;
        again = left > 0 && try_and_free(prover, prover_candidates(prover, UINT32_MAX),
                                         (Allowance){left, left}, IN_GROUPS);
    }
}
