#include "induction/induction.h"

#include "induction/parts.h"
#include "induction/retime.h"
#include "induction/search.h"
#include "induction/settle.h"
#include "induction/ternary.h"
#include "util/pool.h"

enum {
    MOST_DEPTH = 32,
    MOST_SLOTS = 1 << 22, /* the depth times the nodes, beyond a depth of 2 */
    /* In steps, for each unit of effort: what one stage may take, besides one for each node. */
    STAGE_STEPS = 100000,
    CONFLICTS_FOR_A_CLAIM = 100, /* for each unit of effort: one that is given up unravels others */
    /* In steps for each node. */
    GLANCE = 2,
    FIRST_SEARCH = 20,
    SHORTENING_STEPS = 5000000
};

Engine induction_engine(Engine engine)
{
    Settings *settings = ARENA_RAW(engine.arena, Settings, 1);
    *settings = *engine.settings;
    if (settings->threads == 0)
        settings->threads = pool_available_threads();
    engine.settings = settings;
    *engine.tally = (Tally){.threads = settings->threads};
    watch_limit(engine.watch, 1e-6 * (double)settings->microseconds);
    return engine;
}

/* Merges what needs no induction. Gates that are equal in any state are then proven once, and not
 * in each frame of each attempt. */
static Machine swept(Engine engine, const Machine *machine)
{
    Arena *arena = arena_child(engine.arena);
    const Lit *merges = watch_poll(engine.watch) ? NULL : ternary_merges(machine, arena);
    for (Node node = 0; merges && node < machine->aig.first_gate; node++)
        engine.watch->progress.merges += merges[node] != lit_of(node);
    Machine copy = machine_merged(machine, arena, merges);
    Tally tally;
    const Lit *proxy =
        engine_reduce((Engine){arena, engine.watch, engine.settings, &tally}, &copy.aig, NULL);
    tally_add(engine.tally, &tally);
    Machine result = machine_merged(&copy, engine.arena, proxy);
    arena_free(arena);
    return result;
}

/* A reset leaves some cycles of both designs in the start. Each first cycle of an induction would
 * have to find their equal gates again. */
static void sweep_start(Engine engine, Machine *machine)
{
    if (machine->start.size == machine->start.first_gate)
        return;
    Machine plain = {machine->start, machine_choices(machine), .start = aig_new(engine.arena, 0, 0),
                     .constraint = LIT_TRUE};
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        VEC_PUSH(engine.arena, &plain.targets, (Pair){machine->initial[latch], LIT_FALSE});
    plain = swept(engine, &plain);
    machine->start = plain.aig;
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        machine->initial[latch] = plain.targets.at[latch].a;
}

Machine induction_reduce(Engine engine, Machine *machine)
{
    Machine result = swept(engine, machine);
    arena_free(machine->aig.gates);
    machine->aig = (Aig){0};
    if (result.latches == 0)
        return result;
    engine.tally->undecided = 0; /* they are about to be asked again */
    Attempt attempt = {AMONG_ALL_NODES, 1, BY_PROXY, (uint32_t)engine.settings->effort,
                       .expects_refutations = true};
    return machine_merged(&result, engine.arena, parts_correspond(engine, &result, attempt).proxy);
}

typedef struct {
    Engine engine;
    Machine machine; /* with the merges so far */
    Search search;
    const WordVec *words;
    U32Vec parted, strays;
    uint64_t stage_steps;
    uint64_t unmatched; /* steps of proving, since the last search */
} Proof;

static bool is_over(const Proof *proof)
{
    return proof->search.trace.cycles > 0 || machine_open_targets(&proof->machine) == 0 ||
           watch_poll(proof->engine.watch);
}

/* Gives the search for a difference this many steps. */
static void search(Proof *proof, uint64_t steps)
{
    if (!is_over(proof) && !search_at_random(&proof->search, &proof->machine, steps / 3))
        search_by_unrolling(&proof->search, &proof->machine, steps);
    proof->unmatched = 0;
}

/* A stronger induction tells better which latch fails first. But it also finds those alone that
 * have long since taken in their partners, so it only gives an order to those that are known. */
