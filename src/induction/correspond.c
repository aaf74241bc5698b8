#include "induction/correspond.h"

#include "induction/agenda.h"
#include "induction/questions.h"
#include "induction/settle.h"

#include <string.h>

enum { SMALLEST_BATCH = 4, LARGEST_BATCH = 32 };

/* Next states have whole cones between them. Queries only glance at them, for the easy
 * counter-examples, and the sweep does the proving. Gates have their fanins merged already. */
static const Budget FIRST_BUDGETS[] = {
    [AMONG_LATCHES] = {10, 500}, [AMONG_ALL_NODES] = {200, 30000}};

typedef struct {
    Engine engine;
    Attempt attempt;
    Candidates candidates;
    Refuter refuter;
    Questions questions;
    Agenda agenda;
    uint32_t frame;  /* in which the claims are to be shown */
    U32Vec asked;    /* by query of the batch: its node */
    U32Vec refuted;  /* by cube of the refuter: its node */
    U32Vec hopeless; /* nodes whose claims have outlasted the effort */
    uint64_t steps;  /* of the solvers */
    bool *is_alone;  /* by latch */
    U32Vec parted;
} Induction;

static uint64_t steps_spent(const Induction *induction)
{
    return induction->steps + induction->candidates.ops / OPS_FOR_A_STEP;
}

static bool must_stop(const Induction *induction)
{
    uint64_t most = induction->attempt.most_steps;
    return watch_stopped(induction->engine.watch) || (most > 0 && steps_spent(induction) >= most);
}

/* ---- Asking one by one ---- */

static Budget budget_for(const Induction *induction, Node node)
{
    Budget budget = FIRST_BUDGETS[induction->attempt.scope];
    for (uint32_t i = 0; i < induction->agenda.claims[node].setbacks; i++)
        budget = budget_grown(budget);
    if (induction->attempt.effort > 0)
        budget.conflicts = MIN(budget.conflicts, induction->attempt.effort);
    return budget;
}

static void accept_proof(Induction *induction, Node node, Pair pair)
{
    questions_note_proof(&induction->questions, pair);
    agenda_note_proof(&induction->agenda, node);
}

static void hear(Induction *induction, Node node, const Query *query)
{
    Engine engine = induction->engine;
    engine.tally->conflicts += query->answer.conflicts;
    induction->steps += query->answer.steps;
    if (query->answer.verdict == VERDICT_EQUAL) {
        if (engine.settings->audit && query->method != METHOD_MINISAT)
            questions_audit(&induction->questions, query->pair);
        engine.tally->equal[query->method]++;
        accept_proof(induction, node, query->pair);
    } else if (query->answer.verdict == VERDICT_DIFFERENT) {
        engine.tally->apart[query->method]++;
        refuter_add(&induction->refuter, batch_cube(&induction->questions.batch, query));
        VEC_PUSH(engine.arena, &induction->refuted, node);
    } else if (induction->attempt.scope == AMONG_ALL_NODES &&
               query->budget.conflicts == induction->attempt.effort) {
        VEC_PUSH(engine.arena, &induction->hopeless, node);
    } else {
        agenda_note_setback(&induction->agenda, node);
    }
}

/* Returns false if the batch has to be decided first. */
static bool ask(Induction *induction, Node node)
{
    Questions *questions = &induction->questions;
    while (!questions_prepare(questions, induction->frame, node)) {
        if (induction->asked.size > 0)
            return false;
        questions_make_room(questions);
    }
    Pair pair = questions_pose(questions, induction->frame, node);
    if (questions_is_proven(questions, pair)) {
        induction->agenda.claims[node].holds = true;
    } else {
        batch_ask(&questions->batch, pair, budget_for(induction, node));
        VEC_PUSH(induction->engine.arena, &induction->asked, node);
    }
    return true;
}

static void hear_batch(Induction *induction)
{
    Batch *batch = &induction->questions.batch;
    batch->is_solo = induction->attempt.expects_refutations && batch->queries.size > 0 &&
                     induction->agenda.claims[induction->asked.at[0]].setbacks == 0;
    batch_decide(batch);
    for (uint32_t i = 0; i < batch->queries.size; i++)
        hear(induction, induction->asked.at[i], &batch->queries.at[i]);
    batch_close(batch);
    induction->asked.size = 0;
    watch_poll(induction->engine.watch);
}

