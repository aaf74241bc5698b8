#include "sweep/sweep.h"

#include "aig/strash.h"
#include "sweep/exhaustion.h"
#include "sweep/invariants.h"
#include "sweep/patterns.h"
#include "sweep/undecided.h"

enum {
    MANY_FAILURES = 32,
    BATCH = 64,         /* queries that are decided at once */
    MOST_BLOCKED = 256, /* how far the cursor runs ahead to find independent ones */
    BLOCKED_FOR_A_CUBE = 128,
    VISITS_FOR_A_STEP = 16,
    POLL_NODES = 1 << 14,
    STEPS_FOR_A_LOOK = 20,   /* at a candidate's cone */
    MOST_STEPS_UNTRIED = 300 /* to exhaust a pair that no solver has seen yet */
};

/* A gate is visited once neither its fanins nor its leader hold it up, which they do in the states
 * from GATE_BLOCKED on. */
typedef enum {
    GATE_IDLE,     /* ahead of the cursor, or done with */
    GATE_RELEASED, /* refuted, but its fanouts have gone ahead */
    GATE_BLOCKED,  /* behind the cursor, and held up itself */
    GATE_REFUTED,  /* gets a new leader once its counter-example is simulated */
    /* In the batch, queued for it or waiting for a retry, with: */
    GATE_ASKED_RIVAL,  /* an undecided gate like it, and its leader comes next */
    GATE_ASKED_SECOND, /* its leader, after that */
    GATE_ASKED_LEADER, /* its leader, having had no rival */
    GATE_ASKED_LAST    /* a rival, and nothing comes next */
} GateState;

typedef struct {
    Prover *prover;
    Arena *arena;
    Budgets budgets;
    Strash strash;
    Node cursor;
    uint8_t *states; /* by node: a GateState */
    U32Vec blocked;  /* ascending */
    U32Vec refuted;  /* the released ones first */
    uint32_t released;
    Undecided undecided;
    VEC(Query) queued; /* for the next batch */
    uint32_t retries;  /* among those */
    VEC(Query) failed; /* first tries that wait for a retry */
    uint32_t next_failed;
    uint64_t steps_refuting, steps_solving; /* since the last simulation */
    bool has_tried_exhaustion;
} Sweep;

/* ---- Asking ---- */

static void ask(Sweep *sweep, Node node, GateState state, Node other, Budget budget)
{
    assert(state >= GATE_ASKED_RIVAL && other < node);
    sweep->states[node] = (uint8_t)state;
    VEC_PUSH(sweep->arena, &sweep->queued,
             (Query){prover_pair(sweep->prover, node, other), budget});
}

static Node find_rival(const Sweep *sweep, Node node)
{
    return budgets_allow_rival(&sweep->budgets, node) ? undecided_rival(&sweep->undecided, node)
                                                      : 0;
}

static void leave_undecided(Sweep *sweep, Node node)
{
    uint8_t *setbacks = &sweep->budgets.setbacks[node];
    if (*setbacks + 1 < ENDLESS_PATIENCE)
        ++*setbacks;
    undecided_add(&sweep->undecided, node);
    sweep->states[node] = GATE_IDLE;
}

static void ask_leader(Sweep *sweep, Node node, GateState state)
{
    const Budgets *budgets = &sweep->budgets;
    if (budgets->setbacks[node] < budgets->plan.patience)
        ask(sweep, node, state, sweep->prover->classes.leader[node],
            budgets_for_leader(budgets, node));
    else
        leave_undecided(sweep, node);
}

/* A gate that is much like an undecided one would fail against their leader in the same way, and
 * is often easy to compare with that one. */
static void take_up(Sweep *sweep, Node node)
{
    sweep->states[node] = GATE_IDLE;
    if (sweep->budgets.plan.budget.conflicts == 0 || !prover_is_candidate(sweep->prover, node))
        return;
    Node rival = find_rival(sweep, node);
    if (rival != 0)
        ask(sweep, node, GATE_ASKED_RIVAL, rival, budgets_for_rival(&sweep->budgets, node));
    else
        ask_leader(sweep, node, GATE_ASKED_LEADER);
}

/* ---- Visiting ---- */

/* Returns false if the gate is held up. */
static inline __attribute__((always_inline)) bool visit(Sweep *sweep, Node node)
{
    Prover *prover = sweep->prover;
    const Node *leaders = prover->classes.leader;
    uint8_t *states = sweep->states, *setbacks = sweep->budgets.setbacks;
    Gate *gate = &prover->aig->gates[node];
    Node leader = leaders[node];
    if ((states[lit_node(gate->a)] | states[lit_node(gate->b)]) >= GATE_BLOCKED ||
        (leader < node && states[leader] >= GATE_BLOCKED))
        return false;
    states[node] = GATE_IDLE;
    prover_rewire(prover, gate);
    prover->heights[node] = gate_height(prover->heights, *gate);
    if (leader != node && sweep->undecided.list.size > 0)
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
        take_up(sweep, node);
    }
    return true;
}

