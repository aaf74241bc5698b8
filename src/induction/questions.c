#include "induction/questions.h"

enum {
    /* Room in the logic for what is built again after splits. */
    SPARE_GATES = 50000,
    SLOTS_FOR_A_SPARE_GATE = 8,
    GATES_FOR_A_PREMISE = 5,
    GATES_FOR_A_QUESTION = 3
};

void questions_init(Questions *questions, const Candidates *candidates)
{
    *questions =
        (Questions){candidates, .newest_premise = node_map_new(candidates->engine.arena,
                                                               candidates->machine->aig.size)};
}

static uint64_t most_gates_for_premises(const Questions *questions)
{
    return GATES_FOR_A_PREMISE * (uint64_t)questions->premises.size + GATES_FOR_A_QUESTION;
}

void questions_open(Questions *questions, Origin origin, uint32_t frames)
{
    const Candidates *candidates = questions->candidates;
    Engine engine = candidates->engine;
    arena_free(questions->arena);
    questions->arena = NULL;
    Arena *arena = questions->arena = arena_child(engine.arena);
    uint64_t slots = (uint64_t)frames * candidates->machine->aig.size;
    uint64_t spare = MIN(slots, SPARE_GATES) + slots / SLOTS_FOR_A_SPARE_GATE +
                     most_gates_for_premises(questions);
    questions->frames =
        frames_new(arena, candidates->machine, candidates->proxy, origin, frames, spare);
    Aig *room = &questions->room;
    *room = questions->frames.logic.aig;
    room->size = questions->frames.logic.capacity;
    Subject subject = {room, NULL, engine.settings, candidates->runner.kernel, engine.watch};
    batch_init(&questions->batch, arena,
               pool_new(arena, engine.watch, (uint32_t)engine.settings->threads), subject, NULL);
    questions->proven = node_map_new(arena, room->size);
    questions->auditor = engine.settings->audit ? sat_new(arena, room, engine.watch) : NULL;
    questions->audit_cube = (LitVec){0};
}

static const Premise *premise_at(const Questions *questions, uint32_t number)
{
    return number > 0 ? &questions->premises.at[number - 1] : NULL;
}

static const Premise *newest_premise(const Questions *questions, Node node)
{
    return premise_at(questions, node_map_get(&questions->newest_premise, node));
}

/* A claim that has been refuted since is no premise any more. */
static bool is_assumed(const Frames *frames, Assumption assumption)
{
    return frames->proxy[assumption.node] != lit_of(assumption.node);
}

bool questions_prepare(Questions *questions, uint32_t frame, Node node)
{
    Frames *frames = &questions->frames;
    uint64_t gates = GATES_FOR_A_QUESTION;
    if (!frames_prepare_claim(frames, frame, node))
        return false;
    for (const Premise *premise = newest_premise(questions, node); premise;
         premise = premise_at(questions, premise->older)) {
        Assumption assumed = premise->assumption;
        if (is_assumed(frames, assumed) &&
            !frames_prepare_claim(frames, assumed.frame, assumed.node))
            return false;
        gates += GATES_FOR_A_PREMISE;
    }
    return logic_room(&frames->logic) >= gates;
}

void questions_make_room(Questions *questions)
{
    assert(questions->batch.queries.size == 0);
    questions_open(questions, questions->frames.origin, questions->frames.count);
}

/* Answers are filed under the first literal, which the constant would crowd. */
static Pair constant_last(Pair pair)
{
    return pair.a <= LIT_TRUE ? (Pair){pair.b, pair.a} : pair;
}

Pair questions_pose(Questions *questions, uint32_t frame, Node node)
{
    Frames *frames = &questions->frames;
    Logic *logic = &frames->logic;
    Pair pair = constant_last(frames_claim(frames, frame, node));
    if (questions_is_proven(questions, pair))
        return pair;
    Lit all = LIT_TRUE;
    for (const Premise *premise = newest_premise(questions, node); premise;
         premise = premise_at(questions, premise->older)) {
        Assumption assumed = premise->assumption;
        assert(frames->origin == FROM_ANY_STATE && assumed.frame < frame);
        if (!is_assumed(frames, assumed))
            continue;
        Pair sides = frames_claim(frames, assumed.frame, assumed.node);
        all = logic_and(logic, all, lit_not(logic_xor(logic, sides.a, sides.b)));
    }
    pair.a = logic_and(logic, all, pair.a);
    pair.b = logic_and(logic, all, pair.b);
    return constant_last(pair);
}

void questions_add_premise(Questions *questions, Node node, Assumption assumption)
{
    VEC_PUSH(questions->candidates->engine.arena, &questions->premises,
             (Premise){assumption, node_map_get(&questions->newest_premise, node)});
    node_map_set(&questions->newest_premise, node, questions->premises.size);
}

static Lit proof_entry(Pair pair)
{
    return (pair.b ^ lit_sign(pair.a)) + 2;
}

bool questions_is_proven(const Questions *questions, Pair pair)
{
    return pair.a == pair.b ||
           node_map_get(&questions->proven, lit_node(pair.a)) == proof_entry(pair);
}

void questions_note_proof(Questions *questions, Pair pair)
{
    node_map_set(&questions->proven, lit_node(pair.a), proof_entry(pair));
}

void questions_audit(Questions *questions, Pair pair)
{
    Engine engine = questions->candidates->engine;
    sat_recycle(questions->auditor);
    Answer answer = sat_pair(questions->auditor, pair, (Budget){NO_CONFLICT_LIMIT, NO_STEP_LIMIT},
                             &questions->audit_cube);
    if (answer.verdict == VERDICT_DIFFERENT)
        trap_fail(engine.arena->trap, FRAIG_AUDIT_FAILED,
                  "the audit refutes a step of the induction: MiniSat finds that internal nodes "
                  "%u and %u differ",
                  lit_node(pair.a), lit_node(pair.b));
    engine.tally->audited += answer.verdict == VERDICT_EQUAL;
}