/* Goes through what is due, until finding counter-examples has cost as much as running them will.
 * Batches stay small while there are any, since each may save many queries. */
static void ask_one_by_one(Induction *induction)
{
    const U32Vec *due = &induction->agenda.due, *refuted = &induction->refuted;
    uint64_t last_step = induction->steps + candidates_cycle_cost(&induction->candidates) *
                                                (induction->attempt.depth + 3) / OPS_FOR_A_STEP;
    for (uint32_t next = 0, size = SMALLEST_BATCH; next < due->size && !must_stop(induction);) {
        while (next < due->size && induction->asked.size < size && ask(induction, due->at[next]))
            next++;
        hear_batch(induction);
        if (refuted->size == 0)
            size = MIN(2 * size, LARGEST_BATCH);
        else if (refuted->size < MOST_CUBES && induction->steps < last_step)
            size = MIN(SMALLEST_BATCH + refuted->size / 4, MOST_CUBES - refuted->size);
        else
            return;
    }
}

/* ---- Asking all at once ---- */

/* Only for latches, whose questions take no gates beyond what they rest on. */
static bool prepare_all(Induction *induction)
{
    const U32Vec *open = &induction->agenda.open;
    for (uint32_t i = 0; i < open->size; i++)
        if (!questions_prepare(&induction->questions, induction->frame, open->at[i]))
            return false;
    return true;
}

static void ask_together(Induction *induction)
{
    Engine engine = induction->engine;
    Questions *questions = &induction->questions;
    const U32Vec *open = &induction->agenda.open;
    engine.arena = arena_child(engine.arena);
    while (!prepare_all(induction))
        questions_make_room(questions);
    PairVec pairs = {0};
    U32Vec nodes = {0};
    for (uint32_t i = 0; i < open->size; i++) {
        Pair pair = questions_pose(questions, induction->frame, open->at[i]);
        induction->agenda.claims[open->at[i]].holds = questions_is_proven(questions, pair);
        if (!questions_is_proven(questions, pair)) {
            VEC_PUSH(engine.arena, &pairs, pair);
            VEC_PUSH(engine.arena, &nodes, open->at[i]);
        }
    }
    uint64_t most = induction->attempt.most_steps;
    Settlement settlement =
        settle(engine, (Dispute){&questions->frames.logic.aig, pairs.at, pairs.size,
                                 .decides_all = true, .effort = induction->attempt.effort,
                                 .most_steps = most > 0 ? most - steps_spent(induction) : 0});
    induction->steps += settlement.steps;
    const Cubes *cubes = &settlement.cubes;
    for (uint32_t i = 0; i < pairs.size; i++) {
        if (settlement.verdicts[i] == VERDICT_EQUAL)
            accept_proof(induction, nodes.at[i], pairs.at[i]);
        else if (cubes->list.size == 0)
            VEC_PUSH(induction->engine.arena, &induction->hopeless, nodes.at[i]);
    }
    for (uint32_t i = 0; i < MIN(cubes->list.size, MOST_CUBES); i++)
        refuter_add(&induction->refuter,
                    (LitVec){cubes->lits.at + cubes->list.at[i].start, cubes->list.at[i].size, 0});
    arena_free(engine.arena);
}

/* ---- Splitting ---- */

static void note_parted(Induction *induction)
{
    const Machine *machine = induction->candidates.machine;
    const Lit *proxy = induction->candidates.proxy;
    bool *has_company = ARENA_NEW(induction->engine.arena, bool, machine->aig.first_gate);
    for (Node node = machine_latch(machine, 0); node < machine->aig.first_gate; node++)
        if (proxy[node] != lit_of(node))
            has_company[node] = has_company[lit_node(proxy[node])] = true;
    for (uint32_t latch = 0; latch < machine->latches; latch++) {
        if (induction->is_alone[latch] || has_company[machine_latch(machine, latch)])
            continue;
        induction->is_alone[latch] = true;
        VEC_PUSH(induction->engine.arena, &induction->parted, machine->origin[latch]);
    }
    arena_free(has_company);
}