/* The second circuit of a check waits for the first. Otherwise a gate could miss its twin there,
 * which becomes a rival only once it is left undecided, and fail against their leader instead. */
static bool awaits_first_circuit(const Sweep *sweep)
{
    return sweep->cursor == sweep->budgets.plan.glance_below &&
           sweep->blocked.size + sweep->queued.size > 0;
}

/* Looks further ahead for each gate that waits for the next round of simulation, so that the round
 * gets many unrelated counter-examples. */
static bool may_run_ahead(const Sweep *sweep)
{
    uint64_t waiting = sweep->refuted.size - sweep->released;
    return sweep->blocked.size < MIN(MOST_BLOCKED + waiting * BLOCKED_FOR_A_CUBE, POLL_NODES) &&
           !awaits_first_circuit(sweep);
}

/* Visits what is no longer held up, and then new gates until there is a batch of queries. */
static void advance(Sweep *sweep)
{
    const Prover *prover = sweep->prover;
    U32Vec *blocked = &sweep->blocked;
    uint32_t left = 0;
    for (uint32_t i = 0; i < blocked->size; i++) {
        assert(sweep->states[blocked->at[i]] == GATE_BLOCKED);
        if (!visit(sweep, blocked->at[i]))
            blocked->at[left++] = blocked->at[i];
    }
    blocked->size = left;
    if (left > MOST_BLOCKED)
        sweep->steps_refuting += left / VISITS_FOR_A_STEP;
    for (Node end = MIN(prover->aig->size, sweep->cursor + POLL_NODES);
         sweep->cursor < end && sweep->queued.size < BATCH && may_run_ahead(sweep);) {
        Node node = sweep->cursor++;
        if (!visit(sweep, node)) {
            sweep->states[node] = GATE_BLOCKED;
            VEC_PUSH(sweep->arena, blocked, node);
        }
    }
}

/* ---- Accepting answers ---- */

static void retry_or_give_up(Sweep *sweep, const Query *query, bool deserves_retry)
{
    Node node = lit_node(query->pair.a);
    GateState state = sweep->states[node];
    if (deserves_retry && budgets_afford_retry(&sweep->budgets, query)) {
        ask(sweep, node, state, lit_node(query->pair.b), budget_grown(query->budget));
        sweep->retries++;
        return;
    }
    /* Another query of the same batch may have left it a rival. */
    Node rival = state == GATE_ASKED_LEADER ? find_rival(sweep, node) : 0;
    leave_undecided(sweep, node);
    if (rival != 0)
        ask(sweep, node, GATE_ASKED_LAST, rival, budgets_for_rival(&sweep->budgets, node));
}

static void handle_failure(Sweep *sweep, const Query *query)
{
    bool deserves_retry = budgets_note_failure(&sweep->budgets, query);
    if (deserves_retry && !budgets_is_retry(&sweep->budgets, query))
        VEC_PUSH(sweep->arena, &sweep->failed, *query);
    else
        retry_or_give_up(sweep, query, deserves_retry);
}

/* Simulation or exhaustion may have overtaken a query while it waited. */
static bool is_current(const Prover *prover, const Query *query)
{
    const Node *leaders = prover->classes.leader;
    Node node = lit_node(query->pair.a);
    return leaders[node] == leaders[lit_node(query->pair.b)] && prover_is_candidate(prover, node);
}

static void admit_retries(Sweep *sweep)
{
    while (sweep->next_failed < sweep->failed.size &&
           sweep->retries < sweep->budgets.retries_at_once) {
        const Query *query = &sweep->failed.at[sweep->next_failed++];
        if (is_current(sweep->prover, query))
            retry_or_give_up(sweep, query, true);
        else
            take_up(sweep, lit_node(query->pair.a));
    }
    if (sweep->next_failed == sweep->failed.size)
        sweep->next_failed = sweep->failed.size = 0;
}

static void accept_answer(Sweep *sweep, const Query *query)
{
    Node node = lit_node(query->pair.a);
    GateState state = sweep->states[node];
    Answer answer = query->answer;
    assert(state >= GATE_ASKED_RIVAL);
    budgets_charge(&sweep->budgets, query);
    prover_accept(sweep->prover, query);
    sweep->steps_solving += answer.steps;
    if (answer.verdict == VERDICT_DIFFERENT)
        sweep->steps_refuting += answer.steps;
    if (answer.verdict == VERDICT_EQUAL || state == GATE_ASKED_LAST) {
        sweep->states[node] = GATE_IDLE;
    } else if (state == GATE_ASKED_RIVAL) {
        ask_leader(sweep, node, GATE_ASKED_SECOND);
    } else if (answer.verdict == VERDICT_DIFFERENT) {
        sweep->states[node] = GATE_REFUTED;
        VEC_PUSH(sweep->arena, &sweep->refuted, node);
    } else {
        handle_failure(sweep, query);
    }
}

