#include "prove/engine.h"

#include "aig/simplify.h"
#include "prove/exhaust.h"
#include "prove/patterns.h"
#include "prove/sweep.h"

#include <stdio.h>
#include <stdlib.h>
#define TUNE(n, d)                                 \
    ({                                             \
        static long v = -1;                        \
        if (v < 0)                                 \
            v = getenv(n) ? atol(getenv(n)) : (d); \
        v;                                         \
    })
#define LOG(what)                                                                \
    if (TUNE("V", 0))                                                            \
    fprintf(stderr, "%.4f %s pairs %u ops %u patterns %lu\n",                    \
            clock_seconds() - prover->watch->start, what, prover->classes.pairs, \
            prover->simulator.program.op_count, prover->tally->patterns)

enum { FIRST_BUDGET = 100, BUDGET_GROWTH = 10 };

/* What an easy query, and what one conflict, cost in operations on rows. */
static const double OPS_FOR_A_QUERY = 500, OPS_FOR_A_CONFLICT = 5000;

/* Hard pairs wait for a later pass, when the easy merges around them have been made. */
static uint32_t next_budget(uint32_t budget, uint64_t effort)
{
    uint64_t next =
        budget == 0 ? TUNE("FB", FIRST_BUDGET) : (uint64_t)budget * TUNE("BG", BUDGET_GROWTH);
    return (uint32_t)MIN(next, MIN(effort ? effort : BUDGET_UNLIMITED, BUDGET_UNLIMITED));
}

static PairVec candidate_pairs(const Prover *prover)
{
    PairVec pairs = {0};
    const Classes *classes = &prover->classes;
    for (uint32_t i = 0; i < classes->count; i++) {
        Node node = lit_node(classes->members[i]);
        if (prover_is_candidate(prover, node))
            VEC_PUSH(prover->arena, &pairs, prover_pair(prover, node, classes->leader[node]));
    }
    return pairs;
}

static uint32_t count_candidates(const Prover *prover)
{
    PairVec pairs = candidate_pairs(prover);
    arena_free(pairs.at);
    return pairs.size;
}

/* Returns whether some pair differed, which gives the classes new pairs. */
static bool exhaust(Prover *prover, const Pair *pairs, uint32_t count, double allowance,
                    bool in_groups)
{
    if (count == 0 || prover->settings->minisat_only || prover_must_stop(prover))
        return false;
    watch_phase(prover->watch, "trying all patterns");
    double start = clock_seconds();
    Exhauster exhauster = {prover->arena,
                           prover->pool,
                           prover->watch,
                           prover->simulator.kernel,
                           prover->aig,
                           &prover->cubes,
                           0};
    Verdict *verdicts = ARENA_NEW(prover->arena, Verdict, count);
    if (!exhaust_together(&exhauster, pairs, count, allowance, verdicts) && in_groups)
        exhaust_in_groups(&exhauster, pairs, count, allowance, verdicts);
    for (uint32_t i = 0; i < count; i++) {
        prover->tally->apart[JUDGE_EXHAUSTION] += verdicts[i] == VERDICT_DIFFERENT;
        if (verdicts[i] == VERDICT_EQUAL)
            prover_merge(prover, pairs[i], JUDGE_EXHAUSTION);
    }
    arena_free(verdicts);
    prover->tally->patterns += exhauster.patterns;
    prover->tally->exhausting += clock_seconds() - start;
    LOG("exhaust");
    return prover_simulate_cubes(prover) > 0;
}

/* Before the first pass there are too many pairs to look at one by one. */
static void exhaust_candidates(Prover *prover, uint32_t budget)
{
    bool is_first = prover->tally->passes == 0;
    double allowance = is_first ? OPS_FOR_A_QUERY : OPS_FOR_A_CONFLICT * budget;
    for (bool again = true; again;) {
        PairVec pairs = candidate_pairs(prover);
        again = exhaust(prover, pairs.at, pairs.size, allowance, !is_first);
        arena_free(pairs.at);
    }
}

static void run_pass(Prover *prover, uint32_t budget)
{
    exhaust_candidates(prover, budget);
    jury_forget(&prover->jury);
    sweep_pass(prover, budget);
    prover->tally->passes++;
}

static void thin_candidates(Prover *prover)
{
    LOG("start");
    patterns_random(prover);
    LOG("random");
    patterns_mark_novel(prover);
    if (!prover->settings->minisat_only)
        patterns_guided(prover);
    LOG("guided");
}

static uint32_t *one_label(Arena *arena, uint32_t nodes)
{
    uint32_t *labels = ARENA_RAW(arena, uint32_t, nodes);
    for (Node node = 0; node < nodes; node++)
        labels[node] = 1;
    return labels;
}