static void rank_parted(Proof *proof, const U32Vec *order)
{
    Arena *arena = proof->engine.arena;
    const Machine *machine = &proof->machine;
    bool *has_parted = ARENA_NEW(arena, bool, (size_t)machine->latches + 1);
    for (uint32_t i = 0; i < proof->parted.size; i++)
        has_parted[machine_find_latch(machine, proof->parted.at[i])] = true;
    proof->parted = (U32Vec){0};
    for (uint32_t i = 0; i < order->size; i++)
        if (has_parted[machine_find_latch(machine, order->at[i])])
            VEC_PUSH(arena, &proof->parted, order->at[i]);
    arena_free(has_parted);
}

/* Returns false if it was cut short. */
static bool merge_by_induction(Proof *proof, Attempt attempt)
{
    if (is_over(proof) || proof->machine.latches == 0)
        return true;
    Engine engine = proof->engine;
    Machine machine = attempt.hypothesis == IN_FULL ? decoders_added(&proof->machine, proof->words,
                                                                     &proof->strays, engine.arena)
                                                    : proof->machine;
    attempt.may_share_inputs = true;
    Correspondence found = parts_correspond(engine, &machine, attempt);
    proof->unmatched += found.steps;
    if (attempt.scope == AMONG_LATCHES) {
        proof->parted = found.parted;
        proof->strays = (U32Vec){found.parted.at, found.strays, 0};
    } else if (found.proxy && attempt.hypothesis == IN_FULL) {
        rank_parted(proof, &found.parted);
    }
    if (found.proxy)
        proof->machine = machine_merged(&machine, engine.arena, found.proxy);
    arena_free(found.proxy);
    return found.proxy != NULL;
}

/* Closes the targets that are equal in any state. Returns false if it was cut short. */
static bool compare_targets(Proof *proof, uint64_t steps)
{
    if (is_over(proof))
        return true;
    Machine *machine = &proof->machine;
    Settlement settlement =
        settle(proof->engine, (Dispute){&machine->aig, machine->targets.at, machine->targets.size,
                                        .decides_all = true, .most_steps = steps});
    proof->unmatched += settlement.steps;
    bool is_complete = true;
    for (uint32_t i = 0; i < machine->targets.size; i++) {
        is_complete &= settlement.verdicts[i] != VERDICT_UNKNOWN;
        if (settlement.verdicts[i] == VERDICT_EQUAL)
            machine->targets.at[i] = (Pair){LIT_FALSE, LIT_FALSE};
    }
    *machine = machine_merged(machine, proof->engine.arena, NULL);
    return is_complete;
}

/* This is a combinational check in all but the pairing, and like one it goes on to the end. */
static void match_registers(Proof *proof)
{
    for (uint64_t steps = proof->stage_steps; !is_over(proof);
         steps = MIN(steps, NO_STEP_LIMIT / 4) * 4) {
        if (merge_by_induction(proof, (Attempt){AMONG_LATCHES, 1, BY_PROXY, 0, steps}) &&
            compare_targets(proof, steps))
            return;
        search(proof, steps / 4);
    }
}

static Attempt attempt_on_gates(const Proof *proof, Hypothesis hypothesis)
{
    uint64_t conflicts = proof->engine.settings->effort * CONFLICTS_FOR_A_CLAIM;
    return (Attempt){AMONG_ALL_NODES, 1, hypothesis, (uint32_t)MIN(conflicts, NO_CONFLICT_LIMIT),
                     proof->stage_steps};
}

/* The first round among gates, which is the quick one. */
static void match_gates_by_proxy(Proof *proof)
{
    if (is_over(proof))
        return;
    proof->machine = swept(proof->engine, &proof->machine);
    merge_by_induction(proof, attempt_on_gates(proof, BY_PROXY));
}

/* Has a try at the open targets with all latches moved forward. It starts from the machine as it
 * was given, since a merge in one design alone changes how far its latches get. Only the verdicts
 * are kept: the other steps, and the report, need latches that have names. */