static void run_batch(Sweep *sweep)
{
    Prover *prover = sweep->prover;
    Batch *batch = &prover->batch;
    for (uint32_t i = 0; i < sweep->queued.size; i++) { /* take_up() may append */
        Query query = sweep->queued.at[i];
        if (is_current(prover, &query))
            batch_ask(batch, query.pair, query.budget);
        else
            take_up(sweep, lit_node(query.pair.a));
    }
    sweep->queued.size = sweep->retries = 0;
    batch_decide(batch);
    for (uint32_t i = 0; i < batch->queries.size; i++)
        accept_answer(sweep, &batch->queries.at[i]);
    batch_close(batch);
}

/* ---- Refining ---- */

static void release_refuted(Sweep *sweep)
{
    for (; sweep->released < sweep->refuted.size; sweep->released++)
        sweep->states[sweep->refuted.at[sweep->released]] = GATE_RELEASED;
}

/* Simulates the counter-examples, and takes up again each gate that has a new leader. */
static void refine(Sweep *sweep)
{
    prover_simulate_cubes(sweep->prover);
    sweep->steps_refuting = sweep->steps_solving = 0;
    undecided_take_outdated(&sweep->undecided, &sweep->refuted);
    for (uint32_t i = 0; i < sweep->refuted.size; i++)
        if (sweep->states[sweep->refuted.at[i]] < GATE_ASKED_RIVAL)
            take_up(sweep, sweep->refuted.at[i]);
    sweep->refuted.size = sweep->released = 0;
}

/* Simulation and exhaustion settle some of the pairs that queries fail on, at a cost that is known
 * beforehand. So they get their turn as failures add up. Sorting the candidates into groups has a
 * price of its own, which those must have paid too. */
static void relieve(Sweep *sweep)
{
    Prover *prover = sweep->prover;
    const Budgets *budgets = &sweep->budgets;
    uint32_t pairs = prover->classes.pairs;
    if (!prover->goals || prover->tally->passes > 0) /* a check can do without most refutations */
        patterns_catch_up(prover);
    exhaustion_catch_up(prover, budgets->plan.is_endless && prover->tally->passes > 0);
    if (!sweep->has_tried_exhaustion && budgets->failures >= MANY_FAILURES &&
        budgets->steps_failing + budgets->steps_retrying >
            STEPS_FOR_A_LOOK * (uint64_t)prover->classes.pairs) {
        sweep->has_tried_exhaustion = true;
        exhaustion_on_candidates(
            prover, (double)MIN(budgets_steps_for_a_failure(budgets), MOST_STEPS_UNTRIED));
    }
    if (prover->classes.pairs != pairs)
        refine(sweep);
}

/* Returns false when the pass is over. */
static bool step(Sweep *sweep)
{
    Prover *prover = sweep->prover;
    admit_retries(sweep);
    advance(sweep);
    uint64_t round_cost = prover_round_cost(prover);
    if (sweep->queued.size > 0) {
        run_batch(sweep);
        relieve(sweep);
        if (sweep->steps_refuting * OPS_FOR_A_STEP > round_cost)
            refine(sweep);
        return true;
    }
    bool has_gates = sweep->blocked.size > 0 || sweep->cursor < prover->aig->size;
    if (prover->cubes.list.size == 0 && sweep->refuted.size == 0)
        return has_gates;
    if (may_run_ahead(sweep) && sweep->cursor < prover->aig->size)
        return true;
    /* All else waits for refuted gates. A round for a few of them may cost more than it saves. */
    if (!has_gates || sweep->steps_solving * OPS_FOR_A_STEP > round_cost)
        refine(sweep);
    else
        release_refuted(sweep);
    return true;
}

uint64_t sweep_pass(Prover *prover, Plan plan)
{
    const Aig *aig = prover->aig;
    if (!prover->heights)
        prover->batch.subject.heights = prover->heights =
            ARENA_NEW(prover->arena, Height, aig->size);
    Arena *arena = arena_child(prover->arena);
    Sweep sweep = {prover,
                   arena,
                   budgets_new(arena, plan, prover->classes.leader, aig->size),
                   .cursor = aig->first_gate,
                   .states = ARENA_NEW(arena, uint8_t, aig->size),
                   .undecided = {arena, aig, .leaders = prover->classes.leader},
                   .has_tried_exhaustion = prover->tally->passes > 0};
    strash_init(&sweep.strash, arena, aig->gates, aig->size, prover->classes.pairs / 4);
    batch_forget(&prover->batch);
    watch_phase(prover->watch, "proving");
    while (!prover_must_stop(prover) && step(&sweep)) {
        prover->watch->progress.fraction =
            (double)(sweep.blocked.size > 0 ? sweep.blocked.at[0] : sweep.cursor) / (aig->size + 1);
        watch_poll(prover->watch);
    }
    invariants_assert(prover);
    prover->tally->passes++;
    arena_free(arena);
    return budgets_steps_for_a_failure(&sweep.budgets);
}