/* A counter-example that breaks an assumption splits nothing, so its question is made to say it. */
static void run_cubes(Induction *induction)
{
    const Candidates *candidates = &induction->candidates;
    Refuter *refuter = &induction->refuter;
    refuter_run(refuter, &induction->questions.frames, induction->frame, &induction->agenda.open);
    for (uint32_t i = 0; i < refuter->breaches.size; i++) {
        Breach breach = refuter->breaches.at[i];
        Node node = induction->refuted.at[breach.cube];
        if (candidates->classes.leader[node] == lit_node(candidates->proxy[node]))
            questions_add_premise(&induction->questions, node, breach.assumption);
    }
    induction->refuted.size = 0;
}

/* Acts on the answers. Returns whether the classes have changed. */
static bool split(Induction *induction)
{
    Candidates *candidates = &induction->candidates;
    uint32_t pairs = candidates->classes.pairs;
    if (induction->refuter.cubes.list.size > 0)
        run_cubes(induction);
    if (candidates->classes.pairs == pairs && induction->hopeless.size > 0)
        candidates_drop(candidates, &induction->hopeless);
    induction->hopeless.size = 0;
    if (candidates->classes.pairs == pairs)
        return false;
    candidates_publish(candidates);
    frames_forget(&induction->questions.frames, &candidates->changed);
    agenda_update(&induction->agenda, &induction->questions.frames, induction->frame);
    note_parted(induction);
    return true;
}

/* Splits the classes until all claims hold in this frame. The proof is the last pass, which asks
 * about each of them and splits nothing; most of its answers are remembered from before. */
static void establish(Induction *induction, uint32_t frame)
{
    Agenda *agenda = &induction->agenda;
    induction->frame = frame;
    agenda_clear(agenda);
    for (bool has_split = true; has_split && !must_stop(induction);) {
        has_split = false;
        agenda_reopen(agenda);
        while (!must_stop(induction) && agenda_plan(agenda)) {
            if (induction->attempt.scope == AMONG_LATCHES &&
                agenda->claims[agenda->due.at[0]].setbacks > 0)
                ask_together(induction);
            else
                ask_one_by_one(induction);
            has_split |= !must_stop(induction) && split(induction);
        }
    }
}

Correspondence correspond(Engine engine, const Machine *machine, Attempt attempt)
{
    assert(attempt.scope == AMONG_ALL_NODES ||
           (attempt.depth == 1 && attempt.hypothesis == BY_PROXY));
    Arena *caller = engine.arena;
    engine.arena = arena_child(caller);
    Induction induction = {engine, attempt,
                           .is_alone = ARENA_NEW(engine.arena, bool, machine->latches)};
    Candidates *candidates = &induction.candidates;
    candidates_init(candidates, engine, machine, attempt.scope);
    induction.refuter = refuter_new(candidates, attempt.hypothesis);
    induction.agenda = agenda_new(candidates);
    questions_init(&induction.questions, candidates);
    note_parted(&induction);

    watch_phase(engine.watch,
                attempt.scope == AMONG_LATCHES ? "matching registers" : "matching gates");
    questions_open(&induction.questions, FROM_START, attempt.depth);
    for (uint32_t frame = 0; frame < attempt.depth; frame++)
        establish(&induction, frame);
    uint32_t strays = induction.parted.size;
    questions_open(&induction.questions, FROM_ANY_STATE, attempt.depth + 1);
    establish(&induction, attempt.depth);

    Correspondence result = {must_stop(&induction) ? NULL : candidates->proxy, induction.parted,
                             strays, steps_spent(&induction)};
    if (result.proxy)
        engine.watch->progress.merges += candidates->classes.pairs;
    else
        engine.tally->undecided += candidates->classes.pairs;
    arena_adopt(caller, result.proxy);
    arena_adopt(caller, result.parted.at);
    arena_free(engine.arena);
    return result;
}
