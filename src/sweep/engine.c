#include "sweep/engine.h"

#include "sweep/exhaustion.h"
#include "sweep/patterns.h"
#include "sweep/sweep.h"
#include "sweep/targets.h"

enum {
    FIRST_STEPS = 150 * FIRST_CONFLICTS,
    FIRST_PATIENCE = 16,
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
    schedule->plan =
        (Plan){budget, (uint32_t)MIN(second_try, effort), (uint8_t)MIN(patience, ENDLESS_PATIENCE)};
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

static void run_pass(Prover *prover, Schedule *schedule)
{
    Plan plan = schedule->plan;
    if (prover->tally->passes == 0)
        exhaustion_all_at_once(prover, schedule->steps_for_a_pair * prover->classes.pairs);
    else
        exhaustion_on_candidates(prover, schedule->steps_for_a_pair);
    uint64_t steps = sweep_pass(prover, plan);
    set_plan(schedule, budget_grown(plan.budget), 2U * plan.patience);
    schedule->steps_for_a_pair =
        (double)steps * schedule->plan.budget.conflicts / plan.budget.conflicts;
}

static uint32_t count_candidates(const Prover *prover)
{
    PairVec pairs = prover_candidates(prover);
    arena_free(pairs.at);
    return pairs.size;
}

static uint32_t *one_label(Arena *arena, uint32_t nodes)
{
    uint32_t *labels = ARENA_RAW(arena, uint32_t, nodes);
    for (Node node = 0; node < nodes; node++)
        labels[node] = 1;
    return labels;
}

static void merge_all(Prover *prover)
{
    patterns_thin_out(prover);
    Schedule schedule = schedule_new(prover->settings->effort);
    for (bool was_last = false; count_candidates(prover) > 0 && !prover_must_stop(prover);) {
        if (was_last) { /* a late merge may have made twins of undecided gates */
            sweep_pass(prover, (Plan){.patience = ENDLESS_PATIENCE});
            return;
        }
        was_last = is_last(&schedule);
        run_pass(prover, &schedule);
    }
}

Lit *engine_reduce(Engine engine, Aig *aig, uint32_t *labels)
{
    Lit *proxy = proxy_new(engine.arena, aig->size);
    Arena *arena = arena_child(engine.arena);
    Prover prover = {arena, engine.watch, engine.settings, .tally = engine.tally};
    prover_init(&prover, aig, proxy, labels ? labels : one_label(arena, aig->size));
    merge_all(&prover);
    prover_close_tally(&prover, count_candidates(&prover));
    arena_free(arena);
    for (Node node = aig->first_gate; node < aig->size; node++)
        proxy[node] = lit_map(proxy, proxy[node]);
    return proxy;
}

static void decide_targets(Prover *prover, Node second_side)
{
    targets_try_zeros(prover);
    if (!targets_focus(prover))
        return;
    patterns_thin_out(prover);
    /* Hard pairs within the first circuit are seldom needed: its gates have partners in the second.
     */
    Schedule schedule = schedule_new(0);
    schedule.plan.glance_below = second_side;
    for (;;) {
        Budget budget = schedule.plan.budget;
        run_pass(prover, &schedule);
        targets_ask(prover, budget);
        if (!targets_focus(prover))
            return;
        /* Trying all patterns on the targets alone may cost less than the next pass. */
        exhaustion_on_targets(prover, schedule.steps_for_a_pair * count_candidates(prover) /
                                          prover->target_count);
        if (!targets_focus(prover))
            return;
    }
}

bool *engine_check(Engine engine, Aig *aig, Node second_side, Pair *targets, uint32_t count)
{
    /* Hashing first saves simulating what both sides share, but it would bypass the audit. */
    Arena *arena = arena_child(engine.arena);
    Lit *proxy =
        engine.settings->audit ? proxy_new(arena, aig->size) : aig_simplify(aig, arena, RULE_BOTH);
    Prover prover = {arena,
                     engine.watch,
                     engine.settings,
                     engine.tally,
                     .targets = ARENA_RAW(arena, Pair, count),
                     .target_count = count};
    for (uint32_t i = 0; i < count; i++)
        prover.targets[i] = targets[i];
    prover_init(&prover, aig, proxy, one_label(arena, aig->size));
    for (Node node = aig->first_gate; node < aig->size; node++)
        engine.tally->equal[METHOD_STRUCTURE] += proxy[node] != lit_of(node);

    decide_targets(&prover, second_side);
    for (uint32_t i = 0; i < count; i++)
        targets[i] = prover_resolve_pair(&prover, targets[i]);
    prover_close_tally(&prover, prover.difference ? 0 : prover.target_count);
    arena_adopt(engine.arena, prover.difference);
    arena_free(arena);
    return prover.difference;
}
