#include "sweep/sweep.h"

#include "aig/strash.h"
#include "sweep/exhaustion.h"
#include "sweep/undecided.h"

enum {
    BATCH = 32,         /* queries that the batch gets at once */
    MOST_WAITING = 256, /* how far the cursor runs ahead to find independent ones */
    POLL_NODES = 1 << 14,
    GLANCE = 5,               /* conflicts */
    SHORT_TRY = 100,          /* conflicts */
    EXHAUSTION_ADVANTAGE = 3, /* it is sure to succeed, which further queries are not */
    STEPS_FOR_A_LOOK = 20,    /* at a candidate's cone */
    MOST_STEPS_UNTRIED = 1000 /* to exhaust a pair that no solver has seen yet */
};

typedef struct {
    Prover *prover;
    Arena *arena;
    Plan plan;
    Strash strash;
    Node cursor;
    uint8_t *holds;    /* by node: how many things it waits for; its fanouts wait with it */
    uint8_t *setbacks; /* by node: the most undecided gates in a row on a path up to it */
    U32Vec waiting;    /* gates before the cursor that have not been visited, ascending */
    U32Vec disproved;  /* gates to compare again once their counter-examples are simulated */
    uint32_t released; /* how many of those no longer hold up their fanouts */
    Undecided undecided;
    VEC(Query) retries; /* further queries about undecided gates, for the next batch */
    int64_t credit;     /* steps that may go into second tries; proofs earn it */
    uint64_t steps_refuting, steps_solving; /* since the last simulation */
    uint64_t failures, steps_failing;       /* of first tries */
    bool has_tried_exhaustion;
} Sweep;

/* ---- Asking ---- */

static void ask(Sweep *sweep, Pair pair, Budget budget)
{
    sweep->holds[lit_node(pair.a)]++;
    batch_ask(&sweep->prover->batch, pair, budget);
}

static void ask_retries(Sweep *sweep)
{
    for (uint32_t i = 0; i < sweep->retries.size; i++)
        if (prover_is_candidate(sweep->prover, lit_node(sweep->retries.at[i].pair.a)))
            ask(sweep, sweep->retries.at[i].pair, sweep->retries.at[i].budget);
    sweep->retries.size = 0;
}

/* Leaves the gate undecided, but for a short try against its likeliest rival. */
static void leave_undecided(Sweep *sweep, Node node)
{
    if (sweep->setbacks[node] + 1 < ENDLESS_PATIENCE)
        sweep->setbacks[node]++;
    Node rival = undecided_add(&sweep->undecided, node);
    Budget budget = sweep->plan.budget;
    budget.conflicts = MIN(budget.conflicts, MAX(SHORT_TRY, budget.conflicts / 5));
    if (rival != 0 && node >= sweep->plan.glance_below)
        VEC_PUSH(sweep->arena, &sweep->retries,
                 (Query){prover_pair(sweep->prover, node, rival), budget});
}

static void ask_about_leader(Sweep *sweep, Node node)
{
    const Prover *prover = sweep->prover;
    if (sweep->plan.budget.conflicts == 0 || !prover_is_candidate(prover, node))
        return;
    Budget budget = sweep->plan.budget;
    if (node < sweep->plan.glance_below)
        budget.conflicts = GLANCE;
    if (sweep->setbacks[node] < sweep->plan.patience) {
        ask(sweep, prover_pair(prover, node, prover->classes.leader[node]), budget);
    } else {
        leave_undecided(sweep, node);
        ask_retries(sweep);
    }
}

/* ---- Visiting ---- */

