#include "sweep/engine.h"

#include "sweep/exhaustion.h"
#include "sweep/patterns.h"
#include "sweep/sweep.h"
#include "sweep/targets.h"
#include "sweep/turns.h"

enum {
    FIRST_STEPS = 150 * FIRST_CONFLICTS,
    FIRST_PATIENCE = 8,
    GLANCING_PASSES = 2,
    FEW_CANDIDATES = 128,
    STEPS_FOR_AN_EASY_PAIR = 20,
    /* The pass that has the whole effort should end by its conflicts in all but freak cases. */
    LAST_STEPS_FOR_A_CONFLICT = 1000
};

/* Rising budgets: hard pairs wait for a later pass, when the easy merges around them are made. */
typedef struct {
    uint32_t effort;
    Plan plan;
    double steps_for_a_pair; /* what the plan is expected to cost */
} Schedule;

static bool is_last(const Schedule *schedule)
{
    return schedule->plan.budget.conflicts >= schedule->effort;
}

static void set_plan(Schedule *schedule, Budget budget, uint32_t patience)
{
    uint32_t effort = schedule->effort;
    uint64_t second_try =
        (uint64_t)budget.conflicts * BUDGET_GROWTH * BUDGET_GROWTH * BUDGET_GROWTH;
    schedule->plan = (Plan){budget, (uint32_t)MIN(second_try, effort),
                            (uint8_t)MIN(patience, ENDLESS_PATIENCE), effort == NO_CONFLICT_LIMIT};
    if (is_last(schedule)) {
        uint64_t steps = effort == NO_CONFLICT_LIMIT ? NO_STEP_LIMIT
                                                     : (uint64_t)effort * LAST_STEPS_FOR_A_CONFLICT;
        schedule->plan = (Plan){{effort, steps}, effort, ENDLESS_PATIENCE};
    }
}

static Schedule schedule_new(uint64_t effort)
{
    Schedule schedule = {effort ? (uint32_t)effort : NO_CONFLICT_LIMIT,
                         .steps_for_a_pair = STEPS_FOR_AN_EASY_PAIR};
    set_plan(&schedule, (Budget){FIRST_CONFLICTS, FIRST_STEPS}, FIRST_PATIENCE);
    return schedule;
}

static void raise_budget(Schedule *schedule)
{
    Plan plan = schedule->plan;
    set_plan(schedule, budget_grown(plan.budget), 2U * plan.patience);
    schedule->steps_for_a_pair *= (double)schedule->plan.budget.conflicts / plan.budget.conflicts;
}

static void run_pass(Prover *prover, Schedule *schedule)
{
    if (prover->tally->passes == 0)
        exhaustion_all_at_once(prover, schedule->steps_for_a_pair * prover->classes.pairs);
    else
        exhaustion_on_candidates(prover, schedule->steps_for_a_pair);
    schedule->steps_for_a_pair = (double)sweep_pass(prover, schedule->plan);
    raise_budget(schedule);
}

/* For all nodes that are not merged yet. */
static uint32_t *one_label(Arena *arena, const Lit *proxy, uint32_t nodes)
{
    uint32_t *labels = ARENA_RAW(arena, uint32_t, nodes);
    for (Node node = 0; node < nodes; node++)
        labels[node] = proxy[node] == lit_of(node);
    return labels;
}

static void merge_all(Prover *prover)
{
    patterns_thin_out(prover);
    Schedule schedule = schedule_new(prover->settings->effort);
    for (bool was_last = false; prover_count_candidates(prover) > 0 && !prover_must_stop(prover);) {
        if (was_last) { /* a late merge may have made twins of undecided gates */
            sweep_pass(prover, (Plan){.patience = ENDLESS_PATIENCE});
            return;
        }
        /* Of a few failures, the first pass has retried most with the budget of the second. */
        if (prover->tally->passes == 1 && prover_count_candidates(prover) <= FEW_CANDIDATES &&
            !is_last(&schedule))
            raise_budget(&schedule);
        was_last = is_last(&schedule);
        run_pass(prover, &schedule);
    }
}

Lit *engine_reduce(Engine engine, Aig *aig, uint32_t *labels)
{
    Lit *proxy = proxy_new(engine.arena, aig->size);
    Arena *arena = arena_child(engine.arena);
    Prover prover = {arena, engine.watch, engine.settings, .tally = engine.tally};
    prover_init(&prover, aig, proxy, labels ? labels : one_label(arena, proxy, aig->size));
    merge_all(&prover);
    prover_close_tally(&prover, prover_count_candidates(&prover));
    prover_flatten_proxy(&prover);
    arena_free(arena);
    return proxy;
}