static void match_after_retiming(Proof *proof, const Machine *given)
{
    if (is_over(proof) || proof->machine.latches == 0)
        return;
    Engine engine = proof->engine;
    engine.arena = arena_child(engine.arena);
    PairVec *targets = &proof->machine.targets;
    Machine open = *given;
    open.targets = (PairVec){0};
    for (uint32_t i = 0; i < targets->size; i++)
        VEC_PUSH(engine.arena, &open.targets,
                 targets->at[i].a != targets->at[i].b ? given->targets.at[i] : targets->at[i]);
    Proof moved = {engine, retime_forward(&open, engine.arena), .stage_steps = proof->stage_steps};
    if (merge_by_induction(&moved, (Attempt){AMONG_LATCHES, 1, BY_PROXY, 0, proof->stage_steps}))
        compare_targets(&moved, proof->stage_steps);
    match_gates_by_proxy(&moved);
    for (uint32_t i = 0; i < targets->size; i++)
        if (moved.machine.targets.at[i].a == moved.machine.targets.at[i].b)
            targets->at[i] = (Pair){LIT_FALSE, LIT_FALSE};
    proof->machine = machine_merged(&proof->machine, proof->engine.arena, NULL);
    proof->unmatched += moved.unmatched;
    arena_free(engine.arena);
}

static void match_gates_in_full(Proof *proof)
{
    Attempt attempt = attempt_on_gates(proof, IN_FULL);
    for (; attempt.depth <= MOST_DEPTH && !is_over(proof); attempt.depth *= 2) {
        if (attempt.depth > 2 && (uint64_t)attempt.depth * proof->machine.aig.size > MOST_SLOTS)
            return;
        search(proof, proof->unmatched / 4);
        if (!merge_by_induction(proof, attempt))
            return;
    }
}

/* Keeps the latches that the machine still has. */
static void keep_present(U32Vec *origins, const Machine *machine)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < origins->size; i++)
        if (machine_find_latch(machine, origins->at[i]) < machine->latches)
            origins->at[count++] = origins->at[i];
    origins->size = count;
}

Decision induction_decide(Engine engine, const Machine *machine, const WordVec *words)
{
    Proof proof = {engine, machine_merged(machine, engine.arena, NULL), {engine}, words};
    uint64_t nodes = proof.machine.aig.size, effort = engine.settings->effort;
    proof.stage_steps = effort > 0 ? effort * (STAGE_STEPS + nodes) : NO_STEP_LIMIT;
    if (!is_over(&proof))
        search_at_random(&proof.search, &proof.machine, GLANCE * nodes);
    if (!is_over(&proof))
        sweep_start(engine, &proof.machine);
    Machine given = proof.machine;
    match_registers(&proof);
    search(&proof, FIRST_SEARCH * (uint64_t)proof.machine.aig.size);
    match_gates_by_proxy(&proof);
    match_after_retiming(&proof, &given);
    match_gates_in_full(&proof);
    search(&proof, proof.stage_steps);

    if (proof.search.trace.cycles > 0) {
        search_by_unrolling(&proof.search, &proof.machine, SHORTENING_STEPS);
        return (Decision){VERDICT_DIFFERENT, proof.search.trace, proof.machine};
    }
    engine.tally->undecided = machine_open_targets(&proof.machine);
    keep_present(&proof.parted, &proof.machine);
    return (Decision){engine.tally->undecided > 0 ? VERDICT_UNKNOWN : VERDICT_EQUAL,
                      .rest = proof.machine, .parted = proof.parted,
                      .cleared = proof.search.cleared};
}

Verdict induction_is_stuck(Engine engine, const Machine *machine)
{
    engine.arena = arena_child(engine.arena);
    Frames frames = frames_new(engine.arena, machine, NULL, FROM_START, 1, 0);
    Pair moves = {frames_lit(&frames, 0, machine->constraint), LIT_FALSE};
    Verdict verdict = settle(engine, (Dispute){&frames.logic.aig, &moves, 1}).verdicts[0];
    arena_free(engine.arena);
    return verdict;
}