/* Returns false if the gate has to wait for an answer about its fanins or its leader. */
static inline __attribute__((always_inline)) bool visit(Sweep *sweep, Node node)
{
    Prover *prover = sweep->prover;
    const Node *leaders = prover->classes.leader;
    const uint8_t *holds = sweep->holds;
    uint8_t *setbacks = sweep->setbacks;
    Gate *gate = &prover->aig->gates[node];
    Node leader = leaders[node];
    if (holds[lit_node(gate->a)] | holds[lit_node(gate->b)] || (leader < node && holds[leader]))
        return false;
    prover_rewire(prover, gate);
    if (leader != node && sweep->failures > 0)
        setbacks[node] = MAX(setbacks[lit_node(gate->a)], setbacks[lit_node(gate->b)]);
    if (leader == NO_CLASS)
        return true;

    Lit same = gate_trivial(*gate);
    if (same == LIT_NONE)
        same = prover_resolve(prover, lit_of(strash_intern(&sweep->strash, node)));
    if (lit_node(same) < node && leaders[lit_node(same)] == leader) {
        prover_merge(prover, (Pair){lit_of(node), same}, METHOD_STRUCTURE);
        setbacks[lit_node(same)] = 0;
    } else {
        ask_about_leader(sweep, node);
    }
    return true;
}

/* Visits what no longer waits, and then new gates until there is a batch of queries. */
static void advance(Sweep *sweep)
{
    const Prover *prover = sweep->prover;
    U32Vec *waiting = &sweep->waiting;
    uint32_t left = 0;
    for (uint32_t i = 0; i < waiting->size; i++) {
        Node node = waiting->at[i];
        if (visit(sweep, node))
            sweep->holds[node]--;
        else
            waiting->at[left++] = node;
    }
    waiting->size = left;
    Node node = sweep->cursor, end = MIN(prover->aig->size, node + POLL_NODES);
    for (; node < end && prover->batch.queries.size < BATCH && waiting->size < MOST_WAITING;
         node++) {
        if (!visit(sweep, node)) {
            sweep->holds[node]++;
            VEC_PUSH(sweep->arena, waiting, node);
        }
    }
    sweep->cursor = node;
}

/* ---- Accepting answers ---- */

/* The first undecided gate on a path makes those above it hard too, so it is worth a larger budget
 * at once. The credit keeps what that wastes in proportion to the useful work. */
static void handle_undecided(Sweep *sweep, const Query *query)
{
    Node node = lit_node(query->pair.a);
    if (query->budget.conflicts > sweep->plan.budget.conflicts) {
        sweep->credit -= (int64_t)query->answer.steps;
    } else {
        sweep->failures++;
        sweep->steps_failing += query->answer.steps;
    }
    if (node >= sweep->plan.glance_below && sweep->setbacks[node] == 0 &&
        query->pair.b > LIT_TRUE &&
        sweep->credit > (int64_t)(query->answer.steps * BUDGET_GROWTH) &&
        query->budget.conflicts <= sweep->plan.most_conflicts / BUDGET_GROWTH)
        VEC_PUSH(sweep->arena, &sweep->retries, (Query){query->pair, budget_grown(query->budget)});
    else
        leave_undecided(sweep, node);
}

static void accept_answer(Sweep *sweep, const Query *query)
{
    Node node = lit_node(query->pair.a), other = lit_node(query->pair.b);
    Answer answer = query->answer;
    bool was_leader = sweep->prover->classes.leader[node] == other;
    prover_accept(sweep->prover, query);
    sweep->steps_solving += answer.steps;
    if (answer.verdict == VERDICT_DIFFERENT && was_leader)
        VEC_PUSH(sweep->arena, &sweep->disproved, node); /* and keeps its hold */
    else
        sweep->holds[node]--;
    if (answer.verdict == VERDICT_DIFFERENT) {
        sweep->steps_refuting += answer.steps;
    } else if (answer.verdict == VERDICT_EQUAL) {
        sweep->setbacks[other] = 0;
        sweep->credit += (int64_t)(answer.steps * 3 / 4);
    } else if (was_leader) {
        handle_undecided(sweep, query);
    }
}

static void run_batch(Sweep *sweep)
{
    Batch *batch = &sweep->prover->batch;
    batch_decide(batch);
    for (uint32_t i = 0; i < batch->queries.size; i++)
        accept_answer(sweep, &batch->queries.at[i]);
    batch_close(batch);
}

/* ---- Refining ---- */

static void release_disproved(Sweep *sweep)
{
    for (; sweep->released < sweep->disproved.size; sweep->released++)
        sweep->holds[sweep->disproved.at[sweep->released]]--;
}

