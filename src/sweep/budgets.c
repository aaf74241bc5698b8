#include "sweep/budgets.h"

enum {
    GLANCE = 5,          /* conflicts */
    GLANCE_PATIENCE = 3, /* setbacks, from which on a glance is left to the windows */
    SHORT_TRY = 100,     /* conflicts */
    FIRST_CREDIT = 10,   /* budgets */
    RETRY_PRICE = 2,     /* times the failure, in credit */
    /* Of their steps, what proofs and failures earn. */
    PROOF_PERCENT = 75,
    FAILURE_PERCENT = 20,
    INNER_PERCENT = 200,
    FIRST_INNER_PERCENT = 30 /* of the nodes */
};

static int64_t percent_of(uint64_t steps, int64_t percent)
{
    return (int64_t)steps * percent / 100;
}

Budgets budgets_new(Arena *arena, Plan plan, uint32_t nodes)
{
    uint64_t steps = MIN(plan.budget.steps, UINT32_MAX);
    return (Budgets){plan, ARENA_NEW(arena, uint8_t, nodes), (int64_t)steps * FIRST_CREDIT,
                     percent_of(nodes, FIRST_INNER_PERCENT)};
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
    if (gets_a_glance(budgets, node))
        return (Budget){GLANCE, setbacks < GLANCE_PATIENCE ? budget.steps / BUDGET_GROWTH : 0};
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

void budgets_charge(Budgets *budgets, const Query *query)
{
    Answer answer = query->answer;
    if (answer.verdict == VERDICT_EQUAL) {
        budgets->setbacks[lit_node(query->pair.b)] = 0;
        budgets->credit += percent_of(answer.steps, PROOF_PERCENT);
    }
    if (lit_node(query->pair.a) >= budgets->plan.glance_below || query->budget.conflicts <= GLANCE)
        return;
    if (answer.verdict == VERDICT_UNKNOWN)
        budgets->inner_credit -= (int64_t)answer.steps;
    else if (answer.conflicts > GLANCE)
        budgets->inner_credit += percent_of(answer.steps, INNER_PERCENT);
}

bool budgets_grant_retry(Budgets *budgets, const Query *query)
{
    Node node = lit_node(query->pair.a);
    uint64_t steps = query->answer.steps;
    if (query->budget.conflicts > budgets->plan.budget.conflicts) {
        budgets->credit -= (int64_t)steps;
    } else {
        budgets->failures++;
        budgets->steps_failing += steps;
        budgets->credit += percent_of(steps, FAILURE_PERCENT);
    }
    return !gets_a_glance(budgets, node) && budgets->setbacks[node] == 0 &&
           budgets->credit > (int64_t)steps * RETRY_PRICE &&
           query->budget.conflicts <= budgets->plan.most_conflicts / BUDGET_GROWTH;
}