Lit *engine_reduce(Engine engine, Aig *aig, uint32_t *labels)
{
    Lit *proxy = proxy_new(engine.arena, aig->size);
    Arena *arena = arena_child(engine.arena);
    Prover prover = {arena, engine.watch, engine.settings, .tally = engine.tally};
    prover_init(&prover, aig, proxy, labels ? labels : one_label(arena, aig->size));
    thin_candidates(&prover);
    for (uint32_t budget = 0; count_candidates(&prover) > 0 && !prover_must_stop(&prover);) {
        uint32_t next = next_budget(budget, engine.settings->effort);
        if (next == budget) {
            sweep_pass(&prover, 0); /* a late merge may have made twins of undecided gates */
            break;
        }
        run_pass(&prover, budget = next);
    }
    engine.tally->undecided = count_candidates(&prover);
    arena_free(arena);
    for (Node node = aig->first_gate; node < aig->size; node++)
        proxy[node] = lit_map(proxy, proxy[node]);
    return proxy;
}

/* Drops the proven targets, and rewires all gates so that cones show what the rest depend on. */
static void update_targets(Prover *prover)
{
    uint32_t open = 0;
    for (uint32_t i = 0; i < prover->target_count; i++) {
        Lit a = prover_resolve(prover, prover->targets[i].a);
        Lit b = prover_resolve(prover, prover->targets[i].b);
        if (a != b)
            prover->targets[open++] = (Pair){MAX(a, b), MIN(a, b)};
    }
    prover->target_count = open;
    Aig *aig = prover->aig;
    for (Gate *gate = aig->gates + aig->first_gate; open && gate < aig->gates + aig->size; gate++)
        *gate = gate_sorted(prover_resolve(prover, gate->a), prover_resolve(prover, gate->b));
}

/* Returns whether there is work left. */
static bool focus_on_targets(Prover *prover)
{
    update_targets(prover);
    if (prover->target_count == 0 || prover_must_stop(prover))
        return false;
    bool *needed = aig_cones_of(prover->aig, prover->arena, prover->targets, prover->target_count);
    needed[0] = true;
    simulator_focus(&prover->simulator, needed);
    arena_free(needed);
    return true;
}

/* The sweep compares a target's sides only with their leader, which may be a third node. */
static void ask_about_targets(Prover *prover, uint32_t budget)
{
    Jury *jury = &prover->jury;
    double start = clock_seconds();
    update_targets(prover);
    for (uint32_t i = 0; i < prover->target_count && !prover_must_stop(prover); i++) {
        Pair target = prover->targets[i];
        if (prover->classes.leader[lit_node(target.a)] != lit_node(target.b) ||
            prover->novel[lit_node(target.a)])
            jury_ask(jury, target, budget);
    }
    jury_decide(jury);
    for (uint32_t i = 0; i < jury->queries.size; i++)
        prover_accept(prover, &jury->queries.at[i]);
    jury->queries.size = 0;
    prover->tally->solving += clock_seconds() - start;
    prover_simulate_cubes(prover);
}

static bool differs_on_zeros(const Prover *prover)
{
    for (uint32_t i = 0; i < prover->target_count; i++) {
        Pair pair = prover->targets[i];
        if (lit_value(prover->phases, pair.a) != lit_value(prover->phases, pair.b))
            return true;
    }
    return false;
}

static void decide_targets(Prover *prover)
{
    if (differs_on_zeros(prover))
        prover->difference = ARENA_NEW(prover->arena, bool, prover->aig->first_gate);
    if (!focus_on_targets(prover))
        return;
    thin_candidates(prover);
    for (uint32_t budget = next_budget(0, 0);; budget = next_budget(budget, 0)) {
        run_pass(prover, budget);
        ask_about_targets(prover, budget);
        if (!focus_on_targets(prover))
            return;
        /* Trying all patterns on the targets alone may cost less than the next pass. */
        double pass_cost = OPS_FOR_A_CONFLICT * next_budget(budget, 0) * count_candidates(prover);
        exhaust(prover, prover->targets, prover->target_count, pass_cost / prover->target_count,
                true);
        if (!focus_on_targets(prover))
            return;
    }
}

bool *engine_check(Engine engine, Aig *aig, Pair *targets, uint32_t count)
{
    /* Hashing first saves simulating what both sides share, but it would bypass the audit. */
    Arena *arena = arena_child(engine.arena);
    Lit *proxy =
        engine.settings->audit ? proxy_new(arena, aig->size) : aig_simplify(aig, arena, RULE_BOTH);
    Prover prover = {arena, engine.watch, engine.settings, engine.tally, .target_count = count};
    prover.targets = ARENA_RAW(arena, Pair, count);
    for (uint32_t i = 0; i < count; i++)
        prover.targets[i] = targets[i];
    prover_init(&prover, aig, proxy, one_label(arena, aig->size));
    for (Node node = aig->first_gate; node < aig->size; node++)
        engine.tally->equal[JUDGE_STRUCTURE] += proxy[node] != lit_of(node);

    decide_targets(&prover);
    for (uint32_t i = 0; i < count; i++)
        targets[i] =
            (Pair){prover_resolve(&prover, targets[i].a), prover_resolve(&prover, targets[i].b)};
    engine.tally->undecided = prover.difference ? 0 : prover.target_count;
    arena_adopt(engine.arena, prover.difference);
    arena_free(arena);
    return prover.difference;
}