/* Simulates the counter-examples, and takes up again each gate that has a new leader. */
static void refine(Sweep *sweep)
{
    prover_simulate_cubes(sweep->prover);
    sweep->steps_refuting = sweep->steps_solving = 0;
    release_disproved(sweep);
    undecided_take_outdated(&sweep->undecided, &sweep->disproved);
    for (uint32_t i = 0; i < sweep->disproved.size; i++)
        ask_about_leader(sweep, sweep->disproved.at[i]);
    sweep->disproved.size = sweep->released = 0;
}

static uint64_t steps_for_a_failure(const Sweep *sweep)
{
    return sweep->steps_failing / MAX(sweep->failures, 1);
}

/* The cost of exhaustion is known beforehand, so it gets its turn once failures have cost about as
 * much. Sorting the candidates into groups has a price of its own, which they must have paid too.
 */
static void consider_exhaustion(Sweep *sweep)
{
    Prover *prover = sweep->prover;
    uint64_t settled = prover->watch->progress.merges + prover->tally->apart[METHOD_EXHAUSTION];
    if (prover->wasted_steps > prover->next_exhaustion) {
        prover->next_exhaustion =
            prover->wasted_steps + prover->wasted_steps / 2 + prover->aig->size;
        exhaustion_all_at_once(prover, (double)prover->wasted_steps * EXHAUSTION_ADVANTAGE);
    }
    if (!sweep->has_tried_exhaustion && sweep->failures >= BATCH &&
        sweep->steps_failing > STEPS_FOR_A_LOOK * (uint64_t)prover->classes.pairs) {
        sweep->has_tried_exhaustion = true;
        exhaustion_on_candidates(prover,
                                 (double)MIN(steps_for_a_failure(sweep), MOST_STEPS_UNTRIED));
    }
    if (settled != prover->watch->progress.merges + prover->tally->apart[METHOD_EXHAUSTION])
        refine(sweep);
}

/* Returns false when the pass is over. */
static bool step(Sweep *sweep)
{
    Prover *prover = sweep->prover;
    advance(sweep);
    uint64_t round_cost = prover_round_cost(prover);
    if (prover->batch.queries.size > 0) {
        run_batch(sweep);
        consider_exhaustion(sweep);
        ask_retries(sweep);
        if (prover->batch.queries.size == 0 && sweep->steps_refuting * OPS_FOR_A_STEP > round_cost)
            refine(sweep);
        return true;
    }
    bool has_gates = sweep->waiting.size > 0 || sweep->cursor < prover->aig->size;
    if (prover->cubes.list.size == 0 && sweep->disproved.size == 0)
        return has_gates;
    if (sweep->waiting.size < MOST_WAITING && sweep->cursor < prover->aig->size)
        return true;
    /* All else waits for disproved gates. A round for a few of them may cost more than it saves. */
    if (!has_gates || sweep->steps_solving * OPS_FOR_A_STEP > round_cost)
        refine(sweep);
    else
        release_disproved(sweep);
    return true;
}

uint64_t sweep_pass(Prover *prover, Plan plan)
{
    const Aig *aig = prover->aig;
    Arena *arena = arena_child(prover->arena);
    Sweep sweep = {prover,
                   arena,
                   plan,
                   .cursor = aig->first_gate,
                   .holds = ARENA_NEW(arena, uint8_t, aig->size),
                   .setbacks = ARENA_NEW(arena, uint8_t, aig->size),
                   .undecided = {arena, aig, .leaders = prover->classes.leader},
                   .has_tried_exhaustion = prover->tally->passes > 0};
    strash_init(&sweep.strash, arena, aig->gates, aig->size, prover->classes.pairs / 4);
    batch_forget(&prover->batch);
    watch_phase(prover->watch, "proving");
    while (!prover_must_stop(prover) && step(&sweep)) {
        prover->watch->progress.fraction =
            (double)(sweep.waiting.size > 0 ? sweep.waiting.at[0] : sweep.cursor) / (aig->size + 1);
        watch_poll(prover->watch);
    }
    batch_close(&prover->batch);
    prover->tally->passes++;
    arena_free(arena);
    return steps_for_a_failure(&sweep);
}
