#include "sweep/budgets.h"

enum {
    GLANCE = 5,          /* conflicts */
    GLANCE_PATIENCE = 3, /* setbacks, from which on a glance is left to the windows */
    SHORT_TRY = 100,     /* conflicts */
    MOST_RETRIES = 32,
    RETRY_COST = 4, /* times the try before it, or more */
    /* A skipped try earns one part in this many of a try, times the patience. */
    SKIPS_FOR_A_TRY = 128,
    /* Of their steps, what proofs and failures earn for retries. */
    PROOF_PERCENT = 75,
    FAILURE_PERCENT = 20,
    FIRST_INNER_PERCENT = 30 /* of the nodes */
};

static int64_t percent_of(uint64_t steps, int64_t percent)
{
    return (int64_t)steps * percent / 100;
}

static int64_t steps_for_a_try(const Plan *plan)
{
    return (int64_t)MIN(plan->budget.steps, UINT32_MAX);
}

Budgets budgets_new(Arena *arena, Plan plan, const Node *leaders, uint32_t nodes)
{
    int64_t one = steps_for_a_try(&plan);
    return (Budgets){plan,
                     leaders,
                     ARENA_NEW(arena, uint8_t, nodes),
                     .try_credits = {[TRY_PLAIN] = 200 * one,
                                     [TRY_ABOVE_SETBACK] = 40 * one,
                                     [TRY_CONSTANT] = 20 * one,
                                     [TRY_GLANCE] = 2 * one},
                     .retry_credit = 10 * one,
                     .inner_credit = plan.budget.conflicts > FIRST_CONFLICTS
                                         ? 10 * one
                                         : percent_of(nodes, FIRST_INNER_PERCENT),
                     .retries_at_once = 1};
}

static TryKind kind_of(const Budgets *budgets, Node node)
{
    if (budgets->leaders[node] == 0)
        return TRY_CONSTANT;
    return budgets->setbacks[node] > 0 ? TRY_ABOVE_SETBACK : TRY_PLAIN;
}

static bool gets_a_glance(const Budgets *budgets, Node node)
{
    return node < budgets->plan.glance_below &&
           (budgets->inner_credit < 0 || budgets->setbacks[node] >= GLANCE_PATIENCE);
}

Budget budgets_for_leader(const Budgets *budgets, Node node)
{
    Budget budget = budgets->plan.budget;
    uint32_t setbacks = budgets->setbacks[node];
    if (gets_a_glance(budgets, node)) {
        bool has_credit = setbacks < GLANCE_PATIENCE && budgets->try_credits[TRY_GLANCE] >= 0;
        return (Budget){GLANCE, has_credit ? budget.steps / BUDGET_GROWTH : 0};
    }
    if (budgets->try_credits[kind_of(budgets, node)] < 0 &&
        budgets->plan.patience < ENDLESS_PATIENCE)
        return (Budget){FIRST_CONFLICTS, 0};
    uint32_t divisor = MAX(MIN(1 + setbacks * 3 / 4, budget.conflicts / FIRST_CONFLICTS), 1);
    return (Budget){budget.conflicts / divisor, budget.steps / divisor};
}

Budget budgets_for_rival(const Budgets *budgets, Node node)
{
    Budget budget = budgets_for_leader(budgets, node);
    budget.conflicts = MIN(budget.conflicts, MAX(SHORT_TRY, budget.conflicts / 5));
    return budget;
}

bool budgets_allow_rival(const Budgets *budgets, Node node)
{
    return !gets_a_glance(budgets, node);
}

static int64_t earnings_of_try(const Budgets *budgets, const Query *query)
{
    int64_t one = steps_for_a_try(&budgets->plan);
    if (query->budget.steps == 0)
        return one * budgets->plan.patience / SKIPS_FOR_A_TRY;
    if (query->answer.verdict != VERDICT_UNKNOWN)
        return query->method == METHOD_WINDOW ? 0 : one;
    return budgets_is_retry(budgets, query) ? 0 : -(int64_t)query->answer.steps;
}

void budgets_charge(Budgets *budgets, const Query *query)
{
    Node node = lit_node(query->pair.a);
    Answer answer = query->answer;
    bool is_proof = answer.verdict == VERDICT_EQUAL;
    if (query->budget.conflicts > GLANCE)
        budgets->try_credits[kind_of(budgets, node)] += earnings_of_try(budgets, query);
    else if (query->budget.steps > 0)
        budgets->try_credits[TRY_GLANCE] += earnings_of_try(budgets, query);
    if (budgets_is_retry(budgets, query)) {
        budgets->retries_at_once =
            answer.verdict == VERDICT_UNKNOWN ? 1 : MIN(budgets->retries_at_once + 1, MOST_RETRIES);
        budgets->steps_retrying += answer.steps;
    }
    if (is_proof) {
        budgets->setbacks[lit_node(query->pair.b)] = 0;
        budgets->retry_credit += percent_of(answer.steps, PROOF_PERCENT);
    }
    if (node < budgets->plan.glance_below && answer.conflicts > GLANCE)
        budgets->inner_credit += is_proof ? (int64_t)answer.steps : -(int64_t)answer.steps;
}

bool budgets_note_failure(Budgets *budgets, const Query *query)
{
    uint64_t steps = query->answer.steps;
    if (budgets_is_retry(budgets, query)) {
        budgets->retry_credit -= (int64_t)steps;
    } else {
        budgets->failures += query->budget.steps > 0;
        budgets->steps_failing += steps;
        budgets->retry_credit += percent_of(steps, FAILURE_PERCENT);
    }
    return budgets->setbacks[lit_node(query->pair.a)] == 0 && query->budget.steps > 0 &&
           query->budget.conflicts <= budgets->plan.most_conflicts / BUDGET_GROWTH;
}

bool budgets_afford_retry(const Budgets *budgets, const Query *query)
{
    bool is_inner = lit_node(query->pair.a) < budgets->plan.glance_below;
    return (!is_inner || budgets->inner_credit > (int64_t)query->answer.steps * RETRY_COST) &&
           budgets->retry_credit > (int64_t)query->answer.steps;
}