static void decide_goals(Prover *prover, const Check *check, Turns *turns)
{
    targets_try_zeros(prover);
    if (!targets_focus(prover))
        return;
    patterns_thin_out(prover);
    Schedule schedule = schedule_new(check->effort);
    for (bool was_last = false; !was_last;) {
        Budget budget = schedule.plan.budget;
        was_last = is_last(&schedule);
        if (prover->tally->passes < GLANCING_PASSES && !was_last)
            schedule.plan.glance_below = check->second_side;
        run_pass(prover, &schedule);
        targets_ask(prover, budget);
        turns_take(turns, MIN(budget.steps, UINT32_MAX));
        if (!targets_focus(prover))
            return;
        /* Trying all patterns on the goals alone may cost less than the next pass. */
        exhaustion_on_targets(prover, schedule.steps_for_a_pair * prover_count_candidates(prover) /
                                          prover->goals->open.size);
        if (!targets_focus(prover))
            return;
    }
}

/* Returns how many targets are neither proven nor different. */
static uint32_t rewrite_targets(Prover *prover, const Check *check)
{
    const Goals *goals = prover->goals;
    bool *is_open = ARENA_NEW(prover->arena, bool, check->count);
    targets_drop_proven(prover);
    for (uint32_t i = 0; i < goals->open.size; i++)
        is_open[goals->targets.at[goals->open.at[i]]] = true;
    uint32_t open = 0;
    for (uint32_t i = 0; i < check->count; i++) {
        Pair pair = prover_resolve_pair(prover, check->targets[i]);
        if (!is_open[i] && !goals->patterns[i])
            pair.a = pair.b = MIN(pair.a, pair.b);
        check->targets[i] = pair;
        open += is_open[i] && pair.a != pair.b;
    }
    return open;
}

static const bool **decide(Engine engine, Check *check, void (*nest)(Turn *, const InnerCheck *))
{
    Aig *aig = check->aig;
    Arena *arena = arena_child(engine.arena);
    Goals goals = goals_of(arena, aig, check->targets, check->count);
    goals.arena = engine.arena;
    goals.patterns = ARENA_NEW(engine.arena, const bool *, check->count);
    goals.decides_all = check->decides_all;
    Prover prover = {arena,        engine.watch,    engine.settings,
                     engine.tally, .goals = &goals, .most_steps = check->most_steps};
    Turns turns = nest ? turns_new(arena, aig, engine.settings) : (Turns){0};
    turns.prover = &prover;
    turns.second_side = check->second_side;
    turns.check = nest;
    /* Hashing first saves simulating what both sides share, but it would bypass the audit. */
    Lit *proxy =
        engine.settings->audit ? proxy_new(arena, aig->size) : aig_simplify(aig, arena, RULE_BOTH);
    prover_init(&prover, aig, proxy, one_label(arena, proxy, aig->size));
    for (Node node = aig->first_gate; node < aig->size; node++)
        engine.tally->equal[METHOD_STRUCTURE] += proxy[node] != lit_of(node);

    decide_goals(&prover, check, &turns);
    uint32_t open = rewrite_targets(&prover, check);
    prover_close_tally(&prover, goals.has_differed && !goals.decides_all ? 0 : open);
    check->steps = prover_steps(&prover);
    for (Node node = 0; check->merges && node < aig->size; node++)
        check->merges[node] = proxy[node];
    arena_free(arena);
    return goals.patterns;
}

/* It stays on its thread, reports no progress, and gives no method a turn. */
static void check_within_turn(Turn *turn, const InnerCheck *inner)
{
    Settings settings = {
        .threads = 1, .seed = turn->settings->seed, .is_strict = turn->settings->is_strict};
    Watch watch;
    watch_start_within(&watch, turn->watch);
    Tally tally;
    Check check = {inner->aig, .targets = ARENA_RAW(turn->arena, Pair, inner->count),
                   .count = inner->count, .decides_all = true, .most_steps = MAX(inner->steps, 1)};
    for (uint32_t i = 0; i < inner->count; i++)
        check.targets[i] = inner->pairs[i];
    Arena *arena = inner->patterns ? inner->arena : arena_child(turn->arena);
    const bool **patterns = decide((Engine){arena, &watch, &settings, &tally}, &check, NULL);
    for (uint32_t i = 0; i < inner->count; i++) {
        Verdict unrefuted =
            check.targets[i].a == check.targets[i].b ? VERDICT_EQUAL : VERDICT_UNKNOWN;
        inner->verdicts[i] = patterns[i] ? VERDICT_DIFFERENT : unrefuted;
        if (inner->patterns)
            inner->patterns[i] = patterns[i];
    }
    turn->spent += check.steps;
    turn->tally.conflicts += tally.conflicts;
    arena_free(inner->patterns ? (void *)patterns : arena);
    arena_free(check.targets);
}

const bool **engine_decide(Engine engine, Check *check)
{
    return decide(engine, check, check_within_turn);
}
